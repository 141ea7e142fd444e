//! The options of the sequential test, which `match` and `report` share.

use crate::matches::stats::Sprt;

#[derive(clap::Args)]
pub struct SprtArgs {
    /// Stop once it is known whether the first bot is ELO0 or ELO1 stronger [default: 0,10]
    #[arg(long, value_name = "ELO0,ELO1", num_args = 0..=1, require_equals = true, default_missing_value = "0,10", value_parser = bounds)]
    sprt: Option<(f64, f64)>,
    /// The accepted chance of taking ELO1 when ELO0 is true
    #[arg(long, default_value = "0.05", value_parser = chance, requires = "sprt")]
    alpha: f64,
    /// The accepted chance of taking ELO0 when ELO1 is true
    #[arg(long, default_value = "0.05", value_parser = chance, requires = "sprt")]
    beta: f64,
}

impl SprtArgs {
    pub fn test(&self) -> Option<Sprt> {
        self.sprt.map(|(elo0, elo1)| Sprt {
            elo0,
            elo1,
            alpha: self.alpha,
            beta: self.beta,
        })
    }
}

fn bounds(text: &str) -> Result<(f64, f64), String> {
    let elo = |text: &str| {
        text.trim()
            .parse()
            .ok()
            .filter(|elo: &f64| elo.abs() <= 1000.0)
    };
    let pair = text
        .split_once(',')
        .and_then(|(low, high)| elo(low).zip(elo(high)));
    pair.filter(|(low, high)| low < high).ok_or_else(|| {
        "expected two Elo values within 1000, the lower first, such as 0,10".to_owned()
    })
}

fn chance(text: &str) -> Result<f64, String> {
    let chance = text
        .parse()
        .ok()
        .filter(|&chance| chance > 0.0 && chance < 0.5);
    chance.ok_or_else(|| "expected a number between 0 and 0.5".to_owned())
}
