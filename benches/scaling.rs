//! Time and memory at a contest's size and at ten times that: `cargo bench -p cgkit-bench --bench
//! scaling`. It prints the table of docs/pathfinding.md.

#[path = "../tests/support/counting_allocator.rs"]
mod counting_allocator;

use cgkit::board::{Graph, Hex, HexMap, SquareMap};
use cgkit::grid::{Pos, Tile, TileMap};
use cgkit::path::{AStar, AllPairs, Assignment, Bfs, Chambers, Costs, DistanceMap, Ties, Voronoi};
use cgkit::search::Rng;
use std::hint::black_box;
use std::time::Instant;

const START: Pos = Pos::new(0, 0);

/// A job's inputs at one size: how to call that size, and the inputs.
type Size<I> = (String, Vec<I>);

/// Prints a row: for each size, the median time for one input and all that a first call allocates.
fn report<I, S: Default>(name: &str, sizes: &[Size<I>], job: impl Fn(&mut S, &I)) {
    print!("| {name} |");
    for (size, inputs) in sizes {
        let mut state = S::default();
        let bytes = counting_allocator::bytes_allocated(|| job(&mut state, &inputs[0]));
        let mut times = [(); 5].map(|()| {
            let started = Instant::now();
            for input in inputs {
                job(black_box(&mut state), input);
            }
            started.elapsed()
        });
        times.sort();
        let micros = times[2].as_secs_f64() * 1e6 / inputs.len() as f64;
        print!(" {size} | {micros:.1} | {} |", bytes.div_ceil(1000));
    }
    println!();
}

/// Enough seeded inputs of each size that a branch predictor cannot learn them.
fn sizes<I>(
    sides: [(usize, usize); 2],
    make: impl Fn(&mut Rng, usize, usize) -> I,
) -> [Size<I>; 2] {
    let mut rng = Rng::new(1);
    sides.map(|(width, height)| {
        let inputs = (0..100_000 / (width * height)).map(|_| make(&mut rng, width, height));
        (format!("{width} x {height}"), inputs.collect())
    })
}

/// A maze whose last cell is rock, so that a search for it visits all that it can.
fn maze(rng: &mut Rng, width: usize, height: usize) -> (TileMap, Costs, Pos) {
    let smaller = TileMap::maze(width, height - 1, rng.next_u64());
    let mut maze = TileMap::new(width, height, Tile::CLOSED);
    for pos in smaller.positions() {
        maze.set(pos, smaller.tile(pos));
    }
    let costs = Costs::new(&maze, 2);
    (maze, costs, Pos::new(width - 1, height - 1))
}

fn searches() {
    let mazes = sizes([(30, 20), (100, 60)], maze);
    report("`Bfs::path`", &mazes, |bfs: &mut Bfs, (maze, _, rock)| {
        assert!(bfs.path(maze, START, *rock).is_none());
    });
    report(
        "`AStar::cheapest`",
        &mazes,
        |astar: &mut AStar, (maze, costs, rock)| {
            assert!(astar.cheapest(maze, costs, START, *rock).is_none());
        },
    );
    report(
        "`DistanceMap::fill`",
        &mazes,
        |table: &mut DistanceMap, (maze, ..)| {
            table.fill(maze, [START]);
        },
    );
    report(
        "`Voronoi::fill`",
        &mazes,
        |voronoi: &mut Voronoi, (maze, _, rock)| {
            voronoi.fill(maze, [[START], [Pos::new(rock.x, 0)]], Ties::Neutral);
        },
    );
    report(
        "`Chambers::fill`",
        &mazes,
        |chambers: &mut Chambers, (maze, ..)| {
            chambers.fill(maze, START);
        },
    );
}

fn tables() {
    let squares = sizes([(33, 15), (110, 45)], |rng, width, height| {
        SquareMap::from_fn(width, height, |_| rng.below(4) > 0).wrapping_x()
    });
    report(
        "`AllPairs::new`, wrapping, 1/4 blocked",
        &squares,
        |(), map| {
            black_box(AllPairs::new(map).unwrap());
        },
    );
    let mut rng = Rng::new(1);
    let hexes = [127, 1261].map(|cells| {
        let mut map = |_| {
            HexMap::from_cells(
                (0..cells)
                    .filter(|_| rng.below(5) > 0)
                    .map(Hex::from_spiral),
            )
        };
        (cells.to_string(), (0..20).map(&mut map).collect())
    });
    report("`AllPairs::new`, hexes, 1/5 missing", &hexes, |(), map| {
        black_box(AllPairs::new(map).unwrap());
    });
    let graphs = [50, 500].map(|nodes| {
        let mut edge = |_| (rng.below(nodes), rng.below(nodes), 1 + rng.below(20));
        let mut graph = |_| Graph::from_edges(nodes, (0..3 * nodes).map(&mut edge)).unwrap();
        (nodes.to_string(), (0..10).map(&mut graph).collect())
    });
    report(
        "`AllPairs::weighted`, 3 edges a node",
        &graphs,
        |(), graph| {
            black_box(AllPairs::weighted(graph).unwrap());
        },
    );
}

fn assignments() {
    let matrices = [(30, 40), (300, 400)].map(|(units, targets)| {
        let matrix = |seed| {
            let mut rng = Rng::new(seed);
            let costs = (0..units * targets).map(|_| rng.below(1000) as u32);
            (units, targets, costs.collect::<Vec<_>>())
        };
        (
            format!("{units} x {targets}"),
            (0..50).map(matrix).collect(),
        )
    });
    report(
        "`Assignment::solve`",
        &matrices,
        |solver: &mut Assignment, (units, targets, costs)| {
            solver.solve(*units, *targets, |unit, target| {
                Some(costs[unit * targets + target])
            });
        },
    );
}

fn main() {
    println!("| routine | usual size | µs | kB | ten times | µs | kB |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    searches();
    tables();
    assignments();
}
