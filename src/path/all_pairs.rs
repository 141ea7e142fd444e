//! The distance and the first step between every two cells.

use super::cpu::accelerated;
use super::dijkstra::Dijkstra;
use super::links::{Link, Links, NO_ROW};
use super::sweeps::{count_steps, first_links, Lanes, LANES, NO_WAY};
use crate::board::{Board, Cell, Graph, Numbering};
use crate::grid::{Dir, Pos};
use std::fmt;

/// The most that a table may take, of the 768 MB that the site gives a bot.
const MAX_BYTES: u64 = 700_000_000;

/// A table to fill on the first turn, for a board whose cells are a `C` and whose steps are an
/// `S`. Each look-up takes constant time. The table knows the board as it was, and leaves out the
/// cells that were blocked.
///
/// ```
/// use cgkit::board::SquareMap;
/// use cgkit::grid::{Dir, Pos};
/// use cgkit::path::AllPairs;
///
/// let map = SquareMap::from_text([
///     ".S#G.",
///     "#...#",
/// ])?;
/// let table = AllPairs::new(&map.wrapping_x())?;
/// let start = Pos::new(1, 0);
/// let goal = Pos::new(3, 0);
/// assert_eq!(table.distance(start, goal), Some(3));
/// assert_eq!(table.first_step(start, goal), Some(Dir::Left));
/// assert!(table.cells_between(start, goal).map(|pos| pos.x).eq([0, 4, 3]));
/// assert_eq!(table.distance(start, Pos::new(2, 0)), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct AllPairs<C = Pos, S = Dir> {
    numbering: Numbering<C>,
    links: Links<S>,
    distances: Distances,
    /// The place of the first step among the links of the start.
    first: Vec<Lanes<u16>>,
}

/// For each group of targets in turn, a row for each start.
#[derive(Clone)]
enum Distances {
    Steps(Vec<Lanes<i16>>),
    Weights(Vec<Lanes<u32>>),
}

/// A table of all pairs would not fit in a bot's memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    /// The board's walkable cells.
    pub cells: usize,
    /// What their table would take.
    pub bytes: u64,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "all pairs of {} cells take {} MB, and a table may have {} of the site's 768: \
             fill a DistanceMap for each cell that matters instead",
            self.cells,
            self.bytes.div_ceil(1_000_000),
            MAX_BYTES / 1_000_000,
        )
    }
}

impl std::error::Error for TooLarge {}

impl<C: Cell, S: Copy> AllPairs<C, S> {
    /// Counts steps, whatever they weigh, in 4 bytes a pair. Over about 13,200 walkable cells it
    /// refuses, before it allocates.
    ///
    /// # Panics
    /// If a cell has more than 65,536 exits.
    pub fn new(map: &impl Board<Cell = C, Step = S>) -> Result<Self, TooLarge> {
        let links = links_if_they_fit(map, size_of::<i16>())?;
        let rows = links.cells.len();
        let mut steps = Vec::with_capacity(rows * rows.div_ceil(LANES));
        let mut first = Vec::with_capacity(steps.capacity());
        accelerated(
            #[inline(always)]
            || {
                for first_target in (0..rows).step_by(LANES) {
                    let done = steps.len();
                    steps.resize(done + rows, [NO_WAY; LANES]);
                    count_steps(&links, first_target, &mut steps[done..]);
                    for row in 0..rows {
                        first.push(first_links(&links, &steps[done..], row));
                    }
                }
            },
        );
        Ok(Self {
            numbering: map.numbering(),
            links,
            distances: Distances::Steps(steps),
            first,
        })
    }

    /// Adds up the weights of the steps, in 6 bytes a pair. Over about 10,800 walkable cells it
    /// refuses, before it allocates.
    ///
    /// # Panics
    /// As [`new`](Self::new) does, or if the weights along a way add up to `u32::MAX` or more.
    pub fn weighted(map: &impl Board<Cell = C, Step = S>) -> Result<Self, TooLarge> {
        let links = links_if_they_fit(map, size_of::<u32>())?;
        let rows = links.cells.len();
        let mut backwards = Graph::new(rows);
        for row in 0..rows {
            for link in links.of(row) {
                backwards.add_one_way(link.to as usize, row, link.weight);
            }
        }
        let mut weights = vec![[u32::MAX; LANES]; rows * rows.div_ceil(LANES)];
        let mut first = vec![[0; LANES]; weights.len()];
        let mut search = Dijkstra::new();
        // Searched from the target, the steps towards it form a tree, even where they weigh nothing.
        for target in 0..rows {
            search.start(rows, [target], 0);
            while let Some(way) = search.next_nearest(&backwards, drop) {
                let Slot { line, lane } = Slot::new(rows, way.cell(), target);
                weights[line][lane] = search.cost(way);
                if let Some((rest, ())) = search.step_back(way) {
                    let step = (rest.cell(), search.cost(way) - search.cost(rest));
                    let mut exits = links.of(way.cell()).iter();
                    let place = exits.position(|link| (link.to as usize, link.weight) == step);
                    first[line][lane] = place.unwrap_or(0) as u16;
                }
            }
        }
        Ok(Self {
            numbering: map.numbering(),
            links,
            distances: Distances::Weights(weights),
            first,
        })
    }

    /// The distance, or `None` if there is no way or either cell is blocked or off the map.
    #[inline]
    pub fn distance(&self, from: C, to: C) -> Option<u32> {
        self.distance_in(self.slot(self.row(from)?, self.row(to)?))
    }

    /// The first step of a shortest way. There is none to the same cell, or without a distance.
    #[inline]
    pub fn first_step(&self, from: C, to: C) -> Option<S> {
        Some(self.first_link(from, to)?.step)
    }

    /// The cell that [`first_step`](Self::first_step) leads to.
    #[inline]
    pub fn next_cell(&self, from: C, to: C) -> Option<C> {
        let row = self.first_link(from, to)?.to as usize;
        Some(self.numbering.cell(self.links.cells[row] as usize))
    }

    /// The cells that a shortest way enters, the last of them `to`; none if there is no first step.
    pub fn cells_between(&self, from: C, to: C) -> impl Iterator<Item = C> + '_ {
        std::iter::successors(self.next_cell(from, to), move |&cell| {
            self.next_cell(cell, to)
        })
    }

    #[inline]
    fn row(&self, cell: C) -> Option<usize> {
        let row = self.links.rows[self.numbering.try_number(cell)?];
        (row != NO_ROW).then_some(row as usize)
    }

    #[inline]
    fn slot(&self, start: usize, target: usize) -> Slot {
        Slot::new(self.links.cells.len(), start, target)
    }

    #[inline]
    fn distance_in(&self, Slot { line, lane }: Slot) -> Option<u32> {
        match &self.distances {
            Distances::Steps(all) => (all[line][lane] != NO_WAY).then_some(all[line][lane] as u32),
            Distances::Weights(all) => (all[line][lane] != u32::MAX).then_some(all[line][lane]),
        }
    }

    #[inline]
    fn first_link(&self, from: C, to: C) -> Option<Link<S>> {
        let start = self.row(from)?;
        let slot = self.slot(start, self.row(to)?);
        self.distance_in(slot).filter(|_| from != to)?;
        Some(self.links.of(start)[usize::from(self.first[slot.line][slot.lane])])
    }
}

/// Where the tables keep a pair.
#[derive(Clone, Copy)]
struct Slot {
    line: usize,
    lane: usize,
}

impl Slot {
    #[inline]
    fn new(rows: usize, start: usize, target: usize) -> Self {
        Self {
            line: target / LANES * rows + start,
            lane: target % LANES,
        }
    }
}

fn links_if_they_fit<B: Board>(map: &B, distance_bytes: usize) -> Result<Links<B::Step>, TooLarge> {
    let numbers = 0..map.numbering().count();
    let cells = numbers.filter(|&cell| map.is_walkable(cell)).count();
    let pairs = cells as u64 * cells.next_multiple_of(LANES) as u64;
    let bytes = pairs.saturating_mul((distance_bytes + size_of::<u16>()) as u64);
    if bytes > MAX_BYTES {
        return Err(TooLarge { cells, bytes });
    }
    let links = Links::new(map);
    let places_fit = (0..cells).all(|row| links.of(row).len() <= 1 << u16::BITS);
    assert!(places_fit, "a cell has more than 65,536 exits");
    Ok(links)
}
