//! `match`.

mod args;

use std::io::Write;
use std::ops::ControlFlow;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result};

pub use self::args::Args;
use super::progress::Progress;
use crate::matches::Tally;
use crate::matches::runner::Event;
use crate::matches::summary::Summary;
use crate::system::exit::{status, wrong_call};
use crate::system::json_lines::write_line;
use crate::system::{files, process, tell};

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let results_to_stdout = self.results.as_deref() == Some(Path::new("-"));
        if results_to_stdout && self.json {
            return Err(wrong_call("--results - and --json both need stdout"));
        }
        let contest = self.prepare()?;
        let mut results = self
            .results
            .as_deref()
            .map(|path| files::stream(path, self.force))
            .transpose()?;
        let jobs = self.setup.jobs();
        process::take_charge()?;

        let (sprt, planned) = (self.sprt.test(), contest.schedule.game_count());
        let mut tally = Tally::new(contest.conditions.clone());
        let mut progress = Progress::new(planned, sprt);
        let mut decided = false;
        let ran = contest.run(0, jobs, &mut |event| {
            let Event::Result(result) = event else {
                tally.dropped += u64::from(matches!(event, Event::Dropped(_)));
                progress.tell(event);
                return Ok(ControlFlow::Continue(()));
            };
            if let Some(out) = &mut results {
                write_line(out, &result)
                    .and_then(|()| out.flush())
                    .context("cannot write the results")?;
            }
            tally.add(&result)?;
            progress.update(&tally);
            decided = tally.is_between_seeds()
                && sprt.is_some_and(|test| test.judge(&tally.lead()).is_over());
            Ok(if decided {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            })
        });
        drop(progress);

        let cut_short = tally.games + tally.dropped < planned && !decided;
        match results.filter(|_| tally.games > 0) {
            Some(results) if ran.is_ok() && !cut_short => results.finish()?,
            Some(results) => {
                if let Some(path) = results.set_aside()? {
                    let path = path.display();
                    tell::note(format!(
                        "the match is cut short, so its results are in {path}"
                    ));
                }
            }
            None => {}
        }
        if !results_to_stdout && (ran.is_ok() || tally.games > 0) {
            Summary::new(&tally, sprt, cut_short).print(self.json)?;
        }
        ran.map(|()| status(!cut_short))
    }
}
