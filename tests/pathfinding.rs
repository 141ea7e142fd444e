//! Holds every bitboard search, tuned and portable, against a queue that visits one cell at a time.

use cgkit::grid::*;
use cgkit::path::{cpu, MapBatch, Searchable, Ties};
use cgkit::search::Rng;
use std::collections::{HashMap, VecDeque};
use std::sync::{Mutex, PoisonError};

/// Runs `check` on the portable code, then on the tuned code if this machine has it.
fn both_ways(check: impl Fn()) {
    // The choice holds for the whole process, so the tests take turns.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    assert!(!cpu::allow_tuned(false) && !cpu::is_tuned());
    check();
    if cpu::allow_tuned(true) {
        check();
    }
}

/// A map as a list of the steps that can be taken.
#[derive(Default)]
struct Graph(HashMap<Pos, Vec<Pos>>);

impl Graph {
    fn new<B: Bitboard, D: Direction>(allowed: impl Fn(Pos, D, Pos) -> bool) -> Self {
        let steps = |from: Pos| {
            let all = D::CLOCKWISE.iter().map(|&dir| (dir, from.towards(dir)));
            let open = all.filter(|&(dir, to)| B::FULL.contains(to) && allowed(from, dir, to));
            (from, open.map(|(_, to)| to).collect())
        };
        Self(B::FULL.cells().map(steps).collect())
    }

    fn has(&self, from: Pos, to: Pos) -> bool {
        self.0[&from].contains(&to)
    }

    fn distances(&self, starts: impl Bitboard) -> HashMap<Pos, u32> {
        let mut queue: VecDeque<_> = starts.cells().collect();
        let mut found: HashMap<_, _> = starts.cells().map(|pos| (pos, 0)).collect();
        while let Some(from) = queue.pop_front() {
            for &to in &self.0[&from] {
                if !found.contains_key(&to) {
                    found.insert(to, found[&from] + 1);
                    queue.push_back(to);
                }
            }
        }
        found
    }
}

/// Each cell with a chance of `tenths` in ten.
fn scatter<B: Bitboard>(rng: &mut Rng, tenths: usize) -> B {
    B::from_fn(|_| rng.below(10) < tenths)
}

/// One cell, often on an edge or in a corner.
fn one_cell<B: Bitboard>(rng: &mut Rng) -> B {
    let [x, y] = [B::WIDTH, B::HEIGHT].map(|side| match rng.below(6) {
        0 => 0,
        1 => side - 1,
        _ => rng.below(side),
    });
    B::cell(Pos::new(x, y))
}

/// Mostly a cell or two; sometimes none, or all.
fn some_cells<B: Bitboard>(rng: &mut Rng) -> B {
    match rng.below(16) {
        0 => B::EMPTY,
        1 => B::FULL,
        2..8 => one_cell::<B>(rng) | one_cell(rng),
        _ => one_cell(rng),
    }
}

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

    let (start, mut steps) = (one_cell::<B>(rng), vec![D::CLOCKWISE[0]]);
    let from_start = graph.distances(start);
    for goals in [start, some_cells(rng), some_cells(rng), some_cells(rng)] {
        let nearest = |found: &HashMap<_, u32>| {
            goals
                .cells()
                .filter_map(|pos| found.get(&pos).copied())
                .min()
        };
        assert_eq!(map.distance(starts, goals), nearest(&found));
        let goal = map.path(start, goals, &mut steps);
        assert_eq!(goal.map(|_| steps.len() as u32), nearest(&from_start));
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

fn floor<B: Bitboard>(rng: &mut Rng, tenths: usize) -> (FloorMap<B>, Graph, B) {
    let free: B = scatter(rng, tenths);
    let graph = Graph::new::<B, Dir>(|_, _, to| free.contains(to));
    (FloorMap::from_free(free), graph, free)
}

fn one_way<B: Bitboard, D: Direction, const N: usize>(
    rng: &mut Rng,
    tenths: usize,
) -> (MaskMap<B, D, N>, Graph, B) {
    let exits: [B; N] = std::array::from_fn(|_| scatter(rng, tenths));
    let graph = Graph::new::<B, D>(|from, dir, _| exits[dir.index()].contains(from));
    (MaskMap::from_exits(exits), graph, B::FULL)
}

fn heights<B: Bitboard>(rng: &mut Rng, tenths: usize) -> (KingMap<B>, Graph, B) {
    let free: B = scatter(rng, tenths);
    let height: HashMap<_, _> = B::FULL.cells().map(|pos| (pos, rng.below(4))).collect();
    let at_least = [1, 2, 3].map(|level| B::from_fn(|pos| height[&pos] >= level));
    let graph = Graph::new::<B, Compass>(|from, _, to| {
        free.contains(to) && height[&to] <= height[&from] + 1
    });
    (KingMap::from_heights(free, &at_least), graph, B::FULL)
}

fn maze<B: Bitboard>(rng: &mut Rng, _: usize) -> (BitMap<B>, Graph, B) {
    let tiles = TileMap::maze(B::WIDTH, B::HEIGHT, rng.next_u64());
    let graph = Graph::new::<B, Dir>(|from, dir, _| tiles.step(from, dir).is_some());
    (BitMap::from_tiles(&tiles), graph, B::FULL)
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

#[test]
fn a_batch_floods_like_its_maps_alone() {
    both_ways(|| {
        let mut rng = Rng::new(2);
        for length in (0..80).step_by(3).chain([32, 64]) {
            let maps: Vec<BitMap<Board64<8, 8>>> = (0..length)
                .map(|_| one_way(&mut rng, length % 11).0)
                .collect();
            let mut cells: Vec<_> = maps.iter().map(|_| some_cells(&mut rng)).collect();
            let alone: Vec<_> = maps
                .iter()
                .zip(&cells)
                .map(|(map, &cells)| map.flood(cells))
                .collect();
            BitMap::flood_each(&maps, &mut cells);
            assert_eq!(cells, alone);
        }
    });
}

#[test]
fn maps_made_side_by_side_flood_like_each_alone() {
    type Cells = Board64<8, 8>;
    let mut rng = Rng::new(4);
    for tenths in 5..=10 {
        let openings =
            [(); 4].map(|()| [(); 12].map(|()| scatter::<Cells>(&mut rng, tenths).bits()));
        let starts = [(); 12].map(|()| some_cells::<Cells>(&mut rng).bits());
        let regions = MapBatch::<Cells, 12>::from_openings(&openings).flood_each(starts);
        for (place, region) in regions.into_iter().enumerate() {
            let map = BitMap::from_openings(openings.map(|sets| Cells::from_bits(sets[place])));
            assert_eq!(region, map.flood(Cells::from_bits(starts[place])).bits());
        }
    }
}

fn check_detours<B: Searchable>(rounds: usize) {
    let mut rng = Rng::new(3);
    for round in 0..rounds {
        let (map, graph, _) = one_way::<B, Dir, 4>(&mut rng, 7 + round % 4);
        let (start, goals) = (one_cell::<B>(&mut rng), some_cells::<B>(&mut rng));
        let candidates = WallSet::all().intersection(WallSet {
            horizontal: scatter::<B>(&mut rng, 9),
            vertical: scatter(&mut rng, 9),
        });
        let mut changed = HashMap::new();
        let distance = map.detours(start, goals, candidates, |wall, detour| {
            assert_eq!(changed.insert(wall, detour), None);
        });
        let found = graph.distances(start);
        assert_eq!(
            distance,
            goals
                .cells()
                .filter_map(|pos| found.get(&pos).copied())
                .min()
        );
        let across = map.walls_across_a_path(start, goals);
        assert_eq!(across.map(|(steps, _)| steps), distance);
        for wall in WallSet::<B>::all().walls() {
            let after = map.with_wall(wall).distance(start, goals);
            let reported = after != distance && candidates.contains(wall);
            assert_eq!(changed.remove(&wall), reported.then_some(after));
            assert!(after == distance || across.unwrap().1.contains(wall));
        }
        assert!(changed.is_empty());
    }
}

#[test]
fn detours_are_those_found_by_trying_every_wall() {
    both_ways(|| {
        check_detours::<Board128<9, 9>>(100);
        check_detours::<Board128<8, 15>>(20);
        check_detours::<Board128<5, 5>>(40);
        check_detours::<Wide32<30, 5>>(8);
    });
}

fn acts_as_a_list_of_cells<B: Bitboard>() {
    let mut rng = Rng::new(1);
    for density in 0..=20 {
        let all = (0..B::WIDTH * B::HEIGHT).map(|i| Pos::new(i % B::WIDTH, i / B::WIDTH));
        let list: Vec<_> = all.filter(|_| rng.below(20) < density).collect();
        let set = list.iter().fold(B::EMPTY, |set, &pos| set | B::cell(pos));
        assert_eq!(set.cells().collect::<Vec<_>>(), list);
        assert_eq!(set.count() as usize, list.len());
        assert_eq!((!set).count() as usize, B::WIDTH * B::HEIGHT - list.len());
        assert_eq!(B::from_words(|index| set.word(index)), set);
        for dir in Dir::ALL {
            let moved = B::from_fn(|pos| set.contains(pos.step(dir.opposite())));
            assert_eq!(set.shift(dir), moved);
        }
    }
    assert_eq!(B::from_words(|_| u128::MAX), B::FULL);
}

#[test]
fn every_board_acts_as_a_list_of_cells() {
    acts_as_a_list_of_cells::<Board64<7, 7>>();
    acts_as_a_list_of_cells::<Board64<8, 8>>();
    acts_as_a_list_of_cells::<Board64<64, 1>>();
    acts_as_a_list_of_cells::<Board64<1, 64>>();
    acts_as_a_list_of_cells::<Board128<9, 9>>();
    acts_as_a_list_of_cells::<Board128<16, 8>>();
    acts_as_a_list_of_cells::<Wide32<30, 20>>();
    acts_as_a_list_of_cells::<Wide32<32, 1>>();
    acts_as_a_list_of_cells::<Wide64<64, 3>>();
    acts_as_a_list_of_cells::<Wide128<96, 5>>();
}
