//! `losses`.

use std::io::{self, Write};

use anyhow::{Result, ensure};
use cgkit_arena::tooling::{shown, tell};
use clap::value_parser;

use super::options::{Access, NamedGame};
use super::saving::{SaveArgs, Saver};
use crate::api::battles::{self, Battle, MOST_SEARCHED};
use crate::api::{Log, Problem, Trouble};
use crate::project::Workspace;

const EXAMPLES: &str = "\
Examples:
  cgkit-site losses pods
  cgkit-site losses --puzzle xmas-rush --count 3 -o lost/

A game counts as lost unless you came first. One that is saved with its inputs is not fetched again.";

/// Save the latest lost ranking games as recordings
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// How many, at most 50
    #[arg(short = 'n', long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u8).range(1..=50))]
    count: u8,
    /// Those of an earlier submission [default: the current one]
    #[arg(long, value_name = "ID")]
    submission: Option<u64>,
    #[command(flatten)]
    save: SaveArgs,
    #[command(flatten)]
    game: NamedGame,
}

impl Args {
    pub fn run(self, access: &Access) -> Result<()> {
        let workspace = Workspace::find()?;
        let game = self.game.choose(&workspace)?;
        let client = access.client()?;
        let lost = battles::newest(
            &client,
            &game.listing,
            self.submission,
            self.count.into(),
            Battle::is_lost,
        )?;
        if lost.is_empty() {
            eprintln!("the submission has no lost game among its last {MOST_SEARCHED}");
        }

        let mut saver = Saver::new(self.save, &workspace, &game);
        let mut missed = 0;
        for &Battle { game_id, .. } in &lost {
            if saver.holds(game_id) {
                writeln!(
                    io::stdout(),
                    "{}: saved before",
                    shown(&saver.path(game_id))
                )?;
                continue;
            }
            match Log::fetch(&client, game_id).and_then(|log| saver.save(game_id, &log)) {
                Ok(()) => {}
                Err(error) if would_recur(&error) => return Err(error),
                Err(error) => {
                    tell::error(error);
                    missed += 1;
                }
            }
        }
        if saver.lacks_inputs {
            tell::note(format!(
                "for the inputs, give [games.{}] a referee in cgkit.toml and run this again, \
                 or run `cargo site play BOT --repeat GAME_ID`",
                game.name
            ));
        }
        ensure!(
            missed == 0,
            "{missed} of {} games could not be saved",
            lost.len()
        );
        Ok(())
    }
}

/// Whether the next game would fare no better.
fn would_recur(error: &anyhow::Error) -> bool {
    match (
        error.downcast_ref::<Problem>(),
        error.downcast_ref::<Trouble>(),
    ) {
        (Some(problem), _) => matches!(problem.status, 401 | 429 | 500..),
        (_, Some(trouble)) => trouble.is_of_connection(),
        _ => error.is::<io::Error>(),
    }
}
