//! The target to bundle, with every crate that it may use.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Result, bail};
use cargo_metadata::{BuildScript, Dependency, DependencyKind, Package, Target};

use super::crates::{Crate, Extern, SiteCrate, crate_name, is_from_registry, library};
use super::features::{self, FeatureRequest, Location, Node};
use super::lints::relaxed_lints;
use super::settings::Settings;
use super::targets::Wanted;
use super::workspace::Workspace;
use crate::lang::cfg;
use crate::lang::syntax::CrateId;
use crate::site;
use crate::sources::Sources;

/// What one `cargo check` of the project gave.
pub(super) struct ScriptRun {
    pub(super) scripts: Vec<BuildScript>,
    pub(super) complaint: String,
}

pub struct Project {
    /// Crate 0 is the target, and crate n + 1 the library of package n, if it has one.
    pub(super) crates: Vec<Crate>,
    /// Then crate 0 is an empty binary that depends on the library, which so becomes a module.
    pub main_is_library: bool,
    pub target: Target,
    pub workspace_root: PathBuf,
    pub target_dir: PathBuf,
    pub settings: Settings,
    pub(super) features: FeatureRequest,
    pub(super) build_scripts: Option<ScriptRun>,
    workspace: Workspace,
    package: Rc<Package>,
    /// The registry's packages that the bot is known to reach.
    admitted: BTreeSet<String>,
}

impl Project {
    pub fn open(
        manifest: Option<&Path>,
        wanted: Wanted,
        request: &FeatureRequest,
        sources: &mut Sources,
    ) -> Result<Self> {
        let workspace = Workspace::open(manifest, sources)?;
        let (package, target) = workspace.select(wanted, sources)?;
        let mut project = Self {
            crates: Vec::new(),
            main_is_library: !target.is_bin() && !target.is_example(),
            target,
            workspace_root: workspace.root.clone(),
            target_dir: workspace.target_dir.clone(),
            settings: Settings::read(&workspace.root, &package, sources)?,
            features: request.clone(),
            build_scripts: None,
            workspace,
            package,
            admitted: BTreeSet::new(),
        };
        project.describe_crates(sources)?;
        Ok(project)
    }

    pub fn get(&self, id: CrateId) -> &Crate {
        &self.crates[usize::from(id.0)]
    }

    /// Fetches packages that were [`Extern::Unread`]. All crates but the first two get new ids.
    pub fn admit(&mut self, packages: Vec<String>, sources: &mut Sources) -> Result<()> {
        self.admitted.extend(packages);
        self.workspace.reads_registry = true;
        self.describe_crates(sources)
    }

    /// Whether some crate is only known by its package's name.
    pub fn guesses_crate_names(&self) -> bool {
        let mut externs = self.crates.iter().flat_map(|krate| krate.externs.values());
        !self.workspace.reads_registry && externs.any(|found| matches!(found, Extern::Unread(_)))
    }

    fn describe_crates(&mut self, sources: &mut Sources) -> Result<()> {
        let graph = features::resolve(
            &mut self.workspace,
            &self.package,
            &self.target,
            &self.features,
            &self.settings,
            sources,
        )?;
        let missing = |feature: &&String| !graph[0].wanted.contains(*feature);
        if let Some(feature) = self.target.required_features.iter().find(missing) {
            let name = &self.target.name;
            bail!("`{name}` requires the feature `{feature}`; pass --features {feature}");
        }
        let mut main = self.describe(&graph[0], Some(&self.target), &graph, sources)?;
        if self.main_is_library {
            main.externs.clear();
        }
        if let Some(own) = library(&self.package) {
            let library = Extern::Inlined(CrateId::OWN_LIBRARY);
            main.externs.insert(crate_name(own), library);
        }
        let mut crates = vec![main];
        for node in &graph {
            crates.push(self.describe(node, library(&node.package), &graph, sources)?);
        }
        self.crates = crates;
        Ok(())
    }

    fn describe(
        &self,
        node: &Node,
        target: Option<&Target>,
        graph: &[Node],
        sources: &mut Sources,
    ) -> Result<Crate> {
        let (package, flags) = (&node.package, &self.settings.flags);
        let is_member = self.workspace.has_member(package);
        let checks = self.settings.profile.checks(package, is_member, flags);
        let mut options = flags.cfg.clone();
        for name in node.features() {
            options.insert(("feature".to_owned(), Some(name.clone())));
        }
        if checks.debug_assertions {
            options.insert(("debug_assertions".to_owned(), None));
        }
        // Such a crate may hold code for a dozen targets, which nobody wants to read.
        if is_from_registry(package) {
            options.extend(cfg::site_target());
        }
        let sees_test_dependencies = target.is_some_and(Target::is_example);
        let mut externs = BTreeMap::new();
        for (dependency, location) in &node.dependencies {
            if dependency.kind == DependencyKind::Normal || sees_test_dependencies {
                externs.extend(self.describe_extern(node, dependency, location, graph));
            }
        }
        let is_fetched = package.source.is_some();
        Ok(Crate {
            name: target.map(crate_name).unwrap_or_default(),
            package: package.clone(),
            root: target
                .map(|target| target.src_path.clone().into())
                .unwrap_or_default(),
            edition: target.map_or(package.edition, |target| target.edition),
            cfg: options,
            externs,
            checks,
            caps_lints: is_fetched || flags.caps_lints,
            relaxed_lints: match is_fetched {
                true => Vec::new(),
                false => relaxed_lints(package.manifest_path.as_ref(), sources)?,
            },
            chain: node.chain.clone(),
            build_env: BTreeMap::new(),
        })
    }

    /// The name that `user`'s code has for a dependency, and what becomes of it.
    fn describe_extern(
        &self,
        user: &Node,
        dependency: &Dependency,
        location: &Location,
        graph: &[Node],
    ) -> Option<(String, Extern)> {
        let package = &dependency.name;
        let chain = format!("{} -> {package}", user.chain);
        let mut name = package.clone();
        let site_crate = |name: &str, inner, features| {
            Extern::Site(SiteCrate {
                name: name.to_owned(),
                requirement: dependency.req.clone(),
                features,
                inner,
                user: user.package.name.to_string(),
            })
        };
        let fate = match location {
            _ if is_core_of_rand(dependency, graph) => {
                site_crate("rand", Some("rand_core"), Vec::new())
            }
            &Location::Local(index) => {
                let found = &graph[index].package;
                let macros = || found.targets.iter().find(|target| target.is_proc_macro());
                let target = library(found).or_else(macros)?;
                name = crate_name(target);
                if target.is_proc_macro() {
                    Extern::Refused(format!(
                        "the crate `{package}` is a procedural macro, which one file cannot hold; \
                         write the code out or use macro_rules ({chain})"
                    ))
                } else if is_from_registry(found) && !self.admitted.contains(package) {
                    Extern::Unread(package.clone())
                } else {
                    Extern::Inlined(CrateId(u16::try_from(index + 1).ok()?))
                }
            }
            Location::Unavailable(cause) => Extern::Refused(format!(
                "the crate `{package}` cannot be found ({chain}): {cause}"
            )),
            Location::Registry if site::crate_version(package).is_some() => {
                site_crate(package, None, dependency.features.clone())
            }
            Location::Registry => Extern::Unread(package.clone()),
        };
        let name = dependency.rename.as_ref().unwrap_or(&name);
        Some((name.replace('-', "_"), fate))
    }
}

/// A generator such as `rand_pcg` works with the site's `rand` only through that crate's own traits.
fn is_core_of_rand(dependency: &Dependency, graph: &[Node]) -> bool {
    let has_rand = |node: &Node| {
        node.dependencies
            .iter()
            .any(|(other, _)| other.name == "rand")
    };
    dependency.name == "rand_core"
        && dependency.path.is_none()
        && dependency.req.matches(&site::RAND_CORE)
        && graph.iter().any(has_rand)
}
