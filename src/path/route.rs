//! Distances and shortest paths on a bitboard.
//!
//! Both search from the two ends. A step has to wait for the one before, and the processor runs
//! a second, independent search in the gaps.

use super::searchable::{Job, Searchable};
use crate::grid::{for_each_direction, Bitboard, CellSet, Direction, MaskMap, Pos};

/// For each direction, the cells that a shortest path enters (or leaves) that way.
pub(super) type Signposts<S> = [S; 8];

impl<B: Searchable, D: Direction, const N: usize> MaskMap<B, D, N> {
    /// The fewest steps from one of `starts` to one of `goals`, or `None` if there is no way.
    ///
    /// ```
    /// use cgkit::grid::{BitMap, Bitboard, Board64, Pos, TileMap};
    ///
    /// type Cells = Board64<3, 2>;
    /// let map = BitMap::from_tiles(&TileMap::from_drawing(["╷#┐", "└─┘"])?);
    /// let start = Cells::cell(Pos::new(0, 0));
    /// assert_eq!(map.distance(start, Cells::column(2)), Some(3));
    /// assert_eq!(map.distance(start, Cells::cell(Pos::new(1, 0))), None);
    /// # Ok::<(), cgkit::grid::MapError>(())
    /// ```
    #[inline]
    pub fn distance(&self, starts: B, goals: B) -> Option<u32> {
        let generic = || B::dispatch(Meet(self, &starts, &goals));
        if N == 4 {
            B::four_way_distance(&self.masks, [&starts, &goals], generic)
        } else {
            generic()
        }
    }

    /// Puts the steps of a shortest path from the cell `start` to one of `goals` in `steps`, which
    /// stays empty if `start` is a goal. Returns the goal reached, or `None` if there is no way.
    pub fn path(&self, start: B, goals: B, steps: &mut Vec<D>) -> Option<B> {
        steps.clear();
        B::dispatch(Trace(self, &start, &goals, steps)).map(B::cell)
    }
}

impl<S: CellSet, D: Direction, const N: usize> MaskMap<S, D, N> {
    #[inline(always)]
    fn meet(&self, mut near: S, mut far: S) -> Option<u32> {
        if near.overlaps(far) {
            return Some(0);
        }
        let mut steps = 0;
        loop {
            let (was_near, was_far) = (near, far);
            near = self.grown(near);
            for_each_direction!(dir: D => far = far | self.behind(was_far, dir));
            steps += 2;
            if near.overlaps(far) {
                return Some(steps - u32::from(near.overlaps(was_far)));
            }
            if !near.differs(was_near) {
                return None;
            }
        }
    }

    /// Adds to `reached` the cells one step further from the goals, and notes their ways there.
    #[inline(always)]
    pub(super) fn grown_back(&self, reached: S, leave: &mut Signposts<S>) -> S {
        let mut grown = reached;
        for_each_direction!(dir: D => {
            let cells = self.behind(reached, dir);
            leave[dir.index()] = leave[dir.index()] | cells.minus(reached);
            grown = grown | cells;
        });
        grown
    }

    #[inline(always)]
    fn trace(&self, mut near: S, mut far: S, steps: &mut Vec<D>) -> Option<Pos> {
        let none = near.minus(near);
        let (mut enter, mut leave) = ([none; 8], [none; 8]);
        let (mut was_far, mut rounds) = (none, 0);
        while !near.overlaps(far) {
            let was_near = near;
            for_each_direction!(dir: D => {
                let cells = self.ahead(was_near, dir);
                enter[dir.index()] = enter[dir.index()] | cells.minus(was_near);
                near = near | cells;
            });
            if !near.differs(was_near) {
                return None;
            }
            (was_far, far) = (far, self.grown_back(far, &mut leave));
            rounds += 1;
        }
        let odd = near.overlaps(was_far);
        let middle = (near & if odd { was_far } else { far }).board().first()?;

        let mut boards = [[S::Board::EMPTY; 8]; 2];
        for_each_direction!(dir: D => {
            boards[0][dir.index()] = enter[dir.index()].board();
            boards[1][dir.index()] = leave[dir.index()].board();
        });
        steps.resize(2 * rounds - usize::from(odd), D::CLOCKWISE[0]);
        let (before, after) = steps.split_at_mut(rounds);
        let (mut back, mut on) = (middle, middle);
        for round in 0..rounds {
            let dir = read::<_, D>(&boards[0], back);
            (before[rounds - 1 - round], back) = (dir, back.towards(dir.reversed()));
            if let Some(step) = after.get_mut(round) {
                *step = read(&boards[1], on);
                on = on.towards(*step);
            }
        }
        Some(on)
    }
}

/// A direction marked at `pos`, found without a branch: a maze's turns cannot be predicted.
#[inline(always)]
fn read<B: Bitboard, D: Direction>(posts: &Signposts<B>, pos: Pos) -> D {
    let mut marked = 0_u32;
    for_each_direction!(dir: D => {
        let (word, bit) = if B::BY_ROWS { (pos.y, pos.x) } else { (0, pos.x + pos.y * B::WIDTH) };
        let word = posts[dir.index()].word(word);
        let low = if B::WORD_BITS > 64 { (word >> bit) as u64 } else { word as u64 >> bit };
        marked |= (low as u32 & 1) << dir.index();
    });
    D::CLOCKWISE[marked.trailing_zeros() as usize % D::CLOCKWISE.len()]
}

/// The distance from the starts to the goals.
struct Meet<'a, B, D, const N: usize>(&'a MaskMap<B, D, N>, &'a B, &'a B);

impl<B: Searchable, D: Direction, const N: usize> Job<B> for Meet<'_, B, D, N> {
    type Output = Option<u32>;

    #[inline(always)]
    fn search<S: CellSet<Board = B>>(self, empty: S) -> Option<u32> {
        let Self(map, starts, goals) = self;
        map.held(empty).meet(empty.hold(starts), empty.hold(goals))
    }
}

/// A path from the start to the goals, and where it ends.
struct Trace<'a, B, D, const N: usize>(&'a MaskMap<B, D, N>, &'a B, &'a B, &'a mut Vec<D>);

impl<B: Searchable, D: Direction, const N: usize> Job<B> for Trace<'_, B, D, N> {
    type Output = Option<Pos>;

    #[inline(always)]
    fn search<S: CellSet<Board = B>>(self, empty: S) -> Option<Pos> {
        let Self(map, start, goals, steps) = self;
        map.held(empty)
            .trace(empty.hold(start), empty.hold(goals), steps)
    }
}
