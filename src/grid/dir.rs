//! The four directions.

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
