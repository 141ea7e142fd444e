//! The distance of every cell from the nearest of several sources.

use super::dijkstra::Dijkstra;
use crate::board::{Board, Cell, Numbering};
use crate::grid::{Pos, TileMap};

const UNREACHED: u32 = u32::MAX;

/// A reusable table with a value for each cell, on any board whose cells are a `C`. Keep one for
/// the whole game: it allocates only for a board larger than any before.
///
/// ```
/// use cgkit::grid::{Pos, TileMap};
/// use cgkit::path::DistanceMap;
///
/// let map = TileMap::from_text(["......#."])?;
/// let row = |table: &DistanceMap| [0, 1, 2, 3, 7].map(|x| table.get(Pos::new(x, 0)));
/// let mut table = DistanceMap::new();
/// table.fill(&map, [Pos::new(0, 0), Pos::new(4, 0)]);
/// assert_eq!(row(&table), [Some(0), Some(1), Some(2), Some(1), None]);
/// table.count_down(&map, [Pos::new(0, 0)], 2);
/// assert_eq!(row(&table), [Some(2), Some(1), Some(0), None, None]);
/// # Ok::<(), cgkit::grid::MapError>(())
/// ```
#[derive(Clone, Debug)]
pub struct DistanceMap<C = Pos> {
    numbering: Numbering<C>,
    distances: Vec<u32>,
    /// The cells reached, nearest first; the queue while they are being found.
    order: Vec<u32>,
    /// The value at the sources, when counting down.
    peak: Option<u32>,
    /// After a fill by weight, the cell from which the search came to each; otherwise empty.
    parents: Vec<u32>,
    by_weight: Dijkstra<()>,
}

impl<C: Cell> Default for DistanceMap<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl DistanceMap {
    /// A table for a [`TileMap`], whose type is known before its first use. [`new`](Self::new) is
    /// for any board.
    #[allow(clippy::should_implement_trait)]
    pub fn default() -> DistanceMap<<TileMap as Board>::Cell> {
        Self::new()
    }
}

impl<C: Cell> DistanceMap<C> {
    /// A table in which nothing is reached.
    pub const fn new() -> Self {
        Self {
            numbering: Numbering::new(0, 0),
            distances: Vec::new(),
            order: Vec::new(),
            peak: None,
            parents: Vec::new(),
            by_weight: Dijkstra::new(),
        }
    }

    /// Gives each cell that can be reached its steps from the nearest of `sources`.
    ///
    /// # Panics
    /// If a source is off the map.
    pub fn fill(&mut self, map: &impl Board<Cell = C>, sources: impl IntoIterator<Item = C>) {
        self.count_steps(map, sources, None);
    }

    /// Like [`fill`](Self::fill), but adds up the weights of the steps.
    ///
    /// # Panics
    /// If a source is off the map, or the weights along a way add up to `u32::MAX` or more.
    pub fn fill_weighted(
        &mut self,
        map: &impl Board<Cell = C>,
        sources: impl IntoIterator<Item = C>,
    ) {
        self.clear(map.numbering(), None);
        let sources = sources.into_iter().map(|cell| self.numbering.number(cell));
        self.by_weight.start(self.distances.len(), sources, 0);
        self.parents.resize(self.distances.len(), 0);
        while let Some(way) = self.by_weight.next_nearest(map, drop) {
            let before = self
                .by_weight
                .step_back(way)
                .map_or(way, |(before, ())| before);
            self.distances[way.cell()] = self.by_weight.cost(way);
            self.parents[way.cell()] = before.cell() as u32;
            self.order.push(way.cell() as u32);
        }
    }

    /// Gives `sources` the `value` and each step away one less, like a scent or a light. The cells
    /// beyond those that get 0 stay unreached.
    ///
    /// # Panics
    /// If a source is off the map.
    pub fn count_down(
        &mut self,
        map: &impl Board<Cell = C>,
        sources: impl IntoIterator<Item = C>,
        value: u32,
    ) {
        self.count_steps(map, sources, Some(value));
    }

    /// The value at `cell`, or `None` if it was not reached or is off the map.
    #[inline]
    pub fn get(&self, cell: C) -> Option<u32> {
        self.value_at(self.numbering.try_number(cell)?)
    }

    /// The cells reached and their values, nearest first.
    pub fn reached(&self) -> impl Iterator<Item = (C, u32)> + '_ {
        let numbers = self.order.iter().map(|&number| number as usize);
        numbers.filter_map(|number| Some((self.numbering.cell(number), self.value_at(number)?)))
    }

    /// A step from `cell` towards its nearest source, on the `map` that was measured. There is
    /// none on a source or an unreached cell, or where the step that led here has no way back.
    pub fn towards_source<B: Board<Cell = C>>(&self, map: &B, cell: C) -> Option<B::Step> {
        let here = self.numbering.try_number(cell)?;
        let distance = self.distance_at(here)?;
        let from = map.numbering().number(cell);
        let mut first = None;
        map.exits(from, |exit| {
            let next = self.numbering.try_number(map.numbering().cell(exit.to));
            let is_nearer = next.is_some_and(|next| match self.parents.get(here) {
                Some(&parent) => next == parent as usize && next != here,
                None => distance > 0 && self.distances[next] == distance - 1,
            });
            if is_nearer && first.is_none() {
                first = Some(exit.step);
            }
        });
        first
    }

    /// The distance of each cell by its number; `u32::MAX` if unreached.
    pub(super) fn by_number(&self) -> &[u32] {
        &self.distances
    }

    /// The numbers of the cells reached, nearest first.
    pub(super) fn order(&self) -> &[u32] {
        &self.order
    }

    #[inline]
    fn distance_at(&self, number: usize) -> Option<u32> {
        Some(self.distances[number]).filter(|&distance| distance != UNREACHED)
    }

    #[inline]
    fn value_at(&self, number: usize) -> Option<u32> {
        let distance = self.distance_at(number)?;
        Some(self.peak.map_or(distance, |peak| peak - distance))
    }

    fn clear(&mut self, numbering: Numbering<C>, peak: Option<u32>) {
        self.numbering = numbering;
        self.peak = peak;
        self.distances.clear();
        self.distances.resize(numbering.count(), UNREACHED);
        self.order.clear();
        self.order.reserve(numbering.count() + 1);
        self.parents.clear();
    }

    fn count_steps(
        &mut self,
        map: &impl Board<Cell = C>,
        sources: impl IntoIterator<Item = C>,
        peak: Option<u32>,
    ) {
        self.clear(map.numbering(), peak);
        for source in sources {
            let number = self.numbering.number(source);
            if std::mem::replace(&mut self.distances[number], 0) == UNREACHED {
                self.order.push(number as u32);
            }
        }
        let mut head = 0;
        let mut tail = self.order.len();
        self.order.resize(self.distances.len() + 1, 0);
        let queue = &mut self.order[..];
        let distances = &mut self.distances[..];
        while head < tail {
            let cell = queue[head] as usize;
            let distance = distances[cell];
            if Some(distance) == peak {
                break;
            }
            // Every exit is written down, and kept only if it is new: there is no branch to miss.
            map.exits(cell, |exit| {
                let known = distances[exit.to];
                distances[exit.to] = known.min(distance + 1);
                queue[tail] = exit.to as u32;
                tail += usize::from(known == UNREACHED);
            });
            head += 1;
        }
        self.order.truncate(tail);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::path::naive;
    use crate::search::Rng;

    #[test]
    fn agrees_with_a_naive_search_from_each_source() {
        let mut rng = Rng::new(1);
        let mut up = DistanceMap::default();
        let mut down = DistanceMap::default();
        for round in 0..200 {
            let width = 1 + rng.below(50);
            let height = 1 + rng.below(8);
            let map = naive::random_map(&mut rng, width, height);
            let sources: Vec<_> = (0..round % 5)
                .map(|_| Pos::new(rng.below(width), rng.below(height)))
                .collect();
            let each: Vec<_> = sources
                .iter()
                .map(|&pos| naive::distances(&map, pos))
                .collect();
            let value = [0, 1, 6, u32::MAX][round % 4];
            up.fill(&map, sources.iter().copied());
            down.count_down(&map, sources.iter().copied(), value);
            for pos in map.positions() {
                let steps = each
                    .iter()
                    .filter_map(|from| Some(*from.get(&pos)? as u32))
                    .min();
                assert_eq!(up.get(pos), steps);
                assert_eq!(
                    down.get(pos),
                    steps.and_then(|steps| value.checked_sub(steps))
                );
                let next = up
                    .towards_source(&map, pos)
                    .and_then(|dir| map.step(pos, dir));
                let nearer = steps.and_then(|steps| steps.checked_sub(1));
                assert_eq!(next.and_then(|next| up.get(next)), nearer);
            }
            assert!(up.reached().map(|(_, steps)| steps).is_sorted());
            assert_eq!(
                up.reached().count(),
                map.positions().filter_map(|pos| up.get(pos)).count()
            );
            assert_eq!(up.get(Pos::new(width, 0)), None);
        }
    }
}
