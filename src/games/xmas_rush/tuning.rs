//! Learns the evaluation's weights from self-play, and prints them:
//! `cargo test --release --lib xmas_rush::tuning -- --ignored --nocapture`.

use super::action::Push;
use super::board::{Board, Seat};
use super::eval::{features, Horizon, Standing, Weights, WEIGHTS};
use super::lookahead::Judge;
use super::memory::{Memory, ROUNDS};
use super::outlook::Outlook;
use super::protocol::Turn;
use super::standoff::{Standoff, CONFLICTS_TO_END};
use super::state::{Pushes, Roaming, State};
use crate::io::Reader;
use crate::search::learning::{Example, Training};
use crate::search::{Clock, Rng};
use cgkit_arena::{Game, Start};

const TRAINING: Training = Training {
    generations: 4,
    games: 400,
    rate: 0.01,
    memory: 1.0,
};
/// How much of a later surprise is blamed on the position a round before it.
const LAMBDA: f32 = 0.8;

fn example(board: &Board, sides: &[Roaming; 2], horizon: Horizon) -> Example {
    let mut terms = Vec::new();
    for (seat, sign) in [(Seat::Me, 1.0), (Seat::Foe, -1.0)] {
        features(board, seat, &sides[seat as usize], |feature, count| {
            terms.push((
                feature as usize * WEIGHTS[0].len() + count,
                sign * horizon.patience(),
            ));
        });
    }
    let [mine, theirs] = sides.each_ref().map(Standing::by_score);
    Example {
        base: Horizon::lead(mine, theirs),
        terms,
        doubt: horizon.doubt(mine, theirs),
        target: 0.0,
    }
}

/// The positions of one game. Each one's target is the value of the PUSH turn that followed,
/// corrected by later surprises; the luck of the pushes that were drawn stays out of it.
fn self_play(weights: &Weights, seed: i64) -> Vec<Example> {
    let referee = Game::named("xmas-rush")
        .unwrap()
        .start(&Start::seeded(2, seed))
        .unwrap();
    let turn = Turn::read(&mut Reader::new(referee.input(0).as_bytes())).unwrap();
    let (mut rng, clock) = (Rng::new(seed as u64), &mut Clock::with_work(u64::MAX));
    let mut state = Memory::default().guess(&turn, &mut rng);
    let mut played: Vec<(Example, f32)> = Vec::new();
    let (mut game, mut conflicts) = (None, 0);
    for rounds_left in (0..ROUNDS).rev() {
        let horizon = Horizon(rounds_left as f32);
        let judged = game.get_or_insert_with(|| {
            Judge {
                weights,
                horizon,
                clock,
            }
            .pushes(&state)
            .unwrap()
        });
        let to_spare = (CONFLICTS_TO_END - 1 - conflicts).min(rounds_left);
        let standoff = Standoff {
            verdict: state.verdict(),
            to_spare,
            contested: None,
        };
        let solution = standoff.applied_to(judged, clock).unwrap().solve(60);
        if let Some((example, _)) = played.last_mut().filter(|_| conflicts == 0) {
            example.target = solution.value;
        }
        let [mine, theirs] = [solution.rows, solution.columns].map(|mix| rng.pick_weighted(&mix));
        let pushes = Pushes(Push::ALL[mine], Push::ALL[theirs]);
        let (board, sides) = state.after(pushes);
        if sides.iter().any(|side| side.quests.left() == 0)
            || to_spare == 0 && pushes.conflict()
            || rounds_left == 0
        {
            break;
        }
        if pushes.conflict() {
            conflicts += 1;
            continue;
        }
        played.push((example(&board, &sides, horizon), judged.0[mine][theirs]));
        let settled = |seat: Seat| {
            let side = &sides[seat as usize];
            side.settled(Outlook::new(&board, seat, side.quests.open()).best_cell(side.region))
        };
        (state, game, conflicts) = (
            State {
                board,
                sides: Seat::BOTH.map(settled),
            },
            None,
            0,
        );
    }
    let mut surprise = 0.0;
    for (example, estimate) in played.iter_mut().rev() {
        example.target += LAMBDA * surprise;
        surprise = example.target - *estimate;
    }
    played.into_iter().map(|(example, _)| example).collect()
}

#[test]
#[ignore = "plays for minutes"]
fn self_play_improves_the_weights() {
    TRAINING.run(WEIGHTS, self_play);
}
