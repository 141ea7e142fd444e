//! Learns The Great Escape bot's networks, and prints them for `weights.rs`:
//! `cargo run --release --example train-great-escape -- two`, or `three`. With `afresh` after
//! that it starts from random weights, as it must when the networks change their shape.

use cgkit::games::great_escape::action::Action;
use cgkit::games::great_escape::candidates::candidates;
use cgkit::games::great_escape::eval::{DuelNetwork, Question, Sheets, TrioNetwork, DUEL_INPUTS};
use cgkit::games::great_escape::habits::replies;
use cgkit::games::great_escape::node::{Node, DUEL_THRIFT, SURE};
use cgkit::games::great_escape::protocol::{Protocol, MAX_PLAYERS};
use cgkit::games::great_escape::race::{Race, ROUNDS};
use cgkit::games::great_escape::sparring::Style;
use cgkit::games::great_escape::state::State;
use cgkit::games::great_escape::trio::{Duels, Trio};
use cgkit::games::great_escape::weights::{DUEL, TRIO};
use cgkit::io::Reader;
use cgkit::search::learning::{advantage, with_hindsight, Example, Network, Played, Training};
use cgkit::search::{AlphaBeta, Clock, Rng};
use cgkit_arena::{Game, Start};
use std::process::ExitCode;

const DUEL_TRAINING: Training = Training {
    generations: 5,
    games: 700,
    rate: 0.03,
    memory: 0.7,
};
/// These games are quicker, and luck decides more of them.
const TRIO_TRAINING: Training = Training {
    generations: 3,
    games: 4000,
    rate: 0.01,
    ..DUEL_TRAINING
};
const MAX_MOVES: usize = 150;
const TABLE_BITS: u32 = 12;
const WORK_A_MOVE: u64 = 800;
/// For the bot's moves once one of three has finished.
const WORK_FOR_SECOND_PLACE: u64 = 400;
const SECOND_PLACE_TABLE_BITS: u32 = 8;
/// Sparring partners play up to so many moves before a duel, for positions that the bot avoids.
const LONGEST_OPENING: usize = 24;
/// One move in this many is random, so that poor positions are learnt too.
const EXPLORE: usize = 12;
/// A random move is a candidate at one of these depths: among the few best, or among most.
const EXPLORING_DEPTHS: [u32; 2] = [1, 4];
/// How much of a position's target comes from the rest of the game, not from the next move.
const HINDSIGHT: f32 = 0.7;

fn main() -> ExitCode {
    let mut args = std::env::args().skip(1).peekable();
    let players = args.next();
    let is_afresh = args.next_if_eq("afresh").is_some();
    match players.as_deref() {
        Some("two") => DUEL_TRAINING.run_command(args, start(&DUEL, is_afresh), two_players),
        Some("three") => TRIO_TRAINING.run_command(args, start(&TRIO, is_afresh), three_players),
        _ => {
            eprintln!("error: say first for how many players to train: two or three");
            ExitCode::from(2)
        }
    }
}

fn start<const I: usize, const U: usize>(
    trained: &Network<I, U>,
    is_afresh: bool,
) -> Network<I, U> {
    if is_afresh {
        Network::random(&mut Rng::new(0))
    } else {
        trained.clone()
    }
}

/// Self-play, in which a position's target begins as the result of its search.
fn two_players(network: &DuelNetwork, seed: i64) -> Vec<Example> {
    let mut rng = Rng::new(seed as u64);
    let mut race = duel_opening(seed, &mut rng);
    let first = race.state.mover;
    let mut searches = [(); MAX_PLAYERS].map(|()| AlphaBeta::new(TABLE_BITS));
    let mut game = Vec::new();
    while race.verdict().is_none() && game.len() < MAX_MOVES {
        let mover = race.state.mover;
        let node = Node::new(race, network);
        let mut clock = Clock::with_work(WORK_A_MOVE);
        let choice = searches[mover].choose(&node, &mut clock).unwrap();
        let random = explore(&race, &mut rng);
        let question = Question::duel(&race.state).unwrap();
        let for_mover = without_thrift(choice.score as f32 / SURE, &question);
        let for_first = if mover == first {
            for_mover
        } else {
            -for_mover
        };
        game.push(Played {
            example: example(question, for_first),
            explored: random.is_some(),
        });
        race = random.or(race.after(choice.best)).unwrap();
    }
    let mut examples = with_hindsight(game, None, HINDSIGHT);
    // The network is asked about the mover, who is the other player in every second position.
    for example in examples.iter_mut().skip(1).step_by(2) {
        example.target = -example.target;
    }
    examples
}

/// A search's result without its bonus for the walls now in stock, which would else be learnt, and
/// added again in each generation.
fn without_thrift(found: f32, question: &Question<DUEL_INPUTS>) -> f32 {
    if found.abs() >= 1.0 {
        return found.signum();
    }
    let lead = found * (question.doubt / (1.0 - found * found)).sqrt();
    advantage(
        lead - DUEL_THRIFT.get() * question.more_walls,
        question.doubt,
    )
}

/// A duel's start, a few moves of one, or what is left of a game of three.
fn duel_opening(seed: i64, rng: &mut Rng) -> Race {
    let players = if rng.below(4) == 0 { MAX_PLAYERS } else { 2 };
    let moves = rng.below(LONGEST_OPENING) * rng.below(2);
    let styles = [(); MAX_PLAYERS].map(|()| Style::random(rng));
    let mut race = opening(players, seed);
    for played in 0..MAX_MOVES {
        let is_duel = race.state.in_turn().count() == 2;
        if is_duel && (played >= moves || race.verdict().is_some()) {
            break;
        }
        let action = styles[race.state.mover].action(&race.state, rng);
        race = race.after(action.unwrap()).unwrap();
    }
    race
}

#[derive(Clone, Copy)]
enum Seat {
    Bot,
    Styled(Style),
    Habitual { eagerness: f32 },
}

impl Seat {
    fn random(rng: &mut Rng) -> Self {
        match rng.below(10) {
            0..2 => Self::Bot,
            2..5 => Self::Styled(Style::random(rng)),
            _ => Self::Habitual {
                eagerness: 3.0 * rng.fraction() - 1.0,
            },
        }
    }
}

/// The bot against a mix of styles and itself. A position's target begins as the estimate after
/// the move that was really played, since a search would take the rivals for its equals.
fn three_players(network: &TrioNetwork, seed: i64) -> Vec<Example> {
    let mut rng = Rng::new(seed as u64);
    let mut race = opening(MAX_PLAYERS, seed);
    let me = rng.below(MAX_PLAYERS);
    let mut seats = [(); MAX_PLAYERS].map(|()| Seat::random(&mut rng));
    seats[me] = Seat::Bot;
    let mut duels: [Vec<Played>; MAX_PLAYERS] = Default::default();
    for _ in 0..MAX_MOVES {
        if race.verdict().is_some() {
            break;
        }
        let action = match seats[race.state.mover] {
            Seat::Bot => quick_action(network, &race),
            Seat::Styled(style) => style.action(&race.state, &mut rng),
            Seat::Habitual { eagerness } => habitual_action(&race, eagerness, &mut rng),
        };
        let after = race.after(action.unwrap()).unwrap();
        let estimate = Duels::of(network, &after, me, 0.0);
        let random = explore(&race, &mut rng).filter(|_| race.state.mover == me);
        let sheets = Sheets::of(&race.state);
        for (id, duel) in duels.iter_mut().enumerate() {
            duel.extend(sheets.question(id, me).map(|question| Played {
                example: example(question, estimate.0[id]),
                explored: random.is_some(),
            }));
        }
        race = random.unwrap_or(after);
    }
    let examples = |duel| with_hindsight(duel, None, HINDSIGHT);
    duels.into_iter().flat_map(examples).collect()
}

fn habitual_action(race: &Race, eagerness: f32, rng: &mut Rng) -> Option<Action> {
    let replies = replies(race, eagerness);
    let chances: Vec<_> = replies.iter().map(|reply| reply.chance).collect();
    Some(replies.get(rng.pick_weighted(&chances))?.action)
}

/// The bot's action by a short search.
fn quick_action(network: &TrioNetwork, race: &Race) -> Option<Action> {
    if race.state.in_turn().count() < MAX_PLAYERS {
        let mut clock = Clock::with_work(WORK_FOR_SECOND_PLACE);
        let choice =
            AlphaBeta::new(SECOND_PLACE_TABLE_BITS).choose(&Node::new(*race, &DUEL), &mut clock);
        return Some(choice?.best);
    }
    let mut trio = Trio {
        network,
        me: race.state.mover,
        clock: &mut Clock::with_work(u64::MAX),
    };
    Some(trio.lines(race)?.first()?.action)
}

fn opening(players: usize, seed: i64) -> Race {
    let game = Game::named("great-escape").unwrap();
    let text = game.start(&Start::seeded(players, seed)).unwrap().input(0);
    let mut input = Reader::new(text.as_bytes());
    Race {
        state: State::new(&Protocol::default().read(&mut input).unwrap()),
        rounds_left: ROUNDS,
    }
}

/// Now and then, the game after a random candidate.
fn explore(race: &Race, rng: &mut Rng) -> Option<Race> {
    if rng.below(EXPLORE) > 0 {
        return None;
    }
    let depth = EXPLORING_DEPTHS[rng.below(EXPLORING_DEPTHS.len())];
    let mut actions = Vec::new();
    candidates(&race.state, depth, &mut actions);
    race.after(actions[rng.below(actions.len())])
}

fn example<const INPUTS: usize>(question: Question<INPUTS>, target: f32) -> Example {
    Example {
        base: question.base,
        terms: question.inputs.into_iter().enumerate().collect(),
        doubt: question.doubt,
        target,
    }
}
