//! Voronoi for two sides that take king steps.

use super::vector::Vector;
use crate::grid::Bitboard;
use crate::path::cpu::Avx2;

/// Each half of a register is one side's search, with four directions in each of its two lanes.
/// The searches ignore each other, which keeps the slow move across halves off the critical path.
struct Duel {
    /// The exits north, east, south and west, each paired with the diagonal clockwise of it.
    exits: [Vector; 4],
    reached: Vector,
    reached_by_other: Vector,
    /// The cells reached strictly before the other side.
    nearer: Vector,
}

impl Duel {
    #[inline(always)]
    fn new<B: Bitboard>(cpu: Avx2, exits: &[B], first: B, second: B) -> Self {
        let reached = Vector::from_halves(cpu, first.word(0) as u64, second.word(0) as u64);
        let mut pairs = [reached; 4];
        for (pair, two) in pairs.iter_mut().zip(exits.chunks_exact(2)) {
            *pair = Vector::from_boards(cpu, [two[0], two[1], two[0], two[1]]);
        }
        let reached_by_other = reached.swap_halves();
        Self {
            exits: pairs,
            reached,
            reached_by_other,
            nearer: reached.minus(reached_by_other),
        }
    }

    /// The cells a step on: by a straight step in one lane, and by a diagonal in the other.
    #[inline(always)]
    fn next<B: Bitboard>(&self, cpu: Avx2) -> Vector {
        let width = B::WIDTH as u64;
        let sideways = Vector::from_u64s(cpu, [1, width + 1, 1, width + 1]);
        let upright = Vector::from_u64s(cpu, [width, width - 1, width, width - 1]);
        let [north, east, south, west] = self.exits;
        (self.reached & north).shr_u64(upright)
            | (self.reached & east).shl_u64(sideways)
            | (self.reached & south).shl_u64(upright)
            | (self.reached & west).shr_u64(sideways)
    }

    #[inline(always)]
    fn take(&mut self, next: Vector) {
        self.reached = self.reached | next | next.swap_pairs();
        self.reached_by_other = self.reached.swap_halves();
        self.nearer = self.nearer | self.reached.minus(self.reached_by_other);
    }
}

/// On a 64-bit board with eight exit masks: the cells strictly nearer to the first side, those
/// strictly nearer to the second, and all that either reaches.
#[inline(always)]
pub fn king_duel<B: Bitboard>(cpu: Avx2, exits: &[B], first: B, second: B) -> [B; 3] {
    /// Steps past the end change nothing, and these cost less than a mispredicted branch.
    const UNCHECKED_STEPS: usize = 4;
    let mut duel = Duel::new(cpu, exits, first, second);
    for _ in 1..UNCHECKED_STEPS {
        duel.take(duel.next::<B>(cpu));
    }
    let mut next = duel.next::<B>(cpu);
    loop {
        duel.take(next);
        next = duel.next::<B>(cpu);
        let either = duel.reached | duel.reached_by_other;
        if !next.exceeds(either) {
            let board = |bits: u64| B::from_words(|_| bits.into());
            let [firsts, _, seconds, _] = duel.nearer.u64s();
            return [board(firsts), board(seconds), board(either.u64s()[0])];
        }
    }
}
