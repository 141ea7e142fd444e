//! The distance on a board of 128 bits.

use super::vector::Vector;
use crate::grid::Bitboard;
use crate::path::cpu::Avx2;

/// Whether [`distance_128`] can search this board: its two lanes must share a whole row.
pub const fn fits_two_lanes<B: Bitboard>() -> bool {
    !B::BY_ROWS && B::WORD_BITS == 128 && 8 * second_lane::<B>() + B::WIDTH <= 64
}

/// The first byte of the eight that hold the end of the board.
pub const fn second_lane<B: Bitboard>() -> usize {
    (B::WIDTH * B::HEIGHT).div_ceil(8).saturating_sub(8)
}

/// For [`Vector::shuffle_bytes`]: gives each lane the other's copy of the cells that they share.
const fn sharing(second_lane: usize) -> [u8; 32] {
    const GIVES_ZERO: u8 = 0x80;
    let mut bytes = [GIVES_ZERO; 32];
    let mut place = 0;
    while place < 32 {
        let in_second = place / 8 % 2 == 1;
        let byte = place % 8;
        if in_second && byte + second_lane < 8 {
            bytes[place] = (byte + second_lane) as u8;
        } else if !in_second && byte >= second_lane {
            bytes[place] = (8 + byte - second_lane) as u8;
        }
        place += 1;
    }
    bytes
}

/// A 128-bit board in each half: its first 64 bits in one lane, and its last in the other.
#[inline(always)]
fn in_lanes<B: Bitboard>(cpu: Avx2, low: &B, high: &B) -> Vector {
    let low = low.word(0);
    let high = high.word(0);
    let skip = 8 * second_lane::<B>() as u64;
    let starts = Vector::from_halves(cpu, low as u64, high as u64);
    let ends = Vector::from_halves(cpu, (low >> 64) as u64, (high >> 64) as u64);
    starts.shr_u64(Vector::from_u64s(cpu, [0, skip, 0, skip]))
        | ends.shl_u64(Vector::from_u64s(cpu, [64, 64 - skip, 64, 64 - skip]))
}

/// Two searches in a register: the low half goes on from the starts, and the high half back from
/// the goals. A half holds the board as two 64-bit lanes that overlap, so a step needs no carries.
struct Searches {
    /// Where a shift up, right, down and left may land.
    landings: [Vector; 4],
    reached: Vector,
    /// What was reached before the last round.
    before: Vector,
    /// The cells at which the searches have met.
    met: Vector,
    /// For each lane, how often the searches were still apart: after an even number of steps in
    /// the low half, and after an odd number in the high half.
    apart: Vector,
}

impl Searches {
    #[inline(always)]
    fn new<B: Bitboard>(cpu: Avx2, exits: &[B], starts: &B, goals: &B) -> Self {
        let zero = Vector::constant(cpu, 0);
        // Going back, a shift lands on a cell with an exit the opposite way: those stay in place.
        let column_on = Vector::constant(cpu, 1).with_high_half(zero);
        let row_on = Vector::constant(cpu, B::WIDTH).with_high_half(zero);
        let landings = [
            in_lanes(cpu, &exits[0], &exits[2]).shr_u64(row_on),
            in_lanes(cpu, &exits[1], &exits[3]).shl_u64(column_on),
            in_lanes(cpu, &exits[2], &exits[0]).shl_u64(row_on),
            in_lanes(cpu, &exits[3], &exits[1]).shr_u64(column_on),
        ];
        let reached = in_lanes(cpu, starts, goals);
        Self {
            landings,
            reached,
            before: zero,
            met: reached & reached.swap_halves(),
            apart: zero,
        }
    }

    /// Each search takes a step.
    #[inline(always)]
    fn round<B: Bitboard>(&mut self, cpu: Avx2) {
        let share = Vector::from_u8s(cpu, const { sharing(second_lane::<B>()) });
        let column = Vector::constant(cpu, 1);
        let row = Vector::constant(cpu, B::WIDTH);
        let [up, right, down, left] = self.landings;
        self.before = self.reached;
        let grown = self.before
            | (self.before.shr_u64(row) & up)
            | (self.before.shl_u64(column) & right)
            | (self.before.shl_u64(row) & down)
            | (self.before.shr_u64(column) & left);
        self.reached = grown | grown.shuffle_bytes(share);
        self.met = self.reached.with_high_half(self.before) & self.reached.swap_halves();
        self.apart = self.apart.count_zeros_of(self.met);
    }

    /// The distance, once the searches have met in a round.
    #[inline(always)]
    fn distance(&self) -> u32 {
        // The lane in which they met first has the lowest count.
        let [even, _, odd, _] = self.apart.min_u32(self.apart.swap_pairs()).u64s();
        1 + (even + odd) as u32
    }
}

/// The distance on a 128-bit board, given its four exit masks.
#[inline(always)]
pub fn distance_128<B: Bitboard>(cpu: Avx2, exits: &[B], starts: &B, goals: &B) -> Option<u32> {
    /// Rounds past the meeting change nothing, and these cost less than a mispredicted branch.
    const UNCHECKED_ROUNDS: usize = 5;
    let mut searches = Searches::new(cpu, exits, starts, goals);
    if !searches.met.is_zero() {
        return Some(0);
    }
    for _ in 1..UNCHECKED_ROUNDS {
        searches.round::<B>(cpu);
    }
    loop {
        searches.round::<B>(cpu);
        if !searches.met.is_zero() {
            return Some(searches.distance());
        }
        if !searches.reached.exceeds(searches.before) {
            return None;
        }
    }
}
