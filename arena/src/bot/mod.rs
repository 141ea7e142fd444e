//! From the way a user names a bot to a command that runs it.

mod build;
mod first_launch;
pub mod new;
pub(crate) mod project;
pub mod words;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};
use serde::{Deserialize, Serialize};

use self::build::Builder;
pub use self::build::{compile_with_site_crates, misses_a_site_crate};
pub use self::project::Project;
use crate::system::Usage;
use crate::system::process::{DRAW_VARIABLE, Fault, FaultKind, Process};

/// How the variable of each parameter begins.
pub(crate) const PARAM_PREFIX: &str = "CGKIT_PARAM_";

/// A bot that is ready to run.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Bot {
    /// As the user wrote it.
    pub name: String,
    /// The executable.
    pub program: PathBuf,
    /// Its arguments.
    pub args: Vec<String>,
    /// Variables that it gets on top of the arena's own.
    pub env: Vec<(String, String)>,
    /// Why it cannot run, for a caller that has to go on without it.
    #[serde(skip)]
    unavailable: Option<String>,
}

impl Bot {
    /// A bot that could not be found or built, and fails its first turn with that error.
    pub fn broken(name: &str, error: &anyhow::Error) -> Self {
        Self {
            name: name.to_owned(),
            unavailable: Some(format!("{error:#}")),
            ..Self::default()
        }
    }

    /// The same bot, without the Rust backtraces that the user's shell may ask for. Printing one
    /// takes so long that a panic would pass for a late answer. The bot's own variables still win.
    #[must_use]
    pub fn without_backtraces(mut self) -> Self {
        self.env
            .insert(0, ("RUST_BACKTRACE".to_owned(), "0".to_owned()));
        self
    }

    /// The same bot, asked for its drawings if they are `wanted`. Its own variables still win.
    #[must_use]
    pub fn drawing(mut self, wanted: bool) -> Self {
        if wanted {
            self.env
                .insert(0, (DRAW_VARIABLE.to_owned(), "1".to_owned()));
        }
        self
    }

    /// The command that runs it.
    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.args).envs(self.env.iter().cloned());
        command
    }

    /// Starts it.
    pub fn spawn(&self) -> Result<Process, Fault> {
        if let Some(reason) = &self.unavailable {
            return Err(Fault::new(FaultKind::Crash, reason));
        }
        Process::spawn(&mut self.command())
            .map_err(|error| Fault::new(FaultKind::Crash, format!("could not be started: {error}")))
    }
}

/// Finds bots, and builds those that need it.
pub struct Resolver {
    builder: Builder,
}

impl Resolver {
    /// With `announce`, each build is mentioned on stderr.
    pub fn new(announce: bool) -> Self {
        Self {
            builder: Builder::new(announce),
        }
    }

    /// Takes `[NAME=VALUE]... BOT [ARGUMENT]...`, where `BOT` is a `.rs` file, a binary or example of the
    /// current project, such a binary at a git revision (`BOT@REVISION`), or a program.
    pub fn resolve(&mut self, text: &str) -> Result<Bot> {
        self.resolve_as(text, false)
    }

    /// With `tunable`, a bot on the kit is built to read its parameters from variables. So is one
    /// that is given such a variable.
    pub(crate) fn resolve_as(&mut self, text: &str, tunable: bool) -> Result<Bot> {
        let words = words::split_unless_file(text, Path::new(""))?;
        Ok(Bot {
            name: text.to_owned(),
            ..self.resolve_words_as(&words, tunable)?
        })
    }

    /// Like [`resolve`](Self::resolve), for a command that is already split.
    pub fn resolve_words(&mut self, words: &[String]) -> Result<Bot> {
        self.resolve_words_as(words, false)
    }

    fn resolve_words_as(&mut self, words: &[String], tunable: bool) -> Result<Bot> {
        let env: Vec<_> = words.iter().map_while(|word| assignment(word)).collect();
        let [program, args @ ..] = &words[env.len()..] else {
            bail!(Usage(format!("{:?} names no bot", words.join(" "))));
        };
        let sets_parameter = env.iter().any(|(name, _)| name.starts_with(PARAM_PREFIX));
        let executable = self.program(program, tunable || sets_parameter)?;
        first_launch::get_over(program, &executable);
        Ok(Bot {
            name: words::join(words),
            program: executable,
            args: args.to_vec(),
            env,
            unavailable: None,
        })
    }

    /// Where builds and the recordings of faults are kept.
    pub fn cache_folder(&mut self) -> PathBuf {
        self.builder.cache_folder()
    }

    fn program(&mut self, word: &str, tunable: bool) -> Result<PathBuf> {
        let path = Path::new(word);
        if path.extension().is_some_and(|extension| extension == "rs") {
            return self
                .builder
                .single_file(path)
                .with_context(|| format!("cannot build {word}"));
        }
        let (name, revision) = word
            .split_once('@')
            .map_or((word, None), |(n, r)| (n, Some(r)));
        let is_bare = !name.contains(std::path::is_separator);
        if is_bare && let Some(built) = self.builder.binary(name, revision, tunable)? {
            return Ok(built);
        }
        match which::which(word) {
            Ok(program) => Ok(program),
            Err(_) if path.is_file() && is_bare => bail!(Usage(format!(
                "{word} is a file here but no command; write ./{word}, or put its interpreter before it"
            ))),
            Err(_) if path.is_file() => {
                bail!(Usage(format!(
                    "{word} is not executable; put its interpreter before it"
                )))
            }
            Err(_) if is_bare => bail!(Usage(format!(
                "there is no bot {word:?}: it is no command, and {}",
                self.builder.describe_binaries()
            ))),
            Err(_) => bail!(Usage(format!("there is no bot {word:?}: no such file"))),
        }
    }
}

fn assignment(word: &str) -> Option<(String, String)> {
    let (name, value) = word.split_once('=')?;
    let is_name = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    is_name.then(|| (name.to_owned(), value.to_owned()))
}
