//! Learns The Great Escape bot's weights from self-play, and prints them for `eval.rs`:
//! `cargo run --release --example train-great-escape -- two`, or `three`.

use cgkit::games::great_escape::candidates::candidates;
use cgkit::games::great_escape::eval::{bare_steps, doubt, features, Weights, COUNTS, WEIGHTS};
use cgkit::games::great_escape::node::{Node, SURE};
use cgkit::games::great_escape::protocol::{Protocol, MAX_PLAYERS};
use cgkit::games::great_escape::state::State;
use cgkit::games::great_escape::trio::{thrift, Trio};
use cgkit::io::Reader;
use cgkit::search::learning::{with_hindsight, Example, Played, Training};
use cgkit::search::{AlphaBeta, Clock, Rng};
use cgkit_arena::{Game, Start};
use std::process::ExitCode;

const TRAINING: Training = Training {
    generations: 3,
    games: 400,
    rate: 0.1,
    memory: 0.5,
};
const MAX_MOVES: usize = 120;
const TABLE_BITS: u32 = 12;
const WORK_A_MOVE: u64 = 1500;
const TRIO_DEPTH: u32 = 3;
/// One move in this many is random, so that poor positions are learnt too.
const EXPLORE: usize = 12;
/// A random move is a candidate at one of these depths: among the few best, or among most.
const EXPLORING_DEPTHS: [u32; 2] = [1, 4];
/// How much of a position's target comes from the rest of the game, not from its own search.
const HINDSIGHT: f32 = 0.7;

fn main() -> ExitCode {
    let mut args = std::env::args().skip(1);
    match args.next().as_deref() {
        Some("two") => TRAINING.run_command(args, WEIGHTS, two_players),
        Some("three") => TRAINING.run_command(args, WEIGHTS, three_players),
        _ => {
            eprintln!("error: say first for how many players to train: two or three");
            ExitCode::from(2)
        }
    }
}

fn two_players(weights: &Weights, seed: i64) -> Vec<Example> {
    let mut state = opening(2, seed);
    let mut rng = Rng::new(seed as u64);
    let mut searches = [AlphaBeta::new(TABLE_BITS), AlphaBeta::new(TABLE_BITS)];
    let mut game = Vec::new();
    while state.decided_race().is_none() && game.len() < MAX_MOVES {
        let node = Node::new(state, weights);
        let mut clock = Clock::with_work(WORK_A_MOVE);
        let choice = searches[state.mover].choose(&node, &mut clock).unwrap();
        let random = explore(&state, &mut rng);
        let for_mover = (choice.score as f32 / SURE).clamp(-1.0, 1.0);
        let sign = if state.mover == 0 { 1.0 } else { -1.0 };
        game.push(Played {
            example: example(&state, 0, 1, sign * for_mover),
            explored: random.is_some(),
        });
        state = random.or(state.after(choice.best)).unwrap();
    }
    with_hindsight(game, None, HINDSIGHT)
}

/// Until the first of three finishes; the weights for two players judge the rest.
fn three_players(weights: &Weights, seed: i64) -> Vec<Example> {
    let mut state = opening(MAX_PLAYERS, seed);
    let mut rng = Rng::new(seed as u64);
    let mut duels: [Vec<Played>; MAX_PLAYERS] = Default::default();
    while state.in_turn().count() == MAX_PLAYERS && duels[0].len() < MAX_MOVES {
        let clock = &mut Clock::with_work(u64::MAX);
        let mut trio = Trio {
            weights,
            me: state.mover,
            clock,
        };
        let line = trio.choose(&state, TRIO_DEPTH).unwrap();
        let random = explore(&state, &mut rng);
        for (id, duel) in duels.iter_mut().enumerate() {
            let rival = (id + 1) % MAX_PLAYERS;
            duel.push(Played {
                example: example(&state, id, rival, line.duels.0[id]),
                explored: random.is_some(),
            });
        }
        state = random.unwrap_or(line.after);
    }
    let examples = |duel| with_hindsight(duel, None, HINDSIGHT);
    duels.into_iter().flat_map(examples).collect()
}

fn opening(players: usize, seed: i64) -> State {
    let game = Game::named("great-escape").unwrap();
    let text = game.start(&Start::seeded(players, seed)).unwrap().input(0);
    let mut input = Reader::new(text.as_bytes());
    State::new(&Protocol::default().read(&mut input).unwrap())
}

/// Now and then, the position after a random candidate.
fn explore(state: &State, rng: &mut Rng) -> Option<State> {
    let depth = EXPLORING_DEPTHS[rng.below(EXPLORING_DEPTHS.len())];
    let mut actions = Vec::new();
    candidates(state, depth, &mut actions);
    let after = state.after(actions[rng.below(actions.len())])?;
    (rng.below(EXPLORE) == 0).then_some(after)
}

/// The position as a duel of the player `id` with `rival`.
fn example(state: &State, id: usize, rival: usize, target: f32) -> Example {
    let is_trio = state.in_turn().count() == MAX_PLAYERS;
    let mut base = 0.0;
    let mut terms = Vec::new();
    for (ahead, (player, pawn)) in state.in_turn().enumerate() {
        if player != id && player != rival {
            continue;
        }
        let sign = if player == id { -1.0 } else { 1.0 };
        let saved = if is_trio { thrift(pawn) } else { 0.0 };
        base += sign * (bare_steps(pawn, ahead) - saved);
        features(state, player, pawn, |row, column| {
            terms.push((row * COUNTS + column, sign))
        });
    }
    Example {
        base,
        terms,
        doubt: doubt(state),
        target,
    }
}
