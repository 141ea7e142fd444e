//! Cargo's configuration: its files, and the variables that stand for their keys.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use toml::{Table, Value};

use crate::sources::{Sources, shown};

/// Stops files that include each other, which cargo has refused by now.
const MAX_INCLUDE_DEPTH: usize = 32;

pub struct ConfigFile {
    /// What its relative paths start from.
    pub base: PathBuf,
    pub table: Value,
}

/// The configuration files that apply beside `manifest`. An earlier one overrides a later.
pub fn read_configs(manifest: &Path, sources: &mut Sources) -> Result<Vec<ConfigFile>> {
    let mut folders: Vec<_> = manifest
        .ancestors()
        .skip(1)
        .map(|folder| folder.join(".cargo"))
        .collect();
    let home = env::var_os("CARGO_HOME")
        .map(PathBuf::from)
        .or(env::home_dir().map(|home| home.join(".cargo")));
    folders.extend(home.filter(|home| !folders.contains(home)));
    let mut configs = Vec::new();
    for folder in folders {
        let paths = ["config", "config.toml"].map(|name| folder.join(name));
        match paths.iter().find(|path| path.is_file()) {
            Some(path) => read_with_includes(path, 0, &mut configs, sources)?,
            None => sources.follow(&paths[1]),
        }
    }
    Ok(configs)
}

fn read_with_includes(
    path: &Path,
    depth: usize,
    configs: &mut Vec<ConfigFile>,
    sources: &mut Sources,
) -> Result<()> {
    ensure!(depth < MAX_INCLUDE_DEPTH, "{} includes itself", shown(path));
    let table = read_table(path, sources)?;
    let folder = path.parent().unwrap_or(path);
    let includes = table.get("include").and_then(Value::as_array).cloned();
    configs.push(ConfigFile {
        base: folder.parent().unwrap_or(folder).to_owned(),
        table,
    });
    for include in includes.unwrap_or_default().iter().rev() {
        let name = include.get("path").unwrap_or(include).as_str();
        let included = folder.join(name.unwrap_or_default());
        match included.is_file() {
            true => read_with_includes(&included, depth + 1, configs, sources)?,
            false => sources.follow(&included),
        }
    }
    Ok(())
}

/// The variable that sets a key, such as `CARGO_BUILD_RUSTFLAGS` for `build.rustflags`.
pub fn variable(keys: &[&str]) -> Option<String> {
    let name = keys.join("_").to_uppercase().replace(['-', '.'], "_");
    env::var(format!("CARGO_{name}")).ok()
}

pub fn read_table(path: &Path, sources: &mut Sources) -> Result<Value> {
    let table: Table = sources
        .read_text(path)?
        .parse()
        .with_context(|| format!("cannot read {}", shown(path)))?;
    Ok(Value::Table(table))
}

pub fn get<'v>(table: &'v Value, keys: &[&str]) -> Option<&'v Value> {
    keys.iter().try_fold(table, |value, key| value.get(key))
}

pub fn entries<'v>(table: &'v Value, keys: &[&str]) -> Vec<(&'v String, &'v Value)> {
    let found = get(table, keys).and_then(Value::as_table);
    found.map(Vec::from_iter).unwrap_or_default()
}
