//! How long each player is likely to last, and what that is worth to the bot.

use super::chambers::most_steps;
use super::protocol::{Cells, MAX_PLAYERS};
use super::state::State;
use crate::grid::{Bitboard, FloorMap};
use crate::path::cpu::accelerated;
use crate::path::Ties;
use crate::search::learning::advantage;
use crate::search::Score;
use std::array::from_fn;

/// The score of outlasting one rival for certain.
const PLACE: f32 = 50_000.0;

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

    /// How much of a doomed player's cells its heirs can count on: if it is walled in, and if not.
    const SURE_INHERITANCE: f32 = 0.5 in 0.0..=1.0;
    const UNSURE_INHERITANCE: f32 = 0.25 in 0.0..=1.0;
    /// An heir that outlives it by this many steps has an even chance of being in the right place.
    const STEPS_TO_INHERIT: f32 = 5.0 in 1.0..=20.0;
}

/// The board shared out among the players still in, who are listed in the order of their turns.
pub struct Survey<const N: usize> {
    /// Their ids.
    pub ids: [usize; N],
    /// The cells that each reaches first, its head included.
    pub lands: [Cells; N],
    /// Each one's land and the free cells next to it.
    reach: [Cells; N],
}

impl<const N: usize> Survey<N> {
    /// Shares out the board. Places beyond the number of players still in get no land.
    #[inline(always)]
    pub fn new(state: &State) -> Self {
        let mut ids = [MAX_PLAYERS; N];
        let mut heads = [Cells::EMPTY; N];
        for (place, (id, head)) in state.in_turn().enumerate() {
            ids[place] = id;
            heads[place].toggle(head);
        }
        let map = FloorMap::from_free(state.free);
        let lands = map.voronoi(heads, Ties::EarlierMover).cells;
        let mut reach = lands;
        for cells in &mut reach {
            *cells = *cells | map.neighbours(*cells);
        }
        Self { ids, lands, reach }
    }

    /// Whether the players at two places can get in each other's way.
    #[inline(always)]
    pub fn borders(&self, one: usize, other: usize) -> bool {
        one != other && self.reach[one].meets(self.reach[other])
    }

    /// Whether the player at `place` has its region to itself.
    #[inline(always)]
    pub fn is_alone(&self, place: usize) -> bool {
        !(0..N).any(|other| self.borders(place, other))
    }
}

/// The pairs of neighbours among `cells`.
#[inline(always)]
pub fn edges(cells: &Cells) -> u32 {
    let rows = cells.bits();
    let across: u32 = rows.iter().map(|row| (row & (row >> 1)).count_ones()).sum();
    let down: u32 = rows
        .windows(2)
        .map(|pair| (pair[0] & pair[1]).count_ones())
        .sum();
    across + down
}

/// The steps that `cells` are good for.
#[inline(always)]
fn room(cells: &Cells) -> f32 {
    STEPS_A_CELL.get() * cells.count() as f32 + STEPS_AN_EDGE.get() * edges(cells) as f32
}

/// The score for the player `me`, who is still in with at least one rival.
pub fn evaluate(state: &State, me: usize) -> Score {
    accelerated(
        #[inline(always)]
        || by_player_count(state, me),
    )
}

#[inline(always)]
fn by_player_count(state: &State, me: usize) -> Score {
    let count = state.in_turn().count();
    let outlasted = match count {
        2 => rivals_outlasted::<2>(state, me),
        3 => rivals_outlasted::<3>(state, me),
        _ => rivals_outlasted::<4>(state, me),
    };
    (PLACE * (outlasted + (MAX_PLAYERS - count) as f32)) as Score
}

/// For each of the `N - 1` rivals, the chance of outlasting it less that of going out first.
#[inline(always)]
fn rivals_outlasted<const N: usize>(state: &State, me: usize) -> f32 {
    let survey = Survey::<N>::new(state);
    let my_place = survey.ids.iter().position(|&id| id == me).unwrap_or(0);
    let mut forecast = Forecast::new(state, &survey);
    let mut score = 0.0;
    // The weakest goes out first, which lengthens its neighbours' lives; and so on to a duel.
    for _ in 2..N {
        let Some(weakest) = forecast.weakest().filter(|&place| place != my_place) else {
            break;
        };
        score += forecast.duel(my_place, weakest);
        forecast.eliminate(weakest, state.trails[survey.ids[weakest]]);
    }
    let rivals = forecast.survivors().filter(|&place| place != my_place);
    let duels = rivals.map(|rival| forecast.duel(my_place, rival));
    score + duels.sum::<f32>()
}

/// How the players of a [`Survey`] will fare, by their places in it.
struct Forecast<const N: usize> {
    /// The steps that each can expect to take.
    lives: [f32; N],
    lands: [Cells; N],
    is_alone: [bool; N],
    is_in: [bool; N],
}

impl<const N: usize> Forecast<N> {
    #[inline(always)]
    fn new(state: &State, survey: &Survey<N>) -> Self {
        let is_alone: [bool; N] = from_fn(|place| survey.is_alone(place));
        let mut lives = [0.0; N];
        for (place, (_, head)) in state.in_turn().enumerate() {
            let mut land = survey.lands[place];
            land.toggle(head);
            lives[place] = room(&land);
            if is_alone[place] {
                // Of two players with equal room the later lasts longer.
                let bound = most_steps(&land, head) as f32 + place as f32 / N as f32;
                lives[place] = BOUND_SHARE.get() * bound + ROOM_SHARE.get() * lives[place];
            }
        }
        Self {
            lives,
            lands: survey.lands,
            is_alone,
            is_in: [true; N],
        }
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

    /// The advantage of the player at `place` over `rival`.
    #[inline(always)]
    fn duel(&self, place: usize, rival: usize) -> f32 {
        let steps_left = self.lives[place] + self.lives[rival];
        let is_settled = N == 2 && self.is_alone[place] && self.is_alone[rival];
        let doubt = if is_settled {
            SETTLED_DOUBT.get() + SETTLED_DOUBT_A_STEP.get() * steps_left
        } else {
            OPEN_DOUBT.get() + OPEN_DOUBT_A_STEP.get() * steps_left
        };
        advantage(self.lives[place] - self.lives[rival], doubt)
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
