//! Cells and the four directions.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::games::picture::Point;

/// A column and a row, counted from the top left. It may lie off the board.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "[i32; 2]", into = "[i32; 2]")]
pub struct Cell {
    pub x: i32,
    pub y: i32,
}

impl Cell {
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    pub const fn offset(self, (dx, dy): (i32, i32)) -> Self {
        Self::new(self.x + dx, self.y + dy)
    }

    pub const fn step(self, direction: Direction) -> Self {
        self.offset([(0, -1), (1, 0), (0, 1), (-1, 0)][direction as usize])
    }

    pub const fn is_within(self, width: i32, height: i32) -> bool {
        0 <= self.x && self.x < width && 0 <= self.y && self.y < height
    }

    /// Its place in a row-by-row array.
    pub const fn index(self, width: i32) -> usize {
        (self.y * width + self.x) as usize
    }

    /// Every cell of a board, row by row.
    pub fn all(width: i32, height: i32) -> impl Iterator<Item = Self> {
        (0..height).flat_map(move |y| (0..width).map(move |x| Self::new(x, y)))
    }

    /// A point inside the cell, in fractions of its side from its top left corner.
    pub fn point(self, right: f32, down: f32) -> Point {
        (self.x as f32 + right, self.y as f32 + down)
    }

    pub fn centre(self) -> Point {
        self.point(0.5, 0.5)
    }
}

impl From<[i32; 2]> for Cell {
    fn from([x, y]: [i32; 2]) -> Self {
        Self { x, y }
    }
}

impl From<Cell> for [i32; 2] {
    fn from(cell: Cell) -> Self {
        [cell.x, cell.y]
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "({},{})", self.x, self.y)
    }
}

/// Clockwise from the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Up,
    Right,
    Down,
    Left,
}

impl Direction {
    pub const ALL: [Self; 4] = [Self::Up, Self::Right, Self::Down, Self::Left];

    pub const fn name(self) -> &'static str {
        ["UP", "RIGHT", "DOWN", "LEFT"][self as usize]
    }

    pub fn parse(word: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|direction| direction.name() == word)
    }

    pub const fn opposite(self) -> Self {
        Self::ALL[(self as usize + 2) % 4]
    }
}
