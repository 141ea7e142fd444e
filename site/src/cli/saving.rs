//! Saving games, for `play` and `losses`.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use cgkit_arena::Recording;
use cgkit_arena::tooling::{shown, slug, tell, write_file};

use crate::api::Log;
use crate::project::{SiteGame, Workspace};
use crate::review::{self, Made};

#[derive(clap::Args)]
pub struct SaveArgs {
    /// The folder for the recordings [default: recordings/GAME]
    #[arg(short, long, visible_alias = "save", value_name = "DIR")]
    output: Option<PathBuf>,
}

pub struct Saver<'a> {
    workspace: &'a Workspace,
    game: &'a SiteGame,
    folder: PathBuf,
    /// The mark of an echo that is not the kit's.
    pub prefix: Option<String>,
    /// Most notes would be the same for every game.
    told: HashSet<String>,
    /// Whether a game was saved with its answers alone.
    pub lacks_inputs: bool,
}

impl<'a> Saver<'a> {
    pub fn new(args: SaveArgs, workspace: &'a Workspace, game: &'a SiteGame) -> Self {
        let default = || workspace.root.join("recordings").join(slug(&game.name));
        let folder = args.output.unwrap_or_else(default);
        Self {
            workspace,
            game,
            folder,
            prefix: None,
            told: HashSet::new(),
            lacks_inputs: false,
        }
    }

    /// Of all that the site says, only the game's number goes into a file's name.
    pub fn path(&self, id: u64) -> PathBuf {
        self.folder.join(format!("{id}.jsonl"))
    }

    /// Whether there is a file that is not to be replaced. One of answers alone gives way, as a referee may be known now.
    pub fn holds(&self, id: u64) -> bool {
        let path = self.path(id);
        let is_bare = |old: Recording| old.turns.iter().all(|turn| turn.input.is_empty());
        path.exists() && !Recording::load(&path).is_ok_and(is_bare)
    }

    /// Saves the game, and prints its result and its file.
    pub fn save(&mut self, id: u64, log: &Log) -> Result<()> {
        let Made {
            recording,
            notes,
            has_inputs,
        } = review::record(
            id,
            log,
            self.game,
            &self.workspace.settings,
            self.prefix.as_deref(),
        )?;
        let path = self.path(id);
        if !self.holds(id) {
            write_file(&path, true, &recording.to_bytes())?;
        }
        let seed = recording
            .header
            .seed
            .map_or(String::new(), |seed| format!(" (seed {seed})"));
        writeln!(
            io::stdout(),
            "{}: {}{seed}",
            shown(&path),
            review::result(log)
        )?;
        for note in notes {
            if self.told.insert(note.clone()) {
                tell::note(note);
            }
        }
        if let Some(why) = review::missed_answer(log) {
            tell::warning(format!("in game {id}: {why}"));
        }
        self.lacks_inputs |= !has_inputs;
        Ok(())
    }
}
