//! What one seat knows from its inputs.

use anyhow::Result;

use super::action::{Action, Answer, judge};
use super::board::{self, Board};
use super::draw;
use crate::games::common::{Cell, InputLines};
use crate::games::picture::{Mark, Picture};
use crate::games::rules::{SeatView, Verdict};

/// The board of the last input, whose reader is its player 0. Unseen units lie off the board.
#[derive(Default)]
pub struct View {
    board: Option<Board>,
    legal: Vec<Action>,
    seat: usize,
}

impl SeatView for View {
    fn observe(&mut self, input: &str) -> Result<()> {
        let mut lines = InputLines::new(input);
        let (size, units_each) = match &self.board {
            Some(board) => (board.size as usize, board.units[0].len()),
            None => (
                lines.count("the size", 2..=16)?,
                lines.count("the units per player", 1..=2)?,
            ),
        };
        let mut board = Board {
            size: size as i32,
            heights: vec![],
            units: [vec![], vec![]],
        };
        for _ in 0..size {
            board
                .heights
                .extend(lines.words("a row of heights", |[row]| board::parse_row(row, size))?);
        }
        for player in 0..2 {
            for _ in 0..units_each {
                let unit = lines.numbers("a unit, `x y`", |[x, y]| {
                    let unseen = player == 1 && (x, y) == (-1, -1);
                    Some(Cell::new(x, y))
                        .filter(|at| unseen || at.is_within(board.size, board.size))
                })?;
                board.units[player].push(unit);
            }
        }
        self.legal.clear();
        for _ in 0..lines.count("the number of actions", 0..=256)? {
            self.legal
                .push(lines.words("an action", Action::from_words)?);
        }
        if self.board.is_none() {
            // The seat is never sent, but only the second player finds something built.
            self.seat = usize::from(board.heights.iter().flatten().any(|&height| height > 0));
        }
        self.board = Some(board);
        lines.finish()
    }

    fn judge(&self, answer: &str) -> Verdict {
        judge(answer, &self.legal).map(drop)
    }

    fn seating(&self) -> (usize, usize) {
        (self.seat, 2)
    }

    fn draw(&self, seat: usize) -> Picture {
        let Some(board) = &self.board else {
            return Picture::default();
        };
        let foggy = board.units[1].iter().any(|unit| unit.x < 0);
        draw::board(board, seat % 2, Some(board.sight(0, foggy)))
    }

    fn draw_answer(&self, answer: &str) -> Vec<Mark> {
        match (&self.board, Answer::parse(answer)) {
            (Some(board), Ok(Answer::Act(action))) => draw::action(board, action),
            _ => Vec::new(),
        }
    }
}
