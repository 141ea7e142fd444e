//! The referee's input, as types.

use super::board::{Board, Cells, Slot, SIDE};
use crate::grid::{Bitboard, Orientation, Pos, Wall};
use crate::io::{InputError, Reader};
use std::io::BufRead;

/// The most players in a game.
pub const MAX_PLAYERS: usize = 3;

/// The cells on which each player finishes, by id.
pub const GOALS: [Cells; MAX_PLAYERS] = [
    Cells::column(SIDE - 1),
    Cells::column(0),
    Cells::row(SIDE - 1),
];

/// A player who is still in the game.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Player {
    /// Where its pawn stands.
    pub pos: Pos,
    /// The walls it has left.
    pub walls: u8,
}

/// All that the referee sends for one turn. Every player in it has a route to its goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Turn {
    /// The bot's id.
    pub me: usize,
    /// The players by id; `None` for one who has left or never took part.
    pub players: [Option<Player>; MAX_PLAYERS],
    /// The walls.
    pub board: Board,
}

/// Reads a game's turns, and keeps what only the first one says.
#[derive(Clone, Debug, Default)]
pub struct Protocol {
    seating: Option<Seating>,
}

#[derive(Clone, Copy, Debug)]
struct Seating {
    /// The number of players at the start.
    count: usize,
    me: usize,
}

impl Protocol {
    /// Reads the next turn.
    pub fn read(&mut self, input: &mut Reader<impl BufRead>) -> Result<Turn, InputError> {
        let Seating { count, me } = match self.seating {
            Some(seating) => seating,
            None => *self.seating.insert(read_seating(input)?),
        };
        let mut turn = Turn {
            me,
            players: [None; MAX_PLAYERS],
            board: Board::empty(),
        };
        for id in 0..count {
            turn.players[id] = read_player(input, id == me)?;
        }
        for _ in 0..input.value_in("the wall count (0 to 20)", 0..=20)? {
            let slot = read_wall(input)?;
            if !turn.board.free.contains(slot.wall()) {
                return Err(input.error("a wall in a free place", "one across or upon another"));
            }
            turn.board.build(slot);
            if let Some(id) = (0..count).find(|&id| !turn.has_route(id)) {
                return Err(input.error("a legal wall", format!("one that shuts player {id} in")));
            }
        }
        Ok(turn)
    }
}

impl Turn {
    fn has_route(&self, id: usize) -> bool {
        self.players[id].is_none_or(|player| self.board.map.flood(GOALS[id]).contains(player.pos))
    }
}

fn read_seating(input: &mut Reader<impl BufRead>) -> Result<Seating, InputError> {
    let mut line = input.line("the start-up line")?;
    line.token_in("the width (9)", SIDE..=SIDE)?;
    line.token_in("the height (9)", SIDE..=SIDE)?;
    let count = line.token_in("the player count (2 or 3)", 2..=MAX_PLAYERS)?;
    let me = line.token_in("my id (below the player count)", 0..count)?;
    line.end()?;
    Ok(Seating { count, me })
}

fn read_player(
    input: &mut Reader<impl BufRead>,
    is_me: bool,
) -> Result<Option<Player>, InputError> {
    let mut line = input.line("a player")?;
    let x = if is_me {
        line.token_in("my x (0 to 8)", 0..SIDE as i8)?
    } else {
        line.token_in("a player's x (-1 to 8)", -1..SIDE as i8)?
    };
    let Ok(x) = usize::try_from(x) else {
        line.token_in("a departed player's y (-1)", -1..=-1)?;
        line.token::<i8>("a departed player's walls")?;
        line.end()?;
        return Ok(None);
    };
    let pos = Pos::new(x, line.token_in("a player's y (0 to 8)", 0..SIDE)?);
    let walls = line.token_in("a player's walls (0 to 10)", 0..=10)?;
    line.end()?;
    Ok(Some(Player { pos, walls }))
}

fn read_wall(input: &mut Reader<impl BufRead>) -> Result<Slot, InputError> {
    let mut line = input.line("a wall")?;
    let pos = Pos::new(line.token("a wall's x")?, line.token("a wall's y")?);
    let orientation = line.token_with("H or V", |letter| match letter {
        "H" => Some(Orientation::Horizontal),
        "V" => Some(Orientation::Vertical),
        _ => None,
    })?;
    line.end()?;
    Slot::new(Wall { pos, orientation }).ok_or_else(|| {
        let found = format!("one at {} {}", pos.x, pos.y);
        input.error("a wall within the board", found)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_impossible_turn_is_named() {
        let cases = [
            (
                "9 9 2 2\n",
                r#"line 1: expected my id (below the player count), found "2""#,
            ),
            (
                "9 9 2 0\n-1 -1 -1\n",
                r#"line 2: expected my x (0 to 8), found "-1""#,
            ),
            (
                "9 9 2 0\n0 0 9\n8 8 9\n1\n8 1 H\n",
                "line 5: expected a wall within the board",
            ),
            (
                "9 9 2 0\n0 0 9\n8 8 9\n2\n3 3 H\n4 2 V\n",
                "line 6: expected a wall in a free place",
            ),
            (
                "9 9 2 0\n0 0 9\n8 8 9\n2\n1 0 V\n0 2 H\n",
                "found one that shuts player 0 in",
            ),
        ];
        for (text, message) in cases {
            let error = Protocol::default()
                .read(&mut Reader::new(text.as_bytes()))
                .unwrap_err();
            assert!(error.to_string().contains(message), "{error}");
        }
    }
}
