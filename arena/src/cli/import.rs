//! `import`.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};

use super::umpire::RefereeArgs;
use super::values;
use crate::bot::Resolver;
use crate::play::Umpire;
use crate::play::settings::Settings;
use crate::recording::{Known, Recording};
use crate::review::import::{Options, check_playable, import_under, is_site_replay};
use crate::system::exit::wrong_call;
use crate::system::text::{counted, printable};
use crate::system::{files, process, tell, text};

const EXAMPLES: &str = "\
Examples:
  cgkit-arena import console.txt -o lost.jsonl       text copied from the IDE, with the kit's echo on
  cgkit-arena import replay.json -o lost.jsonl       a replay saved from the site
  cgkit-arena import replay.json --game pacman --sdk pacman.jar -o lost.jsonl
                                                     one of any game, through its official referee
  cgkit-arena import console.txt --prefix 'in|'      an echo of your own, to stdout";

/// Turn console text, a dump of echoed input or a saved replay into a recording
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The text or the replay's JSON; - for stdin
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The recording, or a folder for it
    #[arg(short, long, value_name = "PATH", default_value = "-")]
    output: PathBuf,
    /// The game's name; it need not have a referee [default: recognised, or "unknown"]
    #[arg(long)]
    game: Option<String>,
    /// The bot's seat, counted from 0; where the file holds several, keep only this one
    #[arg(long, value_parser = values::seat)]
    seat: Option<usize>,
    /// The league's rule level [default: the one that fits]
    #[arg(long, visible_alias = "league")]
    level: Option<u32>,
    /// For an echo that is not the kit's: what each line of input starts with
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    prefix: Option<String>,
    /// Keep the whole turns although others are damaged
    #[arg(long)]
    skip_damaged: bool,
    /// Replace the output file
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    referee: RefereeArgs,
}

impl Args {
    /// The outside referee that plays a replay again, if there is one.
    fn umpire(&self, is_replay: bool) -> Result<Option<Umpire>> {
        let is_named = self.referee.names_one();
        if !is_replay {
            if is_named {
                tell::note("this is no replay's JSON, so the referee is not used");
            }
            return Ok(None);
        }
        let settings = Settings::find().map_err(wrong_call)?;
        let game = self.game.as_deref().unwrap_or("unknown");
        let Some(outside) = self
            .referee
            .choose(game, &settings, &mut Resolver::new(true))?
        else {
            return Ok(None);
        };
        if outside.runs_the_bots() {
            let why = "a brutaltester-style referee starts its own bots, and cannot play a replay's answers; \
                       use --sdk or --protocol";
            return if is_named {
                Err(wrong_call(why))
            } else {
                Ok(None)
            };
        }
        if self.level.is_some() {
            outside.level(self.level).map_err(wrong_call)?;
        }
        process::take_charge()?;
        Ok(Some(outside.into()))
    }

    pub fn run(self) -> Result<ExitCode> {
        let from_stdin = self.file == Path::new("-");
        let name = if from_stdin {
            "stdin".to_owned()
        } else {
            self.file.display().to_string()
        };
        if from_stdin && io::stdin().is_terminal() {
            eprintln!(
                "paste the text, then press {}",
                if cfg!(windows) {
                    "Ctrl-Z and Enter"
                } else {
                    "Ctrl-D"
                }
            );
        }
        let options = Options {
            known: Known {
                game: self.game.clone(),
                seat: self.seat,
            },
            level: self.level,
            prefix: self.prefix.clone(),
        };
        let (text, guessed) = text::read_any_encoding(&self.file)?;
        if guessed {
            tell::note(format!(
                "{name} is not Unicode and is read as Windows-1252, \
                 which can garble messages but not the kit's echo"
            ));
        }
        let umpire = self.umpire(is_site_replay(&text))?;
        let imported = import_under(&text, &options, umpire.as_ref()).context(name.clone())?;
        if umpire.is_some() {
            tell_result(&imported.recording);
        }
        let recording = &imported.recording;

        for damage in &imported.damage {
            eprintln!("{name}: {}", printable(&damage.to_string()));
        }
        if let Some(remedy) = imported.remedy() {
            let refusal = format!("{name} is damaged, and nothing was written; {remedy}");
            let whole = counted(recording.turns.len(), "whole turn");
            ensure!(!recording.turns.is_empty(), refusal);
            ensure!(
                self.skip_damaged,
                "{refusal}, or keep its {whole} with --skip-damaged"
            );
        }
        check_playable(recording).context(name)?;
        imported.notes.iter().for_each(tell::note);
        let mut path = self.output;
        if files::names_folder_of_recordings(&path) {
            let stem = if from_stdin {
                "imported".as_ref()
            } else {
                self.file.file_stem().unwrap_or_default()
            };
            path.push(format!("{}.jsonl", stem.display()));
        }
        files::write(&path, self.force, &recording.to_bytes())?;
        let seats: Vec<_> = recording.seats().iter().map(ToString::to_string).collect();
        let (game, turns) = (
            printable(&recording.header.game),
            counted(recording.turns.len(), "turn"),
        );
        eprintln!("imported {turns} of {game}, player {}", seats.join(" and "));
        Ok(ExitCode::SUCCESS)
    }
}

fn tell_result(recording: &Recording) {
    if let Some(scores) = recording.scores() {
        let scores: Vec<_> = scores.iter().map(ToString::to_string).collect();
        let level = recording
            .header
            .league
            .map_or(String::new(), |level| format!(" at level {level}"));
        eprintln!("played again{level}, it ends {}", scores.join(" to "));
    }
}
