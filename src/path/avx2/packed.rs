//! Kernels for boards of one integer, which fill a register with several searches or directions.

use super::vector::Vector;
use crate::grid::{BitMap, Bitboard};
use crate::path::cpu::Avx2;

#[inline(always)]
fn splat(cpu: Avx2, value: usize) -> Vector {
    Vector::from_u64s(cpu, [value as u64; 4])
}

/// A board of 128 bits in both halves of a register.
#[inline(always)]
fn twice(cpu: Avx2, board: &impl Bitboard) -> Vector {
    let (low, high) = (board.word(0) as u64, (board.word(0) >> 64) as u64);
    Vector::from_u64s(cpu, [low, high, low, high])
}

/// Each 128-bit half, by fewer than 64 bits.
#[inline(always)]
fn shl_halves(cpu: Avx2, boards: Vector, bits: usize) -> Vector {
    boards.shl_u64(splat(cpu, bits)) | boards.shl64_halves().shr_u64(splat(cpu, 64 - bits))
}

#[inline(always)]
fn shr_halves(cpu: Avx2, boards: Vector, bits: usize) -> Vector {
    boards.shr_u64(splat(cpu, bits)) | boards.shr64_halves().shl_u64(splat(cpu, 64 - bits))
}

/// The distance on a 128-bit board under 64 columns wide, given its four exit masks. The low half
/// of a register searches on from the starts while the high half searches back from the goals.
#[inline(always)]
pub fn distance_128<B: Bitboard>(cpu: Avx2, exits: &[B], starts: &B, goals: &B) -> Option<u32> {
    let width = B::WIDTH;
    let (up, right) = (twice(cpu, &exits[0]), twice(cpu, &exits[1]));
    let (down, left) = (twice(cpu, &exits[2]), twice(cpu, &exits[3]));
    // Where each shift may land. Going back, that is a cell with an exit the opposite way.
    let upwards = shr_halves(cpu, up, width).with_high_half(down);
    let rightwards = shl_halves(cpu, right, 1).with_high_half(left);
    let downwards = shl_halves(cpu, down, width).with_high_half(up);
    let leftwards = shr_halves(cpu, left, 1).with_high_half(right);

    let mut reached = twice(cpu, starts).with_high_half(twice(cpu, goals));
    if reached.overlaps(reached.swap_halves()) {
        return Some(0);
    }
    let mut steps = 0;
    loop {
        let grown = reached
            | (shr_halves(cpu, reached, width) & upwards)
            | (shl_halves(cpu, reached, 1) & rightwards)
            | (shl_halves(cpu, reached, width) & downwards)
            | (shr_halves(cpu, reached, 1) & leftwards);
        steps += 2;
        let other = grown.swap_halves();
        if grown.overlaps(other) {
            return Some(steps - u32::from(reached.overlaps(other)));
        }
        if !grown.exceeds(reached) {
            return None;
        }
        reached = grown;
    }
}

/// Floods eight 64-bit maps, four to a register.
#[inline(always)]
pub fn flood_eight<B: Bitboard>(cpu: Avx2, maps: &[BitMap<B>], cells: &mut [B]) {
    let (one, width) = (splat(cpu, 1), splat(cpu, B::WIDTH));
    let (mut exits, mut reached) = ([[one; 4]; 2], [one; 2]);
    for half in 0..2 {
        let (maps, cells) = (&maps[4 * half..][..4], &cells[4 * half..][..4]);
        reached[half] = four(cpu, [cells[0], cells[1], cells[2], cells[3]]);
        for (dir, exit) in exits[half].iter_mut().enumerate() {
            *exit = four(cpu, [0, 1, 2, 3].map(|map| maps[map].masks[dir]));
        }
    }
    for sweep in 1.. {
        let before = reached;
        for (cells, [up, right, down, left]) in reached.iter_mut().zip(exits) {
            *cells = *cells | (*cells & up).shr_u64(width) | (*cells & down).shl_u64(width);
            *cells = *cells | (*cells & right).shl_u64(one) | (*cells & left).shr_u64(one);
        }
        let gained = (reached[0] ^ before[0]) | (reached[1] ^ before[1]);
        if sweep >= 4 && !gained.overlaps(gained) {
            break;
        }
    }
    for (index, cells) in cells[..8].iter_mut().enumerate() {
        let bits = reached[index / 4].u64s()[index % 4];
        *cells = B::from_words(|_| bits.into());
    }
}

#[inline(always)]
fn four<B: Bitboard>(cpu: Avx2, boards: [B; 4]) -> Vector {
    Vector::from_u64s(cpu, boards.map(|board| board.word(0) as u64))
}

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
        *pair = four(cpu, [exits[0], exits[1], exits[0], exits[1]]);
    }
    let [north, east, south, west] = pairs;

    let mut reached = four(cpu, [first, first, second, second]);
    let mut nearer = reached.minus(reached.swap_halves());
    macro_rules! step {
        () => {
            let next = (reached & north).shr_u64(upright)
                | (reached & east).shl_u64(sideways)
                | (reached & south).shl_u64(upright)
                | (reached & west).shr_u64(sideways);
            reached = reached | next | next.swap_pairs();
            nearer = nearer | reached.minus(reached.swap_halves());
        };
    }
    for _ in 0..UNCHECKED_STEPS {
        step!();
    }
    loop {
        let either = reached | reached.swap_halves();
        step!();
        if !reached.exceeds(either) {
            let bits = [nearer.u64s()[0], nearer.u64s()[2], either.u64s()[0]];
            return bits.map(|bits| B::from_words(|_| bits.into()));
        }
    }
}
