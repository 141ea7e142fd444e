//! Many small floods at once, in arrays that the compiler turns into vector code.

use crate::grid::{for_each_direction, BitMap, Bitboard, Board64, Dir, Direction};
use std::marker::PhantomData;

/// `N` maps of 64 bits side by side, for maps that are made together or flooded more than once.
/// Each set of cells is the [`bits`](Board64::bits) of a `B`. Use it inside
/// [`accelerated`](super::cpu::accelerated), with an `N` that is a multiple of 4.
///
/// ```
/// use cgkit::grid::Board64;
/// use cgkit::path::MapBatch;
///
/// // Two maps of one row:  ╶─╴  and  ╶╴╴
/// let right = [0b011, 0b001];
/// let left = [0b110, 0b110];
/// let maps = MapBatch::<Board64<3, 1>, 2>::from_openings(&[[0; 2], right, [0; 2], left]);
/// assert_eq!(maps.flood_each([0b001; 2]), [0b111, 0b011]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MapBatch<B, const N: usize, const MASKS: usize = 2> {
    /// The cells with a step to the right and those with one down; then, unless every step can be
    /// taken back, the cells that a step left enters and those that a step up does.
    masks: [[u64; N]; MASKS],
    board: PhantomData<B>,
}

impl<const W: usize, const H: usize, const N: usize> MapBatch<Board64<W, H>, N> {
    /// Like [`BitMap::from_openings`], with each of the four sets given for every map.
    #[inline(always)]
    pub fn from_openings([up, right, down, left]: &[[u64; N]; 4]) -> Self {
        let has_right =
            const { Board64::<W, H>::FULL.bits() ^ Board64::<W, H>::column(W - 1).bits() };
        let has_below = const { Board64::<W, H>::FULL.bits() ^ Board64::<W, H>::row(H - 1).bits() };
        let mut masks = [[0; N]; 2];
        for map in 0..N {
            masks[0][map] = right[map] & (left[map] >> 1) & has_right;
            masks[1][map] = down[map] & (up[map] >> Self::ROW) & has_below;
        }
        Self {
            masks,
            board: PhantomData,
        }
    }
}

impl<B: Bitboard, const N: usize, const MASKS: usize> MapBatch<B, N, MASKS> {
    /// The shift for a step down. A board that is 64 wide has no such step.
    const ROW: usize = B::WIDTH % 64;

    /// On each map, every cell that can be reached from its set of `cells`.
    #[inline(always)]
    pub fn flood_each(&self, mut cells: [u64; N]) -> [u64; N] {
        loop {
            let mut gained = 0;
            for (map, reached) in cells.iter_mut().enumerate() {
                // Two sweeps a pass halve the passes; only the second tells whether to go on.
                let halfway = self.sweep(map, *reached);
                *reached = self.sweep(map, halfway);
                gained |= *reached ^ halfway;
            }
            if gained == 0 {
                return cells;
            }
        }
    }

    /// A step across, and from there one up or down.
    #[inline(always)]
    fn sweep(&self, map: usize, mut cells: u64) -> u64 {
        cells |= self.ahead(map, cells, Dir::Right) | self.ahead(map, cells, Dir::Left);
        cells | self.ahead(map, cells, Dir::Up) | self.ahead(map, cells, Dir::Down)
    }

    /// Where a step towards `dir` takes `cells`; to the right, any number of steps.
    #[inline(always)]
    fn ahead(&self, map: usize, cells: u64, dir: Dir) -> u64 {
        match dir {
            Dir::Up => (cells >> Self::ROW) & self.masks[MASKS - 1][map],
            Dir::Right => {
                // A carry runs to the end of a corridor, whose last cell has no exit that way.
                let exits = self.masks[0][map];
                ((cells & exits) + exits) ^ exits
            }
            Dir::Down => (cells & self.masks[1][map]) << Self::ROW,
            Dir::Left => (cells >> 1) & self.masks[MASKS - 2][map],
        }
    }
}

/// The most maps that [`flood_maps`] takes. Fewer leave the processor waiting for each last step.
pub const BATCH: usize = 32;

/// Floods up to [`BATCH`] maps of 64 bits, each from its set of `cells`.
#[inline(always)]
pub fn flood_maps<B: Bitboard>(maps: &[BitMap<B>], cells: &mut [B]) {
    let mut batch = MapBatch::<B, BATCH, 4> {
        masks: [[0; BATCH]; 4],
        board: PhantomData,
    };
    let mut reached = [0; BATCH];
    for (place, map) in maps.iter().enumerate() {
        let [up, right, down, left] = &map.masks;
        batch.masks[0][place] = right.word(0) as u64;
        batch.masks[1][place] = down.word(0) as u64;
        batch.masks[2][place] = left.word(0) as u64 >> 1;
        batch.masks[3][place] = up.word(0) as u64 >> MapBatch::<B, BATCH>::ROW;
    }
    for (bits, region) in reached.iter_mut().zip(&*cells) {
        *bits = region.word(0) as u64;
    }
    loop {
        let before = reached;
        // Unrelated maps need more sweeps than related ones, and gain by taking turns at each step.
        for_each_direction!(dir: Dir => for (map, bits) in reached.iter_mut().enumerate() {
            *bits |= batch.ahead(map, *bits, dir);
        });
        let gains = reached
            .iter()
            .zip(&before)
            .map(|(now, before)| now ^ before);
        if gains.fold(0, |all, gain| all | gain) == 0 {
            break;
        }
    }
    for (region, &bits) in cells.iter_mut().zip(&reached) {
        *region = B::from_words(|_| bits.into());
    }
}
