//! The obvious versions that the fast searches are tested against.

use super::costs::Costs;
use crate::grid::{Dir, Pos, Tile, TileMap};
use crate::search::Rng;
use std::collections::{HashMap, VecDeque};

/// Anything from nearly solid to wide open.
pub fn random_map(rng: &mut Rng, width: usize, height: usize) -> TileMap {
    let mut map = TileMap::new(width, height, Tile::OPEN);
    let closed = rng.below(8);
    for pos in map.positions() {
        let mut tile = Tile::OPEN;
        for dir in Dir::ALL {
            tile = tile.with(dir, rng.below(20) >= closed);
        }
        map.set(pos, tile);
    }
    map
}

pub fn distances(map: &TileMap, start: Pos) -> HashMap<Pos, usize> {
    let mut distances = HashMap::from([(start, 0)]);
    let mut queue = VecDeque::from([start]);
    while let Some(pos) = queue.pop_front() {
        for next in Dir::ALL.into_iter().filter_map(|dir| map.step(pos, dir)) {
            if !distances.contains_key(&next) {
                distances.insert(next, distances[&pos] + 1);
                queue.push_back(next);
            }
        }
    }
    distances
}

pub fn walk(map: &TileMap, start: Pos, steps: &[Dir]) -> Option<Pos> {
    steps.iter().try_fold(start, |pos, &dir| map.step(pos, dir))
}

/// Lowers costs until none can be lowered.
pub fn cheapest(map: &TileMap, costs: &Costs, start: Pos) -> HashMap<Pos, u32> {
    let mut paid = HashMap::new();
    let mut queue = VecDeque::from([(start, 0)]);
    while let Some((pos, cost)) = queue.pop_front() {
        if paid.get(&pos).is_none_or(|&known| cost < known) {
            paid.insert(pos, cost);
            let next = Dir::ALL.iter().filter_map(|&dir| map.step(pos, dir));
            queue.extend(next.map(|next| (next, cost + u32::from(costs.get(next)))));
        }
    }
    paid
}

/// One corridor through every cell of the largest map, and its far end from (0, 0).
pub fn longest_snake() -> (TileMap, Pos) {
    let side = TileMap::MAX_SIDE;
    let mut map = TileMap::new(side, side, Tile::from_bits(5));
    for y in 0..side - 1 {
        let turn = [side - 1, 0][y % 2];
        map.remove_wall(Pos::new(turn, y), Dir::Down);
    }
    (map, Pos::new(0, side - 1))
}
