//! The distance on a board of 128 bits.

use super::vector::Vector;
use crate::grid::Bitboard;
use crate::path::cpu::Avx2;

/// Whether [`distance_128`] can search this board: its two lanes must share a whole row.
pub const fn fits_two_lanes<B: Bitboard>() -> bool {
    !B::BY_ROWS && B::WORD_BITS == 128 && 8 * second_lane::<B>() + B::WIDTH <= 64
}

/// The first byte of the eight that hold the end of the board.
const fn second_lane<B: Bitboard>() -> usize {
    (B::WIDTH * B::HEIGHT).div_ceil(8).saturating_sub(8)
}

/// For [`Vector::shuffle`]: gives each lane the other's copy of the cells that they share.
const fn sharing(second_lane: usize) -> [u8; 32] {
    let (mut bytes, mut place) = ([0x80; 32], 0);
    while place < 32 {
        let (second, byte) = (place & 8 != 0, place % 8);
        if second && byte + second_lane < 8 {
            bytes[place] = (byte + second_lane) as u8;
        } else if !second && byte >= second_lane {
            bytes[place] = (8 + byte - second_lane) as u8;
        }
        place += 1;
    }
    bytes
}

/// A 128-bit board in each half: its first 64 bits in one lane, and its last in the other.
#[inline(always)]
fn in_lanes<B: Bitboard>(cpu: Avx2, low: &B, high: &B) -> Vector {
    let (low, high, skip) = (low.word(0), high.word(0), 8 * second_lane::<B>() as u64);
    let starts = Vector::from_halves(cpu, low as u64, high as u64);
    let ends = Vector::from_halves(cpu, (low >> 64) as u64, (high >> 64) as u64);
    starts.shr_u64(Vector::from_u64s(cpu, [0, skip, 0, skip]))
        | ends.shl_u64(Vector::from_u64s(cpu, [64, 64 - skip, 64, 64 - skip]))
}

/// The distance on a 128-bit board, given its four exit masks.
///
/// The low half of a register searches on from the starts while the high half searches back from
/// the goals. A half holds the board as two 64-bit lanes that overlap, so a step needs no carries.
#[inline(always)]
pub fn distance_128<B: Bitboard>(cpu: Avx2, exits: &[B], starts: &B, goals: &B) -> Option<u32> {
    /// Rounds past the meeting change nothing, and these cost less than a mispredicted branch.
    const UNCHECKED_ROUNDS: usize = 5;
    let share = Vector::from_u8s(cpu, const { sharing(second_lane::<B>()) });
    let (one, width) = (Vector::constant(cpu, 1), Vector::constant(cpu, B::WIDTH));
    let zero = Vector::constant(cpu, 0);
    let (column_on, row_on) = (one.with_high_half(zero), width.with_high_half(zero));
    // Where each shift may land. Going back, that is a cell with an exit the opposite way.
    let upwards = in_lanes(cpu, &exits[0], &exits[2]).shr_u64(row_on);
    let rightwards = in_lanes(cpu, &exits[1], &exits[3]).shl_u64(column_on);
    let downwards = in_lanes(cpu, &exits[2], &exits[0]).shl_u64(row_on);
    let leftwards = in_lanes(cpu, &exits[3], &exits[1]).shr_u64(column_on);

    let mut reached = in_lanes(cpu, starts, goals);
    if reached.overlaps(reached.swap_halves()) {
        return Some(0);
    }
    // For each lane, how often the searches were still apart: after an even number of steps in
    // the low half, and after an odd number in the high half.
    let mut apart = zero;
    let (mut before, mut shared);
    macro_rules! round {
        () => {
            before = reached;
            reached = reached
                | (reached.shr_u64(width) & upwards)
                | (reached.shl_u64(one) & rightwards)
                | (reached.shl_u64(width) & downwards)
                | (reached.shr_u64(one) & leftwards);
            reached = reached | reached.shuffle(share);
            shared = reached.with_high_half(before) & reached.swap_halves();
            apart = apart.count_zeros_of(shared);
        };
    }
    for _ in 1..UNCHECKED_ROUNDS {
        round!();
    }
    loop {
        round!();
        if shared.overlaps(shared) {
            // The lane in which they met first has the lowest count.
            let [even, _, odd, _] = apart.min_u32(apart.swap_pairs()).u64s();
            return Some(1 + (even + odd) as u32);
        }
        if !reached.exceeds(before) {
            return None;
        }
    }
}
