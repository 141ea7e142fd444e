//! The fast simulation and the remembered trails, held against the arena's referee.

use super::node::tidiest_step;
use super::protocol::{Cells, Turn};
use super::state::State;
use crate::grid::{Bitboard, Dir};
use crate::io::Reader;
use crate::search::Rng;
use cgkit_arena::{Game, Start};

#[test]
fn trails_turn_order_and_eliminations_agree() {
    let game = Game::named("line-racing").unwrap();
    let mut on_freed_cells = 0;
    for seed in 0..60 {
        let mut rng = Rng::new(seed);
        let players = 2 + seed as usize % 3;
        let mut referee = game.start(&Start::seeded(players, seed as i64)).unwrap();
        let mut remembered = vec![State::default(); players];
        let mut predicted = None;
        let mut ranks = vec![0; players];
        let mut used = Cells::EMPTY;
        while let [seat] = referee.to_move()[..] {
            let input = referee.input(seat);
            remembered[seat].observe(&Turn::read(&mut Reader::new(input.as_bytes())).unwrap());
            let state = predicted.get_or_insert(remembered[seat]);
            assert_eq!(*state, remembered[seat], "seed {seed}:\n{input}");

            let safe: Vec<_> = state.safe_steps().collect();
            let dir = match rng.below(200) {
                0 => Dir::ALL[rng.below(4)],
                1..100 if !safe.is_empty() => safe[rng.below(safe.len())],
                _ => tidiest_step(state),
            };
            referee.submit(&[Some(&dir.to_string())]);
            state.play(dir);
            assert_eq!(state.heads[seat].is_some(), safe.contains(&dir));
            match state.heads[seat] {
                Some(head) => on_freed_cells += usize::from(used.contains(head)),
                None => ranks[seat] = state.in_turn().count(),
            }
            used = used | !state.free;
        }
        assert_eq!(referee.outcome().unwrap().ranks, ranks, "seed {seed}");
    }
    assert!(
        on_freed_cells > 100,
        "the games tested too little: {on_freed_cells}"
    );
}
