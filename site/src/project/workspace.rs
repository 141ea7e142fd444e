//! Where the project is, and what it says of its games.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::Result;
use cgkit_arena::bot::Project;
use cgkit_arena::{Settings, Usage};

pub struct Workspace {
    /// The folder of `cgkit.toml`, else that of the cargo workspace, else the current one.
    pub root: PathBuf,
    pub settings: Settings,
    /// Whether the bundler is a package of the project, as it is in the template.
    pub holds_bundler: bool,
}

impl Workspace {
    pub fn find() -> Result<Self> {
        let settings = Settings::find().map_err(|error| Usage(format!("{error:#}")))?;
        let project = Project::find().ok();
        let root = match (settings.path.parent(), &project) {
            (Some(folder), _) => folder.to_owned(),
            (None, Some(project)) => project.root().to_owned(),
            (None, None) => env::current_dir()?,
        };
        let holds_bundler = project.is_some_and(|project| {
            project
                .binaries()
                .any(|(package, _)| package == "cgkit-bundle")
        });
        Ok(Self {
            root,
            settings,
            holds_bundler,
        })
    }
}

/// A path as a user would type it from the current folder.
pub fn shown(path: &Path) -> String {
    let here = env::current_dir().unwrap_or_default();
    path.strip_prefix(here)
        .unwrap_or(path)
        .display()
        .to_string()
}
