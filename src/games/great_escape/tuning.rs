//! Learns the evaluation's weights from self-play, and prints them:
//! `cargo test --release --lib weights_for_two -- --ignored --nocapture`, or `weights_for_three`.

use super::candidates::candidates;
use super::eval::{bare_steps, doubt, features, Weights, COUNTS, WEIGHTS};
use super::node::{Node, SURE};
use super::protocol::Protocol;
use super::state::State;
use super::trio::{thrift, Trio};
use crate::io::Reader;
use crate::search::learning::{Example, Training};
use crate::search::{AlphaBeta, Clock, Rng};
use cgkit_arena::{Game, Start};

const TRAINING: Training = Training {
    generations: 3,
    games: 400,
    rate: 0.1,
    memory: 0.5,
};
const MAX_MOVES: usize = 120;
const WORK_A_MOVE: u64 = 1500;
/// One move in this many is random, so that poor positions are learnt too.
const EXPLORE: usize = 12;
/// How much of a position's target comes from the rest of the game, not from its own search.
const LAMBDA: f32 = 0.7;

/// The position as a duel of the player `id` with `rival`.
fn example(state: &State, id: usize, rival: usize, target: f32) -> Example {
    let mut example = Example {
        base: 0.0,
        terms: Vec::new(),
        doubt: doubt(state),
        target,
    };
    for (ahead, (player, pawn)) in state.in_turn().enumerate() {
        if player == id || player == rival {
            let sign = if player == id { -1.0 } else { 1.0 };
            let saved = if state.in_turn().count() == 3 {
                thrift(pawn)
            } else {
                0.0
            };
            example.base += sign * (bare_steps(pawn, ahead) - saved);
            features(state, player, pawn, |row, column| {
                example.terms.push((row * COUNTS + column, sign))
            });
        }
    }
    example
}

fn start(players: usize, seed: i64) -> (State, Rng) {
    let referee = Game::named("great-escape")
        .unwrap()
        .start(&Start::seeded(players, seed))
        .unwrap();
    let turn = Protocol::default()
        .read(&mut Reader::new(referee.input(0).as_bytes()))
        .unwrap();
    (State::new(&turn), Rng::new(seed as u64))
}

/// Now and then, the position after a random candidate.
fn explore(state: &State, rng: &mut Rng) -> Option<State> {
    let mut actions = Vec::new();
    candidates(state, 1 + 3 * rng.below(2) as u32, &mut actions);
    state
        .after(actions[rng.below(actions.len())])
        .filter(|_| rng.below(EXPLORE) == 0)
}

/// Moves each target of one duel towards the next, unless a random move came between.
fn with_hindsight(mut played: Vec<(Example, bool)>) -> Vec<Example> {
    let mut later: Option<f32> = None;
    for (example, was_random) in played.iter_mut().rev() {
        if let Some(later) = later.filter(|_| !*was_random) {
            example.target += LAMBDA * (later - example.target);
        }
        later = Some(example.target);
    }
    played.into_iter().map(|(example, _)| example).collect()
}

fn two_players(weights: &Weights, seed: i64) -> Vec<Example> {
    let (mut state, mut rng) = start(2, seed);
    let mut searches = [AlphaBeta::new(12), AlphaBeta::new(12)];
    let mut played = Vec::new();
    while state.decided_race().is_none() && played.len() < MAX_MOVES {
        let (node, mut clock) = (Node::new(state, weights), Clock::with_work(WORK_A_MOVE));
        let choice = searches[state.mover].choose(&node, &mut clock).unwrap();
        let random = explore(&state, &mut rng);
        let value = (choice.score as f32 / SURE).clamp(-1.0, 1.0) * [1.0, -1.0][state.mover];
        played.push((example(&state, 0, 1, value), random.is_some()));
        state = random.or(state.after(choice.best)).unwrap();
    }
    with_hindsight(played)
}

/// Until the first of three finishes; the weights for two players judge the rest.
fn three_players(weights: &Weights, seed: i64) -> Vec<Example> {
    let (mut state, mut rng) = start(3, seed);
    let mut duels = [Vec::new(), Vec::new(), Vec::new()];
    while state.in_turn().count() == 3 && duels[0].len() < MAX_MOVES {
        let clock = &mut Clock::with_work(u64::MAX);
        let line = Trio {
            weights,
            me: state.mover,
            clock,
        }
        .choose(&state, 3)
        .unwrap();
        let random = explore(&state, &mut rng);
        for (id, played) in duels.iter_mut().enumerate() {
            played.push((
                example(&state, id, (id + 1) % 3, line.duels.0[id]),
                random.is_some(),
            ));
        }
        state = random.unwrap_or(line.after);
    }
    duels.into_iter().flat_map(with_hindsight).collect()
}

#[test]
#[ignore = "plays for minutes"]
fn self_play_improves_the_weights_for_two() {
    TRAINING.run(WEIGHTS, two_players);
}

#[test]
#[ignore = "plays for minutes"]
fn self_play_improves_the_weights_for_three() {
    TRAINING.run(WEIGHTS, three_players);
}
