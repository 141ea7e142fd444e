//! `new`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};

use crate::bot::new::{self, stub};
use crate::bot::words;
use crate::system::files::shown;
use crate::system::tell;
use crate::system::text;

const EXAMPLES: &str = "\
Examples:
  cgkit-arena new cellularena --stub stub.rs             stub.rs is the IDE's default code for Rust
  cgkit-arena new cellularena --stub config/stub.txt     from the game's source
  cgkit-arena new cellularena --stub stub.rs --update    a new league has changed the input
  cgkit-arena new cellularena                            with an example protocol to edit

It writes src/bin/NAME/ and tests/replays/NAME/, and replaces nothing that you wrote.";

/// Add a bot for a new game, with a typed reader and a replay test
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The bot's name: letters, digits, - and _
    #[arg(value_parser = bot_name)]
    name: String,
    /// The default Rust code that the site's IDE shows for the game, or its stub.txt; - for stdin
    #[arg(long, value_name = "FILE")]
    stub: Option<PathBuf>,
    /// Write only protocol.rs and the made-up sample of an existing bot again
    #[arg(long, requires = "stub")]
    update: bool,
}

fn bot_name(text: &str) -> Result<String, &'static str> {
    new::check_name(text).map(|()| text.to_owned())
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let name = &self.name;
        let plan = match &self.stub {
            Some(path) => {
                let (text, guessed) = text::read_any_encoding(path)?;
                if guessed {
                    tell::note("the stub is not Unicode, and is read as Windows-1252");
                }
                stub::read(&text).with_context(|| path.display().to_string())?
            }
            None => stub::read(new::BLANK_STUB)?,
        };
        let written = match self.update {
            true => new::update(name, &plan)?,
            false => new::create(name, &plan)?,
        };

        for path in &written.files {
            writeln!(io::stdout(), "{}", shown(path))?;
        }
        written.notes.iter().for_each(tell::note);
        if !self.update {
            let (bundle, replay) = match written.has_aliases {
                true => ("cargo bundle", "cargo replay"),
                false => ("cgkit-bundle", "cgkit-arena replay"),
            };
            let tests = words::join(&[shown(&written.tests)]);
            eprintln!("\nWrite the bot in `Bot::answer`, in main.rs. Then:");
            eprintln!("  {bundle} {name}\n  {replay} {tests} --bot {name}");
        }
        Ok(ExitCode::SUCCESS)
    }
}
