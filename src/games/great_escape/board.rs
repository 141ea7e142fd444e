//! The walls on the board, and the places left for more.

use super::action::Slot;
use crate::grid::{BitMap, Bitboard, Board128, Dir, WallSet};

/// The number of rows, and of columns.
pub const SIDE: usize = 9;

/// A set of board cells.
pub type Cells = Board128<SIDE, SIDE>;

/// The board without its pawns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Board {
    /// The steps that pawns can take.
    pub map: BitMap<Cells>,
    /// The walls that would neither overlap nor cross a placed one.
    pub free: WallSet<Cells>,
}

impl Board {
    /// The board at the start.
    pub fn empty() -> Self {
        Self {
            map: BitMap::open(),
            free: WallSet::all(),
        }
    }

    /// Places a wall, which must be [`free`](Self::free).
    pub fn build(&mut self, slot: Slot) {
        let WallSet {
            horizontal,
            vertical,
        } = slot.as_set();
        let overlapping = WallSet {
            horizontal: horizontal | horizontal.shift(Dir::Left) | horizontal.shift(Dir::Right),
            vertical: vertical | vertical.shift(Dir::Up) | vertical.shift(Dir::Down),
        };
        self.free = without(without(self.free, overlapping), crossing(slot.as_set()));
        self.map = self.map.with_wall(slot.wall());
    }

    /// The steps that no wall can ever block.
    pub fn safe_map(&self) -> BitMap<Cells> {
        let (
            mut map,
            WallSet {
                horizontal,
                vertical,
            },
        ) = (self.map, self.free);
        map.close(horizontal | horizontal.shift(Dir::Right), Dir::Up);
        map.close(vertical | vertical.shift(Dir::Down), Dir::Left);
        map
    }
}

/// The walls that cross one of `walls` in the middle.
pub fn crossing(walls: WallSet<Cells>) -> WallSet<Cells> {
    WallSet {
        horizontal: walls.vertical.shift(Dir::Down).shift(Dir::Left),
        vertical: walls.horizontal.shift(Dir::Up).shift(Dir::Right),
    }
}

/// `walls` less `others`.
pub fn without(walls: WallSet<Cells>, others: WallSet<Cells>) -> WallSet<Cells> {
    walls.intersection(WallSet {
        horizontal: !others.horizontal,
        vertical: !others.vertical,
    })
}
