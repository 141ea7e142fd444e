//! Every seat's input, from a replay's settings and answers and a referee.
//!
//! A replay names neither its league nor, reliably, its game. So a rebuilt game counts only if it
//! uses up the answers exactly, ends as the replay does and agrees with any echo.

use std::cmp::Reverse;

use anyhow::{Context, Result, bail, ensure};
use serde_json::json;

use super::attempt::Attempt;
use super::json::{Frame, Replay};
use crate::games::{Game, SiteSettings, Start};
use crate::play::Umpire;
use crate::play::outside::Outside;
use crate::play::outside::sdk_messages::{CASE, SETTINGS};
use crate::recording::{MAX_SEATS, Recording};
use crate::review::import::imported::{Imported, Options};
use crate::system::heartbeat::Heartbeat;
use crate::system::process::interrupted;

/// The SDK's highest level.
const HIGHEST_LEVEL: u32 = 19;
/// No known game changes its rules above this level, so the rest are tried only as a last resort.
const USUAL_LEVELS: u32 = 7;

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
    let umpire = Umpire::BuiltIn(game);
    let attempt = |&level| Attempt::play(&umpire, &start.clone().at_level(level), replay, echoed);
    best(levels.iter().map(attempt).collect())
}

/// Like [`rebuild`], under an outside referee.
pub fn rebuild_under(
    umpire: &Umpire,
    replay: &Replay,
    echoed: &Recording,
    options: &Options,
) -> Result<Imported> {
    let start = outside_start(replay)?;
    let play = |level| Attempt::play(umpire, &start.clone().at_level(level), replay, echoed);
    let outside = umpire.outside();
    let is_open = outside.is_some_and(Outside::takes_level) && start.players > 1;
    let _heartbeat = Heartbeat::start("playing the replay again".to_owned());
    if options.level.is_some() || !is_open {
        let level = options.level.or(outside.and_then(Outside::fixed_level));
        return best(vec![play(level)]).context("the referee does not play the replay's game");
    }
    let mut attempts = Vec::new();
    for level in 1..=HIGHEST_LEVEL {
        ensure!(!interrupted(), "interrupted");
        if level > USUAL_LEVELS && attempts.iter().any(Attempt::fits) {
            break;
        }
        attempts.push(play(Some(level)));
    }
    // Of the levels that give the same game, the lowest stands for all.
    attempts.dedup_by(|higher, lower| higher.is_like(lower));
    attempts.sort_by_key(|attempt| Reverse((attempt.progress(), attempt.level)));
    let level = attempts[0].level.unwrap_or(1);
    best(attempts).with_context(|| {
        format!("no level from 1 to {HIGHEST_LEVEL} gives the replay's game; level {level} comes nearest")
    })
}

fn outside_start(replay: &Replay) -> Result<Start> {
    let players = replay.players();
    ensure!(
        (1..=MAX_SEATS).contains(&players),
        "the replay has {players} players"
    );
    let text = replay
        .referee_input
        .clone()
        .context("the replay has no `refereeInput` to start from")?;
    if players == 1 {
        return Ok(Start {
            players,
            setup: json!({ CASE: text }),
            ..Start::default()
        });
    }
    let is_other = |line: &&str| {
        !line.trim().is_empty() && line.split('=').next().map(str::trim) != Some("seed")
    };
    let others = text.lines().filter(is_other).collect::<Vec<_>>().join("\n");
    let mut start = SiteSettings { players, text }.seeded()?;
    if !others.is_empty() {
        start.setup = json!({ SETTINGS: others });
    }
    Ok(start)
}

/// The first attempt that fits, or else the error of the first.
fn best(mut attempts: Vec<Attempt>) -> Result<Imported> {
    let chosen = attempts.remove(attempts.iter().position(Attempt::fits).unwrap_or(0));
    let is_rival = |other: &&Attempt| {
        other.fits() && other.progress() == chosen.progress() && !other.is_like(&chosen)
    };
    let rivals = attempts
        .iter()
        .filter(is_rival)
        .filter_map(|other| other.level);
    let rivals: Vec<String> = rivals.map(|level| level.to_string()).collect();
    let doubt = chosen.level.filter(|_| !rivals.is_empty()).map(|level| {
        format!(
            "level {level} is assumed; these fit too, with other inputs: {} (choose with --level)",
            rivals.join(", ")
        )
    });
    Ok(Imported {
        recording: chosen.into_recording()?,
        damage: vec![],
        notes: doubt.into_iter().collect(),
    })
}
