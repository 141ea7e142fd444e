//! The eight directions.

use super::dir::{Dir, Direction};
use std::fmt;

/// A king's step. North is towards a lower `y`. It prints as its name: `N`, `NE` and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Compass {
    /// Up.
    N,
    /// Up and right.
    NE,
    /// Right.
    E,
    /// Down and right.
    SE,
    /// Down.
    S,
    /// Down and left.
    SW,
    /// Left.
    W,
    /// Up and left.
    NW,
}

impl Compass {
    /// Clockwise from `N`; `dir as usize` indexes this.
    pub const ALL: [Self; 8] = {
        use Compass::*;
        [N, NE, E, SE, S, SW, W, NW]
    };
}

impl Direction for Compass {
    const CLOCKWISE: &'static [Self] = &Self::ALL;

    #[inline]
    fn index(self) -> usize {
        self as usize
    }

    #[inline]
    fn parts(self) -> (Dir, Option<Dir>) {
        let quarter = self as usize / 2;
        let is_diagonal = self as usize % 2 == 1;
        let next_quarter = Dir::ALL[(quarter + 1) % 4];
        (Dir::ALL[quarter], is_diagonal.then_some(next_quarter))
    }

    #[inline]
    fn offset(self) -> (isize, isize) {
        const DX: &[isize; 8] = &[0, 1, 1, 1, 0, -1, -1, -1];
        // A step moves as far down as the one a quarter turn before it moves right.
        let quarter_turn_back = (self as usize + 6) % 8;
        (DX[self as usize], DX[quarter_turn_back])
    }
}

impl fmt::Display for Compass {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::pos::Pos;

    #[test]
    fn steps_go_where_their_names_say() {
        let from = Pos::new(5, 5);
        for dir in Compass::ALL {
            let named = dir.to_string().chars().fold(from, |pos, letter| {
                pos.step(Dir::ALL["NESW".find(letter).unwrap()])
            });
            let (first, second) = dir.parts();
            assert_eq!(from.towards(dir), named);
            assert_eq!(second.into_iter().fold(from.step(first), Pos::step), named);
            assert_eq!(named.towards(dir.reversed()), from);
        }
    }
}
