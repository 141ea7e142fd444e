//! `submissions.jsonl`: which commit each submission was made from.

use std::fmt;
use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use cgkit_arena::tooling::{read_any_encoding, shown};
use serde::{Deserialize, Serialize};

use super::workspace::Workspace;
use crate::text::Text;

const FILE_NAME: &str = "submissions.jsonl";

#[derive(Deserialize, Serialize)]
pub struct Note {
    pub submission_id: u64,
    /// The puzzle's or the contest's id.
    pub game: String,
    #[serde(flatten)]
    pub source: Source,
}

/// What a bundle was made from.
#[derive(Deserialize, Serialize)]
pub struct Source {
    bot: String,
    /// `None` outside a git repository, and before its first commit.
    commit: Option<String>,
    uncommitted_changes: bool,
}

impl Source {
    pub fn now(workspace: &Workspace, bot: &str) -> Self {
        let git = |arguments: &[&str]| {
            let mut git = Command::new("git");
            git.current_dir(&workspace.root)
                .args(arguments)
                .stdin(Stdio::null());
            let output = git.output().ok().filter(|output| output.status.success())?;
            Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
        };
        // What the tools write is no part of a bot.
        let own = format!(":!{FILE_NAME}");
        let changes = git(&[
            "status",
            "--porcelain",
            "--",
            ".",
            &own,
            ":!dist",
            ":!recordings",
        ]);
        Self {
            bot: bot.to_owned(),
            commit: git(&["rev-parse", "--verify", "--quiet", "HEAD"]),
            uncommitted_changes: changes.is_none_or(|changes| !changes.is_empty()),
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let words = match (&self.commit, self.uncommitted_changes) {
            (None, _) => format!("{}, in no git commit", self.bot),
            (Some(commit), false) => format!("{} at commit {commit:.10}", self.bot),
            (Some(commit), true) => format!(
                "{} at commit {commit:.10} with uncommitted changes",
                self.bot
            ),
        };
        Text::new(words).fmt(f)
    }
}

pub fn append(workspace: &Workspace, note: &Note) -> Result<PathBuf> {
    let path = workspace.root.join(FILE_NAME);
    let line = serde_json::to_string(note)?;
    // An editor may have dropped the last line end.
    let is_open = fs::read(&path).is_ok_and(|old| old.last().is_some_and(|&last| last != b'\n'));
    let text = format!("{}{line}\n", if is_open { "\n" } else { "" });
    let file = File::options().create(true).append(true).open(&path);
    file.and_then(|mut file| file.write_all(text.as_bytes()))
        .with_context(|| format!("cannot add this line to {}: {line}", shown(&path)))?;
    Ok(path)
}

/// What a submission was made from, if it was made here. Other lines, such as a merge's marks, are passed over.
pub fn source_of(workspace: &Workspace, submission_id: u64) -> Option<Source> {
    let (text, _) = read_any_encoding(&workspace.root.join(FILE_NAME)).ok()?;
    let mut notes = text
        .lines()
        .rev()
        .filter_map(|line| serde_json::from_str::<Note>(line).ok());
    notes
        .find(|note| note.submission_id == submission_id)
        .map(|note| note.source)
}
