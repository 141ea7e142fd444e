//! `submit`.

use std::io::{self, IsTerminal, Write};

use anyhow::{Result, ensure};
use cgkit_arena::tooling::{shown, tell, wrong_call};

use super::options::{Access, GameOfBot};
use super::status;
use crate::api::{Client, Listing, Problem, Trouble, ranking};
use crate::project::ledger::{self, Note, Source};
use crate::project::{Bundle, BundleArgs, Workspace};

const EXAMPLES: &str = "\
Examples:
  cgkit-site submit pods
  cgkit-site submit xmas-rush --puzzle xmas-rush --yes

The code in your IDE stays as it is. A submission is never sent twice, whatever the error.";

/// Bundle and check a bot, and put it in the place of your ranked one
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Do not ask first
    #[arg(short, long)]
    yes: bool,
    #[command(flatten)]
    bundle: BundleArgs,
    #[command(flatten)]
    game: GameOfBot,
}

impl Args {
    pub fn run(self, access: &Access) -> Result<()> {
        let workspace = Workspace::find()?;
        let listing = self.game.choose(&workspace, &self.bundle.bot)?.listing;
        let client = access.client()?;
        let bundle = Bundle::make(&workspace, &self.bundle)?;
        let source = Source::now(&workspace, &self.bundle.bot);

        let ranked = ranked_bot(&client, &listing, &workspace)?;
        eprintln!("In {listing}:\n  now: {}", ranked.join("\n       "));
        eprintln!(
            "  new: {source}, {} characters",
            bundle.code.chars().count()
        );
        if !self.yes {
            confirm()?;
        }

        let submission_id = ranking::submit(&client, &listing, &bundle.code)?;
        let note = Note {
            submission_id,
            game: listing.id().to_owned(),
            source,
        };
        // From here on nothing may look like a failure, which would invite a second submission.
        let noted = ledger::append(&workspace, &note);
        let _ = writeln!(io::stdout(), "submission {submission_id}: {}", note.source);
        match noted {
            Ok(path) => eprintln!(
                "noted in {}; `cargo site status --watch` follows its ranking",
                shown(&path)
            ),
            Err(error) => tell::warning(error),
        }
        Ok(())
    }
}

/// What would be replaced. A hidden leaderboard, or a fault in it, is no reason not to submit.
fn ranked_bot(client: &Client, listing: &Listing, workspace: &Workspace) -> Result<Vec<String>> {
    match ranking::progress(client, listing) {
        Ok(progress) => Ok(status::describe(&progress, workspace)),
        Err(error) if bars_submitting(&error) => Err(error.context("nothing was submitted")),
        Err(error) => {
            tell::warning(error);
            Ok(vec!["your ranked bot, if you have one".to_owned()])
        }
    }
}

fn bars_submitting(error: &anyhow::Error) -> bool {
    match error.downcast_ref::<Problem>() {
        Some(Problem {
            status: 404, code, ..
        }) => code.is_some(),
        Some(Problem { status, .. }) => matches!(status, 401 | 409 | 429),
        None => error.downcast_ref().is_some_and(Trouble::is_of_connection),
    }
}

fn confirm() -> Result<()> {
    if !io::stdin().is_terminal() {
        let message = "there is no terminal to ask in, so nothing was submitted; pass --yes";
        return Err(wrong_call(message));
    }
    eprint!("Submit it? [y/N] ");
    let mut answer = String::new();
    io::stdin().read_line(&mut answer)?;
    ensure!(
        matches!(answer.trim().to_lowercase().as_str(), "y" | "yes"),
        "nothing was submitted"
    );
    Ok(())
}
