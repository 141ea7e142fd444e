//! Who gets to each cell first, on a bitboard. `owners.rs` does the same on any board.

use super::searchable::{Job, Searchable};
use super::ties::Ties;
#[cfg(target_arch = "x86_64")]
use super::{avx2, cpu};
use crate::grid::{for_each_direction, Bitboard, CellSet, Direction, MaskMap};

/// A map shared out among `SIDES` sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Territories<B, const SIDES: usize> {
    /// Each side's cells, its starts included.
    pub cells: [B; SIDES],
    /// How many those are.
    pub counts: [u32; SIDES],
}

impl<B: Bitboard, const SIDES: usize> Territories<B, SIDES> {
    #[inline(always)]
    fn new(cells: [B; SIDES]) -> Self {
        let mut counts = [0; SIDES];
        for side in 0..SIDES {
            counts[side] = cells[side].count();
        }
        Self { cells, counts }
    }
}

impl<B: Searchable, D: Direction, const N: usize> MaskMap<B, D, N> {
    /// Gives each cell to the side that reaches it in the fewest steps. A side may have any number
    /// of starts, or none.
    ///
    /// ```
    /// use cgkit::grid::{Board64, FloorMap};
    /// use cgkit::path::Ties;
    ///
    /// type Cells = Board64<5, 1>;
    /// let map = FloorMap::open();
    /// let ends = [Cells::column(0), Cells::column(4)];
    /// assert_eq!(map.voronoi(ends, Ties::Neutral).counts, [2, 2]);
    /// assert_eq!(map.voronoi(ends, Ties::EarlierMover).counts, [3, 2]);
    /// ```
    #[inline]
    pub fn voronoi<const SIDES: usize>(
        &self,
        starts: [B; SIDES],
        ties: Ties,
    ) -> Territories<B, SIDES> {
        #[cfg(target_arch = "x86_64")]
        if const { N == 8 && SIDES == 2 && !B::BY_ROWS && B::WORD_BITS == 64 } {
            let Some(cpu) = cpu::Avx2::detect() else {
                return cpu::portable(|| self.share_out(B::EMPTY, &starts, ties));
            };
            return cpu.run(
                #[inline(always)]
                || {
                    let [first, second, either] =
                        avx2::king_duel(cpu, &self.masks, starts[0], starts[1]);
                    let mut cells = [second; SIDES];
                    cells[0] = match ties {
                        Ties::Neutral => first,
                        Ties::EarlierMover => either ^ second,
                    };
                    Territories::new(cells)
                },
            );
        }
        B::dispatch(Share {
            map: self,
            starts: &starts,
            ties,
        })
    }

    #[inline(always)]
    fn share_out<S: CellSet<Board = B>, const SIDES: usize>(
        &self,
        empty: S,
        starts: &[B; SIDES],
        ties: Ties,
    ) -> Territories<B, SIDES> {
        let map = self.held(empty);
        let mut open = if Self::IS_FLOOR {
            map.masks[0]
        } else {
            empty.hold(&B::FULL)
        };
        // A tied cell is claimed by every side in the tie, and settled at the end.
        let mut claimed = [empty; SIDES];
        for side in 0..SIDES {
            claimed[side] = empty.hold(&starts[side]);
            open = open.minus(claimed[side]);
        }
        let mut growing = [true; SIDES];
        loop {
            let was_open = open;
            for side in 0..SIDES {
                if growing[side] {
                    let gained = map.around(claimed[side], empty) & was_open;
                    claimed[side] = claimed[side] | gained;
                    open = open.minus(gained);
                    // On a board of one integer, the test would cost more than the step it saves.
                    growing[side] = !B::BY_ROWS || gained.overlaps(gained);
                }
            }
            if !open.differs(was_open) {
                break;
            }
        }

        let mut earlier = empty;
        let mut tied = empty;
        for cells in &mut claimed {
            tied = tied | (*cells & earlier);
            *cells = cells.minus(earlier);
            earlier = earlier | *cells;
        }
        let nobodys = if ties == Ties::Neutral { tied } else { empty };
        let mut cells = [B::EMPTY; SIDES];
        for side in 0..SIDES {
            cells[side] = claimed[side].minus(nobodys).board();
        }
        Territories::new(cells)
    }
}

impl<S: CellSet, D: Direction, const N: usize> MaskMap<S, D, N> {
    /// The neighbours of `cells`; on a floor the blocked ones too, as the caller masks them anyway.
    #[inline(always)]
    fn around(&self, cells: S, empty: S) -> S {
        let mut next = empty;
        for_each_direction!(dir: D => {
            let moved = if Self::IS_FLOOR { cells.moved(dir, true) } else { self.ahead(cells, dir) };
            next = next | moved;
        });
        next
    }
}

/// The territories around the starts.
struct Share<'a, B, D, const N: usize, const SIDES: usize> {
    map: &'a MaskMap<B, D, N>,
    starts: &'a [B; SIDES],
    ties: Ties,
}

impl<B: Searchable, D: Direction, const N: usize, const SIDES: usize> Job<B>
    for Share<'_, B, D, N, SIDES>
{
    type Output = Territories<B, SIDES>;

    #[inline(always)]
    fn search<S: CellSet<Board = B>>(self, empty: S) -> Territories<B, SIDES> {
        self.map.share_out(empty, self.starts, self.ties)
    }
}
