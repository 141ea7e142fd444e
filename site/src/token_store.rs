//! The token's file, in the user's own settings. Each address has its own, so that a token goes only to the host that gave it.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, bail};
use tempfile::NamedTempFile;

use crate::api::{Address, Token};

pub struct TokenStore {
    folder: PathBuf,
    pub file: PathBuf,
}

impl TokenStore {
    pub fn of(address: &Address) -> Result<Self> {
        let chosen = env::var_os("XDG_CONFIG_HOME").map(PathBuf::from);
        let settings = chosen
            .filter(|path| path.is_absolute())
            .or_else(dirs::config_local_dir);
        let folder = settings
            .context("there is no home folder to keep the token in")?
            .join("cgkit");
        // No host's name holds a plus, so two addresses never share a file.
        let name = address.origin().replace("://", "+").replace(':', "+");
        Ok(Self {
            file: folder.join(format!("{name}.token")),
            folder,
        })
    }

    pub fn load(&self) -> Result<Token> {
        let token = match fs::read_to_string(&self.file) {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                bail!("you are not logged in; run `cargo site login`")
            }
            text => text.map_err(Into::into).and_then(|text| Token::new(&text)),
        };
        token.with_context(|| format!("cannot use {}; run `cargo site login`", self.file.display()))
    }

    /// Makes the folder, so that a login fails before the player is asked to approve it.
    pub fn prepare(&self) -> Result<()> {
        if let Some(project) = self.project_around() {
            bail!(
                "{} lies in the project {}, where the token could be committed; set XDG_CONFIG_HOME to a folder outside it",
                self.folder.display(),
                project.display()
            );
        }
        let mut builder = fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        let made = builder.recursive(true).create(&self.folder);
        made.and_then(|()| NamedTempFile::new_in(&self.folder).map(drop))
            .with_context(|| format!("cannot write to {}", self.folder.display()))
    }

    /// The cargo project that holds both the current folder and the token's.
    fn project_around(&self) -> Option<PathBuf> {
        let real = self
            .folder
            .ancestors()
            .find_map(|folder| folder.canonicalize().ok())?;
        let here = env::current_dir().ok()?.canonicalize().ok()?;
        let project = here
            .ancestors()
            .find(|folder| folder.join("Cargo.toml").is_file());
        project
            .filter(|project| real.starts_with(project))
            .map(Path::to_owned)
    }

    /// A temporary file is its owner's alone from the start, and replaces the old one whole.
    pub fn save(&self, token: &Token) -> Result<()> {
        let write = || {
            let mut new = NamedTempFile::new_in(&self.folder)?;
            writeln!(new, "{}", token.reveal())?;
            new.persist(&self.file)?;
            anyhow::Ok(())
        };
        write().with_context(|| format!("cannot write {}", self.file.display()))
    }

    /// Tells whether there was one.
    pub fn remove(&self) -> Result<bool> {
        match fs::remove_file(&self.file) {
            Ok(()) => Ok(true),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
            Err(error) => Err(error).context(format!("cannot delete {}", self.file.display())),
        }
    }
}
