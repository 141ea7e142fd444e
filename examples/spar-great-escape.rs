//! A sparring partner for a pool: `--pool "STYLE=runner spar-great-escape"`, or `early` or `late`.
//! Without `STYLE` it draws a new style for each game.

use cgkit::games::great_escape::protocol::Protocol;
use cgkit::games::great_escape::sparring::Style;
use cgkit::games::great_escape::state::State;
use cgkit::io::{Budget, TurnLoop};
use cgkit::search::Rng;
use std::process::ExitCode;

const BUDGET: Budget = Budget {
    first_turn_ms: 1000,
    later_turns_ms: 100,
    margin_ms: 25,
};

fn main() -> ExitCode {
    let mut rng = Rng::from_env();
    let style = match std::env::var("STYLE").as_deref() {
        Ok("runner") => Style::RUNNER,
        Ok("early") => Style::EARLY_BLOCKER,
        Ok("late") => Style::LATE_BLOCKER,
        Ok(other) => {
            eprintln!("error: STYLE is {other:?}, not runner, early or late");
            return ExitCode::from(2);
        }
        Err(_) => Style::random(&mut rng),
    };
    let mut protocol = Protocol::default();
    TurnLoop::new(BUDGET).run(
        |input| protocol.read(input),
        |turn, _| {
            let action = style.action(&State::new(&turn), &mut rng);
            action.expect("a player who is asked has a route")
        },
    )
}
