//! One turn's input, as types.

use super::board::{Board, Seat, Spot, SIDE};
use crate::grid::{Pos, Tile};
use crate::io::{InputError, Line, Reader};
use std::io::BufRead;

/// The most quests a player has in any league.
pub const MAX_QUESTS: usize = 12;
/// The most that are open at once.
pub const MAX_OPEN: usize = 3;

/// What the players do this turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Each pushes a row or a column.
    Push,
    /// Each walks.
    Move,
}

/// An item that its owner has yet to collect.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// Its name, which the other player's twin item shares.
    pub name: String,
    /// The tile that carries it.
    pub spot: Spot,
}

/// What the referee shows of one player.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Player {
    /// Where the elf stands.
    pub elf: Spot,
    /// The items of its open quests, oldest first.
    pub open: Vec<Item>,
    /// Its other items.
    pub hidden: Vec<Item>,
}

/// All that the referee sends for one turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Turn {
    /// What to answer.
    pub phase: Phase,
    /// The tiles, those in hand included.
    pub board: Board,
    /// The bot, then its opponent.
    pub players: [Player; 2],
}

impl Turn {
    /// Reads the next turn.
    pub fn read(input: &mut Reader<impl BufRead>) -> Result<Self, InputError> {
        let phase = match input.value_in("the turn type (0 or 1)", 0..=1)? {
            0 => Phase::Push,
            _ => Phase::Move,
        };
        let mut turn = Self {
            phase,
            board: Board::default(),
            players: Default::default(),
        };
        for y in 0..SIDE {
            let mut line = input.line("a row of tiles")?;
            for x in 0..SIDE {
                turn.board.set(Spot::at(Pos::new(x, y)), tile(&mut line)?);
            }
            line.end()?;
        }
        for seat in Seat::BOTH {
            let mut line = input.line("a player")?;
            // The item list gives this number again.
            line.token_in("the quests left (0 to 12)", 0..=MAX_QUESTS)?;
            let x = line.token_in("the elf's x (0 to 6)", 0..SIDE)?;
            let y = line.token_in("the elf's y (0 to 6)", 0..SIDE)?;
            turn.players[seat as usize].elf = Spot::at(Pos::new(x, y));
            turn.board.set(Spot::hand(seat), tile(&mut line)?);
            line.end()?;
        }
        for _ in 0..input.value_in("the item count (0 to 24)", 0..=2 * MAX_QUESTS)? {
            turn.read_item(input.line("an item")?)?;
        }
        for _ in 0..input.value_in("the quest count (0 to 6)", 0..=2 * MAX_OPEN)? {
            turn.read_quest(input.line("a quest")?)?;
        }
        Ok(turn)
    }

    fn read_item(&mut self, mut line: Line<impl BufRead>) -> Result<(), InputError> {
        let name = line.token("an item's name")?;
        let spot = item_spot(&mut line)?;
        let owner = self.owner(&mut line)?;
        if owner.hidden.len() == MAX_QUESTS {
            return Err(line.error("at most 12 items a player", "a 13th"));
        }
        owner.hidden.push(Item { name, spot });
        line.end()
    }

    fn read_quest(&mut self, mut line: Line<impl BufRead>) -> Result<(), InputError> {
        let name: String = line.token("a quest's name")?;
        let owner = self.owner(&mut line)?;
        if owner.open.len() == MAX_OPEN {
            return Err(line.error("at most 3 open quests a player", "a 4th"));
        }
        let Some(index) = owner.hidden.iter().position(|item| item.name == name) else {
            return Err(line.error(
                "a quest for one of that player's items",
                format!("{name:?}"),
            ));
        };
        owner.open.push(owner.hidden.remove(index));
        line.end()
    }

    fn owner(&mut self, line: &mut Line<impl BufRead>) -> Result<&mut Player, InputError> {
        Ok(&mut self.players[line.token_in("the owner (0 or 1)", 0..2usize)?])
    }
}

/// Both coordinates are -1 for the bot's hand, and -2 for its opponent's.
fn item_spot(line: &mut Line<impl BufRead>) -> Result<Spot, InputError> {
    let x: i8 = line.token_in("the item's x (-2 to 6)", -2..SIDE as i8)?;
    if x >= 0 {
        let y = line.token_in("the item's y (0 to 6)", 0..SIDE)?;
        return Ok(Spot::at(Pos::new(x as usize, y)));
    }
    line.token_in(&format!("{x}, as x is"), x..=x)?;
    Ok(Spot::hand(if x == -1 { Seat::Me } else { Seat::Foe }))
}

fn tile(line: &mut Line<impl BufRead>) -> Result<Tile, InputError> {
    line.token_with("a tile of four binary digits", Tile::from_digits)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(items_and_quests: &str) -> Result<Turn, InputError> {
        let rows = format!("{}\n", ["1010"; SIDE].join(" ")).repeat(SIDE);
        let text = format!("0\n{rows}1 0 0 0101\n1 6 6 1010\n{items_and_quests}");
        Turn::read(&mut Reader::new(text.as_bytes()))
    }

    #[test]
    fn an_item_can_be_in_either_hand() {
        let [me, foe] = read("2\nKEY -2 -2 0\nKEY -1 -1 1\n2\nKEY 0\nKEY 1\n")
            .unwrap()
            .players;
        assert_eq!(me.open[0].spot, Spot::hand(Seat::Foe));
        assert_eq!(foe.open[0].spot, Spot::hand(Seat::Me));
    }

    #[test]
    fn an_impossible_turn_is_named() {
        let cases = [
            (
                "25\n",
                r#"line 11: expected the item count (0 to 24), found "25""#,
            ),
            (
                "1\nKEY -1 3 0\n",
                r#"line 12: expected -1, as x is, found "3""#,
            ),
            (
                "1\nKEY 1 3 0\n1\nKEY 1\n",
                "line 14: expected a quest for one of that player's items",
            ),
        ];
        for (text, message) in cases {
            let error = read(text).unwrap_err();
            assert!(error.to_string().contains(message), "{error}");
        }
    }
}
