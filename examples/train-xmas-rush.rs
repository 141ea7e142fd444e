//! Learns the X-mas Rush bot's weights from self-play, and prints them for `eval.rs`:
//! `cargo run --release --example train-xmas-rush`.

use cgkit::games::xmas_rush::action::Push;
use cgkit::games::xmas_rush::board::{Board, Seat};
use cgkit::games::xmas_rush::eval::{features, Horizon, Standing, Weights, COUNTS, WEIGHTS};
use cgkit::games::xmas_rush::lookahead::Judge;
use cgkit::games::xmas_rush::memory::{Memory, ROUNDS};
use cgkit::games::xmas_rush::outlook::Outlook;
use cgkit::games::xmas_rush::protocol::Turn;
use cgkit::games::xmas_rush::standoff::{Standoff, CONFLICTS_TO_END};
use cgkit::games::xmas_rush::state::{Pushes, Roaming, State};
use cgkit::io::Reader;
use cgkit::search::learning::{Example, Training};
use cgkit::search::{Clock, Rng};
use cgkit_arena::{Game, Start};
use std::process::ExitCode;

const TRAINING: Training = Training {
    generations: 4,
    games: 400,
    rate: 0.01,
    memory: 1.0,
};
const SOLVER_ROUNDS: usize = 60;
/// How much of a later surprise is blamed on the position a round before it.
const HINDSIGHT: f32 = 0.8;

/// The position after a round, and what the evaluation made of it.
struct Judged {
    example: Example,
    estimate: f32,
}

fn main() -> ExitCode {
    TRAINING.run_command(std::env::args().skip(1), WEIGHTS, self_play)
}

/// The positions of one game. Each one's target is the value of the PUSH turn that followed,
/// corrected by later surprises; the luck of the pushes that were drawn stays out of it.
fn self_play(weights: &Weights, seed: i64) -> Vec<Example> {
    let mut rng = Rng::new(seed as u64);
    let clock = &mut Clock::with_work(u64::MAX);
    let mut state = Memory::default().guess(&first_turn(seed), &mut rng);
    let mut played: Vec<Judged> = Vec::new();
    // A conflict leaves the position as it was, and so its push game.
    let mut known_game = None;
    let mut conflicts = 0;
    for rounds_left in (0..ROUNDS).rev() {
        let horizon = Horizon(rounds_left as f32);
        let mut judge = Judge {
            weights,
            horizon,
            clock,
        };
        let game = known_game.get_or_insert_with(|| judge.pushes(&state).unwrap());
        let to_spare = (CONFLICTS_TO_END - 1 - conflicts).min(rounds_left);
        let standoff = Standoff {
            verdict: state.verdict(),
            to_spare,
            contested: None,
        };
        let with_stakes = standoff.applied_to(game, clock).unwrap();
        let solution = with_stakes.solve(SOLVER_ROUNDS);
        if let Some(last) = played.last_mut().filter(|_| conflicts == 0) {
            last.example.target = solution.value;
        }

        let mine = Push::ALL[rng.pick_weighted(&solution.rows)];
        let theirs = Push::ALL[rng.pick_weighted(&solution.columns)];
        let pushes = Pushes(mine, theirs);
        let (board, sides) = state.after(pushes);
        let is_won = sides.iter().any(|side| side.quests.left() == 0);
        let is_deadlocked = to_spare == 0 && pushes.conflict();
        if is_won || is_deadlocked || rounds_left == 0 {
            break;
        }
        if pushes.conflict() {
            conflicts += 1;
            continue;
        }
        played.push(Judged {
            example: example(&board, &sides, horizon),
            estimate: *pushes.entry(&game.0),
        });
        state = on_best_cells(board, &sides);
        known_game = None;
        conflicts = 0;
    }

    let mut surprise = 0.0;
    for Judged { example, estimate } in played.iter_mut().rev() {
        example.target += HINDSIGHT * surprise;
        surprise = example.target - *estimate;
    }
    played.into_iter().map(|judged| judged.example).collect()
}

fn first_turn(seed: i64) -> Turn {
    let game = Game::named("xmas-rush").unwrap();
    let text = game.start(&Start::seeded(2, seed)).unwrap().input(0);
    Turn::read(&mut Reader::new(text.as_bytes())).unwrap()
}

/// The position in which both walks have ended on the quick choice of a cell.
fn on_best_cells(board: Board, roaming: &[Roaming; 2]) -> State {
    let sides = Seat::BOTH.map(|seat| {
        let side = &roaming[seat as usize];
        let outlook = Outlook::new(&board, seat, side.quests.open());
        side.settled(outlook.best_cell(side.region))
    });
    State { board, sides }
}

fn example(board: &Board, sides: &[Roaming; 2], horizon: Horizon) -> Example {
    let mut terms = Vec::new();
    for (seat, sign) in [(Seat::Me, 1.0), (Seat::Foe, -1.0)] {
        let factor = sign * horizon.patience();
        features(board, seat, &sides[seat as usize], |feature, count| {
            terms.push((feature as usize * COUNTS + count, factor));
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
