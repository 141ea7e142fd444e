//! Playing and fitting by turns.

use super::example::Example;
use super::model::Model;
use crate::search::rng::Rng;
use std::process::ExitCode;

/// Far from the seeds that matches use.
const FIRST_SEED: i64 = 1_000_000;

/// A schedule of self-play, in which each generation plays with the weights of the one before.
#[derive(Clone, Copy, Debug)]
pub struct Training {
    /// How often to play and then [`fit`](Model::fit).
    pub generations: i64,
    /// The games of one generation.
    pub games: i64,
    /// The first step of each fit.
    pub rate: f32,
    /// The share of the older examples to keep, which were played with worse weights.
    pub memory: f32,
}

impl Training {
    /// [`improve`](Self::improve) as a command, whose `args` may be `--generations N` and
    /// `--games N`. Returns the status for `main`.
    pub fn run_command<M: Model>(
        self,
        args: impl Iterator<Item = String>,
        model: M,
        self_play: impl Fn(&M, i64) -> Vec<Example>,
    ) -> ExitCode {
        match self.with_args(args) {
            Ok(training) => {
                training.improve(model, self_play);
                ExitCode::SUCCESS
            }
            Err(message) => {
                eprintln!("error: {message}");
                ExitCode::from(2)
            }
        }
    }

    fn with_args(mut self, mut args: impl Iterator<Item = String>) -> Result<Self, String> {
        while let Some(flag) = args.next() {
            let setting = match flag.as_str() {
                "--generations" => &mut self.generations,
                "--games" => &mut self.games,
                _ => {
                    return Err(format!(
                        "expected --generations N or --games N, found {flag:?}"
                    ))
                }
            };
            let value = args.next().unwrap_or_default();
            match value.parse() {
                Ok(count @ 1..) => *setting = count,
                _ => return Err(format!("{flag} takes a number above 0, not {value:?}")),
            }
        }
        Ok(self)
    }

    /// Improves `model`, and prints the errors and the result. `self_play` plays the game of one seed.
    ///
    /// # Panics
    /// If a fit does not lower the error, as happens when the rate is too high.
    pub fn improve<M: Model>(self, mut model: M, self_play: impl Fn(&M, i64) -> Vec<Example>) -> M {
        let mut rng = Rng::new(0);
        let mut examples = Vec::new();
        for generation in 0..self.generations {
            examples.truncate((examples.len() as f32 * self.memory) as usize);
            let seeds = (0..self.games).map(|game| FIRST_SEED + generation * self.games + game);
            examples.extend(seeds.flat_map(|seed| self_play(&model, seed)));
            let before = model.error(&examples);
            model.fit(&mut examples, self.rate, &mut rng);
            let after = model.error(&examples);
            println!("generation {generation}: error {before:.4}, then {after:.4}");
            assert!(
                after < before,
                "fitting did not lower the error: try a lower rate"
            );
        }
        println!("{}", model.as_source());
        model
    }

    /// [`improve`](Self::improve) for tables.
    pub fn run<const N: usize, const ROWS: usize>(
        self,
        weights: [[f32; N]; ROWS],
        self_play: impl Fn(&[[f32; N]; ROWS], i64) -> Vec<Example>,
    ) -> [[f32; N]; ROWS] {
        self.improve(weights, self_play)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::learning::advantage;

    #[test]
    fn a_command_takes_counts_and_names_a_wrong_word() {
        let training = Training {
            generations: 3,
            games: 50,
            rate: 1.0,
            memory: 0.0,
        };
        let parse = |line: &str| training.with_args(line.split_whitespace().map(String::from));
        let parsed = parse("--games 7").unwrap();
        assert_eq!((parsed.generations, parsed.games), (3, 7));
        assert!(parse("--generations 0")
            .unwrap_err()
            .ends_with(r#"not "0""#));
        assert!(parse("--games").unwrap_err().starts_with("--games takes"));
        assert!(parse("--rate 1")
            .unwrap_err()
            .ends_with(r#"found "--rate""#));
    }

    #[test]
    fn each_generation_plays_with_the_last_one_s_weights() {
        // Every game asks for a weight one higher than it was played with.
        let one_more = |weights: &[[f32; 1]; 1], _seed| {
            let target = advantage(weights[0][0] + 1.0, 9.0);
            vec![Example {
                base: 0.0,
                terms: vec![(0, 1.0)],
                doubt: 9.0,
                target,
            }]
        };
        let training = Training {
            generations: 3,
            games: 50,
            rate: 1.0,
            memory: 0.0,
        };
        let [[weight]] = training.run([[0.0]], one_more);
        assert!((weight - 3.0).abs() < 0.1, "{weight}");
    }
}
