//! The answers that the protocol allows.

use crate::grid::Compass;
use std::fmt;

/// One turn's answer. The number is the index of the unit that acts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Step the first way, then build the second way from there.
    Move(u8, Compass, Compass),
    /// Push the enemy that stands the first way one cell the second way.
    Push(u8, Compass, Compass),
    /// Go out, keeping the points.
    Resign,
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Move(unit, step, build) => write!(f, "MOVE&BUILD {unit} {step} {build}"),
            Self::Push(unit, enemy, push) => write!(f, "PUSH&BUILD {unit} {enemy} {push}"),
            Self::Resign => f.write_str("ACCEPT-DEFEAT"),
        }
    }
}
