//! Where the project is, and what it says of its games.

use std::env;
use std::path::PathBuf;

use anyhow::Result;
use cgkit_arena::Settings;
use cgkit_arena::bot::Project;
use cgkit_arena::tooling::wrong_call;

pub struct Workspace {
    /// The folder of `cgkit.toml`, else that of the cargo workspace, else the current one.
    pub root: PathBuf,
    pub settings: Settings,
    /// Whether the bundler is a package of the project, as it is in the template.
    pub holds_bundler: bool,
}

impl Workspace {
    pub fn find() -> Result<Self> {
        let settings = Settings::find().map_err(wrong_call)?;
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
