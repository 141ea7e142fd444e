//! The error rates when games repeat, by seeded simulation.

use super::tests::WORLDS;
use super::*;

/// A game with few starts, between bots that play each start alike every time. Who wins a start is
/// luck of the kind that another machine would draw anew.
struct FewStarts {
    /// Each start's record, and how often it has been played.
    starts: Vec<(Record, i64)>,
    sample: Sample,
    twin_pairs: i64,
}

impl FewStarts {
    fn new(starts: usize, elo: f64, random: &mut fastrand::Rng) -> Self {
        Self {
            starts: (0..starts)
                .map(|_| (WORLDS[0].pair(elo, random), 0))
                .collect(),
            sample: Sample::default(),
            twin_pairs: 0,
        }
    }

    fn play_seed(&mut self, allowing: bool, random: &mut fastrand::Rng) {
        let start = random.usize(..self.starts.len());
        let (record, times) = &mut self.starts[start];
        self.twin_pairs += 2 * *times;
        *times += 1;
        self.sample.add(*record);
        if allowing {
            self.sample
                .allow_for_repeats(2 * self.sample.seeds(), self.twin_pairs);
        }
    }
}

#[test]
fn the_interval_holds_the_truth_when_games_repeat() {
    for (starts, seeds) in [(81, 100), (81, 500), (20, 100)] {
        let [plain, allowing] = [false, true].map(|allowing| {
            let mut random = fastrand::Rng::with_seed(3);
            let covers = |_: &u32| {
                let mut game = FewStarts::new(starts, 100.0, &mut random);
                (0..seeds).for_each(|_| game.play_seed(allowing, &mut random));
                let [low, high] = game.sample.elo_interval().unwrap();
                (low..=high).contains(&100.0)
            };
            (0..1000).filter(covers).count()
        });
        println!(
            "{starts} starts, {seeds} seeds: {plain} of 1000 covered, {allowing} allowing for repeats"
        );
        assert!(
            plain < 850 && (925..975).contains(&allowing),
            "{plain} {allowing}"
        );
    }
}

const WIDE_TEST: Sprt = Sprt {
    elo0: 0.0,
    elo1: 50.0,
    alpha: 0.05,
    beta: 0.05,
};

/// Judged at every tenth seed, to be quick.
fn test_on_81_starts(
    test: Sprt,
    elo: f64,
    allowing: bool,
    random: &mut fastrand::Rng,
) -> SprtState {
    let mut game = FewStarts::new(81, elo, random);
    loop {
        (0..10).for_each(|_| game.play_seed(allowing, random));
        let state = test.judge(&game.sample);
        if state.is_over() {
            return state;
        }
    }
}

#[test]
fn the_sprt_keeps_its_error_rates_and_ends_when_games_repeat() {
    for (elo, wrong) in [(0.0, Hypothesis::H1), (50.0, Hypothesis::H0)] {
        let [plain, allowing] = [false, true].map(|allowing| {
            let mut random = fastrand::Rng::with_seed(4);
            let errs = |_: &u32| {
                test_on_81_starts(WIDE_TEST, elo, allowing, &mut random).accepted == Some(wrong)
            };
            (0..200).filter(errs).count()
        });
        println!("{elo} Elo: {plain} of 200 wrong, {allowing} allowing for repeats");
        assert!(plain > 20 && allowing <= 10, "{plain} {allowing}");
    }
    // 81 starts can never bring the default test to its bounds, but a rout is still one.
    let narrow = Sprt {
        elo1: 10.0,
        ..WIDE_TEST
    };
    let mut random = fastrand::Rng::with_seed(5);
    for (elo, accepted) in [
        (300.0, Some(Hypothesis::H1)),
        (-300.0, Some(Hypothesis::H0)),
        (5.0, None),
    ] {
        let state = test_on_81_starts(narrow, elo, true, &mut random);
        assert_eq!((state.exhausted, state.accepted), (true, accepted));
    }
}
