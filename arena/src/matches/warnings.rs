//! What a match tells the user once, although no bot is at fault.

use super::sitting::Sitting;
use crate::play::Played;
use crate::recording::Turn;
use crate::system::process::DRAW_MARK;

/// What the site's engine reads of a turn's stderr. It leaves the rest in the pipe.
const SITE_STDERR_BYTES: usize = 4096;

#[derive(Clone, Copy, PartialEq)]
enum Topic {
    LongStderr,
    SeedIgnored,
    PutOut,
    NoValue,
}

/// What one game gives cause to say.
pub struct Findings {
    warnings: Vec<(Topic, String)>,
    /// `None` for a solo game, whose case may ask for a random start.
    opening: Option<Opening>,
}

/// The first input that was answered. No answer can have shaped it, so only the seed has.
struct Opening {
    seed: i64,
    seat: usize,
    input: String,
}

impl Findings {
    /// With `drawing`, the arena has asked for drawings, which the site will not get.
    pub fn of(sitting: &Sitting, played: &Played, drawing: bool) -> Self {
        let turns = &played.recording.turns;
        let mut warnings = Vec::new();
        if let Some(turn) = turns.iter().find(|turn| has_long_stderr(turn, drawing)) {
            let text = format!(
                "{} wrote over 4,096 bytes to stderr on turn {} of {}; the site reads no more than that \
                 in a turn, so a bot that keeps it up ends up blocked there",
                sitting.bot_name(turn.player),
                turn.turn,
                sitting.name()
            );
            warnings.push((Topic::LongStderr, text));
        }
        if let Some(seed) = played.remarks.seed.filter(|&seed| seed != sitting.seed) {
            let sign = format!("it was given {} and says seed={seed}", sitting.seed);
            warnings.push(seed_ignored(&sign));
        }
        if let Some((seat, words)) = &played.remarks.put_out {
            let text = format!(
                "the referee put {} out on {}, which counts as a loss but not as a fault; it says: {words}",
                sitting.bot_name(*seat),
                sitting.name()
            );
            warnings.push((Topic::PutOut, text));
        }
        let metadata = &played.remarks.metadata;
        let criterion = sitting.conditions.criterion.as_ref();
        if sitting.case.is_some()
            && !metadata.is_empty()
            && criterion.is_none_or(|it| !metadata.contains_key(&it.name))
        {
            let text = format!(
                "the referee reports {metadata:?}, but no config.ini beside the cases names one of these \
                 in `criteria`, with a `sorting_order`; cases count only as passed or failed"
            );
            warnings.push((Topic::NoValue, text));
        }
        let first = match turns.first() {
            // The turns of seats that were recorded apart overlap.
            Some(Turn { at: Some(_), .. }) => turns
                .iter()
                .filter(|turn| turn.output.is_some())
                .min_by_key(|turn| turn.answered_at()),
            first => first,
        };
        let opening = first
            .filter(|_| sitting.case.is_none())
            .map(|turn| Opening {
                seed: sitting.seed,
                seat: turn.player,
                input: turn.input.clone(),
            });
        Self { warnings, opening }
    }
}

fn has_long_stderr(turn: &Turn, drawing: bool) -> bool {
    let lines = turn.stderr.split_inclusive('\n');
    let on_site = lines.filter(|line| !(drawing && line.starts_with(DRAW_MARK)));
    turn.stderr.len() > SITE_STDERR_BYTES
        && on_site.map(str::len).sum::<usize>() > SITE_STDERR_BYTES
}

fn seed_ignored(sign: &str) -> (Topic, String) {
    let text = format!(
        "the referee ignores the seed: {sign}. The bots do not meet on the same starts, and no game can be \
         played again. If it takes a seed in another way, put {{seed}} in its command"
    );
    (Topic::SeedIgnored, text)
}

#[derive(Default)]
pub struct Warnings {
    given: Vec<Topic>,
    last_opening: Option<Opening>,
}

impl Warnings {
    /// Those of a game's findings that have not been told yet. Games come in the schedule's order.
    pub fn news(
        &mut self,
        Findings {
            mut warnings,
            opening,
        }: Findings,
    ) -> Vec<String> {
        if let (Some(last), Some(this)) = (&self.last_opening, &opening)
            && (last.seed, last.seat) == (this.seed, this.seat)
            // A bot may answer before all its input has been recorded.
            && !last.input.starts_with(&this.input)
            && !this.input.starts_with(&last.input)
        {
            warnings.push(seed_ignored(&format!(
                "two games of seed {} began differently",
                this.seed
            )));
        }
        self.last_opening = opening;
        let mut news = Vec::new();
        for (topic, text) in warnings {
            if !self.given.contains(&topic) {
                self.given.push(topic);
                news.push(text);
            }
        }
        news
    }
}
