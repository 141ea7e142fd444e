//! A match's progress on stderr: a bar on a terminal, an occasional line in a log.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::matches::Tally;
use crate::matches::stats::Sprt;
use crate::matches::summary::Strength;
use crate::system::text::printable;

const BAR_INTERVAL: Duration = Duration::from_millis(100);
const LOG_INTERVAL: Duration = Duration::from_secs(30);
/// Later failures of the referee get one line each.
const DROPS_IN_FULL: u64 = 3;

pub struct Progress {
    bar: ProgressBar,
    sprt: Option<Sprt>,
    last_shown: Instant,
}

impl Progress {
    pub fn new(games: u64, sprt: Option<Sprt>) -> Self {
        let template = match sprt {
            Some(_) => "{spinner} {pos} games, {elapsed}  {wide_msg}",
            None => "{bar:16} {pos}/{len}, {eta} left  {wide_msg}",
        };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        let bar = ProgressBar::new(games).with_style(style);
        bar.tick();
        Self {
            bar,
            sprt,
            last_shown: Instant::now(),
        }
    }

    pub fn warn(&self, text: &str) {
        self.bar
            .suspend(|| eprintln!("warning: {}", printable(text)));
    }

    /// `count` includes this game.
    pub fn tell_dropped(&self, error: &anyhow::Error, count: u64) {
        let text = format!("the match goes on without {error:#}");
        match count <= DROPS_IN_FULL {
            true => self.warn(&text),
            false => self.warn(text.lines().next().unwrap_or_default()),
        }
    }

    pub fn update(&mut self, tally: &Tally) {
        self.bar.set_position(tally.games + tally.dropped);
        if self.last_shown.elapsed()
            < if self.bar.is_hidden() {
                LOG_INTERVAL
            } else {
                BAR_INTERVAL
            }
        {
            return;
        }
        self.last_shown = Instant::now();
        let [wins, draws, losses, _, elo, interval] = Strength::of(&tally.bots[0]).cells();
        let mut message = match tally.bots.len() {
            1 => String::new(),
            _ => format!("+{wins} ={draws} -{losses}  Elo {elo} ({interval})"),
        };
        if let Some(test) = self.sprt {
            message += &format!("  LLR {:.2}", test.judge(&tally.bots[0].sample()).llr);
        }
        let faults: u64 = tally.bots.iter().flat_map(|bot| bot.faults.values()).sum();
        if faults > 0 {
            message += &format!("  faults: {faults}");
        }
        match self.bar.is_hidden() {
            true => eprintln!("{} games  {message}", tally.games),
            false => self.bar.set_message(message),
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
