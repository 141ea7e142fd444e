//! A game of two players, as the alpha-beta search sees it.

use super::action::Action;
use super::candidates::candidates;
use super::eval::{doubt, expected_steps, Weights};
use super::state::{Pawn, State};
use crate::grid::Dir;
use crate::search::learning::advantage;
use crate::search::{Position, Rng, Score, WIN};

/// The estimate for being sure to win.
pub const SURE: f32 = 10_000.0;

/// The first look at a move is one shorter for each of these that it meets.
const REDUCTIONS: [Lateness; 2] = [
    Lateness { depth: 3, tried: 3 },
    Lateness {
        depth: 4,
        tried: 10,
    },
];

/// The least depth, and the least number of moves tried before.
struct Lateness {
    depth: u32,
    tried: usize,
}

const PAWN_CODE_BITS: u32 = 12;
const WALL_COUNT_BITS: u32 = 4;

/// A position from one player's point of view.
pub struct Node<'a> {
    state: State,
    me: usize,
    weights: &'a Weights,
}

impl<'a> Node<'a> {
    /// The root of a search for the player to move.
    pub fn new(state: State, weights: &'a Weights) -> Self {
        Self {
            state,
            me: state.mover,
            weights,
        }
    }
}

impl Position for Node<'_> {
    type Move = Action;

    fn is_my_turn(&self) -> bool {
        self.state.mover == self.me
    }

    fn moves(&self, depth: u32, moves: &mut Vec<Action>) {
        candidates(&self.state, depth, moves);
    }

    fn play(&self, action: Action) -> Option<Self> {
        Some(Self {
            state: self.state.after(action)?,
            ..*self
        })
    }

    fn result(&self) -> Option<Score> {
        let (winner, moves) = match self.state.pawns[self.me] {
            None => (self.me, 0),
            Some(_) => self.state.decided_race()?,
        };
        let score = WIN - moves as Score;
        Some(if winner == self.me { score } else { -score })
    }

    fn evaluate(&self) -> Score {
        let steps = expected_steps(self.weights, &self.state);
        let mine = steps[self.me];
        let theirs = steps.iter().sum::<f32>() - mine;
        (SURE * advantage(theirs - mine, doubt(&self.state))) as Score
    }

    fn key(&self) -> u64 {
        let mut players = self.state.mover as u64;
        for pawn in &self.state.pawns {
            players = (players << PAWN_CODE_BITS) | pawn_code(pawn);
        }
        // Each of these sets has 81 bits, so what is left of both fits into a third word.
        let ups = self.state.board.map.exits(Dir::Up).bits();
        let lefts = self.state.board.map.exits(Dir::Left).bits();
        let high_bits = |set: u128| (set >> u64::BITS) as u64;
        let leftovers = (high_bits(ups) << u32::BITS) | high_bits(lefts);
        let words = [players, ups as u64, lefts as u64, leftovers];
        words.iter().fold(0, |key, word| Rng::mix(key ^ word))
    }

    fn reduction(depth: u32, tried: usize) -> u32 {
        let applies = |least: &&Lateness| depth >= least.depth && tried >= least.tried;
        REDUCTIONS.iter().filter(applies).count() as u32
    }
}

/// A pawn's cell and walls in `PAWN_CODE_BITS` bits, which are all set for one that has left.
fn pawn_code(pawn: &Option<Pawn>) -> u64 {
    match pawn {
        Some(pawn) => {
            let cell = pawn.cell.bits().trailing_zeros();
            u64::from((cell << WALL_COUNT_BITS) | pawn.walls)
        }
        None => (1 << PAWN_CODE_BITS) - 1,
    }
}
