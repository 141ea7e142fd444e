//! `tune`.

mod args;
mod report;

use std::process::ExitCode;
use std::time::{Duration, Instant};

use anyhow::{Error, Result};

pub use self::args::Args;
use self::report::Report;
use super::progress::Progress;
use crate::bot::Project;
use crate::matches::runner::Match;
use crate::system::exit::{status, wrong_call};
use crate::system::process;
use crate::system::scramble::digest;
use crate::system::text::{counted, printable};
use crate::tuning::check::Check;
use crate::tuning::journal::Journal;
use crate::tuning::page::Page;
use crate::tuning::parameter::{Parameter, with_values};
use crate::tuning::spsa::Spsa;
use crate::tuning::tuner::{News, Tuner, games_a_step};
use crate::tuning::{declared, write_back};

const PAGE_INTERVAL: Duration = Duration::from_secs(10);

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let contest = self.prepare()?;
        let bot = contest.players[0].bot.clone();
        let parameters = declared::parameters(&bot, &self.param).map_err(wrong_call)?;
        if self.write && parameters.iter().any(|it| it.source.is_none()) {
            return Err(wrong_call(
                "--write needs a bot that declares its parameters with `cgkit::params!`",
            ));
        }
        let project = self
            .write
            .then(Project::find)
            .transpose()
            .map_err(Error::msg)?;
        let games_a_step = games_a_step(&contest);
        let page = self.page.as_deref().map(|path| Page {
            path,
            title: format!("Tuning {} on {}", self.bot, self.game),
            parameters: &parameters,
            games_a_step,
        });
        page.iter().try_for_each(Page::check_free)?;
        let build = declared::build_of(&bot);
        let mut journal = self.journal(&contest, &parameters, &build)?;
        let jobs = self.setup.jobs();
        process::take_charge()?;

        let tuner = Tuner {
            contest: &contest,
            parameters: &parameters,
            planned_steps: (self.games / games_a_step).max(1),
        };
        let spsa = search(&tuner, &mut journal, jobs, page.as_ref())?;
        let values = tuner.values(&spsa.estimate());
        let mut check = None;
        if self.check_games() > 0 && !process::interrupted() {
            let tuned = with_values(&bot, &parameters, &values);
            let subject = format!("{build}-{:016x}", digest(0, tuned.name.as_bytes()));
            eprintln!("playing the tuned values against the original ones");
            let mut progress = Progress::new(contest.schedule.game_count(), None);
            check = Some(Check::play(
                contest,
                tuned,
                &subject,
                &mut journal,
                jobs,
                &mut |tally, event| match event {
                    Some(event) => progress.tell(event),
                    None => progress.update(tally),
                },
            )?);
        }

        let report = Report {
            game: &self.game,
            parameters: &parameters,
            values: &values,
            games: spsa.steps() as u64 * games_a_step,
            check: check.as_ref(),
            interrupted: process::interrupted(),
            file: &journal.path,
        };
        report.print(self.json)?;
        if self.json {
            eprintln!("{}", report.conclusion());
        }
        if let Some(page) = &page {
            page.write(&spsa, &report.conclusion())?;
        }
        if let Some(project) = project.filter(|_| !report.interrupted) {
            for path in write_back::write(project.root(), &parameters, &values)? {
                eprintln!("wrote the tuned values into {}", path.display());
            }
        }
        Ok(status(!report.interrupted))
    }
}

fn announce(contest: &Match, parameters: &[Parameter], journal: &Journal) {
    let how = match (&contest.cases, contest.conditions.pool) {
        (Some(cases), _) => format!("on {}", counted(cases.list.len(), "case")),
        (None, Some(pool)) => format!("against {}", counted(pool.opponents, "opponent")),
        (None, None) => "by self-play".to_owned(),
    };
    let wholes = parameters.iter().filter(|it| it.range.is_whole).count();
    let [wholes, reals] = [
        counted(wholes, "integer"),
        counted(parameters.len() - wholes, "real"),
    ];
    eprintln!(
        "tuning {wholes} and {reals} {how}; progress is kept in {}",
        journal.path.display()
    );
}

/// Plays what is left of the tuning itself, and shows how it goes.
fn search(tuner: &Tuner, journal: &mut Journal, jobs: usize, page: Option<&Page>) -> Result<Spsa> {
    announce(tuner.contest, tuner.parameters, journal);
    let mut spsa = tuner.restore(journal);
    let games_a_step = games_a_step(tuner.contest);
    let games = |spsa: &Spsa| spsa.steps() as u64 * games_a_step;
    if spsa.steps() > 0 {
        eprintln!("going on after {} games", games(&spsa));
    }
    let draw = |spsa: &Spsa| page.map_or(Ok(()), |page| page.write(spsa, "Still at work."));
    draw(&spsa)?;
    let mut last_drawn = Instant::now();
    let mut progress = Progress::new(tuner.planned_steps * games_a_step, None);
    progress.resume_at(games(&spsa));
    let faults = tuner.run(&mut spsa, journal, jobs, &mut |news| match news {
        News::Event(event) => progress.tell(event),
        News::Step(spsa) => {
            progress.show(games(spsa), &|| {
                let values = tuner.parameters.iter().zip(tuner.values(spsa.centre()));
                let words =
                    values.map(|(it, value)| format!("{}={}", it.name, it.range.text(value)));
                printable(&words.collect::<Vec<_>>().join(" "))
            });
            if last_drawn.elapsed() > PAGE_INTERVAL {
                last_drawn = Instant::now();
                // A browser may hold the file just now, and the last page will tell of any worse.
                let _ = draw(spsa);
            }
        }
    })?;
    if faults.count > 0 {
        progress.warn(&format!(
            "the bot failed in {} of {} games; first {}",
            faults.count,
            faults.games,
            faults.first.trim_end()
        ));
    }
    if !journal.steps.is_empty() && journal.steps.iter().all(|step| step.lead == 0.0) {
        let variable = tuner.parameters[0].variable();
        progress.warn(&format!(
            "no values did better than any others; does the bot read {variable}?"
        ));
    }
    Ok(spsa)
}
