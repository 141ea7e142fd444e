//! The answers that the protocol allows.

pub use super::board::Slot;
use crate::grid::Dir;
use std::fmt;

/// One turn's answer. There is no pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Move the pawn one cell.
    Step(Dir),
    /// Place a wall.
    Build(Slot),
}

impl Action {
    /// Whether it places a wall.
    pub fn is_wall(self) -> bool {
        matches!(self, Self::Build(_))
    }
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Step(dir) => dir.fmt(f),
            Self::Build(slot) => slot.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::{Orientation, Pos, Wall, WallSet};

    #[test]
    fn only_walls_within_the_board_can_be_built() {
        let answer = |x, y, orientation| {
            Slot::new(Wall {
                pos: Pos::new(x, y),
                orientation,
            })
            .map(|slot| Action::Build(slot).to_string())
        };
        assert_eq!(answer(7, 8, Orientation::Horizontal).unwrap(), "7 8 H");
        assert_eq!(answer(1, 0, Orientation::Vertical).unwrap(), "1 0 V");
        assert_eq!(answer(8, 1, Orientation::Horizontal), None);
        assert_eq!(answer(0, 3, Orientation::Vertical), None);
        assert_eq!(Slot::each(WallSet::all()).count(), 128);
    }
}
