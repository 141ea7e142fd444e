//! wrap-all-pairs and hex-all-pairs: the table that a bot fills on its first turn.

use crate::harness::{Answer, Contender, PORTABLE};
use cgkit::board::{Board, Graph, Hex, HexDir, SquareMap};
use cgkit::grid::{Dir, Pos, TileMap};
use cgkit::path::AllPairs;
use cgkit::search::Rng;
use std::rc::Rc;

const WIDTH: usize = 33;
const HEIGHT: usize = 15;

/// Mirrored corridors with few dead ends, and one or two tunnels through the sides.
fn pac_maze(seed: u64) -> SquareMap {
    let mut rng = Rng::new(seed);
    let mut half = TileMap::maze(WIDTH / 4, HEIGHT / 2, seed);
    for pos in half.positions() {
        if half.tile(pos).bits().count_ones() == 1 {
            let mut ways = Dir::ALL;
            rng.shuffle(&mut ways);
            let is_wall =
                |&dir: &Dir| half.contains(pos.step(dir)) && half.step(pos, dir).is_none();
            if let Some(dir) = ways.into_iter().find(is_wall) {
                half.remove_wall(pos, dir);
            }
        }
    }
    let picture = half.draw_path(Pos::new(0, 0), &[]);
    let mut rows: Vec<Vec<char>> = picture.lines().map(|row| row.chars().collect()).collect();
    for x in [0, 0, WIDTH / 2, WIDTH / 2, WIDTH / 2, WIDTH / 2] {
        rows[1 + 2 * rng.below(HEIGHT / 2)][x] = ' ';
    }
    let is_free = |pos: Pos| rows[pos.y][pos.x.min(WIDTH - 1 - pos.x)] != '#';
    SquareMap::from_fn(WIDTH, HEIGHT, is_free).wrapping_x()
}

/// A hexagon of 127 cells with a fifth missing, in opposite pairs, as lists of neighbours.
fn ant_board(seed: u64) -> Graph {
    let mut rng = Rng::new(seed);
    let mut cells = vec![Hex::CENTRE];
    for hex in (1..127).map(Hex::from_spiral) {
        if hex < -hex && rng.below(5) > 0 {
            cells.extend([hex, -hex]);
        }
    }
    let number = |hex| {
        cells
            .iter()
            .position(|&cell| cell == hex)
            .map_or(-1, |at| at as i32)
    };
    let lists = cells
        .iter()
        .map(|hex| HexDir::ALL.map(|dir| number(hex.step(dir))));
    Graph::from_neighbours(lists).expect("each neighbour is a cell")
}

fn free_cells<B: Board>(map: &B) -> Vec<usize> {
    let numbers = 0..map.numbering().count();
    numbers.filter(|&cell| map.is_walkable(cell)).collect()
}

/// The baseline's map: only the free cells, each with `N` neighbours, of which the spare ones are
/// the cell itself.
struct Flat<const N: usize> {
    neighbours: Vec<[u16; N]>,
}

const UNREACHED: u16 = u16::MAX;

impl<const N: usize> Flat<N> {
    fn new<B: Board>(map: &B) -> Self {
        let cells = free_cells(map);
        let mut neighbours = Vec::new();
        for (place, &from) in cells.iter().enumerate() {
            let mut list = [place as u16; N];
            let mut degree = 0;
            map.exits(from, |exit| {
                if exit.to != from {
                    list[degree] = cells.partition_point(|&cell| cell < exit.to) as u16;
                    degree += 1;
                }
            });
            neighbours.push(list);
        }
        Self { neighbours }
    }

    /// A breadth-first search from each cell. It finds the distances, but no first steps.
    /// Without a branch for each neighbour it is about 1.5 times as fast as with one.
    fn all_pairs(&self) -> Vec<u16> {
        let cells = self.neighbours.len();
        let mut table = vec![UNREACHED; cells * cells];
        let mut queue = vec![0_u16; cells + 1];
        for (source, row) in table.chunks_exact_mut(cells).enumerate() {
            row[source] = 0;
            queue[0] = source as u16;
            let mut head = 0;
            let mut tail = 1;
            while head < tail {
                let cell = usize::from(queue[head]);
                let further = row[cell] + 1;
                let list = &self.neighbours[cell];
                let known = list.map(|next| row[usize::from(next)]);
                for (&next, known) in list.iter().zip(known) {
                    row[usize::from(next)] = known.min(further);
                    queue[tail] = next;
                    tail += usize::from(known == UNREACHED);
                }
                head += 1;
            }
        }
        table
    }
}

/// Thousands of whole tables are too large to keep, so the answer is a hash of each row.
fn row_hashes(cells: usize, distance: impl Fn(usize, usize) -> Option<u32>) -> Answer {
    let hash = |from| {
        let row = (0..cells).map(|to| distance(from, to).map_or(u64::MAX, u64::from));
        row.fold(0, |hash, steps| Rng::new(hash ^ steps).next_u64())
    };
    (0..cells).map(hash).collect()
}

fn contenders<B: Board + Clone + 'static, const N: usize>(maps: &[B]) -> Vec<Contender> {
    let cgkit = |name| {
        Contender::new(
            name,
            maps,
            |map| {
                let cells = free_cells(map)
                    .into_iter()
                    .map(|cell| map.numbering().cell(cell));
                (map.clone(), cells.collect::<Rc<[_]>>())
            },
            |(), (map, cells)| (AllPairs::new(map).expect("a small map"), cells.clone()),
            |(), (table, cells)| {
                row_hashes(cells.len(), |from, to| {
                    table.distance(cells[from], cells[to])
                })
            },
        )
    };
    let queue = Contender::new(
        "queue",
        maps,
        Flat::<N>::new,
        |(), flat| flat.all_pairs(),
        |(), table| {
            let cells = table.len().isqrt();
            row_hashes(cells, |from, to| {
                let steps = table[from * cells + to];
                (steps != UNREACHED).then_some(steps.into())
            })
        },
    );
    vec![cgkit("cgkit"), queue, cgkit(PORTABLE)]
}

pub fn wrapping(inputs: u64) -> Vec<Contender> {
    contenders::<_, 4>(&(0..inputs).map(pac_maze).collect::<Vec<_>>())
}

pub fn hexes(inputs: u64) -> Vec<Contender> {
    contenders::<_, 6>(&(0..inputs).map(ant_board).collect::<Vec<_>>())
}
