//! The rule for cells that two sides reach together.

/// Who gets a cell that several sides reach in the same number of steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ties {
    /// Nobody, and each of those sides spreads on from it.
    Neutral,
    /// The one listed first, so list the sides in the order in which they will move.
    EarlierMover,
}
