//! The rules, on a position in which every unit's place is known or assumed.

use super::action::Action;
use super::board::{grown, Cell, Cells, Terrain, SUMMIT};
use crate::grid::{Bitboard, Compass};

/// The bot's side.
pub const ME: usize = 0;
/// The other side.
pub const ENEMY: usize = 1;

/// A position. Its arrays are indexed by [`ME`] and [`ENEMY`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
    /// The heights.
    pub terrain: Terrain,
    /// Where the units stand.
    pub units: [[Cell; 2]; 2],
    /// The points so far.
    pub points: [u8; 2],
    /// Who acts no more.
    pub out: [bool; 2],
    /// Whose turn it is.
    pub mover: usize,
}

impl State {
    /// The bot's turn, before anybody has scored.
    pub fn new(terrain: Terrain, units: [[Cell; 2]; 2]) -> Self {
        Self {
            terrain,
            units,
            points: [0; 2],
            out: [false; 2],
            mover: ME,
        }
    }

    /// The cells of a side's units.
    #[inline(always)]
    pub fn cells(&self, side: usize) -> Cells {
        self.units[side][0].as_set() | self.units[side][1].as_set()
    }

    /// Whether this is one of the two levels with one unit each and no pushing.
    #[inline(always)]
    pub fn is_single(&self) -> bool {
        self.units[ME][1] == Cell::NOWHERE
    }

    /// Visits the mover's actions that build within `sites`: pushes first, then the highest steps.
    /// With `fog` they include those that an enemy out of the mover's sight will spoil.
    #[inline]
    pub fn actions(&self, fog: bool, sites: Cells, mut visit: impl FnMut(Action)) {
        let own = self.cells(self.mover);
        let enemies = self.cells(1 - self.mover);
        let seen = if fog { enemies & grown(own) } else { enemies };
        let empty = !(own | seen);
        if !self.is_single() {
            self.pushes(enemies & sites, empty, &mut visit);
        }

        let terrain = &self.terrain;
        let units = self.units[self.mover];
        let steps = [terrain.steps_from(units[0]), terrain.steps_from(units[1])];
        let near_enemy = grown(seen);
        for level in terrain.levels().into_iter().rev() {
            for unit in 0..units.len() {
                let from = units[unit];
                let buildable = sites & terrain.open() & (empty | from.as_set());
                for to in Cell::each(steps[unit] & empty & level) {
                    for part in [near_enemy, !near_enemy] {
                        for site in Cell::each(to.around() & buildable & part) {
                            visit(Action::Move(unit as u8, from.way_to(to), to.way_to(site)));
                        }
                    }
                }
            }
        }
    }

    /// Visits the mover's pushes of the units on `targets` onto `empty` cells.
    #[inline(always)]
    fn pushes(&self, targets: Cells, empty: Cells, visit: &mut impl FnMut(Action)) {
        for (unit, from) in self.units[self.mover].into_iter().enumerate() {
            for enemy in Cell::each(from.around() & targets) {
                let way = from.way_to(enemy);
                for to in Cell::each(self.terrain.steps_from(enemy) & empty) {
                    let push = enemy.way_to(to);
                    if is_within_45_degrees(way, push) {
                        visit(Action::Push(unit as u8, way, push));
                    }
                }
            }
        }
    }

    /// The position after a legal action.
    #[inline]
    pub fn after(mut self, action: Action) -> Self {
        let side = self.mover;
        let other = 1 - side;
        // An enemy that the mover could not see spoils a build or a push onto its cell.
        let enemies = self.cells(other);
        match action {
            Action::Move(unit, step, build) => {
                let to = self.units[side][unit as usize].towards(step);
                self.units[side][unit as usize] = to;
                let scores = self.terrain.height(to) == SUMMIT;
                self.points[side] = self.points[side].saturating_add(scores.into());
                let site = to.towards(build);
                if !enemies.meets(site.as_set()) {
                    self.terrain.raise(site);
                }
            }
            Action::Push(unit, way, push) => {
                let from = self.units[side][unit as usize].towards(way);
                let to = from.towards(push);
                if !enemies.meets(to.as_set()) {
                    let pushed = usize::from(self.units[other][1] == from);
                    self.units[other][pushed] = to;
                    self.terrain.raise(from);
                }
            }
            Action::Resign => self.out[side] = true,
        }
        if !self.out[other] {
            self.mover = other;
        }
        self
    }

    /// The bot's points less the enemy's.
    #[inline(always)]
    pub fn lead(&self) -> i32 {
        i32::from(self.points[ME]) - i32::from(self.points[ENEMY])
    }

    /// Whether a game for points has ended. Being out is not a loss until the other is ahead.
    #[inline(always)]
    pub fn is_over(&self) -> bool {
        match self.out {
            [true, true] => true,
            [true, false] => self.lead() < 0,
            [false, true] => self.lead() > 0,
            [false, false] => false,
        }
    }
}

#[inline(always)]
fn is_within_45_degrees(one: Compass, other: Compass) -> bool {
    const POINTS: usize = Compass::ALL.len();
    // Counted clockwise from the point before `one`, the three are 0, 1 and 2.
    (other as usize + POINTS + 1 - one as usize) % POINTS <= 2
}
