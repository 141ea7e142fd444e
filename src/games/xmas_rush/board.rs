//! The 49 tiles on the board and the two in hand, and what a push does to them.

use super::action::Push;
use crate::grid::{BitMap, Board64, Dir, Pos, Tile};

/// The number of rows, and of columns.
pub const SIDE: usize = 7;
const CELLS: usize = SIDE * SIDE;

/// A set of board cells.
pub type Cells = Board64<SIDE, SIDE>;

/// The cells along the edge, from which an elf can wrap around and a tile fall off.
pub const RIM: Cells = Cells::from_bits(
    Cells::row(0).bits() | Cells::row(6).bits() | Cells::column(0).bits() | Cells::column(6).bits(),
);

/// One of the two players, as the bot sees them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seat {
    /// The bot.
    Me,
    /// Its opponent.
    Foe,
}

impl Seat {
    /// Both; `seat as usize` indexes this, and every other array of two.
    pub const BOTH: [Self; 2] = [Self::Me, Self::Foe];
}

/// Where a tile is: on a cell, or in a hand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spot(u8);

impl Spot {
    /// The cell at `pos`, which must be on the board.
    pub const fn at(pos: Pos) -> Self {
        Self((pos.x + pos.y * SIDE) as u8)
    }

    /// The hand of `seat`.
    pub const fn hand(seat: Seat) -> Self {
        Self(CELLS as u8 + seat as u8)
    }

    /// Just this cell; empty for a hand.
    pub const fn cell(self) -> Cells {
        Cells::from_bits(self.bit())
    }

    const fn bit(self) -> u64 {
        1 << self.0
    }

    /// Where this tile is after `seat` has pushed.
    #[inline(always)]
    pub fn pushed(self, push: Push, seat: Seat) -> Self {
        DESTINATIONS[seat as usize][push.index()][usize::from(self.0 % 64)]
    }

    /// Where an elf on this cell is after a push: it wraps around instead of falling off.
    #[inline(always)]
    pub fn ridden(self, push: Push) -> Self {
        let slide = &SLIDES[push.index()];
        Self(
            slide
                .apply(self.bit(), self.bit() == slide.exit)
                .trailing_zeros() as u8,
        )
    }
}

/// A push as masks and shifts, for sets with a bit for each [`Spot`].
#[derive(Clone, Copy)]
pub struct Slide {
    /// The pushed row or column.
    pub line: u64,
    /// Its cell that the hand tile fills.
    pub entry: u64,
    /// Its cell whose tile falls off.
    pub exit: u64,
    /// How far the others' bits rotate to the left.
    pub rotation: u32,
}

/// The slide for each of [`Push::ALL`].
static SLIDES: [Slide; Push::COUNT] = {
    let mut slides = [Slide::of(Push::ALL[0]); Push::COUNT];
    let mut index = 0;
    while index < Push::COUNT {
        slides[index] = Slide::of(Push::ALL[index]);
        index += 1;
    }
    slides
};

/// Where each spot goes, by seat and push: a look-up beats the masks for a single tile.
static DESTINATIONS: [[[Spot; 64]; Push::COUNT]; 2] = {
    let mut table = [[[Spot(0); 64]; Push::COUNT]; 2];
    let mut index = 0;
    while index < 2 * Push::COUNT * 64 {
        let (seat, push, spot) = (
            index / 64 / Push::COUNT,
            index / 64 % Push::COUNT,
            index % 64,
        );
        let moved = Slide::of(Push::ALL[push]).carry(1 << spot, Seat::BOTH[seat]);
        table[seat][push][spot] = Spot(moved.trailing_zeros() as u8);
        index += 1;
    }
    table
};

impl Slide {
    /// The slide that `push` makes.
    pub const fn of(push: Push) -> Self {
        let (line, stride) = match push.dir().is_horizontal() {
            true => (Cells::row(push.line()).bits(), 1),
            false => (Cells::column(push.line()).bits(), SIDE as u32),
        };
        let (first, last) = (1 << line.trailing_zeros(), 1 << line.ilog2());
        match push.dir() {
            Dir::Right | Dir::Down => Self {
                line,
                entry: first,
                exit: last,
                rotation: stride,
            },
            Dir::Left | Dir::Up => Self {
                line,
                entry: last,
                exit: first,
                rotation: 64 - stride,
            },
        }
    }

    /// Slides the line of `spots` along, and sets the entry cell if `entering`.
    #[inline(always)]
    const fn apply(&self, spots: u64, entering: bool) -> u64 {
        let moved = (spots & self.line & !self.exit).rotate_left(self.rotation);
        spots & !self.line | moved | if entering { self.entry } else { 0 }
    }

    /// Slides the line through the hand of `seat`.
    #[inline(always)]
    const fn carry(&self, spots: u64, seat: Seat) -> u64 {
        let hand = Spot::hand(seat).bit();
        let fallen = if spots & self.exit != 0 { hand } else { 0 };
        self.apply(spots & !hand, spots & hand != 0) | fallen
    }
}

/// All 51 tiles: for each direction, the spots whose tile is open that way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Board([u64; 4]);

impl Board {
    /// Puts `tile` on `spot`.
    pub fn set(&mut self, spot: Spot, tile: Tile) {
        for (spots, dir) in self.0.iter_mut().zip(Dir::ALL) {
            *spots = *spots & !spot.bit() | u64::from(tile.is_open(dir)) << spot.0;
        }
    }

    /// Whether the tile on `spot` is open towards `dir`.
    pub fn is_open(&self, spot: Spot, dir: Dir) -> bool {
        self.0[dir as usize] & spot.bit() != 0
    }

    /// The cells whose tile is open towards `dir`.
    pub fn openings(&self, dir: Dir) -> Cells {
        Cells::from_bits(self.0[dir as usize])
    }

    /// Carries out a push by `seat`.
    #[inline(always)]
    pub fn push(&mut self, push: Push, seat: Seat) {
        for spots in &mut self.0 {
            *spots = SLIDES[push.index()].carry(*spots, seat);
        }
    }

    /// The steps that elves can take.
    #[inline(always)]
    pub fn map(&self) -> BitMap<Cells> {
        BitMap::from_openings(self.0.map(Cells::from_bits))
    }
}
