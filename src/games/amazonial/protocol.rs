//! The referee's input, as types.

use super::action::Action;
use super::board::{Cell, Cells, Terrain, SIDE};
use crate::grid::{Bitboard, Compass, Pos};
use crate::io::{InputError, Reader};
use std::io::BufRead;

/// Two units, each with at most 8 x 8 actions.
const MAX_ACTIONS: usize = 128;
/// A hole is as closed as a cell built to its end.
const HOLE_HEIGHT: u32 = 4;

/// All that the referee sends for one turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Turn {
    /// The heights.
    pub terrain: Terrain,
    /// The bot's units. With one unit each, the second is [`Cell::NOWHERE`].
    pub mine: [Cell; 2],
    /// The enemy's, likewise; `None` for one that is hidden.
    pub enemies: [Option<Cell>; 2],
    /// The legal actions, those that a hidden enemy will spoil included.
    pub actions: Vec<Action>,
}

/// Reads a game's turns, and keeps what only the first one says.
#[derive(Clone, Debug, Default)]
pub struct Protocol {
    setup: Option<Setup>,
}

#[derive(Clone, Copy, Debug)]
struct Setup {
    /// The side of the map.
    size: usize,
    /// The units that each player has.
    units: u8,
}

impl Protocol {
    /// Reads the next turn.
    pub fn read(&mut self, input: &mut Reader<impl BufRead>) -> Result<Turn, InputError> {
        let Setup { size, units } = match self.setup {
            Some(setup) => setup,
            None => *self.setup.insert(Setup {
                size: input.value_in("the size (1 to 7)", 1..=SIDE)?,
                units: input.value_in("the units per player (1 or 2)", 1..=2)?,
            }),
        };
        let mut turn = Turn {
            terrain: read_terrain(input, size)?,
            mine: [Cell::NOWHERE; 2],
            enemies: [Some(Cell::NOWHERE); 2],
            actions: Vec::new(),
        };
        let mut free = turn.terrain.open();
        for unit in &mut turn.mine[..units.into()] {
            *unit = read_unit(input, &mut free)?.ok_or_else(|| input.error("my unit", "-1 -1"))?;
        }
        for unit in &mut turn.enemies[..units.into()] {
            *unit = read_unit(input, &mut free)?;
        }
        for _ in 0..input.value_in("the action count (0 to 128)", 0..=MAX_ACTIONS)? {
            turn.actions.push(read_action(input, units)?);
        }
        Ok(turn)
    }
}

fn read_terrain(input: &mut Reader<impl BufRead>, size: usize) -> Result<Terrain, InputError> {
    let mut at_least = [Cells::FULL; 4];
    for y in 0..size {
        let row: String = input.value("a row of the map")?;
        if row.len() != size || !row.chars().all(|mark| ".01234".contains(mark)) {
            return Err(input.error(&format!("{size} of . 0 1 2 3 4"), row));
        }
        for (x, mark) in row.chars().enumerate() {
            let height = mark.to_digit(10).unwrap_or(HOLE_HEIGHT);
            for layer in &mut at_least[height as usize..] {
                *layer = *layer ^ Cells::cell(Pos::new(x, y));
            }
        }
    }
    Ok(Terrain { at_least })
}

/// Reads a unit, and takes its cell out of `free`.
fn read_unit(
    input: &mut Reader<impl BufRead>,
    free: &mut Cells,
) -> Result<Option<Cell>, InputError> {
    let mut line = input.line("a unit")?;
    let x: i8 = line.token("a unit's x")?;
    let y: i8 = line.token("a unit's y")?;
    line.end()?;
    if (x, y) == (-1, -1) {
        return Ok(None);
    }
    let pos = Pos::new(x as usize, y as usize);
    if !free.contains(pos) {
        return Err(input.error("a unit on an open, empty cell", format!("one at {x} {y}")));
    }
    *free = *free ^ Cells::cell(pos);
    Ok(Some(Cell::at(pos)))
}

fn read_action(input: &mut Reader<impl BufRead>, units: u8) -> Result<Action, InputError> {
    const NAMES: [&str; 8] = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];
    let direction = |word: &str| Some(Compass::ALL[NAMES.iter().position(|&name| name == word)?]);
    let mut line = input.line("an action")?;
    let is_push = line.token_with("MOVE&BUILD or PUSH&BUILD", |word| match word {
        "MOVE&BUILD" => Some(false),
        "PUSH&BUILD" => Some(true),
        _ => None,
    })?;
    let unit = line.token_in("the index of a unit", 0..units)?;
    let first = line.token_with("a direction", direction)?;
    let second = line.token_with("a direction", direction)?;
    let action = if is_push { Action::Push } else { Action::Move };
    line.end()?;
    Ok(action(unit, first, second))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bad_input_is_refused_with_its_cause() {
        for (text, cause) in [
            ("8\n1\n", "the size"),
            ("2\n1\n05\n", "2 of . 0 1 2 3 4"),
            ("2\n1\n000\n", "2 of . 0 1 2 3 4"),
            ("2\n1\n0.\n00\n1 0\n", "one at 1 0"),
            ("2\n1\n00\n00\n2 0\n", "one at 2 0"),
            ("2\n1\n00\n00\n-1 -1\n", "my unit"),
            ("2\n1\n00\n00\n0 0\n0 0\n", "one at 0 0"),
            ("2\n1\n00\n00\n0 0\n1 1\n1\nMOVE&BUILD 1 E W\n", "index"),
            (
                "2\n1\n00\n00\n0 0\n1 1\n1\nMOVE&BUILD 0 E UP\n",
                "direction",
            ),
        ] {
            let read = Protocol::default().read(&mut Reader::new(text.as_bytes()));
            let message = read.unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
