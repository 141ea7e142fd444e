//! rooms-astar: cheapest paths through a dungeon.

use crate::graph::Graph;
use crate::harness::{distance_answer, prepare_all, Contender};
use cgkit::grid::{Dir, FloorPlan, Join, Pos, Tile, TileMap};
use cgkit::path::{AStar, Costs};
use cgkit::search::Rng;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::rc::Rc;

const WIDTH: usize = 96;
const HEIGHT: usize = 48;
/// A map for every trip would time the baseline's cache misses instead of its search.
const TRIPS_A_MAP: usize = 16;

struct Dungeon {
    map: TileMap,
    /// The cells that cost more than 1.
    rough: Vec<(Pos, u8)>,
    trips: [[Pos; 2]; TRIPS_A_MAP],
}

/// A room in each 16 x 16 sector, corridors to most neighbours, and a quarter of the floor at a
/// cost of 2 to 9.
fn dungeon(seed: u64) -> Dungeon {
    let mut rng = Rng::new(seed);
    let mut plan = FloorPlan::new(WIDTH, HEIGHT);
    let mut doors: Vec<Pos> = Vec::new();
    for sector in 0..18 {
        let [width, height] = [(); 2].map(|()| 6 + rng.below(9));
        let x = sector % 6 * 16 + rng.below(16 - width);
        let y = sector / 6 * 16 + rng.below(16 - height);
        plan.add_room(Pos::new(x, y), width, height, Join::Isolated);
        doors.push(Pos::new(x + rng.below(width), y + rng.below(height)));
    }
    for (sector, &to) in doors.iter().enumerate() {
        let left = (sector % 6 > 0).then(|| doors[sector - 1]);
        let above =
            (sector >= 6 && (left.is_none() || rng.below(2) == 0)).then(|| doors[sector - 6]);
        for from in left.into_iter().chain(above) {
            let x = from.x.min(to.x);
            let y = from.y.min(to.y);
            plan.add_room(
                Pos::new(x, from.y),
                from.x.abs_diff(to.x) + 1,
                1,
                Join::Joined,
            );
            plan.add_room(
                Pos::new(to.x, y),
                1,
                from.y.abs_diff(to.y) + 1,
                Join::Joined,
            );
        }
    }
    let floor: Vec<_> = plan
        .map()
        .positions()
        .filter(|&pos| plan.is_floor(pos))
        .collect();
    let rough = |&pos| (rng.below(4) == 0).then(|| (pos, 2 + rng.below(8) as u8));
    Dungeon {
        map: plan.map().clone(),
        rough: floor.iter().filter_map(rough).collect(),
        trips: [(); TRIPS_A_MAP].map(|()| [(); 2].map(|()| floor[rng.below(floor.len())])),
    }
}

fn number(pos: Pos) -> u16 {
    (pos.x + pos.y * WIDTH) as u16
}

fn estimate(from: u16, to: u16) -> u32 {
    let width = WIDTH as u16;
    u32::from((from % width).abs_diff(to % width) + (from / width).abs_diff(to / width))
}

/// The baseline: the graph, the costs and the search's own notes are all hash maps.
struct HashGraph {
    neighbours: HashMap<u16, Vec<u16>>,
    costs: HashMap<u16, u32>,
}

impl HashGraph {
    fn new(Dungeon { map, rough, .. }: &Dungeon) -> Self {
        let floor = map.positions().filter(|&pos| map.tile(pos) != Tile::CLOSED);
        let around = |pos| {
            Dir::ALL
                .into_iter()
                .filter_map(move |dir| map.step(pos, dir))
        };
        Self {
            neighbours: floor
                .map(|pos| (number(pos), around(pos).map(number).collect()))
                .collect(),
            costs: rough
                .iter()
                .map(|&(pos, cost)| (number(pos), cost.into()))
                .collect(),
        }
    }

    fn cheapest(&self, start: u16, goal: u16) -> Option<(Vec<u16>, u32)> {
        let mut queue = BinaryHeap::from([Reverse((0, start))]);
        let mut paid = HashMap::from([(start, 0)]);
        let mut came_from = HashMap::new();
        while let Some(Reverse((_, cell))) = queue.pop() {
            let so_far = paid[&cell];
            if cell == goal {
                let back = std::iter::successors(Some(goal), |cell| came_from.get(cell).copied());
                let mut path: Vec<_> = back.collect();
                path.reverse();
                return Some((path, so_far));
            }
            for &next in &self.neighbours[&cell] {
                let cost = so_far + self.costs.get(&next).unwrap_or(&1);
                if paid.get(&next).is_none_or(|&known| cost < known) {
                    paid.insert(next, cost);
                    came_from.insert(next, cell);
                    queue.push(Reverse((cost + estimate(next, goal), next)));
                }
            }
        }
        None
    }
}

fn contender<M: 'static, S: Default + 'static>(
    name: &'static str,
    dungeons: &[Dungeon],
    prepare: impl Fn(&Dungeon) -> M,
    search: impl Fn(&mut S, &M, Pos, Pos) -> Option<u32> + 'static,
) -> Contender {
    let (maps, preparation) = prepare_all(dungeons, |dungeon| Rc::new(prepare(dungeon)));
    let trips = maps.iter().zip(dungeons);
    let trips = trips.flat_map(|(map, dungeon)| dungeon.trips.map(|trip| (map.clone(), trip)));
    Contender::prepared(
        name,
        trips.collect(),
        preparation,
        // A map's trips stay together, and are far too long for a predictor to learn.
        |_, _| (),
        move |state, (map, [start, goal])| search(state, map, *start, *goal),
        distance_answer,
    )
}

/// Cheapest paths are not unique, so the contenders are compared on cost. All build the path.
pub fn astar(inputs: u64) -> Vec<Contender> {
    let dungeons: Vec<_> = (0..inputs.div_ceil(TRIPS_A_MAP as u64))
        .map(dungeon)
        .collect();
    let cgkit = contender(
        "cgkit",
        &dungeons,
        |Dungeon { map, rough, .. }| {
            let mut costs = Costs::new(map, 1);
            rough.iter().for_each(|&(pos, cost)| costs.set(pos, cost));
            (map.clone(), costs)
        },
        |astar: &mut AStar, (map, costs), start, goal| {
            Some(astar.cheapest(map, costs, start, goal)?.cost)
        },
    );
    let article = contender(
        "article",
        &dungeons,
        HashGraph::new,
        |(), graph, start, goal| {
            Some(std::hint::black_box(graph.cheapest(number(start), number(goal)))?.1)
        },
    );
    let by_crate = contender(
        "pathfinding",
        &dungeons,
        |Dungeon { map, rough, .. }| {
            let mut costs = vec![1; WIDTH * HEIGHT];
            rough
                .iter()
                .for_each(|&(pos, cost)| costs[map.index(pos)] = cost);
            (Graph::new(map), costs)
        },
        |(), (graph, costs), start, goal| {
            let start = number(start);
            let goal = number(goal);
            let priced = |next| (next, u32::from(costs[usize::from(next)]));
            let found = pathfinding::prelude::astar(
                &start,
                |&cell| graph.successors(cell).map(priced),
                |&cell| estimate(cell, goal),
                |&cell| cell == goal,
            );
            Some(std::hint::black_box(found)?.1)
        },
    );
    vec![cgkit, article, by_crate]
}
