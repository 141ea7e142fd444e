//! The one game loop. A turn is: this seat, this input, this many lines, this limit.
//!
//! An [`Adapter`] stands for the referee, and [`Seats`] for whoever answers: running bots, a
//! recording, or a replay from the site.

use std::collections::BTreeMap;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::games::Outcome;
use crate::recording::{Header, MAX_SEATS, Turn};
use crate::system::process::Fault;

/// Far more than the site's 30 seconds for a game allow.
const MAX_TURNS: usize = 100_000;

/// What a referee wants from a seat.
pub struct Request {
    pub seat: usize,
    /// All that the seat has been sent since its last answer.
    pub input: String,
    /// The lines of the answer; at least one.
    pub lines: usize,
    /// The official limit, before any time factor.
    pub limit: Duration,
}

pub enum Next {
    Ask(Request),
    Over(Outcome),
}

/// What a referee tells beside the result.
#[derive(Default)]
pub struct Remarks {
    /// An optimisation game's result is among these.
    pub metadata: BTreeMap<String, String>,
    /// A seat that was put out although no fault is known, and the referee's words.
    pub put_out: Option<(usize, String)>,
    /// The seed that the referee says it used.
    pub seed: Option<i64>,
}

/// A referee, as the loop sees it.
pub trait Adapter {
    /// Hands over the answer to the last request, and finds out what comes next.
    ///
    /// That answer is in the last of `turns`, and took `spent` on the official clock. The adapter
    /// adds the referee's verdicts and words to the turns that they concern.
    fn advance(&mut self, turns: &mut [Turn], spent: Duration) -> Result<Next>;

    /// What a recording needs to start this game again.
    fn header(&self) -> Header;

    /// Taken once, when the game is over.
    fn remarks(&mut self) -> Remarks {
        Remarks::default()
    }
}

/// Whoever answers.
pub trait Seats {
    /// Fills in a turn's answer or its fault, and gives the time spent on the official clock.
    /// `None` leaves the game unfinished.
    fn answer(
        &mut self,
        turn: &mut Turn,
        lines: usize,
        limit: Duration,
    ) -> Result<Option<Duration>>;

    /// The seat has failed. It may be told so more than once.
    fn retire(&mut self, _seat: usize, _fault: &Fault) {}
}

/// Plays until the referee ends the game or the seats give up. `turns` keeps what was played,
/// also after an error.
///
/// Seats that act at once are still asked one after the other, so a game keeps one core busy.
pub fn run(
    adapter: &mut dyn Adapter,
    seats: &mut dyn Seats,
    turns: &mut Vec<Turn>,
) -> Result<Option<Outcome>> {
    let mut times_asked = [0; MAX_SEATS];
    let mut spent = Duration::ZERO;
    loop {
        let next = adapter.advance(turns, spent)?;
        // A verdict comes at the latest when each other seat has answered too.
        for turn in &turns[turns.len().saturating_sub(MAX_SEATS)..] {
            if let Some(fault) = &turn.fault {
                seats.retire(turn.player, fault);
            }
        }
        let request = match next {
            Next::Ask(request) => request,
            Next::Over(outcome) => return Ok(Some(outcome)),
        };
        ensure!(
            turns.len() < MAX_TURNS,
            "the game is not over after {MAX_TURNS} turns"
        );
        times_asked[request.seat] += 1;
        let mut turn = Turn {
            turn: times_asked[request.seat],
            player: request.seat,
            input: request.input,
            ..Turn::default()
        };
        match seats.answer(&mut turn, request.lines, request.limit)? {
            Some(time) => spent = time,
            None => return Ok(None),
        }
        turns.push(turn);
    }
}
