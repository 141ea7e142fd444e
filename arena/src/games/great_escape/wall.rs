//! A wall, and where it fits on the board.

use std::fmt;

use crate::games::common::{Cell, Direction};

pub const SIZE: i32 = 9;

/// Two cells long, from the top left corner of `at`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wall {
    pub at: Cell,
    pub horizontal: bool,
}

impl Wall {
    pub fn new(at: Cell, letter: &str) -> Option<Self> {
        matches!(letter, "H" | "V").then_some(Self {
            at,
            horizontal: letter == "H",
        })
    }

    pub fn letter(self) -> char {
        if self.horizontal { 'H' } else { 'V' }
    }

    /// The grid points at its start, middle and end.
    pub fn points(self) -> [Cell; 3] {
        let along = if self.horizontal {
            Direction::Right
        } else {
            Direction::Down
        };
        [
            self.at,
            self.at.step(along),
            self.at.step(along).step(along),
        ]
    }

    pub fn is_in_range(self) -> bool {
        let inner = 1..SIZE;
        self.at.is_within(SIZE, SIZE) && {
            let middle = self.points()[1];
            inner.contains(&middle.x) && inner.contains(&middle.y)
        }
    }

    pub fn collides_with(self, other: Self) -> bool {
        let middle = self.points()[1];
        middle == other.points()[1]
            || (self.horizontal == other.horizontal && other.points().contains(&middle))
    }

    pub fn blocks(self, from: Cell, direction: Direction) -> bool {
        let crosses_rows = matches!(direction, Direction::Up | Direction::Down);
        let lower_or_right = from.max(from.step(direction));
        self.horizontal == crosses_rows && self.points()[..2].contains(&lower_or_right)
    }
}

impl fmt::Display for Wall {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {} {}", self.at.x, self.at.y, self.letter())
    }
}
