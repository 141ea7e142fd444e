//! Ending the processes that left their bot's group, on Linux.
//!
//! A living bot adopts its own orphans, and the arena adopts those of a dead one. So a child of
//! the arena that is in no living bot's group belongs to a game that is over.

use std::collections::BTreeSet;
use std::fs;
use std::sync::OnceLock;

use rustix::process::{self, Pid, Signal, WaitOptions};

/// Children that the arena had before any bot, such as a shell's `>(tee log)`.
static INHERITED: OnceLock<Vec<Pid>> = OnceLock::new();

pub fn adopt() {
    if process::set_child_subreaper(Some(process::getpid())).is_ok() {
        INHERITED.get_or_init(children);
    }
}

/// Does nothing unless [`adopt`] was called.
pub fn sweep(roots: &BTreeSet<u32>) {
    let Some(inherited) = INHERITED.get() else {
        return;
    };
    let is_root = |pid: Pid| roots.contains(&(pid.as_raw_nonzero().get() as u32));
    let is_stray = |&pid: &Pid| {
        !is_root(pid)
            && !inherited.contains(&pid)
            && !process::getpgid(Some(pid)).is_ok_and(is_root)
    };
    let end = |&pid: &Pid| {
        process::kill_process(pid, Signal::KILL).is_ok()
            && process::waitpid(Some(pid), WaitOptions::empty()).is_ok()
    };
    // Each one that dies hands its own children over.
    while children().into_iter().filter(is_stray).filter(end).count() > 0 {}
}

/// Orphans go to the first thread, so its list is enough.
fn children() -> Vec<Pid> {
    let own = std::process::id().to_string();
    let pid = |text: &str| Pid::from_raw(text.parse().ok()?);
    if let Ok(list) = fs::read_to_string(format!("/proc/self/task/{own}/children")) {
        return list.split_whitespace().filter_map(pid).collect();
    }
    // Not every kernel keeps that list.
    let if_child = |entry: fs::DirEntry| {
        let candidate = pid(entry.file_name().to_str()?)?;
        let stat = fs::read_to_string(entry.path().join("stat")).ok()?;
        let parent = stat.rsplit_once(')')?.1.split_whitespace().nth(1)?;
        (parent == own).then_some(candidate)
    };
    fs::read_dir("/proc")
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(if_child)
        .collect()
}
