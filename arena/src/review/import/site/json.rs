//! The JSON of a replay. The aliases are the names in a log of the site's API.

use anyhow::{Context, Result};
use serde::Deserialize;
use serde_json::Value;

use crate::games::ranks_by;
use crate::play::adapters::without_colours;
use crate::recording::MAX_SEATS;

/// The parts that are used. Nicknames and ids are left behind.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Replay {
    pub frames: Vec<Frame>,
    #[serde(alias = "game_options")]
    pub referee_input: Option<String>,
    pub scores: Option<Vec<f64>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Frame {
    #[serde(alias = "agent")]
    agent_id: Option<i64>,
    stdout: Option<String>,
    stderr: Option<String>,
    #[serde(alias = "referee")]
    game_information: Option<String>,
    summary: Option<String>,
    view: Option<String>,
    error: Option<Value>,
}

impl Frame {
    /// Solo games name no agent.
    pub fn seat(&self) -> Option<usize> {
        let solo = (self.stdout.is_some() || self.stderr.is_some()).then_some(0);
        usize::try_from(self.agent_id.or(solo)?)
            .ok()
            .filter(|&seat| seat < MAX_SEATS)
    }

    /// `None` after a timeout, and in the frames that an engine adds between turns.
    pub fn answer(&self) -> Option<String> {
        let stdout = self
            .stdout
            .as_deref()
            .filter(|stdout| !stdout.is_empty())?
            .replace("\r\n", "\n");
        Some(stdout.strip_suffix('\n').unwrap_or(&stdout).to_owned())
    }

    pub fn stderr(&self) -> String {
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
    pub fn info(&self) -> String {
        let texts = [&self.game_information, &self.summary]
            .into_iter()
            .flatten();
        texts.map(|text| without_colours(text)).collect()
    }

    /// Older games number their frames at the start of `view`.
    pub fn number(&self) -> Option<usize> {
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
    pub fn parse(text: &str) -> Result<Self> {
        // JSON copied from a browser's tools can be indented with no-break spaces.
        let parsed = serde_json::from_str(text)
            .or_else(|_| serde_json::from_str(&text.replace('\u{A0}', " ")));
        let json: Value = parsed.context("the replay is cut short or is not JSON")?;
        let result = with_frames(&json).context("no object in it has `frames`")?;
        Ok(serde_path_to_error::deserialize(result)?)
    }

    pub fn players(&self) -> usize {
        let seen = self
            .frames
            .iter()
            .filter_map(Frame::seat)
            .max()
            .map_or(0, |seat| seat + 1);
        self.scores.as_ref().map_or(0, Vec::len).max(seen)
    }

    /// The site's own `ranks` may list players rather than places, so these come from the scores.
    pub fn ranks(&self) -> Option<Vec<usize>> {
        self.scores
            .as_deref()
            .filter(|scores| scores.len() == self.players())
            .map(ranks_by)
    }

    pub fn frames_of(&self, seat: usize) -> impl Iterator<Item = &Frame> {
        self.frames
            .iter()
            .filter(move |frame| frame.seat() == Some(seat))
    }

    /// The first frame that is missing, where frames are numbered.
    pub fn missing_frame(&self) -> Option<usize> {
        self.frames
            .iter()
            .enumerate()
            .position(|(index, frame)| frame.number().is_some_and(|number| number > index))
    }

    pub fn game_title(&self) -> Option<&str> {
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
