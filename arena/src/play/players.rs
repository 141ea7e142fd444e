//! Running bots in the seats of a game.

use std::time::Duration;

use anyhow::Result;

use super::game_loop::{self, Adapter, Remarks, Seats};
use crate::bot::Bot;
use crate::recording::times::millis;
use crate::recording::{Header, Recording, Turn};
use crate::system::parallel::Stop;
use crate::system::process::{Fault, Process};

/// A bot and its clock.
#[derive(Clone, Debug)]
pub struct Player {
    pub bot: Bot,
    /// What the game's time limits are multiplied by.
    pub time_factor: f64,
}

/// The fault that counts for a seat.
#[derive(Clone)]
pub struct SeatFault {
    /// The label of its turn, where that is known.
    pub turn: Option<u64>,
    pub fault: Fault,
}

/// A finished game.
pub struct Played {
    pub recording: Recording,
    /// For each seat.
    pub faults: Vec<Option<SeatFault>>,
    pub remarks: Remarks,
}

impl Played {
    /// A seat's first fault is the one that counts: any later one follows from it.
    pub fn new(recording: Recording, remarks: Remarks) -> Self {
        let mut faults = vec![None; recording.header.bots.len()];
        for turn in &recording.turns {
            if let Some(fault) = &turn.fault {
                faults[turn.player].get_or_insert_with(|| SeatFault {
                    turn: Some(turn.turn),
                    fault: fault.clone(),
                });
            }
        }
        Self {
            recording,
            faults,
            remarks,
        }
    }
}

struct Running<'a> {
    players: &'a [&'a Player],
    /// The fault is what a seat's next turn gets, if its bot is not running.
    processes: Vec<Result<Process, Fault>>,
    stop: &'a Stop,
}

impl Seats for Running<'_> {
    fn answer(
        &mut self,
        turn: &mut Turn,
        lines: usize,
        limit: Duration,
    ) -> Result<Option<Duration>> {
        let factor = self.players[turn.player].time_factor;
        let mut spent = Duration::ZERO;
        let answer = match &mut self.processes[turn.player] {
            Ok(process) => {
                let reply = process.ask(&turn.input, lines, limit.mul_f64(factor));
                turn.stderr = reply.stderr;
                turn.ms = Some(millis(reply.elapsed));
                spent = reply.elapsed.div_f64(factor);
                reply.answer
            }
            Err(fault) => Err(fault.clone()),
        };
        match answer {
            Ok(answer) => turn.output = Some(answer),
            Err(fault) => turn.fault = Some(fault),
        }
        Ok((!self.stop.is_requested()).then_some(spent))
    }

    /// The others may play on, and should not share their core with it.
    fn retire(&mut self, seat: usize, fault: &Fault) {
        if self.processes[seat].is_ok() {
            self.processes[seat] = Err(fault.clone());
        }
    }
}

impl Running<'_> {
    /// Adds what each bot wrote after its last answer to that turn.
    fn dismiss(&mut self, turns: &mut [Turn]) {
        for (seat, process) in self.processes.iter_mut().enumerate() {
            let last = turns.iter_mut().rfind(|turn| turn.player == seat);
            if let (Ok(process), Some(last)) = (process, last) {
                last.stderr += &process.dismiss();
            }
        }
    }
}

/// Plays a game to its end, or gives `None` if it is stopped first. `warm_up` passes between
/// starting the bots and the first input.
pub fn play(
    adapter: &mut dyn Adapter,
    players: &[&Player],
    warm_up: Duration,
    stop: &Stop,
) -> Result<Option<Played>> {
    let mut running = Running {
        players,
        processes: players.iter().map(|player| player.bot.spawn()).collect(),
        stop,
    };
    stop.sleep(warm_up);
    let mut turns = Vec::with_capacity(512);
    let outcome = game_loop::run(adapter, &mut running, &mut turns);
    if stop.is_requested() {
        return Ok(None);
    }
    running.dismiss(&mut turns);

    let header = Header {
        bots: players
            .iter()
            .map(|player| player.bot.name.clone())
            .collect(),
        ..adapter.header()
    };
    let recording = Recording {
        header,
        turns,
        outcome: outcome?,
    };
    Ok(Some(Played::new(recording, adapter.remarks())))
}
