//! maze-distance, maze-path, tile-path and xmas-reach, whose baseline is rung 5 of the ladder.

use crate::graph::Graph;
use crate::harness::{
    choose_code, distance_answer, prepare_all, timed, Answer, Contender, PORTABLE,
};
use crate::maze::{Maze, Rung};
use crate::packed::Packed;
use crate::visited::Bits;
use cgkit::grid::{BitMap, Bitboard, Board64, Dir, Pos, Tile, TileMap, Wide32};
use cgkit::path::Bfs;
use cgkit::search::Rng;
use pathfinding::prelude::{bfs, bfs_reach};
use std::hint::black_box;

type Rows = Wide32<30, 5>;
const START: Pos = Pos::new(0, 0);
const GOAL: Pos = Pos::new(29, 4);

fn mazes(inputs: u64) -> Vec<TileMap> {
    (0..inputs).map(|seed| TileMap::maze(30, 5, seed)).collect()
}

fn as_rows(maze: &TileMap) -> (BitMap<Rows>, Rows, Rows) {
    (
        BitMap::from_tiles(maze),
        Rows::cell(START),
        Rows::cell(GOAL),
    )
}

fn crate_path(graph: &Graph) -> Option<Vec<u16>> {
    bfs(&0, |&cell| graph.successors(cell), |&cell| cell == 149)
}

pub fn distance(inputs: u64) -> Vec<Contender> {
    let mazes = mazes(inputs);
    let cgkit = |name| {
        let search =
            |(): &mut (), (map, start, goal): &(BitMap<_>, _, _)| map.distance(*start, *goal);
        Contender::new(name, &mazes, as_rows, search, distance_answer)
    };
    let article = |bfs: &mut Packed<Bits<5>>, maze: &Maze<30, 5>| bfs.search(maze, START, GOAL);
    let by_crate = |(): &mut (), graph: &Graph| Some(crate_path(graph)?.len() as u32 - 1);
    vec![
        cgkit("cgkit"),
        Contender::new("article", &mazes, Maze::new, article, distance_answer),
        cgkit(PORTABLE),
        Contender::new("pathfinding", &mazes, Graph::new, by_crate, distance_answer),
    ]
}

fn number(pos: &Pos) -> u64 {
    (pos.x + pos.y * 30) as u64
}

/// The cells that `steps` pass, the start included. A maze has one path, so the contenders must
/// agree on every cell of it.
fn cells_along(steps: &[Dir]) -> Answer {
    let mut pos = START;
    let cells = steps.iter().map(|&dir| {
        pos = pos.step(dir);
        number(&pos)
    });
    [0].into_iter().chain(cells).collect()
}

fn path_by_article(mazes: &[TileMap]) -> Contender {
    Contender::new(
        "article",
        mazes,
        Maze::<30, 5>::new,
        |(bfs, cells): &mut (Packed<Bits<5>>, Vec<Pos>), maze| {
            cells.clear();
            bfs.search(maze, START, GOAL)?;
            Rung::<30, 5>::retrace(bfs, cells);
            Some(())
        },
        |(_, cells), _| cells.iter().rev().map(number).collect(),
    )
}

fn path_by_crate(mazes: &[TileMap]) -> Contender {
    Contender::new(
        "pathfinding",
        mazes,
        Graph::new,
        |(), graph| crate_path(graph),
        |(), path| path.into_iter().flatten().map(u64::from).collect(),
    )
}

pub fn path(inputs: u64) -> Vec<Contender> {
    let mazes = mazes(inputs);
    let cgkit = |name| {
        Contender::new(
            name,
            &mazes,
            as_rows,
            |steps: &mut Vec<Dir>, (map, start, goal)| map.path(*start, *goal, steps),
            |steps, _| cells_along(steps),
        )
    };
    vec![
        cgkit("cgkit"),
        path_by_article(&mazes),
        cgkit(PORTABLE),
        path_by_crate(&mazes),
    ]
}

pub fn tile_path(inputs: u64) -> Vec<Contender> {
    let mazes = mazes(inputs);
    let cgkit = Contender::new(
        "cgkit",
        &mazes,
        TileMap::clone,
        // The path borrows from the search, so it is copied out, and the copy is timed too.
        |(bfs, steps): &mut (Bfs, Vec<Dir>), maze| {
            steps.clear();
            steps.extend_from_slice(bfs.path(maze, START, GOAL).unwrap_or_default());
        },
        |(_, steps), ()| cells_along(steps),
    );
    vec![cgkit, path_by_article(&mazes), path_by_crate(&mazes)]
}

/// The arena's tiles (corners, junctions, straights) shuffled and turned, and an elf anywhere.
fn xmas_board(seed: u64) -> (TileMap, Pos) {
    let mut rng = Rng::new(seed);
    let mut tiles = [[0b0110; 16].as_slice(), &[0b0111; 14], &[0b1010_u8; 19]].concat();
    rng.shuffle(&mut tiles);
    let mut map = TileMap::new(7, 7, Tile::CLOSED);
    for (pos, bits) in map.positions().zip(tiles) {
        map.set(pos, Tile::from_bits((bits * 0x11) >> rng.below(4)));
    }
    (map, Pos::new(rng.below(7), rng.below(7)))
}

type Cells = Board64<7, 7>;

fn as_cells((map, elf): &(TileMap, Pos)) -> (BitMap<Cells>, Cells) {
    (BitMap::from_tiles(map), Cells::cell(*elf))
}

fn in_batches(boards: &[(TileMap, Pos)]) -> Contender {
    const NAME: &str = "cgkit-batch";
    choose_code(NAME);
    let (mut prepared, preparation) = prepare_all(boards, as_cells);
    let (maps, mut cells): (Vec<_>, Vec<_>) = prepared.iter().copied().unzip();
    BitMap::flood_each(&maps, &mut cells);
    let answers = cells.iter().map(|cells| vec![cells.bits()]).collect();
    let mut rng = Rng::new(0);
    Contender::with_pass(NAME, preparation, answers, move || {
        rng.shuffle(&mut prepared);
        let (maps, mut cells): (Vec<_>, Vec<_>) = prepared.iter().copied().unzip();
        timed(|| BitMap::flood_each(black_box(&maps), black_box(&mut cells)))
    })
}

pub fn xmas_reach(inputs: u64) -> Vec<Contender> {
    let boards: Vec<_> = (0..inputs).map(xmas_board).collect();
    let cgkit = Contender::new(
        "cgkit",
        &boards,
        as_cells,
        |(), (map, elf)| map.flood(*elf),
        |(), cells| vec![cells.bits()],
    );
    let article = Contender::new(
        "article",
        &boards,
        |(map, elf)| (Maze::<7, 7>::new(map), *elf),
        // With a goal off the board it visits all that it can.
        |bfs: &mut Packed<Bits<7>>, (maze, elf)| bfs.search(maze, *elf, Pos::new(31, 31)),
        |bfs, _| vec![(bfs.visited.0.iter()).rfold(0, |bits, &row| bits << 7 | u64::from(row))],
    );
    let by_crate = Contender::new(
        "pathfinding",
        &boards,
        |(map, elf)| (Graph::new(map), map.index(*elf) as u16),
        |(), (graph, elf)| {
            bfs_reach(*elf, |&cell| graph.successors(cell))
                .map(|cell| 1 << cell)
                .sum()
        },
        |(), bits: u64| vec![bits],
    );
    vec![cgkit, article, in_batches(&boards), by_crate]
}
