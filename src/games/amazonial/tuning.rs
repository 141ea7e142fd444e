//! Learns the evaluation's weights from self-play without fog, and prints them:
//! `cargo test --release --lib amazonial::tuning -- --ignored --nocapture`.

use super::eval::{features, Weights, FEATURES, WEIGHTS};
use super::node::{Node, Ply, POINT};
use super::protocol::Protocol;
use super::state::{State, ME};
use crate::io::Reader;
use crate::search::learning::{advantage, Example, Training};
use crate::search::{AlphaBeta, Clock, Position, Rng};
use cgkit_arena::{Game, Start};

const TRAINING: Training = Training {
    generations: 3,
    games: 800,
    rate: 0.01,
    memory: 1.0,
};
const WORK_A_MOVE: u64 = 2500;
/// One move in this many is random, so that poor positions are learnt too.
const EXPLORE: usize = 16;
/// How much of a position's target comes from the rest of the game, not from its own search.
const LAMBDA: f32 = 0.8;

/// The position for the bot, to which a search gave a `lead` in points.
fn example(state: &State, lead: f32) -> Example {
    let doubt = 1.0 + state.terrain.room() as f32 / 4.0;
    let mut terms = Vec::new();
    features(state, |row, column, amount| {
        terms.extend((amount != 0.0).then_some((row * FEATURES + column, amount)))
    });
    Example {
        base: state.lead() as f32,
        terms,
        doubt,
        target: advantage(lead, doubt),
    }
}

/// The position as the player to move sees it.
fn for_mover(mut state: State) -> State {
    if state.mover != ME {
        state.units.reverse();
        state.points.reverse();
        state.out.reverse();
    }
    State { mover: ME, ..state }
}

fn self_play(weights: &Weights, seed: i64) -> Vec<Example> {
    let start = Start {
        level: Some(2),
        ..Start::seeded(2, seed)
    };
    let referee = Game::named("amazonial").unwrap().start(&start).unwrap();
    let turn = Protocol::default()
        .read(&mut Reader::new(referee.input(0).as_bytes()))
        .unwrap();
    let mut state = State::new(turn.terrain, [turn.mine, turn.enemies.map(Option::unwrap)]);
    let (mut search, mut rng) = (AlphaBeta::new(12), Rng::new(seed as u64));
    let mut played = Vec::new();
    while !state.is_over() {
        let node = Node::new(&[for_mover(state)], weights);
        let choice = search
            .choose(&node, &mut Clock::with_work(WORK_A_MOVE))
            .unwrap();
        let mut plies = Vec::new();
        node.moves(1, &mut plies);
        let random = (rng.below(EXPLORE) == 0).then(|| plies[rng.below(plies.len())]);
        let sign = if state.mover == ME { 1.0 } else { -1.0 };
        played.push((
            example(&state, sign * choice.score as f32 / POINT),
            random.is_some(),
        ));
        let Ply::Act(action) = random.unwrap_or(choice.best) else {
            unreachable!("nothing is hidden");
        };
        state = state.after(action);
    }
    let mut later = state.lead().signum() as f32;
    for (example, was_random) in played.iter_mut().rev() {
        if !*was_random {
            example.target += LAMBDA * (later - example.target);
        }
        later = example.target;
    }
    played.into_iter().map(|(example, _)| example).collect()
}

#[test]
#[ignore = "plays for minutes"]
fn self_play_improves_the_weights() {
    TRAINING.run(WEIGHTS, self_play);
}
