//! The referee's input, as types. When a league changes it, `new NAME --stub FILE --update`
//! writes this file again, and keeps what you add at its end.
//! Checksum: 5cd462b4
#![allow(dead_code)]

use cgkit::io::{InputError, Reader};
use std::io::BufRead;

/// What the referee sends once, before the first turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setup {
    pub player_idx: i32,
    pub nb_games: i32,
}

/// What the referee sends each turn.
#[derive(Clone, Debug, PartialEq)]
pub struct Turn {
    pub score_infos: Vec<String>,
    pub games: Vec<Game>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Game {
    pub gpu: String,
    pub reg_0: i32,
    pub reg_1: i32,
    pub reg_2: i32,
    pub reg_3: i32,
    pub reg_4: i32,
    pub reg_5: i32,
    pub reg_6: i32,
}

impl Setup {
    pub fn read(input: &mut Reader<impl BufRead>) -> Result<Self, InputError> {
        Ok(Self {
            player_idx: input.value("player_idx")?,
            nb_games: input.value("nb_games")?,
        })
    }
}

impl Turn {
    pub fn read(input: &mut Reader<impl BufRead>, setup: &Setup) -> Result<Self, InputError> {
        let mut score_infos = Vec::new();
        for _ in 0..3 {
            score_infos.push(input.row("score_info")?.to_string());
        }
        let mut games = Vec::new();
        for _ in 0..setup.nb_games {
            let mut line = input.line("gpu")?;
            games.push(Game {
                gpu: line.token("gpu")?,
                reg_0: line.token("reg_0")?,
                reg_1: line.token("reg_1")?,
                reg_2: line.token("reg_2")?,
                reg_3: line.token("reg_3")?,
                reg_4: line.token("reg_4")?,
                reg_5: line.token("reg_5")?,
                reg_6: line.token("reg_6")?,
            });
        }
        Ok(Self { score_infos, games })
    }
}
