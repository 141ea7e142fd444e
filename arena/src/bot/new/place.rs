//! Where a bot's files go.

use std::env;
use std::path::PathBuf;

use anyhow::{Error, Result};

use crate::bot::project::{KitPackage, Project};

/// Cargo keeps the first four for its own folders, and Windows the others for devices.
const RESERVED: [&str; 8] = [
    "build",
    "deps",
    "examples",
    "incremental",
    "aux",
    "con",
    "nul",
    "prn",
];

/// Says why a text cannot name a bot, if it cannot.
pub fn check_name(text: &str) -> Result<(), &'static str> {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    if !text.starts_with(char::is_alphanumeric) || !text.chars().all(is_allowed) {
        Err("use ASCII letters and digits, with - or _ between them, as in code-royale")
    } else if text.len() > 64 {
        Err("use at most 64 characters")
    } else if RESERVED.contains(&text.to_lowercase().as_str()) {
        Err("cargo or Windows keeps that name for itself")
    } else {
        Ok(())
    }
}

/// The folders of one bot, which need not exist.
pub struct Place {
    pub package: KitPackage,
    pub sources: PathBuf,
    pub tests: PathBuf,
    /// A binary that cargo or a file system could not tell from this one.
    pub namesake: Option<String>,
}

impl Place {
    /// In the project around the current folder.
    pub fn of(name: &str) -> Result<Self> {
        check_name(name).map_err(Error::msg)?;
        let project = Project::find().map_err(Error::msg)?;
        let package = project.kit_package(&env::current_dir()?)?;
        let key = |name: &str| name.to_lowercase().replace('_', "-");
        let mut binaries = project.binaries().map(|(_, binary)| binary);
        Ok(Self {
            sources: package.folder.join("src").join("bin").join(name),
            tests: package.folder.join("tests").join("replays").join(name),
            namesake: binaries.find(|it| key(it) == key(name)).map(String::from),
            package,
        })
    }
}
