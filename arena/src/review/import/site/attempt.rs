//! A replay's answers, played under one referee at one level.

use std::collections::VecDeque;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, bail, ensure};

use super::json::{Frame, Replay};
use crate::games::{Outcome, Start};
use crate::play::Umpire;
use crate::play::game_loop::{self, Seats};
use crate::play::verify::{check_lines, compare_inputs};
use crate::recording::{Header, Recording, Turn};
use crate::system::parallel::Stop;
use crate::system::process::{Fault, FaultKind};
use crate::system::text::quoted;

pub struct Attempt {
    pub level: Option<u32>,
    /// As far as it got.
    turns: Vec<Turn>,
    result: Result<(Header, Outcome)>,
    /// The first turn about which the referee says something other than the replay, and how.
    parting: Option<(usize, String)>,
}

impl Attempt {
    pub fn play(umpire: &Umpire, start: &Start, replay: &Replay, echoed: &Recording) -> Self {
        let is_outside = umpire.outside().is_some();
        let mut saved = Saved {
            replay,
            queues: (0..start.players)
                .map(|seat| replies(replay, seat))
                .collect(),
            used: vec![],
            echoed,
        };
        let mut turns = Vec::new();
        let result = saved.play(umpire, start, &mut turns);
        let parting = is_outside.then(|| saved.parting(&turns)).flatten();
        for (turn, &frame) in turns.iter_mut().zip(&saved.used) {
            if turn.info.is_empty() {
                turn.info = replay.frames[frame].info();
            }
        }
        Self {
            level: start.level,
            turns,
            result,
            parting,
        }
    }

    pub fn fits(&self) -> bool {
        self.result.is_ok()
    }

    /// Greater for an attempt that follows the replay further.
    pub fn progress(&self) -> (bool, usize, usize) {
        let in_step = self
            .parting
            .as_ref()
            .map_or(self.turns.len(), |&(index, _)| index);
        (self.fits(), in_step, self.turns.len())
    }

    pub fn is_like(&self, other: &Self) -> bool {
        self.fits() == other.fits() && self.turns == other.turns
    }

    pub fn into_recording(self) -> Result<Recording> {
        match (self.result, self.parting) {
            (Ok((header, outcome)), _) => Ok(Recording {
                header,
                turns: self.turns,
                outcome: Some(outcome),
            }),
            (Err(error), Some((_, parting))) => bail!("{parting}; in the end, {error:#}"),
            (Err(error), None) => Err(error),
        }
    }
}

/// The frames of a seat's answers, then the empty frame of a timeout if it has one.
fn replies(replay: &Replay, seat: usize) -> VecDeque<usize> {
    let frames = &replay.frames;
    let own = || (0..frames.len()).filter(|&index| frames[index].seat() == Some(seat));
    let mut replies: VecDeque<_> = own()
        .filter(|&index| frames[index].answer().is_some())
        .collect();
    let last = replies.back().copied();
    replies.extend(own().find(|&index| Some(index) > last));
    replies
}

/// Frames are named by their index.
struct Saved<'a> {
    replay: &'a Replay,
    /// Each seat's frames that have not been asked for yet.
    queues: Vec<VecDeque<usize>>,
    /// The frame of each turn so far.
    used: Vec<usize>,
    echoed: &'a Recording,
}

impl Seats for Saved<'_> {
    fn answer(&mut self, turn: &mut Turn, lines: usize, _: Duration) -> Result<Option<Duration>> {
        let queue = &mut self.queues[turn.player];
        let index = queue
            .pop_front()
            .ok_or_else(|| anyhow!("{}: the replay ends before the game does", turn.place()))?;
        let frame = &self.replay.frames[index];
        let is_last = queue
            .front()
            .is_none_or(|&next| self.replay.frames[next].answer().is_none());
        // A bot that runs out of time may have written some of its lines.
        turn.output = frame
            .answer()
            .filter(|answer| !is_last || answer.split('\n').count() >= lines);
        check_lines(turn.output.as_deref(), lines).with_context(|| turn.place())?;
        turn.stderr = frame.stderr();
        if turn.output.is_none() {
            turn.fault = Some(Fault::new(FaultKind::Late, "no answer"));
        }
        let mut echoes = self.echoed.turns_of(turn.player);
        if let Some(echo) = echoes.find(|echo| echo.turn == turn.turn) {
            compare_inputs(&echo.input, &turn.input)
                .with_context(|| format!("the echo of {}", turn.place()))?;
            turn.stderr.clone_from(&echo.stderr);
        }
        self.used.push(index);
        Ok(Some(Duration::ZERO))
    }
}

impl Saved<'_> {
    fn play(
        &mut self,
        umpire: &Umpire,
        start: &Start,
        turns: &mut Vec<Turn>,
    ) -> Result<(Header, Outcome)> {
        let stop = Stop::default();
        let mut referee = umpire.adapter(start, &stop)?;
        let outcome =
            game_loop::run(&mut *referee, self, turns)?.context("the game has no result")?;
        let has_answers = |queue: &VecDeque<usize>| {
            queue
                .iter()
                .any(|&index| self.replay.frames[index].answer().is_some())
        };
        if let Some(seat) = self.queues.iter().position(has_answers) {
            let last = turns.iter().rfind(|turn| turn.player == seat);
            let fault = turns
                .iter()
                .rev()
                .find_map(|turn| Some(format!("{}: {}", turn.place(), turn.fault.as_ref()?)));
            let why = Some(outcome.end).filter(|end| !end.is_empty()).or(fault);
            bail!(
                "turn {}: player {seat} answers again after the game has ended{}",
                last.map_or(1, |turn| turn.turn + 1),
                why.map_or(String::new(), |why| format!(" ({why})"))
            );
        }
        check_result(self.replay, &outcome, turns, umpire.outside().is_some())?;
        let about = "Rebuilt from a replay's settings and answers.".to_owned();
        Ok((
            Header {
                about,
                ..referee.header()
            },
            outcome,
        ))
    }

    /// Wording changes between a referee's versions, so this only tells where to look.
    fn parting(&self, turns: &[Turn]) -> Option<(usize, String)> {
        let frames = &self.replay.frames;
        if frames.iter().all(|frame| frame.info().trim().is_empty()) {
            return None;
        }
        for (index, (turn, &first)) in turns.iter().zip(&self.used).enumerate() {
            let engines = frames[first + 1..]
                .iter()
                .take_while(|frame| frame.answer().is_none());
            let count = self
                .used
                .get(index + 1)
                .map_or(usize::MAX, |next| next.saturating_sub(first + 1));
            let site: String = [&frames[first]]
                .into_iter()
                .chain(engines.take(count))
                .map(Frame::info)
                .collect();
            let (site, own) = (said(&site), said(&turn.info));
            if let Some(line) =
                (0..site.len().max(own.len())).find(|&line| site.get(line) != own.get(line))
            {
                let show = |lines: &[&str]| {
                    lines
                        .get(line)
                        .map_or("nothing more".to_owned(), |line| quoted(line))
                };
                let text = format!(
                    "it parts at {}, where the replay says {} and the referee {}",
                    turn.place(),
                    show(&site),
                    show(&own)
                );
                return Some((index, text));
            }
        }
        None
    }
}

fn said(text: &str) -> Vec<&str> {
    text.lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .collect()
}

/// `is_exact` is for a referee that scores a fault as the site does.
fn check_result(replay: &Replay, outcome: &Outcome, turns: &[Turn], is_exact: bool) -> Result<()> {
    let Some((scores, ranks)) = replay.scores.as_ref().zip(replay.ranks()) else {
        return Ok(());
    };
    let is_faulty = |seat| {
        turns
            .iter()
            .any(|turn| turn.player == seat && turn.fault.is_some())
    };
    let mut points = outcome.scores.iter().flatten().zip(scores).enumerate();
    let same_points =
        points.all(|(seat, (&own, &site))| own as f64 == site || (!is_exact && is_faulty(seat)));
    let own = match &outcome.scores {
        Some(own) => format!("scores {own:?}"),
        None => format!("ranks {:?}", outcome.ranks),
    };
    ensure!(
        same_points && ranks == outcome.ranks,
        "the replay's scores are {scores:?}, but the referee gives {own} after turn {}",
        turns.last().map_or(0, |turn| turn.turn)
    );
    Ok(())
}
