//! What the manifests and `.cargo/config.toml` say that `cargo metadata` leaves out.

use std::collections::{BTreeMap, BTreeSet};
use std::env;
use std::path::{Path, PathBuf};

use anyhow::Result;
use cargo_metadata::{Edition, Package};
use toml::Value;

use super::config::{ConfigFile, entries, get, read_configs, read_table};
use super::flags::Flags;
use super::profile::Profile;
use crate::sources::Sources;

pub struct Settings {
    pub flags: Flags,
    pub(super) profile: Profile,
    /// The `[env]` table, with the process's own values where those win.
    pub env: BTreeMap<String, String>,
    /// Names of the packages that `[patch]` or `[replace]` redirects.
    pub patched: BTreeSet<String>,
    pub first_resolver: bool,
    pub toolchain_file: Option<PathBuf>,
}

impl Settings {
    pub fn read(workspace_root: &Path, package: &Package, sources: &mut Sources) -> Result<Self> {
        let root = read_table(&workspace_root.join("Cargo.toml"), sources)?;
        let configs = read_configs(package.manifest_path.as_ref(), sources)?;
        let mut tables: Vec<_> = configs.iter().map(|config| &config.table).collect();
        tables.push(&root);
        Ok(Self {
            flags: Flags::read(&configs),
            profile: Profile::of(&tables),
            env: read_env(&configs),
            patched: patched(&tables),
            first_resolver: uses_first_resolver(&root),
            toolchain_file: pinning_file(package.manifest_path.as_ref(), sources),
        })
    }

    pub fn aborts_on_panic(&self) -> bool {
        self.profile.aborts_on_panic(&self.flags)
    }
}

fn patched(tables: &[&Value]) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for table in tables {
        let mut patches = entries(table, &["replace"]);
        for (_, source) in entries(table, &["patch"]) {
            patches.extend(entries(source, &[]));
        }
        for (name, patch) in patches {
            let name = patch.get("package").and_then(Value::as_str).unwrap_or(name);
            names.extend(name.split([':', '@']).next().map(str::to_owned));
        }
    }
    names
}

fn read_env(configs: &[ConfigFile]) -> BTreeMap<String, String> {
    let mut variables = BTreeMap::new();
    for config in configs.iter().rev() {
        for (name, entry) in entries(&config.table, &["env"]) {
            let flag = |key| entry.get(key).and_then(Value::as_bool) == Some(true);
            let value = entry.get("value").unwrap_or(entry);
            let value = value.as_str().unwrap_or_default();
            let value = match flag("relative") {
                true => config.base.join(value).display().to_string(),
                false => value.to_owned(),
            };
            let inherited = env::var(name).ok().filter(|_| !flag("force"));
            variables.insert(name.clone(), inherited.unwrap_or(value));
        }
    }
    variables
}

fn uses_first_resolver(root: &Value) -> bool {
    let either = |key| get(root, &["package", key]).or(get(root, &["workspace", key]));
    if let Some(resolver) = either("resolver") {
        return resolver.as_str() == Some("1");
    }
    let edition = get(root, &["package", "edition"]).and_then(|edition| {
        edition
            .as_str()
            .or_else(|| get(root, &["workspace", "package", "edition"])?.as_str())
    });
    edition.is_none_or(|edition| edition < Edition::E2021.as_str())
}

/// The nearest file that tells rustup which toolchain to use.
fn pinning_file(manifest: &Path, sources: &mut Sources) -> Option<PathBuf> {
    for folder in manifest.ancestors().skip(1) {
        for name in ["rust-toolchain", "rust-toolchain.toml"] {
            let path = folder.join(name);
            sources.follow(&path);
            if path.is_file() {
                return Some(path);
            }
        }
    }
    None
}
