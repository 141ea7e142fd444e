//! Telling a bot the recorded answer of each turn, so that it can stay on the recorded game.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::PathBuf;

use tempfile::TempDir;

/// Names a file that holds the current turn's recorded answer, and is missing if there is none.
const VARIABLE: &str = "CGKIT_RECORDED";
/// What a bot writes to stderr to say that it takes those answers for its own.
const FOLLOWING: &str = "cgkit:following";

pub struct Prompter(TempDir);

impl Prompter {
    pub fn new() -> io::Result<Self> {
        TempDir::with_prefix("cgkit-replay-").map(Self)
    }

    fn file(&self) -> PathBuf {
        self.0.path().join("answer.txt")
    }

    /// For the bot's environment.
    pub fn variable(&self) -> (String, String) {
        (VARIABLE.to_owned(), self.file().display().to_string())
    }

    /// Call it before the turn's input is sent.
    pub fn tell(&self, answer: Option<&str>) -> io::Result<()> {
        match answer {
            Some(answer) => fs::write(self.file(), answer),
            None => match fs::remove_file(self.file()) {
                Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
                removed => removed,
            },
        }
    }
}

/// Whether a turn's stderr has the bot's word that it follows. The word is taken out.
pub fn take_following(stderr: &mut String) -> bool {
    let follows = stderr.contains(FOLLOWING);
    if follows {
        for end in ["\r\n", "\n"] {
            *stderr = stderr.replace(&format!("{FOLLOWING}{end}"), "");
        }
    }
    follows
}
