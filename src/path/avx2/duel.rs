//! Voronoi for two sides that take king steps.

use super::vector::Vector;
use crate::grid::Bitboard;
use crate::path::cpu::Avx2;

/// On a 64-bit board with eight exit masks: the cells strictly nearer to the first side, those
/// strictly nearer to the second, and all that either reaches.
///
/// Each half of a register is one side's search, with four directions in each of its two lanes.
/// The searches ignore each other, which keeps the slow move across halves off the critical path.
#[inline(always)]
pub fn king_duel<B: Bitboard>(cpu: Avx2, exits: &[B], first: B, second: B) -> [B; 3] {
    /// Steps past the end change nothing, and these cost less than a mispredicted branch.
    const UNCHECKED_STEPS: usize = 4;
    let width = B::WIDTH as u64;
    let sideways = Vector::from_u64s(cpu, [1, width + 1, 1, width + 1]);
    let upright = Vector::from_u64s(cpu, [width, width - 1, width, width - 1]);
    // Each straight direction, paired with the diagonal clockwise of it.
    let mut pairs = [sideways; 4];
    for (pair, exits) in pairs.iter_mut().zip(exits.chunks_exact(2)) {
        *pair = Vector::from_boards(cpu, [exits[0], exits[1], exits[0], exits[1]]);
    }
    let [north, east, south, west] = pairs;

    let mut reached = Vector::from_halves(cpu, first.word(0) as u64, second.word(0) as u64);
    let mut other = reached.swap_halves();
    let mut nearer = reached.minus(other);
    macro_rules! next {
        () => {
            (reached & north).shr_u64(upright)
                | (reached & east).shl_u64(sideways)
                | (reached & south).shl_u64(upright)
                | (reached & west).shr_u64(sideways)
        };
    }
    macro_rules! take {
        ($next:expr) => {
            let next = $next;
            reached = reached | next | next.swap_pairs();
            other = reached.swap_halves();
            nearer = nearer | reached.minus(other);
        };
    }
    for _ in 1..UNCHECKED_STEPS {
        take!(next!());
    }
    let mut next = next!();
    loop {
        take!(next);
        next = next!();
        let either = reached | other;
        if !next.exceeds(either) {
            let board = |bits: u64| B::from_words(|_| bits.into());
            return [
                board(nearer.u64s()[0]),
                board(nearer.u64s()[2]),
                board(either.u64s()[0]),
            ];
        }
    }
}
