//! Maps made of bitboards.

use super::bitboard::Bitboard;
use super::cell_set::{for_each_direction, CellSet};
use super::compass::Compass;
use super::dir::{Dir, Direction};
use std::marker::PhantomData;

/// A map as `N` bitboards, on which all the cells of a set take a step at once, with a mask and
/// a shift. It is named through [`BitMap`], [`KingMap`] or [`FloorMap`], and every search works on
/// all three.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MaskMap<B, D, const N: usize> {
    /// For each direction the cells that can be left that way, which never lead off the board;
    /// or, as the only mask, the cells that can be entered.
    pub(crate) masks: [B; N],
    directions: PhantomData<D>,
}

/// Four directions, with walls between cells. Edges may be one-way.
pub type BitMap<B> = MaskMap<B, Dir, 4>;
/// Eight directions. Edges may be one-way.
pub type KingMap<B> = MaskMap<B, Compass, 8>;
/// Four directions, with cells that are free or blocked. A blocked cell can be left but not
/// entered, so a search may start on one. It costs nothing to make and is the fastest to search.
pub type FloorMap<B> = MaskMap<B, Dir, 1>;

impl<S: CellSet, D: Direction, const N: usize> MaskMap<S, D, N> {
    pub(crate) const IS_FLOOR: bool = N == 1;

    #[inline(always)]
    pub(crate) fn from_masks(masks: [S; N]) -> Self {
        Self {
            masks,
            directions: PhantomData,
        }
    }

    /// Where a step towards `dir` takes `cells`.
    #[inline(always)]
    pub(crate) fn ahead(&self, cells: S, dir: D) -> S {
        if Self::IS_FLOOR {
            cells.moved(dir, true) & self.masks[0]
        } else {
            (cells & self.masks[dir.index()]).moved(dir, false)
        }
    }

    /// The cells from which a step towards `dir` leads to one of `cells`.
    #[inline(always)]
    pub(crate) fn behind(&self, cells: S, dir: D) -> S {
        if Self::IS_FLOOR {
            (cells & self.masks[0]).moved(dir.reversed(), true)
        } else {
            cells.moved(dir.reversed(), false) & self.masks[dir.index()]
        }
    }

    /// `cells` and all that they lead to in one step.
    #[inline(always)]
    pub(crate) fn grown(&self, cells: S) -> S {
        let mut grown = cells;
        for_each_direction!(dir: D => grown = grown | self.ahead(cells, dir));
        grown
    }
}

impl<B: Bitboard, D: Direction, const N: usize> MaskMap<B, D, N> {
    /// A map with no walls.
    #[inline]
    pub fn open() -> Self {
        Self::from_free(B::FULL)
    }

    /// The map on which any step onto one of the `free` cells can be taken.
    #[inline]
    pub fn from_free(free: B) -> Self {
        Self::from_masks([B::FULL; N]).only_into(free)
    }

    /// This map without the steps that end outside `cells`.
    #[inline]
    pub fn only_into(mut self, cells: B) -> Self {
        if Self::IS_FLOOR {
            self.masks[0] = self.masks[0] & cells;
        } else {
            for_each_direction!(dir: D => {
                let leading_in = cells.moved(dir.reversed(), true);
                self.masks[dir.index()] = self.masks[dir.index()] & leading_in;
            });
        }
        self
    }

    /// The cells from which a step towards `dir` can be taken.
    #[inline]
    pub fn exits(&self, dir: D) -> B {
        if Self::IS_FLOOR {
            self.behind(B::FULL, dir)
        } else {
            self.masks[dir.index()]
        }
    }

    /// Where a step towards `dir` takes those of `cells` that can make it.
    #[inline]
    pub fn step(&self, cells: B, dir: D) -> B {
        self.ahead(cells, dir)
    }

    /// Every cell one step from one of `cells`.
    #[inline]
    pub fn neighbours(&self, cells: B) -> B {
        let mut next = B::EMPTY;
        for_each_direction!(dir: D => next = next | self.ahead(cells, dir));
        next
    }

    /// The map with these exits, clockwise from straight up, less those that lead off the board.
    /// An exit says nothing of the way back, so this makes one-way edges. A [`FloorMap`] has no
    /// exits of its own, and the call does not compile for one.
    #[inline]
    pub fn from_exits(exits: [B; N]) -> Self {
        const { assert!(N > 1, "a FloorMap is made with from_free") };
        Self::from_masks(exits).only_into(B::FULL)
    }

    /// The map on which a step ends on one of the `free` cells and climbs at most one level. Any
    /// drop is allowed. `at_least[i]` holds the cells of height `i + 1` or more. The call does not
    /// compile for a [`FloorMap`].
    ///
    /// ```
    /// use cgkit::grid::{Bitboard, Board64, Compass, KingMap};
    ///
    /// type Cells = Board64<3, 1>;
    /// // The heights are 0, 2 and 1.
    /// let at_least = [0b110, 0b010].map(Cells::from_bits);
    /// let map = KingMap::from_heights(Cells::FULL, &at_least);
    /// assert_eq!(map.exits(Compass::E).bits(), 0b010);
    /// assert_eq!(map.exits(Compass::W).bits(), 0b110);
    /// ```
    #[inline]
    pub fn from_heights(free: B, at_least: &[B]) -> Self {
        const { assert!(N > 1, "a FloorMap has no heights") };
        let mut map = Self::from_free(free);
        for levels in at_least.windows(2) {
            let high_enough = levels[0];
            let one_higher = levels[1];
            for_each_direction!(dir: D => {
                let too_low = one_higher.moved(dir.reversed(), false).minus(high_enough);
                map.masks[dir.index()] = map.masks[dir.index()].minus(too_low);
            });
        }
        map
    }

    /// This map, held the way `like` is.
    #[inline(always)]
    pub(crate) fn held<S: CellSet<Board = B>>(&self, like: S) -> MaskMap<S, D, N> {
        let mut masks = [like; N];
        for (held, mask) in masks.iter_mut().zip(&self.masks) {
            *held = like.hold(mask);
        }
        MaskMap::from_masks(masks)
    }
}
