//! The walls on the board, and the places left for more.

use crate::grid::{BitMap, Bitboard, Board128, Dir, Orientation, Pos, Wall, WallSet};
use std::fmt;

/// The number of rows, and of columns.
pub const SIDE: usize = 9;

/// A set of board cells.
pub type Cells = Board128<SIDE, SIDE>;

/// One of the [`COUNT`](Self::COUNT) places for a wall. It prints as the answer that builds there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    x: u8,
    y: u8,
    vertical: bool,
}

impl Slot {
    /// The number of places.
    pub const COUNT: usize = 2 * (SIDE - 1) * (SIDE - 1);

    /// The place of `wall`, unless it runs along or over the edge of the board.
    pub fn new(wall: Wall) -> Option<Self> {
        let Pos { x, y } = wall.pos;
        let vertical = wall.orientation == Orientation::Vertical;
        let (along, across) = if vertical { (y, x) } else { (x, y) };
        let fits = along < SIDE - 1 && (1..SIDE).contains(&across);
        fits.then_some(Self {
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
        let first_cell = Cells::cell(self.wall().pos);
        let mut set = WallSet::EMPTY;
        if self.vertical {
            set.vertical = first_cell;
        } else {
            set.horizontal = first_cell;
        }
        set
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let letter = if self.vertical { 'V' } else { 'H' };
        write!(f, "{} {} {letter}", self.x, self.y)
    }
}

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
        let WallSet {
            horizontal,
            vertical,
        } = self.free;
        let mut map = self.map;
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

/// The walls along a side of one of `cells`.
pub fn beside(cells: Cells) -> WallSet<Cells> {
    let tops = cells | cells.shift(Dir::Down);
    let lefts = cells | cells.shift(Dir::Right);
    WallSet {
        horizontal: tops | tops.shift(Dir::Left),
        vertical: lefts | lefts.shift(Dir::Up),
    }
}

/// The walls that meet a placed one.
#[inline(always)]
pub fn touching(board: &Board) -> WallSet<Cells> {
    let tops = !(board.map.exits(Dir::Up) | Cells::row(0));
    let lefts = !(board.map.exits(Dir::Left) | Cells::column(0));
    // A corner is marked on the cell to its lower right.
    let corners = tops | tops.shift(Dir::Right) | lefts | lefts.shift(Dir::Down);
    let through = |back| corners | corners.shift(back) | corners.shift(back).shift(back);
    WallSet {
        horizontal: through(Dir::Left),
        vertical: through(Dir::Up),
    }
}

/// The walls that would separate the neighbours `one` and `other`.
#[inline(always)]
pub fn between(one: Cells, other: Cells) -> WallSet<Cells> {
    let both = one | other;
    let top = both & both.shift(Dir::Down);
    let left = both & both.shift(Dir::Right);
    WallSet {
        horizontal: top | top.shift(Dir::Left),
        vertical: left | left.shift(Dir::Up),
    }
}
