//! The four directions, and what they share with the eight.

use std::fmt;

/// A step to a neighbouring cell. It prints as most games spell it: `UP`, `RIGHT`, `DOWN`, `LEFT`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dir {
    /// Towards a lower `y`.
    Up,
    /// Towards a higher `x`.
    Right,
    /// Towards a higher `y`.
    Down,
    /// Towards a lower `x`.
    Left,
}

impl Dir {
    /// Clockwise from `Up`; `dir as usize` indexes this.
    pub const ALL: [Self; 4] = [Self::Up, Self::Right, Self::Down, Self::Left];

    /// The way back.
    #[inline]
    pub const fn opposite(self) -> Self {
        Self::ALL[self as usize ^ 2]
    }

    /// Whether this runs along a row.
    #[inline]
    pub const fn is_horizontal(self) -> bool {
        matches!(self, Self::Right | Self::Left)
    }
}

impl fmt::Display for Dir {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(["UP", "RIGHT", "DOWN", "LEFT"][*self as usize])
    }
}

/// The ways in which a map can be walked: [`Dir`] or [`Compass`](super::Compass).
pub trait Direction: Copy + 'static {
    /// All of them, clockwise from straight up.
    const CLOCKWISE: &'static [Self];

    /// The place in [`CLOCKWISE`](Self::CLOCKWISE).
    fn index(self) -> usize;

    /// The straight step that this is, or the two that make up a diagonal.
    fn parts(self) -> (Dir, Option<Dir>);

    /// What a step adds to `x` and to `y`.
    fn offset(self) -> (isize, isize);

    /// The way back.
    #[inline]
    fn reversed(self) -> Self {
        let half_turn = Self::CLOCKWISE.len() / 2;
        Self::CLOCKWISE[self.index() ^ half_turn]
    }
}

impl Direction for Dir {
    const CLOCKWISE: &'static [Self] = &Self::ALL;

    #[inline]
    fn index(self) -> usize {
        self as usize
    }

    #[inline]
    fn parts(self) -> (Dir, Option<Dir>) {
        (self, None)
    }

    #[inline]
    fn offset(self) -> (isize, isize) {
        const OFFSETS: &[(isize, isize); 4] = &[(0, -1), (1, 0), (0, 1), (-1, 0)];
        OFFSETS[self as usize]
    }
}
