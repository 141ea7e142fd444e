//! What cargo would build: the binary, the crates it can name, and their features.

mod build_script;
mod env;
mod features;
mod settings;
mod workspace;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;
use std::rc::Rc;

use anyhow::{Result, bail};
use cargo_metadata::semver::{Version, VersionReq};
use cargo_metadata::{Dependency, Edition, Package, Target, TargetKind};

pub use env::EnvValue;
pub use features::FeatureRequest;
use features::Location;
pub use settings::Settings;
use workspace::Workspace;

use crate::cfg::CfgSet;
use crate::site;
use crate::sources::Sources;

/// The `cargo` that started the bundler, else the one on the `PATH`.
pub fn command() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CrateId(pub u16);

impl CrateId {
    /// The binary, whose root is the root of the bundle.
    pub const MAIN: Self = Self(0);
    /// The library of the binary's own package.
    pub const OWN_LIBRARY: Self = Self(1);
}

pub struct Crate {
    pub name: String,
    pub package: Rc<Package>,
    pub root: PathBuf,
    pub edition: Edition,
    pub cfg: CfgSet,
    /// The crates it can name, by the name it uses.
    pub externs: BTreeMap<String, Extern>,
    /// What its build script gave to `env!`.
    build_env: BTreeMap<String, String>,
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

/// Which target of a project is wanted.
#[derive(Clone, Copy)]
pub enum Wanted<'a> {
    Binary(Option<&'a str>),
    /// The library if there is one, else the binary.
    Library(Option<&'a str>),
}

pub struct Project {
    /// The first is the binary. For a library it is that library.
    crates: Vec<Crate>,
    pub main_is_library: bool,
    pub target_name: String,
    pub workspace_root: PathBuf,
    pub target_dir: PathBuf,
    pub settings: Settings,
    features: FeatureRequest,
    build_scripts: Option<build_script::Run>,
}

impl Project {
    pub fn open(
        manifest: Option<&std::path::Path>,
        wanted: Wanted,
        request: &FeatureRequest,
        sources: &mut Sources,
    ) -> Result<Self> {
        let mut workspace = Workspace::open(manifest, sources)?;
        let (package, target) = workspace.select(wanted, sources)?;
        let settings = Settings::read(&workspace.root, &package, sources)?;
        let graph = features::resolve(&mut workspace, &package, request, &settings, sources)?;
        let missing = |feature: &&String| !graph[0].wanted.contains(*feature);
        if let Some(feature) = target.required_features.iter().find(missing) {
            let name = &target.name;
            bail!("`{name}` requires the feature `{feature}`; pass --features {feature}");
        }

        // Crate 0 is the target, and crate n + 1 the library of package n, if it has one.
        let describe = |node: &features::Node, target: Option<&Target>| {
            let mut cfg = settings.cfg.clone();
            cfg.extend(
                node.features()
                    .map(|name| ("feature".to_owned(), Some(name.clone()))),
            );
            let externs = node
                .dependencies
                .iter()
                .filter_map(|(dependency, found)| describe_extern(dependency, found, &graph));
            Crate {
                name: target.map(crate_name).unwrap_or_default(),
                package: node.package.clone(),
                root: target
                    .map(|target| target.src_path.clone().into())
                    .unwrap_or_default(),
                edition: target.map_or(node.package.edition, |target| target.edition),
                cfg,
                externs: externs.collect(),
                build_env: BTreeMap::new(),
            }
        };
        let mut crates = vec![describe(&graph[0], Some(&target))];
        crates.extend(
            graph
                .iter()
                .map(|node| describe(node, library(&node.package))),
        );
        if let Some(own) = library(&package).filter(|_| target.is_bin()) {
            crates[0]
                .externs
                .insert(crate_name(own), Extern::Inlined(CrateId::OWN_LIBRARY));
        }
        Ok(Self {
            crates,
            main_is_library: !target.is_bin(),
            target_name: target.name,
            workspace_root: workspace.root,
            target_dir: workspace.target_dir,
            settings,
            features: request.clone(),
            build_scripts: None,
        })
    }

    pub fn get(&self, id: CrateId) -> &Crate {
        &self.crates[usize::from(id.0)]
    }

    /// Makes the library a dependency of an empty binary, so that it is bundled as a module.
    pub fn demote_library(&mut self) {
        let main = &mut self.crates[0];
        main.externs = BTreeMap::from([(main.name.clone(), Extern::Inlined(CrateId::OWN_LIBRARY))]);
    }
}

fn crate_name(target: &Target) -> String {
    target.name.replace('-', "_")
}

fn library(package: &Package) -> Option<&Target> {
    let linkable =
        |kind: &TargetKind| matches!(kind, TargetKind::Lib | TargetKind::RLib | TargetKind::DyLib);
    package
        .targets
        .iter()
        .find(|target| target.kind.iter().any(linkable))
}

/// The name that code uses for a dependency, and what becomes of it.
fn describe_extern(
    dependency: &Dependency,
    location: &Location,
    graph: &[features::Node],
) -> Option<(String, Extern)> {
    let package = &dependency.name;
    let mut name = package.clone();
    let fate = match location {
        &Location::Local(index) => {
            let local = &graph[index].package;
            let target =
                library(local).or(local.targets.iter().find(|target| target.is_proc_macro()))?;
            name = crate_name(target);
            match target.is_proc_macro() {
                false => Extern::Inlined(CrateId(u16::try_from(index + 1).ok()?)),
                true => Extern::Refused(format!(
                    "the crate `{package}` is a procedural macro, which one file cannot hold; \
                     write the code out or use macro_rules"
                )),
            }
        }
        Location::Unavailable(cause) => {
            Extern::Refused(format!("the crate `{package}` cannot be found: {cause}"))
        }
        Location::Registry if site::crate_version(package).is_some() => Extern::Site(SiteCrate {
            name: package.clone(),
            requirement: dependency.req.clone(),
            features: dependency.features.clone(),
        }),
        Location::Registry => Extern::Refused(format!(
            "the crate `{package}` is not on CodinGame, which has only {}; \
             do without it, or copy it into the project as a path dependency",
            site::CRATES.map(|(name, _)| name).join(", ")
        )),
    };
    let name = dependency.rename.as_ref().unwrap_or(&name);
    Some((name.replace('-', "_"), fate))
}
