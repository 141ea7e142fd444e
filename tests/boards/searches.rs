//! What each search must find on a board, given its model.

use crate::model::{Matrix, Model};
use cgkit::board::Board;
use cgkit::path::{AStar, AllPairs, Bfs, Chambers, DistanceMap, Ties, Voronoi};
use cgkit::search::Rng;

/// A board, its model, and the distances by steps or by weights.
struct Case<'a, B: Board> {
    map: &'a B,
    model: &'a Model<B::Cell>,
    walk: &'a dyn Fn(B::Cell, B::Step) -> B::Cell,
    weighted: bool,
    distances: Matrix,
}

/// `walk` says where a step leads, without asking `map`.
pub fn check_searches<B: Board>(
    rng: &mut Rng,
    map: &B,
    model: &Model<B::Cell>,
    walk: impl Fn(B::Cell, B::Step) -> B::Cell,
) {
    for weighted in [false, true] {
        let distances = model.distances(weighted);
        let case = Case {
            map,
            model,
            walk: &walk,
            weighted,
            distances,
        };
        case.paths(rng);
        case.distance_map(rng);
        case.voronoi(rng);
        case.all_pairs(rng);
    }
}

impl<B: Board> Case<'_, B> {
    fn some_places(&self, rng: &mut Rng) -> Vec<usize> {
        (0..rng.below(3))
            .map(|_| rng.below(self.distances.len()))
            .collect()
    }

    fn cells(&self, places: &[usize]) -> Vec<B::Cell> {
        places
            .iter()
            .map(|&place| self.model.cells[place])
            .collect()
    }

    fn nearest(&self, sources: &[usize], to: usize) -> Option<u32> {
        sources
            .iter()
            .filter_map(|&from| self.distances[from][to])
            .min()
    }

    fn paths(&self, rng: &mut Rng) {
        let cells = &self.model.cells;
        let mut bfs = Bfs::new();
        let mut astar = AStar::new();
        for _ in 0..8 {
            let [from, to] = [(); 2].map(|()| rng.below(cells.len()));
            let distance = self.distances[from][to];
            let steps = if self.weighted {
                let route = astar.route(self.map, cells[from], cells[to]);
                assert_eq!(route.map(|route| route.cost), distance);
                route.map(|route| route.steps)
            } else {
                let near = bfs.nearest(self.map, cells[from], 2, |cell| cell == cells[to]);
                let goal = distance.filter(|&steps| steps <= 2).map(|_| cells[to]);
                assert_eq!(near.map(|found| found.goal), goal);
                bfs.path(self.map, cells[from], cells[to])
            };
            let walked = steps.map(|steps| {
                let way = steps.iter().scan(cells[from], |cell, &step| {
                    *cell = (self.walk)(*cell, step);
                    Some(*cell)
                });
                self.model.follow(from, way, self.weighted)
            });
            assert_eq!(walked, distance.map(|distance| (to, distance)));
        }
    }

    fn distance_map(&self, rng: &mut Rng) {
        let sources = self.some_places(rng);
        let mut table = DistanceMap::new();
        if self.weighted {
            table.fill_weighted(self.map, self.cells(&sources));
        } else {
            table.fill(self.map, self.cells(&sources));
        }
        let mut reached = 0;
        for (place, &cell) in self.model.cells.iter().enumerate() {
            let distance = self.nearest(&sources, place);
            assert_eq!(table.get(cell), distance);
            reached += usize::from(distance.is_some());
            let back = table.towards_source(self.map, cell);
            let steps = &self.model.steps;
            let is_two_way =
                |other: usize| steps[other][place].is_none() || steps[place][other].is_some();
            if (0..steps.len()).all(is_two_way) {
                assert_eq!(
                    back.is_some(),
                    distance.is_some() && !sources.contains(&place)
                );
            }
            if let Some(step) = back {
                let next = self.model.place((self.walk)(cell, step));
                let (_, weight) =
                    self.model
                        .follow(next, [cell].into_iter().filter(|_| self.weighted), true);
                let nearer = self.nearest(&sources, next).unwrap();
                assert_eq!(Some(nearer + weight + u32::from(!self.weighted)), distance);
            }
        }
        assert_eq!(table.reached().count(), reached);
        assert!(table.reached().map(|(_, distance)| distance).is_sorted());
    }

    fn voronoi(&self, rng: &mut Rng) {
        let sides = [(); 3].map(|()| self.some_places(rng));
        let mut voronoi = Voronoi::new();
        for ties in [Ties::Neutral, Ties::EarlierMover] {
            let starts = sides.iter().map(|side| self.cells(side));
            if self.weighted {
                voronoi.fill_weighted(self.map, starts, ties);
            } else {
                voronoi.fill(self.map, starts, ties);
            }
            let mut counts = [0; 3];
            for (place, &cell) in self.model.cells.iter().enumerate() {
                let soonest = self.nearest(&sides.concat(), place);
                let is_first = |&side: &usize| {
                    soonest.is_some() && self.nearest(&sides[side], place) == soonest
                };
                let firsts: Vec<_> = (0..3).filter(is_first).collect();
                let is_settled = firsts.len() == 1 || ties == Ties::EarlierMover;
                let owner = firsts.first().copied().filter(|_| is_settled);
                assert_eq!(voronoi.owner(cell), owner);
                assert_eq!(voronoi.distances().get(cell), soonest);
                if let Some(side) = owner {
                    counts[side] += 1;
                }
            }
            assert_eq!(voronoi.counts(), counts);
        }
    }

    fn all_pairs(&self, rng: &mut Rng) {
        let fill = if self.weighted {
            AllPairs::weighted
        } else {
            AllPairs::new
        };
        let table = fill(self.map).unwrap();
        let cells = &self.model.cells;
        for (from, row) in self.distances.iter().enumerate() {
            let traced = rng.below(cells.len());
            for (to, distance) in row.iter().enumerate() {
                let distance = distance.filter(|_| !self.model.blocked[from]);
                assert_eq!(table.distance(cells[from], cells[to]), distance);
                let step = table.first_step(cells[from], cells[to]);
                assert_eq!(step.is_some(), distance.is_some() && from != to);
                let next = step.map(|step| (self.walk)(cells[from], step));
                assert_eq!(table.next_cell(cells[from], cells[to]), next);
                if let Some(distance) = distance.filter(|_| to == traced) {
                    let way = table
                        .cells_between(cells[from], cells[to])
                        .take(cells.len());
                    assert_eq!(self.model.follow(from, way, self.weighted), (to, distance));
                }
            }
        }
    }
}

/// For boards whose steps can all be taken back.
pub fn check_chambers<B: Board>(rng: &mut Rng, map: &B, model: &Model<B::Cell>) {
    let start = rng.below(model.cells.len());
    let mut chambers = Chambers::new();
    chambers.fill(map, model.cells[start]);
    let region = model.region(start, None);
    assert_eq!(chambers.room(), region.len());

    let lost_with = |cell| match region.contains(&cell) {
        true => region.len() - 1 - model.region(start, Some(cell)).len(),
        false => 0,
    };
    let mut cuts = Vec::new();
    for (place, &cell) in model.cells.iter().enumerate() {
        let lost = lost_with(place);
        assert_eq!(chambers.cut_off_by(cell), lost);
        let parts_the_rest = |next| model.region(next, Some(start)).len() < lost;
        if lost > 0 && (place != start || model.neighbours(start).any(parts_the_rest)) {
            cuts.push(place);
        }
    }
    let mut found: Vec<_> = chambers.cuts().map(|cell| model.place(cell)).collect();
    found.sort();
    assert_eq!(found, cuts);

    // A cell's entrance is the last of the cuts that every way to it passes.
    let mut unlisted = region.clone();
    let mut entered = Vec::new();
    for chamber in chambers.list() {
        let entrance = model.place(chamber.entrance);
        let first = model.place(chamber.cells[0]);
        let beyond = model.region(first, Some(entrance));
        for place in chamber.cells.iter().map(|&cell| model.place(cell)) {
            assert!(unlisted.remove(&place) && beyond.contains(&place));
            let is_passed =
                |&cut: &usize| cut != place && !model.region(start, Some(cut)).contains(&place);
            let passed = cuts.iter().copied().chain([start]).filter(is_passed);
            assert_eq!(passed.min_by_key(|&cut| lost_with(cut)), Some(entrance));
        }
        assert!(
            !entered.contains(&(entrance, beyond.clone())),
            "a chamber is split"
        );
        entered.push((entrance, beyond));
    }
    assert_eq!(Vec::from_iter(unlisted), [start]);

    assert!((chambers.most_steps() as usize) < region.len());
    if region.len() <= 9 {
        assert!(chambers.most_steps() >= model.longest(&mut vec![start]));
    }
}
