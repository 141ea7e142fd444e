//! The tuners that ours is measured beside.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use crate::world::{World, sign};

/// SPSA with fishtest's schedule. Its usual `c_end` is a twentieth of the range, and `r_end` 0.002.
pub fn fishtest(world: &mut World, games: u64, c_end: f64, r_end: f64) -> Vec<f64> {
    const ALPHA: f64 = 0.602;
    const GAMMA: f64 = 0.101;
    let steps = (games / 2) as f64;
    let stability = 0.1 * steps;
    let mut values = world.start.clone();
    for step in 1..=games / 2 {
        let step = step as f64;
        let c = c_end * (steps / step).powf(GAMMA);
        let a = r_end * c_end * c_end * ((stability + steps) / (stability + step)).powf(ALPHA);
        let signs: Vec<f64> = values.iter().map(|_| sign(&mut world.random)).collect();
        let moved = |by: f64| -> Vec<f64> {
            let one = |(value, sign): (&f64, &f64)| (value + by * sign).clamp(0.0, 1.0);
            values.iter().zip(&signs).map(one).collect()
        };
        values = moved(a / c * world.play(&moved(c), &moved(-c), 2));
    }
    values
}

pub struct Optuna {
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Optuna {
    pub fn start() -> Self {
        let mut process = Command::new("python3")
            .args(["-c", include_str!("tpe.py")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("python3 is installed");
        let answers = BufReader::new(process.stdout.take().unwrap());
        Self { process, answers }
    }

    fn tell(&mut self, line: &str) {
        writeln!(self.process.stdin.as_mut().unwrap(), "{line}").expect("optuna is installed");
    }

    /// Shares the games among trials against the starting values. Gives the best trial, which is
    /// Optuna's own answer, and the mean of the best fifth, which suffers less from luck.
    pub fn tune(&mut self, world: &mut World, games: u64, trials: u64, seed: u64) -> [Vec<f64>; 2] {
        let start = world.start.clone();
        let words: Vec<_> = start.iter().map(f64::to_string).collect();
        self.tell(&format!("{trials} {seed} {}", words.join(" ")));
        let mut tried = Vec::new();
        for _ in 0..trials {
            let mut line = String::new();
            self.answers.read_line(&mut line).unwrap();
            let values: Vec<f64> = line.split_whitespace().flat_map(str::parse).collect();
            assert_eq!(values.len(), start.len(), "is optuna installed?");
            let lead = world.play(&values, &start, games / trials);
            self.tell(&lead.to_string());
            tried.push((lead, values));
        }
        tried.sort_by(|a, b| b.0.total_cmp(&a.0));
        let best = &tried[..tried.len() / 5];
        let mean = |index: usize| {
            best.iter().map(|(_, values)| values[index]).sum::<f64>() / best.len() as f64
        };
        [best[0].1.clone(), (0..start.len()).map(mean).collect()]
    }
}

impl Drop for Optuna {
    fn drop(&mut self) {
        // Waiting closes its input, at which it ends.
        let _ = self.process.wait();
    }
}
