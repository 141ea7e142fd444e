//! Many small floods at once.

use super::vector::Vector;
use crate::grid::{for_each_direction, BitMap, Bitboard, Dir, Direction};
use crate::path::cpu::Avx2;

/// How many maps [`flood_batch`] takes.
pub const BATCH: usize = 16;

/// Floods 64-bit maps, four to a register.
#[inline(always)]
pub fn flood_batch<B: Bitboard>(cpu: Avx2, maps: &[BitMap<B>], cells: &mut [B]) {
    /// Some map of a batch nearly always needs this many.
    const UNCHECKED_SWEEPS: usize = 6;
    let (one, width) = (Vector::constant(cpu, 1), Vector::constant(cpu, B::WIDTH));
    let (mut exits, mut reached) = ([[one; 4]; BATCH / 4], [one; BATCH / 4]);
    for group in 0..BATCH / 4 {
        let (maps, cells) = (&maps[4 * group..][..4], &cells[4 * group..][..4]);
        reached[group] = Vector::from_boards(cpu, [cells[0], cells[1], cells[2], cells[3]]);
        for (row, map) in exits[group].iter_mut().zip(maps) {
            *row = Vector::from_boards(cpu, map.masks);
        }
        exits[group] = Vector::transposed(exits[group]);
    }
    macro_rules! sweep {
        () => {
            for_each_direction!(dir: Dir => {
                for (cells, exits) in reached.iter_mut().zip(&exits) {
                    let leaving = *cells & exits[dir as usize];
                    *cells = *cells | match dir {
                        Dir::Up => leaving.shr_u64(width),
                        // A carry runs to the end of a corridor.
                        Dir::Right => leaving.add_u64(exits[dir as usize]) ^ exits[dir as usize],
                        Dir::Down => leaving.shl_u64(width),
                        Dir::Left => leaving.shr_u64(one),
                    };
                }
            });
        };
    }
    for _ in 0..UNCHECKED_SWEEPS {
        sweep!();
    }
    loop {
        let (before, mut gained) = (reached, Vector::constant(cpu, 0));
        sweep!();
        for group in 0..BATCH / 4 {
            gained = gained | (reached[group] ^ before[group]);
        }
        if !gained.overlaps(gained) {
            break;
        }
    }
    for (cells, reached) in cells[..BATCH].chunks_exact_mut(4).zip(reached) {
        for (cells, bits) in cells.iter_mut().zip(reached.u64s()) {
            *cells = B::from_words(|_| bits.into());
        }
    }
}
