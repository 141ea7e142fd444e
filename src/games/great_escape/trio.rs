//! The search while three players are in the game.
//!
//! Alpha-beta would have to assume that both rivals gang up on the bot, and then wastes its walls.
//! Here the rivals' replies are averaged by their chances (expectimax), until the bot is to act
//! again. Looking a second round ahead played no better.

use super::action::Action;
use super::candidates::candidates;
use super::eval::{Sheets, TrioNetwork};
use super::habits::{replies, Reply};
use super::protocol::MAX_PLAYERS;
use super::race::{Race, Verdict};
use crate::path::cpu::accelerated;
use crate::search::Clock;

/// The bot's candidates are those that alpha-beta gets at this depth.
const BREADTH: u32 = 3;
/// The best of them that are searched.
const LINES: usize = 13;
/// A rival's steps and walls that are followed.
const RIVAL_STEPS: usize = 2;
const RIVAL_WALLS: usize = 4;
const LEAST_CHANCE: f32 = 0.015;
/// Listing a rival's replies takes about as long as judging so many positions.
const WORK_FOR_REPLIES: u64 = 2;

crate::params! {
    /// See [`replies`].
    const EAGERNESS: f32 = 0.0 in -3.0..=3.0;
    /// A rival takes an action e^`SENSE` times as often if that gains it half a place.
    const SENSE: f32 = 1.5 in 0.0..=8.0;
    /// What the bot adds to its lead, in steps, for each wall that it has more than a rival.
    const THRIFT: f32 = 0.8 in 0.0..=2.0;
}

/// For each id, its [`advantage`](crate::search::learning::advantage) over the next id (2 over 0
/// for the last).
#[derive(Clone, Copy)]
pub struct Duels(pub [f32; MAX_PLAYERS]);

impl Duels {
    /// The estimate of the player `me`, for a game that began with three players. `thrift` applies
    /// to its own two duels.
    pub fn of(network: &TrioNetwork, race: &Race, me: usize, thrift: f32) -> Self {
        accelerated(
            #[inline(always)]
            || {
                let verdict = race.verdict();
                let sheets = Sheets::of(&race.state);
                let mut duels = [0.0; MAX_PLAYERS];
                for (id, duel) in duels.iter_mut().enumerate() {
                    *duel = match (sheets.question(id, me), verdict) {
                        (None, _) if race.state.pawns[id].is_none() => 1.0,
                        (None, _) => -1.0,
                        (_, Some(Verdict::Drawn)) => 0.0,
                        (_, Some(Verdict::Won { winner, .. })) if winner == id => 1.0,
                        (_, Some(Verdict::Won { .. })) => -1.0,
                        (Some(question), None) => {
                            let is_mine = question.pair.contains(&me);
                            question.answer(network, race, if is_mine { thrift } else { 0.0 })
                        }
                    };
                }
                Self(duels)
            },
        )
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
    /// The game after it.
    pub after: Race,
    /// The outlook there.
    pub duels: Duels,
}

/// A search for the player `me`. It gives `None` if the clock runs out before it has judged each
/// candidate once.
pub struct Trio<'a> {
    /// The evaluation.
    pub network: &'a TrioNetwork,
    /// The searching player.
    pub me: usize,
    /// Counts one unit a position.
    pub clock: &'a mut Clock,
}

impl Trio<'_> {
    /// The best line from `root`, where the bot is to act.
    pub fn choose(&mut self, root: &Race) -> Option<Line> {
        let mut lines = self.lines(root)?;
        let at_a_glance = *lines.first()?;
        // A step is always among them: it saves a wall for later.
        let step = lines.iter().position(|line| !line.action.is_wall())?;
        if step >= LINES {
            lines.swap(step, LINES - 1);
        }
        lines.truncate(LINES);
        for line in &mut lines {
            let Some(duels) = self.outlook(&line.after) else {
                return Some(at_a_glance);
            };
            line.duels = duels;
        }
        self.sort_best_first(&mut lines);
        lines.first().copied()
    }

    /// The bot's candidates as the evaluation sees them, the best first.
    pub fn lines(&mut self, root: &Race) -> Option<Vec<Line>> {
        let mut actions = Vec::new();
        candidates(&root.state, BREADTH, &mut actions);
        let mut lines = Vec::with_capacity(actions.len());
        for action in actions {
            if let Some(after) = root.after(action) {
                lines.push(Line {
                    action,
                    after,
                    duels: self.estimate(&after)?,
                });
            }
        }
        self.sort_best_first(&mut lines);
        Some(lines)
    }

    fn sort_best_first(&self, lines: &mut [Line]) {
        let worth = |line: &Line| line.duels.worth_to(self.me);
        lines.sort_by(|a, b| worth(b).total_cmp(&worth(a)));
    }

    fn estimate(&mut self, race: &Race) -> Option<Duels> {
        self.clock.spend(1).then_some(())?;
        Some(Duels::of(self.network, race, self.me, THRIFT.get()))
    }

    /// What `race` leads to by the bot's next turn.
    fn outlook(&mut self, race: &Race) -> Option<Duels> {
        let has_finished = race.state.pawns[self.me].is_none();
        if race.state.mover == self.me || has_finished || race.verdict().is_some() {
            return self.estimate(race);
        }
        self.clock.spend(WORK_FOR_REPLIES).then_some(())?;
        let (walls, steps): (Vec<_>, Vec<_>) = replies(race, EAGERNESS.get())
            .into_iter()
            .partition(|reply| reply.action.is_wall());
        let mut sums = [0.0; MAX_PLAYERS];
        let mut total = 0.0;
        for reply in likeliest(steps, RIVAL_STEPS).chain(likeliest(walls, RIVAL_WALLS)) {
            let duels = self.outlook(&reply.after)?;
            let weight = reply.chance * (SENSE.get() * duels.worth_to(race.state.mover)).exp();
            total += weight;
            for (sum, duel) in sums.iter_mut().zip(duels.0) {
                *sum += weight * duel;
            }
        }
        Some(Duels(sums.map(|sum| sum / total)))
    }
}

/// The first `count` of `replies`, which stand in for the others, unless they hardly matter.
fn likeliest(mut replies: Vec<Reply>, count: usize) -> impl Iterator<Item = Reply> {
    let chance_of = |replies: &[Reply]| replies.iter().map(|reply| reply.chance).sum::<f32>();
    let all = chance_of(&replies);
    replies.truncate(count);
    let scale = all / chance_of(&replies);
    replies.iter_mut().for_each(|reply| reply.chance *= scale);
    replies
        .into_iter()
        .filter(|reply| reply.chance >= LEAST_CHANCE)
}
