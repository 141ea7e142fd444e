//! Learns the Line Racing bot's network from self-play with three and four players, and prints it
//! for `weights.rs`: `cargo run --release --example train-line-racing -- [afresh]`.

use cgkit::games::line_racing::crowd::{contests, Contest, CrowdNetwork};
use cgkit::games::line_racing::eval::duel_advantage;
use cgkit::games::line_racing::node::Node;
use cgkit::games::line_racing::protocol::{Turn, MAX_PLAYERS};
use cgkit::games::line_racing::state::State;
use cgkit::games::line_racing::weights::CROWD;
use cgkit::grid::Dir;
use cgkit::io::Reader;
use cgkit::search::learning::{advantage, with_hindsight, Example, Played, Training};
use cgkit::search::{AlphaBeta, Clock, Rng};
use cgkit_arena::{Game, Start};
use std::collections::BTreeMap;
use std::process::ExitCode;

const TRAINING: Training = Training {
    generations: 4,
    games: 2000,
    rate: 0.001,
    memory: 0.7,
};
const TABLE_BITS: u32 = 8;
/// In a crowd, more search changes little.
const WORK_A_MOVE: u64 = 100;
/// One move in this many is random, so that poor positions are learnt too.
const EXPLORE: usize = 100;
/// One position in this many is learnt from; those between are much alike.
const SAMPLE: usize = 16;
/// How much of a position's target comes from the rest of the game, not from its own value.
const HINDSIGHT: f32 = 0.85;

/// The positions of each contest so far, by the ids of its player and its rival.
type Histories = BTreeMap<(usize, usize), Vec<Played>>;

fn main() -> ExitCode {
    let mut args = std::env::args().skip(1).peekable();
    let network = match args.next_if_eq("afresh") {
        Some(_) => CrowdNetwork::random(&mut Rng::new(0)),
        None => CROWD.clone(),
    };
    TRAINING.run_command(args, network, self_play)
}

/// Plays until two are left, whose duel the forecast judges well enough.
fn self_play(network: &CrowdNetwork, seed: i64) -> Vec<Example> {
    let mut rng = Rng::new(seed as u64);
    let mut state = opening(seed);
    let mut searches = [(); MAX_PLAYERS].map(|()| AlphaBeta::new(TABLE_BITS));
    let mut histories = Histories::new();
    let mut went_out = Vec::new();
    while state.in_turn().count() > 2 {
        if rng.below(SAMPLE) == 0 {
            note(&state, network, &mut histories);
        }
        let mover = state.mover;
        let steps: Vec<_> = state.safe_steps().collect();
        let step = match steps[..] {
            [] => Dir::Up,
            [only] => only,
            _ if rng.below(EXPLORE) == 0 => {
                let latest = histories.values_mut().flat_map(|game| game.last_mut());
                latest.for_each(|played| played.explored = true);
                steps[rng.below(steps.len())]
            }
            _ => {
                let root = Node::new(state, network);
                let mut clock = Clock::with_work(WORK_A_MOVE);
                searches[mover].choose(&root, &mut clock).unwrap().best
            }
        };
        state.play(step);
        if state.heads[mover].is_none() {
            went_out.push(mover);
        }
    }
    let outcome = |player, rival| match went_out.iter().find(|&&id| id == player || id == rival) {
        Some(&first) if first == player => -1.0,
        Some(_) => 1.0,
        None => duel_advantage(&state, player),
    };
    let with_outcome =
        |((player, rival), game)| with_hindsight(game, Some(outcome(player, rival)), HINDSIGHT);
    histories.into_iter().flat_map(with_outcome).collect()
}

/// Three games in four have four players.
fn opening(seed: i64) -> State {
    let start = Start::seeded(if seed % 4 == 0 { 3 } else { 4 }, seed);
    let referee = Game::named("line-racing").unwrap().start(&start).unwrap();
    let text = referee.input(0);
    let mut state = State::default();
    state.observe(&Turn::read(&mut Reader::new(text.as_bytes())).unwrap());
    state
}

/// Adds the position to each contest's history, with the network's own value as its target.
fn note(state: &State, network: &CrowdNetwork, histories: &mut Histories) {
    for (player, _) in state.in_turn() {
        contests(
            state,
            player,
            |&Contest {
                 rival,
                 lead,
                 inputs,
             }| {
                let terms = inputs.into_iter().enumerate();
                let example = Example {
                    base: lead,
                    terms: terms.filter(|&(_, value)| value != 0.0).collect(),
                    doubt: 1.0,
                    target: advantage(lead + network.lead(&inputs), 1.0),
                };
                let history = histories.entry((player, rival)).or_default();
                history.push(Played {
                    example,
                    explored: false,
                });
            },
        );
    }
}
