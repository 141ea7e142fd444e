//! The answers that the protocol allows.

use super::board::{Cells, SIDE};
use crate::grid::{Bitboard, Dir, Orientation, Pos, Wall, WallSet};
use std::fmt;

/// One of the 128 places for a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    x: u8,
    y: u8,
    vertical: bool,
}

impl Slot {
    /// The place of `wall`, unless it runs along or over the edge of the board.
    pub fn new(wall: Wall) -> Option<Self> {
        let Wall {
            pos: Pos { x, y },
            orientation,
        } = wall;
        let vertical = orientation == Orientation::Vertical;
        let (along, across) = if vertical { (y, x) } else { (x, y) };
        (along < SIDE - 1 && (1..SIDE).contains(&across)).then_some(Self {
            x: x as u8,
            y: y as u8,
            vertical,
        })
    }

    /// The places in a set of walls.
    pub fn each(walls: WallSet<Cells>) -> impl Iterator<Item = Self> {
        walls.walls().filter_map(Self::new)
    }

    /// The wall that fills it.
    pub fn wall(self) -> Wall {
        let orientation = if self.vertical {
            Orientation::Vertical
        } else {
            Orientation::Horizontal
        };
        Wall {
            pos: Pos::new(self.x.into(), self.y.into()),
            orientation,
        }
    }

    /// The set of just that wall.
    pub fn as_set(self) -> WallSet<Cells> {
        let first = Cells::cell(self.wall().pos);
        match self.vertical {
            true => WallSet {
                vertical: first,
                ..WallSet::EMPTY
            },
            false => WallSet {
                horizontal: first,
                ..WallSet::EMPTY
            },
        }
    }
}

/// One turn's answer. There is no pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Move the pawn one cell.
    Step(Dir),
    /// Place a wall.
    Build(Slot),
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Step(dir) => dir.fmt(f),
            Self::Build(Slot { x, y, vertical }) => {
                write!(f, "{x} {y} {}", if vertical { 'V' } else { 'H' })
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
