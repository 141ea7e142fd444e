//! A*: the cheapest way, by the weights of a board's exits or by a cost for each cell.

use super::costs::Costs;
use super::dijkstra::{Dijkstra, Way};
use crate::board::Board;
use crate::grid::{Dir, TileMap};

/// A reusable search for cheapest paths, on any board whose steps are an `S`. On a graph, which
/// has no estimate, it is Dijkstra's search. Keep one for the whole game: it allocates only to
/// grow its buffers.
///
/// ```
/// use cgkit::grid::{Pos, TileMap};
/// use cgkit::path::{AStar, Costs};
///
/// let map = TileMap::from_text([
///     ".~.",
///     "...",
/// ])?;
/// let mut costs = Costs::new(&map, 1);
/// costs.set(Pos::new(1, 0), 9);
/// let mut astar = AStar::new();
/// let route = astar.cheapest(&map, &costs, Pos::new(0, 0), Pos::new(2, 0));
/// assert_eq!(route.map(|route| route.cost), Some(4));
/// # Ok::<(), cgkit::grid::MapError>(())
/// ```
#[derive(Clone)]
pub struct AStar<S = Dir> {
    search: Dijkstra<S>,
    steps: Vec<S>,
}

/// A cheapest path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route<'a, S = Dir> {
    /// What its steps cost, added up.
    pub cost: u32,
    /// The steps from the start; none if it is the goal.
    pub steps: &'a [S],
}

impl<S: Copy> Default for AStar<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl AStar {
    /// A search for a [`TileMap`], whose type is known before its first use. [`new`](Self::new)
    /// is for any board.
    #[allow(clippy::should_implement_trait)]
    pub fn default() -> AStar<<TileMap as Board>::Step> {
        Self::new()
    }
}

impl<S: Copy> AStar<S> {
    /// A search with empty buffers.
    pub const fn new() -> Self {
        Self {
            search: Dijkstra::new(),
            steps: Vec::new(),
        }
    }

    /// Whether there is a way from `start` to `goal`.
    ///
    /// # Panics
    /// As [`route`](Self::route) does.
    pub fn reaches<B: Board<Step = S>>(&mut self, map: &B, start: B::Cell, goal: B::Cell) -> bool {
        self.settle(map, start, goal).is_some()
    }

    /// The steps of [`route`](Self::route): on a board without weights, a shortest path.
    ///
    /// # Panics
    /// As `route` does.
    pub fn path<B: Board<Step = S>>(
        &mut self,
        map: &B,
        start: B::Cell,
        goal: B::Cell,
    ) -> Option<&[S]> {
        Some(self.route(map, start, goal)?.steps)
    }

    /// The way from `start` to `goal` whose exits weigh least, or `None` if there is none.
    ///
    /// # Panics
    /// If `start` is off the map, or the weights along a way add up to `u32::MAX` or more.
    pub fn route<B: Board<Step = S>>(
        &mut self,
        map: &B,
        start: B::Cell,
        goal: B::Cell,
    ) -> Option<Route<'_, S>> {
        let mut way = self.settle(map, start, goal)?;
        let cost = self.search.cost(way);
        while let Some((shorter, step)) = self.search.step_back(way) {
            self.steps.push(step);
            way = shorter;
        }
        self.steps.reverse();
        let steps = &self.steps;
        Some(Route { cost, steps })
    }

    /// The [`route`](Self::route) on [`costs.on(map)`](Costs::on). The estimate is scaled by the
    /// lowest cost on the map, so the path is the cheapest even where cells cost nothing.
    ///
    /// # Panics
    /// As `route` does, or if `costs` were made for a map of another size.
    pub fn cheapest<B: Board<Step = S>>(
        &mut self,
        map: &B,
        costs: &Costs<B::Cell>,
        start: B::Cell,
        goal: B::Cell,
    ) -> Option<Route<'_, S>> {
        self.route(&costs.on(map), start, goal)
    }

    fn settle<B: Board<Step = S>>(
        &mut self,
        map: &B,
        start: B::Cell,
        goal: B::Cell,
    ) -> Option<Way<S>> {
        let numbering = map.numbering();
        let first = numbering.number(start);
        let last = numbering.try_number(goal)?;
        self.steps.clear();
        self.steps.reserve(numbering.count());
        let estimate = |cell| map.estimate(cell, goal);
        self.search
            .start(numbering.count(), [first], estimate(start));
        self.search.way_to(map, last, estimate)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::{Pos, Tile};
    use crate::path::naive;
    use crate::search::Rng;

    #[test]
    fn agrees_with_the_naive_search() {
        let mut rng = Rng::new(1);
        let mut astar = AStar::default();
        let prices: [&[u8]; 6] = [
            &[0],
            &[0, 1, 9],
            &[1, 1, 5],
            &[3, 4],
            &[0, 255],
            &[254, 255],
        ];
        for round in 0..600 {
            let width = 1 + rng.below(50);
            let height = 1 + rng.below(8);
            let map = naive::random_map(&mut rng, width, height);
            let prices = prices[round % 6];
            let mut costs = Costs::new(&map, 2);
            for pos in map.positions() {
                costs.set(pos, prices[rng.below(prices.len())]);
            }
            let [start, goal] = [(); 2].map(|()| Pos::new(rng.below(width), rng.below(height)));

            let distance = naive::distances(&map, start).get(&goal).copied();
            assert_eq!(astar.reaches(&map, start, goal), distance.is_some());
            let path = astar.path(&map, start, goal);
            assert_eq!(path.map(<[Dir]>::len), distance);
            assert!(path.is_none_or(|steps| naive::walk(&map, start, steps) == Some(goal)));

            let cheapest = naive::cheapest(&map, &costs, start).get(&goal).copied();
            let route = astar.cheapest(&map, &costs, start, goal);
            assert_eq!(route.map(|route| route.cost), cheapest);
            if let Some(Route { cost, steps }) = route {
                let walked = steps.iter().fold((start, 0), |(pos, paid), &dir| {
                    let next = map.step(pos, dir).unwrap();
                    (next, paid + u32::from(costs.get(next)))
                });
                assert_eq!(walked, (goal, cost));
            }
        }
    }

    #[test]
    fn the_dearest_possible_route_does_not_overflow() {
        let (map, goal) = naive::longest_snake();
        let costs = Costs::new(&map, 255);
        let mut astar = AStar::default();
        let route = astar.cheapest(&map, &costs, Pos::new(0, 0), goal).unwrap();
        assert_eq!(route.cost, 255 * ((1 << 20) - 1));
    }

    #[test]
    fn a_goal_off_the_map_is_not_reached() {
        let map = TileMap::new(2, 2, Tile::OPEN);
        assert!(!AStar::default().reaches(&map, Pos::new(0, 0), Pos::new(2, 0)));
    }
}
