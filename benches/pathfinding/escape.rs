//! escape-distance and escape-walls, on Great Escape positions.

use crate::graph::Graph;
use crate::harness::{distance_answer, Answer, Contender, PORTABLE};
use cgkit::grid::{
    BitMap, Bitboard, Board128, Dir, Orientation, Pos, Tile, TileMap, Wall, WallSet,
};
use cgkit::search::Rng;
use pathfinding::prelude::bfs;

type Cells = Board128<9, 9>;
const GOALS: [Cells; 2] = [Cells::column(8), Cells::column(0)];

struct Position {
    tiles: TileMap,
    players: [Pos; 2],
    /// The walls that neither overlap nor cross one on the board.
    fitting: Vec<Wall>,
}

fn clash(a: Wall, b: Wall) -> bool {
    let middle = |wall: Wall| wall.pos.step(wall.orientation.side_and_run().1);
    let in_line = a.pos == middle(b) || b.pos == middle(a);
    middle(a) == middle(b) || (a.orientation == b.orientation && in_line)
}

/// Two players anywhere short of their goals, and 10 to 18 legal walls.
fn position(seed: u64) -> Position {
    let mut rng = Rng::new(seed);
    let players = [0, 1].map(|first| Pos::new(first + rng.below(8), rng.below(9)));
    let mut tiles = TileMap::new(9, 9, Tile::OPEN);
    let mut map = BitMap::open();
    let mut fitting: Vec<_> = WallSet::<Cells>::all().walls().collect();
    let mut walls_left = 10 + rng.below(9);
    while walls_left > 0 {
        let wall = fitting[rng.below(fitting.len())];
        let walled = map.with_wall(wall);
        if (0..2).all(|id| walled.flood(Cells::cell(players[id])).meets(GOALS[id])) {
            let (side, run) = wall.orientation.side_and_run();
            tiles.add_wall(wall.pos, side);
            tiles.add_wall(wall.pos.step(run), side);
            fitting.retain(|&other| !clash(wall, other));
            (map, walls_left) = (walled, walls_left - 1);
        }
    }
    Position {
        tiles,
        players,
        fitting,
    }
}

/// The baseline's map: the exits up, right, down and left.
#[derive(Clone, Copy)]
struct Exits([u128; 4]);

impl Exits {
    fn new(tiles: &TileMap) -> Self {
        let map = BitMap::<Cells>::from_tiles(tiles);
        Self(Dir::ALL.map(|dir| map.exits(dir).bits()))
    }

    fn distance(&self, start: u128, goals: u128) -> Option<u32> {
        let [up, right, down, left] = self.0;
        let mut frontier = start;
        let mut visited = start;
        let mut steps = 0;
        while frontier & goals == 0 {
            frontier = (frontier & up) >> 9
                | (frontier & right) << 1
                | (frontier & down) << 9
                | (frontier & left) >> 1;
            frontier &= !visited;
            if frontier == 0 {
                return None;
            }
            visited |= frontier;
            steps += 1;
        }
        Some(steps)
    }
}

fn cells(position: &Position) -> [Cells; 2] {
    position.players.map(Cells::cell)
}

pub fn distance(inputs: u64) -> Vec<Contender> {
    let positions: Vec<_> = (0..inputs).map(position).collect();
    let cgkit = |name| {
        Contender::new(
            name,
            &positions,
            |position| (BitMap::from_tiles(&position.tiles), cells(position)[0]),
            |(), (map, start)| map.distance(*start, GOALS[0]),
            distance_answer,
        )
    };
    let article = Contender::new(
        "article",
        &positions,
        |position| (Exits::new(&position.tiles), cells(position)[0].bits()),
        |(), (exits, start)| exits.distance(*start, GOALS[0].bits()),
        distance_answer,
    );
    let by_crate = Contender::new(
        "pathfinding",
        &positions,
        |Position { tiles, players, .. }| (Graph::new(tiles), tiles.index(players[0]) as u16),
        |(), (graph, start)| {
            let path = bfs(start, |&cell| graph.successors(cell), |&cell| cell % 9 == 8)?;
            Some(path.len() as u32 - 1)
        },
        distance_answer,
    );
    vec![cgkit("cgkit"), article, cgkit(PORTABLE), by_crate]
}

/// For each player, the distance after each wall, or `CLOSED`. A wall that does not fit has the
/// distance without it.
struct Table([[u8; 162]; 2]);

const CLOSED: u32 = 255;

impl Default for Table {
    fn default() -> Self {
        Self([[0; 162]; 2])
    }
}

impl Table {
    fn slot(wall: Wall) -> usize {
        wall.pos.x + wall.pos.y * 9 + 81 * wall.orientation as usize
    }

    fn answer(&self, (): ()) -> Answer {
        self.0
            .as_flattened()
            .iter()
            .map(|&steps| steps.into())
            .collect()
    }
}

fn by_detours(
    table: &mut Table,
    (map, starts, fitting): &(BitMap<Cells>, [Cells; 2], WallSet<Cells>),
) {
    for (id, row) in table.0.iter_mut().enumerate() {
        // A wall only lengthens the way, so the entries still at 0 are those that it leaves alone.
        row.fill(0);
        let distance = map.detours(starts[id], GOALS[id], *fitting, |wall, detour| {
            row[Table::slot(wall)] = detour.unwrap_or(CLOSED) as u8;
        });
        for steps in row {
            *steps = (*steps).max(distance.unwrap_or(CLOSED) as u8);
        }
    }
}

/// The exits that the wall in each slot of a [`Table`] takes away.
static CUTS: [[u128; 4]; 162] = {
    let (mut cuts, mut index) = ([[0; 4]; 162], 0);
    while index < 81 {
        let side_by_side = 0b11 << index;
        let stacked = 0b10_0000_0001 << index;
        cuts[index] = [side_by_side, 0, side_by_side >> 9, 0];
        cuts[81 + index] = [0, stacked >> 1, 0, stacked];
        index += 1;
    }
    cuts
};

fn by_trying_each(table: &mut Table, (exits, starts, slots): &(Exits, [u128; 2], Vec<u8>)) {
    let steps = |exits: &Exits, id: usize| {
        exits
            .distance(starts[id], GOALS[id].bits())
            .unwrap_or(CLOSED) as u8
    };
    for id in 0..2 {
        table.0[id].fill(steps(exits, id));
    }
    for slot in slots.iter().map(|&slot| usize::from(slot)) {
        let walled = Exits(std::array::from_fn(|dir| exits.0[dir] & !CUTS[slot][dir]));
        for id in 0..2 {
            table.0[id][slot] = steps(&walled, id);
        }
    }
}

pub fn walls(inputs: u64) -> Vec<Contender> {
    let positions: Vec<_> = (0..inputs).map(position).collect();
    let as_sets = |position: &Position| {
        let first_cells = |orientation| {
            let walls = position
                .fitting
                .iter()
                .filter(|wall| wall.orientation == orientation);
            walls.fold(Cells::EMPTY, |set, wall| set | Cells::cell(wall.pos))
        };
        let fitting = WallSet {
            horizontal: first_cells(Orientation::Horizontal),
            vertical: first_cells(Orientation::Vertical),
        };
        (
            BitMap::from_tiles(&position.tiles),
            cells(position),
            fitting,
        )
    };
    let as_list = |position: &Position| {
        let slots = position
            .fitting
            .iter()
            .map(|&wall| Table::slot(wall) as u8)
            .collect();
        (
            Exits::new(&position.tiles),
            cells(position).map(Cells::bits),
            slots,
        )
    };
    vec![
        Contender::new("cgkit", &positions, as_sets, by_detours, Table::answer),
        Contender::new(
            "article",
            &positions,
            as_list,
            by_trying_each,
            Table::answer,
        ),
        Contender::new(PORTABLE, &positions, as_sets, by_detours, Table::answer),
    ]
}
