//! `--watch`: bundling again when anything that the last run read or looked for changes.
//!
//! It polls. The files are few, and a path is followed the same through an editor's rename, a
//! deleted folder, or a network or WSL drive that sends no events.

use std::path::PathBuf;
use std::thread::sleep;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::output::HeldOpen;
use crate::sources::{Sources, Stamp, stamp};

const POLL: Duration = Duration::from_millis(100);
/// A save may be several steps, or several files; it is over once nothing changes for this long.
const SETTLE: Duration = Duration::from_millis(50);

/// Calls `run` after every change, and reports its errors.
pub fn watch(run: &mut dyn FnMut(&mut Sources) -> Result<()>) -> Result<()> {
    let mut followed: Vec<(PathBuf, Stamp)> = Vec::new();
    loop {
        let mut sources = Sources::default();
        if let Err(error) = run(&mut sources) {
            eprintln!("error: {error:#}");
            // Waiting for a change would leave the old bundle there.
            if error.is::<HeldOpen>() {
                continue;
            }
            // A failed run stops early, and the cure may lie in a file it did not get to.
            followed
                .iter_mut()
                .for_each(|(path, seen)| *seen = stamp(path));
            followed.extend(sources.followed);
        } else {
            followed = sources.followed;
        }
        followed.sort();
        followed.dedup();
        ensure!(!followed.is_empty(), "there is nothing to watch");
        eprintln!("watching for changes; Ctrl-C stops");
        while followed.iter().all(|(path, seen)| stamp(path) == *seen) {
            sleep(POLL);
        }
        let stamps = || {
            followed
                .iter()
                .map(|(path, _)| stamp(path))
                .collect::<Vec<Stamp>>()
        };
        let mut before = Vec::new();
        while before != stamps() {
            before = stamps();
            sleep(SETTLE);
        }
    }
}
