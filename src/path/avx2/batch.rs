//! Many small floods at once.

use super::vector::Vector;
use crate::grid::{for_each_direction, BitMap, Bitboard, Dir, Direction};
use crate::path::cpu::Avx2;

/// How many maps [`flood_batch`] takes.
pub const BATCH: usize = 16;
/// The maps in one register.
const LANES: usize = 4;

/// Four floods, one in each 64-bit lane.
#[derive(Clone, Copy)]
struct Group {
    /// The cells that can be left up, right, down and left.
    exits: [Vector; 4],
    reached: Vector,
}

impl Group {
    #[inline(always)]
    fn new<B: Bitboard>(cpu: Avx2, maps: &[BitMap<B>], starts: &[B]) -> Self {
        let by_map = [
            Vector::from_boards(cpu, maps[0].masks),
            Vector::from_boards(cpu, maps[1].masks),
            Vector::from_boards(cpu, maps[2].masks),
            Vector::from_boards(cpu, maps[3].masks),
        ];
        Self {
            exits: Vector::transposed(by_map),
            reached: Vector::from_boards(cpu, [starts[0], starts[1], starts[2], starts[3]]),
        }
    }

    #[inline(always)]
    fn step<B: Bitboard>(&mut self, cpu: Avx2, dir: Dir) {
        let exits = self.exits[dir as usize];
        let leaving = self.reached & exits;
        let arriving = match dir {
            Dir::Up => leaving.shr_u64(Vector::constant(cpu, B::WIDTH)),
            // A carry runs to the end of a corridor.
            Dir::Right => leaving.add_u64(exits) ^ exits,
            Dir::Down => leaving.shl_u64(Vector::constant(cpu, B::WIDTH)),
            Dir::Left => leaving.shr_u64(Vector::constant(cpu, 1)),
        };
        self.reached = self.reached | arriving;
    }
}

/// A step in each direction. The groups take turns, so that none waits for its last step.
#[inline(always)]
fn sweep<B: Bitboard>(cpu: Avx2, groups: &mut [Group]) {
    for_each_direction!(dir: Dir => {
        for group in groups.iter_mut() {
            group.step::<B>(cpu, dir);
        }
    });
}

/// Floods 64-bit maps, four to a register.
#[inline(always)]
pub fn flood_batch<B: Bitboard>(cpu: Avx2, maps: &[BitMap<B>], cells: &mut [B]) {
    /// Some map of a batch nearly always needs this many.
    const UNCHECKED_SWEEPS: usize = 6;
    let mut groups = [Group::new(cpu, maps, cells); BATCH / LANES];
    for (index, group) in groups.iter_mut().enumerate().skip(1) {
        *group = Group::new(cpu, &maps[index * LANES..], &cells[index * LANES..]);
    }
    for _ in 0..UNCHECKED_SWEEPS {
        sweep::<B>(cpu, &mut groups);
    }
    loop {
        let before = groups;
        sweep::<B>(cpu, &mut groups);
        let mut gained = Vector::constant(cpu, 0);
        for (now, before) in groups.iter().zip(&before) {
            gained = gained | (now.reached ^ before.reached);
        }
        if gained.is_zero() {
            break;
        }
    }
    for (four, group) in cells[..BATCH].chunks_exact_mut(LANES).zip(&groups) {
        for (region, bits) in four.iter_mut().zip(group.reached.u64s()) {
            *region = B::from_words(|_| bits.into());
        }
    }
}
