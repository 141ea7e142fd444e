//! From a log to a recording. A log holds no input: that comes from a referee or from the bot's echo.

use anyhow::{Result, ensure};
use cgkit_arena::import::{Imported, Known, Options, check_playable, import, import_with};
use cgkit_arena::{Header, MAX_SEATS, Outcome, Recording, Settings, Turn};

use crate::api::Log;
use crate::project::SiteGame;

/// What each line of the kit's echo of input starts with.
const ECHO_MARK: &str = "cgkit:in:";

pub struct Made {
    pub recording: Recording,
    /// What the player should know of it.
    pub notes: Vec<String>,
    pub has_inputs: bool,
}

/// `prefix` marks the lines of an echo that is not the kit's.
pub fn record(
    id: u64,
    log: &Log,
    game: &SiteGame,
    settings: &Settings,
    prefix: Option<&str>,
) -> Result<Made> {
    let players = log.players();
    ensure!(
        players <= MAX_SEATS,
        "the log of game {id} has {players} players"
    );
    let mut made = match with_inputs(log, game, settings, prefix) {
        Ok(imported) => {
            let damage = imported
                .damage
                .iter()
                .map(|damage| format!("left out: {damage}"));
            let notes = damage.chain(imported.notes).collect();
            Made {
                recording: imported.recording,
                notes,
                has_inputs: true,
            }
        }
        Err(error) => Made {
            recording: answers_only(log, &game.name),
            notes: vec![format!("only the answers are saved: {error:#}")],
            has_inputs: false,
        },
    };
    ensure!(
        !made.recording.turns.is_empty(),
        "nobody has answered in game {id}, so there is nothing to save"
    );

    let Recording {
        header, outcome, ..
    } = &mut made.recording;
    let options = log.game_options.raw();
    let seed = options
        .lines()
        .find_map(|line| line.strip_prefix("seed=")?.trim().parse().ok());
    header.seed = header.seed.or(seed);
    header.bots = (0..players)
        .map(|seat| log.name(seat).to_string())
        .collect();
    header.about = format!(
        "Game {id} on CodinGame, where you are player {}. {}",
        log.own_seat(),
        header.about
    );
    let is_rebuilt = outcome
        .as_ref()
        .is_some_and(|outcome| outcome.scores.is_some() || !outcome.end.is_empty());
    if !is_rebuilt && let Some(ranks) = log.places() {
        let are_whole =
            log.scores.len() == players && log.scores.iter().all(|score| score.fract() == 0.0);
        let scores = are_whole.then(|| log.scores.iter().map(|&score| score as i64).collect());
        *outcome = Some(Outcome {
            ranks,
            scores,
            ..Outcome::default()
        });
    }
    Ok(made)
}

fn with_inputs(
    log: &Log,
    game: &SiteGame,
    settings: &Settings,
    prefix: Option<&str>,
) -> Result<Imported> {
    // Without a mark to look for, the importer would take a bot's bare debug output for its input.
    let has_echo = log
        .frames
        .iter()
        .any(|frame| frame.stderr.contains(ECHO_MARK));
    let prefix = prefix.or((!has_echo).then_some(ECHO_MARK));
    let options = Options {
        known: Known {
            game: Some(game.arena_name(settings).to_owned()),
            seat: None,
        },
        level: settings.game(&game.name).level,
        prefix: prefix.map(str::to_owned),
    };
    // A referee that cannot be started is no reason to lose the echo.
    let imported = import_with(&log.json, &options, settings).or_else(|error| {
        let Ok(mut imported) = import(&log.json, &options) else {
            return Err(error);
        };
        imported.notes.insert(0, format!("{error:#}"));
        Ok(imported)
    })?;
    check_playable(&imported.recording)?;
    Ok(imported)
}

/// Enough to read in the viewer, and not enough to replay.
fn answers_only(log: &Log, game: &str) -> Recording {
    let mut turns = Vec::new();
    let mut counts = vec![0; log.players()];
    for frame in &log.frames {
        // A solo game names no agent.
        let seat = frame.seat().or((log.players() == 1).then_some(0));
        let is_turn = frame.stdout.is_some() || !frame.stderr.is_empty();
        let Some(player) = seat.filter(|&seat| is_turn && seat < counts.len()) else {
            continue;
        };
        counts[player] += 1;
        turns.push(Turn {
            turn: counts[player],
            player,
            output: frame.stdout.clone(),
            stderr: frame.stderr.lines().flat_map(|line| [line, "\n"]).collect(),
            info: frame.remarks().flat_map(|line| [line, "\n"]).collect(),
            ..Turn::default()
        });
    }
    let header = Header {
        game: game.to_owned(),
        players: Some(log.players()),
        about: "It holds the answers alone.".to_owned(),
        gaps: vec!["every input: the site's log holds none".to_owned()],
        ..Header::default()
    };
    Recording {
        header,
        turns,
        outcome: None,
    }
}
