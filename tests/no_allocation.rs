//! A search allocates only to grow its buffers to the map.

#[path = "support/counting_allocator.rs"]
mod counting_allocator;

use cgkit::grid::*;
use cgkit::path::{AStar, Bfs, Costs, DistanceMap, Searchable, Ties};
use counting_allocator::bytes_allocated;
use std::hint::black_box;

const START: Pos = Pos::new(0, 0);

#[test]
fn tile_searches_allocate_only_the_first_time() {
    let mut bfs = Bfs::default();
    let mut astar = AStar::default();
    let mut table = DistanceMap::default();
    let mut search = |map: &TileMap, goal| {
        let costs = Costs::new(map, 3);
        bytes_allocated(|| {
            assert!(bfs.path(map, START, goal).is_some());
            assert!(astar.cheapest(map, &costs, START, goal).is_some());
            table.fill(map, [START, goal]);
        })
    };
    // Even the shortest search leaves room for the longest.
    assert!(search(&TileMap::maze(60, 40, 0), START) > 0);
    for seed in 0..20 {
        let width = 60 - seed % 3 * 20;
        let map = TileMap::maze(width, 40, seed as u64);
        assert_eq!(search(&map, Pos::new(width - 1, 39)), 0);
    }
}

fn search_a_maze<B: Searchable>() -> usize {
    let map = BitMap::from_tiles(&TileMap::maze(B::WIDTH, B::HEIGHT, 1));
    let start = B::cell(START);
    let goal = B::cell(Pos::new(B::WIDTH - 1, B::HEIGHT - 1));
    let mut steps = Vec::with_capacity(B::WIDTH * B::HEIGHT);
    bytes_allocated(|| {
        black_box((
            map.flood(start),
            map.distance(start, goal),
            map.path(start, goal, &mut steps),
            map.layers(start).count(),
            map.components(B::FULL).count(),
            map.voronoi([start, goal], Ties::Neutral),
            map.detours(start, goal, WallSet::all(), |_, _| ()),
        ));
    })
}

#[test]
fn bitboard_searches_never_allocate() {
    assert_eq!(search_a_maze::<Board128<9, 9>>(), 0);
    assert_eq!(search_a_maze::<Wide32<30, 5>>(), 0);
}
