//! A replay saved from the site. It holds answers and settings but no input, which has to come
//! from a referee or from the bot's echo.

mod rebuild;

use anyhow::{Context, Result, bail};
use serde::Deserialize;
use serde_json::Value;

use super::{Damage, Imported, Options, echo};
use crate::recording::{MAX_SEATS, Recording};
use crate::referee::{Outcome, ranks_by};

/// The parts that are used. Nicknames and ids are left behind.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Replay {
    frames: Vec<Frame>,
    referee_input: Option<String>,
    scores: Option<Vec<f64>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Frame {
    agent_id: Option<i64>,
    stdout: Option<String>,
    stderr: Option<String>,
    game_information: Option<String>,
    summary: Option<String>,
    view: Option<String>,
    error: Option<Value>,
}

impl Frame {
    /// Solo games name no agent.
    fn seat(&self) -> Option<usize> {
        let solo = (self.stdout.is_some() || self.stderr.is_some()).then_some(0);
        usize::try_from(self.agent_id.or(solo)?)
            .ok()
            .filter(|&seat| seat < MAX_SEATS)
    }

    /// `None` after a timeout, and in the frames that an engine adds between turns.
    fn answer(&self) -> Option<String> {
        let stdout = self
            .stdout
            .as_deref()
            .filter(|stdout| !stdout.is_empty())?
            .replace("\r\n", "\n");
        Some(stdout.strip_suffix('\n').unwrap_or(&stdout).to_owned())
    }

    fn stderr(&self) -> String {
        let error = self
            .error
            .as_ref()
            .and_then(|error| error["message"].as_str());
        self.stderr
            .as_deref()
            .into_iter()
            .chain(error)
            .flat_map(str::lines)
            .flat_map(|line| [line, "\n"])
            .collect()
    }

    /// The referee's words, without their colour codes.
    fn info(&self) -> String {
        let texts = [&self.game_information, &self.summary]
            .into_iter()
            .flatten();
        let uncoloured = |line: &str| line.split(['¤', '§']).step_by(2).collect::<String>() + "\n";
        texts
            .flat_map(|text| text.lines())
            .map(uncoloured)
            .collect()
    }

    /// Older games number their frames at the start of `view`.
    fn number(&self) -> Option<usize> {
        self.view
            .as_deref()?
            .strip_prefix(' ')?
            .split_whitespace()
            .next()?
            .parse()
            .ok()
    }
}

impl Replay {
    fn parse(text: &str) -> Result<Self> {
        // JSON copied from a browser's tools can be indented with no-break spaces.
        let parsed = serde_json::from_str(text)
            .or_else(|_| serde_json::from_str(&text.replace('\u{A0}', " ")));
        let json: Value = parsed.context("the replay is cut short or is not JSON")?;
        let result = with_frames(&json).context("no object in it has `frames`")?;
        Ok(serde_path_to_error::deserialize(result)?)
    }

    fn players(&self) -> usize {
        let seen = self
            .frames
            .iter()
            .filter_map(Frame::seat)
            .max()
            .map_or(0, |seat| seat + 1);
        self.scores.as_ref().map_or(0, Vec::len).max(seen)
    }

    /// The site's own `ranks` may list players rather than places, so these come from the scores.
    fn ranks(&self) -> Option<Vec<usize>> {
        self.scores
            .as_deref()
            .filter(|scores| scores.len() == self.players())
            .map(ranks_by)
    }

    fn frames_of(&self, seat: usize) -> impl Iterator<Item = &Frame> {
        self.frames
            .iter()
            .filter(move |frame| frame.seat() == Some(seat))
    }

    /// The first frame that is missing, where frames are numbered.
    fn missing_frame(&self) -> Option<usize> {
        self.frames
            .iter()
            .enumerate()
            .position(|(index, frame)| frame.number().is_some_and(|number| number > index))
    }

    fn game_title(&self) -> Option<&str> {
        let first = self
            .frames
            .first()
            .filter(|frame| frame.number() == Some(0))?;
        first
            .view
            .as_deref()?
            .lines()
            .nth(1)
            .filter(|title| title.chars().all(char::is_alphanumeric))
    }
}

/// The site wraps the result in several ways.
fn with_frames(json: &Value) -> Option<&Value> {
    match json {
        Value::Object(object) if object.contains_key("frames") => Some(json),
        Value::Object(object) => object.values().find_map(with_frames),
        Value::Array(items) => items.iter().find_map(with_frames),
        _ => None,
    }
}

pub fn import(text: &str, options: &Options) -> Result<Imported> {
    let replay = Replay::parse(text)?;
    let echoed = from_echo(&replay, options);
    let mut imported = match rebuild::rebuild(&replay, &echoed.recording, options) {
        Ok(rebuilt) => rebuilt,
        Err(error) if echoed.recording.turns.is_empty() && echoed.damage.is_empty() => {
            bail!(
                "{error:#}, and the replay holds no echo; only games played in the IDE keep stderr"
            )
        }
        Err(error) => {
            let notes = vec![format!("only the echo is used: {error:#}")];
            Imported { notes, ..echoed }
        }
    };
    if let Some(seat) = options.known.seat {
        imported.recording.turns.retain(|turn| turn.player == seat);
    }
    Ok(imported)
}

fn from_echo(replay: &Replay, options: &Options) -> Imported {
    let mut all = Imported::default();
    for seat in 0..replay.players().min(MAX_SEATS) {
        let stderr: String = replay.frames_of(seat).map(Frame::stderr).collect();
        if !stderr.contains(echo::MARK) || options.known.seat.is_some_and(|wanted| wanted != seat) {
            continue;
        }
        let mut read = echo::read(&stderr);
        let answered: Vec<&Frame> = replay
            .frames_of(seat)
            .filter(|frame| frame.answer().is_some())
            .collect();
        let echoed = read
            .recording
            .turns
            .iter()
            .map(|turn| turn.turn)
            .chain(read.damage.iter().map(|damage| damage.last));
        let (first, last) = (echoed.max().unwrap_or(0) + 1, answered.len() as u64);
        if first <= last {
            read.damage.push(Damage {
                first,
                last,
                line: None,
                cause: "answered, but not echoed".to_owned(),
            });
        }
        for mut turn in read.recording.turns {
            if let Some(frame) = (turn.turn as usize)
                .checked_sub(1)
                .and_then(|index| answered.get(index))
            {
                (turn.output, turn.info) = (turn.output.or_else(|| frame.answer()), frame.info());
            }
            turn.player = seat;
            all.recording.turns.push(turn);
        }
        let of_seat = |damage: Damage| Damage {
            line: None,
            cause: format!("player {seat}: {}", damage.cause),
            ..damage
        };
        all.damage.extend(read.damage.into_iter().map(of_seat));
    }
    let Recording {
        header,
        turns,
        outcome,
    } = &mut all.recording;
    turns.sort_by_key(|turn| turn.turn);
    *header = options
        .known
        .header(
            turns.first().map_or("", |turn| &turn.input),
            "Imported from the echo in a replay.",
        )
        .0;
    if let Some(title) = replay.game_title().filter(|_| header.game == "unknown") {
        header.game = title.to_owned();
    }
    (header.players, header.league) = (Some(replay.players().min(MAX_SEATS)), options.level);
    *outcome = replay.ranks().map(|ranks| Outcome {
        ranks,
        ..Outcome::default()
    });
    all
}
