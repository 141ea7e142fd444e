use super::problem::PlanProblem;
use super::search::{Annealing, Cooling};
use crate::search::clock::Clock;
use crate::search::rng::Rng;
use std::cell::RefCell;

/// The travelling salesman. A change reverses a part of the tour.
struct Salesman {
    towns: Vec<[f64; 2]>,
}

impl Salesman {
    fn distance(&self, from: usize, to: usize) -> f64 {
        let [from, to] = [self.towns[from], self.towns[to]];
        (from[0] - to[0]).hypot(from[1] - to[1])
    }

    fn part(&self, rng: &mut Rng) -> [usize; 2] {
        let mut ends = [(); 2].map(|()| 1 + rng.below(self.towns.len() - 1));
        ends.sort();
        ends
    }

    fn shuffled_tour(&self, seed: u64) -> Vec<usize> {
        let mut tour: Vec<_> = (0..self.towns.len()).collect();
        Rng::new(seed).shuffle(&mut tour);
        tour
    }

    /// The length of the shortest tour, by Held and Karp's table of all sets of towns.
    fn optimum(&self) -> f64 {
        let count = self.towns.len();
        let mut shortest = vec![vec![f64::INFINITY; count]; 1 << count];
        shortest[1][0] = 0.0;
        for visited in 1..1 << count {
            for last in 0..count {
                for next in (0..count).filter(|next| visited & (1 << next) == 0) {
                    let length = shortest[visited][last] + self.distance(last, next);
                    let known = &mut shortest[visited | (1 << next)][next];
                    *known = known.min(length);
                }
            }
        }
        let closed = |last| shortest[(1 << count) - 1][last] + self.distance(last, 0);
        (1..count).map(closed).fold(f64::INFINITY, f64::min)
    }
}

impl PlanProblem for Salesman {
    type Step = usize;

    fn score(&self, tour: &[usize]) -> f64 {
        let leg = |index| self.distance(tour[index], tour[(index + 1) % tour.len()]);
        -(0..tour.len()).map(leg).sum::<f64>()
    }

    fn mutate(&self, tour: &mut [usize], rng: &mut Rng) {
        let [first, last] = self.part(rng);
        tour[first..=last].reverse();
    }
}

/// The same, but it looks only at the two legs that a change replaces.
struct QuickSalesman(Salesman);

impl PlanProblem for QuickSalesman {
    type Step = usize;

    fn score(&self, tour: &[usize]) -> f64 {
        self.0.score(tour)
    }

    fn mutate(&self, tour: &mut [usize], rng: &mut Rng) {
        self.0.mutate(tour, rng);
    }

    fn try_change(
        &self,
        tour: &mut [usize],
        _: &mut [usize],
        score: f64,
        needed: f64,
        rng: &mut Rng,
    ) -> Option<f64> {
        let [first, last] = self.0.part(rng);
        let before = tour[first - 1];
        let after = tour[(last + 1) % tour.len()];
        let legs = |entry, exit| self.0.distance(before, entry) + self.0.distance(exit, after);
        let new_score = score + legs(tour[first], tour[last]) - legs(tour[last], tour[first]);
        (new_score >= needed).then(|| {
            tour[first..=last].reverse();
            new_score
        })
    }
}

#[test]
fn finds_the_shortest_tour_of_twelve_towns() {
    for seed in 0..10 {
        let mut rng = Rng::new(seed);
        let towns = (0..12).map(|_| [(); 2].map(|()| f64::from(rng.fraction())));
        let salesman = Salesman {
            towns: towns.collect(),
        };
        let cooling = Cooling {
            start: 0.3,
            end: 0.01,
        };
        let mut search = Annealing::new(salesman.shuffled_tour(seed), cooling, rng);
        let tour = search.improve(&salesman, &mut Clock::with_work(10_000));
        assert!(
            (salesman.score(tour) + salesman.optimum()).abs() < 1e-9,
            "seed {seed}"
        );
    }
}

#[test]
fn on_a_grid_annealing_nears_the_optimum_and_hill_climbing_gets_stuck() {
    // No leg is shorter than 1, and a tour of only such legs exists.
    const SIDE: u32 = 12;
    const SEEDS: u64 = 4;
    let towns = (0..SIDE * SIDE).map(|town| [town % SIDE, town / SIDE].map(f64::from));
    let salesman = QuickSalesman(Salesman {
        towns: towns.collect(),
    });
    let mean_excess = |cooling| {
        let excess = |seed| {
            let tour = salesman.0.shuffled_tour(seed);
            let mut search = Annealing::new(tour, cooling, Rng::new(seed));
            search.improve(&salesman, &mut Clock::with_work(1_500_000));
            assert!((salesman.score(search.plan()) - search.score()).abs() < 1e-6);
            -search.score() / f64::from(SIDE * SIDE) - 1.0
        };
        (0..SEEDS).map(excess).sum::<f64>() / SEEDS as f64
    };
    let annealed = mean_excess(Cooling {
        start: 0.4,
        end: 0.1,
    });
    let climbed = mean_excess(Cooling::HILL_CLIMBING);
    assert!(
        annealed < 0.015 && climbed > 1.5 * annealed,
        "{annealed}, {climbed}"
    );
}

/// Refuses every change, and notes the loss that would have been borne.
#[derive(Default)]
struct Thermometer(RefCell<Vec<f64>>);

impl PlanProblem for Thermometer {
    type Step = u8;

    fn score(&self, plan: &[u8]) -> f64 {
        plan.iter().map(|&step| f64::from(step)).sum()
    }

    fn mutate(&self, _: &mut [u8], _: &mut Rng) {}

    fn try_change(
        &self,
        _: &mut [u8],
        _: &mut [u8],
        score: f64,
        needed: f64,
        _: &mut Rng,
    ) -> Option<f64> {
        self.0.borrow_mut().push(score - needed);
        None
    }
}

#[test]
fn it_cools_by_the_share_of_its_own_time() {
    let mut clock = Clock::with_work(150_000);
    clock.spend(50_000);
    let thermometer = Thermometer::default();
    let cooling = Cooling {
        start: 100.0,
        end: 1.0,
    };
    Annealing::new(vec![0], cooling, Rng::new(0)).improve(&thermometer, &mut clock);
    let losses = thermometer.0.take();
    assert_eq!(losses.len(), 100_000);
    for (first, temperature) in [(0, 100.0), (49_500, 10.0), (99_000, 1.0)] {
        let mean = losses[first..first + 1000].iter().sum::<f64>() / 1000.0;
        assert!((mean / temperature - 1.0).abs() < 0.1, "{mean}");
    }

    let mut climber = Annealing::new(vec![0], Cooling::HILL_CLIMBING, Rng::new(0));
    climber.improve(&thermometer, &mut Clock::with_work(100));
    assert_eq!(thermometer.0.take(), [0.0; 100]);
}

#[test]
fn without_time_it_answers_with_the_shifted_plan() {
    let cooling = Cooling {
        start: 1.0,
        end: 1.0,
    };
    let problem = Thermometer::default();
    let mut search = Annealing::new(vec![1, 2, 3], cooling, Rng::new(0));
    search.shift(4);
    assert_eq!(
        search.improve(&problem, &mut Clock::with_work(0)),
        [2, 3, 4]
    );
    assert_eq!(search.score(), 9.0);

    let mut empty = Annealing::new(Vec::new(), cooling, Rng::new(0));
    empty.shift(4);
    assert!(empty
        .improve(&problem, &mut Clock::with_work(u64::MAX))
        .is_empty());
}

#[test]
#[should_panic(expected = "both temperatures must be above 0")]
fn cooling_to_zero_is_refused() {
    Annealing::new(
        vec![0],
        Cooling {
            start: 1.0,
            end: 0.0,
        },
        Rng::new(0),
    );
}
