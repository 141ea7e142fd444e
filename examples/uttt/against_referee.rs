//! The rules, held against recorded games and the published counts of move sequences.

#[path = "../support/recorded.rs"]
mod recorded;

use crate::board::{Board, Cell, Outcome};
use crate::listed_moves;
use crate::protocol::{Setup, Turn};

#[test]
fn legal_moves_and_outcomes_agree() {
    let mut ended_by_a_line = 0;
    let mut ended_by_count = 0;
    for game in recorded::games("uttt") {
        let mut board = Board::new(0);
        for turn in &game.turns {
            assert_eq!((board.mover, board.outcome), (turn.player, None));
            let read = Turn::read(&mut recorded::input(turn), &Setup {}).unwrap();
            assert_eq!(board.legal_moves().collect::<Vec<_>>(), listed_moves(&read));
            board.mark(Cell::parse(&recorded::answer(turn).join(" ")).unwrap());
        }
        let outcome = match game.outcome.unwrap().ranks[..] {
            [0, 0] => Outcome::Draw,
            [first, _] => Outcome::WonBy(first),
            _ => panic!("two play"),
        };
        assert_eq!(board.outcome, Some(outcome));
        ended_by_count += usize::from(board.open.is_empty());
        ended_by_a_line += usize::from(!board.open.is_empty());
    }
    assert!(ended_by_a_line > 0 && ended_by_count > 0);
}

fn perft(board: &Board, depth: u32) -> usize {
    let below = |cell| {
        let mut next = board.clone();
        next.mark(cell);
        perft(&next, depth - 1)
    };
    match depth {
        1 => board.legal_moves().count(),
        _ => board.legal_moves().map(below).sum(),
    }
}

#[test]
fn the_counts_of_move_sequences_are_the_known_ones() {
    let counts = [1, 2, 3, 4, 5, 6, 7].map(|depth| perft(&Board::new(0), depth));
    assert_eq!(
        counts,
        [81, 720, 6336, 55_080, 473_256, 4_020_960, 33_782_544]
    );
}
