//! Where the hidden enemies can be.

use super::action::Action;
use super::board::{grown, Cell, Cells};
use super::protocol::Turn;
use super::state::{State, ENEMY, ME};
use crate::grid::Bitboard;

/// Every position that fits all that was seen so far: one for each possible pair of enemy cells.
#[derive(Clone, Debug, Default)]
pub struct Tracker {
    worlds: Vec<State>,
}

impl Tracker {
    /// The possible positions at `turn`. There is none only if a hidden enemy has nowhere to be.
    pub fn observe(&mut self, turn: &Turn) -> &[State] {
        let mut worlds = self.after_replies(turn);
        if worlds.is_empty() {
            // No action explains the turn, so the enemy has gone out.
            let resigned = self.worlds.iter().map(|world| world.after(Action::Resign));
            worlds.extend(resigned.filter(|world| world.mover == ME && fits(world, turn)));
        }
        if worlds.is_empty() {
            worlds = self.afresh(turn);
        }
        // Of the histories that end alike, keep the one that is best for the enemy.
        worlds.sort_by_key(|world| (world.units[ENEMY], world.out[ENEMY], world.lead()));
        worlds.dedup_by_key(|world| world.units[ENEMY]);
        self.worlds = worlds;
        &self.worlds
    }

    /// Notes the bot's answer to the turn last observed.
    pub fn play(&mut self, action: Action) {
        for world in &mut self.worlds {
            *world = world.after(action);
        }
    }

    fn after_replies(&self, turn: &Turn) -> Vec<State> {
        let mut worlds = Vec::new();
        for world in &self.worlds {
            let mut keep = |next| {
                if fits(&next, turn) {
                    worlds.push(next);
                }
            };
            let built = world.terrain.changes(&turn.terrain);
            if world.out[ENEMY] {
                keep(*world);
            } else if built.is_empty() {
                // A spoilt action was aimed at one of my units, and an enemy with none is out.
                let mut stuck = true;
                world.actions(true, Cells::FULL, |action| {
                    stuck = false;
                    keep(world.after(action));
                });
                if stuck {
                    keep(world.after(Action::Resign));
                }
            } else {
                world.actions(true, built, |action| keep(world.after(action)));
            }
        }
        worlds
    }

    /// The positions that fit `turn` alone: for the first turn, and for one that does not follow
    /// from the last, as in a replay.
    fn afresh(&self, turn: &Turn) -> Vec<State> {
        let terrain = turn.terrain;
        let hidden = terrain.open() & !grown(turn.mine[0].as_set() | turn.mine[1].as_set());
        let places = turn.enemies.map(|seen| match seen {
            Some(cell) => vec![cell],
            None => Cell::each(hidden).collect(),
        });
        let last = self.worlds.iter().min_by_key(|world| world.lead());
        let points = last.map_or([0; 2], |world| world.points);
        let mut worlds = Vec::new();
        for &first in &places[0] {
            for &second in places[1].iter().filter(|&&second| second != first) {
                worlds.push(State {
                    points,
                    ..State::new(terrain, [turn.mine, [first, second]])
                });
            }
        }
        // If the enemy opened the game, one of its units is next to the only building.
        let built = terrain.at_least[0] & terrain.open();
        let could_have_built = |world: &State| {
            let enemies = world.cells(ENEMY);
            grown(enemies).meets(built) && !enemies.meets(built)
        };
        if last.is_none() && built.count() == 1 && worlds.iter().any(could_have_built) {
            worlds.retain(could_have_built);
        }
        worlds
    }
}

/// Whether the bot would be shown `turn` in `world`.
fn fits(world: &State, turn: &Turn) -> bool {
    let shown = |unit: usize| match turn.enemies[unit] {
        Some(cell) => cell == world.units[ENEMY][unit],
        None => !world.units[ENEMY][unit].around().meets(world.cells(ME)),
    };
    world.units[ME] == turn.mine && world.terrain == turn.terrain && shown(0) && shown(1)
}
