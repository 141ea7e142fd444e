//! The board as the search sees it. The four short methods are all that MCTS needs; the playout
//! below them is what makes it strong.

use crate::board::{Board, Cell, Outcome};
use crate::squares::Squares;
use cgkit::search::{MctsPosition, Rng};

pub const ME: usize = 0;
pub const RIVAL: usize = 1;

impl MctsPosition for Board {
    type Move = Cell;

    fn is_my_turn(&self) -> bool {
        self.mover == ME
    }

    fn moves(&self, moves: &mut Vec<Cell>) {
        self.legal_moves().for_each(|cell| moves.push(cell));
    }

    fn play(&mut self, cell: Cell) {
        self.mark(cell);
    }

    /// A mover who can win at once has won, which lets the solver see one move further.
    #[inline(always)]
    fn result(&self) -> Option<f32> {
        let winner = match self.outcome {
            Some(Outcome::Draw) => return Some(0.0),
            Some(Outcome::WonBy(player)) => player,
            None if deadly_grids(self, self.mover).meets(self.allowed) => self.mover,
            None => return None,
        };
        Some(if winner == ME { 1.0 } else { -1.0 })
    }

    fn estimate(mut self, rng: &mut Rng, _: &mut Vec<Cell>) -> f32 {
        loop {
            self.mark(sensible_move(&self, rng));
            if let Some(result) = self.result() {
                return result;
            }
        }
    }
}

/// The grids in which `player` can win the game with one mark.
#[inline(always)]
fn deadly_grids(board: &Board, player: usize) -> Squares {
    let mut deadly = Squares::NONE;
    for &grid in board.won[player].completing().and(board.open).list() {
        if !board.winning_squares(player, grid).is_empty() {
            deadly = deadly.with(grid);
        }
    }
    deadly
}

/// A random move, but for what any player would see. A square sends the rival to the grid of its
/// number, or anywhere if that is closed.
#[inline(always)]
fn sensible_move(board: &Board, rng: &mut Rng) -> Cell {
    let mut pick = |squares: Squares| squares.list()[rng.below(squares.list().len())];
    let grid = match board.allowed.list() {
        &[only] => only,
        _ => pick(board.allowed),
    };
    let mut squares = board.free[usize::from(grid)];
    let deadly = deadly_grids(board, 1 - board.mover);
    if !deadly.is_empty() {
        squares = squares.preferring(board.open.but(deadly));
    }
    squares = squares.preferring(board.winning_squares(board.mover, grid));
    let square = pick(squares.preferring(board.open));
    Cell { grid, square }
}
