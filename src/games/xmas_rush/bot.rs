//! The decisions: which push to make, and where to end a walk.
//!
//! Both are judged again and again, each time for a new guess at the order of the hidden quests,
//! and averaged, as far as the clock allows.

use super::action::{Action, Push, Walk};
use super::board::{Cells, Seat};
use super::eval::{Horizon, Standing, WEIGHTS};
use super::lookahead::{best, push_game, solve, Judge, PushGame};
use super::memory::Memory;
use super::outlook::Outlook;
use super::protocol::{Phase, Turn};
use super::route::Routes;
use super::standoff::Standoff;
use super::state::Roaming;
use crate::grid::Bitboard;
use crate::search::{or_fallback, Clock, Rng};

/// The order matters only after an item is taken, so a few guesses are enough.
const MOST_GUESSES: usize = 8;
/// The mix that is played deserves more rounds of the solver than a mere value.
const SOLVER_ROUNDS: usize = 100;
/// How often the opponent is assumed to choose a good push instead of the best mix.
const SLIP_CHANCE: f32 = 0.4;
/// A slip that costs it the average is e to the power of this less likely than a free one.
const SLIP_AVERSION: f32 = 2.0;
/// Keeps the average cost above zero where all pushes are equal.
const LEAST_COST: f32 = 1e-6;

/// The X-mas Rush bot.
pub struct Bot {
    memory: Memory,
    rng: Rng,
}

impl Bot {
    /// A bot for a new game.
    pub fn new(rng: Rng) -> Self {
        Self {
            memory: Memory::default(),
            rng,
        }
    }

    /// The best answer to `turn` that it finds before `clock` runs out.
    pub fn answer(&mut self, turn: &Turn, clock: &mut Clock) -> Action {
        self.memory.observe(turn);
        if turn.phase == Phase::Move {
            return Action::Walk(or_fallback(|| self.walk(turn, clock), Walk::default));
        }
        let any = Push::ALL[self.rng.below(Push::COUNT)];
        let push = or_fallback(|| self.push(turn, clock), || None).unwrap_or(any);
        self.memory.pushed(turn.board, push);
        Action::Push(push)
    }

    fn push(&mut self, turn: &Turn, clock: &mut Clock) -> Option<Push> {
        let state = self.memory.guess(turn, &mut self.rng);
        let standoff = self.memory.standoff(state.verdict());
        let horizon = Horizon(self.memory.rounds_left() as f32);

        // Going by the score alone is quick enough for any build, so it needs no clock.
        let mut game = push_game(|pushes| {
            let (_, [me, foe]) = state.after(pushes);
            Some(horizon.advantage(Standing::by_score(&me), Standing::by_score(&foe)))
        })?;
        let hasty = Standoff {
            to_spare: standoff.to_spare.min(1),
            ..standoff
        };
        let mut mix = mixed(&game, &hasty, &mut Clock::with_work(u64::MAX))?;

        let mut judge = Judge {
            weights: &WEIGHTS,
            horizon,
            clock,
        };
        for guesses in 1..=MOST_GUESSES {
            let Some(judged) = judge.pushes(&self.memory.guess(turn, &mut self.rng)) else {
                break;
            };
            let means = game.0.as_flattened_mut();
            for (mean, value) in means.iter_mut().zip(judged.0.as_flattened()) {
                *mean += (value - *mean) / guesses as f32;
            }
            mix = mixed(&game, &standoff, judge.clock).unwrap_or(mix);
        }
        Some(Push::ALL[self.rng.pick_weighted(&mix)])
    }

    fn walk(&mut self, turn: &Turn, clock: &mut Clock) -> Walk {
        let me = &turn.players[Seat::Me as usize];
        let items = me
            .open
            .iter()
            .fold(Cells::EMPTY, |cells, item| cells | item.spot.cell());
        let routes = Routes::new(turn.board.map(), me.elf.cell(), items);

        let [first_guess, _] = self.guess_after_walks(turn, &routes);
        let outlook = Outlook::new(&turn.board, Seat::Me, first_guess.quests.open());
        let mut end = outlook.best_cell(routes.ends()).cell();
        let ends: Vec<_> = routes.ends().cells().map(Cells::cell).collect();
        if ends.len() == 1 {
            return routes.walk(end);
        }

        let horizon = Horizon(self.memory.rounds_left().saturating_sub(1) as f32);
        let mut judge = Judge {
            weights: &WEIGHTS,
            horizon,
            clock,
        };
        let mut totals = vec![0.0; ends.len()];
        for _ in 0..MOST_GUESSES {
            let sides = self.guess_after_walks(turn, &routes);
            let Some(values) = judge.end_cells(turn.board, &sides) else {
                break;
            };
            for (total, value) in totals.iter_mut().zip(values) {
                *total += value;
            }
            end = ends[best(&totals)];
        }
        routes.walk(end)
    }

    /// Both sides after this MOVE turn, for a new guess at the hidden quests.
    fn guess_after_walks(&mut self, turn: &Turn, routes: &Routes) -> [Roaming; 2] {
        let [me, foe] = self.memory.guess(turn, &mut self.rng).sides;
        let mut quests = me.quests;
        quests.collect(routes.items());
        quests.reveal();
        let region = routes.ends();
        [Roaming { region, quests }, foe.walked(&turn.board.map())]
    }
}

/// How often to make each push.
fn mixed(game: &PushGame, standoff: &Standoff, clock: &mut Clock) -> Option<[f32; Push::COUNT]> {
    let mut game = standoff.applied_to(game, clock)?;
    let perfect = solve(&game, clock)?;
    // Pushes that are equal against perfect play differ in how well they punish slips.
    let replies = game.column_values(&perfect.rows);
    let costs = replies.map(|value| (value - perfect.value).max(0.0));
    let usual_cost = costs.iter().sum::<f32>() / Push::COUNT as f32 + LEAST_COST;
    let slips = costs.map(|cost| (-SLIP_AVERSION * cost / usual_cost).exp());
    game.expect_columns(&slips, SLIP_CHANCE);
    if !clock.spend(SOLVER_ROUNDS as u64) {
        return None;
    }
    let mut mix = game.solve(SOLVER_ROUNDS).rows;
    for push in Push::ALL {
        if standoff.forbids(push) {
            mix[push.index()] = 0.0;
        }
    }
    Some(mix)
}
