//! The maze, the elves and the items.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::games::common::{Cell, Direction};

pub const SIZE: i32 = 7;

/// In the order that generation uses.
const NAMES: [&str; 12] = [
    "ARROW", "BOOK", "CANE", "CANDY", "DIAMOND", "FISH", "MASK", "KEY", "POTION", "SCROLL",
    "SHIELD", "SWORD",
];

/// The name of an item or a quest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Name(pub &'static str);

impl Name {
    pub fn all() -> [Self; 12] {
        NAMES.map(Self)
    }

    pub fn parse(word: &str) -> Option<Self> {
        Self::all().into_iter().find(|name| name.0 == word)
    }
}

impl Serialize for Name {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0)
    }
}

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let word = String::deserialize(deserializer)?;
        Self::parse(&word).ok_or_else(|| de::Error::unknown_variant(&word, &NAMES))
    }
}

/// A tile's openings: up 8, right 4, down 2, left 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tile(pub u8);

impl Tile {
    pub fn opens(self, direction: Direction) -> bool {
        self.0 & (8 >> direction as u8) != 0
    }

    pub fn turned(self, quarters: usize) -> Self {
        Self((0..quarters).fold(self.0, |bits, _| (bits >> 1) | ((bits & 1) << 3)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Phase {
    Push,
    Move,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Board(Cell),
    Hand(usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub name: Name,
    pub owner: usize,
    pub place: Place,
}

#[derive(Clone, Debug, Default)]
pub struct Elf {
    pub at: Cell,
    pub hand: Tile,
    /// Oldest first.
    pub open: Vec<Name>,
    pub hidden: usize,
}

impl Elf {
    pub fn quests_left(&self) -> usize {
        self.open.len() + self.hidden
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Push {
    pub line: i32,
    pub direction: Direction,
}

impl Push {
    pub fn is_row(self) -> bool {
        matches!(self.direction, Direction::Left | Direction::Right)
    }

    /// The line's cells, from the one where a tile enters to the one where a tile falls off.
    pub fn cells(self) -> [Cell; SIZE as usize] {
        let forwards = matches!(self.direction, Direction::Right | Direction::Down);
        std::array::from_fn(|index| {
            let along = if forwards {
                index as i32
            } else {
                SIZE - 1 - index as i32
            };
            if self.is_row() {
                Cell::new(along, self.line)
            } else {
                Cell::new(self.line, along)
            }
        })
    }
}

#[derive(Clone, Debug)]
pub struct Board {
    pub phase: Phase,
    /// Row by row.
    pub tiles: Vec<Tile>,
    pub elves: [Elf; 2],
    /// In the order of the input.
    pub items: Vec<Item>,
}

impl Board {
    pub fn tile(&self, cell: Cell) -> Tile {
        self.tiles[cell.index(SIZE)]
    }

    pub fn push(&mut self, seat: usize, push: Push) {
        let cells = push.cells();
        for cell in cells {
            std::mem::swap(
                &mut self.elves[seat].hand,
                &mut self.tiles[cell.index(SIZE)],
            );
        }
        let on_line = |cell| cells.iter().position(|&other| other == cell);
        for item in &mut self.items {
            item.place = match item.place {
                Place::Hand(holder) if holder == seat => Place::Board(cells[0]),
                Place::Board(cell) => match on_line(cell).map(|index| cells.get(index + 1)) {
                    Some(Some(&next)) => Place::Board(next),
                    Some(None) => Place::Hand(seat),
                    None => item.place,
                },
                Place::Hand(_) => item.place,
            };
        }
        for elf in &mut self.elves {
            if let Some(index) = on_line(elf.at) {
                elf.at = cells[(index + 1) % cells.len()];
            }
        }
    }

    /// Takes a step if both tiles allow it, and tells whether they did.
    pub fn step(&mut self, seat: usize, direction: Direction) -> bool {
        let from = self.elves[seat].at;
        let to = from.step(direction);
        let open = to.is_within(SIZE, SIZE)
            && self.tile(from).opens(direction)
            && self.tile(to).opens(direction.opposite());
        if open {
            self.elves[seat].at = to;
        }
        open
    }

    /// Collects the item under an elf if it belongs to one of its open quests.
    pub fn collect(&mut self, seat: usize) -> bool {
        let elf = &mut self.elves[seat];
        let found = self.items.iter().position(|item| {
            item.owner == seat
                && item.place == Place::Board(elf.at)
                && elf.open.contains(&item.name)
        });
        if let Some(index) = found {
            let name = self.items.remove(index).name;
            elf.open.retain(|&quest| quest != name);
        }
        found.is_some()
    }
}
