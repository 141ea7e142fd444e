//! The error rates, by seeded simulation.

use super::*;

/// How a pair of games on one seed comes out.
#[derive(Clone, Copy, Debug)]
pub struct World {
    /// The share of games that are drawn.
    draws: f64,
    /// The share of starts that the first seat wins whoever sits there.
    lopsided: f64,
}

pub const WORLDS: [World; 3] = [
    World {
        draws: 0.0,
        lopsided: 0.0,
    },
    World {
        draws: 0.5,
        lopsided: 0.0,
    },
    World {
        draws: 0.1,
        lopsided: 0.6,
    },
];

impl World {
    pub fn pair(self, elo: f64, random: &mut fastrand::Rng) -> Record {
        if random.f64() < self.lopsided {
            return Record {
                wins: 1,
                draws: 0,
                losses: 1,
            };
        }
        let win = 0.5 + (expected_score(elo) - 0.5) / (1.0 - self.lopsided) - self.draws / 2.0;
        let mut record = Record::default();
        for _ in 0..2 {
            match random.f64() {
                luck if luck < win => record.wins += 1,
                luck if luck < win + self.draws => record.draws += 1,
                _ => record.losses += 1,
            }
        }
        record
    }

    /// The share of `runs` tests that accept the wrong hypothesis, and their mean length in games.
    fn error_rate(self, test: Sprt, truth: Hypothesis, runs: u32) -> (f64, f64) {
        let elo = if truth == Hypothesis::H0 {
            test.elo0
        } else {
            test.elo1
        };
        let mut random = fastrand::Rng::with_seed(1);
        let (mut wrong, mut games) = (0, 0.0);
        for _ in 0..runs {
            let mut sample = Sample::default();
            let accepted = loop {
                sample.add(self.pair(elo, &mut random));
                games += 2.0;
                if let Some(accepted) = test.judge(&sample).accepted {
                    break accepted;
                }
            };
            wrong += u32::from(accepted != truth);
        }
        (f64::from(wrong) / f64::from(runs), games / f64::from(runs))
    }

    /// The share of `runs` matches whose interval holds the truth.
    fn coverage(self, elo: f64, pairs: u32, runs: u32) -> f64 {
        let mut random = fastrand::Rng::with_seed(2);
        let covers = |_: &u32| {
            let mut sample = Sample::default();
            (0..pairs).for_each(|_| sample.add(self.pair(elo, &mut random)));
            let [low, high] = sample.interval().unwrap();
            (low..=high).contains(&expected_score(elo))
        };
        (0..runs).filter(covers).count() as f64 / f64::from(runs)
    }
}

fn check_error_rates(elo1: f64, runs: u32) {
    let test = Sprt {
        elo0: 0.0,
        elo1,
        alpha: 0.05,
        beta: 0.05,
    };
    let noise = 3.0 * (0.05 * 0.95 / f64::from(runs)).sqrt();
    for world in WORLDS {
        for truth in [Hypothesis::H0, Hypothesis::H1] {
            let (rate, games) = world.error_rate(test, truth, runs);
            println!(
                "{world:?}, {truth:?} true: {:.1}% wrong, {games:.0} games",
                100.0 * rate
            );
            assert!(
                rate > 0.0 && rate < 0.05 + noise,
                "{world:?}, {truth:?}: {rate}"
            );
        }
    }
}

#[test]
fn the_sprt_keeps_its_error_rates() {
    check_error_rates(50.0, 300);
}

#[test]
#[ignore = "takes half a minute, optimised"]
fn the_default_sprt_keeps_its_error_rates() {
    check_error_rates(10.0, 2000);
}

#[test]
fn the_interval_holds_the_truth_95_times_in_100() {
    for world in WORLDS {
        let coverage = world.coverage(30.0, 100, 5000);
        println!("{world:?}: {:.1}% covered", 100.0 * coverage);
        assert!((0.93..0.97).contains(&coverage), "{world:?}: {coverage}");
    }
}

fn repeated(record: Record, times: usize) -> Sample {
    let mut sample = Sample::default();
    (0..times).for_each(|_| sample.add(record));
    sample
}

#[test]
fn with_only_wins_and_losses_the_ratio_is_the_binomial_one() {
    let mut sample = repeated(
        Record {
            wins: 2,
            ..Record::default()
        },
        60,
    );
    (0..40).for_each(|_| {
        sample.add(Record {
            losses: 2,
            ..Record::default()
        })
    });
    let state = Sprt {
        elo0: 0.0,
        elo1: elo(0.6),
        alpha: 0.05,
        beta: 0.05,
    }
    .judge(&sample);
    let binomial = 60.0 * (0.6_f64 / 0.5).ln() + 40.0 * (0.4_f64 / 0.5).ln();
    assert!((state.llr - binomial).abs() < 1e-6, "{state:?}");
    assert!((state.bounds[1] - 2.944).abs() < 1e-3 && (elo(0.75) - 190.85).abs() < 0.01);
}

#[test]
fn samples_without_variance_give_neither_certainty_nor_an_endless_test() {
    let (sweep, split) = (
        Record {
            wins: 2,
            ..Record::default()
        },
        Record {
            wins: 1,
            draws: 0,
            losses: 1,
        },
    );
    let [low, high] = repeated(sweep, 5).interval().unwrap();
    assert!((0.6..0.7).contains(&low) && high == 1.0, "{low} {high}");
    let [low, high] = repeated(split, 5).interval().unwrap();
    assert!(low < 0.4 && high > 0.6, "{low} {high}");

    let test = Sprt {
        elo0: 0.0,
        elo1: 10.0,
        alpha: 0.05,
        beta: 0.05,
    };
    assert_eq!(test.judge(&repeated(sweep, 5)).accepted, None);
    assert_eq!(
        test.judge(&repeated(sweep, 110)).accepted,
        Some(Hypothesis::H1)
    );
    assert_eq!(
        test.judge(&repeated(split, 110)).accepted,
        Some(Hypothesis::H0)
    );
}

#[test]
fn the_interval_of_two_versions_against_a_pool_holds_the_truth() {
    let mut random = fastrand::Rng::with_seed(6);
    let covers = |_: &u32| {
        let (mut sample, mut both) = (Sample::default(), Record::default());
        for _ in 0..100 {
            let [mut first, second] = [190.0, 150.0].map(|elo| WORLDS[0].pair(elo, &mut random));
            both += first;
            both += second;
            first += second.mirrored();
            sample.add(first);
        }
        sample.compare_at(both);
        let [low, high] = sample.elo_interval().unwrap();
        (low..=high).contains(&40.0)
    };
    let covered = (0..1000).filter(covers).count();
    assert!((925..975).contains(&covered), "{covered}");
}
