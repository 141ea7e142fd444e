//! The units of work of `replay`.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, ensure};

use crate::recording::{Recording, name_in_file};
use crate::review::import;
use crate::review::replay::turns_to_feed;
use crate::system::exit::wrong_call;
use crate::system::tell;

/// One seat of one recording.
pub struct Seat {
    pub file: PathBuf,
    /// The file's, with the recording's number if it holds several.
    pub name: String,
    pub recording: Arc<Recording>,
    pub seat: usize,
}

/// What `--seat` and `--turn` choose.
pub struct Selection {
    pub seat: Option<usize>,
    pub turns: RangeInclusive<u64>,
}

impl Selection {
    /// The seats of a file that have a selected turn.
    pub fn seats_in(&self, file: &Path) -> Result<Vec<Seat>> {
        let loaded = import::load(file)?;
        loaded.notes.iter().for_each(tell::note);
        let count = loaded.recordings.len();
        let mut seats = Vec::new();
        for (index, recording) in loaded.recordings.into_iter().map(Arc::new).enumerate() {
            let name = name_in_file(file, index, count);
            ensure!(
                !recording.turns.is_empty(),
                "{name}: the recording holds no turn"
            );
            let has_input = recording.turns.iter().any(|turn| !turn.input.is_empty());
            ensure!(
                has_input || recording.header.gaps.is_empty(),
                "{name}: the recording holds answers and no input, so it can only be viewed"
            );
            for seat in recording.seats() {
                if self.seat.is_none_or(|wanted| wanted == seat)
                    && !turns_to_feed(&recording, seat, &self.turns).is_empty()
                {
                    seats.push(Seat {
                        file: file.to_owned(),
                        name: name.clone(),
                        recording: recording.clone(),
                        seat,
                    });
                }
            }
        }
        Ok(seats)
    }

    /// For an `option` that takes no more than one.
    pub fn only_seat(&self, files: &[PathBuf], option: &str) -> Result<Seat> {
        let [file] = files else {
            return Err(wrong_call(format!("{option} takes one recording")));
        };
        let mut seats = self.seats_in(file)?;
        if seats.len() > 1 {
            return Err(wrong_call(format!(
                "{option} takes one seat of one recording; choose it with --seat"
            )));
        }
        seats.pop().ok_or_else(|| Self::nothing_in(files))
    }

    /// The error for files in which no turn is selected.
    pub fn nothing_in(files: &[PathBuf]) -> anyhow::Error {
        let mut message = "no recorded turn matches --seat and --turn".to_owned();
        if let [file] = files
            && let Ok(loaded) = import::load(file)
            && let [recording] = &loaded.recordings[..]
        {
            for seat in recording.seats() {
                let labels = || recording.turns_of(seat).map(|turn| turn.turn);
                let (first, last) = (labels().min().unwrap_or(0), labels().max().unwrap_or(0));
                message += &format!("; seat {seat} has turns from {first} to {last}");
            }
        }
        wrong_call(message)
    }
}
