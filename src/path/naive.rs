//! The obvious versions that the fast searches are tested against.

use crate::grid::{Dir, Pos, Tile, TileMap};
use crate::search::Rng;
use std::collections::{HashMap, VecDeque};

/// Anything from nearly solid to wide open.
pub fn random_map(rng: &mut Rng, width: usize, height: usize) -> TileMap {
    let mut map = TileMap::new(width, height, Tile::OPEN);
    let closed = rng.below(8);
    for pos in map.positions() {
        map.set(
            pos,
            Dir::ALL.iter().fold(Tile::OPEN, |tile, &dir| {
                tile.with(dir, rng.below(20) >= closed)
            }),
        );
    }
    map
}

pub fn distances(map: &TileMap, start: Pos) -> HashMap<Pos, usize> {
    let (mut distances, mut queue) = (HashMap::new(), VecDeque::from([(start, 0)]));
    while let Some((pos, distance)) = queue.pop_front() {
        if *distances.entry(pos).or_insert(usize::MAX) > distance {
            distances.insert(pos, distance);
            queue.extend(
                Dir::ALL
                    .iter()
                    .filter_map(|&dir| Some((map.step(pos, dir)?, distance + 1))),
            );
        }
    }
    distances
}

pub fn walk(map: &TileMap, start: Pos, steps: &[Dir]) -> Option<Pos> {
    steps.iter().try_fold(start, |pos, &dir| map.step(pos, dir))
}
