//! Reading recordings, with errors that name the file and line.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::format::{FORMAT, Header, MAX_SEATS, Recording, Turn};
use super::known::Known;
use crate::games::Outcome;
use crate::system::json_lines::json_objects;
use crate::system::text;

impl Recording {
    /// Reads a file that holds one recording.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let mut all = Self::load_all(&path)?;
        let (count, path) = (all.len(), path.as_ref().display());
        ensure!(
            count == 1,
            "{path} holds {count} recordings or positions, not one"
        );
        Ok(all.remove(0))
    }

    /// Reads a file that holds recordings one after another, or a single position on each line.
    pub fn load_all(path: impl AsRef<Path>) -> Result<Vec<Self>> {
        let path = path.as_ref();
        parse(&text::read(path)?).with_context(|| path.display().to_string())
    }

    /// Like [`load_all`](Self::load_all), for a text.
    pub(crate) fn parse_all(text: &str) -> Result<Vec<Self>> {
        parse(text)
    }
}

fn parse(text: &str) -> Result<Vec<Recording>> {
    let mut reader = Reader::default();
    for object in json_objects(text) {
        let (line, value) = object?;
        reader.take(value).with_context(|| format!("line {line}"))?;
    }
    ensure!(!reader.recordings.is_empty(), "the file is empty");
    Ok(reader.recordings)
}

#[derive(Default)]
struct Reader {
    recordings: Vec<Recording>,
    /// Whether turns belong to a header. Before any header, each is a position of its own.
    has_header: bool,
    /// Each seat's turns so far, to label those that have no `turn`.
    turns_seen: HashMap<usize, u64>,
    /// The seat of the turns that have no `player`.
    unnamed_seat: usize,
}

impl Reader {
    fn take(&mut self, line: Value) -> Result<()> {
        let has = |key| line.get(key).is_some();
        let names_seat = line.get("player").is_some_and(|seat| !seat.is_null());
        if has("input") && !self.has_header {
            ensure!(
                has("game") || !has("turn"),
                "a turn comes before the header that names the game"
            );
            let mut position = Recording {
                header: header(&line)?,
                ..Recording::default()
            };
            let mut turn: Turn = fields(&line)?;
            turn.turn = turn.turn.max(1);
            turn.player = seat_of_first(&mut position.header, &turn, names_seat);
            position.turns.push(turn);
            self.recordings.push(position);
        } else if has("input") {
            let mut turn: Turn = fields(&line)?;
            if !names_seat {
                let recording = self.unfinished()?;
                if recording.turns.is_empty() {
                    self.unnamed_seat = seat_of_first(&mut recording.header, &turn, false);
                }
                turn.player = self.unnamed_seat;
            }
            let seen = self.turns_seen.entry(turn.player).or_default();
            *seen += 1;
            if !has("turn") {
                turn.turn = *seen;
            }
            let recording = self.unfinished()?;
            let seats = recording.header.players.unwrap_or(MAX_SEATS);
            ensure!(
                turn.player < seats,
                "there is no player {} in a game of {seats}",
                turn.player
            );
            recording.turns.push(turn);
        } else if has("game") {
            self.recordings.push(Recording {
                header: header(&line)?,
                ..Recording::default()
            });
            self.has_header = true;
            self.turns_seen.clear();
            self.unnamed_seat = 0;
        } else if has("ranks") {
            let outcome: Outcome = fields(&line)?;
            self.unfinished()?.outcome = Some(outcome);
        } else if has("frames") || has("success") || has("gameResult") {
            bail!("this is a replay from the site; `cgkit-arena import` makes a recording of it");
        } else {
            bail!("expected a header (`game`), a turn (`input`) or a result (`ranks`)");
        }
        Ok(())
    }

    fn unfinished(&mut self) -> Result<&mut Recording> {
        let recording = self
            .recordings
            .last_mut()
            .context("the header that names the game is missing")?;
        ensure!(
            recording.outcome.is_none(),
            "the recording goes on after its result"
        );
        Ok(recording)
    }
}

/// The seat that reads a first input, which also fills in the header's game and players.
fn seat_of_first(header: &mut Header, turn: &Turn, names_seat: bool) -> usize {
    let known = Known {
        game: Some(header.game.clone()).filter(|game| !game.is_empty()),
        seat: names_seat.then_some(turn.player),
    };
    let (told, seat) = known.header(&turn.complete_input(), "");
    header.game = told.game;
    header.players = header.players.or(told.players);
    seat
}

fn header(line: &Value) -> Result<Header> {
    if let Some(format) = line.get("format").filter(|&format| format != FORMAT) {
        bail!("the format is {format}, and this version reads format {FORMAT}");
    }
    let header: Header = fields(line)?;
    let seats = header.players.unwrap_or(1);
    ensure!(
        (1..=MAX_SEATS).contains(&seats),
        "`players` is {seats}, not 1 to {MAX_SEATS}"
    );
    Ok(header)
}

/// Reads a line's keys, naming the one that is wrong. A null counts as a missing key.
fn fields<T: DeserializeOwned>(line: &Value) -> Result<T> {
    let present = line
        .as_object()
        .into_iter()
        .flatten()
        .filter(|(_, value)| !value.is_null());
    let entries = present.map(|(key, value)| (key.as_str(), value));
    let map = serde::de::value::MapDeserializer::<_, serde_json::Error>::new(entries);
    Ok(serde_path_to_error::deserialize(map)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    const HEADER: &str = r#"{"game":"chess","players":2,"later":true}"#;

    #[test]
    fn what_is_written_reads_back() {
        let text = format!(
            "{HEADER}\n\n{}\n{}\n",
            r#"{"player":1,"input":"a\n","output":"b","reject":"c","stderr":null}"#,
            r#"{"ranks":[1,0]}"#
        );
        let recordings = parse(&text).unwrap();
        assert_eq!(
            (recordings[0].turns[0].turn, &recordings[0].turns[0].reject),
            (1, &vec!["c".to_owned()])
        );
        let mut written = Vec::new();
        recordings[0].write(&mut written).unwrap();
        assert!(written.starts_with(br#"{"format":1,"game":"chess""#));
        assert_eq!(
            parse(str::from_utf8(&written).unwrap()).unwrap(),
            recordings
        );
    }

    #[test]
    fn lines_without_a_header_are_positions_of_their_own() {
        let positions = parse(&"{\"input\":\"x\\n\"}\n".repeat(2)).unwrap();
        assert_eq!(
            (positions.len(), positions[1].header.game.as_str()),
            (2, "unknown")
        );
    }

    #[test]
    fn errors_name_the_line_and_the_cause() {
        let cases = [
            (r#"{"input":"a"#, "line 3 is cut short"),
            ("nonsense", "line 3 is not JSON"),
            ("[1]", "line 3: expected one JSON object"),
            (r#"{"input":"","player":2}"#, "line 3: there is no player 2"),
            (r#"{"input":"","output":7}"#, "line 3: output: invalid type"),
            (
                r#"{"input":"","expect":7}"#,
                "line 3: expect: expected an answer",
            ),
            (r#"{"inptu":""}"#, "line 3: expected a header"),
            (r#"{"game":"x","format":2}"#, "line 3: the format is 2"),
            (
                "{\"ranks\":[0]}\n{\"input\":\"\"}",
                "line 4: the recording goes on",
            ),
        ];
        for (line, message) in cases {
            let error = format!("{:#}", parse(&format!("{HEADER}\n\n{line}")).unwrap_err());
            assert!(error.starts_with(message), "{error}");
        }
    }
}
