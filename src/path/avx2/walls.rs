//! The distance after each of four walls at once, on a board of 128 bits.

use super::distance::second_lane;
use super::vector::Vector;
use crate::grid::{BitMap, Bitboard, Dir, Orientation, Wall};
use crate::path::cpu::Avx2;

/// The walls that are tried together, one in each lane.
pub const WALLS: usize = 4;

/// Four searches, as seen through the 64 bits of the board from bit `start` on.
struct Window {
    exits: [Vector; 4],
    goals: Vector,
    reached: Vector,
}

impl Window {
    /// `tops` and `lefts` hold the first bit of each lane's wall, or a bit far off the board.
    #[inline(always)]
    fn new<B: Bitboard>(
        cpu: Avx2,
        start: usize,
        map: &BitMap<B>,
        [starts, goals]: [&B; 2],
        [tops, lefts]: [Vector; 2],
    ) -> Self {
        let width = B::WIDTH;
        let mut exits = [tops; 4];
        // For each direction: the walls that bar it, how far before their first bit the first cell
        // that loses its exit is, and how far after that the second.
        let cuts = [
            (tops, 0, 1),
            (lefts, 1, width),
            (tops, width, 1),
            (lefts, 0, width),
        ];
        for dir in Dir::ALL {
            let (walls, back, run) = cuts[dir as usize];
            let first = walls.add_u64(Vector::constant(cpu, (start + back).wrapping_neg()));
            let second = first.add_u64(Vector::constant(cpu, run));
            let one = Vector::constant(cpu, 1);
            let barred = one.shl_u64(first) | one.shl_u64(second);
            exits[dir as usize] = seen_from(cpu, start, &map.masks[dir as usize]).minus(barred);
        }
        Self {
            exits,
            goals: seen_from(cpu, start, goals),
            reached: seen_from(cpu, start, starts),
        }
    }

    #[inline(always)]
    fn grown<B: Bitboard>(&self, cpu: Avx2) -> Vector {
        let column = Vector::constant(cpu, 1);
        let row = Vector::constant(cpu, B::WIDTH);
        let [up, right, down, left] = self.exits;
        self.reached
            | (self.reached & up).shr_u64(row)
            | (self.reached & right).shl_u64(column)
            | (self.reached & down).shl_u64(row)
            | (self.reached & left).shr_u64(column)
    }
}

#[inline(always)]
fn seen_from<B: Bitboard>(cpu: Avx2, start: usize, cells: &B) -> Vector {
    Vector::from_u64s(cpu, [(cells.word(0) >> start) as u64; 4])
}

/// The first bit of each wall of this `orientation`.
#[inline(always)]
fn first_bits<B: Bitboard>(cpu: Avx2, walls: &[Wall; WALLS], orientation: Orientation) -> Vector {
    const OFF_THE_BOARD: u64 = 1 << 16;
    let mut bits = [0; WALLS];
    for (bit, wall) in bits.iter_mut().zip(walls) {
        let is_other = u64::from(wall.orientation != orientation);
        *bit = (wall.pos.x + wall.pos.y * B::WIDTH) as u64 + is_other * OFF_THE_BOARD;
    }
    Vector::from_u64s(cpu, bits)
}

/// The distance between `ends`, which share no cell, with each of `walls` alone on `map`. The
/// walls lie wholly between cells, and the board fits two lanes.
#[inline(always)]
pub fn distances_with<B: Bitboard>(
    cpu: Avx2,
    map: &BitMap<B>,
    ends: [&B; 2],
    walls: &[Wall; WALLS],
) -> [Option<u32>; WALLS] {
    let bits = [
        first_bits::<B>(cpu, walls, Orientation::Horizontal),
        first_bits::<B>(cpu, walls, Orientation::Vertical),
    ];
    let skip = 8 * second_lane::<B>();
    let mut low = Window::new(cpu, 0, map, ends, bits);
    let mut high = Window::new(cpu, skip, map, ends, bits);
    let mut rounds_apart = Vector::constant(cpu, 0);
    loop {
        let next_low = low.grown::<B>(cpu);
        let next_high = high.grown::<B>(cpu);
        let gained = (next_low ^ low.reached) | (next_high ^ high.reached);
        low.reached = next_low | next_high.shl_u64(Vector::constant(cpu, skip));
        high.reached = next_high | next_low.shr_u64(Vector::constant(cpu, skip));
        let arrived = (next_low & low.goals) | (next_high & high.goals);
        rounds_apart = rounds_apart.count_zeros_of(arrived);
        if !gained.overlaps(arrived.zeros()) {
            let mut distances = [None; WALLS];
            for (lane, distance) in distances.iter_mut().enumerate() {
                let steps = rounds_apart.u64s()[lane] as u32 + 1;
                *distance = (arrived.u64s()[lane] != 0).then_some(steps);
            }
            return distances;
        }
    }
}
