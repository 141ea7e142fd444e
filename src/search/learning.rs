//! Learning an evaluation's weights from games, for evaluations that add up table entries.

use super::rng::Rng;
use std::process::ExitCode;

const PASSES: usize = 40;
/// Pulls the weights that few examples speak for towards zero.
const DECAY: f32 = 1e-4;
/// Far from the seeds that matches use.
const FIRST_SEED: i64 = 1_000_000;

/// The chance of winning less that of losing, from -1 to 1, for a player who is `lead` ahead.
/// `doubt`, which must be positive, is how much can still happen: a lead of its square root wins
/// 85% of games.
#[inline(always)]
pub fn advantage(lead: f32, doubt: f32) -> f32 {
    lead / (lead * lead + doubt).sqrt()
}

/// A position, and the [`advantage`] that it turned out to hold.
#[derive(Clone, Debug)]
pub struct Example {
    /// The part of the lead that needs no weights.
    pub base: f32,
    /// The rest of it: the index of a weight, and what to multiply that by.
    pub terms: Vec<(usize, f32)>,
    /// How much could still happen.
    pub doubt: f32,
    /// The advantage to aim for.
    pub target: f32,
}

impl Example {
    fn lead(&self, weights: &[f32]) -> f32 {
        let term = |&(index, factor): &(usize, f32)| factor * weights[index];
        self.base + self.terms.iter().map(term).sum::<f32>()
    }
}

/// How far `weights` are off the examples' targets: the root of the mean squared error.
pub fn error(weights: &[f32], examples: &[Example]) -> f32 {
    let miss = |example: &Example| advantage(example.lead(weights), example.doubt) - example.target;
    let squares: f32 = examples.iter().map(|example| miss(example).powi(2)).sum();
    (squares / examples.len() as f32).sqrt()
}

/// Lowers the [`error`] by stochastic gradient descent, in steps that shrink from `rate` to zero.
pub fn fit(weights: &mut [f32], examples: &mut [Example], rate: f32, rng: &mut Rng) {
    for pass in 0..PASSES {
        let step = rate * (1.0 - pass as f32 / PASSES as f32);
        rng.shuffle(examples);
        for example in examples.iter() {
            let lead = example.lead(weights);
            let doubt = example.doubt;
            let slope = doubt / (lead * lead + doubt).powf(1.5);
            let pull = (example.target - advantage(lead, doubt)) * slope;
            for &(index, factor) in &example.terms {
                weights[index] += step * (pull * factor - DECAY * weights[index]);
            }
        }
    }
}

/// A position of a game of self-play.
#[derive(Clone, Debug)]
pub struct Played {
    /// The position, with its own search's result as the target.
    pub example: Example,
    /// Whether a random move followed, so that the rest of the game says nothing about it.
    pub explored: bool,
}

/// The examples of one game, each with its target moved by the share `hindsight` towards that of
/// the next position, and the last one towards the game's `outcome`: TD(λ).
pub fn with_hindsight(mut game: Vec<Played>, outcome: Option<f32>, hindsight: f32) -> Vec<Example> {
    let mut later = outcome;
    for Played { example, explored } in game.iter_mut().rev() {
        if let Some(later) = later.filter(|_| !*explored) {
            example.target += hindsight * (later - example.target);
        }
        later = Some(example.target);
    }
    game.into_iter().map(|played| played.example).collect()
}

/// The weights as the rows of a Rust array, to paste over the old ones.
pub fn as_source<const N: usize>(rows: &[[f32; N]]) -> String {
    rows.iter()
        .map(|row| format!("    {row:5.2?},\n"))
        .collect()
}

/// A schedule of self-play, in which each generation plays with the weights of the one before.
#[derive(Clone, Copy, Debug)]
pub struct Training {
    /// How often to play and then [`fit`].
    pub generations: i64,
    /// The games of one generation.
    pub games: i64,
    /// The first step of each fit.
    pub rate: f32,
    /// The share of the older examples to keep, which were played with worse weights.
    pub memory: f32,
}

impl Training {
    /// [`run`](Self::run) as a command, whose `args` may be `--generations N` and `--games N`.
    /// Returns the status for `main`.
    pub fn run_command<const N: usize, const ROWS: usize>(
        self,
        args: impl Iterator<Item = String>,
        weights: [[f32; N]; ROWS],
        self_play: impl Fn(&[[f32; N]; ROWS], i64) -> Vec<Example>,
    ) -> ExitCode {
        match self.with_args(args) {
            Ok(training) => {
                training.run(weights, self_play);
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

    /// Improves `weights`, and prints the errors and the result. `self_play` plays the game of one seed.
    ///
    /// # Panics
    /// If a fit does not lower the error, as happens when the rate is too high.
    pub fn run<const N: usize, const ROWS: usize>(
        self,
        mut weights: [[f32; N]; ROWS],
        self_play: impl Fn(&[[f32; N]; ROWS], i64) -> Vec<Example>,
    ) -> [[f32; N]; ROWS] {
        let mut rng = Rng::new(0);
        let mut examples = Vec::new();
        for generation in 0..self.generations {
            examples.truncate((examples.len() as f32 * self.memory) as usize);
            let seeds = (0..self.games).map(|game| FIRST_SEED + generation * self.games + game);
            examples.extend(seeds.flat_map(|seed| self_play(&weights, seed)));
            let before = error(weights.as_flattened(), &examples);
            fit(
                weights.as_flattened_mut(),
                &mut examples,
                self.rate,
                &mut rng,
            );
            let after = error(weights.as_flattened(), &examples);
            println!("generation {generation}: error {before:.4}, then {after:.4}");
            assert!(
                after < before,
                "fitting did not lower the error: try a lower rate"
            );
        }
        println!("{}", as_source(&weights));
        weights
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn recovers_the_weights_behind_the_targets() {
        let (truth, mut rng) = ([0.5, -1.0, 2.0], Rng::new(1));
        let example = |_| {
            let terms = (0..3).map(|index| (index, rng.fraction() - 0.5)).collect();
            let example = Example {
                base: rng.fraction(),
                terms,
                doubt: 2.0,
                target: 0.0,
            };
            Example {
                target: advantage(example.lead(&truth), 2.0),
                ..example
            }
        };
        let mut examples: Vec<_> = (0..300).map(example).collect();
        let mut weights = [0.0; 3];
        assert!(error(&weights, &examples) > 0.1);
        fit(&mut weights, &mut examples, 0.3, &mut rng);
        assert!(error(&weights, &examples) < 0.01);
        assert!(weights
            .iter()
            .zip(truth)
            .all(|(found, truth)| (found - truth).abs() < 0.05));
    }

    #[test]
    fn hindsight_stops_at_a_random_move() {
        let played = |explored| Played {
            example: Example {
                base: 0.0,
                terms: Vec::new(),
                doubt: 1.0,
                target: 0.0,
            },
            explored,
        };
        let game = [false, true, false, false].map(played).to_vec();
        let examples = with_hindsight(game, Some(1.0), 0.5);
        let targets: Vec<_> = examples.iter().map(|example| example.target).collect();
        assert_eq!(targets, [0.0, 0.0, 0.25, 0.5]);
    }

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
