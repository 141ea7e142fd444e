//! The fast simulation and the tracker, held against the arena's referee on random games.

use super::action::Action;
use super::board::Cells;
use super::protocol::{Protocol, Turn};
use super::state::{State, ENEMY, ME};
use super::tracker::Tracker;
use crate::grid::{Bitboard, Compass};
use crate::io::Reader;
use crate::search::Rng;
use cgkit_arena::{Game, Start};

fn read(protocol: &mut Protocol, input: &str) -> Turn {
    protocol.read(&mut Reader::new(input.as_bytes())).unwrap()
}

fn listed(state: &State, fog: bool) -> Vec<Action> {
    let mut actions = Vec::new();
    state.actions(fog, Cells::FULL, |action| actions.push(action));
    actions.sort_by_cached_key(Action::to_string);
    actions
}

#[test]
fn actions_positions_scores_and_tracking_agree() {
    let game = Game::named("amazonial").unwrap();
    let mut spoilt = 0;
    let mut alone = 0;
    let mut pinned_down = 0;
    for seed in 0..240 {
        let level = [0, 1, 2, 3, 3, 3][seed as usize % 6];
        let start = |level| game.start(&Start::seeded(2, seed).at_level(level)).unwrap();
        // Level 2 deals the units as level 3 does, and shows them. Seat 0 is `ME`.
        let first = read(&mut Protocol::default(), &start(level.min(2)).input(0));
        let mut state = State::new(
            first.terrain,
            [first.mine, first.enemies.map(Option::unwrap)],
        );
        let mut referee = start(level);
        let mut rng = Rng::new(seed as u64);
        let mut seats: [(Protocol, Tracker); 2] = Default::default();
        let mut turns = [0; 2];
        while let [seat] = referee.to_move()[..] {
            turns[seat] += 1;
            let input = referee.input(seat);
            let (protocol, tracker) = &mut seats[seat];
            let turn = read(protocol, &input);
            assert!(!state.is_over());
            assert_eq!(
                (state.mover, state.terrain, state.units[seat]),
                (seat, turn.terrain, turn.mine)
            );
            assert_eq!(listed(&state, level == 3), turn.actions, "{input}");

            let worlds = tracker.observe(&turn);
            let truth = worlds
                .iter()
                .find(|world| world.units[ENEMY] == state.units[1 - seat]);
            let truth = truth.unwrap_or_else(|| panic!("seed {seed} lost the enemy:\n{input}"));
            assert_eq!(truth.points[ME], state.points[seat]);
            assert!(truth.points[ENEMY] >= state.points[1 - seat], "seed {seed}");
            pinned_down += usize::from(worlds.len() == 1 && turn.enemies.contains(&None));
            alone += usize::from(truth.out[ENEMY]);

            let action = match turn.actions.len() {
                0 => Action::Resign,
                count => turn.actions[rng.below(count)],
            };
            tracker.play(action);
            referee.submit(&[Some(&action.to_string())]);
            let next = state.after(action);
            spoilt += usize::from(action != Action::Resign && next.terrain == state.terrain);
            state = next;
        }
        if level > 0 {
            // Only spoilt actions can last to the round limit, which the simulation leaves out.
            assert!(state.is_over() || turns.contains(&200), "seed {seed}");
            let points = state.points.map(i64::from).to_vec();
            assert_eq!(referee.outcome().unwrap().scores, Some(points));
        }
    }
    assert!(
        spoilt > 50 && alone > 50 && pinned_down > 500,
        "the games tested too little: {spoilt}, {alone}, {pinned_down}"
    );
}

#[test]
fn the_tracker_notices_a_resignation_and_recovers_from_a_jump() {
    let turn = |rows: &str, unit: &str| {
        let text =
            format!("5\n2\n{rows}\n00000\n00000\n00000\n00000\n{unit}\n0 1\n-1 -1\n-1 -1\n0\n");
        read(&mut Protocol::default(), &text)
    };
    let mut tracker = Tracker::default();
    assert_eq!(tracker.observe(&turn("00000", "0 0")).len(), 19 * 18);
    tracker.play(Action::Move(0, Compass::E, Compass::W));
    let worlds = tracker.observe(&turn("10000", "1 0"));
    assert!(!worlds.is_empty());
    // Only an enemy that went out, or tried to build on one of my units, leaves no trace.
    assert!(worlds.iter().all(|world| world.out[ENEMY]));
    tracker.play(Action::Move(0, Compass::E, Compass::W));
    let worlds = tracker.observe(&turn("00022", "0 0"));
    assert_eq!(worlds.len(), 19 * 18);
    assert!(worlds.iter().all(|world| !world.out[ENEMY]));
}

#[test]
fn the_actions_are_those_listed_in_every_recorded_turn() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/replays/amazonial");
    let mut turns = 0;
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path
            .extension()
            .is_none_or(|extension| extension != "jsonl")
        {
            continue;
        }
        let mut seats: [Protocol; 2] = Default::default();
        for line in std::fs::read_to_string(&path).unwrap().lines() {
            let line: serde_json::Value =
                serde_json::from_str(line.trim_start_matches('\u{feff}')).unwrap_or_default();
            if let (Some(seat), Some(input)) = (line["player"].as_u64(), line["input"].as_str()) {
                let turn = read(&mut seats[seat as usize], input);
                let world = Tracker::default().observe(&turn)[0];
                let fog = turn.enemies.contains(&None);
                assert_eq!(listed(&world, fog), turn.actions, "{path:?}:\n{input}");
                turns += 1;
            }
        }
    }
    assert!(turns > 0);
}
