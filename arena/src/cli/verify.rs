//! `verify`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};

use super::exit::status;
use crate::play::verify::{Verified, verify};
use crate::recording::{Recording, files_under, name_in_file};
use crate::system::text::printable;

/// Check recordings against the referee: every input byte, and the result
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cgkit-arena verify games/ lost.jsonl")]
pub struct Args {
    /// Recordings, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let mut out = io::stdout().lock();
        let (mut passed, mut failed, mut skipped) = (0, 0, 0);
        for file in files_under(&self.paths)? {
            let checks = match Recording::load_all(&file) {
                Ok(recordings) => (recordings.iter().enumerate())
                    .map(|(index, recording)| {
                        let name = name_in_file(&file, index, recordings.len());
                        verify(recording)
                            .map(|done| (name.clone(), done))
                            .map_err(|error| error.context(name))
                    })
                    .collect(),
                Err(error) => vec![Err(error)],
            };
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
