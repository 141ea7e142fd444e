//! Breadth-first search made faster one idea at a time, and timed on 4,096 mazes:
//! `cargo run --release --example bfs_ladder`.
//!
//! The rungs follow MSmits's article "Optimizing breadth first search". They are here to be read;
//! a bot uses the searches in `cgkit::path`, which are the last two lines of the table.

mod maze;
mod nodes;
mod packed;
mod visited;

use cgkit::grid::{BitMap, Bitboard, Pos, TileMap, Wide32};
use cgkit::path::Bfs;
use maze::{Maze, Rung};
use nodes::{ArrayQueue, Basic, Pooled};
use packed::Packed;
use std::hint::black_box;
use std::time::Instant;
use visited::{Bits, Hashed, Marks};

const W: usize = 30;
const H: usize = 5;
const START: Pos = Pos::new(0, 0);
const GOAL: Pos = Pos::new(W - 1, H - 1);

/// The mazes, and the path through each as cells from the goal back.
struct Course {
    maps: Vec<TileMap>,
    paths: Vec<Vec<Pos>>,
}

impl Course {
    fn new(mazes: u64) -> Self {
        let maps: Vec<_> = (0..mazes).map(|seed| TileMap::maze(W, H, seed)).collect();
        let mut bfs = Bfs::default();
        let path = |map| {
            let steps = bfs.path(map, GOAL, START).expect("a maze is connected");
            steps.iter().fold(vec![GOAL], |mut cells, &dir| {
                cells.push(cells[cells.len() - 1].step(dir));
                cells
            })
        };
        let paths = maps.iter().map(path).collect();
        Self { maps, paths }
    }

    /// Checks the distances that `search` finds, and returns its median time in nanoseconds.
    fn time<M>(&self, maps: &[M], mut search: impl FnMut(&M) -> Option<u32>) -> f64 {
        let mut times = [0.0; 9].map(|_| {
            let started = Instant::now();
            for (map, path) in maps.iter().zip(&self.paths) {
                assert_eq!(search(black_box(map)), Some(path.len() as u32 - 1));
            }
            started.elapsed().as_secs_f64() * 1e9 / maps.len() as f64
        });
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    }

    /// Checks the rung's paths, then times it.
    fn climb<R: Rung<W, H>>(&self) -> f64 {
        let mazes: Vec<_> = self.maps.iter().map(Maze::new).collect();
        let mut rung = R::default();
        for (maze, path) in mazes.iter().zip(&self.paths) {
            let mut cells = Vec::new();
            rung.search(maze, START, GOAL);
            rung.retrace(&mut cells);
            assert_eq!(&cells, path);
        }
        self.time(&mazes, |maze| rung.search(maze, START, GOAL))
    }

    fn ladder(&self) -> [(&'static str, f64); 8] {
        let mut bfs = Bfs::default();
        let bit_maps: Vec<_> = self.maps.iter().map(BitMap::from_tiles).collect();
        let start = Wide32::<W, H>::cell(START);
        let goal = Wide32::cell(GOAL);
        let by_queue = |map: &TileMap| Some(bfs.path(map, START, GOAL)?.len() as u32);
        let by_bits = |map: &BitMap<_>| map.distance(start, goal);
        [
            ("1 basic", self.climb::<Basic<W>>()),
            ("2 pooled nodes", self.climb::<Pooled<Hashed<W>>>()),
            ("3 bit-array visited", self.climb::<Pooled<Bits<H>>>()),
            ("4 array as queue", self.climb::<ArrayQueue<H>>()),
            ("5 packed integers", self.climb::<Packed<Bits<H>>>()),
            ("6 generation marks", self.climb::<Packed<Marks<W, H>>>()),
            ("Bfs::path", self.time(&self.maps, by_queue)),
            ("BitMap::distance", self.time(&bit_maps, by_bits)),
        ]
    }
}

fn main() {
    let course = Course::new(4096);
    let mut bfs = Bfs::default();
    let steps = bfs
        .path(&course.maps[0], START, GOAL)
        .expect("a maze is connected");
    println!("{}", course.maps[0].draw_path(START, steps));
    let ladder = course.ladder();
    println!("{:20} {:>8} {:>9}", "search", "ns", "speed-up");
    for (name, ns) in ladder {
        println!("{name:20} {ns:8.0} {:9.1}", ladder[0].1 / ns);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use visited::Visited;

    /// `ladder` asserts each path and distance.
    #[test]
    fn every_rung_finds_the_same_paths() {
        Course::new(40).ladder();
    }

    #[test]
    fn an_old_mark_never_passes_for_a_new_one() {
        let mut marks = Marks::<W, H>::default();
        marks.add(GOAL);
        for _ in 0..1000 {
            marks.forget_all();
            assert!(!marks.has(GOAL) && !marks.has(START));
            marks.add(START);
            assert!(marks.has(START));
        }
    }
}
