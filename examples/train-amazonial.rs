//! Learns the Amazonial bot's weights from self-play without fog, and prints them for `eval.rs`:
//! `cargo run --release --example train-amazonial`.

use cgkit::games::amazonial::eval::{features, Weights, FEATURES, WEIGHTS};
use cgkit::games::amazonial::node::{Node, Ply, POINT};
use cgkit::games::amazonial::protocol::Protocol;
use cgkit::games::amazonial::state::{State, ME};
use cgkit::io::Reader;
use cgkit::search::learning::{advantage, with_hindsight, Example, Played, Training};
use cgkit::search::{AlphaBeta, Clock, Position, Rng};
use cgkit_arena::{Game, Start};
use std::process::ExitCode;

const TRAINING: Training = Training {
    generations: 3,
    games: 800,
    rate: 0.01,
    memory: 1.0,
};
/// The level with two units each and no fog.
const LEVEL: u32 = 2;
const TABLE_BITS: u32 = 12;
const WORK_A_MOVE: u64 = 2500;
/// One move in this many is random, so that poor positions are learnt too.
const EXPLORE: usize = 16;
/// How much of a position's target comes from the rest of the game, not from its own search.
const HINDSIGHT: f32 = 0.8;
const DOUBT_A_BUILD: f32 = 0.25;

fn main() -> ExitCode {
    TRAINING.run_command(std::env::args().skip(1), WEIGHTS, self_play)
}

fn self_play(weights: &Weights, seed: i64) -> Vec<Example> {
    let mut state = opening(seed);
    let mut search = AlphaBeta::new(TABLE_BITS);
    let mut rng = Rng::new(seed as u64);
    let mut game = Vec::new();
    while !state.is_over() {
        let node = Node::new(&[for_mover(state)], weights);
        let mut clock = Clock::with_work(WORK_A_MOVE);
        let choice = search.choose(&node, &mut clock).unwrap();
        let mut plies = Vec::new();
        node.moves(1, &mut plies);
        let random = (rng.below(EXPLORE) == 0).then(|| plies[rng.below(plies.len())]);
        let sign = if state.mover == ME { 1.0 } else { -1.0 };
        game.push(Played {
            example: example(&state, sign * choice.score as f32 / POINT),
            explored: random.is_some(),
        });
        let Ply::Act(action) = random.unwrap_or(choice.best) else {
            unreachable!("nothing is hidden");
        };
        state = state.after(action);
    }
    with_hindsight(game, Some(state.lead().signum() as f32), HINDSIGHT)
}

fn opening(seed: i64) -> State {
    let start = Start::seeded(2, seed).at_level(LEVEL);
    let referee = Game::named("amazonial").unwrap().start(&start).unwrap();
    let text = referee.input(0);
    let mut input = Reader::new(text.as_bytes());
    let turn = Protocol::default().read(&mut input).unwrap();
    State::new(turn.terrain, [turn.mine, turn.enemies.map(Option::unwrap)])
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

/// The position for the bot, to which a search gave a `lead` in points.
fn example(state: &State, lead: f32) -> Example {
    let doubt = 1.0 + DOUBT_A_BUILD * state.terrain.room() as f32;
    let mut terms = Vec::new();
    features(state, |row, column, amount| {
        if amount != 0.0 {
            terms.push((row * FEATURES + column, amount));
        }
    });
    Example {
        base: state.lead() as f32,
        terms,
        doubt,
        target: advantage(lead, doubt),
    }
}
