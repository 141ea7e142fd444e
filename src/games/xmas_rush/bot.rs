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
            let [me, foe] = state.after(pushes).1;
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
            for (mean, value) in game
                .0
                .as_flattened_mut()
                .iter_mut()
                .zip(judged.0.as_flattened())
            {
                *mean += (value - *mean) / guesses as f32;
            }
            mix = mixed(&game, &standoff, judge.clock).unwrap_or(mix);
        }
        Some(Push::ALL[self.rng.pick_weighted(&mix)])
    }

    fn walk(&mut self, turn: &Turn, clock: &mut Clock) -> Walk {
        let (map, me) = (turn.board.map(), &turn.players[Seat::Me as usize]);
        let items = me
            .open
            .iter()
            .fold(Cells::EMPTY, |cells, item| cells | item.spot.cell());
        let routes = Routes::new(map, me.elf.cell(), items);
        let horizon = Horizon(self.memory.rounds_left().saturating_sub(1) as f32);
        let mut guess = || {
            let [mut me, foe] = self.memory.guess(turn, &mut self.rng).sides;
            me.quests.collect(routes.items());
            me.quests.reveal();
            [
                Roaming {
                    region: routes.ends(),
                    quests: me.quests,
                },
                foe.walked(&map),
            ]
        };

        let outlook = Outlook::new(&turn.board, Seat::Me, guess()[0].quests.open());
        let mut end = outlook.best_cell(routes.ends()).cell();
        let ends: Vec<_> = routes.ends().cells().map(Cells::cell).collect();
        let mut totals = vec![0.0; ends.len()];
        let mut judge = Judge {
            weights: &WEIGHTS,
            horizon,
            clock,
        };
        for _ in (0..MOST_GUESSES).filter(|_| ends.len() > 1) {
            let Some(values) = judge.end_cells(turn.board, &guess()) else {
                break;
            };
            totals
                .iter_mut()
                .zip(values)
                .for_each(|(total, value)| *total += value);
            end = ends[best(&totals)];
        }
        routes.walk(end)
    }
}

/// How often to make each push.
fn mixed(game: &PushGame, standoff: &Standoff, clock: &mut Clock) -> Option<[f32; Push::COUNT]> {
    let mut game = standoff.applied_to(game, clock)?;
    let solution = solve(&game, clock)?;
    // Pushes that are equal against perfect play differ in how well they punish slips.
    let costs = game
        .column_values(&solution.rows)
        .map(|value| (value - solution.value).max(0.0));
    let usual_cost = costs.iter().sum::<f32>() / Push::COUNT as f32 + 1e-6;
    let slips = costs.map(|cost| (-2.0 * cost / usual_cost).exp());
    game.expect_columns(&slips, SLIP_CHANCE);
    let solution = clock
        .spend(SOLVER_ROUNDS as u64)
        .then(|| game.solve(SOLVER_ROUNDS))?;
    Some(Push::ALL.map(|push| {
        if standoff.forbids(push) {
            0.0
        } else {
            solution.rows[push.index()]
        }
    }))
}
