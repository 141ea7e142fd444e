//! `status`.

use std::io::{self, Write};
use std::thread;
use std::time::Duration;

use anyhow::Result;
use clap::value_parser;

use super::options::{Access, NamedGame};
use crate::api::ranking::{self, Boss, Progress};
use crate::project::{Workspace, ledger};
use crate::text::duration;

const EXAMPLES: &str = "\
Examples:
  cgkit-site status pods --watch
  cgkit-site status --contest fall-challenge-2026";

/// Show your league, your rank and how far the ranking games are
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Show each change until the ranking games are over
    #[arg(long)]
    watch: bool,
    /// The time between two looks
    #[arg(long, value_name = "SECONDS", default_value_t = 10, requires = "watch", value_parser = value_parser!(u64).range(1..=3600))]
    interval: u64,
    #[command(flatten)]
    game: NamedGame,
}

impl Args {
    pub fn run(self, access: &Access) -> Result<()> {
        let workspace = Workspace::find()?;
        let listing = self.game.choose(&workspace)?.listing;
        let client = access.client()?;
        let mut before = Vec::new();
        loop {
            let progress = ranking::progress(&client, &listing)?;
            let lines = describe(&progress, &workspace);
            for line in lines.iter().filter(|line| !before.contains(*line)) {
                writeln!(io::stdout(), "{line}")?;
            }
            if !(self.watch && progress.in_progress) {
                return Ok(());
            }
            before = lines;
            thread::sleep(Duration::from_secs(self.interval));
        }
    }
}

/// The submission, its standing, and what the next league takes.
pub fn describe(progress: &Progress, workspace: &Workspace) -> Vec<String> {
    let submission = match progress.submission_id {
        None => "no submission yet".to_owned(),
        Some(id) => match (ledger::source_of(workspace, id), &progress.language) {
            (Some(source), _) => format!("submission {id}: {source}"),
            (None, Some(language)) => format!("submission {id}, in {language}"),
            (None, None) => format!("submission {id}"),
        },
    };
    let lines = [submission, standing(progress), promotion(progress)];
    lines.into_iter().filter(|line| !line.is_empty()).collect()
}

fn standing(progress: &Progress) -> String {
    let rank = |rank: Option<u64>, total: Option<u64>| {
        let of = total.map_or(String::new(), |total| format!(" of {total}"));
        rank.map(|rank| format!("rank {rank}{of}"))
    };
    let criteria = progress.criteria.as_ref().zip(progress.criteria_score);
    let played = match (progress.in_progress, progress.percentage) {
        (true, Some(share)) => Some(format!("{share:.0}% of its games played")),
        (true, None) => Some("its games are being played".to_owned()),
        (false, _) => progress
            .submission_id
            .map(|_| "all its games played".to_owned()),
    };
    listed([
        progress
            .league
            .as_ref()
            .map(|league| format!("{league} league")),
        rank(progress.league_rank, progress.league_total),
        rank(progress.rank, progress.total).map(|rank| rank + " overall"),
        progress.score.map(|score| format!("score {score:.2}")),
        criteria.map(|(criteria, score)| format!("{criteria} {score}")),
        played,
    ])
}

fn promotion(progress: &Progress) -> String {
    let boss = |Boss { name, rank, score }: &Boss| {
        listed([
            Some(
                name.as_ref()
                    .map_or("the boss".to_owned(), |name| format!("the boss is {name}")),
            ),
            rank.map(|rank| format!("rank {rank}")),
            score.map(|score| format!("score {score:.2}")),
        ])
    };
    let next = match (
        progress.eligible_for_promotion,
        progress.next_promotion_in_seconds,
    ) {
        (true, Some(seconds)) => Some(format!(
            "you are promoted in {}",
            duration(seconds.max(0).unsigned_abs())
        )),
        (true, None) => Some("you are to be promoted".to_owned()),
        (false, _) => (progress.boss_battle_wins_required)
            .map(|wins| format!("promotion takes {wins} wins against it")),
    };
    let opening = progress
        .next_league_opens_at
        .as_ref()
        .map(|date| format!("the next league opens at {date}"));
    listed([progress.league_boss.as_ref().map(boss), next, opening])
}

fn listed(parts: impl IntoIterator<Item = Option<String>>) -> String {
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
