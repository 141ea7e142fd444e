//! The referee's input, as types. When a league changes it, `new NAME --stub FILE --update`
//! writes this file again, and keeps what you add at its end.
//! Checksum: d23b4989
#![allow(dead_code)]

use cgkit::io::{InputError, Reader};
use std::io::BufRead;

/// What the referee sends once, before the first turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setup {}

/// What the referee sends each turn.
#[derive(Clone, Debug, PartialEq)]
pub struct Turn {
    pub opponent_row: i32,
    pub opponent_col: i32,
    pub valid_action_count: i32,
    pub valid_actions: Vec<ValidAction>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ValidAction {
    pub row: i32,
    pub col: i32,
}

impl Setup {
    pub fn read(_: &mut Reader<impl BufRead>) -> Result<Self, InputError> {
        Ok(Self {})
    }
}

impl Turn {
    pub fn read(input: &mut Reader<impl BufRead>, _: &Setup) -> Result<Self, InputError> {
        let mut line = input.line("opponent_row")?;
        let opponent_row = line.token("opponent_row")?;
        let opponent_col = line.token("opponent_col")?;
        let valid_action_count = input.value("valid_action_count")?;
        let mut valid_actions = Vec::new();
        for _ in 0..valid_action_count {
            let mut line = input.line("row")?;
            valid_actions.push(ValidAction {
                row: line.token("row")?,
                col: line.token("col")?,
            });
        }
        Ok(Self {
            opponent_row,
            opponent_col,
            valid_action_count,
            valid_actions,
        })
    }
}
