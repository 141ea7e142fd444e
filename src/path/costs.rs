//! What each cell costs to enter.

use crate::grid::{Pos, TileMap};

/// A cost from 0 to 255 for each cell of a map, paid on entering it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Costs {
    width: usize,
    height: usize,
    costs: Vec<u8>,
    /// How many cells have each cost, so that the lowest stays known as costs rise and fall.
    tally: [u32; 256],
}

impl Costs {
    /// The same `cost` for every cell of `map`.
    pub fn new(map: &TileMap, cost: u8) -> Self {
        let mut tally = [0; 256];
        tally[usize::from(cost)] = map.tiles().len() as u32;
        Self {
            width: map.width(),
            height: map.height(),
            costs: vec![cost; map.tiles().len()],
            tally,
        }
    }

    /// The cost of entering `pos`.
    ///
    /// # Panics
    /// If `pos` is off the map.
    #[inline]
    pub fn get(&self, pos: Pos) -> u8 {
        self.costs[self.place(pos)]
    }

    /// Sets the cost of entering `pos`.
    ///
    /// # Panics
    /// If `pos` is off the map.
    pub fn set(&mut self, pos: Pos, cost: u8) {
        let place = self.place(pos);
        self.tally[usize::from(self.costs[place])] -= 1;
        self.tally[usize::from(cost)] += 1;
        self.costs[place] = cost;
    }

    #[inline]
    fn place(&self, pos: Pos) -> usize {
        assert!(
            pos.x < self.width && pos.y < self.height,
            "{pos:?} is off the map"
        );
        pos.x + pos.y * self.width
    }

    /// The costs in reading order, and the lowest of them.
    pub(super) fn for_map(&self, map: &TileMap) -> (&[u8], usize) {
        assert_eq!(
            (self.width, self.height),
            (map.width(), map.height()),
            "the costs are for a map of another size"
        );
        let lowest = self.tally.iter().position(|&cells| cells > 0);
        (&self.costs, lowest.unwrap_or(0))
    }
}
