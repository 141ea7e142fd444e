//! Time and memory of the tile searches as the cells grow tenfold, twice:
//! `cargo bench -p cgkit-bench --bench scaling`. Each search visits the whole of a seeded maze.

#[path = "../tests/support/counting_allocator.rs"]
mod counting_allocator;

use cgkit::grid::{Pos, Tile, TileMap};
use cgkit::path::{AStar, Bfs, Costs, DistanceMap};
use std::hint::black_box;
use std::time::Instant;

const START: Pos = Pos::new(0, 0);

/// Mazes of one size, with two million cells between them.
struct Size {
    mazes: Vec<TileMap>,
    costs: Costs,
    /// A goal in a row of rock under the maze, so that no search stops early.
    walled_in: Pos,
}

impl Size {
    fn new(width: usize, height: usize) -> Self {
        let walled_in = Pos::new(width - 1, height - 1);
        let maze = |seed| {
            let (smaller, mut maze) = (
                TileMap::maze(width, height - 1, seed),
                TileMap::new(width, height, Tile::CLOSED),
            );
            for pos in smaller.positions() {
                maze.set(pos, smaller.tile(pos));
            }
            maze
        };
        let mazes: Vec<_> = (0..2_000_000 / (width * height) as u64).map(maze).collect();
        Self {
            costs: Costs::new(&mazes[0], 2),
            mazes,
            walled_in,
        }
    }

    fn report<S: Default>(&self, name: &str, search: impl Fn(&mut S, &TileMap)) {
        let (mut state, cells) = (S::default(), self.mazes[0].tiles().len());
        let bytes = counting_allocator::bytes_allocated(|| search(&mut state, &self.mazes[0]));
        let mut times = [(); 5].map(|()| {
            let started = Instant::now();
            for maze in &self.mazes {
                search(black_box(&mut state), maze);
            }
            started.elapsed()
        });
        times.sort();
        let ns = times[2].as_secs_f64() * 1e9 / (self.mazes.len() * cells) as f64;
        println!(
            "{name:18} {cells:9} {ns:10.1} {:13.1}",
            bytes as f64 / cells as f64
        );
    }
}

fn main() {
    println!("search                 cells  ns a cell  bytes a cell");
    for (width, height) in [(100, 100), (400, 250), (1000, 1000)] {
        let size = Size::new(width, height);
        size.report("Bfs::path", |bfs: &mut Bfs, maze| {
            assert!(bfs.path(maze, START, size.walled_in).is_none());
        });
        size.report("AStar::cheapest", |astar: &mut AStar, maze| {
            assert!(astar
                .cheapest(maze, &size.costs, START, size.walled_in)
                .is_none());
        });
        size.report("DistanceMap::fill", |table: &mut DistanceMap, maze| {
            table.fill(maze, [START]);
        });
    }
}
