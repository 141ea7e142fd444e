//! The referee's input, as types. When a league changes it, `new NAME --stub FILE --update`
//! writes this file again, and keeps what you add at its end.
//! Checksum: 8612c9f5
#![allow(dead_code)]

use cgkit::io::{InputError, Reader};
use std::io::BufRead;

/// What the referee sends once, before the first turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setup {}

/// What the referee sends each turn.
#[derive(Clone, Debug, PartialEq)]
pub struct Turn {
    /// the number of spells and recipes in play
    pub action_count: i32,
    pub actions: Vec<Action>,
    pub invs: Vec<Inv>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Action {
    /// the unique ID of this spell or recipe
    pub action_id: i32,
    /// in the first league: BREW; later: CAST, OPPONENT_CAST, LEARN, BREW
    pub action_type: String,
    /// tier-0 ingredient change
    pub delta_0: i32,
    /// tier-1 ingredient change
    pub delta_1: i32,
    /// tier-2 ingredient change
    pub delta_2: i32,
    /// tier-3 ingredient change
    pub delta_3: i32,
    /// the price in rupees if this is a potion
    pub price: i32,
    /// in the first two leagues: always 0; later: the index in the tome if this is a tome spell, equal to the read-ahead tax; For brews, this is the value of the current urgency bonus
    pub tome_index: i32,
    /// in the first two leagues: always 0; later: the amount of taxed tier-0 ingredients you gain from learning this spell; For brews, this is how many times you can still gain an urgency bonus
    pub tax_count: i32,
    /// in the first league: always 0; later: 1 if this is a castable player spell
    pub castable: bool,
    /// for the first two leagues: always 0; later: 1 if this is a repeatable player spell
    pub repeatable: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inv {
    /// tier-0 ingredients in inventory
    pub inv_0: i32,
    pub inv_1: i32,
    pub inv_2: i32,
    pub inv_3: i32,
    /// amount of rupees
    pub score: i32,
}

impl Setup {
    pub fn read(_: &mut Reader<impl BufRead>) -> Result<Self, InputError> {
        Ok(Self {})
    }
}

impl Turn {
    pub fn read(input: &mut Reader<impl BufRead>, _: &Setup) -> Result<Self, InputError> {
        let action_count = input.value("action_count")?;
        let mut actions = Vec::new();
        for _ in 0..action_count {
            let mut line = input.line("action_id")?;
            actions.push(Action {
                action_id: line.token("action_id")?,
                action_type: line.token("action_type")?,
                delta_0: line.token("delta_0")?,
                delta_1: line.token("delta_1")?,
                delta_2: line.token("delta_2")?,
                delta_3: line.token("delta_3")?,
                price: line.token("price")?,
                tome_index: line.token("tome_index")?,
                tax_count: line.token("tax_count")?,
                castable: line.token::<i32>("castable")? != 0,
                repeatable: line.token::<i32>("repeatable")? != 0,
            });
        }
        let mut invs = Vec::new();
        for _ in 0..2 {
            let mut line = input.line("inv_0")?;
            invs.push(Inv {
                inv_0: line.token("inv_0")?,
                inv_1: line.token("inv_1")?,
                inv_2: line.token("inv_2")?,
                inv_3: line.token("inv_3")?,
                score: line.token("score")?,
            });
        }
        Ok(Self {
            action_count,
            actions,
            invs,
        })
    }
}
