//! The fast simulation, held against the arena's referee on random games.

use super::action::{Action, Slot};
use super::protocol::Protocol;
use super::state::State;
use crate::grid::{Dir, WallSet};
use crate::io::Reader;
use crate::search::Rng;
use cgkit_arena::{Game, Start};

/// All but the choice among equally short paths.
fn essentials(state: &State) -> impl PartialEq + std::fmt::Debug {
    let pawns = state
        .pawns
        .map(|pawn| pawn.map(|pawn| (pawn.cell, pawn.distance, pawn.walls)));
    (state.board, pawns, state.mover)
}

#[test]
fn legality_positions_and_races_agree() {
    let game = Game::named("great-escape").unwrap();
    let walls = Slot::each(WallSet::all()).map(Action::Build);
    let actions: Vec<_> = Dir::ALL
        .map(Action::Step)
        .into_iter()
        .chain(walls)
        .collect();
    let mut shut_in = 0;
    let mut races = 0;
    for seed in 0..16 {
        let mut rng = Rng::new(seed);
        let players = 2 + seed as usize % 2;
        let mut referee = game.start(&Start::seeded(players, seed as i64)).unwrap();
        let mut seats: Vec<_> = (0..players)
            .map(|_| (Protocol::default(), game.seat_view()))
            .collect();
        let mut predicted = None;
        let mut winner = None;
        while let [seat] = referee.to_move()[..] {
            let input = referee.input(seat);
            let (protocol, judge) = &mut seats[seat];
            judge.observe(&input).unwrap();
            let read = State::new(&protocol.read(&mut Reader::new(input.as_bytes())).unwrap());
            let state = predicted.unwrap_or(read);
            assert_eq!(essentials(&state), essentials(&read), "{input}");

            let mut legal = Vec::new();
            for &action in &actions {
                let after = state.after(action);
                assert_eq!(
                    after.is_some(),
                    judge.judge(&action.to_string()).is_ok(),
                    "{action} in\n{input}"
                );
                let fits =
                    matches!(action, Action::Build(slot) if state.board.free.contains(slot.wall()));
                shut_in +=
                    usize::from(fits && after.is_none() && state.pawns[seat].unwrap().walls > 0);
                legal.extend(after.map(|after| (action, after)));
            }

            // Walls are drawn to hinder most, which makes mazes; steps go straight for the goal.
            winner = winner.or(state.decided_race().map(|(id, _)| id));
            let builds = winner.is_none() && rng.below(3) > 0;
            let distance =
                |after: &State, id: usize| after.pawns[id].map_or(0, |pawn| pawn.distance);
            rng.shuffle(&mut legal);
            let &(action, after) = match builds && state.pawns[seat].unwrap().walls > 0 {
                true => legal
                    .iter()
                    .max_by_key(|(_, after)| distance(after, after.mover)),
                false => legal.iter().min_by_key(|(_, after)| distance(after, seat)),
            }
            .unwrap();
            referee.submit(&[Some(&action.to_string())]);
            predicted = Some(after);
        }
        if let Some(winner) = winner {
            assert!(
                referee.outcome().unwrap().ranks[winner] < players - 1,
                "seed {seed}"
            );
            races += 1;
        }
    }
    assert!(
        shut_in > 100 && races > 10,
        "the games tested too little: {shut_in}, {races}"
    );
}
