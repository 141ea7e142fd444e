//! Amazonial, once Wondev Woman: two players climb, build and push in fog.

pub mod action;
#[cfg(test)]
mod against_referee;
pub mod board;
pub mod bot;
pub mod eval;
pub mod node;
pub mod protocol;
pub mod state;
mod tracker;

use crate::io::{Budget, TurnLoop};
use crate::search::Clock;
use std::process::ExitCode;

/// The first turn may take 1,000 ms, but with the enemy unseen it gains nothing from them.
const BUDGET: Budget = Budget {
    first_turn_ms: 60,
    later_turns_ms: 50,
    margin_ms: 14,
};

/// Set this to copy each turn to the IDE's console, for `cargo arena import`.
const ECHO: bool = false;

/// Plays one game over stdin and stdout.
pub fn play() -> ExitCode {
    let mut protocol = protocol::Protocol::default();
    let mut bot = bot::Bot::default();
    TurnLoop::new(BUDGET).echo(ECHO).run(
        |input| protocol.read(input),
        |turn, deadline| {
            let mut clock = Clock::until(deadline);
            let action = bot.answer(&turn, &mut clock);
            eprintln!("work {}", clock.spent());
            action
        },
    )
}
