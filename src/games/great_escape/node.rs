//! The game as the alpha-beta search sees it.

use super::action::Action;
use super::candidates::candidates;
use super::eval::{doubt, expected_steps, Weights};
use super::state::State;
use crate::grid::Dir;
use crate::path::cpu::accelerated;
use crate::search::learning::advantage;
use crate::search::{Position, Rng, Score, WIN};

/// The estimate for being sure to beat one rival.
pub const PLACE: f32 = 10_000.0;
/// The score for coming second of three.
const SECOND: Score = 0;

/// A position from one player's point of view.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    state: State,
    me: usize,
    /// Whether a rival has finished since the root, which leaves second place to play for.
    overtaken: bool,
    weights: &'a Weights,
}

impl<'a> Node<'a> {
    /// The root of a search for the player to move.
    pub fn new(state: State, weights: &'a Weights) -> Self {
        Self {
            state,
            me: state.mover,
            overtaken: false,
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
        candidates(
            &self.state,
            depth,
            |id| self.is_my_turn() || id == self.me,
            moves,
        );
    }

    fn play(&self, action: Action) -> Option<Self> {
        let state = self.state.after(action)?;
        let rival_finished = !self.is_my_turn() && state.pawns[self.state.mover].is_none();
        Some(Self {
            state,
            overtaken: self.overtaken || rival_finished,
            ..*self
        })
    }

    fn result(&self) -> Option<Score> {
        let (winner, moves) = match self.state.pawns[self.me] {
            None => (self.me, 0),
            Some(_) if self.state.in_turn().count() == 1 => return Some(-WIN),
            Some(_) => self.state.decided_race()?,
        };
        Some(match winner == self.me {
            true if self.overtaken => SECOND,
            true => WIN - moves as Score,
            false => moves as Score - WIN,
        })
    }

    fn evaluate(&self) -> Score {
        let (state, mut steps) = (&self.state, [0.0; 3]);
        accelerated(
            #[inline(always)]
            || {
                for (id, pawn) in state.in_turn() {
                    steps[id] = expected_steps(self.weights, state, id, pawn);
                }
            },
        );
        let rivals = state.in_turn().filter(|&(id, _)| id != self.me);
        let places: f32 = rivals
            .map(|(id, _)| advantage(steps[id] - steps[self.me], doubt(state)))
            .sum();
        (PLACE * (places - f32::from(self.overtaken))) as Score
    }

    fn key(&self) -> u64 {
        let State {
            board,
            pawns,
            mover,
        } = &self.state;
        let players = pawns.iter().fold(
            *mover as u64 * 2 + u64::from(self.overtaken),
            |key, pawn| {
                key << 12
                    | pawn.map_or(0xfff, |pawn| {
                        pawn.cell.bits().trailing_zeros() << 4 | pawn.walls
                    }) as u64
            },
        );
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
