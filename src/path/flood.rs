//! What can be reached on a bitboard: the whole frontier takes each step at once.

use super::batch::{flood_maps, BATCH};
use super::cpu::accelerated;
use super::searchable::{Job, Searchable};
use crate::grid::{for_each_direction, BitMap, CellSet, Direction, MaskMap};

impl<B: Searchable, D: Direction, const N: usize> MaskMap<B, D, N> {
    /// Every cell that can be reached from `starts`, these included.
    #[inline]
    pub fn flood(&self, starts: B) -> B {
        if B::BY_ROWS {
            return self.flood_within(starts, u32::MAX);
        }
        // Most regions are small, and three sweeps cost less than a mispredicted branch.
        let mut reached = self.sweep(self.sweep(self.sweep(starts)));
        loop {
            let grown = self.sweep(reached);
            if grown == reached {
                return reached;
            }
            reached = grown;
        }
    }

    /// Each pair of opposite directions goes on from where the last pair got to, so this covers
    /// several steps for the price of one.
    #[inline(always)]
    fn sweep(&self, mut cells: B) -> B {
        for_each_direction!(dir: D => if dir.index() < dir.reversed().index() {
            cells = cells | self.ahead(cells, dir) | self.ahead(cells, dir.reversed());
        });
        cells
    }

    /// Every cell at most `steps` steps from `starts`.
    #[inline]
    pub fn flood_within(&self, starts: B, steps: u32) -> B {
        B::dispatch(Spread {
            map: self,
            starts: &starts,
            steps,
        })
    }

    /// The cells at distance 0 (the `starts`), 1, 2 and so on, until there are no more.
    #[inline]
    pub fn layers(&self, starts: B) -> impl Iterator<Item = B> + use<'_, B, D, N> {
        let mut next = starts;
        let mut reached = starts;
        std::iter::from_fn(move || {
            let layer = next;
            next = self.neighbours(layer).minus(reached);
            reached = reached | next;
            (!layer.is_empty()).then_some(layer)
        })
    }

    /// Splits `cells` into the groups that hang together without passing through any other cell,
    /// in the reading order of their first cells. A one-way edge joins as well as any. On a
    /// [`FloorMap`](crate::grid::FloorMap), blocked cells are left out.
    #[inline]
    pub fn components(&self, cells: B) -> impl Iterator<Item = B> + use<B, D, N> {
        let mut inside = self.only_into(cells);
        let mut ungrouped = cells;
        if Self::IS_FLOOR {
            ungrouped = inside.masks[0];
        } else {
            let one_way = inside;
            for_each_direction!(dir: D => {
                let forwards = one_way.exits(dir) & cells;
                let backwards = one_way.step(cells, dir.reversed());
                inside.masks[dir.index()] = forwards | backwards;
            });
        }
        std::iter::from_fn(move || {
            let group = inside.flood(B::cell(ungrouped.first()?));
            ungrouped = ungrouped ^ group;
            Some(group)
        })
    }
}

impl<B: Searchable> BitMap<B> {
    /// Replaces each of `cells` by its [`flood`](Self::flood) on the map at the same index. Boards
    /// of 64 bits go 32 at a time, as a [`MapBatch`](super::MapBatch).
    ///
    /// # Panics
    /// If the lengths differ.
    pub fn flood_each(maps: &[Self], cells: &mut [B]) {
        assert_eq!(maps.len(), cells.len(), "each map needs one set of cells");
        if B::BY_ROWS || B::WORD_BITS > 64 || maps.len() < BATCH / 4 {
            for (map, region) in maps.iter().zip(cells) {
                *region = map.flood(*region);
            }
            return;
        }
        accelerated(
            #[inline(always)]
            || {
                let whole = maps.len() / BATCH * BATCH;
                for (batch, regions) in maps.chunks_exact(BATCH).zip(cells.chunks_exact_mut(BATCH))
                {
                    flood_maps(batch, regions);
                }
                flood_maps(&maps[whole..], &mut cells[whole..]);
            },
        );
    }
}

impl<S: CellSet, D: Direction, const N: usize> MaskMap<S, D, N> {
    #[inline(always)]
    fn spread(&self, mut reached: S, steps: u32) -> S {
        for _ in 0..steps {
            let grown = self.grown(reached);
            if !grown.differs(reached) {
                break;
            }
            reached = grown;
        }
        reached
    }
}

/// A flood from the starts, for so many steps.
struct Spread<'a, B, D, const N: usize> {
    map: &'a MaskMap<B, D, N>,
    starts: &'a B,
    steps: u32,
}

impl<B: Searchable, D: Direction, const N: usize> Job<B> for Spread<'_, B, D, N> {
    type Output = B;

    #[inline(always)]
    fn search<S: CellSet<Board = B>>(self, empty: S) -> B {
        let map = self.map.held(empty);
        map.spread(empty.hold(self.starts), self.steps).board()
    }
}
