//! A game of two players, as the alpha-beta search sees it.

use super::action::Action;
use super::candidates::candidates;
use super::eval::{doubt, expected_steps, Weights};
use super::state::State;
use crate::grid::Dir;
use crate::search::learning::advantage;
use crate::search::{Position, Rng, Score, WIN};

/// The estimate for being sure to win.
pub const SURE: f32 = 10_000.0;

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
        Some(if winner == self.me {
            WIN - moves as Score
        } else {
            moves as Score - WIN
        })
    }

    fn evaluate(&self) -> Score {
        let steps = expected_steps(self.weights, &self.state);
        let (mine, theirs) = (steps[self.me], steps.iter().sum::<f32>() - steps[self.me]);
        (SURE * advantage(theirs - mine, doubt(&self.state))) as Score
    }

    fn key(&self) -> u64 {
        let State {
            board,
            pawns,
            mover,
        } = &self.state;
        let players = pawns.iter().fold(*mover as u64, |key, pawn| {
            key << 12
                | pawn.map_or(0xfff, |pawn| {
                    pawn.cell.bits().trailing_zeros() << 4 | pawn.walls
                }) as u64
        });
        let (ups, lefts) = (
            board.map.exits(Dir::Up).bits(),
            board.map.exits(Dir::Left).bits(),
        );
        let parts = [
            players,
            ups as u64,
            lefts as u64,
            (ups >> 64 << 32 | lefts >> 64) as u64,
        ];
        parts
            .iter()
            .fold(0, |key, part| Rng::new(key ^ part).next_u64())
    }

    fn reduction(depth: u32, tried: usize) -> u32 {
        u32::from(depth >= 3 && tried >= 3) + u32::from(depth >= 4 && tried >= 10)
    }
}
