//! The tuner beside fishtest's SPSA and Optuna's TPE, on synthetic games with a known optimum.
//!
//! `cargo bench -p cgkit-arena --bench tuning [-- --optuna]`. Every run is seeded.

#![allow(
    dead_code,
    reason = "it takes two of the arena's files, and not all that they hold"
)]

mod rivals;
#[path = "../../src/system/scramble.rs"]
mod scramble;
#[path = "../../src/tuning/spsa.rs"]
mod spsa;
mod world;

use rivals::{Optuna, fishtest};
use spsa::Spsa;
use world::World;

/// Parameters, the Elo that a typical one costs half a range off its best, and games.
const SETTINGS: [(usize, f64, u64); 5] = [
    (2, 300.0, 1_000),
    (2, 100.0, 1_000),
    (2, 25.0, 1_000),
    (10, 50.0, 4_000),
    (30, 25.0, 12_000),
];
const WORLDS: u64 = 200;
/// Optuna takes seconds for what the others do in a millisecond.
const WORLDS_WITH_OPTUNA: u64 = 20;
const TRIALS: [u64; 2] = [40, 200];

fn tune(world: &mut World, games: u64) -> Vec<f64> {
    let grains = vec![0.0; world.start.len()];
    let mut spsa = Spsa::new(world.start.clone(), grains, games / 2);
    for _ in 0..games / 2 {
        let probe = spsa.probe(&mut || world.random.fraction());
        let lead = world.play(&probe.plus, &probe.minus, 2);
        spsa.learn(&probe, lead);
    }
    spsa.estimate()
}

/// One tuner's totals over the worlds.
#[derive(Default)]
struct Row {
    name: String,
    regret: f64,
    miss: f64,
    within_a_tenth: u64,
}

impl Row {
    fn add(&mut self, world: &World, values: &[f64]) {
        let misses = world.misses(values);
        self.regret += world.regret(values);
        self.miss += misses.iter().sum::<f64>() / misses.len() as f64;
        self.within_a_tenth += u64::from(misses.iter().all(|&miss| miss <= 0.1));
    }
}

/// Each tuner's name and answer.
fn answers(
    world: &dyn Fn() -> World,
    games: u64,
    optuna: Option<&mut Optuna>,
    seed: u64,
) -> Vec<(String, Vec<f64>)> {
    let mut answers = vec![
        ("untuned".to_owned(), world().start),
        ("cgkit".to_owned(), tune(&mut world(), games)),
    ];
    for (c_end, r_end) in [(0.05, 0.002), (0.05, 0.02), (0.2, 0.02)] {
        let name = format!("fishtest, c_end {c_end}, r_end {r_end}");
        answers.push((name, fishtest(&mut world(), games, c_end, r_end)));
    }
    if let Some(optuna) = optuna {
        for trials in TRIALS {
            let [best, mean] = optuna.tune(&mut world(), games, trials, seed);
            answers.push((format!("TPE, {trials} trials, the best"), best));
            answers.push((format!("TPE, {trials} trials, best fifth"), mean));
        }
    }
    answers
}

fn main() {
    let mut optuna = std::env::args()
        .any(|word| word == "--optuna")
        .then(Optuna::start);
    let worlds = match optuna {
        Some(_) => WORLDS_WITH_OPTUNA,
        None => WORLDS,
    };
    for (parameters, stake, games) in SETTINGS {
        let mut rows: Vec<Row> = Vec::new();
        for seed in 1..=worlds {
            let world = || World::new(parameters, stake, seed);
            let answers = answers(&world, games, optuna.as_mut(), seed);
            rows.resize_with(answers.len(), Row::default);
            for (row, (name, values)) in rows.iter_mut().zip(answers) {
                row.add(&world(), &values);
                row.name = name;
            }
        }
        println!("{parameters} parameters of {stake} Elo, {games} games, {worlds} worlds");
        println!("{:36}Elo lacking  mean miss  all within 0.1", "");
        for row in rows {
            let [regret, miss] = [row.regret, row.miss].map(|sum| sum / worlds as f64);
            let Row { name, .. } = &row;
            println!(
                "  {name:34}{regret:11.1}{miss:11.3}{:16}",
                row.within_a_tenth
            );
        }
    }
}
