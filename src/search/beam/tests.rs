use super::problem::BeamProblem;
use super::search::Beam;
use crate::search::clock::Clock;
use crate::search::rng::Rng;
use std::cell::Cell;
use std::collections::HashSet;

/// A walk between places, with a reward drawn from a seed for each step. Some places are dead ends.
struct Walk {
    seed: u64,
    places: u64,
    has_dead_ends: bool,
    gives_best_case: bool,
    plays: Cell<usize>,
}

#[derive(Clone, Copy)]
struct Walker {
    place: u64,
    steps: u64,
    reward: f64,
}

const START: Walker = Walker {
    place: 1,
    steps: 0,
    reward: 0.0,
};
const MOVES: u64 = 6;

impl Walk {
    fn new(seed: u64, places: u64) -> Self {
        Self {
            seed,
            places,
            has_dead_ends: false,
            gives_best_case: false,
            plays: Cell::new(0),
        }
    }

    fn after(&self, walker: &Walker, choice: u64) -> Walker {
        let mut rng =
            Rng::new(Rng::mix(self.seed) ^ (walker.place << 32) ^ (walker.steps << 8) ^ choice);
        Walker {
            place: rng.next_u64() % self.places,
            steps: walker.steps + 1,
            reward: walker.reward + rng.next_u64() as f64 / u64::MAX as f64 - 0.7,
        }
    }

    fn reward_of(&self, plan: &[u64]) -> f64 {
        plan.iter()
            .fold(START, |walker, &choice| self.after(&walker, choice))
            .reward
    }

    /// The obvious beam search. Without a limit on its width it is exact.
    fn by_sorting(&self, width: usize, depth: usize) -> f64 {
        let mut layer = vec![START];
        let mut ends = Vec::new();
        for _ in 0..depth {
            let mut children = Vec::new();
            for walker in &layer {
                let mut moves = Vec::new();
                self.moves(walker, &mut moves);
                ends.extend(moves.is_empty().then_some(*walker));
                children.extend(moves.iter().map(|&choice| self.after(walker, choice)));
            }
            children.sort_by(|a, b| b.reward.total_cmp(&a.reward));
            let mut seen = HashSet::new();
            children.retain(|walker| seen.insert(walker.place));
            children.truncate(width);
            layer = children;
        }
        ends.iter()
            .chain(&layer)
            .map(|walker| walker.reward)
            .fold(f64::MIN, f64::max)
    }
}

impl BeamProblem for Walk {
    type State = Walker;
    type Move = u64;

    fn moves(&self, walker: &Walker, moves: &mut Vec<u64>) {
        if !(self.has_dead_ends && walker.place % 4 == 3) {
            moves.extend(0..MOVES);
        }
    }

    fn play(&self, walker: &mut Walker, choice: u64) {
        self.plays.set(self.plays.get() + 1);
        *walker = self.after(walker, choice);
    }

    fn score(&self, walker: &Walker) -> f64 {
        walker.reward
    }

    fn key(&self, walker: &Walker) -> u64 {
        // Only high bits differ, which a weak hash would not see.
        walker.place << 48
    }

    fn best_case(&self, walker: &Walker, choice: u64) -> f64 {
        if self.gives_best_case {
            self.after(walker, choice).reward
        } else {
            f64::INFINITY
        }
    }
}

fn no_limit() -> Clock {
    Clock::with_work(u64::MAX)
}

#[test]
fn agrees_with_sorting_at_every_width() {
    let mut short_plans = 0;
    for width in [1, 2, 3, 7, 20, 64] {
        let mut beam = Beam::new(width, 12);
        for seed in 0..60 {
            let mut walk = Walk::new(seed, 5 + 3 * seed);
            walk.has_dead_ends = seed % 2 == 0;
            walk.gives_best_case = seed % 3 == 0;
            let depth = 1 + seed as usize % 12;
            let plan = beam.search(&walk, &START, depth, &mut no_limit()).to_vec();
            assert_eq!(beam.score(), walk.by_sorting(width, depth), "seed {seed}");
            assert_eq!(walk.reward_of(&plan), beam.score(), "seed {seed}");
            short_plans += usize::from(plan.len() < depth);
        }
    }
    assert!(short_plans > 20, "{short_plans}");
}

#[test]
fn a_beam_as_wide_as_the_different_states_is_exact() {
    let walk = Walk::new(0, 40);
    let every_plan = (0..MOVES.pow(6))
        .map(|digits| [0, 1, 2, 3, 4, 5].map(|place| digits / MOVES.pow(place) % MOVES));
    let best = every_plan.max_by(|a, b| walk.reward_of(a).total_cmp(&walk.reward_of(b)));
    assert_eq!(
        Beam::new(40, 6).search(&walk, &START, 6, &mut no_limit()),
        best.unwrap()
    );
}

#[test]
fn the_width_fits_the_time() {
    let walk = Walk::new(0, 1 << 16);
    let mut beam = Beam::new(10_000, 30);
    for work in [1000, 10_000, 100_000] {
        let mut clock = Clock::with_work(work);
        assert_eq!(beam.search(&walk, &START, 30, &mut clock).len(), 30);
        assert!(
            (work * 9 / 10..=work).contains(&clock.spent()),
            "{}",
            clock.spent()
        );
        let fair_width = (work / MOVES / 30) as usize;
        let middle = beam.widths()[15];
        assert!(
            (fair_width * 3 / 4..=fair_width * 3 / 2).contains(&middle),
            "{:?}",
            beam.widths()
        );
    }
}

#[test]
fn has_a_first_move_however_little_time_there_is() {
    let walk = Walk::new(0, 100);
    let mut beam = Beam::new(10, 20);
    for work in 0..100 {
        let plan = beam
            .search(&walk, &START, 99, &mut Clock::with_work(work))
            .to_vec();
        assert!((1..20).contains(&plan.len()));
        assert_eq!(walk.reward_of(&plan), beam.score());
    }
}

#[test]
fn a_finished_root_has_no_plan() {
    let mut walk = Walk::new(0, 100);
    walk.has_dead_ends = true;
    let mut beam = Beam::new(10, 5);
    let root = Walker {
        place: 3,
        reward: 3.0,
        ..START
    };
    assert!(beam.search(&walk, &root, 5, &mut no_limit()).is_empty());
    assert_eq!(beam.score(), 3.0);
}

#[test]
fn a_best_case_saves_plays() {
    let [without, with] = [false, true].map(|gives_best_case| {
        let walk = Walk {
            gives_best_case,
            ..Walk::new(0, 1 << 16)
        };
        Beam::new(100, 20).search(&walk, &START, 20, &mut no_limit());
        walk.plays.get()
    });
    assert!(with < without * 3 / 4, "{with} of {without}");
}

#[test]
#[should_panic(expected = "a beam cannot be 0 wide and 5 deep")]
fn an_empty_beam_is_refused() {
    Beam::<Walker, u64>::new(0, 5);
}
