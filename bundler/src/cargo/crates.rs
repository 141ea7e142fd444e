//! One crate of the build, and what becomes of each crate that it can name.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::Rc;

use cargo_metadata::semver::{Version, VersionReq};
use cargo_metadata::{Edition, Package, Source, Target, TargetKind};

use super::profile::Checks;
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
    pub checks: Checks,
    /// Whether no lint can stop its build, as with all that cargo fetches.
    pub caps_lints: bool,
    /// The lints that would stop its build, were they not allowed or made warnings in its manifest.
    pub relaxed_lints: Vec<String>,
    /// The packages that lead to it, as `bot -> proconio`.
    pub chain: String,
    /// What its build script gave to `env!`.
    pub(super) build_env: BTreeMap<String, String>,
}

impl Crate {
    pub fn is_from_registry(&self) -> bool {
        is_from_registry(&self.package)
    }

    /// Whether it is the template's library, whose comments nobody reads in a bundle.
    pub fn is_the_kit(&self) -> bool {
        self.name == "cgkit"
    }
}

#[derive(Clone)]
pub enum Extern {
    /// Becomes a module of the bundle.
    Inlined(CrateId),
    /// One of the site's crates, which stays a dependency.
    Site(SiteCrate),
    /// The registry's package of this name. It is not fetched or read unless the bot reaches it.
    Unread(String),
    /// Cannot be bundled, for the reason given. It is an error only if the bot reaches it.
    Refused(String),
}

#[derive(Clone, PartialEq, Eq)]
pub struct SiteCrate {
    pub name: String,
    pub requirement: VersionReq,
    pub features: Vec<String>,
    /// The crate that is meant, if it is one that this crate only hands on.
    pub inner: Option<&'static str>,
    /// The package that asks for it.
    pub user: String,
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

    /// The path to it, after `::`.
    pub fn path(&self) -> String {
        match self.inner {
            Some(inner) => format!("{}::{inner}", self.name),
            None => self.name.clone(),
        }
    }

    /// Names both versions, if the site's is not the one asked for.
    pub fn conflict(&self) -> Option<String> {
        let Self {
            name,
            requirement,
            user,
            ..
        } = self;
        let version = site::crate_version(name).filter(|_| !self.accepts_site_version())?;
        Some(format!(
            "`{user}` asks for {name} {requirement}, but the site has {version}"
        ))
    }
}

pub fn is_registry(source: &Source) -> bool {
    source.repr.starts_with("registry+") || source.repr.starts_with("sparse+")
}

pub fn is_from_registry(package: &Package) -> bool {
    package.source.as_ref().is_some_and(is_registry)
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
