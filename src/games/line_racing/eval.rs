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
        let (mut ids, mut heads) = ([MAX_PLAYERS; N], [Cells::EMPTY; N]);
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
    let across: u32 = rows.iter().map(|row| (row & row >> 1).count_ones()).sum();
    let down: u32 = rows
        .windows(2)
        .map(|pair| (pair[0] & pair[1]).count_ones())
        .sum();
    across + down
}

/// The steps that `cells` are good for. An open cell has two edges and counts in full; corridors
/// and ragged borders have fewer, and are the first to be lost.
#[inline(always)]
fn room(cells: &Cells) -> f32 {
    0.3 * cells.count() as f32 + 0.35 * edges(cells) as f32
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
    let mine = survey.ids.iter().position(|&id| id == me).unwrap_or(0);
    let alone: [bool; N] = from_fn(|place| survey.is_alone(place));
    let mut lives = [0.0; N];
    for (place, (_, head)) in state.in_turn().enumerate() {
        let mut land = survey.lands[place];
        land.toggle(head);
        lives[place] = room(&land);
        if alone[place] {
            // Scaled to what `room` gives an ordinary region, so that walling in is no gain in
            // itself. Of two players with equal room the later lasts longer.
            let steps = most_steps(&land, head) as f32 + place as f32 / N as f32;
            lives[place] = 0.85 * steps + 0.1 * lives[place];
        }
    }
    let against = |lives: &[f32; N], rival: usize| {
        let total = lives[mine] + lives[rival];
        let settled = alone[mine] && alone[rival];
        let doubt = if settled && N == 2 {
            1.0 + total / 2.0
        } else {
            4.0 + total * 8.0
        };
        advantage(lives[mine] - lives[rival], doubt)
    };

    // The weakest goes out first. Its trail and its land then fall to those whose lands are next
    // to them, which lengthens their lives; and so on.
    let (mut lands, mut left, mut score) = (survey.lands, [true; N], 0.0);
    for _ in 2..N {
        let places = (0..N).filter(|&place| left[place]);
        let weakest = places
            .min_by(|&a, &b| lives[a].total_cmp(&lives[b]))
            .unwrap_or(mine);
        if weakest == mine {
            break;
        }
        score += against(&lives, weakest);
        left[weakest] = false;
        let estate = state.trails[survey.ids[weakest]] | lands[weakest];
        lands[weakest] = Cells::EMPTY;
        let heirs = FloorMap::from_free(estate).voronoi(lands, Ties::EarlierMover);
        let certainty = if alone[weakest] { 0.5 } else { 0.25 };
        for place in (0..N).filter(|&place| left[place]) {
            // An heir that barely outlives the weakest is unlikely to be in the right place.
            let spare = lives[place] - lives[weakest];
            let share = (heirs.counts[place] - lands[place].count()) as f32;
            lives[place] += certainty * share * spare / (spare + 5.0);
        }
        lands = heirs.cells;
    }
    let rivals = (0..N).filter(|&place| left[place] && place != mine);
    score + rivals.map(|rival| against(&lives, rival)).sum::<f32>()
}
