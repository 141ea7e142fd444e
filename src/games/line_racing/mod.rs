//! Line Racing, once Tron Battle: two to four trails grow on a 30 x 20 board, and the last one
//! that can still move wins.

#[cfg(test)]
mod against_referee;
pub mod bot;
mod chambers;
pub mod crowd;
pub mod eval;
mod filling;
mod forecast;
pub mod node;
pub mod protocol;
pub mod state;
mod survey;
pub mod weights;

use crate::io::{Budget, TurnLoop};
use crate::search::Clock;
use std::process::ExitCode;

/// This game allows no more for the first turn, which also pays for starting the program.
const BUDGET: Budget = Budget {
    first_turn_ms: 60,
    later_turns_ms: 100,
    margin_ms: 30,
};

/// Set this to copy each turn to the IDE's console, for `cargo arena import`.
const ECHO: bool = false;

/// Plays one game over stdin and stdout. An action is a plain [`Dir`](crate::grid::Dir).
pub fn play() -> ExitCode {
    let mut bot = bot::Bot::default();
    TurnLoop::new(BUDGET)
        .echo(ECHO)
        .run(protocol::Turn::read, |turn, deadline| {
            let mut clock = Clock::until(deadline);
            let action = bot.answer(&turn, &mut clock);
            eprintln!("work {}", clock.spent());
            action
        })
}
