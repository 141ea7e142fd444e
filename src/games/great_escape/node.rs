//! A game of two players, as the alpha-beta search sees it.

use super::action::Action;
use super::candidates::candidates;
use super::eval::{DuelNetwork, Question};
use super::protocol::MAX_PLAYERS;
use super::race::{Race, Verdict};
use super::state::Pawn;
use crate::grid::Dir;
use crate::path::cpu::accelerated;
use crate::search::{Position, Rng, Score, WIN};

/// The estimate for being sure to win.
pub const SURE: f32 = 10_000.0;

crate::params! {
    /// What a wall in stock is worth, in steps, beyond what the network says.
    pub const DUEL_THRIFT: f32 = 1.0 in 0.0..=2.5;
}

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
    race: Race,
    me: usize,
    network: &'a DuelNetwork,
}

impl<'a> Node<'a> {
    /// The root of a search for the player to move.
    pub fn new(race: Race, network: &'a DuelNetwork) -> Self {
        Self {
            race,
            me: race.state.mover,
            network,
        }
    }
}

impl Position for Node<'_> {
    type Move = Action;

    fn is_my_turn(&self) -> bool {
        self.race.state.mover == self.me
    }

    fn moves(&self, depth: u32, moves: &mut Vec<Action>) {
        candidates(&self.race.state, depth, moves);
    }

    fn play(&self, action: Action) -> Option<Self> {
        Some(Self {
            race: self.race.after(action)?,
            ..*self
        })
    }

    fn result(&self) -> Option<Score> {
        // A rival cannot finish within the search: its race is decided a step earlier.
        if self.race.state.pawns[self.me].is_none() {
            return Some(WIN);
        }
        let Verdict::Won { winner, actions } = self.race.verdict()? else {
            return Some(0);
        };
        let score = WIN - actions as Score;
        Some(if winner == self.me { score } else { -score })
    }

    fn evaluate(&self) -> Score {
        let for_mover = accelerated(
            #[inline(always)]
            || {
                let question = Question::duel(&self.race.state)?;
                Some(question.answer(self.network, &self.race, DUEL_THRIFT.get()))
            },
        );
        let sure = if self.is_my_turn() { SURE } else { -SURE };
        (sure * for_mover.unwrap_or(0.0)) as Score
    }

    fn key(&self) -> u64 {
        let turn = self.race.rounds_left as usize * MAX_PLAYERS + self.race.state.mover;
        let mut players = turn as u64;
        for pawn in &self.race.state.pawns {
            players = (players << PAWN_CODE_BITS) | pawn_code(pawn);
        }
        // Each of these sets has 81 bits, so what is left of both fits into a third word.
        let ups = self.race.state.board.map.exits(Dir::Up).bits();
        let lefts = self.race.state.board.map.exits(Dir::Left).bits();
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
