//! Floods, distances, paths, components and territories, on each kind of board and map.

use crate::graph::{nearest, Graph};
use crate::kernels::both_ways;
use crate::random::{floor, heights, maze, one_cell, one_way, scatter, some_cells};
use cgkit::grid::*;
use cgkit::path::{Searchable, Ties};
use cgkit::search::Rng;

fn check_reach<B: Searchable, D: Direction, const N: usize>(
    map: &MaskMap<B, D, N>,
    graph: &Graph,
    rng: &mut Rng,
) {
    let starts = some_cells::<B>(rng);
    let found = graph.distances(starts);
    let at =
        |test: &dyn Fn(u32) -> bool| B::from_fn(|pos| found.get(&pos).is_some_and(|&n| test(n)));
    assert_eq!(map.flood(starts), at(&|_| true));
    let limit = rng.below(8) as u32;
    assert_eq!(map.flood_within(starts, limit), at(&|steps| steps <= limit));
    let mut layers = vec![B::EMPTY; found.values().max().map_or(0, |&last| last as usize + 1)];
    for (&pos, &steps) in &found {
        layers[steps as usize] = layers[steps as usize] | B::cell(pos);
    }
    assert_eq!(map.layers(starts).collect::<Vec<_>>(), layers);
    for &dir in D::CLOCKWISE {
        assert_eq!(
            map.exits(dir),
            B::from_fn(|pos| graph.has(pos, pos.towards(dir)))
        );
    }

    let start = one_cell::<B>(rng);
    let mut steps = vec![D::CLOCKWISE[0]];
    let from_start = graph.distances(start);
    for goals in [start, some_cells(rng), some_cells(rng), some_cells(rng)] {
        assert_eq!(map.distance(starts, goals), nearest(&found, goals));
        let goal = map.path(start, goals, &mut steps);
        assert_eq!(
            goal.map(|_| steps.len() as u32),
            nearest(&from_start, goals)
        );
        let end = steps.iter().fold(start.first().unwrap(), |pos, &dir| {
            assert!(graph.has(pos, pos.towards(dir)));
            pos.towards(dir)
        });
        assert_eq!(goal, goals.contains(end).then(|| B::cell(end)));
    }
}

fn check_components<B: Searchable, D: Direction, const N: usize>(
    map: &MaskMap<B, D, N>,
    graph: &Graph,
    asked: B,
    mut left: B,
) {
    let joined = Graph::new::<B, D>(|from, _, to| {
        left.contains(to) && (graph.has(from, to) || graph.has(to, from))
    });
    for group in map.components(asked) {
        let found = joined.distances(B::cell(left.first().unwrap()));
        assert_eq!(
            group,
            found
                .keys()
                .fold(B::EMPTY, |cells, &pos| cells | B::cell(pos))
        );
        left = left ^ group;
    }
    assert_eq!(left, B::EMPTY);
}

fn check_voronoi<B: Searchable, D: Direction, const N: usize, const SIDES: usize>(
    map: &MaskMap<B, D, N>,
    graph: &Graph,
    rng: &mut Rng,
) {
    let starts: [B; SIDES] = std::array::from_fn(|_| some_cells(rng));
    let found = starts.map(|cells| graph.distances(cells));
    for ties in [Ties::Neutral, Ties::EarlierMover] {
        let mut cells = [B::EMPTY; SIDES];
        for pos in B::FULL.cells() {
            let arrivals = (0..SIDES).filter_map(|side| Some((found[side].get(&pos)?, side)));
            if let Some((steps, side)) = arrivals.clone().min() {
                if ties == Ties::EarlierMover
                    || arrivals.filter(|other| other.0 == steps).count() == 1
                {
                    cells[side] = cells[side] | B::cell(pos);
                }
            }
        }
        let territories = map.voronoi(starts, ties);
        assert_eq!(territories.cells, cells, "{ties:?}");
        assert_eq!(territories.counts, cells.map(B::count));
    }
}

/// Maps from solid to wide open: of free cells, and of one-way edges or heights if `make` has them.
fn check_maps<B: Searchable, D: Direction, const N: usize, const SIDES: usize>(
    make: impl Fn(&mut Rng, usize) -> (MaskMap<B, D, N>, Graph, B),
) {
    both_ways(|| {
        let mut rng = Rng::new(1);
        for round in 0..(3000 / (B::WIDTH * B::HEIGHT)).clamp(6, 60) {
            let (map, graph, members) = make(&mut rng, [7, 10, 8, 0, 6, 4][round % 6]);
            check_reach(&map, &graph, &mut rng);
            let asked = scatter(&mut rng, [10, 8][round % 2]);
            check_components(&map, &graph, asked, asked & members);
            check_voronoi::<B, D, N, SIDES>(&map, &graph, &mut rng);
        }
    });
}

#[test]
fn boards_of_64_bits() {
    check_maps::<Board64<7, 7>, _, 4, 3>(maze);
    check_maps::<Board64<8, 8>, Dir, 4, 4>(one_way);
    check_maps::<Board64<8, 8>, _, 1, 2>(floor);
    check_maps::<Board64<8, 8>, _, 8, 2>(heights);
    check_maps::<Board64<7, 5>, Compass, 8, 2>(one_way);
    check_maps::<Board64<64, 1>, Compass, 8, 2>(one_way);
    check_maps::<Board64<1, 64>, Compass, 8, 2>(one_way);
}

#[test]
fn boards_of_128_bits() {
    check_maps::<Board128<9, 9>, _, 4, 2>(maze);
    check_maps::<Board128<16, 8>, Dir, 4, 3>(one_way);
    // The tuned distance splits a board in two: here with the least overlap, and with the most.
    check_maps::<Board128<8, 15>, Dir, 4, 2>(one_way);
    check_maps::<Board128<5, 5>, Dir, 4, 2>(one_way);
    check_maps::<Board128<24, 4>, _, 4, 2>(maze);
    check_maps::<Board128<11, 11>, _, 8, 4>(heights);
}

#[test]
fn wide_boards() {
    check_maps::<Wide32<30, 5>, _, 4, 2>(maze);
    check_maps::<Wide32<32, 8>, _, 1, 3>(floor);
    check_maps::<Wide32<13, 16>, _, 8, 2>(heights);
    check_maps::<Wide32<30, 20>, _, 1, 4>(floor);
    check_maps::<Wide32<30, 20>, _, 1, 2>(floor);
    check_maps::<Wide32<32, 32>, Dir, 4, 3>(one_way);
}

#[test]
fn boards_beyond_the_registers() {
    check_maps::<Wide32<5, 33>, _, 1, 2>(floor);
    check_maps::<Wide64<64, 9>, _, 4, 3>(maze);
    check_maps::<Wide128<96, 4>, Compass, 8, 2>(one_way);
}

#[test]
fn known_territories() {
    both_ways(|| {
        let heads = [(1, 5), (10, 15), (4, 14), (23, 17)];
        let heads = heads.map(|(x, y)| Wide32::<30, 20>::cell(Pos::new(x, y)));
        let counts = |ties| FloorMap::open().voronoi(heads, ties).counts;
        assert_eq!(counts(Ties::Neutral), [136, 135, 74, 241]);
        assert_eq!(counts(Ties::EarlierMover), [150, 135, 74, 241]);

        let unit = |x, y| Board64::<8, 8>::cell(Pos::new(x, y));
        let sides = [unit(2, 4) | unit(3, 5), unit(1, 2) | unit(4, 6)];
        assert_eq!(
            KingMap::open().voronoi(sides, Ties::Neutral).counts,
            [24, 28]
        );
    });
}
