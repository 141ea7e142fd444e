//! X-mas Rush: two elves push the rows and columns of a 7 x 7 maze to reach their items.

pub mod action;
#[cfg(test)]
mod against_referee;
pub mod board;
pub mod bot;
pub mod eval;
mod every_push;
pub mod lookahead;
pub mod memory;
pub mod outlook;
pub mod protocol;
mod push;
pub mod route;
pub mod standoff;
pub mod state;

use crate::io::{Budget, TurnLoop};
use crate::search::{Clock, Rng};
use std::process::ExitCode;

/// The first turn may take 1,000 ms, but the opening push gains nothing from them.
const BUDGET: Budget = Budget {
    first_turn_ms: 100,
    later_turns_ms: 50,
    margin_ms: 20,
};

/// Set this to copy each turn to the IDE's console, for `cargo arena import`.
const ECHO: bool = false;

/// Plays one game over stdin and stdout.
pub fn play() -> ExitCode {
    let mut bot = bot::Bot::new(Rng::from_env());
    TurnLoop::new(BUDGET)
        .echo(ECHO)
        .run(protocol::Turn::read, |turn, deadline| {
            let mut clock = Clock::until(deadline);
            let action = bot.answer(&turn, &mut clock);
            eprintln!("work {}", clock.spent());
            action
        })
}
