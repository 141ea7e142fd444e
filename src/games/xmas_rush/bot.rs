//! The decisions: which push to make, and where to end a walk.
//!
//! Both are judged again and again, each time for a new guess at the order of the hidden quests,
//! and averaged until the clock runs out.

use super::action::{Action, Push, Walk};
use super::board::{Cells, Seat};
use super::eval::{Horizon, Standing, WEIGHTS};
use super::lookahead::{best, push_game, Judge, PushGame};
use super::memory::Memory;
use super::outlook::Outlook;
use super::protocol::{Phase, Turn};
use super::route::Routes;
use super::standoff::Standoff;
use super::state::Roaming;
use crate::grid::Bitboard;
use crate::search::{or_fallback, Clock, Rng};

/// The mix that is played deserves more rounds of the solver than a mere value.
const SOLVER_ROUNDS: usize = 100;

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
        for guesses in 1.. {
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
        while ends.len() > 1 {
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
    let game = standoff.applied_to(game, clock)?;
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
