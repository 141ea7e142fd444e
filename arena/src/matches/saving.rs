//! Keeping a match's games as recordings.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::Result;

use crate::play::Played;
use crate::system::files;

/// A bot that searches by the clock may never repeat a fault, so this many games with one are
/// saved even when nobody asked.
const UNASKED_SAVES: usize = 20;

/// Which games are saved.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Keep {
    All,
    Losses,
    Faults,
}

pub struct Saving {
    folder: PathBuf,
    /// `None` where the user did not ask for recordings.
    keep: Option<Keep>,
    saved: AtomicUsize,
}

impl Saving {
    pub fn asked(folder: PathBuf, keep: Keep) -> Self {
        Self {
            folder,
            keep: Some(keep),
            saved: AtomicUsize::new(0),
        }
    }

    pub fn unasked(folder: PathBuf) -> Self {
        Self {
            folder,
            keep: None,
            saved: AtomicUsize::new(0),
        }
    }

    pub fn is_asked(&self) -> bool {
        self.keep.is_some()
    }

    /// Saves a game if it is to be kept, and tells where. `lost` is about the first bot.
    pub fn save(&self, name: &str, played: &Played, lost: bool) -> Result<Option<String>> {
        let faulty = played.faults.iter().any(Option::is_some);
        let write = || -> Result<String> {
            let path = self.folder.join(format!("{name}.jsonl"));
            let path = files::write_numbered(&path, &played.recording.to_bytes())?;
            Ok(path.display().to_string())
        };
        match self.keep {
            Some(keep) if faulty || keep == Keep::All || (keep == Keep::Losses && lost) => {
                write().map(Some)
            }
            // Nobody asked, so a folder that cannot be written does not stop the match.
            None if faulty && !played.recording.turns.is_empty() => {
                let has_room = self.saved.fetch_add(1, Ordering::Relaxed) < UNASKED_SAVES;
                Ok(has_room.then(write).and_then(Result::ok))
            }
            _ => Ok(None),
        }
    }
}
