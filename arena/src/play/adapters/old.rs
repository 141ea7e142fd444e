//! A referee on cg-brutaltester's old protocol: `###Input`, `###Output` and `###End`.
//!
//! The protocol has neither time limits nor a way to report a missing answer.

use std::cmp::Reverse;
use std::mem::take;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

use crate::games::{Outcome, Start, TimeLimits, ranks_by};
use crate::play::game_loop::{Adapter, Next, Request};
use crate::play::outside::Outside;
use crate::recording::{Header, Turn};
use crate::system::dialogue::Dialogue;
use crate::system::parallel::Stop;
use crate::system::process::{Fault, FaultKind};
use crate::system::text::quoted;

const MAX_INPUT_BYTES: usize = 16 << 20;
const MAX_ANSWER_LINES: usize = 1024;

#[derive(Clone, Default)]
struct Seat {
    /// Input that has come since its last answer.
    unread: String,
    requests: usize,
    /// The label of the turn on which it gave no answer.
    failed_at: Option<u64>,
}

pub struct Old<'a> {
    referee: Dialogue<'a>,
    header: Header,
    limits: TimeLimits,
    seats: Vec<Seat>,
    /// The lines that were last asked for.
    awaited: usize,
}

impl<'a> Old<'a> {
    pub fn start(outside: &Outside, start: &Start, stop: &'a Stop) -> Result<Self> {
        let mut referee =
            Dialogue::start(&mut outside.command(start, "", stop), outside.timeout, stop)?;
        let seed = start.seed.filter(|_| !outside.mentions("{seed}"));
        let seed = seed.map_or(String::new(), |seed| format!("###Seed {seed}\n"));
        referee.send(&format!("{seed}###Start {}\n", start.players));
        Ok(Self {
            referee,
            header: outside.header(start),
            limits: outside.limits,
            seats: vec![Seat::default(); start.players],
            awaited: 0,
        })
    }

    fn seat(&self, word: &str, line: &str) -> Result<usize> {
        let players = self.seats.len();
        let seat = word.parse().ok().filter(|&seat| seat < players);
        seat.with_context(|| {
            format!(
                "the referee's {} names none of the {players} seats",
                quoted(line)
            )
        })
    }

    fn request(&mut self, seat: usize, lines: usize) -> Request {
        let state = &mut self.seats[seat];
        let limit = self.limits.after(state.requests, 1.0);
        state.requests += 1;
        self.awaited = lines;
        Request {
            seat,
            input: take(&mut state.unread),
            lines,
            limit,
        }
    }

    /// `groups` lists the seats from best to worst, with those that tie in one word. Whatever it
    /// says, a seat that gave no answer comes after those that answered for longer.
    fn outcome(&self, groups: &[&str], end: &str) -> Outcome {
        let merit = |(index, seat): (usize, &Seat)| {
            let place = groups
                .iter()
                .position(|group| group.contains(&index.to_string()));
            (
                seat.failed_at.unwrap_or(u64::MAX),
                Reverse(place.unwrap_or(groups.len())),
            )
        };
        let merits: Vec<_> = self.seats.iter().enumerate().map(merit).collect();
        Outcome {
            ranks: ranks_by(&merits),
            scores: None,
            end: end.to_owned(),
        }
    }
}

impl Adapter for Old<'_> {
    fn advance(&mut self, turns: &mut [Turn], _spent: Duration) -> Result<Next> {
        if let Some(turn) = turns.last_mut() {
            let limit = self.limits.after(turn.turn as usize - 1, 1.0);
            turn.limit = Some(limit.as_millis() as u32);
            match &turn.output {
                Some(answer) => self.referee.send(&format!("{answer}\n")),
                None => {
                    self.seats[turn.player].failed_at.get_or_insert(turn.turn);
                    if self
                        .seats
                        .iter()
                        .filter(|seat| seat.failed_at.is_none())
                        .count()
                        < 2
                    {
                        let end = format!("player {} gave no answer", turn.player);
                        return Ok(Next::Over(self.outcome(&[], &end)));
                    }
                    // The others play on, and the referee makes of empty lines what it will.
                    self.referee.send(&"\n".repeat(self.awaited));
                }
            }
        }
        let mut reader = None;
        loop {
            let Some(line) = self.referee.line()? else {
                bail!(
                    "the referee stopped before ###End; {}",
                    self.referee.post_mortem()
                );
            };
            let command = line.strip_prefix("###").unwrap_or_default();
            match command.split_whitespace().collect::<Vec<_>>()[..] {
                ["Input", seat] => reader = Some(self.seat(seat, &line)?),
                ["Output", seat, lines] => {
                    let seat = self.seat(seat, &line)?;
                    match lines.parse() {
                        Ok(0) => reader = None,
                        Ok(lines @ 1..=MAX_ANSWER_LINES) => {
                            return Ok(Next::Ask(self.request(seat, lines)));
                        }
                        _ => bail!(
                            "the referee's {} asks for no sensible number of lines",
                            quoted(&line)
                        ),
                    }
                }
                ["Error", ..] => {
                    note_error(&line, turns);
                    reader = None;
                }
                ["End", ref groups @ ..] => {
                    ensure!(!groups.is_empty(), "the referee's ###End ranks nobody");
                    for digit in groups.concat().chars() {
                        self.seat(&digit.to_string(), &line)?;
                    }
                    for line in self.referee.dismiss().lines() {
                        note_error(line, turns);
                    }
                    return Ok(Next::Over(self.outcome(groups, "")));
                }
                // Also a row of a map that starts with `###`.
                _ => {
                    if let Some(seat) = reader {
                        let unread = &mut self.seats[seat].unread;
                        *unread += &line;
                        unread.push('\n');
                        ensure!(
                            unread.len() <= MAX_INPUT_BYTES,
                            "the referee sends an input of over 16 MiB"
                        );
                    }
                }
            }
        }
    }

    fn header(&self) -> Header {
        self.header.clone()
    }
}

/// `###Error SEAT WORDS` comes on stdout or on stderr, and blames that seat's last answer.
fn note_error(line: &str, turns: &mut [Turn]) -> Option<()> {
    let rest = line.strip_prefix("###Error ")?;
    let (seat, words) = rest.split_once(' ').unwrap_or((rest, ""));
    let seat: usize = seat.parse().ok()?;
    let turn = turns.iter_mut().rfind(|turn| turn.player == seat)?;
    let detail = format!(
        "{}: the referee says: {words:.400}",
        quoted(turn.output.as_deref()?)
    );
    turn.fault
        .get_or_insert(Fault::new(FaultKind::Illegal, detail));
    Some(())
}
