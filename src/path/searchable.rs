//! Which kernels each kind of board has. Each is named only by its board's `impl`, so a bundle
//! leaves out those of the boards that it does not use.

use super::cpu::{accelerated, portable};
#[cfg(target_arch = "x86_64")]
use super::{avx2, cpu::Avx2};
use crate::grid::{BitMap, Bitboard, Board128, Board64, CellSet, Wall, Wide};

/// A search that can run on any form of the board `B`.
pub trait Job<B> {
    type Output;

    /// Searches with sets of the same form as `empty`.
    fn search<S: CellSet<Board = B>>(self, empty: S) -> Self::Output;
}

/// A [`Bitboard`] that maps can be searched on, as all the kit's boards are. It is the bound for
/// code that searches boards of any kind.
pub trait Searchable: Bitboard {
    /// Runs `job` on the fastest form that this board has.
    #[doc(hidden)]
    #[inline(always)]
    fn dispatch<J: Job<Self>>(job: J) -> J::Output {
        job.search(Self::EMPTY)
    }

    /// The distance on a map of four `exits`, by a kernel of this board's own or else by `generic`.
    #[doc(hidden)]
    #[inline(always)]
    fn four_way_distance(
        _exits: &[Self],
        _ends: [&Self; 2],
        generic: impl FnOnce() -> Option<u32>,
    ) -> Option<u32> {
        generic()
    }

    /// Gives `visit` the distance with each of `walls`, if this board has a kernel for that, and
    /// else leaves them in the iterator.
    #[doc(hidden)]
    #[inline(always)]
    fn try_walls(
        _map: &BitMap<Self>,
        _ends: [&Self; 2],
        _walls: &mut impl Iterator<Item = Wall>,
        _visit: &mut impl FnMut(Wall, Option<u32>),
    ) {
    }
}

impl<const W: usize, const H: usize> Searchable for Board64<W, H> {}

impl<const W: usize, const H: usize> Searchable for Board128<W, H> {
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn four_way_distance(
        exits: &[Self],
        [starts, goals]: [&Self; 2],
        generic: impl FnOnce() -> Option<u32>,
    ) -> Option<u32> {
        if const { !avx2::fits_two_lanes::<Self>() } {
            return generic();
        }
        match Avx2::if_optimised() {
            Some(cpu) => cpu.run(
                #[inline(always)]
                || avx2::distance_128(cpu, &exits[..4], starts, goals),
            ),
            None => portable(generic),
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn try_walls(
        map: &BitMap<Self>,
        ends: [&Self; 2],
        walls: &mut impl Iterator<Item = Wall>,
        visit: &mut impl FnMut(Wall, Option<u32>),
    ) {
        let Some(cpu) = Avx2::if_optimised().filter(|_| avx2::fits_two_lanes::<Self>()) else {
            return;
        };
        cpu.run(
            #[inline(always)]
            || {
                while let Some(first) = walls.next() {
                    let mut batch = [first; avx2::WALLS];
                    let mut count = 1;
                    for (slot, wall) in batch[1..].iter_mut().zip(&mut *walls) {
                        *slot = wall;
                        count += 1;
                    }
                    let distances = avx2::distances_with(cpu, map, ends, &batch);
                    for (&wall, distance) in batch[..count].iter().zip(distances) {
                        visit(wall, distance);
                    }
                }
            },
        );
    }
}

impl<T, const W: usize, const H: usize> Searchable for Wide<T, W, H>
where
    Self: Bitboard,
{
    #[inline(always)]
    fn dispatch<J: Job<Self>>(job: J) -> J::Output {
        if const { Self::WORD_BITS > 32 || H > 32 } {
            return accelerated(
                #[inline(always)]
                || job.search(Self::EMPTY),
            );
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(cpu) = Avx2::detect() {
            return cpu.run(
                #[inline(always)]
                || {
                    if const { H <= 8 } {
                        job.search(avx2::Rows::<Self, 1>::empty(cpu))
                    } else if const { H <= 16 } {
                        job.search(avx2::Rows::<Self, 2>::empty(cpu))
                    } else if const { H <= 24 } {
                        job.search(avx2::Rows::<Self, 3>::empty(cpu))
                    } else {
                        job.search(avx2::Rows::<Self, 4>::empty(cpu))
                    }
                },
            );
        }
        portable(|| job.search(Self::EMPTY))
    }
}
