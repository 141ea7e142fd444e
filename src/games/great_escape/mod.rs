//! The Great Escape: two or three pawns race across a 9 x 9 board, and wall each other in.

pub mod action;
#[cfg(test)]
mod against_referee;
pub mod board;
pub mod bot;
pub mod candidates;
mod dangers;
pub mod eval;
pub mod habits;
pub mod node;
pub mod protocol;
pub mod race;
pub mod sparring;
pub mod state;
pub mod trio;
pub mod weights;

use crate::io::{Budget, TurnLoop};
use crate::search::Clock;
use std::process::ExitCode;

/// The first turn may take 1,000 ms, but the opening move gains nothing from them.
const BUDGET: Budget = Budget {
    first_turn_ms: 200,
    later_turns_ms: 100,
    margin_ms: 25,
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
