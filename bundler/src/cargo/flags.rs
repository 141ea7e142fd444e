//! The flags that cargo would add to every run of rustc.

use std::collections::BTreeSet;
use std::env;

use toml::Value;

use super::config::{ConfigFile, entries, get, variable};
use crate::lang::cfg::{self, CfgSet};
use crate::lang::lints::is_denied_by_default;
use crate::site;

#[derive(Default)]
pub struct Flags {
    pub cfg: CfgSet,
    /// Lints that would stop the compiler, were they not allowed or made warnings.
    pub relaxed_lints: Vec<String>,
    /// Whether `--cap-lints` keeps every lint from stopping the compiler.
    pub caps_lints: bool,
    /// Each `-C` option with its value, in order.
    codegen: Vec<(String, String)>,
}

impl Flags {
    pub fn read(configs: &[ConfigFile]) -> Self {
        Self::parse(&rustflags(configs))
    }

    fn parse(words: &[String]) -> Self {
        let mut flags = Self::default();
        for (at, word) in words.iter().enumerate() {
            let (option, attached) = match word.starts_with("--") {
                true => word.split_once('=').unwrap_or((word, "")),
                false => word.split_at_checked(2).unwrap_or_default(),
            };
            let value = match attached {
                "" => words.get(at + 1).map_or("", String::as_str),
                _ => attached,
            };
            flags.take(option, value);
        }
        flags
    }

    fn take(&mut self, option: &str, value: &str) {
        match option {
            "--cfg" => self.cfg.extend(cfg::parse_option(value)),
            "-C" | "--codegen" => {
                let (name, value) = value.split_once('=').unwrap_or((value, "on"));
                self.codegen
                    .push((name.replace('_', "-"), value.to_owned()));
            }
            "-O" => self.take("-C", "opt-level=3"),
            "-A" | "--allow" | "-W" | "--warn" | "--force-warn" => {
                let lint = value.replace('-', "_");
                if is_denied_by_default(&lint) {
                    self.relaxed_lints.push(lint);
                }
            }
            "--cap-lints" => self.caps_lints = matches!(value, "allow" | "warn"),
            _ => {}
        }
    }

    /// The value of a `-C` option. The last one counts.
    pub fn codegen(&self, option: &str) -> Option<&str> {
        let (_, value) = self.codegen.iter().rfind(|(name, _)| name == option)?;
        Some(value)
    }

    pub fn switch(&self, option: &str) -> Option<bool> {
        Some(matches!(self.codegen(option)?, "y" | "yes" | "on" | "true"))
    }

    /// Whether a flag turns on CPU features that the site's build lacks.
    pub fn tunes_cpu(&self) -> bool {
        self.codegen("target-cpu").is_some() || self.codegen("target-feature").is_some()
    }
}

/// The first of cargo's four sources of flags that has any.
fn rustflags(configs: &[ConfigFile]) -> Vec<String> {
    if let Ok(flags) = env::var("CARGO_ENCODED_RUSTFLAGS") {
        return flags.split('\x1f').map(str::to_owned).collect();
    }
    if let Ok(flags) = env::var("RUSTFLAGS") {
        return words(&flags);
    }
    let mut conditions = BTreeSet::new();
    for config in configs {
        for (platform, _) in entries(&config.table, &["target"]) {
            if platform != site::TARGET && cfg::platform_is_site(platform, &CfgSet::new()) {
                conditions.insert(platform);
            }
        }
    }
    let mut for_target = list(configs, &["target", site::TARGET, "rustflags"]);
    for condition in conditions {
        for_target.extend(list(configs, &["target", condition, "rustflags"]));
    }
    match for_target.is_empty() {
        true => list(configs, &["build", "rustflags"]),
        false => for_target,
    }
}

/// Arrays add up, the strongest last; a string replaces a weaker one. The variable adds to both.
fn list(configs: &[ConfigFile], keys: &[&str]) -> Vec<String> {
    let mut flags = Vec::new();
    for config in configs.iter().rev() {
        match get(&config.table, keys) {
            Some(Value::String(text)) => flags = words(text),
            Some(Value::Array(items)) => {
                flags.extend(items.iter().filter_map(Value::as_str).map(str::to_owned));
            }
            _ => {}
        }
    }
    flags.extend(words(&variable(keys).unwrap_or_default()));
    flags
}

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_option_is_read_in_each_of_its_spellings() {
        for spelling in [
            "-Coverflow-checks",
            "-C overflow_checks=yes",
            "--codegen overflow-checks=on",
            "-Coverflow-checks=no --codegen=overflow-checks=true",
        ] {
            let flags = Flags::parse(&words(spelling));
            assert_eq!(flags.switch("overflow-checks"), Some(true), "{spelling}");
        }
        let flags = Flags::parse(&words("--cfg=a --cfg b=\"c\" -Wstatic-mut-refs -A unused"));
        assert_eq!(flags.cfg.len(), 2);
        assert_eq!(flags.relaxed_lints, ["static_mut_refs"]);
        assert_eq!(flags.switch("overflow-checks"), None);
    }
}
