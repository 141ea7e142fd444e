//! What went wrong while reading a turn.

use std::fmt;

/// Why a turn could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum InputError {
    /// The input ended between two turns, as it does after every game.
    Ended,
    /// A turn is malformed or cut off.
    Malformed {
        /// The turn, counted from 1.
        turn: usize,
        /// The line within that turn, counted from 1.
        line: usize,
        /// What the caller asked for.
        expected: String,
        /// What stood there instead.
        found: String,
    },
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Ended => f.write_str("the input has ended"),
            Self::Malformed {
                turn,
                line,
                expected,
                found,
            } => write!(
                f,
                "turn {turn}, line {line}: expected {expected}, found {found}"
            ),
        }
    }
}

impl std::error::Error for InputError {}
