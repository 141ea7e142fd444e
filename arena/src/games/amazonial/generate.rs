//! The official board of a seed, draw for draw.

use std::collections::BTreeSet;

use super::action::Heading;
use super::board::Board;
use crate::games::common::{Cell, JavaRandom};

/// The board and the number of its map. `chosen_map` overrides the map that the seed draws.
pub fn board(seed: i64, chosen_map: Option<usize>, units_each: usize) -> (Board, usize) {
    let mut random = JavaRandom::new(seed);
    let mirrored = mirrored_map(&mut random);
    let drawn = random.below(3);
    let map = chosen_map.filter(|&map| map < 3).unwrap_or(drawn);
    let in_diamond = |cell: &Cell| (cell.x - 3).abs() + (cell.y - 3).abs() <= 3;
    let (size, ground): (i32, BTreeSet<Cell>) = match map {
        0 => (5, Cell::all(5, 5).collect()),
        1 => (7, Cell::all(7, 7).filter(in_diamond).collect()),
        _ => (6, mirrored),
    };
    let heights = Cell::all(size, size)
        .map(|cell| ground.contains(&cell).then_some(0))
        .collect();
    // The set is sorted by x, then y, as the official list is.
    let mut cells = Vec::from_iter(ground);
    random.shuffle(&mut cells);
    let units = [0, 1].map(|seat| cells[seat * units_each..][..units_each].to_vec());
    (
        Board {
            size,
            heights,
            units,
        },
        map,
    )
}

fn mirrored_map(random: &mut JavaRandom) -> BTreeSet<Cell> {
    let target = 25 + random.below(10);
    let mut cells = BTreeSet::new();
    for _ in 0..1000 {
        let (x, y) = (random.coordinate(6), random.coordinate(6));
        cells.extend([Cell::new(x, y), Cell::new(5 - x, y)]);
        if cells.len() >= target && is_connected(cells.clone()) {
            break;
        }
    }
    cells
}

fn is_connected(mut unreached: BTreeSet<Cell>) -> bool {
    let mut frontier = Vec::from_iter(unreached.pop_first());
    while let Some(cell) = frontier.pop() {
        frontier
            .extend(Heading::all().filter_map(|way| unreached.take(&cell.offset(way.offset()))));
    }
    unreached.is_empty()
}
