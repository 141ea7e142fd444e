//! A path search allocates only to grow its buffers to the map.

use crate::counting_allocator::bytes_allocated;
use cgkit::board::{avoiding, Hex, HexMap};
use cgkit::grid::*;
use cgkit::path::{
    AStar, AllPairs, Assignment, Bfs, Chambers, Costs, DistanceMap, Searchable, Ties, Voronoi,
};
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

#[test]
fn a_turn_with_units_in_the_way_allocates_only_the_first_time() {
    let map = HexMap::hexagon(5);
    let table = AllPairs::new(&map).unwrap();
    let mut bfs = Bfs::new();
    let mut voronoi = Voronoi::new();
    let mut chambers = Chambers::new();
    let mut assignment = Assignment::new();
    let units = [3, 20, 77].map(Hex::from_spiral);
    let mut turn = || {
        let now = avoiding(&map, |hex| units.contains(&hex));
        assert!(bfs.reaches(&now, units[0], Hex::CENTRE));
        voronoi.fill_weighted(&now, units.map(|unit| [unit]), Ties::Neutral);
        chambers.fill(&now, units[0]);
        black_box(chambers.most_steps());
        assignment.solve(3, 9, |unit, target| {
            table.distance(units[unit], Hex::from_spiral(target))
        });
    };
    assert!(bytes_allocated(&mut turn) > 0);
    assert_eq!(bytes_allocated(&mut turn), 0);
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
