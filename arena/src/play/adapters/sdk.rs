//! An official referee on CodinGame's SDK, driven through the engine's `RefereeMain`.

use std::collections::BTreeMap;
use std::mem::take;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

use super::sdk_words::{Dismissal, Words, without_colours};
use crate::games::{Outcome, Start, ranks_by};
use crate::play::game_loop::{Adapter, Next, Remarks, Request};
use crate::play::outside::{Outside, sdk_messages};
use crate::recording::{Header, Turn};
use crate::system::dialogue::Dialogue;
use crate::system::parallel::Stop;
use crate::system::text::quoted;

/// Far more than any message of a real game.
const MAX_MESSAGE_BYTES: usize = 16 << 20;
/// Of a stack trace.
const FAILURE_LINES_SHOWN: usize = 12;

pub struct Sdk<'a> {
    referee: Dialogue<'a>,
    header: Header,
    /// For each seat, input that has come without a request for an answer.
    unread: Vec<String>,
    /// The input of the frame that is being read, whose seat is not known yet.
    input: String,
    /// That of the last request, in milliseconds.
    limit: u32,
    /// Whether the referee wants each answer's time.
    monitoring: bool,
    words: Words,
    remarks: Remarks,
}

impl<'a> Sdk<'a> {
    pub fn start(outside: &Outside, start: &Start, stop: &'a Stop) -> Result<Self> {
        let init = sdk_messages::init(start)?;
        let mut referee =
            Dialogue::start(&mut outside.command(start, "", stop), outside.timeout, stop)?;
        referee.send(&init);
        Ok(Self {
            referee,
            header: outside.header(start),
            unread: vec![String::new(); start.players],
            input: String::new(),
            limit: 0,
            monitoring: false,
            words: Words::new(start.players),
            remarks: Remarks::default(),
        })
    }

    /// The next message's name and its lines, each with a line end.
    fn read(&mut self) -> Result<(String, String)> {
        let mut stray = None;
        let (name, mut lines_left) = loop {
            let line = self.line(stray.as_deref())?;
            match sdk_messages::header(&line) {
                Some((name, count)) => break (name.to_owned(), count),
                // Such as a warning of the JVM.
                None if !line.is_empty() => stray = Some(line),
                None => {}
            }
        };
        let mut text = String::new();
        while lines_left > 0 {
            let line = self.line(None)?;
            // The engine counts a carriage return as a line end.
            for piece in line.split('\r') {
                text += piece;
                text.push('\n');
                lines_left = lines_left.saturating_sub(1);
            }
            ensure!(
                text.len() <= MAX_MESSAGE_BYTES,
                "the referee's {name} is over 16 MiB"
            );
        }
        Ok((name, text))
    }

    fn line(&mut self, last_stray: Option<&str>) -> Result<String> {
        if let Some(line) = self.referee.line()? {
            return Ok(line);
        }
        let stray = last_stray.map_or(String::new(), |line| {
            format!(" after printing {}", quoted(line))
        });
        let post_mortem = self.referee.post_mortem();
        let hint = if post_mortem.contains("ClassNotFoundException")
            || post_mortem.contains("NoClassDefFoundError")
        {
            "\nthe class path needs the game, the engine and their libraries"
        } else {
            ""
        };
        bail!("the referee stopped before the scores{stray}; {post_mortem}{hint}")
    }

    fn send_output(&mut self, answer: Option<&str>, spent: Duration) {
        let millis = self.monitoring.then_some(spent.as_millis());
        self.referee.send(&sdk_messages::output(millis, answer));
    }

    /// `None` for a frame that wants no answer. Its input waits for the seat's next turn.
    fn request(&mut self, info: &str) -> Result<Option<Request>> {
        let numbers: Vec<_> = info
            .lines()
            .map(|line| line.trim().parse::<u32>().ok())
            .collect();
        let [Some(seat), Some(lines), Some(limit)] = numbers[..] else {
            bail!(
                "the referee's NEXT_PLAYER_INFO is {}, not a seat, a number of lines and a limit",
                quoted(info)
            );
        };
        let (seat, players) = (seat as usize, self.unread.len());
        ensure!(
            seat < players,
            "the referee asks for player {seat} in a game of {players}"
        );
        let unread = &mut self.unread[seat];
        *unread += &take(&mut self.input);
        ensure!(
            unread.len() <= MAX_MESSAGE_BYTES,
            "the referee sends over 16 MiB without asking for an answer"
        );
        if lines == 0 {
            return Ok(None);
        }
        self.limit = limit;
        self.words.forget(seat);
        Ok(Some(Request {
            seat,
            input: take(unread),
            lines: lines as usize,
            limit: Duration::from_millis(limit.into()),
        }))
    }

    fn outcome(&mut self, text: &str, turns: &mut [Turn]) -> Result<Outcome> {
        let players = self.unread.len();
        let scores = scores_in(text, players).with_context(|| {
            format!(
                "the referee's SCORES are {}, not one for each of {players} seats",
                quoted(text)
            )
        })?;
        for (seat, &score) in scores.iter().enumerate() {
            if turns
                .iter()
                .any(|turn| turn.player == seat && turn.fault.is_some())
            {
                continue;
            }
            let Some(last) = turns.iter_mut().rfind(|turn| turn.player == seat) else {
                continue;
            };
            match self
                .words
                .dismissal(seat, score, last.output.as_deref().unwrap_or_default())
            {
                Some(Dismissal::Fault(fault)) => last.fault = Some(fault),
                Some(Dismissal::Unexplained(words)) => self.remarks.put_out = Some((seat, words)),
                None => {}
            }
        }
        // A solo game's result is in its metadata. That of other games may hold measured times.
        let metadata = self.remarks.metadata.iter().filter(|_| players == 1);
        let end: Vec<_> = metadata
            .map(|(key, value)| format!("{key} {value}"))
            .collect();
        Ok(Outcome {
            ranks: ranks_by(&scores),
            scores: Some(scores),
            end: end.join(", "),
        })
    }
}

impl Adapter for Sdk<'_> {
    fn advance(&mut self, turns: &mut [Turn], spent: Duration) -> Result<Next> {
        if let Some(turn) = turns.last_mut() {
            turn.limit = Some(self.limit);
            match &turn.output {
                Some(answer) => self.send_output(Some(answer), spent),
                None => self.referee.send(&sdk_messages::timeout()),
            }
        }
        loop {
            let (name, text) = self.read()?;
            match name.as_str() {
                "MONITORING" => self.monitoring = true,
                // A solo game's summary is called `INFOS`.
                "SUMMARY" | "INFOS" => {
                    self.words.add_summary(&text);
                    if let Some(last) = turns.last_mut() {
                        last.info += &without_colours(&text);
                    }
                }
                "TOOLTIP" => self.words.add_tooltips(&text),
                "NEXT_PLAYER_INPUT" => self.input = text,
                "NEXT_PLAYER_INFO" => match self.request(&text)? {
                    Some(request) => return Ok(Next::Ask(request)),
                    None => self.send_output(None, Duration::ZERO),
                },
                "METADATA" => self.remarks.metadata = metadata_in(&text),
                "SCORES" => return self.outcome(&text, turns).map(Next::Over),
                "FAIL" => {
                    let trace: Vec<_> = text.lines().take(FAILURE_LINES_SHOWN).collect();
                    let moment = turns.last().map_or("at the start".to_owned(), |turn| {
                        format!("after turn {} of player {}", turn.turn, turn.player)
                    });
                    bail!(
                        "the referee failed {moment}; the number of bots or the level may not suit the game:\n{}",
                        trace.join("\n")
                    );
                }
                _ => {}
            }
        }
    }

    fn header(&self) -> Header {
        self.header.clone()
    }

    fn remarks(&mut self) -> Remarks {
        take(&mut self.remarks)
    }
}

fn scores_in(text: &str, players: usize) -> Option<Vec<i64>> {
    let mut scores = vec![None; players];
    for line in text.lines() {
        let (seat, score) = line.trim().split_once(' ')?;
        *scores.get_mut(seat.parse::<usize>().ok()?)? = score.parse().ok();
    }
    scores.into_iter().collect()
}

fn metadata_in(text: &str) -> BTreeMap<String, String> {
    let Value::Object(entries) = text.parse().unwrap_or_default() else {
        return BTreeMap::new();
    };
    let plain = |value: Value| {
        value
            .as_str()
            .map_or_else(|| value.to_string(), str::to_owned)
    };
    entries
        .into_iter()
        .map(|(key, value)| (key, plain(value)))
        .collect()
}
