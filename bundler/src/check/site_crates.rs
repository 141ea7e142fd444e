//! Building the site's crates, in the site's versions, for the check to compile against.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::Result;

use super::toolchain::Toolchain;
use crate::cargo::{self, SiteCrate};
use crate::site;

/// The `--extern` and `-L` arguments for rustc. The build is kept in `target_dir` for next time.
pub fn rustc_arguments(
    used: &[SiteCrate],
    toolchain: &Toolchain,
    target_dir: &Path,
    scratch: &Path,
    warnings: &mut Vec<String>,
) -> Result<Vec<String>> {
    if used.is_empty() {
        return Ok(Vec::new());
    }
    let mut cache = target_dir.join("cgkit-bundle");
    if fs::create_dir_all(&cache).is_err() {
        cache = scratch.join("crates");
    }
    let pinned =
        |used: &SiteCrate| format!("={}", site::crate_version(&used.name).unwrap_or_default());
    let attempt = |version: &dyn Fn(&SiteCrate) -> String, is_offline| {
        build(
            &manifest(used, version),
            used,
            is_offline,
            toolchain,
            &cache,
            scratch,
        )
    };
    let in_site_versions = attempt(&pinned, true).or_else(|_| attempt(&pinned, false));
    in_site_versions.or_else(|error| {
        let warning = "the site's versions of its crates could not be built here, \
                       so the check used the project's";
        warnings.push(warning.to_owned());
        let cause = "cannot build the site's crates for the check; --no-check does without it";
        attempt(&|used| used.requirement.to_string(), true).map_err(|_| error.context(cause))
    })
}

fn manifest(used: &[SiteCrate], version: &dyn Fn(&SiteCrate) -> String) -> String {
    let mut dependencies = BTreeMap::new();
    for used in used {
        let (_, features) = dependencies
            .entry(&used.name)
            .or_insert_with(|| (version(used), BTreeSet::new()));
        // Another release's features may not exist in the site's.
        features.extend(used.features.iter().filter(|_| used.accepts_site_version()));
    }
    let lines = dependencies.iter().map(|(name, (version, features))| {
        format!(
            "{name} = {{ version = {version:?}, features = {:?} }}\n",
            Vec::from_iter(features)
        )
    });
    let head = "[package]\nname = \"site-crates\"\nversion = \"0.0.0\"\nedition = \"2024\"\n\n[lib]\npath = \"lib.rs\"\n\n[workspace]\n\n[dependencies]\n";
    lines.fold(head.to_owned(), |manifest, line| manifest + &line)
}

fn build(
    manifest: &str,
    used: &[SiteCrate],
    is_offline: bool,
    toolchain: &Toolchain,
    cache: &Path,
    scratch: &Path,
) -> Result<Vec<String>> {
    // One package for each manifest, so that bots with different crates can be bundled at once.
    let key = std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, manifest);
    let package = cache.join(format!("{key:016x}"));
    fs::create_dir_all(&package)?;
    for (file, text) in [("lib.rs", ""), ("Cargo.toml", manifest)] {
        if fs::read_to_string(package.join(file)).ok().as_deref() != Some(text) {
            fs::write(package.join(file), text)?;
        }
    }
    let mut cargo = cargo::command();
    cargo.arg("check").args(is_offline.then_some("--offline"));
    cargo
        .arg("--manifest-path")
        .arg(package.join("Cargo.toml"))
        .arg("--target-dir")
        .arg(cache.join("target"));
    toolchain.lend_to(cargo::bare(&mut cargo, scratch));
    let mut arguments = BTreeSet::new();
    for artifact in cargo::build(&mut cargo, "building the site's crates for the check")? {
        let name = &artifact.target.name;
        for file in artifact
            .filenames
            .iter()
            .filter(|_| !artifact.target.is_custom_build())
        {
            arguments.insert(format!("-Ldependency={}", file.with_file_name("")));
            if file.extension() == Some("rmeta") && used.iter().any(|used| used.name == *name) {
                arguments.insert(format!("--extern={name}={file}"));
            }
        }
    }
    Ok(Vec::from_iter(arguments))
}
