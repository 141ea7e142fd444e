//! MCTS iterations from the opening of Ultimate Tic-Tac-Toe.
//!
//! All three get the example bot's board with one quick random move, uniform playouts, a solver,
//! a fresh tree, and the exploration that `minimax` has built in.

use crate::board::{Board, Cell, Outcome};
use crate::harness::{timed, Contender};
use crate::squares::SQUARES;
use board_game::board as bg;
use cgkit::search::{Clock, Mcts, MctsPosition, Rng};
use minimax::{MCTSOptions, MonteCarloTreeSearch, RolloutPolicy, Strategy, Winner};
use rand::RngCore as _;
use rand08::SeedableRng;
use std::fmt;
use std::hint::black_box;
use std::ops::ControlFlow;
use std::sync::LazyLock;

/// About what a turn on the site allows.
pub const ITERATIONS: u32 = 100_000;
/// `sqrt(2 / ln 2)`, for values from 0 to 1. The kit's run from -1 to 1, so it takes twice this.
const EXPLORATION: f32 = 1.6986;
const MEMORY: usize = 64 << 20;

pub fn contenders() -> Vec<Contender> {
    let puzzle = one_move_wins();
    let contender = |name, search: fn(&Board) -> Cell| {
        // Random searches do not agree on an opening, so the answer is that to the puzzle.
        let Cell { grid, square } = search(&puzzle);
        let answers = vec![vec![grid.into(), square.into()]];
        let pass = move || timed(|| _ = black_box(search(black_box(&Board::new(0)))));
        Contender::with_pass(name, 0.0, answers, pass)
    };
    vec![
        contender("cgkit", by_cgkit),
        contender("minimax", by_minimax),
        contender("board-game", by_board_game),
    ]
}

/// A late position in which one move of several wins, though not at once, and the others lose.
fn one_move_wins() -> Board {
    let is_puzzle = |board: &Board| {
        let values: Vec<_> = children(board)
            .iter()
            .map(|child| (solve(child), child.outcome))
            .collect();
        let mut not_lost = values.iter().filter(|(value, _)| *value > -1.0);
        values.len() > 2 && not_lost.next() == Some(&(1.0, None)) && not_lost.next().is_none()
    };
    let late_position = |seed| {
        let mut rng = Rng::new(seed);
        let mut board = Board::new(0);
        while board.outcome.is_none() {
            let free: usize = board.free.iter().map(|squares| squares.list().len()).sum();
            if free < 10 && board.mover == 0 {
                return Some(board);
            }
            board.mark(board.random_move(|bound| rng.below(bound)));
        }
        None
    };
    (0..).filter_map(late_position).find(is_puzzle).unwrap()
}

fn children(board: &Board) -> Vec<Board> {
    let child = |cell| {
        let mut child = board.clone();
        child.mark(cell);
        child
    };
    board.legal_moves().map(child).collect()
}

/// The value for player 0, by plain minimax.
fn solve(board: &Board) -> f32 {
    board.result().unwrap_or_else(|| {
        let better = if board.mover == 0 { f32::max } else { f32::min };
        children(board).iter().map(solve).reduce(better).unwrap()
    })
}

fn by_cgkit(board: &Board) -> Cell {
    let mut search = Mcts::new(MEMORY, Rng::new(0)).with_exploration(2.0 * EXPLORATION);
    let mut clock = Clock::with_work(ITERATIONS.into());
    search.choose(board, &mut clock).unwrap().choice
}

impl Board {
    /// A legal move, each as likely as any other if `below` draws a number under its bound.
    #[inline(always)]
    fn random_move(&self, mut below: impl FnMut(usize) -> usize) -> Cell {
        let free = |grid: u8| self.free[usize::from(grid)].list();
        if let &[grid] = self.allowed.list() {
            let square = free(grid)[below(free(grid).len())];
            return Cell { grid, square };
        }
        // Closed grids have no free squares, so all nine can be counted without a branch.
        let mut total = 0;
        let firsts: [usize; SQUARES] = std::array::from_fn(|grid| {
            let first = total;
            total += free(grid as u8).len();
            first
        });
        let drawn = below(total);
        let grid = firsts[1..].iter().filter(|&&first| first <= drawn).count();
        let square = free(grid as u8)[drawn - firsts[grid]];
        Cell {
            grid: grid as u8,
            square,
        }
    }
}

impl MctsPosition for Board {
    type Move = Cell;

    fn is_my_turn(&self) -> bool {
        self.mover == 0
    }

    fn moves(&self, moves: &mut Vec<Cell>) {
        self.legal_moves().for_each(|cell| moves.push(cell));
    }

    fn play(&mut self, cell: Cell) {
        self.mark(cell);
    }

    fn result(&self) -> Option<f32> {
        self.outcome.map(|outcome| match outcome {
            Outcome::WonBy(0) => 1.0,
            Outcome::WonBy(_) => -1.0,
            Outcome::Draw => 0.0,
        })
    }

    fn estimate(mut self, rng: &mut Rng, _: &mut Vec<Cell>) -> f32 {
        loop {
            self.mark(self.random_move(|bound| rng.below(bound)));
            if let Some(result) = self.result() {
                return result;
            }
        }
    }
}

/// The kit's way from random bits to a number below `bound`, which is quicker than `rand`'s.
#[inline(always)]
fn below(bits: u64, bound: usize) -> usize {
    ((u128::from(bits) * bound as u128) >> u64::BITS) as usize
}

fn by_minimax(board: &Board) -> Cell {
    let options = MCTSOptions::default()
        .with_num_threads(1)
        .with_rollouts_before_expanding(1);
    let mut search = MonteCarloTreeSearch::<Uttt>::new_with_policy(options, Box::new(Uttt));
    search.set_max_rollouts(ITERATIONS);
    search.choose_move(board).unwrap()
}

struct Uttt;

impl minimax::Game for Uttt {
    type S = Board;
    type M = Cell;

    fn generate_moves(board: &Board, moves: &mut Vec<Cell>) -> Option<Winner> {
        if board.outcome.is_none() {
            board.moves(moves);
        }
        Self::get_winner(board)
    }

    #[inline(always)]
    fn apply(board: &mut Board, cell: Cell) -> Option<Board> {
        let mut next = board.clone();
        next.mark(cell);
        Some(next)
    }

    fn get_winner(board: &Board) -> Option<Winner> {
        board.outcome.map(|outcome| match outcome {
            Outcome::WonBy(player) if player == board.mover => Winner::PlayerToMove,
            Outcome::WonBy(_) => Winner::PlayerJustMoved,
            Outcome::Draw => Winner::Draw,
        })
    }
}

impl RolloutPolicy for Uttt {
    type G = Self;

    #[inline(always)]
    fn random_move(
        &self,
        board: &mut Board,
        _: &mut Vec<Cell>,
        rng: &mut rand::rngs::SmallRng,
    ) -> Result<Cell, Winner> {
        match <Self as minimax::Game>::get_winner(board) {
            Some(winner) => Err(winner),
            None => Ok(board.random_move(|bound| below(rng.next_u64(), bound))),
        }
    }
}

fn by_board_game(board: &Board) -> Cell {
    let mut rng = rand08::rngs::SmallRng::seed_from_u64(0);
    board_game::ai::mcts::mcts_build_tree(board, ITERATIONS.into(), EXPLORATION, &mut rng)
        .best_move()
}

impl bg::Board for Board {
    type Move = Cell;

    fn next_player(&self) -> bg::Player {
        bg::Player::BOTH[self.mover]
    }

    fn is_available_move(&self, cell: Cell) -> Result<bool, bg::BoardDone> {
        Ok(self.legal_moves().any(|legal| legal == cell))
    }

    /// Like the others, it is spared a test of legality.
    #[inline(always)]
    fn play(&mut self, cell: Cell) -> Result<(), bg::PlayError> {
        self.mark(cell);
        Ok(())
    }

    #[inline(always)]
    fn play_random_available_move(
        &mut self,
        rng: &mut impl rand08::Rng,
    ) -> Result<(), bg::BoardDone> {
        self.mark(self.random_move(|bound| below(rng.next_u64(), bound)));
        Ok(())
    }

    #[inline(always)]
    fn outcome(&self) -> Option<bg::Outcome> {
        self.outcome.map(|outcome| match outcome {
            Outcome::WonBy(player) => bg::Outcome::WonBy(bg::Player::BOTH[player]),
            Outcome::Draw => bg::Outcome::Draw,
        })
    }

    fn can_lose_after_move() -> bool {
        true
    }
}

#[derive(Clone)]
pub struct LegalMoves<'a>(&'a Board);

impl internal_iterator::InternalIterator for LegalMoves<'_> {
    type Item = Cell;

    fn try_for_each<R, F: FnMut(Cell) -> ControlFlow<R>>(self, visit: F) -> ControlFlow<R> {
        Iterator::try_for_each(&mut self.0.legal_moves(), visit)
    }
}

impl<'a> bg::BoardMoves<'a, Board> for Board {
    type AllMovesIterator = LegalMoves<'static>;
    type AvailableMovesIterator = LegalMoves<'a>;

    fn all_possible_moves() -> LegalMoves<'static> {
        static EMPTY: LazyLock<Board> = LazyLock::new(|| Board::new(0));
        LegalMoves(&EMPTY)
    }

    fn available_moves(&'a self) -> Result<LegalMoves<'a>, bg::BoardDone> {
        Ok(LegalMoves(self))
    }
}

impl bg::Alternating for Board {}
board_game::impl_unit_symmetry_board!(Board);

impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
