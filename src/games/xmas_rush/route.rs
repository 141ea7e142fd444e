//! The walk of at most 20 steps that takes the most items.

use super::action::Walk;
use super::board::Cells;
use crate::grid::{BitMap, Bitboard};

/// One order of collecting items, and the cells where its walk can still end.
struct Tour {
    stops: Vec<Cells>,
    ends: Cells,
}

impl Tour {
    fn items(&self) -> Cells {
        self.stops
            .iter()
            .fold(Cells::EMPTY, |items, &item| items | item)
    }
}

/// Every walk that takes as many items as a MOVE turn allows.
pub struct Routes {
    map: BitMap<Cells>,
    start: Cells,
    tours: Vec<Tour>,
}

impl Routes {
    /// Tries every order of `items` from the cell `start`, and keeps those that take the most.
    /// Where the step limit forces a choice of items, it takes those that leave most cells to end on.
    pub fn new(map: BitMap<Cells>, start: Cells, items: Cells) -> Self {
        let mut routes = Self {
            map,
            start,
            tours: Vec::new(),
        };
        routes.extend(Vec::new(), items, Walk::MAX_STEPS as u32);
        let best = routes
            .tours
            .iter()
            .max_by_key(|tour| (tour.stops.len(), tour.ends.count()));
        let items = best.map(Tour::items);
        routes.tours.retain(|tour| Some(tour.items()) == items);
        routes
    }

    /// Adds the tour that makes `stops`, and all that go on from there to one of `items`.
    fn extend(&mut self, stops: Vec<Cells>, items: Cells, steps_left: u32) {
        let here = *stops.last().unwrap_or(&self.start);
        for item in items.cells().map(Cells::cell) {
            let distance = self.map.distance(here, item);
            if let Some(steps) = distance.filter(|&steps| steps <= steps_left) {
                let longer = [&stops[..], &[item]].concat();
                self.extend(longer, items ^ item, steps_left - steps);
            }
        }
        self.tours.push(Tour {
            stops,
            ends: self.map.flood_within(here, steps_left),
        });
    }

    /// The cells where a best walk can end. There is always one.
    pub fn ends(&self) -> Cells {
        self.tours
            .iter()
            .fold(Cells::EMPTY, |ends, tour| ends | tour.ends)
    }

    /// The items that these walks take.
    pub fn items(&self) -> Cells {
        self.tours[0].items()
    }

    /// The best walk to the cell `end`.
    ///
    /// # Panics
    /// If `end` is not among the [`ends`](Self::ends).
    pub fn walk(&self, end: Cells) -> Walk {
        let tour = self.tours.iter().find(|tour| tour.ends.meets(end));
        let stops = &tour.expect("a walk ends there").stops;
        let mut here = self.start;
        let mut steps = Vec::new();
        let mut leg = Vec::new();
        for &stop in stops.iter().chain([&end]) {
            self.map.path(here, stop, &mut leg);
            steps.append(&mut leg);
            here = stop;
        }
        Walk::new(steps).expect("a tour keeps to the step limit")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::{Dir, Pos};
    use crate::search::Rng;
    use std::collections::HashSet;

    /// Every (cell, items taken) that some walk within the limit reaches.
    fn every_walk(map: &BitMap<Cells>, start: Cells, items: Cells) -> HashSet<(Cells, Cells)> {
        let mut reached = HashSet::from([(start, start & items)]);
        for _ in 0..Walk::MAX_STEPS {
            for (cell, taken) in reached.clone() {
                let next = map.neighbours(cell).cells().map(Cells::cell);
                reached.extend(next.map(|cell| (cell, taken | cell & items)));
            }
        }
        reached
    }

    #[test]
    fn takes_as_many_items_as_any_walk() {
        let mut rng = Rng::new(1);
        let mut cut_short = 0;
        for _ in 0..200 {
            let map = BitMap::from_openings([(); 4].map(|()| Cells::from_fn(|_| rng.below(5) > 0)));
            let [start, a, b, c] =
                [(); 4].map(|()| Cells::cell(Pos::new(rng.below(7), rng.below(7))));
            let items = a | b | c;
            let walks = every_walk(&map, start, items);
            let most = walks.iter().map(|(_, taken)| taken.count()).max().unwrap();
            cut_short += usize::from(most < (map.flood(start) & items).count());

            let routes = Routes::new(map, start, items);
            assert_eq!(routes.items().count(), most);
            let best = walks.iter().filter(|(_, taken)| *taken == routes.items());
            assert_eq!(
                routes.ends(),
                best.fold(Cells::EMPTY, |ends, &(cell, _)| ends | cell)
            );
            for end in routes.ends().cells().map(Cells::cell) {
                let step =
                    |(cell, taken), &dir: &Dir| (map.step(cell, dir), taken | map.step(cell, dir));
                let (last, passed) = routes.walk(end).steps().iter().fold((start, start), step);
                assert_eq!((last, passed & items), (end, routes.items()));
            }
        }
        assert!(cut_short > 5, "the step limit was hardly tested");
    }
}
