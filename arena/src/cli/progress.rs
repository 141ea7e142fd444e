//! A match's progress on stderr: a bar on a terminal, an occasional line in a log.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::matches::Tally;
use crate::matches::runner::Event;
use crate::matches::standing::elo_in_words;
use crate::matches::stats::{Record, Sprt};
use crate::system::tell;

const BAR_INTERVAL: Duration = Duration::from_millis(100);
const LOG_INTERVAL: Duration = Duration::from_secs(30);
/// Later failures of the referee get one line each.
const DROPS_IN_FULL: u64 = 3;

pub struct Progress {
    bar: ProgressBar,
    sprt: Option<Sprt>,
    last_shown: Instant,
    drops: u64,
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
            drops: 0,
        }
    }

    pub fn warn(&self, text: &str) {
        self.bar.suspend(|| tell::warning(text));
    }

    /// Shows a warning or a dropped game. A result shows through [`update`](Self::update).
    pub fn tell(&mut self, event: Event) {
        match event {
            Event::Result(_) => {}
            Event::Warning(text) => self.warn(&text),
            Event::Dropped(error) => {
                self.drops += 1;
                let text = format!("the match goes on without {error:#}");
                match self.drops <= DROPS_IN_FULL {
                    true => self.warn(&text),
                    false => self.warn(text.lines().next().unwrap_or_default()),
                }
            }
        }
    }

    /// Moves the bar. `message` is called only when it is time to show one.
    pub fn show(&mut self, games: u64, message: &dyn Fn() -> String) {
        self.bar.set_position(games);
        let interval = match self.bar.is_hidden() {
            true => LOG_INTERVAL,
            false => BAR_INTERVAL,
        };
        if self.last_shown.elapsed() < interval {
            return;
        }
        self.last_shown = Instant::now();
        match self.bar.is_hidden() {
            true => eprintln!("{games} games  {}", message()),
            false => self.bar.set_message(message()),
        }
    }

    /// For a run that goes on after these games, which took none of its time.
    pub fn resume_at(&self, games: u64) {
        self.bar.set_position(games);
        self.bar.reset_eta();
    }

    pub fn update(&mut self, tally: &Tally) {
        let sprt = self.sprt;
        self.show(tally.games + tally.dropped, &|| standing(tally, sprt));
    }
}

fn standing(tally: &Tally, sprt: Option<Sprt>) -> String {
    let lead = tally.lead();
    let Record {
        wins,
        draws,
        losses,
    } = tally.bots[0].standing.record;
    let mut message = match tally.bots.len() {
        1 => String::new(),
        _ if tally.compares_versions() => format!("lead {}", elo_in_words(&lead)),
        _ => format!("+{wins} ={draws} -{losses}  {}", elo_in_words(&lead)),
    };
    if let Some(test) = sprt {
        message += &format!("  LLR {:.2}", test.judge(&lead).llr);
    }
    if tally.repeats.count > 0 {
        message += &format!("  repeats: {}", tally.repeats.count);
    }
    let faults: u64 = tally.bots.iter().flat_map(|bot| bot.faults.values()).sum();
    if faults > 0 {
        message += &format!("  faults: {faults}");
    }
    message
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
