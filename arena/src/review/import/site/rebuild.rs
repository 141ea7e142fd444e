//! Every seat's input, from a replay's settings and answers and our referee.
//!
//! A replay names neither its league nor, reliably, its game. So a rebuilt game counts only if it
//! uses up the answers exactly, ends as the replay does and agrees with any echo.

use std::collections::VecDeque;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, bail, ensure};

use super::json::{Frame, Replay};
use crate::games::{Game, Outcome, SiteSettings, Start};
use crate::play::adapters::BuiltIn;
use crate::play::game_loop::{self, Adapter, Seats};
use crate::play::verify::{compare_inputs, place};
use crate::recording::{Header, Recording, Turn};
use crate::review::import::imported::{Imported, Options};
use crate::system::process::{Fault, FaultKind};

pub fn rebuild(replay: &Replay, echoed: &Recording, options: &Options) -> Result<Imported> {
    let mut errors = Vec::new();
    for game in candidates(replay, options) {
        match rebuild_as(game, replay, echoed, options) {
            Ok(imported) => return Ok(imported),
            Err(error) => errors.push(format!(
                "it cannot be played again as {}: {error:#}",
                game.name
            )),
        }
    }
    let title = options
        .known
        .game
        .as_deref()
        .or(replay.game_title())
        .unwrap_or("this game");
    ensure!(!errors.is_empty(), "there is no referee for {title}");
    bail!(errors.join("; "))
}

/// The game that the user names, or those in which at least half of the answers are well formed.
fn candidates(replay: &Replay, options: &Options) -> Vec<&'static Game> {
    if let Some(name) = &options.known.game {
        return Game::named(name).into_iter().collect();
    }
    let answers: Vec<String> = replay.frames.iter().filter_map(Frame::answer).collect();
    let fits = |game: &&Game| {
        2 * answers
            .iter()
            .filter_map(|answer| (game.action)(answer))
            .count()
            >= answers.len()
    };
    Game::all().iter().copied().filter(fits).collect()
}

fn rebuild_as(
    game: &'static Game,
    replay: &Replay,
    echoed: &Recording,
    options: &Options,
) -> Result<Imported> {
    if let Some(frame) = replay.missing_frame() {
        bail!("frame {frame} is missing");
    }
    let settings = SiteSettings {
        players: replay.players(),
        text: replay.referee_input.clone().unwrap_or_default(),
    };
    let start = (game.site_start)(&settings)?;
    let mut levels = vec![game.level(options.level)?];
    if let (None, Some(all)) = (options.level, game.levels) {
        levels.extend(
            (0..=all.highest)
                .filter(|&level| level != all.default)
                .map(Some),
        );
    }
    let attempt = |&level| play(game, &start.clone().at_level(level), replay, echoed);
    let mut attempts: Vec<Result<Recording>> = levels.iter().map(attempt).collect();
    let recording = attempts.remove(attempts.iter().position(Result::is_ok).unwrap_or(0))?;

    let rivals = attempts
        .into_iter()
        .flatten()
        .filter(|other| other.turns != recording.turns);
    let rivals: Vec<String> = rivals
        .filter_map(|other| other.header.league)
        .map(|level| level.to_string())
        .collect();
    let doubt = recording
        .header
        .league
        .filter(|_| !rivals.is_empty())
        .map(|level| {
            format!(
                "level {level} is assumed; these fit too, with other inputs: {} \
             (choose with --level)",
                rivals.join(", ")
            )
        });
    Ok(Imported {
        recording,
        damage: vec![],
        notes: doubt.into_iter().collect(),
    })
}

/// A seat's answers, then the empty frame of a timeout if it has one.
fn replies(replay: &Replay, seat: usize) -> VecDeque<&Frame> {
    let frames: Vec<&Frame> = replay.frames_of(seat).collect();
    let after_last = frames
        .iter()
        .rposition(|frame| frame.answer().is_some())
        .map_or(0, |last| last + 1);
    frames
        .iter()
        .filter(|frame| frame.answer().is_some())
        .chain(frames.get(after_last))
        .copied()
        .collect()
}

/// Each seat's frames that have not been asked for yet.
struct Saved<'a> {
    queues: Vec<VecDeque<&'a Frame>>,
    echoed: &'a Recording,
}

impl Seats for Saved<'_> {
    fn answer(&mut self, turn: &mut Turn, _: usize, _: Duration) -> Result<Option<Duration>> {
        let frame = self.queues[turn.player]
            .pop_front()
            .ok_or_else(|| anyhow!("{}: the replay ends before the game does", place(turn)))?;
        (turn.output, turn.stderr, turn.info) = (frame.answer(), frame.stderr(), frame.info());
        if turn.output.is_none() {
            turn.fault = Some(Fault::new(FaultKind::Late, "no answer"));
        }
        let mut echoes = self.echoed.turns_of(turn.player);
        if let Some(echo) = echoes.find(|echo| echo.turn == turn.turn) {
            compare_inputs(&echo.input, &turn.input)
                .with_context(|| format!("the echo of {}", place(turn)))?;
            turn.stderr.clone_from(&echo.stderr);
        }
        Ok(Some(Duration::ZERO))
    }
}

fn play(
    game: &'static Game,
    start: &Start,
    replay: &Replay,
    echoed: &Recording,
) -> Result<Recording> {
    let mut referee = BuiltIn::start(game, start)?;
    let queues = (0..start.players)
        .map(|seat| replies(replay, seat))
        .collect();
    let mut saved = Saved { queues, echoed };
    let mut turns = Vec::new();
    let outcome =
        game_loop::run(&mut referee, &mut saved, &mut turns)?.context("the game has no result")?;
    let has_answers = |queue: &VecDeque<&Frame>| queue.iter().any(|frame| frame.answer().is_some());
    if let Some(seat) = saved.queues.iter().position(has_answers) {
        bail!(
            "player {seat} answers again after the game has ended ({})",
            outcome.end
        );
    }
    check_result(replay, &outcome, &turns)?;
    let header = Header {
        about: "Rebuilt from a replay's settings and answers.".to_owned(),
        ..referee.header()
    };
    Ok(Recording {
        header,
        turns,
        outcome: Some(outcome),
    })
}

fn check_result(replay: &Replay, outcome: &Outcome, turns: &[Turn]) -> Result<()> {
    let Some((scores, ranks)) = replay.scores.as_ref().zip(replay.ranks()) else {
        return Ok(());
    };
    // What the site scores a fault varies, so such a seat's points prove nothing.
    let is_faulty = |seat| {
        turns
            .iter()
            .any(|turn| turn.player == seat && turn.fault.is_some())
    };
    let mut points = outcome.scores.iter().flatten().zip(scores).enumerate();
    let same_points = points.all(|(seat, (&own, &site))| own as f64 == site || is_faulty(seat));
    let own = outcome
        .scores
        .as_ref()
        .map_or(format!("ranks {:?}", outcome.ranks), |own| {
            format!("scores {own:?}")
        });
    ensure!(
        same_points && ranks == outcome.ranks,
        "the replay's scores are {scores:?}, but the referee gives {own}"
    );
    Ok(())
}
