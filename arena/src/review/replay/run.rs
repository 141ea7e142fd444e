//! Feeding one seat's recorded inputs to a bot.

use std::io;
use std::ops::RangeInclusive;
use std::time::Duration;

use super::judge::{Judge, Replayed};
use super::pattern::is_open;
use super::prompter::{Prompter, take_following};
use crate::bot::Bot;
use crate::recording::{NewAnswer, Recording, Turn};
use crate::system::process::{Fault, FaultKind, Process, Reply};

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
    let run = Run::of(recording, seat, bot, options);
    run.selected(&options.turns).cloned().collect()
}

/// All that a bot answered in one seat, from its first turn to the last selected one.
pub struct Run {
    /// One for each turn that was fed, up to the first missing answer.
    pub rows: Vec<Replayed>,
    /// The index of the first row that differs from the recording, where later ones follow and
    /// the bot has not said that it takes the recorded answers for its own.
    pub parting: Option<usize>,
}

impl Run {
    /// Replays one seat in a process of its own.
    pub fn of(recording: &Recording, seat: usize, bot: &Bot, options: &Options) -> Self {
        let mut judge = Judge::new(recording.game());
        let mut player = Player::start(bot);
        let turns = turns_to_feed(recording, seat, &options.turns);
        let (mut rows, mut parting) = (Vec::new(), None);
        let mut lines = 1;
        let mut follows = false;
        for (index, turn) in turns.iter().enumerate() {
            if judge.game.is_none() {
                lines = answer_lines(turn, lines);
            }
            let mut reply = match &mut player {
                Ok(player) => player.ask(turn, options.lines.unwrap_or(lines), options.timeout),
                Err(fault) => no_reply(fault.clone()),
            };
            follows |= take_following(&mut reply.stderr);
            let recorded = turn.limit.map(|ms| Duration::from_millis(ms.into()));
            let limit = recorded.or(judge.game.map(|game| game.limits.after(index, 1.0)));
            let limit = limit
                .zip(options.time_factor)
                .map(|(limit, factor)| limit.mul_f64(factor));
            let row = judge.row(turn, index == 0, reply, limit);
            if row.same == Some(false) && !follows && index + 1 < turns.len() {
                parting.get_or_insert(index);
            }
            let is_missing = row.answer.is_none();
            rows.push(row);
            if is_missing {
                break;
            }
        }
        Self { rows, parting }
    }

    /// The rows of these turns, and that of a missing answer.
    pub fn selected(&self, turns: &RangeInclusive<u64>) -> impl Iterator<Item = &Replayed> {
        let is_selected = |row: &&Replayed| row.answer.is_none() || turns.contains(&row.turn);
        self.rows.iter().filter(is_selected)
    }

    /// Puts the new answers, with their stderr and times, into the recording that was replayed.
    pub fn add_to(&self, recording: &mut Recording) {
        let seat = self.rows.first().map(|row| row.player);
        let turns = recording.turns.iter_mut();
        let mut rows = self.rows.iter();
        for turn in turns.filter(|turn| Some(turn.player) == seat) {
            let Some(row) = rows.next() else {
                // An earlier replay's answer would pass for this one's.
                turn.replayed = None;
                continue;
            };
            turn.stderr.clone_from(&row.stderr);
            turn.ms = Some(row.ms);
            turn.replayed = Some(NewAnswer {
                answer: row.answer.clone(),
                differs: row.same != Some(true) && row.answer != row.recorded,
                problem: row.problem.clone(),
            });
        }
    }
}

/// The lines of a turn's answer, where no referee knows them. `before` is the last turn's.
fn answer_lines(turn: &Turn, before: usize) -> usize {
    let lines = |answer: &String| answer.trim_end().lines().count().max(1);
    let whole = turn.expect.iter().find(|entry| !is_open(None, entry));
    // A pattern or a rejected order may stand for a part of the answer.
    let at_least = turn.expect.iter().chain(&turn.reject).map(lines).max();
    let known = turn.output.as_ref().or(whole).map(lines);
    known.unwrap_or(at_least.unwrap_or(1).max(before))
}

struct Player {
    process: Process,
    prompter: Prompter,
}

impl Player {
    fn start(bot: &Bot) -> Result<Self, Fault> {
        let prompter = Prompter::new().map_err(untold)?;
        let mut bot = bot.clone();
        bot.env.insert(0, prompter.variable());
        let process = bot.spawn()?;
        Ok(Self { process, prompter })
    }

    fn ask(&mut self, turn: &Turn, lines: usize, timeout: Duration) -> Reply {
        match self.prompter.tell(turn.output.as_deref()) {
            Ok(()) => self.process.ask(&turn.complete_input(), lines, timeout),
            Err(error) => no_reply(untold(error)),
        }
    }
}

fn untold(error: io::Error) -> Fault {
    let detail = format!("the temporary file for its recorded answers failed: {error}");
    Fault::new(FaultKind::Crash, detail)
}

fn no_reply(fault: Fault) -> Reply {
    Reply {
        answer: Err(fault),
        elapsed: Duration::ZERO,
        stderr: String::new(),
    }
}
