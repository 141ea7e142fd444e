//! The rules of Ultimate Tic-Tac-Toe: nine small grids, which are the squares of a large one.

use super::squares::{Squares, SQUARES};
use std::cmp::Ordering;
use std::fmt;

/// One of the 81 places for a mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    pub grid: u8,
    pub square: u8,
}

impl Cell {
    /// The cell in a row and a column of the whole board, if there is one.
    pub fn at(row: i32, column: i32) -> Option<Self> {
        let is_inside = (0..9).contains(&row) && (0..9).contains(&column);
        is_inside.then(|| Self {
            grid: (row / 3 * 3 + column / 3) as u8,
            square: (row % 3 * 3 + column % 3) as u8,
        })
    }

    /// The cell that an answer names.
    pub fn parse(answer: &str) -> Option<Self> {
        let mut numbers = answer.split_whitespace().map(|word| word.parse().ok());
        Self::at(numbers.next()??, numbers.next()??)
    }

    pub fn row(self) -> u8 {
        self.grid / 3 * 3 + self.square / 3
    }

    pub fn column(self) -> u8 {
        self.grid % 3 * 3 + self.square % 3
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}", self.row(), self.column())
    }
}

/// How a game ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    WonBy(usize),
    Draw,
}

/// A position. The players are 0 and 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board {
    /// Each player's marks in each grid.
    pub marks: [[Squares; SQUARES]; 2],
    /// The squares of each grid that can still be played; none in one that is won.
    pub free: [Squares; SQUARES],
    /// The grids that each player has won.
    pub won: [Squares; 2],
    /// The grids that are neither won nor full.
    pub open: Squares,
    /// The grids in which the mover may play.
    pub allowed: Squares,
    pub mover: usize,
    pub outcome: Option<Outcome>,
}

impl Board {
    /// The empty board, with `mover` to begin.
    pub fn new(mover: usize) -> Self {
        Self {
            marks: Default::default(),
            free: [Squares::ALL; SQUARES],
            won: Default::default(),
            open: Squares::ALL,
            allowed: Squares::ALL,
            mover,
            outcome: None,
        }
    }

    /// The legal moves of a game that is not over.
    #[inline(always)]
    pub fn legal_moves(&self) -> impl Iterator<Item = Cell> + '_ {
        cells(self.allowed, &self.free)
    }

    /// The cells that a player has marked.
    pub fn marks_of(&self, player: usize) -> impl Iterator<Item = Cell> + '_ {
        cells(Squares::ALL, &self.marks[player])
    }

    /// The free squares with which a player would win a grid.
    #[inline(always)]
    pub fn winning_squares(&self, player: usize, grid: u8) -> Squares {
        let grid = usize::from(grid);
        self.marks[player][grid].completing().and(self.free[grid])
    }

    /// Makes a legal move.
    #[inline(always)]
    pub fn mark(&mut self, Cell { grid, square }: Cell) {
        let player = self.mover;
        let marks = &mut self.marks[player][usize::from(grid)];
        let wins_grid = marks.completing().contains(square);
        *marks = marks.with(square);
        let free = &mut self.free[usize::from(grid)];
        *free = free.without(square);
        if wins_grid || free.is_empty() {
            self.close(grid, wins_grid);
        }
        // The square names the next grid, and a closed one leaves the choice free.
        self.allowed = self.open.preferring(Squares::NONE.with(square));
        self.mover = 1 - player;
    }

    #[inline(always)]
    fn close(&mut self, grid: u8, is_won: bool) {
        self.free[usize::from(grid)] = Squares::NONE;
        self.open = self.open.without(grid);
        if is_won {
            let won = &mut self.won[self.mover];
            if won.completing().contains(grid) {
                self.outcome = Some(Outcome::WonBy(self.mover));
            }
            *won = won.with(grid);
        }
        if self.open.is_empty() && self.outcome.is_none() {
            // Without three in a row, the one with more grids wins.
            let [first, second] = self.won.map(|grids| grids.list().len());
            self.outcome = Some(match first.cmp(&second) {
                Ordering::Greater => Outcome::WonBy(0),
                Ordering::Less => Outcome::WonBy(1),
                Ordering::Equal => Outcome::Draw,
            });
        }
    }
}

/// The `squares` of each of `grids`, in the order of [`Cell`].
#[inline(always)]
fn cells(grids: Squares, squares: &[Squares; SQUARES]) -> impl Iterator<Item = Cell> + '_ {
    grids.list().iter().flat_map(|&grid| {
        let listed = squares[usize::from(grid)].list();
        listed.iter().map(move |&square| Cell { grid, square })
    })
}
