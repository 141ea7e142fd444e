//! The official board of a seed, draw for draw.

use super::board::{Board, Elf, Item, Name, Phase, Place, SIZE, Tile};
use crate::games::common::{Cell, JavaRandom};

const CENTRE: Cell = Cell::new(3, 3);
const CORNERS: [Cell; 2] = [Cell::new(0, 0), Cell::new(6, 6)];

/// The board with every quest hidden, and the order in which both seats' quests open.
pub fn game(seed: i64, level: u32) -> (Board, Vec<Name>) {
    let mut random = JavaRandom::new(seed);
    let (tiles, spare) = maze(&mut random, level);

    let mut names = Name::all().to_vec();
    for index in (1..names.len()).rev() {
        // Not a fair shuffle: the official bound stays 12.
        names.swap(index, random.below(12));
    }
    names.truncate(match level {
        0 => 3,
        1 => 1,
        2 => 6,
        _ => 12,
    });

    let fewest_openings = if matches!(level, 1 | 2) { 3 } else { 0 };
    let mut items: Vec<Item> = Vec::new();
    for &name in &names {
        let cell = loop {
            let draw = random.coordinate(SIZE * SIZE);
            let cell = Cell::new(draw / SIZE, draw % SIZE);
            let free = cell != CENTRE
                && !CORNERS.contains(&cell)
                && items.iter().all(|item| item.place != Place::Board(cell));
            if free && tiles[cell.index(SIZE)].0.count_ones() >= fewest_openings {
                break cell;
            }
        };
        items.push(Item {
            name,
            owner: 0,
            place: Place::Board(cell),
        });
        items.push(Item {
            name,
            owner: 1,
            place: Place::Board(mirror(cell)),
        });
    }
    random.shuffle(&mut items);

    let elves = [0, 1].map(|seat| Elf {
        at: CORNERS[seat],
        hand: spare.turned(2 * seat),
        open: vec![],
        hidden: names.len(),
    });
    names.reverse();
    (
        Board {
            phase: Phase::Push,
            tiles,
            elves,
            items,
        },
        names,
    )
}

fn mirror(cell: Cell) -> Cell {
    Cell::new(SIZE - 1 - cell.x, SIZE - 1 - cell.y)
}

/// The tiles row by row, and the one that is left over.
fn maze(random: &mut JavaRandom, level: u32) -> (Vec<Tile>, Tile) {
    let counts = match level {
        0..=3 => [8, 3, 6, 6, 1],
        4 | 5 => [8, 3, 4, 9, 0],
        _ => [10, 3, 2, 9, 0],
    };
    let kinds = [0b0110, 0b1101, 0b0111, 0b1010, 0b1111].map(Tile);
    let mut pool: Vec<Tile> = kinds
        .into_iter()
        .zip(counts)
        .flat_map(|(tile, count)| vec![tile; count])
        .collect();

    let empty = Tile::default();
    let mut tiles = vec![empty; (SIZE * SIZE) as usize];
    tiles[CENTRE.index(SIZE)] = Tile([0b1111, 0b1010, 0b0101][random.below(3)]);
    tiles[0] = Tile(0b0110);
    for cell in Cell::all(SIZE, SIZE).filter(|cell| cell.x + cell.y < SIZE) {
        let index = cell.index(SIZE);
        if tiles[index] == empty {
            tiles[index] = pool
                .remove(random.below(pool.len()))
                .turned(random.below(3));
        }
        tiles[mirror(cell).index(SIZE)] = tiles[index].turned(2);
    }
    (tiles, pool[0])
}
