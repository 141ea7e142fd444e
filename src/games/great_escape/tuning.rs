//! Learns the evaluation's weights from self-play, and prints them:
//! `cargo test --release --lib great_escape::tuning -- --ignored --nocapture`.

use super::eval::{doubt, features, Weights, COUNTS, WEIGHTS};
use super::node::{Node, PLACE};
use super::protocol::Protocol;
use super::state::State;
use crate::io::Reader;
use crate::search::learning::{as_source, error, fit, Example};
use crate::search::{AlphaBeta, Clock, Position, Rng};
use cgkit_arena::{Game, Start};

const GENERATIONS: i64 = 3;
const GAMES: i64 = 600;
/// Far from the seeds that matches use.
const FIRST_SEED: i64 = 1_000_000;
const WORK_A_MOVE: u64 = 1500;
/// One move in this many is random, so that poor positions are learnt too.
const EXPLORE: usize = 12;
/// How much of a position's target comes from the rest of the game, not from its own search.
const LAMBDA: f32 = 0.7;

/// The position for the player to move, whose search gave it `target`.
fn example(state: &State, target: f32) -> Example {
    let mut example = Example {
        base: 0.0,
        terms: Vec::new(),
        doubt: doubt(state),
        target,
    };
    for ((id, pawn), sign) in state.in_turn().zip([-1.0, 1.0]) {
        example.base += sign * pawn.distance as f32;
        features(state, id, pawn, |row, column| {
            example.terms.push((row * COUNTS + column, sign))
        });
    }
    example
}

fn self_play(weights: &Weights, seed: i64) -> Vec<Example> {
    let referee = Game::named("great-escape")
        .unwrap()
        .start(&Start::seeded(2, seed))
        .unwrap();
    let turn = Protocol::default()
        .read(&mut Reader::new(referee.input(0).as_bytes()))
        .unwrap();
    let (mut state, mut rng) = (State::new(&turn), Rng::new(seed as u64));
    let mut searches = [AlphaBeta::new(12), AlphaBeta::new(12)];
    let mut played = Vec::new();
    while state.decided_race().is_none() && played.len() < 120 {
        let (node, mut clock) = (Node::new(state, weights), Clock::with_work(WORK_A_MOVE));
        let choice = searches[state.mover].choose(&node, &mut clock).unwrap();
        let mut others = Vec::new();
        node.moves(1 + 3 * rng.below(2) as u32, &mut others);
        let random = state
            .after(others[rng.below(others.len())])
            .filter(|_| rng.below(EXPLORE) == 0);
        let value = (choice.score as f32 / PLACE).clamp(-1.0, 1.0);
        played.push((example(&state, value), random.is_some()));
        state = random.or(state.after(choice.best)).unwrap();
    }
    let mut later: Option<f32> = None;
    for (example, was_random) in played.iter_mut().rev() {
        if let Some(later) = later.filter(|_| !*was_random) {
            example.target += LAMBDA * (-later - example.target);
        }
        later = Some(example.target);
    }
    played.into_iter().map(|(example, _)| example).collect()
}

#[test]
#[ignore = "plays for minutes"]
fn self_play_improves_the_weights() {
    let (mut weights, mut rng, mut examples) = (WEIGHTS, Rng::new(0), Vec::new());
    for generation in 0..GENERATIONS {
        let seeds = (0..GAMES).map(|game| FIRST_SEED + generation * GAMES + game);
        examples.extend(seeds.flat_map(|seed| self_play(&weights, seed)));
        let before = error(weights.as_flattened(), &examples);
        fit(weights.as_flattened_mut(), &mut examples, 0.1, &mut rng);
        let after = error(weights.as_flattened(), &examples);
        println!("generation {generation}: error {before:.4}, then {after:.4}");
        assert!(after < before);
    }
    println!("{}", as_source(&weights));
}
