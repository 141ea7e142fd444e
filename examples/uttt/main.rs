//! Ultimate Tic-Tac-Toe by Monte Carlo tree search. Read `position.rs` for the method.

#[cfg(test)]
mod against_referee;
mod board;
mod position;
mod protocol;
mod squares;

use board::{Board, Cell};
use cgkit::draw::{self, Colour};
use cgkit::io::{recorded_answer, Budget, TurnLoop};
use cgkit::search::{Clock, Mcts, Rng};
use position::{ME, RIVAL};
use protocol::{Setup, Turn};
use std::process::ExitCode;
use std::time::Instant;

const BUDGET: Budget = Budget {
    first_turn_ms: 1000,
    later_turns_ms: 100,
    margin_ms: 15,
};

/// Copies each turn to the IDE's console, for `cargo arena import`.
const ECHO: bool = false;

const TREE_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    let mut bot = None;
    let turns = TurnLoop::new(BUDGET).echo(ECHO);
    turns.run_with_setup(Setup::read, Turn::read, |_, turn, deadline| {
        let bot = bot.get_or_insert_with(|| Bot::new(&turn));
        bot.answer(&turn, deadline)
    })
}

/// The input names only the last move, so the bot keeps the board. The search keeps its tree.
struct Bot {
    board: Board,
    search: Mcts<Board>,
}

impl Bot {
    fn new(first_turn: &Turn) -> Self {
        let starter = if rival_move(first_turn).is_some() {
            RIVAL
        } else {
            ME
        };
        Self {
            board: Board::new(starter),
            search: Mcts::new(TREE_BYTES, Rng::from_env()),
        }
    }

    fn answer(&mut self, turn: &Turn, deadline: Instant) -> Cell {
        if let Some(cell) = rival_move(turn) {
            self.board.mark(cell);
        }
        let listed = listed_moves(turn);
        // The first league plays one plain grid, where the board here does not apply.
        let is_in_step =
            self.board.outcome.is_none() && self.board.legal_moves().eq(listed.iter().copied());
        let found = if is_in_step {
            self.think(deadline)
        } else {
            None
        };
        let cell = found.or(listed.first().copied()).unwrap_or_default();
        let recorded = recorded_answer().and_then(|answer| Cell::parse(&answer));
        self.board.mark(recorded.unwrap_or(cell));
        cell
    }

    fn think(&mut self, deadline: Instant) -> Option<Cell> {
        let mut clock = Clock::until(deadline);
        let best = self.search.choose(&self.board, &mut clock)?;
        eprintln!("work {}", clock.spent());
        if draw::is_on() {
            self.draw();
            draw::number("value", best.value);
        }
        Some(best.choice)
    }

    fn draw(&self) {
        draw::board(9, 9);
        for (player, sign, colour) in [(ME, 'X', Colour::GREEN), (RIVAL, 'O', Colour::RED)] {
            for cell in self.board.marks_of(player) {
                draw::layer("marks")
                    .colour(colour)
                    .text((cell.column(), cell.row()), sign);
            }
        }
        for stats in self.search.root_moves() {
            let point = (stats.choice.column(), stats.choice.row());
            draw::layer("visits").heat(point, stats.visits);
            draw::layer("values").text(point, format_args!("{:.2}", stats.value));
        }
    }
}

/// `None` on the first turn of the game.
fn rival_move(turn: &Turn) -> Option<Cell> {
    Cell::at(turn.opponent_row, turn.opponent_col)
}

/// The moves that the referee allows, in the board's order.
fn listed_moves(turn: &Turn) -> Vec<Cell> {
    let actions = turn.valid_actions.iter();
    let mut cells: Vec<_> = actions
        .filter_map(|action| Cell::at(action.row, action.col))
        .collect();
    cells.sort();
    cells
}
