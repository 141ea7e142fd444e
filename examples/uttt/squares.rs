//! Sets of the squares of one 3 x 3 grid.

/// The squares of a grid.
pub const SQUARES: usize = 9;
/// The number of different sets of squares.
const SETS: usize = 1 << SQUARES;

/// A set of the squares of a 3 x 3 grid, as one bit for each in reading order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Squares(u16);

/// For each set, the squares that would give it three in a row; all, if it has them already.
static COMPLETING: [Squares; SETS] = {
    const LINES: [usize; 8] = [0o007, 0o070, 0o700, 0o111, 0o222, 0o444, 0o421, 0o124];
    let mut table = [Squares(0); SETS];
    let mut index = 0;
    while index < SETS * LINES.len() {
        let set = index / LINES.len();
        let missing = LINES[index % LINES.len()] & !set;
        match missing.count_ones() {
            0 => table[set] = Squares::ALL,
            1 => table[set].0 |= missing as u16,
            _ => {}
        }
        index += 1;
    }
    table
};

/// A set as a list. A look-up is the quickest way to count squares and to draw one.
#[derive(Clone, Copy)]
struct Listed {
    squares: [u8; SQUARES],
    count: u8,
}

static LISTED: [Listed; SETS] = {
    let mut table = [Listed {
        squares: [0; SQUARES],
        count: 0,
    }; SETS];
    let mut index = 0;
    while index < SETS * SQUARES {
        let set = index / SQUARES;
        let square = index % SQUARES;
        if set & (1 << square) != 0 {
            table[set].squares[table[set].count as usize] = square as u8;
            table[set].count += 1;
        }
        index += 1;
    }
    table
};

impl Squares {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(SETS as u16 - 1);

    #[inline(always)]
    pub fn contains(self, square: u8) -> bool {
        self.0 & (1 << square) != 0
    }

    #[inline(always)]
    pub fn with(self, square: u8) -> Self {
        Self(self.0 | (1 << square))
    }

    #[inline(always)]
    pub fn without(self, square: u8) -> Self {
        Self(self.0 & !(1 << square))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    pub fn but(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    #[inline(always)]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Those that are also `wanted`, or all if there are none.
    #[inline(always)]
    pub fn preferring(self, wanted: Self) -> Self {
        if self.meets(wanted) {
            self.and(wanted)
        } else {
            self
        }
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The squares that would make three in a row with these.
    #[inline(always)]
    pub fn completing(self) -> Self {
        COMPLETING[usize::from(self.0) % SETS]
    }

    #[inline(always)]
    pub fn list(self) -> &'static [u8] {
        let listed = &LISTED[usize::from(self.0) % SETS];
        &listed.squares[..listed.count.into()]
    }
}
