//! Conditional compilation: what cargo decides is settled here, and the target is left to the site.

use std::collections::BTreeSet;

use crate::lang::syntax::{FileId, Token, TokenSlice, lex};
use crate::site;

/// The options that cargo sets for one crate: its features, and any `--cfg`.
pub type CfgSet = BTreeSet<(String, Option<String>)>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Predicate {
    Option(String, Option<String>),
    All(Vec<Predicate>),
    Any(Vec<Predicate>),
    Not(Box<Predicate>),
}

impl Predicate {
    /// `None` for anything malformed, or with a macro variable in it.
    pub fn parse(tokens: &[Token]) -> Option<Self> {
        let tokens =
            &tokens[..tokens.len() - usize::from(tokens.text_before(tokens.len(), 1) == ",")];
        match tokens {
            [name] if name.is("true") || name.is("false") => Some(Self::constant(name.is("true"))),
            [name] if name.is_ident() => Some(Self::Option(name.name().to_owned(), None)),
            [name, equals, value] if name.is_ident() && equals.is("=") => {
                Some(Self::Option(name.name().to_owned(), Some(value.string()?)))
            }
            [name, list] if list.is("(") => {
                let parts = list.inner().list().map(Self::parse);
                let mut parts = parts.collect::<Option<Vec<_>>>()?;
                match name.name() {
                    "all" => Some(Self::All(parts)),
                    "any" => Some(Self::Any(parts)),
                    "not" if parts.len() == 1 => Some(Self::Not(Box::new(parts.remove(0)))),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// Spelt `all()` or `any()`, which every compiler version reads.
    fn constant(value: bool) -> Self {
        if value {
            Self::All(Vec::new())
        } else {
            Self::Any(Vec::new())
        }
    }

    /// The value, if it does not depend on the target.
    pub fn value(&self) -> Option<bool> {
        match self {
            Self::All(parts) if parts.is_empty() => Some(true),
            Self::Any(parts) if parts.is_empty() => Some(false),
            _ => None,
        }
    }

    /// What is left once the options are known. The target's stay open unless `set` names one.
    pub fn simplify(&self, set: &CfgSet) -> Self {
        match self {
            Self::Option(name, _) if is_about_target(name) && !names_target(set) => self.clone(),
            Self::Option(name, value) => {
                Self::constant(set.contains(&(name.clone(), value.clone())))
            }
            Self::Not(inner) => {
                let inner = inner.simplify(set);
                inner.value().map_or_else(
                    || Self::Not(Box::new(inner)),
                    |value| Self::constant(!value),
                )
            }
            Self::All(parts) | Self::Any(parts) => {
                let neutral = matches!(self, Self::All(_));
                let parts = parts.iter().map(|part| part.simplify(set));
                let mut open: Vec<_> = parts.filter(|part| part.value() != Some(neutral)).collect();
                match open.len() {
                    _ if open.iter().any(|part| part.value().is_some()) => Self::constant(!neutral),
                    1 => open.remove(0),
                    _ if neutral => Self::All(open),
                    _ => Self::Any(open),
                }
            }
        }
    }

    pub fn holds_on_site(&self) -> bool {
        match self {
            Self::Option(name, value) => site::TARGET_OPTIONS.contains(&(name, value.as_deref())),
            Self::All(parts) => parts.iter().all(Self::holds_on_site),
            Self::Any(parts) => parts.iter().any(Self::holds_on_site),
            Self::Not(inner) => !inner.holds_on_site(),
        }
    }
}

/// With these among its options, a crate's code is settled for the site's target too.
pub fn site_target() -> CfgSet {
    let owned = |(name, value): (&str, Option<&str>)| (name.to_owned(), value.map(str::to_owned));
    site::TARGET_OPTIONS.map(owned).into()
}

fn names_target(set: &CfgSet) -> bool {
    set.iter().any(|(name, _)| name == "target_os")
}

pub fn is_about_target(name: &str) -> bool {
    let suffix = name.strip_prefix("target_").unwrap_or_default();
    matches!(name, "unix" | "windows" | "panic")
        || matches!(
            suffix,
            "abi"
                | "arch"
                | "endian"
                | "env"
                | "family"
                | "feature"
                | "has_atomic"
                | "os"
                | "pointer_width"
                | "vendor"
        )
}

impl std::fmt::Display for Predicate {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let list = |parts: &[Self]| {
            parts
                .iter()
                .map(Self::to_string)
                .collect::<Vec<_>>()
                .join(", ")
        };
        match self {
            Self::Option(name, None) => write!(f, "{name}"),
            Self::Option(name, Some(value)) => write!(f, "{name} = {value:?}"),
            Self::All(parts) => write!(f, "all({})", list(parts)),
            Self::Any(parts) => write!(f, "any({})", list(parts)),
            Self::Not(inner) => write!(f, "not({inner})"),
        }
    }
}

/// Reads a predicate from text, as in a `[target.'cfg(...)']` table.
fn parse_text(text: &str) -> Option<Predicate> {
    Predicate::parse(&lex(text, FileId::default()).ok()?.tokens)
}

/// Reads `name` or `name="value"`, as a `--cfg` flag or a build script sets it.
pub fn parse_option(text: &str) -> Option<(String, Option<String>)> {
    match parse_text(text)? {
        Predicate::Option(name, value) => Some((name, value)),
        _ => None,
    }
}

/// Whether a cargo platform, a triple or `cfg(...)`, is the site's.
pub fn platform_is_site(platform: &str, set: &CfgSet) -> bool {
    match platform
        .strip_prefix("cfg(")
        .and_then(|rest| rest.strip_suffix(')'))
    {
        Some(text) => {
            parse_text(text).is_some_and(|predicate| predicate.simplify(set).holds_on_site())
        }
        None => platform == site::TARGET,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_target_is_left_open() {
        let set = CfgSet::from([("feature".to_owned(), Some("on".to_owned()))]);
        for (predicate, left) in [
            (r#"all(feature = "on", not(test),)"#, "all()"),
            (r#"all(unix, feature = "off")"#, "any()"),
            (
                r#"any(test, not(windows), all(true, target_os = r"linux"))"#,
                r#"any(not(windows), target_os = "linux")"#,
            ),
        ] {
            assert_eq!(
                parse_text(predicate).unwrap().simplify(&set).to_string(),
                left
            );
        }
        assert_eq!(parse_text("not(a, b)"), None);
    }
}
