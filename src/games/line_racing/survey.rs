//! Whose land is whose.

use super::protocol::{Cells, MAX_PLAYERS};
use super::state::State;
use crate::grid::{Bitboard, FloorMap};
use crate::path::Ties;

/// The board shared out among the players still in, who are listed in the order of their turns.
pub struct Survey<const N: usize> {
    /// Their ids.
    pub ids: [usize; N],
    /// The cells that each reaches first, its head included.
    pub lands: [Cells; N],
    /// Each one's land and the free cells next to it.
    pub reach: [Cells; N],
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

    /// The place of the player `id`, who must still be in.
    #[inline(always)]
    pub fn place_of(&self, id: usize) -> usize {
        self.ids.iter().position(|&other| other == id).unwrap_or(0)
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

    /// The cells of the player at `place` that are next to a rival's land.
    #[inline(always)]
    pub fn front(&self, place: usize) -> Cells {
        let rivals = (0..N).filter(|&other| other != place);
        self.lands[place] & rivals.fold(Cells::EMPTY, |all, other| all | self.reach[other])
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
