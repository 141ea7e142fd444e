//! How long each player is likely to last.

use super::chambers::most_steps;
use super::protocol::Cells;
use super::state::State;
use super::survey::{edges, Survey};
use crate::grid::{Bitboard, FloorMap};
use crate::path::Ties;
use std::array::from_fn;

crate::params! {
    /// The steps that land is good for. An open cell has two edges and counts in full; corridors and
    /// ragged borders have fewer, and are the first to be lost.
    const STEPS_A_CELL: f32 = 0.3 in 0.0..=0.8;
    const STEPS_AN_EDGE: f32 = 0.35 in 0.1..=0.6;
    /// A walled-in player's life is made of its bound on steps and its room. The shares add up to
    /// what an ordinary region gets, so that walling in is no gain in itself.
    const BOUND_SHARE: f32 = 0.85 in 0.5..=1.2;
    const ROOM_SHARE: f32 = 0.1 in 0.0..=0.4;

    /// The doubt about a duel, at least and for each step that the two have left: when they are the
    /// last players and walled off from each other, and otherwise.
    const SETTLED_DOUBT: f32 = 1.0 in 0.1..=4.0;
    const SETTLED_DOUBT_A_STEP: f32 = 0.5 in 0.0..=2.0;
    const OPEN_DOUBT: f32 = 4.0 in 0.5..=16.0;
    const OPEN_DOUBT_A_STEP: f32 = 8.0 in 1.0..=24.0;

    /// With three or four players, contested land has its own worth and its own doubt. The network
    /// has learnt to correct these values and those below, so train it again after a large change.
    const CROWD_STEPS_A_CELL: f32 = 0.07 in -0.5..=0.8;
    const CROWD_STEPS_AN_EDGE: f32 = 0.7 in 0.2..=1.4;
    const CROWD_DOUBT_A_STEP: f32 = 14.0 in 1.0..=40.0;
    /// The steps lost for each cell next to a rival's land, since one player cannot hold every front.
    const STEPS_A_FRONT_CELL: f32 = 0.5 in -0.5..=2.5;

    /// How much of a doomed player's cells its heirs can count on: if it is walled in, and if not.
    const SURE_INHERITANCE: f32 = 1.0 in 0.0..=1.6;
    const UNSURE_INHERITANCE: f32 = 0.08 in 0.0..=0.6;
    /// An heir that outlives it by this many steps has an even chance of being in the right place.
    const STEPS_TO_INHERIT: f32 = 20.0 in 1.0..=60.0;
}

/// The steps that `cells` are good for.
#[inline(always)]
fn room(cells: &Cells) -> f32 {
    STEPS_A_CELL.get() * cells.count() as f32 + STEPS_AN_EDGE.get() * edges(cells) as f32
}

/// The steps that `land` is good for while rivals in a crowd press on its `front`.
#[inline(always)]
fn contested_room(land: &Cells, front: &Cells) -> f32 {
    let room = CROWD_STEPS_A_CELL.get() * land.count() as f32
        + CROWD_STEPS_AN_EDGE.get() * edges(land) as f32;
    (room - STEPS_A_FRONT_CELL.get() * front.count() as f32).max(0.0)
}

/// How the players of a [`Survey`] will fare, by their places in it.
pub struct Forecast<const N: usize> {
    /// The steps that each can expect to take.
    pub lives: [f32; N],
    lands: [Cells; N],
    is_alone: [bool; N],
    is_in: [bool; N],
}

impl<const N: usize> Forecast<N> {
    #[inline(always)]
    pub fn new(state: &State, survey: &Survey<N>) -> Self {
        let is_alone: [bool; N] = from_fn(|place| survey.is_alone(place));
        let mut lives = [0.0; N];
        for (place, (_, head)) in state.in_turn().enumerate() {
            let mut land = survey.lands[place];
            land.toggle(head);
            lives[place] = if is_alone[place] {
                // Of two players with equal room the later lasts longer.
                let bound = most_steps(&land, head) as f32 + place as f32 / N as f32;
                BOUND_SHARE.get() * bound + ROOM_SHARE.get() * room(&land)
            } else if N > 2 {
                contested_room(&land, &survey.front(place))
            } else {
                room(&land)
            };
        }
        Self {
            lives,
            lands: survey.lands,
            is_alone,
            is_in: [true; N],
        }
    }

    /// Plays the forecast out: the weakest goes first, which lengthens its neighbours' lives, and so
    /// on. Returns the lead of the player at `place` over each rival.
    #[inline(always)]
    pub fn play_out(&mut self, state: &State, survey: &Survey<N>, place: usize) -> [f32; N] {
        let mut leads = [0.0; N];
        for _ in 2..N {
            let Some(weakest) = self.weakest().filter(|&weakest| weakest != place) else {
                break;
            };
            leads[weakest] = self.lead(place, weakest);
            self.eliminate(weakest, state.trails[survey.ids[weakest]]);
        }
        for rival in self.survivors() {
            leads[rival] = self.lead(place, rival);
        }
        leads
    }

    #[inline(always)]
    fn survivors(&self) -> impl Iterator<Item = usize> + '_ {
        (0..N).filter(|&place| self.is_in[place])
    }

    #[inline(always)]
    fn weakest(&self) -> Option<usize> {
        self.survivors()
            .min_by(|&a, &b| self.lives[a].total_cmp(&self.lives[b]))
    }

    /// By how many steps the player at `place` will outlast `rival`, and the doubt about that.
    #[inline(always)]
    pub fn duel(&self, place: usize, rival: usize) -> (f32, f32) {
        let steps_left = self.lives[place] + self.lives[rival];
        let doubt = if N > 2 {
            OPEN_DOUBT.get() + CROWD_DOUBT_A_STEP.get() * steps_left
        } else if self.is_alone[place] && self.is_alone[rival] {
            SETTLED_DOUBT.get() + SETTLED_DOUBT_A_STEP.get() * steps_left
        } else {
            OPEN_DOUBT.get() + OPEN_DOUBT_A_STEP.get() * steps_left
        };
        (self.lives[place] - self.lives[rival], doubt)
    }

    /// The same as one number, scaled to a doubt of 1.
    #[inline(always)]
    pub fn lead(&self, place: usize, rival: usize) -> f32 {
        let (steps, doubt) = self.duel(place, rival);
        steps / doubt.sqrt()
    }

    /// Takes a player out. Its `trail` and its land fall to those whose lands are next to them.
    #[inline(always)]
    fn eliminate(&mut self, doomed: usize, trail: Cells) {
        self.is_in[doomed] = false;
        let estate = trail | self.lands[doomed];
        self.lands[doomed] = Cells::EMPTY;
        let heirs = FloorMap::from_free(estate).voronoi(self.lands, Ties::EarlierMover);
        let certainty = if self.is_alone[doomed] {
            SURE_INHERITANCE.get()
        } else {
            UNSURE_INHERITANCE.get()
        };
        for heir in (0..N).filter(|&place| self.is_in[place]) {
            let spare = self.lives[heir] - self.lives[doomed];
            let share = (heirs.counts[heir] - self.lands[heir].count()) as f32;
            self.lives[heir] += certainty * share * spare / (spare + STEPS_TO_INHERIT.get());
        }
        self.lands = heirs.cells;
    }
}
