//! One crate of the build, and what becomes of each crate that it can name.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::Rc;

use cargo_metadata::semver::{Version, VersionReq};
use cargo_metadata::{Edition, Package, Target, TargetKind};

use crate::lang::cfg::CfgSet;
use crate::lang::syntax::CrateId;
use crate::site;

pub struct Crate {
    pub name: String,
    pub package: Rc<Package>,
    pub root: PathBuf,
    pub edition: Edition,
    pub cfg: CfgSet,
    /// The crates it can name, by the name it uses.
    pub externs: BTreeMap<String, Extern>,
    /// What its build script gave to `env!`.
    pub(super) build_env: BTreeMap<String, String>,
}

#[derive(Clone)]
pub enum Extern {
    /// Becomes a module of the bundle.
    Inlined(CrateId),
    /// One of the site's crates, which stays a dependency.
    Site(SiteCrate),
    /// Cannot be bundled, for the reason given. It is an error only if the bot reaches it.
    Refused(String),
}

#[derive(Clone, PartialEq, Eq)]
pub struct SiteCrate {
    pub name: String,
    pub requirement: VersionReq,
    pub features: Vec<String>,
}

impl SiteCrate {
    /// Whether the site's version is one that the requirement allows, or only an older patch of one.
    pub fn accepts_site_version(&self) -> bool {
        let Some(mut version) =
            site::crate_version(&self.name).and_then(|text| text.parse::<Version>().ok())
        else {
            return false;
        };
        let is_allowed = self.requirement.matches(&version);
        version.patch = u64::MAX;
        is_allowed || self.requirement.matches(&version)
    }
}

pub fn crate_name(target: &Target) -> String {
    target.name.replace('-', "_")
}

pub fn library(package: &Package) -> Option<&Target> {
    let linkable =
        |kind: &TargetKind| matches!(kind, TargetKind::Lib | TargetKind::RLib | TargetKind::DyLib);
    package
        .targets
        .iter()
        .find(|target| target.kind.iter().any(linkable))
}
