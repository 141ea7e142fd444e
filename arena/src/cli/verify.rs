//! `verify`.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};

use super::umpire::RefereeArgs;
use crate::bot::Resolver;
use crate::play::Umpire;
use crate::play::settings::Settings;
use crate::play::verify::{Verified, verify, verify_under};
use crate::recording::{Recording, files_under, name_in_file};
use crate::system::exit::{status, wrong_call};
use crate::system::parallel::Stop;
use crate::system::process;
use crate::system::text::printable;

/// Check recordings against the referee: every input byte, and the result
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cgkit-arena verify games/ lost.jsonl\n  cgkit-arena verify games/ --sdk pacman.jar"
)]
pub struct Args {
    /// Recordings, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    referee: RefereeArgs,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let mut out = io::stdout().lock();
        let (mut passed, mut failed, mut skipped) = (0, 0, 0);
        let settings = Settings::find().map_err(wrong_call)?;
        let mut resolver = Resolver::new(true);
        let mut umpires = BTreeMap::new();
        let mut is_in_charge = false;
        for file in files_under(&self.paths)? {
            let mut checks = Vec::new();
            let recordings = Recording::load_all(&file).unwrap_or_else(|error| {
                checks.push(Err(error));
                vec![]
            });
            for (index, recording) in recordings.iter().enumerate() {
                let game = &recording.header.game;
                if !umpires.contains_key(game) {
                    let outside = self.referee.choose(game, &settings, &mut resolver)?;
                    umpires.insert(game.clone(), outside.map(Umpire::from));
                }
                let verified = match &umpires[game] {
                    Some(umpire) => {
                        if !std::mem::replace(&mut is_in_charge, true) {
                            process::take_charge()?;
                        }
                        verify_under(umpire, recording, &Stop::default())
                    }
                    None => verify(recording),
                };
                ensure!(!process::interrupted(), "interrupted");
                let name = name_in_file(&file, index, recordings.len());
                checks.push(verified.map(|done| (name.clone(), done)).context(name));
            }
            for check in checks {
                let (count, line) = match check {
                    Ok((name, Verified::Whole)) => (&mut passed, format!("ok       {name}")),
                    Ok((name, Verified::Inputs)) => (
                        &mut passed,
                        format!("ok       {name} (inputs only: it holds no result)"),
                    ),
                    Ok((name, Verified::Skipped(why))) => {
                        (&mut skipped, format!("skipped  {name}: {why}"))
                    }
                    Err(error) => (&mut failed, format!("FAILED   {error:#}")),
                };
                *count += 1;
                writeln!(out, "{}", printable(&line))?;
            }
        }
        writeln!(
            out,
            "verify: {passed} passed, {failed} failed, {skipped} skipped"
        )?;
        ensure!(passed + failed > 0, "nothing could be verified");
        Ok(status(failed == 0))
    }
}
