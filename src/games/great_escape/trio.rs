//! The search while three players are in the game.
//!
//! Alpha-beta would have to assume that both rivals gang up on the bot, and then wastes its walls.
//! Here each player plays for itself (max-n), and the search follows only its best few actions.

use super::action::Action;
use super::candidates::candidates;
use super::eval::{doubt, expected_steps, Weights};
use super::protocol::MAX_PLAYERS;
use super::state::{Pawn, State};
use crate::search::learning::advantage;
use crate::search::Clock;

/// The root gets the candidates that alpha-beta gets at this depth; the rest, those of one less.
const ROOT_BREADTH: u32 = 3;
/// Divided by the depth, the number of them that stay in the running.
const ROOT_LINES: usize = 40;
/// The actions that are followed from any other position.
const BEAM: usize = 4;
/// Looking further along so few actions played worse.
pub const MAX_DEPTH: u32 = 4;
/// A rival is e times less likely to take an action that is worth this much less.
const TOLERANCE: f32 = 0.15;

/// What a pawn's walls are worth, in steps, beyond their learnt weights. Self-play settles on
/// everybody spending them early, and a player who holds back beats that.
pub fn thrift(pawn: &Pawn) -> f32 {
    const STEPS_A_WALL: f32 = 0.5;
    // The last walls count for most.
    const STEPS_A_ROOT: f32 = 1.5;
    let walls = pawn.walls as f32;
    STEPS_A_WALL * walls + STEPS_A_ROOT * walls.sqrt()
}

/// For each id, its [`advantage`] over the next id (2 over 0 for the last).
#[derive(Clone, Copy)]
pub struct Duels(pub [f32; MAX_PLAYERS]);

impl Duels {
    /// The estimate for a position that began with three players.
    pub fn of(weights: &Weights, state: &State) -> Self {
        let winner = state.decided_race().map(|(id, _)| id);
        let mut steps = expected_steps(weights, state);
        for (id, pawn) in state.in_turn() {
            steps[id] -= thrift(pawn);
        }
        Self(std::array::from_fn(|id| {
            let next = (id + 1) % MAX_PLAYERS;
            let has_finished = |player: usize| state.pawns[player].is_none();
            match winner {
                _ if has_finished(id) => 1.0,
                _ if has_finished(next) => -1.0,
                Some(winner) if winner == id => 1.0,
                Some(_) => -1.0,
                None => advantage(steps[next] - steps[id], doubt(state)),
            }
        }))
    }

    /// The rivals that player `id` can expect to beat, less those that beat it.
    pub fn worth_to(self, id: usize) -> f32 {
        self.0[id] - self.0[(id + MAX_PLAYERS - 1) % MAX_PLAYERS]
    }
}

/// An action, and what it is thought to lead to.
#[derive(Clone, Copy)]
pub struct Line {
    /// The mover's action.
    pub action: Action,
    /// The position after it.
    pub after: State,
    /// The outlook there.
    pub duels: Duels,
}

/// A search for the player `me`. Every method returns `None` once the clock has run out.
pub struct Trio<'a> {
    /// The evaluation's weights.
    pub weights: &'a Weights,
    /// The searching player.
    pub me: usize,
    /// Counts one unit a position.
    pub clock: &'a mut Clock,
}

impl Trio<'_> {
    /// The best line from `root`, searching ever deeper up to `max_depth` actions.
    pub fn choose(&mut self, root: &State, max_depth: u32) -> Option<Line> {
        let mut lines = self.lines(root, ROOT_BREADTH)?;
        let mut best = *lines.first()?;
        for depth in 2..=max_depth {
            lines.truncate(ROOT_LINES / depth as usize);
            if self.deepen(&mut lines, root.mover, depth).is_none() {
                break;
            }
            best = lines[0];
        }
        Some(best)
    }

    /// The mover's candidates as the evaluation sees them, the best first.
    fn lines(&mut self, state: &State, breadth: u32) -> Option<Vec<Line>> {
        let mut actions = Vec::new();
        candidates(state, breadth, &mut actions);
        let mut lines = Vec::new();
        for action in actions {
            if !self.clock.spend(1) {
                return None;
            }
            let Some(after) = state.after(action) else {
                continue;
            };
            lines.push(Line {
                action,
                after,
                duels: Duels::of(self.weights, &after),
            });
        }
        sort_best_first(&mut lines, state.mover);
        Some(lines)
    }

    /// Judges each of `lines` by a search to `depth`, and sorts them again.
    fn deepen(&mut self, lines: &mut [Line], mover: usize, depth: u32) -> Option<()> {
        for line in lines.iter_mut() {
            if depth > 1 && line.after.decided_race().is_none() {
                line.duels = self.outlook(&line.after, depth - 1)?;
            }
        }
        sort_best_first(lines, mover);
        Some(())
    }

    /// What `state` leads to over the next `depth` actions.
    fn outlook(&mut self, state: &State, depth: u32) -> Option<Duels> {
        let mut lines = self.lines(state, ROOT_BREADTH - 1)?;
        // The step towards the goal is always followed: it keeps a wall for later.
        let is_step = |line: &Line| matches!(line.action, Action::Step(_));
        let step = lines.iter().position(is_step)?;
        lines[..=step].rotate_right(1);
        lines.truncate(BEAM);
        self.deepen(&mut lines, state.mover, depth)?;
        if state.mover == self.me {
            return Some(lines[0].duels);
        }
        // A rival may see things otherwise, so its nearly best actions count too.
        let best = lines[0].duels.worth_to(state.mover);
        let chance = |line: &Line| ((line.duels.worth_to(state.mover) - best) / TOLERANCE).exp();
        let total: f32 = lines.iter().map(chance).sum();
        Some(Duels(std::array::from_fn(|id| {
            let share = |line: &Line| chance(line) / total * line.duels.0[id];
            lines.iter().map(share).sum()
        })))
    }
}

fn sort_best_first(lines: &mut [Line], mover: usize) {
    lines.sort_by(|a, b| b.duels.worth_to(mover).total_cmp(&a.duels.worth_to(mover)));
}
