//! The Fall Challenge 2020, of witches and potions, by beam search. Read `plan.rs` for the method.

#[cfg(test)]
mod against_referee;
mod ingredients;
mod plan;
mod protocol;
mod set;
mod shop;

use cgkit::draw;
use cgkit::io::{Budget, InputError, Reader, TurnLoop};
use cgkit::search::{Beam, Clock};
use plan::{Planner, Progress, Rival};
use protocol::{Setup, Turn};
use shop::{Action, Shop, ME, RIVAL};
use std::io::BufRead;
use std::process::ExitCode;

/// The first turn may take 1,000 ms, but the plan will change long before its end.
const BUDGET: Budget = Budget {
    first_turn_ms: 200,
    later_turns_ms: 50,
    // With less, some answers came late on a machine whose cores were all busy.
    margin_ms: 25,
};

/// Copies each turn to the IDE's console, for `cargo arena import`.
const ECHO: bool = false;

const MAX_WIDTH: usize = 5000;
const DEPTH: usize = 16;
/// The share of a turn that goes into guessing the rival's plan, and how far ahead.
const RIVAL_SHARE: f64 = 0.25;
const RIVAL_DEPTH: usize = 10;

fn main() -> ExitCode {
    let mut bot = Bot::new();
    let turns = TurnLoop::new(BUDGET).echo(ECHO);
    turns.run_with_setup(Setup::read, read_shop, |_, shop, deadline| {
        bot.answer(&shop, &mut Clock::until(deadline))
    })
}

fn read_shop(input: &mut Reader<impl BufRead>, setup: &Setup) -> Result<Shop, InputError> {
    let turn = Turn::read(input, setup)?;
    Shop::new(&turn, input.turn())
        .ok_or_else(|| input.error("a turn within the rules", "one beyond them"))
}

/// The input does not count the potions, so the bot does: one whenever a score goes up.
struct Bot {
    beam: Beam<Progress, Action>,
    rupees: [i32; 2],
    brewed: [u32; 2],
}

impl Bot {
    fn new() -> Self {
        Self {
            beam: Beam::new(MAX_WIDTH, DEPTH),
            rupees: [0; 2],
            brewed: [0; 2],
        }
    }

    fn answer(&mut self, shop: &Shop, clock: &mut Clock) -> String {
        for side in [ME, RIVAL] {
            let rupees = shop.witches[side].rupees;
            self.brewed[side] += u32::from(rupees > self.rupees[side]);
            self.rupees[side] = rupees;
        }

        // First plan for the rival as if it were alone, then for the bot against that plan.
        let idle = Rival::idle(shop, ME);
        let planner = Planner::new(shop, RIVAL, self.brewed[RIVAL], idle);
        let rival = clock.with_share(RIVAL_SHARE, |part| {
            let plan = self
                .beam
                .search(&planner, &planner.start(), RIVAL_DEPTH, part);
            Rival::following(&planner, plan)
        });
        let planner = Planner::new(shop, ME, self.brewed[ME], rival);
        let plan = self.beam.search(&planner, &planner.start(), DEPTH, clock);
        let action = plan.first().copied().unwrap_or(Action::Rest);

        eprintln!("work {}", clock.spent());
        draw::number("plan", self.beam.score());
        draw::number("width", self.beam.widths().iter().max().unwrap_or(&0));
        shop.command(action)
    }
}
