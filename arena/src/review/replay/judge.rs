//! Feeding one seat's recorded inputs to a bot, and judging what it answers.

use std::ops::RangeInclusive;
use std::time::Duration;

use serde::Serialize;

use crate::bot::Bot;
use crate::games::{Game, SeatView};
use crate::recording::times::millis;
use crate::recording::{Recording, Turn};
use crate::system::process::{Fault, FaultKind, Reply};
use crate::system::text::quoted;

/// How a replay is run.
#[derive(Clone, Debug)]
pub struct Options {
    /// The turns to judge, by their labels. Earlier ones are still fed, for the bot's memory.
    pub turns: RangeInclusive<u64>,
    /// If set, an answer fails that takes longer than the game's limit times this.
    pub time_factor: Option<f64>,
    /// How long to wait before an answer counts as missing.
    pub timeout: Duration,
    /// The lines of an answer. By default, as many as the recorded one has.
    pub lines: Option<usize>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            turns: 0..=u64::MAX,
            time_factor: None,
            timeout: Duration::from_secs(30),
            lines: None,
        }
    }
}

/// One replayed turn.
#[derive(Clone, Debug, Serialize)]
pub struct Replayed {
    /// The turn's label.
    pub turn: u64,
    /// The seat.
    pub player: usize,
    /// Whether it is the seat's first turn.
    pub first: bool,
    /// What the bot answered, if anything.
    pub answer: Option<String>,
    /// What the recording holds.
    pub recorded: Option<String>,
    /// Whether the two are the same action, messages aside.
    pub same: Option<bool>,
    /// `None` without a referee or without an answer.
    pub legal: Option<bool>,
    /// The time that it took, in milliseconds.
    pub ms: f64,
    /// Why the turn fails, if it does.
    pub problem: Option<String>,
    /// What the bot wrote to stderr.
    pub stderr: String,
}

/// A seat's turns up to the last one that `turns` selects.
pub fn turns_to_feed<'a>(
    recording: &'a Recording,
    seat: usize,
    turns: &RangeInclusive<u64>,
) -> Vec<&'a Turn> {
    let mut fed: Vec<_> = recording.turns_of(seat).collect();
    fed.truncate(
        fed.iter()
            .rposition(|turn| turns.contains(&turn.turn))
            .map_or(0, |last| last + 1),
    );
    fed
}

/// Replays one seat in a process of its own. It stops at the first missing answer, which is
/// reported even if it comes before the selected turns.
pub fn replay_seat(
    recording: &Recording,
    seat: usize,
    bot: &Bot,
    options: &Options,
) -> Vec<Replayed> {
    let mut judge = Judge::new(recording.game());
    let mut process = bot.spawn();
    let mut replayed = Vec::new();
    let mut lines = 1;
    for (index, turn) in turns_to_feed(recording, seat, &options.turns)
        .into_iter()
        .enumerate()
    {
        let model = turn
            .output
            .iter()
            .chain(&turn.expect)
            .chain(&turn.reject)
            .next();
        if let (None, Some(model)) = (judge.game, model) {
            lines = model.trim_end().lines().count().max(1);
        }
        let reply = match &mut process {
            Ok(process) => process.ask(
                &turn.complete_input(),
                options.lines.unwrap_or(lines),
                options.timeout,
            ),
            Err(fault) => Reply {
                answer: Err(fault.clone()),
                elapsed: Duration::ZERO,
                stderr: String::new(),
            },
        };
        let limit = judge
            .game
            .zip(options.time_factor)
            .map(|(game, factor)| game.limits.after(index, factor));
        let row = judge.row(turn, index == 0, reply, limit);
        let is_missing = row.answer.is_none();
        if is_missing || options.turns.contains(&turn.turn) {
            replayed.push(row);
        }
        if is_missing {
            break;
        }
    }
    replayed
}

struct Judge {
    game: Option<&'static Game>,
    view: Option<Box<dyn SeatView>>,
}

impl Judge {
    fn new(game: Option<&'static Game>) -> Self {
        Self {
            game,
            view: game.map(Game::seat_view),
        }
    }

    fn row(&mut self, turn: &Turn, first: bool, reply: Reply, limit: Option<Duration>) -> Replayed {
        let unreadable = self
            .view
            .as_mut()
            .and_then(|view| view.observe(&turn.input).err());
        let answer = reply.answer.as_deref().ok();
        let view = self.view.as_ref().filter(|_| unreadable.is_none());
        let verdict = view.zip(answer).map(|(view, answer)| view.judge(answer));
        let problems = [
            unreadable.map(|error| format!("the recorded input is malformed: {error:#}")),
            reply.answer.as_ref().err().map(Fault::to_string),
            verdict
                .clone()
                .and_then(Result::err)
                .map(|why| Fault::new(FaultKind::Illegal, why).to_string()),
            answer.and_then(|answer| unwanted(self.game, turn, answer)),
            limit
                .filter(|&limit| reply.elapsed > limit)
                .map(|limit| format!("late: the limit is {limit:.0?}")),
        ];
        Replayed {
            turn: turn.turn,
            player: turn.player,
            first,
            answer: answer.map(str::to_owned),
            recorded: turn.output.clone(),
            same: answer
                .zip(turn.output.as_deref())
                .map(|(a, b)| action(self.game, a) == action(self.game, b)),
            legal: verdict.map(|verdict| verdict.is_ok()),
            ms: millis(reply.elapsed),
            problem: problems.into_iter().flatten().next(),
            stderr: reply.stderr,
        }
    }
}

/// The part of an answer that is compared. Without a referee, all but the blanks at line ends.
pub fn action(game: Option<&Game>, answer: &str) -> String {
    match game {
        Some(game) => game.action(answer),
        None => answer
            .trim_end()
            .lines()
            .map(str::trim_end)
            .collect::<Vec<_>>()
            .join("\n"),
    }
}

/// Why a turn's `expect` or `reject` refuses an answer.
fn unwanted(game: Option<&Game>, turn: &Turn, answer: &str) -> Option<String> {
    let is_among = |list: &[String]| {
        list.iter()
            .any(|entry| action(game, entry) == action(game, answer))
    };
    if is_among(&turn.reject) {
        Some("rejected: this turn forbids that answer".to_owned())
    } else if !turn.expect.is_empty() && !is_among(&turn.expect) {
        let expected: Vec<_> = turn.expect.iter().map(|entry| quoted(entry)).collect();
        Some(format!(
            "unexpected: this turn expects {}",
            expected.join(" or ")
        ))
    } else {
        None
    }
}
