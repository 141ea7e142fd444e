//! Asking cargo about packages, without resolving dependencies unless one has to be fetched.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, Result, anyhow, ensure};
use cargo_metadata::{Dependency, Metadata, Package, PackageId};

use super::command::command;
use super::crates::{crate_name, is_from_registry, is_registry, library};
use super::progress::with_progress;
use crate::site;
use crate::sources::{Sources, shown};

pub struct Workspace {
    pub root: PathBuf,
    pub target_dir: PathBuf,
    /// Whether packages are looked up in the registry, which may need the network.
    pub reads_registry: bool,
    pub manifest: PathBuf,
    pub members: Vec<Rc<Package>>,
    /// The members that a plain `cargo run` would look at.
    pub current: Vec<Rc<Package>>,
    outsiders: Vec<Rc<Package>>,
    /// The answer, or the complaint, of a `cargo metadata` that resolves dependencies.
    resolved: Option<Result<Metadata, String>>,
}

impl Workspace {
    pub fn open(manifest: Option<&Path>, sources: &mut Sources) -> Result<Self> {
        let manifest = find_manifest(manifest)?;
        sources.follow(&manifest);
        let metadata = metadata(&manifest, &["--no-deps"]).inspect_err(|_| {
            // The fault may be in the workspace's manifest, further up.
            let above = manifest.ancestors().skip(2);
            above.for_each(|folder| sources.follow(&folder.join("Cargo.toml")));
        })?;
        let members: Vec<_> = metadata.packages.into_iter().map(Rc::new).collect();
        let is_default =
            |package: &&Rc<Package>| metadata.workspace_default_members.contains(&package.id);
        Ok(Self {
            root: metadata.workspace_root.into(),
            target_dir: metadata.target_directory.into(),
            reads_registry: false,
            manifest,
            current: members.iter().filter(is_default).cloned().collect(),
            members,
            outsiders: Vec::new(),
            resolved: None,
        })
    }

    pub fn has_member(&self, package: &Package) -> bool {
        self.members.iter().any(|member| member.id == package.id)
    }

    /// The package behind a dependency. `None` for the site's crates, and until `reads_registry`
    /// is set for all of the registry's.
    pub fn locate(
        &mut self,
        user: &Package,
        dependency: &Dependency,
        is_patched: bool,
    ) -> Result<Option<Rc<Package>>> {
        let stays_out = !self.reads_registry || site::crate_version(&dependency.name).is_some();
        if let Some(folder) = &dependency.path {
            let manifest = folder.join("Cargo.toml");
            let find = |known: &[Rc<Package>]| {
                known
                    .iter()
                    .find(|package| package.manifest_path == manifest)
                    .cloned()
            };
            if let Some(package) = find(&self.members).or_else(|| find(&self.outsiders)) {
                return Ok(Some(package));
            }
            // This fails below a workspace that does not list the package; resolving does not.
            if let Ok(other) = metadata(manifest.as_ref(), &["--no-deps"]) {
                self.outsiders
                    .extend(other.packages.into_iter().map(Rc::new));
                if let Some(package) = find(&self.outsiders) {
                    return Ok(Some(package));
                }
            }
        } else if stays_out && !is_patched && dependency.source.as_ref().is_some_and(is_registry) {
            return Ok(None);
        }
        let package = self.resolve(&user.id, dependency)?;
        let is_wanted = !stays_out || !is_from_registry(package);
        Ok(is_wanted.then(|| Rc::new(package.clone())))
    }

    fn resolve(&mut self, user: &PackageId, dependency: &Dependency) -> Result<&Package> {
        let options = ["--all-features", "--filter-platform", site::TARGET];
        let ask = || metadata(&self.manifest, &options).map_err(|error| format!("{error:#}"));
        let resolved = self
            .resolved
            .get_or_insert_with(ask)
            .as_ref()
            .map_err(|complaint| anyhow!("{complaint}"))?;
        let nodes = resolved.resolve.iter().flat_map(|resolve| &resolve.nodes);
        let edges = nodes
            .filter(|node| node.id == *user)
            .flat_map(|node| &node.deps);
        let rename = dependency
            .rename
            .as_ref()
            .map(|name| name.replace('-', "_"));
        let candidates = edges.map(|edge| (edge, &resolved[&edge.pkg]));
        let candidates = candidates.filter(|(_, package)| *package.name == dependency.name);
        // Two versions of one package differ in the name they go by.
        let best = candidates.max_by_key(|(edge, package)| match &rename {
            Some(name) => edge.name == *name,
            None => library(package).is_some_and(|target| crate_name(target) == edge.name),
        });
        let name = &dependency.name;
        best.map(|(_, package)| package)
            .with_context(|| format!("cargo did not resolve the dependency `{name}`"))
    }
}

fn find_manifest(given: Option<&Path>) -> Result<PathBuf> {
    if let Some(given) = given {
        let manifest = if given.is_dir() {
            given.join("Cargo.toml")
        } else {
            given.to_owned()
        };
        ensure!(
            manifest.is_file(),
            "there is no manifest at {}",
            manifest.display()
        );
        return Ok(std::path::absolute(manifest)?);
    }
    let here = std::env::current_dir().context("cannot read the current folder")?;
    let found = here
        .ancestors()
        .map(|folder| folder.join("Cargo.toml"))
        .find(|path| path.is_file());
    found.with_context(|| {
        format!(
            "there is no Cargo.toml in {} or above it; pass --manifest-path",
            here.display()
        )
    })
}

fn metadata(manifest: &Path, options: &[&str]) -> Result<Metadata> {
    let mut cargo = command();
    cargo
        .args(["metadata", "--format-version", "1", "--manifest-path"])
        .arg(manifest)
        .args(options);
    cargo.current_dir(manifest.parent().unwrap_or(manifest));
    let output = match options {
        ["--no-deps"] => cargo.output(),
        _ => with_progress(&mut cargo, "fetching the dependencies"),
    };
    let output = output.context("cannot run cargo")?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "cargo cannot read {}:\n{}",
        shown(manifest),
        complaint.trim_end()
    );
    parse_metadata(&output.stdout).context("cannot read cargo's description of the project")
}

/// Where `Package::metadata` keeps `rust-version` as written: the typed field pads 1.90 to 1.90.0.
pub const RUST_VERSION_KEY: &str = "rust-version";

fn parse_metadata(json: &[u8]) -> serde_json::Result<Metadata> {
    let mut json: serde_json::Value = serde_json::from_slice(json)?;
    for package in json["packages"].as_array_mut().into_iter().flatten() {
        package["metadata"] = serde_json::json!({ RUST_VERSION_KEY: package["rust_version"] });
    }
    serde_json::from_value(json)
}
