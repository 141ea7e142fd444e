//! A board seen with other blocked cells or other weights, without a copy of it.

use super::exits::{Board, Exit};
use super::numbering::Numbering;

/// `map` without the cells for which `is_blocked` holds, such as this turn's units. They can be
/// left but not entered, so a search may start on one but never ends on one.
///
/// ```
/// use cgkit::board::avoiding;
/// use cgkit::grid::{Pos, TileMap};
/// use cgkit::path::Bfs;
///
/// let map = TileMap::from_text([
///     "SU.",
///     "...",
/// ])?;
/// let units = [Pos::new(0, 0), Pos::new(1, 0)];
/// let now = avoiding(&map, |pos| units.contains(&pos));
/// assert_eq!(Bfs::new().path(&now, units[0], Pos::new(2, 0)).map(<[_]>::len), Some(4));
/// # Ok::<(), cgkit::grid::MapError>(())
/// ```
pub fn avoiding<'a, B: Board>(
    map: &'a B,
    is_blocked: impl Fn(B::Cell) -> bool + 'a,
) -> impl Board<Cell = B::Cell, Step = B::Step> + 'a {
    let numbering = map.numbering();
    let is_blocked = move |number| is_blocked(numbering.cell(number));
    Avoiding { map, is_blocked }
}

struct Avoiding<'a, B, F> {
    map: &'a B,
    is_blocked: F,
}

impl<B: Board, F: Fn(usize) -> bool> Board for Avoiding<'_, B, F> {
    type Cell = B::Cell;
    type Step = B::Step;

    fn numbering(&self) -> Numbering<B::Cell> {
        self.map.numbering()
    }

    #[inline(always)]
    fn exits(&self, from: usize, mut visit: impl FnMut(Exit<B::Step>)) {
        self.map.exits(from, |exit| {
            if exit.to != from && !(self.is_blocked)(exit.to) {
                visit(exit);
            }
        });
    }

    fn is_walkable(&self, number: usize) -> bool {
        self.map.is_walkable(number) && !(self.is_blocked)(number)
    }

    fn estimate(&self, from: B::Cell, to: B::Cell) -> u32 {
        self.map.estimate(from, to)
    }
}

/// `map` with the weight that `weigh` gives each step from one cell to the next, and without the
/// steps for which it gives `None`. It has no estimate, so A* searches it in all directions.
///
/// ```
/// use cgkit::board::{reweighted, SquareMap};
/// use cgkit::grid::Pos;
/// use cgkit::path::AStar;
///
/// // A step may climb one level at most, and weighs the level that it ends on.
/// let level = [
///     [0, 2],
///     [1, 1],
/// ];
/// let squares = SquareMap::new(2, 2);
/// let hills = reweighted(&squares, |from, to| {
///     Some(level[to.y][to.x]).filter(|&up| up <= level[from.y][from.x] + 1)
/// });
/// let mut astar = AStar::new();
/// assert_eq!(astar.route(&hills, Pos::new(0, 0), Pos::new(1, 0)).unwrap().cost, 4);
/// ```
pub fn reweighted<'a, B: Board>(
    map: &'a B,
    weigh: impl Fn(B::Cell, B::Cell) -> Option<u32> + 'a,
) -> impl Board<Cell = B::Cell, Step = B::Step> + 'a {
    let numbering = map.numbering();
    let weigh = move |from, to| weigh(numbering.cell(from), numbering.cell(to));
    Reweighted { map, weigh }
}

struct Reweighted<'a, B, F> {
    map: &'a B,
    weigh: F,
}

impl<B: Board, F: Fn(usize, usize) -> Option<u32>> Board for Reweighted<'_, B, F> {
    type Cell = B::Cell;
    type Step = B::Step;

    fn numbering(&self) -> Numbering<B::Cell> {
        self.map.numbering()
    }

    #[inline(always)]
    fn exits(&self, from: usize, mut visit: impl FnMut(Exit<B::Step>)) {
        self.map.exits(from, |exit| {
            if exit.to != from {
                if let Some(weight) = (self.weigh)(from, exit.to) {
                    visit(Exit { weight, ..exit });
                }
            }
        });
    }

    fn is_walkable(&self, number: usize) -> bool {
        self.map.is_walkable(number)
    }
}
