//! The target to bundle, with every crate that it may use.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Result, bail};
use cargo_metadata::{BuildScript, Dependency, Target};

use super::crates::{Crate, Extern, SiteCrate, crate_name, library};
use super::features::{self, FeatureRequest, Location};
use super::settings::Settings;
use super::workspace::{Wanted, Workspace};
use crate::lang::syntax::CrateId;
use crate::site;
use crate::sources::Sources;

/// What one `cargo check` of the project gave.
pub(super) struct ScriptRun {
    pub(super) scripts: Vec<BuildScript>,
    pub(super) complaint: String,
}

pub struct Project {
    /// The first is the binary. For a library it is that library.
    pub(super) crates: Vec<Crate>,
    pub main_is_library: bool,
    pub target_name: String,
    pub workspace_root: PathBuf,
    pub target_dir: PathBuf,
    pub settings: Settings,
    pub(super) features: FeatureRequest,
    pub(super) build_scripts: Option<ScriptRun>,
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
