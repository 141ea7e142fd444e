//! The ways in which a bot fails a turn.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The kind of a failed turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum FaultKind {
    /// The rules refuse the answer, or it is not UTF-8.
    Illegal,
    /// No answer came in time.
    Late,
    /// The bot exited, closed a pipe or could not be started.
    Crash,
    /// It wrote far more than any game needs.
    Flood,
    /// It answered without reading its input.
    Deaf,
    /// An outside referee gave it a negative score, and does not say why.
    #[serde(other)]
    Failed,
}

impl fmt::Display for FaultKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.serialize(f)
    }
}

/// A failed turn.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    /// Its kind.
    pub kind: FaultKind,
    /// What happened, in words.
    pub detail: String,
}

impl Fault {
    /// A fault of that kind.
    pub fn new(kind: FaultKind, detail: impl Into<String>) -> Self {
        Self {
            kind,
            detail: detail.into(),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.kind, self.detail)
    }
}
