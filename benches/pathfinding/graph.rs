//! A map as the `pathfinding` crate is best served: small nodes, and successors that are found
//! without allocating.

use cgkit::grid::{Dir, TileMap};

pub struct Graph {
    pub width: u16,
    /// For each cell, a bit for each direction that can be taken.
    exits: Vec<u8>,
}

impl Graph {
    pub fn new(map: &TileMap) -> Self {
        let exits = |pos| {
            let bit = |dir: Dir| u8::from(map.step(pos, dir).is_some()) << dir as u8;
            Dir::ALL.into_iter().map(bit).sum()
        };
        Self {
            width: map.width() as u16,
            exits: map.positions().map(exits).collect(),
        }
    }

    pub fn successors(&self, cell: u16) -> impl Iterator<Item = u16> {
        let offsets = [self.width.wrapping_neg(), 1, self.width, u16::MAX];
        let mut exits = self.exits[usize::from(cell)];
        std::iter::from_fn(move || {
            let offset = offsets.get(exits.trailing_zeros() as usize)?;
            exits &= exits - 1;
            Some(cell.wrapping_add(*offset))
        })
    }
}
