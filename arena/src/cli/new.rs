//! `new`.

use std::env;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};

use crate::bot::new::{self, stub};
use crate::bot::project::Project;
use crate::system::text;

const EXAMPLES: &str = "\
Examples:
  cgkit-arena new cellularena --stub stub.rs     stub.rs is the IDE's default code for Rust
  cgkit-arena new cellularena                    with an example protocol to edit

It writes src/bin/NAME/ and tests/replays/NAME/, and never replaces a file.";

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

/// Add a bot for a new game, with a typed reader and a replay test
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The bot's name: letters, digits, - and _
    #[arg(value_parser = bot_name)]
    name: String,
    /// The default Rust code that the site's IDE shows for the game; - for stdin
    #[arg(long, value_name = "FILE")]
    stub: Option<PathBuf>,
}

fn bot_name(text: &str) -> Result<String, &'static str> {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    if !text.starts_with(char::is_alphanumeric) || !text.chars().all(is_allowed) {
        Err("use ASCII letters and digits, with - or _ between them, as in code-royale")
    } else if text.len() > 64 {
        Err("use at most 64 characters")
    } else if RESERVED.contains(&text.to_lowercase().as_str()) {
        Err("cargo or Windows keeps that name for itself")
    } else {
        Ok(text.to_owned())
    }
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let name = &self.name;
        let plan = match &self.stub {
            Some(path) => {
                let (text, guessed) = text::read_any_encoding(path)?;
                if guessed {
                    eprintln!("note: the stub is not Unicode, and is read as Windows-1252");
                }
                stub::read(&text).with_context(|| path.display().to_string())?
            }
            None => stub::read(new::BLANK_STUB)?,
        };
        let project = Project::find().map_err(anyhow::Error::msg)?;
        // Cargo and some file systems do not tell these apart.
        let key = |name: &str| name.to_lowercase().replace('_', "-");
        for (_, binary) in project.binaries() {
            ensure!(
                key(binary) != key(name),
                "this project has a binary {binary} already; choose another name"
            );
        }

        let here = env::current_dir()?;
        let package = project.kit_package(&here)?;
        let shown = |path: &Path| path.strip_prefix(&here).unwrap_or(path).to_owned();
        for path in new::create(&package, name, &plan)? {
            writeln!(io::stdout(), "{}", shown(&path).display())?;
        }
        let tests = shown(&package.folder.join("tests").join("replays").join(name));
        let (bundle, replay) = match package.is_the_kit {
            true => ("cargo bundle", "cargo replay"),
            false => ("cgkit-bundle", "cgkit-arena replay"),
        };
        eprintln!(
            "\nWrite the bot in `Bot::answer`, in main.rs. Then:\n  {bundle} {name}\n  {replay} {} --bot {name}",
            crate::bot::words::join(&[tests.to_string_lossy()])
        );
        Ok(ExitCode::SUCCESS)
    }
}
