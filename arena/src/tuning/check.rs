//! The match that ends a tuning: the tuned values against the original ones.

use std::ops::ControlFlow;

use anyhow::Result;

use super::journal::Journal;
use super::tuner::lead;
use crate::bot::Bot;
use crate::matches::runner::{Event, Match};
use crate::matches::standing::elo_in_words;
use crate::matches::{Fixture, Tally};

/// How far its seeds are from the tuning's, which has fewer steps than this.
const SEED_GAP: i64 = 1_000_000_000;
/// Fewer seeds or cases prove nothing: a fair coin sweeps five too often.
const LEAST_EVIDENCE: f64 = 6.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Gain,
    Unproven,
    Loss,
}

pub struct Check {
    pub tally: Tally,
    /// The sum of the tuned bot's leads, by which a solo game's total is known.
    total_lead: f64,
}

impl Check {
    /// Plays what the journal lacks of it, or until Ctrl-C. `contest` is the tuning's match, and
    /// `subject` names the values and the build. `tell` gets every event but the results.
    pub fn play(
        mut contest: Match,
        tuned: Bot,
        subject: &str,
        journal: &mut Journal,
        jobs: usize,
        tell: &mut dyn FnMut(&Tally, Option<Event>),
    ) -> Result<Self> {
        contest.players[0].bot = tuned;
        let own = contest.conditions.outside_pool();
        contest.conditions.bots[..own].fill("original".to_owned());
        contest.conditions.bots[0] = "tuned".to_owned();
        if contest.cases.is_none() {
            contest.schedule.first_seed = contest.schedule.first_seed.wrapping_add(SEED_GAP);
        }

        let mut check = Self {
            tally: Tally::new(contest.conditions.clone()),
            total_lead: 0.0,
        };
        let mut earlier = std::mem::take(&mut journal.checks);
        earlier.retain(|(it, result)| {
            it == subject && result.conditions.bots == contest.conditions.bots
        });
        for (_, result) in &earlier {
            check.tally.add(result)?;
            check.total_lead += lead(result);
        }
        let is_played = |fixture: &Fixture| {
            earlier.last().is_some_and(|(_, last)| {
                last.seed == fixture.seed && (last.case.is_some() || last.seats == fixture.seats)
            })
        };
        let played = match contest.schedule.fixtures().position(|it| is_played(&it)) {
            Some(last) => last + 1,
            None if earlier.is_empty() => 0,
            // More were played than are asked for now.
            None => return Ok(check),
        };

        contest.run(played, jobs, &mut |event| {
            let Event::Result(result) = event else {
                check.tally.dropped += u64::from(matches!(event, Event::Dropped(_)));
                tell(&check.tally, Some(event));
                return Ok(ControlFlow::Continue(()));
            };
            journal.add_check(subject, &result)?;
            check.tally.add(&result)?;
            check.total_lead += lead(&result);
            tell(&check.tally, None);
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(check)
    }

    /// Such as a bot that cannot do without its variables.
    fn original_is_broken(&self) -> bool {
        let original = &self.tally.bots[1];
        original.faults.values().sum::<u64>() >= original.standing.games
    }

    pub fn verdict(&self) -> Verdict {
        let sample = self.tally.lead();
        match sample.interval() {
            _ if sample.size() < LEAST_EVIDENCE || self.original_is_broken() => Verdict::Unproven,
            Some([low, _]) if low > 0.5 && self.total_lead > 0.0 => Verdict::Gain,
            Some([_, high]) if high < 0.5 && self.total_lead < 0.0 => Verdict::Loss,
            _ => Verdict::Unproven,
        }
    }

    pub fn verdict_in_words(&self) -> String {
        let sample = self.tally.lead();
        let evidence = match self.tally.cases.is_empty() {
            _ if self.original_is_broken() => "the original failed in every game".to_owned(),
            true => format!("{} on fresh seeds", elo_in_words(&sample)),
            false if sample.size() < LEAST_EVIDENCE => "so few cases could be luck".to_owned(),
            false => "by the cases that it was tuned on, played again".to_owned(),
        };
        match self.verdict() {
            Verdict::Gain => format!("The tuned values are better: {evidence}."),
            Verdict::Unproven => format!("No proven gain: {evidence}."),
            Verdict::Loss => format!("No proven gain; the tuned values are worse: {evidence}."),
        }
    }
}
