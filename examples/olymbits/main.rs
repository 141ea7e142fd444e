//! Olymbits, the Summer Challenge 2024, by Smitsimax. Read `contest.rs` for the method.

#[cfg(test)]
mod against_referee;
mod contest;
mod events;
mod protocol;

use cgkit::draw;
use cgkit::io::{Budget, InputError, Reader, TurnLoop};
use cgkit::search::{Clock, Rng, Smitsimax};
use contest::Contest;
use events::{Button, PLAYERS};
use protocol::{Setup, Turn};
use std::io::BufRead;
use std::process::ExitCode;

/// The first turn may take 1,000 ms, but gains little from them.
const BUDGET: Budget = Budget {
    first_turn_ms: 200,
    later_turns_ms: 50,
    // With less, some answers came late on a machine whose cores were all busy.
    margin_ms: 25,
};

/// Copies each turn to the IDE's console, for `cargo arena import`.
const ECHO: bool = false;

const TREE_BYTES: usize = 64 << 20;
/// The events end by themselves, and the search with the last of them.
const DEPTH: usize = usize::MAX;

fn main() -> ExitCode {
    let mut search = Smitsimax::new(TREE_BYTES, Rng::from_env());
    let turns = TurnLoop::new(BUDGET).echo(ECHO);
    turns.run_with_setup(read_setup, read_contest, |setup, contest, deadline| {
        let me = setup.player_idx as usize;
        let mut clock = Clock::until(deadline);
        let buttons = search.choose(&contest, DEPTH, &mut clock);
        eprintln!("work {}", clock.spent());
        for (button, share) in Button::ALL.into_iter().zip(search.mix(me)) {
            draw::number(button.name(), share);
        }
        Button::ALL[buttons[me]].name()
    })
}

fn read_setup(input: &mut Reader<impl BufRead>) -> Result<Setup, InputError> {
    let setup = Setup::read(input)?;
    if !(0..PLAYERS as i32).contains(&setup.player_idx) {
        return Err(input.error("a player from 0 to 2", setup.player_idx.to_string()));
    }
    Ok(setup)
}

fn read_contest(input: &mut Reader<impl BufRead>, setup: &Setup) -> Result<Contest, InputError> {
    let turn = Turn::read(input, setup)?;
    Contest::new(&turn, input.turn())
        .ok_or_else(|| input.error("the four events of the top leagues", "others"))
}
