//! For the example bots' tests: the games in their `replays` folders, which were played under
//! the official referees.

use cgkit::io::Reader;
use cgkit_arena::{files_under, Recording, Turn};
use std::path::Path;

pub fn games(bot: &str) -> Vec<Recording> {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    let files = files_under(&[examples.join(bot).join("replays")]).unwrap();
    files
        .iter()
        .flat_map(|file| Recording::load_all(file).unwrap())
        .collect()
}

pub fn input(turn: &Turn) -> Reader<&[u8]> {
    Reader::new(turn.input.as_bytes())
}

/// The words of a turn's answer.
pub fn answer(turn: &Turn) -> Vec<&str> {
    turn.output.as_ref().unwrap().split_whitespace().collect()
}
