//! The 49 tiles on the board and the two in hand, and what a push does to them.

use super::push::Push;
pub use super::push::SIDE;
use crate::grid::{BitMap, Board64, Dir, Pos, Tile};

const CELLS: usize = SIDE * SIDE;
const LAST: usize = SIDE - 1;
/// The bits of a set of spots. Taking a spot's number modulo this spares a bounds check.
const BITS: usize = u64::BITS as usize;

/// A set of board cells.
pub type Cells = Board64<SIDE, SIDE>;

/// The cells along the edge, from which an elf can wrap around and a tile fall off.
pub const RIM: Cells = Cells::from_bits(
    Cells::row(0).bits()
        | Cells::row(LAST).bits()
        | Cells::column(0).bits()
        | Cells::column(LAST).bits(),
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

    const fn from_bit(bit: u64) -> Self {
        Self(bit.trailing_zeros() as u8)
    }

    const fn bit(self) -> u64 {
        1 << self.0
    }

    /// Where this tile is after `seat` has pushed.
    #[inline(always)]
    pub fn pushed(self, push: Push, seat: Seat) -> Self {
        DESTINATIONS[seat as usize][push.index()][usize::from(self.0) % BITS]
    }

    /// Where an elf on this cell is after a push: it wraps around instead of falling off.
    #[inline(always)]
    pub fn ridden(self, push: Push) -> Self {
        let slide = &SLIDES[push.index()];
        let wraps = self.bit() == slide.exit;
        Self::from_bit(slide.apply(self.bit(), wraps))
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
static DESTINATIONS: [[[Spot; BITS]; Push::COUNT]; 2] =
    [destinations(Seat::Me), destinations(Seat::Foe)];

const fn destinations(seat: Seat) -> [[Spot; BITS]; Push::COUNT] {
    let mut table = [[Spot(0); BITS]; Push::COUNT];
    let mut push = 0;
    while push < Push::COUNT {
        let slide = Slide::of(Push::ALL[push]);
        let mut spot = 0;
        while spot < BITS {
            table[push][spot] = Spot::from_bit(slide.carry(1 << spot, seat));
            spot += 1;
        }
        push += 1;
    }
    table
}

impl Slide {
    /// The slide that `push` makes.
    pub const fn of(push: Push) -> Self {
        let (line, stride) = if push.dir().is_horizontal() {
            (Cells::row(push.line()).bits(), 1)
        } else {
            (Cells::column(push.line()).bits(), SIDE as u32)
        };
        let first = 1 << line.trailing_zeros();
        let last = 1 << line.ilog2();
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
                rotation: u64::BITS - stride,
            },
        }
    }

    /// Slides the line of `spots` along, and sets the entry cell if `entering`.
    #[inline(always)]
    const fn apply(&self, spots: u64, entering: bool) -> u64 {
        let moved = (spots & self.line & !self.exit).rotate_left(self.rotation);
        let entered = if entering { self.entry } else { 0 };
        (spots & !self.line) | moved | entered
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
            if tile.is_open(dir) {
                *spots |= spot.bit();
            } else {
                *spots &= !spot.bit();
            }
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
