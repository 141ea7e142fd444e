//! The decision: which search to run, against whom, and how deep.

use super::chambers::most_steps;
use super::filling::Filling;
use super::node::{tidiest_step, Node};
use super::protocol::Turn;
use super::state::State;
use super::weights::CROWD;
use crate::grid::Dir;
use crate::search::{or_fallback, AlphaBeta, Clock};

/// 2^17 entries hold a turn's inner positions in 3 MB, which is quick to set up on the first turn.
const TABLE_BITS: u32 = 17;
const FILLING_TABLE_BITS: u32 = 14;
/// A walled-in bot looks this many of its own steps ahead; more gains nothing in the usual case.
const FILLING_DEPTH: u32 = 5;
/// It looks further when the last rival's room is within `CLOSE_RACE` steps of its own.
const CLOSE_FILLING_DEPTH: u32 = 10;
const CLOSE_RACE: u32 = 8;

/// The Line Racing bot.
pub struct Bot {
    state: State,
    search: AlphaBeta<Node<'static>>,
    filling: AlphaBeta<Filling>,
}

impl Default for Bot {
    fn default() -> Self {
        Self {
            state: State::default(),
            search: AlphaBeta::new(TABLE_BITS),
            filling: AlphaBeta::new(FILLING_TABLE_BITS),
        }
    }
}

impl Bot {
    /// The best answer to `turn` that it finds before `clock` runs out. It must be shown each of
    /// its turns, since it builds the trails from them.
    pub fn answer(&mut self, turn: &Turn, clock: &mut Clock) -> Dir {
        self.state.observe(turn);
        or_fallback(|| self.search(clock), || None).unwrap_or_else(|| tidiest_step(&self.state))
    }

    /// `None` if there is nothing to choose.
    fn search(&mut self, clock: &mut Clock) -> Option<Dir> {
        let state = &self.state;
        let players: Vec<_> = state.in_turn().collect();
        if players.len() < 2 || state.safe_steps().count() < 2 {
            return None;
        }
        let root = Node::new(*state, &CROWD);
        let alone = root.is_walled_in();
        if let (true, &[(_, head), (_, rival)]) = (alone, &players[..]) {
            let gap = most_steps(&state.free, head).abs_diff(most_steps(&state.free, rival));
            let depth = if gap <= CLOSE_RACE {
                CLOSE_FILLING_DEPTH
            } else {
                FILLING_DEPTH
            };
            let root = Filling::new(state.free, head);
            return Some(self.filling.choose_within(&root, depth, clock)?.best);
        }
        let depth = if alone {
            FILLING_DEPTH * players.len() as u32
        } else {
            u32::MAX
        };
        Some(self.search.choose_within(&root, depth, clock)?.best)
    }
}
