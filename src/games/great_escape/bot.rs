//! The decision: search, or failing that, walk.

use super::action::Action;
use super::eval::WEIGHTS;
use super::node::Node;
use super::protocol::{Turn, GOALS, MAX_PLAYERS};
use super::state::State;
use super::trio::{Trio, MAX_DEPTH};
use crate::grid::{Bitboard, Dir};
use crate::search::{or_fallback, AlphaBeta, Clock};

/// 2^18 entries hold several turns' positions in 6 MB.
const TABLE_BITS: u32 = 18;

/// The Great Escape bot.
pub struct Bot {
    duel: AlphaBeta<Node<'static>>,
}

impl Default for Bot {
    fn default() -> Self {
        Self {
            duel: AlphaBeta::new(TABLE_BITS),
        }
    }
}

impl Bot {
    /// The best answer to `turn` that it finds before `clock` runs out.
    pub fn answer(&mut self, turn: &Turn, clock: &mut Clock) -> Action {
        or_fallback(|| self.search(turn, clock), || None).unwrap_or_else(|| shortest_step(turn))
    }

    fn search(&mut self, turn: &Turn, clock: &mut Clock) -> Option<Action> {
        let state = State::new(turn);
        if state.in_turn().count() == MAX_PLAYERS {
            let mut trio = Trio {
                weights: &WEIGHTS,
                me: turn.me,
                clock,
            };
            return Some(trio.choose(&state, MAX_DEPTH)?.action);
        }
        Some(self.duel.choose(&Node::new(state, &WEIGHTS), clock)?.best)
    }
}

fn shortest_step(turn: &Turn) -> Action {
    let map = &turn.board.map;
    let distance_after = |dir| {
        let here = Bitboard::cell(turn.players[turn.me]?.pos);
        map.distance(map.step(here, dir), GOALS[turn.me])
    };
    let best = Dir::ALL
        .into_iter()
        .min_by_key(|&dir| distance_after(dir).unwrap_or(u32::MAX));
    Action::Step(best.unwrap_or(Dir::Up))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::great_escape::protocol::Protocol;
    use crate::io::Reader;

    #[test]
    fn the_fallback_walks_around_a_wall() {
        let mut input = Reader::new("9 9 2 0\n0 0 10\n8 8 9\n1\n1 0 V\n".as_bytes());
        let turn = Protocol::default().read(&mut input).unwrap();
        assert_eq!(shortest_step(&turn), Action::Step(Dir::Down));
    }
}
