//! The distance of every cell from the nearest of several sources.

use crate::grid::{Dir, Pos, TileMap};

const UNREACHED: u32 = u32::MAX;

/// A reusable table with a value for each cell. Keep one for the whole game: it allocates only
/// for a map larger than any before.
///
/// ```
/// use cgkit::grid::{Pos, TileMap};
/// use cgkit::path::DistanceMap;
///
/// let map = TileMap::from_text(["......#."])?;
/// let row = |table: &DistanceMap| [0, 1, 2, 3, 7].map(|x| table.get(Pos::new(x, 0)));
/// let mut table = DistanceMap::default();
/// table.fill(&map, [Pos::new(0, 0), Pos::new(4, 0)]);
/// assert_eq!(row(&table), [Some(0), Some(1), Some(2), Some(1), None]);
/// table.count_down(&map, [Pos::new(0, 0)], 2);
/// assert_eq!(row(&table), [Some(2), Some(1), Some(0), None, None]);
/// # Ok::<(), cgkit::grid::MapError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct DistanceMap {
    width: usize,
    height: usize,
    distances: Vec<u32>,
    /// The cells reached, nearest first; the queue while they are being found.
    order: Vec<(u16, u16)>,
    /// The value at the sources, when counting down.
    peak: Option<u32>,
}

impl DistanceMap {
    /// Gives each cell that can be reached its steps from the nearest of `sources`.
    ///
    /// # Panics
    /// If a source is off the map.
    pub fn fill(&mut self, map: &TileMap, sources: impl IntoIterator<Item = Pos>) {
        self.measure(map, sources, None);
    }

    /// Gives `sources` the `value` and each step away one less, like a scent or a light. The cells
    /// beyond those that get 0 stay unreached.
    ///
    /// # Panics
    /// If a source is off the map.
    pub fn count_down(
        &mut self,
        map: &TileMap,
        sources: impl IntoIterator<Item = Pos>,
        value: u32,
    ) {
        self.measure(map, sources, Some(value));
    }

    /// The value at `pos`, or `None` if it was not reached or is off the map.
    #[inline]
    pub fn get(&self, pos: Pos) -> Option<u32> {
        let distance = self.steps_to(pos)?;
        Some(self.peak.map_or(distance, |peak| peak - distance))
    }

    /// The cells reached and their values, nearest first.
    pub fn reached(&self) -> impl Iterator<Item = (Pos, u32)> + '_ {
        let cells = self
            .order
            .iter()
            .map(|&(x, y)| Pos::new(x.into(), y.into()));
        cells.filter_map(|pos| Some((pos, self.get(pos)?)))
    }

    /// A step from `pos` towards its nearest source, on the `map` that was measured. There is none
    /// on a source or an unreached cell.
    pub fn towards_source(&self, map: &TileMap, pos: Pos) -> Option<Dir> {
        let nearer = self.steps_to(pos)?.checked_sub(1)?;
        let after = |dir| self.steps_to(map.step(pos, dir)?);
        Dir::ALL.into_iter().find(|&dir| after(dir) == Some(nearer))
    }

    #[inline]
    fn steps_to(&self, pos: Pos) -> Option<u32> {
        let inside = pos.x < self.width && pos.y < self.height;
        let distance = inside.then(|| self.distances[pos.x + pos.y * self.width]);
        distance.filter(|&distance| distance != UNREACHED)
    }

    fn measure(
        &mut self,
        map: &TileMap,
        sources: impl IntoIterator<Item = Pos>,
        peak: Option<u32>,
    ) {
        (self.width, self.height, self.peak) = (map.width(), map.height(), peak);
        self.distances.clear();
        self.distances.resize(map.tiles().len(), UNREACHED);
        self.order.clear();
        self.order.reserve(map.tiles().len());
        for source in sources {
            self.reach(map, source, 0);
        }
        let mut head = 0;
        while let Some(&(x, y)) = self.order.get(head) {
            let pos = Pos::new(x.into(), y.into());
            let distance = self.distances[map.index(pos)];
            if Some(distance) == peak {
                break;
            }
            for dir in Dir::ALL {
                if let Some(next) = map.step(pos, dir) {
                    self.reach(map, next, distance + 1);
                }
            }
            head += 1;
        }
    }

    #[inline]
    fn reach(&mut self, map: &TileMap, pos: Pos, distance: u32) {
        let known = &mut self.distances[map.index(pos)];
        if *known == UNREACHED {
            *known = distance;
            self.order.push((pos.x as u16, pos.y as u16));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::path::naive;
    use crate::search::Rng;

    #[test]
    fn agrees_with_a_naive_search_from_each_source() {
        let (mut rng, mut up, mut down) =
            (Rng::new(1), DistanceMap::default(), DistanceMap::default());
        for round in 0..200 {
            let (width, height) = (1 + rng.below(50), 1 + rng.below(8));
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
