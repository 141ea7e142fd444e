//! The 28 ways to push a line of the board.

use crate::grid::Dir;

/// The number of rows, and of columns.
pub const SIDE: usize = 7;

/// A row pushed left or right, or a column pushed up or down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Push(u8);

impl Push {
    /// The number of different pushes.
    pub const COUNT: usize = 2 * Self::LINES;

    /// The number of columns and rows. Pushes this far apart in [`ALL`](Self::ALL) are opposites.
    pub const LINES: usize = 2 * SIDE;

    /// Every push, by direction and then by line.
    pub const ALL: [Self; Self::COUNT] = {
        let mut all = [Self(0); Self::COUNT];
        let mut index = 0;
        while index < Self::COUNT {
            all[index] = Self(index as u8);
            index += 1;
        }
        all
    };

    /// The push of row or column `line` towards `dir`, if there is such a line.
    pub fn new(line: usize, dir: Dir) -> Option<Self> {
        (line < SIDE).then(|| Self::ALL[dir as usize * SIDE + line])
    }

    /// Its place in [`ALL`](Self::ALL).
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The row or column.
    pub const fn line(self) -> usize {
        self.index() % SIDE
    }

    /// Where the tiles slide.
    pub const fn dir(self) -> Dir {
        Dir::ALL[self.index() / SIDE]
    }

    /// Whether both push the same row or the same column, which cancels them.
    pub const fn conflicts_with(self, other: Self) -> bool {
        self.index() % Self::LINES == other.index() % Self::LINES
    }

    /// The push of the same line the other way.
    pub const fn opposite(self) -> Self {
        Self::ALL[(self.index() + Self::LINES) % Self::COUNT]
    }
}
