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
        let generic = || {
            B::dispatch(Meet {
                map: self,
                starts: &starts,
                goals: &goals,
            })
        };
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
        let trace = Trace {
            map: self,
            start: &start,
            goals: &goals,
            steps,
        };
        B::dispatch(trace).map(B::cell)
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
            let was_near = near;
            let was_far = far;
            near = self.grown(near);
            for_each_direction!(dir: D => far = far | self.behind(was_far, dir));
            steps += 2;
            if near.overlaps(far) {
                let met_a_step_earlier = near.overlaps(was_far);
                return Some(steps - u32::from(met_a_step_earlier));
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
        let mut enter = [none; 8];
        let mut leave = [none; 8];
        let mut was_far = none;
        let mut rounds = 0;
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
            was_far = far;
            far = self.grown_back(far, &mut leave);
            rounds += 1;
        }
        let met_a_step_earlier = near.overlaps(was_far);
        let meeting = near & if met_a_step_earlier { was_far } else { far };
        let middle = meeting.board().first()?;

        let mut ways_in = [S::Board::EMPTY; 8];
        let mut ways_on = [S::Board::EMPTY; 8];
        for_each_direction!(dir: D => {
            ways_in[dir.index()] = enter[dir.index()].board();
            ways_on[dir.index()] = leave[dir.index()].board();
        });
        let length = 2 * rounds - usize::from(met_a_step_earlier);
        steps.resize(length, D::CLOCKWISE[0]);
        let (before, after) = steps.split_at_mut(rounds);
        // One walk goes from the middle back to the start, and another on to the goal.
        let mut back = middle;
        let mut on = middle;
        for round in 0..rounds {
            let step_in: D = marked_at(&ways_in, back);
            before[rounds - 1 - round] = step_in;
            back = back.towards(step_in.reversed());
            if let Some(step_on) = after.get_mut(round) {
                *step_on = marked_at(&ways_on, on);
                on = on.towards(*step_on);
            }
        }
        Some(on)
    }
}

/// A direction marked at `pos`, found without a branch: a maze's turns cannot be predicted.
#[inline(always)]
fn marked_at<B: Bitboard, D: Direction>(posts: &Signposts<B>, pos: Pos) -> D {
    let mut marked = 0_u32;
    for_each_direction!(dir: D => marked |= bit_at(&posts[dir.index()], pos) << dir.index());
    D::CLOCKWISE[marked.trailing_zeros() as usize % D::CLOCKWISE.len()]
}

/// 1 if `pos`, which must be on the board, is one of `cells`; else 0.
#[inline(always)]
fn bit_at<B: Bitboard>(cells: &B, pos: Pos) -> u32 {
    let word = cells.word(if B::BY_ROWS { pos.y } else { 0 });
    let place = if B::BY_ROWS {
        pos.x
    } else {
        pos.x + pos.y * B::WIDTH
    };
    // A shift of 128 bits costs more, so it is kept to the boards that need one.
    let shifted = if B::WORD_BITS > 64 {
        (word >> place) as u64
    } else {
        word as u64 >> place
    };
    shifted as u32 & 1
}

/// The distance from the starts to the goals.
struct Meet<'a, B, D, const N: usize> {
    map: &'a MaskMap<B, D, N>,
    starts: &'a B,
    goals: &'a B,
}

impl<B: Searchable, D: Direction, const N: usize> Job<B> for Meet<'_, B, D, N> {
    type Output = Option<u32>;

    #[inline(always)]
    fn search<S: CellSet<Board = B>>(self, empty: S) -> Option<u32> {
        let map = self.map.held(empty);
        map.meet(empty.hold(self.starts), empty.hold(self.goals))
    }
}

/// A path from the start to the goals, and where it ends.
struct Trace<'a, B, D, const N: usize> {
    map: &'a MaskMap<B, D, N>,
    start: &'a B,
    goals: &'a B,
    steps: &'a mut Vec<D>,
}

impl<B: Searchable, D: Direction, const N: usize> Job<B> for Trace<'_, B, D, N> {
    type Output = Option<Pos>;

    #[inline(always)]
    fn search<S: CellSet<Board = B>>(self, empty: S) -> Option<Pos> {
        let map = self.map.held(empty);
        map.trace(empty.hold(self.start), empty.hold(self.goals), self.steps)
    }
}
