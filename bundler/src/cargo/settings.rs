//! What the manifests and `.cargo/config.toml` say that `cargo metadata` leaves out.

use std::collections::{BTreeMap, BTreeSet};
use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use cargo_metadata::{Edition, Package};
use toml::{Table, Value};

use crate::lang::cfg::{self, CfgSet, Predicate};
use crate::sources::{Sources, shown};

#[derive(Default)]
pub struct Settings {
    /// Options set for every crate: `--cfg` flags, and `debug_assertions` if the profile has it.
    pub cfg: CfgSet,
    /// The `[env]` table, with the process's own values where those win.
    pub env: BTreeMap<String, String>,
    /// Names of the packages that `[patch]` or `[replace]` redirects.
    pub patched: BTreeSet<String>,
    pub first_resolver: bool,
    /// Lints that `[lints.rust]` allows; some would otherwise stop the compiler.
    pub allowed_lints: Vec<String>,
    /// Whether a flag turns on CPU features that the site's build lacks.
    pub tunes_cpu: bool,
    pub aborts_on_panic: bool,
    pub warnings: Vec<String>,
}

impl Settings {
    pub fn read(workspace_root: &Path, package: &Package, sources: &mut Sources) -> Result<Self> {
        let root = read_table(&workspace_root.join("Cargo.toml"), sources)?;
        let own = read_table(package.manifest_path.as_ref(), sources)?;
        let configs = read_configs(package.manifest_path.as_ref(), sources)?;
        let mut settings = Self {
            first_resolver: uses_first_resolver(&root),
            ..Self::default()
        };

        let lints = match get(&own, &["lints", "workspace"]) {
            Some(_) => entries(&root, &["workspace", "lints", "rust"]),
            None => entries(&own, &["lints", "rust"]),
        };
        let allowed = lints
            .filter(|(_, level)| level.get("level").unwrap_or(level).as_str() == Some("allow"));
        settings.allowed_lints = allowed.map(|(name, _)| name.replace('-', "_")).collect();

        let tables = || configs.iter().map(|(_, table)| table).chain([&root]);
        for table in tables() {
            let patches = entries(table, &["patch"]).flat_map(|(_, source)| entries(source, &[]));
            for (name, patch) in patches.chain(entries(table, &["replace"])) {
                let name = patch.get("package").and_then(Value::as_str).unwrap_or(name);
                settings
                    .patched
                    .extend(name.split([':', '@']).next().map(str::to_owned));
            }
        }
        let profile = |key| tables().find_map(|table| get(table, &["profile", "release", key]));
        settings.aborts_on_panic = profile("panic").and_then(Value::as_str) == Some("abort");
        let release = |key| profile(key)?.as_bool();
        for key in ["debug-assertions", "overflow-checks"]
            .into_iter()
            .filter(|key| release(key) == Some(true))
        {
            settings.warnings.push(format!(
                "the release profile turns on {key}, which no bundle can ask of the site: there, those checks do not run"
            ));
        }
        if release("debug-assertions") == Some(true) {
            settings.cfg.insert(("debug_assertions".to_owned(), None));
        }
        settings.read_env(&configs);
        settings.read_flags(&rustflags(&configs));
        Ok(settings)
    }

    fn read_env(&mut self, configs: &[(PathBuf, Value)]) {
        for (folder, config) in configs.iter().rev() {
            for (name, entry) in entries(config, &["env"]) {
                let flag = |key| entry.get(key).and_then(Value::as_bool) == Some(true);
                let value = entry
                    .get("value")
                    .unwrap_or(entry)
                    .as_str()
                    .unwrap_or_default();
                let value = if flag("relative") {
                    folder.join(value).display().to_string()
                } else {
                    value.to_owned()
                };
                let inherited = env::var(name).ok().filter(|_| !flag("force"));
                self.env.insert(name.clone(), inherited.unwrap_or(value));
            }
        }
    }

    fn read_flags(&mut self, flags: &[String]) {
        self.tunes_cpu = flags
            .iter()
            .any(|flag| flag.contains("target-cpu") || flag.contains("target-feature"));
        for (index, flag) in flags.iter().enumerate() {
            let next = flags.get(index + 1).filter(|_| flag == "--cfg");
            let option = flag.strip_prefix("--cfg=").or(next.map(String::as_str));
            if let Some(Predicate::Option(name, value)) = option.and_then(cfg::parse_text) {
                self.warnings.push(format!(
                    "rustflags set `--cfg {name}`, so the bundle is made with it on"
                ));
                self.cfg.insert((name, value));
            }
        }
    }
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

/// The first of cargo's four sources of flags that has any.
fn rustflags(configs: &[(PathBuf, Value)]) -> Vec<String> {
    let words = |text: &str| {
        text.split_whitespace()
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    if let Ok(flags) = env::var("CARGO_ENCODED_RUSTFLAGS") {
        return flags.split('\x1f').map(str::to_owned).collect();
    }
    if let Ok(flags) = env::var("RUSTFLAGS") {
        return words(&flags);
    }
    let listed = |table: &Value| match table.get("rustflags") {
        Some(Value::String(text)) => words(text),
        Some(Value::Array(list)) => list
            .iter()
            .filter_map(Value::as_str)
            .map(str::to_owned)
            .collect(),
        _ => Vec::new(),
    };
    let targets = configs
        .iter()
        .flat_map(|(_, config)| entries(config, &["target"]));
    let targets = targets.filter(|(platform, _)| cfg::platform_is_site(platform, &CfgSet::new()));
    let for_target: Vec<_> = targets.flat_map(|(_, table)| listed(table)).collect();
    if !for_target.is_empty() {
        return for_target;
    }
    configs
        .iter()
        .filter_map(|(_, config)| config.get("build"))
        .flat_map(listed)
        .collect()
}

/// The configuration files that apply beside `manifest`, nearest first, each with its base folder.
fn read_configs(manifest: &Path, sources: &mut Sources) -> Result<Vec<(PathBuf, Value)>> {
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
            Some(path) => configs.push((
                folder.parent().unwrap_or(&folder).to_owned(),
                read_table(path, sources)?,
            )),
            None => sources.follow(&paths[1]),
        }
    }
    Ok(configs)
}

fn read_table(path: &Path, sources: &mut Sources) -> Result<Value> {
    let table: Table = sources
        .read_text(path)?
        .parse()
        .with_context(|| format!("cannot read {}", shown(path)))?;
    Ok(Value::Table(table))
}

fn get<'v>(table: &'v Value, keys: &[&str]) -> Option<&'v Value> {
    keys.iter().try_fold(table, |value, key| value.get(key))
}

fn entries<'v>(
    table: &'v Value,
    keys: &[&str],
) -> impl Iterator<Item = (&'v String, &'v Value)> + use<'v> {
    get(table, keys)
        .and_then(Value::as_table)
        .into_iter()
        .flatten()
}
