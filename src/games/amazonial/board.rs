//! Cells and their heights.

use crate::grid::{Bitboard, Board64, Compass, KingMap, Pos};

/// The side of the largest map. A smaller one is padded with holes.
pub const SIDE: usize = 7;
/// The height that scores.
pub const SUMMIT: usize = 3;

/// A set of cells.
pub type Cells = Board64<SIDE, SIDE>;

/// A cell, as the number of its bit in [`Cells`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell(u8);

/// The bits of a set of cells. Taking a cell's number modulo this spares a bounds check.
const BITS: usize = u64::BITS as usize;
const ROW: i8 = SIDE as i8;

/// What a step towards each of `Compass::ALL` adds to a cell's number.
const STEPS: [i8; 8] = [-ROW, 1 - ROW, 1, ROW + 1, ROW, ROW - 1, -1, -ROW - 1];
const LONGEST_STEP: i8 = ROW + 1;

/// The reverse of `STEPS`, indexed by the step plus `LONGEST_STEP`.
static DIRECTIONS: [Compass; 2 * LONGEST_STEP as usize + 1] = {
    let mut table = [Compass::N; 2 * LONGEST_STEP as usize + 1];
    let mut index = 0;
    while index < STEPS.len() {
        table[(STEPS[index] + LONGEST_STEP) as usize] = Compass::ALL[index];
        index += 1;
    }
    table
};

/// The neighbours of each cell.
static AROUND: [Cells; BITS] = {
    let mut table = [Cells::EMPTY; BITS];
    let mut cell = 0;
    while cell < SIDE * SIDE {
        let own = Cells::from_bits(1 << cell);
        table[cell] = Cells::from_bits(grown(own).bits() ^ own.bits());
        cell += 1;
    }
    table
};

/// `cells` and all that touch them.
#[inline(always)]
pub const fn grown(cells: Cells) -> Cells {
    const LEFT_EDGE: u64 = Cells::column(0).bits();
    const RIGHT_EDGE: u64 = Cells::column(SIDE - 1).bits();
    let to_the_left = (cells.bits() & !LEFT_EDGE) >> 1;
    let to_the_right = (cells.bits() & !RIGHT_EDGE) << 1;
    let widened = cells.bits() | to_the_left | to_the_right;
    Cells::from_bits(widened | (widened >> SIDE) | (widened << SIDE))
}

impl Cell {
    /// The place of the second unit at the levels with only one. It is in no set and touches nothing.
    pub const NOWHERE: Self = Self(BITS as u8 - 1);

    /// The cell at `pos`, which must be on the board.
    pub fn at(pos: Pos) -> Self {
        Self((pos.x + pos.y * SIDE) as u8)
    }

    /// The cells of a set.
    #[inline(always)]
    pub fn each(cells: Cells) -> impl Iterator<Item = Self> {
        let mut bits = cells.bits();
        std::iter::from_fn(move || {
            let cell = (bits != 0).then_some(Self(bits.trailing_zeros() as u8))?;
            bits &= bits - 1;
            Some(cell)
        })
    }

    /// The number of its bit.
    #[inline(always)]
    pub fn number(self) -> u8 {
        self.0
    }

    /// The set of just this cell.
    #[inline(always)]
    pub fn as_set(self) -> Cells {
        Cells::from_bits(1 << self.0)
    }

    /// The cells a king's step away.
    #[inline(always)]
    pub fn around(self) -> Cells {
        AROUND[self.0 as usize % BITS]
    }

    /// The neighbour towards `dir`, which must be on the board.
    #[inline(always)]
    pub fn towards(self, dir: Compass) -> Self {
        Self(self.0.wrapping_add_signed(STEPS[dir as usize]) % BITS as u8)
    }

    /// The way to a `neighbour`.
    #[inline(always)]
    pub fn way_to(self, neighbour: Self) -> Compass {
        DIRECTIONS[(neighbour.0 + LONGEST_STEP as u8 - self.0) as usize]
    }
}

/// The heights. A hole counts as height 4, since neither can be entered or built on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terrain {
    /// Entry `i` holds the cells of height `i + 1` or more.
    pub at_least: [Cells; 4],
}

impl Terrain {
    /// The cells that can be entered and built on.
    #[inline(always)]
    pub fn open(&self) -> Cells {
        !self.at_least[SUMMIT]
    }

    /// The cells of each height up to the summit.
    #[inline(always)]
    pub fn levels(&self) -> [Cells; 4] {
        let [one, two, three, four] = self.at_least;
        [!one, one ^ two, two ^ three, three ^ four]
    }

    /// The height of an open cell.
    #[inline(always)]
    pub fn height(&self, cell: Cell) -> usize {
        let [one, two, three, _] = self.at_least;
        let holds_it = |layer: Cells| (layer.bits() >> cell.0) as usize & 1;
        holds_it(one) + holds_it(two) + holds_it(three)
    }

    /// The neighbours that are low enough for a unit on `cell`.
    #[inline(always)]
    pub fn steps_from(&self, cell: Cell) -> Cells {
        let too_high = self.at_least[(self.height(cell) + 1).min(SUMMIT)];
        cell.around() & !too_high
    }

    /// Builds on an open cell.
    #[inline(always)]
    pub fn raise(&mut self, cell: Cell) {
        let layer = &mut self.at_least[self.height(cell)];
        *layer = *layer | cell.as_set();
    }

    /// The cells whose height is another in `other`.
    pub fn changes(&self, other: &Self) -> Cells {
        let layers = self.at_least.into_iter().zip(other.at_least);
        layers.fold(Cells::EMPTY, |changed, (before, after)| {
            changed | (before ^ after)
        })
    }

    /// How many more builds there is room for.
    #[inline(always)]
    pub fn room(&self) -> u32 {
        self.at_least.iter().map(|&cells| (!cells).count()).sum()
    }

    /// The steps that can be taken while `units` stay where they are.
    #[inline(always)]
    pub fn map(&self, units: Cells) -> KingMap<Cells> {
        KingMap::from_heights(self.open() & !units, &self.at_least[..SUMMIT])
    }
}
