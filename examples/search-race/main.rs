//! Search Race by simulated annealing. Read `plan.rs` for the method.

#[cfg(test)]
mod against_referee;
mod plan;
mod protocol;
mod race;

use cgkit::draw::{self, Colour};
use cgkit::io::{Budget, InputError, Reader, TurnLoop};
use cgkit::search::{Annealing, Clock, Cooling, Rng};
use plan::{Correction, Outlook};
use protocol::{Setup, Turn};
use race::{Car, Control, Track, CHECKPOINT_RADIUS};
use std::io::BufRead;
use std::process::ExitCode;
use std::time::Instant;

const BUDGET: Budget = Budget {
    first_turn_ms: 1000,
    later_turns_ms: 50,
    // With less, some answers came late on a machine whose cores were all busy.
    margin_ms: 25,
};

/// Copies each turn to the IDE's console, for `cargo arena import`.
const ECHO: bool = false;

/// The turns of a plan: enough to see past the next two or three checkpoints.
const HORIZON: usize = 50;
/// In turns, as the score is.
const COOLING: Cooling = Cooling {
    start: 0.5,
    end: 0.01,
};

fn main() -> ExitCode {
    let mut bot = None;
    let turns = TurnLoop::new(BUDGET).echo(ECHO);
    turns.run_with_setup(Setup::read, read_car, |setup, car, deadline| {
        let bot = bot.get_or_insert_with(|| Bot::new(setup));
        bot.answer(car, deadline)
    })
}

fn read_car(input: &mut Reader<impl BufRead>, setup: &Setup) -> Result<Car, InputError> {
    let turn = Turn::read(input, setup)?;
    if !(0..setup.checkpoints).contains(&turn.checkpoint_index) {
        return Err(input.error(
            "the index of a checkpoint",
            turn.checkpoint_index.to_string(),
        ));
    }
    Ok(Car::new(&turn))
}

/// The search keeps its plan, so each turn goes on from the rest of the last one's.
struct Bot {
    track: Track,
    search: Annealing<Correction>,
}

impl Bot {
    fn new(setup: &Setup) -> Self {
        let plan = vec![Correction::default(); HORIZON];
        Self {
            track: Track::new(setup),
            search: Annealing::new(plan, COOLING, Rng::from_env()),
        }
    }

    fn answer(&mut self, car: Car, deadline: Instant) -> Control {
        let outlook = Outlook {
            track: &self.track,
            car,
        };
        let mut clock = Clock::until(deadline);
        let plan = self.search.improve(&outlook, &mut clock);
        eprintln!("work {}", clock.spent());
        if draw::is_on() {
            draw_plan(outlook, plan);
        }
        let control = outlook.control(plan[0]);
        self.search.shift(Correction::default());
        control
    }
}

fn draw_plan(mut outlook: Outlook, plan: &[Correction]) {
    draw::plane(16_000, 9000);
    draw::number("speed", outlook.car.vx.hypot(outlook.car.vy).round());
    let goal = outlook.goal();
    for checkpoint in &outlook.track.checkpoints[outlook.car.passed..goal] {
        let centre = (checkpoint.x, checkpoint.y);
        draw::layer("checkpoints")
            .colour(Colour::GREY)
            .circle(centre, CHECKPOINT_RADIUS);
    }
    let mut points = vec![(outlook.car.x, outlook.car.y)];
    for &correction in plan {
        if outlook.car.passed < goal {
            outlook.advance(correction);
            points.push((outlook.car.x, outlook.car.y));
        }
    }
    draw::layer("plan").path(points);
}
