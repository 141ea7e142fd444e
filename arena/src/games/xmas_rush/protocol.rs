//! The input text, written and read back. A seat always sees itself as player 0.

use anyhow::Result;

use super::board::{Board, Elf, Item, Name, Phase, Place, SIZE, Tile};
use crate::games::common::{Cell, InputLines, push_numbers};

const TILE_TEXTS: [&str; 16] = [
    "0000", "0001", "0010", "0011", "0100", "0101", "0110", "0111", "1000", "1001", "1010", "1011",
    "1100", "1101", "1110", "1111",
];

pub fn input(board: &Board, seat: usize) -> String {
    let relative = |owner| i32::from(owner != seat);
    let mut text = String::with_capacity(768);
    text.push_str(if board.phase == Phase::Push {
        "0\n"
    } else {
        "1\n"
    });
    for row in board.tiles.chunks(SIZE as usize) {
        for tile in row {
            text.push_str(TILE_TEXTS[usize::from(tile.0)]);
            text.push(' ');
        }
        text.pop();
        text.push('\n');
    }
    let elves = [&board.elves[seat], &board.elves[1 - seat]];
    for elf in elves {
        push_numbers(
            &mut text,
            &[elf.quests_left() as i32, elf.at.x, elf.at.y],
            ' ',
        );
        text.extend([TILE_TEXTS[usize::from(elf.hand.0)], "\n"]);
    }
    push_numbers(&mut text, &[board.items.len() as i32], '\n');
    for item in &board.items {
        let [x, y] = match item.place {
            Place::Board(cell) => cell.into(),
            Place::Hand(holder) => [-1 - relative(holder); 2],
        };
        text.push_str(item.name.0);
        text.push(' ');
        push_numbers(&mut text, &[x, y, relative(item.owner)], '\n');
    }
    push_numbers(
        &mut text,
        &[(elves[0].open.len() + elves[1].open.len()) as i32],
        '\n',
    );
    for (elf, owner) in elves.into_iter().zip([" 0\n", " 1\n"]) {
        text.extend(elf.open.iter().flat_map(|quest| [quest.0, owner]));
    }
    text
}

/// The board of an input, whose reader becomes elf 0.
pub fn parse(input: &str) -> Result<Board> {
    let mut lines = InputLines::new(input);
    let phase = [Phase::Push, Phase::Move][lines.count("the turn type, 0 or 1", 0..=1)?];
    let mut tiles = Vec::new();
    for _ in 0..SIZE {
        tiles.extend(lines.words("7 tiles", |row: [&str; 7]| {
            row.into_iter().map(parse_tile).collect::<Option<Vec<_>>>()
        })?);
    }
    let mut elves = [Elf::default(), Elf::default()];
    for elf in &mut elves {
        *elf = lines.words("`questsLeft x y tile`", |[quests, x, y, hand]| {
            let hidden = quests.parse().ok().filter(|&quests| quests <= 12)?;
            Some(Elf {
                at: parse_cell(x, y)?,
                hand: parse_tile(hand)?,
                open: vec![],
                hidden,
            })
        })?;
    }
    let mut items = Vec::new();
    for _ in 0..lines.count("the number of items", 0..=24)? {
        items.push(lines.words("`NAME x y owner`", |[name, x, y, owner]| {
            let place = match (x, y) {
                ("-1", "-1") => Place::Hand(0),
                ("-2", "-2") => Place::Hand(1),
                _ => Place::Board(parse_cell(x, y)?),
            };
            Some(Item {
                name: Name::parse(name)?,
                owner: parse_owner(owner)?,
                place,
            })
        })?);
    }
    for _ in 0..lines.count("the number of quests", 0..=24)? {
        lines.words(
            "`NAME owner`, for an owner with a quest left",
            |[name, owner]| {
                let elf = &mut elves[parse_owner(owner)?];
                elf.hidden = elf.hidden.checked_sub(1)?;
                elf.open.push(Name::parse(name)?);
                Some(())
            },
        )?;
    }
    lines.finish()?;
    Ok(Board {
        phase,
        tiles,
        elves,
        items,
    })
}

fn parse_tile(word: &str) -> Option<Tile> {
    TILE_TEXTS
        .iter()
        .position(|&text| text == word)
        .map(|bits| Tile(bits as u8))
}

fn parse_cell(x: &str, y: &str) -> Option<Cell> {
    Some(Cell::new(x.parse().ok()?, y.parse().ok()?)).filter(|cell| cell.is_within(SIZE, SIZE))
}

fn parse_owner(word: &str) -> Option<usize> {
    word.parse().ok().filter(|&owner| owner < 2)
}
