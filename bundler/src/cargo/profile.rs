//! The run-time checks that the release profile and the flags give each package.

use cargo_metadata::Package;
use toml::Value;

use super::config::{entries, get, variable};
use super::flags::Flags;

/// The site's build has neither.
#[derive(Clone, Copy)]
pub struct Checks {
    pub debug_assertions: bool,
    pub overflow: bool,
}

/// The `[profile.release]` tables. An earlier one overrides a later.
pub struct Profile(Vec<Value>);

impl Profile {
    pub fn of(tables: &[&Value]) -> Self {
        let release = |table: &&Value| get(table, &["profile", "release"]).cloned();
        Self(tables.iter().filter_map(release).collect())
    }

    pub fn aborts_on_panic(&self, flags: &Flags) -> bool {
        let strategy = flags.codegen("panic").map(str::to_owned);
        strategy.or_else(|| self.general("panic")).as_deref() == Some("abort")
    }

    /// Cargo names a check only where it differs from rustc's default, so a flag that moves a
    /// default, such as `-C opt-level=0`, can turn a check on.
    pub fn checks(&self, package: &Package, is_member: bool, flags: &Flags) -> Checks {
        let setting = |key| self.setting(package, is_member, key).unwrap_or_default();
        let is_unoptimised = setting("opt-level") == "0";
        let asserts = setting("debug-assertions") == "true";
        let checks_overflow = setting("overflow-checks") == "true";

        let by_default = match flags.codegen("opt-level") {
            Some(level) => level == "0",
            None => is_unoptimised,
        };
        let debug_assertions = flags
            .switch("debug-assertions")
            .or((asserts != is_unoptimised).then_some(asserts))
            .unwrap_or(by_default);
        let overflow = flags
            .switch("overflow-checks")
            .or((checks_overflow != asserts).then_some(checks_overflow))
            .unwrap_or(debug_assertions);
        Checks {
            debug_assertions,
            overflow,
        }
    }

    fn setting(&self, package: &Package, is_member: bool, key: &str) -> Option<String> {
        let named = self.overridden(key, &|spec| names(spec, package));
        let for_all = || self.overridden(key, &|spec| spec == "*" && !is_member);
        named.or_else(for_all).or_else(|| self.general(key))
    }

    fn overridden(&self, key: &str, applies: &dyn Fn(&str) -> bool) -> Option<String> {
        for table in &self.0 {
            for (spec, settings) in entries(table, &["package"]) {
                if let Some(value) = settings.get(key).filter(|_| applies(spec)) {
                    return Some(text_of(value));
                }
            }
        }
        None
    }

    fn general(&self, key: &str) -> Option<String> {
        let written = || self.0.iter().find_map(|table| table.get(key));
        variable(&["profile", "release", key]).or_else(|| written().map(text_of))
    }
}

fn text_of(value: &Value) -> String {
    match value {
        Value::Boolean(switch) => switch.to_string(),
        Value::Integer(number) => number.to_string(),
        other => other.as_str().unwrap_or_default().to_owned(),
    }
}

/// Whether `name`, `name@1.2` or `url#name@1.2.3` means this package.
fn names(spec: &str, package: &Package) -> bool {
    let spec = spec.rsplit('#').next().unwrap_or(spec);
    let (name, version) = spec.split_once(['@', ':']).unwrap_or((spec, ""));
    let is_version = format!("{}.", package.version).starts_with(&format!("{version}."));
    *package.name == name && (version.is_empty() || is_version)
}
