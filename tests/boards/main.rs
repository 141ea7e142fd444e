//! Holds every search, on every kind of board, against a matrix of the steps that can be taken.

mod model;
mod real_inputs;
mod searches;

use cgkit::board::*;
use cgkit::grid::*;
use cgkit::path::{AllPairs, Bfs, Chambers, Costs, DistanceMap};
use cgkit::search::Rng;
use model::Model;
use searches::{check_chambers, check_searches};
use std::collections::HashSet;

fn some_of<C: Copy + Eq + std::hash::Hash>(rng: &mut Rng, cells: &[C]) -> HashSet<C> {
    let tenths = rng.below(5);
    cells
        .iter()
        .copied()
        .filter(|_| rng.below(10) < tenths)
        .collect()
}

fn positions(width: usize, height: usize) -> Vec<Pos> {
    TileMap::new(width, height, Tile::OPEN)
        .positions()
        .collect()
}

fn check_squares<D: Direction>(rng: &mut Rng, mut map: SquareMap<D>, round: usize) {
    let wraps = [round & 1 != 0, round & 2 != 0];
    if wraps[0] {
        map = map.wrapping_x();
    }
    if wraps[1] {
        map = map.wrapping_y();
    }
    let sides = [map.width(), map.height()];
    let cells = positions(sides[0], sides[1]);
    assert!(map.cells().eq(cells.iter().copied()));
    let walk = |from: Pos, step: D| {
        let (dx, dy) = step.offset();
        let moved = [from.x as isize + dx, from.y as isize + dy];
        let [x, y] = [0, 1].map(|axis| match wraps[axis] {
            true => moved[axis].rem_euclid(sides[axis] as isize) as usize,
            false => moved[axis] as usize,
        });
        Pos::new(x, y)
    };
    let is_beside = |from, to| D::CLOCKWISE.iter().any(|&step| walk(from, step) == to);
    // Two turns, with other cells blocked.
    for _ in 0..2 {
        let blocked = some_of(rng, &cells);
        blocked.iter().for_each(|&pos| map.block(pos));
        let model = Model::new(&cells, &blocked, |from, to| {
            is_beside(from, to).then_some(1)
        });
        for (from, &pos) in cells.iter().enumerate() {
            let found: HashSet<_> = map.neighbours(pos).map(|(_, to)| to).collect();
            assert_eq!(found, model.neighbours(from).map(|to| cells[to]).collect());
        }
        check_searches(rng, &map, &model, walk);
        check_chambers(rng, &map, &model);
        blocked.iter().for_each(|&pos| map.unblock(pos));
    }
}

#[test]
fn squares_with_four_or_eight_neighbours_and_any_wrapping() {
    let mut rng = Rng::new(1);
    for round in 0..48 {
        let longest = if round < 40 { 5 } else { 13 };
        let map = SquareMap::new(1 + rng.below(longest), 1 + rng.below(longest));
        check_squares(&mut rng, map.clone(), round);
        check_squares(&mut rng, map.with_diagonals(), round);
    }
}

#[test]
fn hexes_of_any_outline() {
    let mut rng = Rng::new(2);
    for round in 0..36 {
        let offset = [Offset::OddRows, Offset::EvenColumns][round % 2];
        let mut map = match round % 3 {
            0 => HexMap::hexagon(round / 3 % 6),
            1 => HexMap::rectangle(1 + rng.below(6), 1 + rng.below(6), offset),
            _ => HexMap::from_cells(
                (0..30).map(|_| Hex::from_spiral(rng.below(37)) + Hex::new(-50, 9)),
            ),
        };
        let cells: Vec<_> = map.cells().collect();
        let blocked = some_of(&mut rng, &cells);
        blocked.iter().for_each(|&hex| map.block(hex));
        let model = Model::new(&cells, &blocked, |from, to| {
            (from.distance(to) == 1).then_some(1)
        });
        check_searches(&mut rng, &map, &model, Hex::step);
        check_chambers(&mut rng, &map, &model);
    }
    assert_eq!(HexMap::hexagon(3).cells().count(), 37);
    assert_eq!(
        HexMap::rectangle(23, 21, Offset::OddRows).cells().count(),
        23 * 21
    );
}

#[test]
fn graphs_with_any_weights() {
    let mut rng = Rng::new(3);
    for round in 0..90 {
        let nodes: Vec<_> = (0..1 + rng.below(if round < 84 { 16 } else { 90 })).collect();
        let is_two_way = round % 2 == 0;
        let heaviest = [2, 700, 10_000_000][round % 3];
        let mut graph = Graph::new(nodes.len());
        let mut edges = Vec::new();
        for _ in 0..rng.below(nodes.len() * [2, 3, 3, 3, 12][round % 5]) {
            let [from, to] = [(); 2].map(|()| rng.below(nodes.len()));
            let weight = rng.below(heaviest) as u32;
            edges.push((from, to, weight));
            if is_two_way {
                edges.push((to, from, weight));
                graph.add_edge(from, to, weight);
            } else {
                graph.add_one_way(from, to, weight);
            }
        }
        let blocked = some_of(&mut rng, &nodes);
        blocked.iter().for_each(|&node| graph.block(node));
        let model = Model::new(&nodes, &blocked, |from, to| {
            let between = edges.iter().filter(|edge| (edge.0, edge.1) == (from, to));
            between.map(|edge| edge.2).min()
        });
        check_searches(&mut rng, &graph, &model, |_, next| next);
        if is_two_way {
            check_chambers(&mut rng, &graph, &model);
        }
    }
}

#[test]
fn tile_maps_seen_with_units_costs_and_weights() {
    let mut rng = Rng::new(4);
    for seed in 0..30 {
        let mut map = TileMap::maze(2 + rng.below(9), 1 + rng.below(8), seed);
        let cells: Vec<_> = map.positions().collect();
        for &pos in &cells {
            if rng.below(2) == 0 {
                map.remove_wall(pos, Dir::ALL[rng.below(4)]);
            }
        }
        let is_open = |from, to| Dir::ALL.iter().any(|&dir| map.step(from, dir) == Some(to));
        let units = some_of(&mut rng, &cells);
        let now = avoiding(&map, |pos| units.contains(&pos));
        let model = Model::new(&cells, &units, |from, to| is_open(from, to).then_some(1));
        check_searches(&mut rng, &now, &model, Pos::step);
        check_chambers(&mut rng, &now, &model);

        let mut costs = Costs::new(&now, 0);
        for &pos in &cells {
            costs.set(pos, seed as u8 % 3 + rng.below(4) as u8);
        }
        let price = |from, to| is_open(from, to).then(|| costs.get(to).into());
        check_searches(
            &mut rng,
            &costs.on(&now),
            &Model::new(&cells, &units, price),
            Pos::step,
        );

        let weigh =
            |from: Pos, to: Pos| Some((from.x + 2 * to.y) as u32).filter(|sum| sum % 5 != 1);
        let model = Model::new(&cells, &units, |from, to| {
            weigh(from, to).filter(|_| is_open(from, to))
        });
        check_searches(&mut rng, &reweighted(&now, weigh), &model, Pos::step);
    }
}

#[test]
fn bitboards_are_boards_too() {
    type Cells = Board64<6, 4>;
    let mut rng = Rng::new(5);
    let cells = positions(6, 4);
    for _ in 0..20 {
        let blocked = some_of(&mut rng, &cells);
        let floor = FloorMap::from_free(Cells::from_fn(|pos| !blocked.contains(&pos)));
        let model = Model::new(&cells, &blocked, |from, to| {
            (from.manhattan(to) == 1).then_some(1)
        });
        check_searches(&mut rng, &floor, &model, Pos::step);
        check_chambers(&mut rng, &floor, &model);

        let exits = [(); 8].map(|()| Cells::from_fn(|_| rng.below(2) == 0));
        let model = Model::new(&cells, &HashSet::new(), |from, to| {
            let leads_there =
                |dir: Compass| exits[dir as usize].contains(from) && from.towards(dir) == to;
            Compass::ALL.into_iter().any(leads_there).then_some(1)
        });
        check_searches(&mut rng, &KingMap::from_exits(exits), &model, Pos::towards);
    }
}

#[test]
fn a_table_that_cannot_fit_is_refused() {
    let message = AllPairs::new(&SquareMap::new(200, 100))
        .err()
        .unwrap()
        .to_string();
    assert!(
        message.starts_with("all pairs of 20000 cells take 1603 MB"),
        "{message}"
    );
    assert_eq!(
        AllPairs::weighted(&Graph::new(11_000)).err().unwrap().cells,
        11_000
    );
    // Only the cells that can be stood on count.
    let corridor = SquareMap::from_fn(200, 100, |pos| pos.y == 0);
    let table = AllPairs::new(&corridor).unwrap();
    assert_eq!(table.distance(Pos::new(0, 0), Pos::new(199, 0)), Some(199));
}

#[test]
fn a_long_corridor_does_not_overflow_the_stack() {
    let corridor =
        Graph::from_edges(200_000, (1..200_000).map(|node| (node - 1, node, 1))).unwrap();
    let mut chambers = Chambers::new();
    chambers.fill(&corridor, 0);
    assert_eq!(chambers.most_steps(), 199_999);
}

#[test]
#[should_panic(expected = "the weights along a way reach u32::MAX")]
fn weights_that_overflow_are_not_wrapped() {
    let graph = Graph::from_edges(3, [(0, 1, 3_000_000_000_u32), (1, 2, 3_000_000_000)]).unwrap();
    DistanceMap::new().fill_weighted(&graph, [0]);
}

#[test]
fn a_search_needs_no_type_written_and_takes_a_map_behind_a_pointer() {
    let _unused = (Bfs::default(), cgkit::path::AStar::default());
    assert_eq!(DistanceMap::default().reached().count(), 0);
    let map = std::rc::Rc::new(TileMap::new(2, 1, Tile::OPEN));
    assert!(Bfs::default().reaches(&map, Pos::new(0, 0), Pos::new(1, 0)));
}
