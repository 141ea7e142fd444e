//! The decision: track the enemy, and search against the places where it would hurt most.

use super::action::Action;
use super::eval::WEIGHTS;
use super::node::{Node, Ply};
use super::protocol::Turn;
use super::state::ENEMY;
use super::tracker::Tracker;
use crate::search::{or_fallback, AlphaBeta, Clock, Position};

/// 2^18 entries hold several turns' positions in 6 MB.
const TABLE_BITS: u32 = 18;

/// The Amazonial bot.
pub struct Bot {
    search: AlphaBeta<Node<'static>>,
    tracker: Tracker,
}

impl Default for Bot {
    fn default() -> Self {
        Self {
            search: AlphaBeta::new(TABLE_BITS),
            tracker: Tracker::default(),
        }
    }
}

impl Bot {
    /// The best answer to `turn` that it finds before `clock` runs out. It is always one that the
    /// referee lists, if there is any.
    pub fn answer(&mut self, turn: &Turn, clock: &mut Clock) -> Action {
        let first_listed = *turn.actions.first().unwrap_or(&Action::Resign);
        let decide = || {
            let found = self.search(turn, clock);
            let listed = found.filter(|action| turn.actions.contains(action));
            let action = listed.unwrap_or(first_listed);
            self.tracker.play(action);
            action
        };
        or_fallback(decide, || first_listed)
    }

    fn search(&mut self, turn: &Turn, clock: &mut Clock) -> Option<Action> {
        let mut worlds = self.tracker.observe(turn).to_vec();
        if worlds.is_empty() || turn.actions.len() < 2 {
            return None;
        }
        // Which enemy is which makes no difference to the search.
        worlds.sort_by_key(|world| world.cells(ENEMY).bits());
        worlds.dedup_by_key(|world| world.cells(ENEMY));
        worlds.sort_by_cached_key(|&world| Node::new(&[world], &WEIGHTS).evaluate());
        let root = Node::new(&worlds, &WEIGHTS);
        match self.search.choose(&root, clock)?.best {
            Ply::Act(action) => Some(action),
            Ply::Reveal(_) => None,
        }
    }
}
