//! What CodinGame compiles with.

use std::fmt;

use cargo_metadata::Edition;
use cargo_metadata::semver::Version;

pub const CHARACTER_LIMIT: usize = 100_000;

pub const RUST: RustVersion = RustVersion::new(1, 90);

pub const EDITION: Edition = Edition::E2024;

pub const TARGET: &str = "x86_64-unknown-linux-gnu";

/// The crates that a bot may use, and their versions.
pub const CRATES: [(&str, &str); 6] = [
    ("chrono", "0.4.41"),
    ("itertools", "0.14.0"),
    ("libc", "0.2.175"),
    ("rand", "0.9.2"),
    ("regex", "1.11.2"),
    ("time", "0.3.43"),
];

/// The `rand_core` that goes with the site's `rand`.
pub const RAND_CORE: Version = Version::new(0, 9, 3);

pub fn crate_version(name: &str) -> Option<&'static str> {
    CRATES
        .iter()
        .find(|&&(known, _)| known == name)
        .map(|&(_, version)| version)
}

/// Counts UTF-16 units, the most cautious reading of the site's limit.
pub fn characters(text: &str) -> usize {
    text.encode_utf16().count()
}

/// The options that describe the site's target.
pub const TARGET_OPTIONS: [(&str, Option<&str>); 18] = [
    ("unix", None),
    ("panic", Some("unwind")),
    ("target_abi", Some("")),
    ("target_arch", Some("x86_64")),
    ("target_endian", Some("little")),
    ("target_env", Some("gnu")),
    ("target_family", Some("unix")),
    ("target_feature", Some("fxsr")),
    ("target_feature", Some("sse")),
    ("target_feature", Some("sse2")),
    ("target_has_atomic", Some("8")),
    ("target_has_atomic", Some("16")),
    ("target_has_atomic", Some("32")),
    ("target_has_atomic", Some("64")),
    ("target_has_atomic", Some("ptr")),
    ("target_os", Some("linux")),
    ("target_pointer_width", Some("64")),
    ("target_vendor", Some("unknown")),
];

/// A release of rustc, without its patch number.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct RustVersion {
    major: u32,
    minor: u32,
}

impl RustVersion {
    pub const fn new(major: u32, minor: u32) -> Self {
        Self { major, minor }
    }

    /// Reads the start of a release such as `1.90.0-nightly`.
    pub fn parse(release: &str) -> Option<Self> {
        let mut numbers = release.split('.').map(|number| number.parse().ok());
        Some(Self::new(numbers.next()??, numbers.next()??))
    }
}

impl fmt::Display for RustVersion {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}.{}", self.major, self.minor)
    }
}
