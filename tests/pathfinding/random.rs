//! Seeded cells and maps. Each map comes with its graph, and the cells that can be in a component.

use crate::graph::Graph;
use cgkit::grid::*;
use cgkit::search::Rng;
use std::collections::HashMap;

/// Each cell with a chance of `tenths` in ten.
pub fn scatter<B: Bitboard>(rng: &mut Rng, tenths: usize) -> B {
    B::from_fn(|_| rng.below(10) < tenths)
}

/// One cell, often on an edge or in a corner.
pub fn one_cell<B: Bitboard>(rng: &mut Rng) -> B {
    let [x, y] = [B::WIDTH, B::HEIGHT].map(|side| match rng.below(6) {
        0 => 0,
        1 => side - 1,
        _ => rng.below(side),
    });
    B::cell(Pos::new(x, y))
}

/// Mostly a cell or two; sometimes none, or all.
pub fn some_cells<B: Bitboard>(rng: &mut Rng) -> B {
    match rng.below(16) {
        0 => B::EMPTY,
        1 => B::FULL,
        2..8 => one_cell::<B>(rng) | one_cell(rng),
        _ => one_cell(rng),
    }
}

pub fn floor<B: Bitboard>(rng: &mut Rng, tenths: usize) -> (FloorMap<B>, Graph, B) {
    let free: B = scatter(rng, tenths);
    let graph = Graph::new::<B, Dir>(|_, _, to| free.contains(to));
    (FloorMap::from_free(free), graph, free)
}

pub fn one_way<B: Bitboard, D: Direction, const N: usize>(
    rng: &mut Rng,
    tenths: usize,
) -> (MaskMap<B, D, N>, Graph, B) {
    let exits: [B; N] = std::array::from_fn(|_| scatter(rng, tenths));
    let graph = Graph::new::<B, D>(|from, dir, _| exits[dir.index()].contains(from));
    (MaskMap::from_exits(exits), graph, B::FULL)
}

pub fn heights<B: Bitboard>(rng: &mut Rng, tenths: usize) -> (KingMap<B>, Graph, B) {
    let free: B = scatter(rng, tenths);
    let height: HashMap<_, _> = B::FULL.cells().map(|pos| (pos, rng.below(4))).collect();
    let at_least = [1, 2, 3].map(|level| B::from_fn(|pos| height[&pos] >= level));
    let graph = Graph::new::<B, Compass>(|from, _, to| {
        free.contains(to) && height[&to] <= height[&from] + 1
    });
    (KingMap::from_heights(free, &at_least), graph, B::FULL)
}

pub fn maze<B: Bitboard>(rng: &mut Rng, _: usize) -> (BitMap<B>, Graph, B) {
    let tiles = TileMap::maze(B::WIDTH, B::HEIGHT, rng.next_u64());
    let graph = Graph::new::<B, Dir>(|from, dir, _| tiles.step(from, dir).is_some());
    (BitMap::from_tiles(&tiles), graph, B::FULL)
}
