//! The referee's input, as types.

use crate::grid::{Bitboard, Pos, Wide32};
use crate::io::{InputError, Reader};
use std::io::BufRead;

/// The most players in a game.
pub const MAX_PLAYERS: usize = 4;

/// A set of cells.
pub type Cells = Wide32<30, 20>;

/// The two ends of a trail. What lies between them is never sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ends {
    /// Where the player began.
    pub start: Pos,
    /// Where it is now.
    pub head: Pos,
}

/// All that the referee sends for one turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Turn {
    /// The bot's id.
    pub me: usize,
    /// The players by id; `None` for one who was eliminated or never took part.
    pub players: [Option<Ends>; MAX_PLAYERS],
}

impl Turn {
    /// Reads the next turn.
    pub fn read(input: &mut Reader<impl BufRead>) -> Result<Self, InputError> {
        let mut line = input.line("the player count and my id")?;
        let count = line.token_in("the player count (2 to 4)", 2..=MAX_PLAYERS)?;
        let me = line.token_in("my id (below the player count)", 0..count)?;
        line.end()?;
        let mut players = [None; MAX_PLAYERS];
        for (id, player) in players[..count].iter_mut().enumerate() {
            *player = read_ends(input)?;
            if id == me && player.is_none() {
                return Err(input.error("my own trail", "-1 -1 -1 -1"));
            }
        }
        Ok(Self { me, players })
    }
}

fn read_ends(input: &mut Reader<impl BufRead>) -> Result<Option<Ends>, InputError> {
    let mut line = input.line("a player")?;
    let mut numbers = [0_i8; 4];
    for number in &mut numbers {
        *number = line.token("a coordinate")?;
    }
    line.end()?;
    if numbers == [-1; 4] {
        return Ok(None);
    }
    let cell = |x: i8, y: i8| {
        let pos = Pos::new(x as usize, y as usize);
        if !Cells::FULL.contains(pos) {
            return Err(input.error("a cell of the 30 x 20 board", format!("{x} {y}")));
        }
        Ok(pos)
    };
    let [start_x, start_y, head_x, head_y] = numbers;
    Ok(Some(Ends {
        start: cell(start_x, start_y)?,
        head: cell(head_x, head_y)?,
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bad_input_is_refused_with_its_cause() {
        for (text, cause) in [
            ("5 0\n", "the player count"),
            ("2 2\n", "my id"),
            ("2 0\n0 0 30 0\n", "30 0"),
            ("2 0\n0 0 0 0\n-1 -1 3 3\n", "-1 -1"),
            ("2 0\n-1 -1 -1 -1\n", "my own trail"),
        ] {
            let message = Turn::read(&mut Reader::new(text.as_bytes()))
                .unwrap_err()
                .to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
