//! One game between processes, under one of our referees.

use std::time::Duration;

use anyhow::Result;

use crate::bot::Bot;
use crate::games::{Game, Start};
use crate::recording::times::millis;
use crate::recording::{Header, Recording, Turn};
use crate::system::parallel::Stop;
use crate::system::process::{Fault, FaultKind, Process};
use crate::system::text::quoted;

/// A bot and its clock.
#[derive(Clone, Debug)]
pub struct Player {
    pub bot: Bot,
    /// What the game's time limits are multiplied by.
    pub time_factor: f64,
}

/// A finished game.
pub struct Played {
    pub recording: Recording,
    /// Each seat's fault, with the label of its turn where that is known.
    pub faults: Vec<Option<(Option<u64>, Fault)>>,
}

struct Seat {
    /// The fault is what the next turn gets, if the bot is not running.
    process: Result<Process, Fault>,
    answered: usize,
    time_factor: f64,
}

impl Seat {
    fn ask(&mut self, game: &Game, turn: &mut Turn) {
        let answer = self
            .process
            .as_mut()
            .map_err(|fault| fault.clone())
            .and_then(|process| {
                let reply = process.ask(
                    &turn.input,
                    1,
                    game.limits.after(self.answered, self.time_factor),
                );
                (turn.stderr, turn.ms) = (reply.stderr, Some(millis(reply.elapsed)));
                reply.answer
            });
        self.answered += 1;
        (turn.output, turn.fault) = (answer.as_ref().ok().cloned(), answer.err());
    }
}

/// Plays a game to its end, or gives `None` if it is stopped first. `warm_up` passes between
/// starting the bots and the first input.
///
/// Seats that act at once are still asked one after the other, so a game keeps one core busy.
pub fn play(
    game: &Game,
    start: &Start,
    players: &[&Player],
    warm_up: Duration,
    stop: &Stop,
) -> Result<Option<Played>> {
    let mut referee = game.start(start)?;
    let seat_for = |player: &&Player| Seat {
        process: player.bot.spawn(),
        answered: 0,
        time_factor: player.time_factor,
    };
    let mut seats: Vec<Seat> = players.iter().map(seat_for).collect();
    stop.sleep(warm_up);

    let mut turns: Vec<Turn> = Vec::with_capacity(512);
    let mut faults = vec![None; players.len()];
    loop {
        let first_new = turns.len();
        for player in referee.to_move() {
            let label = seats[player].answered as u64 + 1;
            let mut turn = Turn {
                turn: label,
                player,
                input: referee.input(player),
                ..Turn::default()
            };
            seats[player].ask(game, &mut turn);
            turns.push(turn);
        }
        if stop.is_requested() {
            return Ok(None);
        }
        let new = &mut turns[first_new..];
        if new.is_empty() {
            break;
        }
        let verdicts = referee.submit(
            &new.iter()
                .map(|turn| turn.output.as_deref())
                .collect::<Vec<_>>(),
        );
        for (turn, verdict) in new.iter_mut().zip(verdicts) {
            if let (Some(answer), Err(why)) = (&turn.output, verdict) {
                turn.fault = Some(Fault::new(
                    FaultKind::Illegal,
                    format!("{}: {why}", quoted(answer)),
                ));
            }
            if let Some(fault) = &turn.fault {
                faults[turn.player] = Some((Some(turn.turn), fault.clone()));
                // The others may play on, and should not share their core with it.
                seats[turn.player].process = Err(fault.clone());
            }
        }
    }
    for (player, seat) in seats.iter_mut().enumerate() {
        if let (Ok(process), Some(last)) = (
            &mut seat.process,
            turns.iter_mut().rfind(|turn| turn.player == player),
        ) {
            last.stderr += &process.dismiss();
        }
    }
    let header = Header {
        game: game.name.to_owned(),
        players: Some(players.len()),
        league: game.level(start.level)?,
        seed: start.seed,
        setup: referee.setup(),
        bots: players
            .iter()
            .map(|player| player.bot.name.clone())
            .collect(),
        about: "Played in cgkit-arena.".to_owned(),
        gaps: vec![],
    };
    Ok(Some(Played {
        recording: Recording {
            header,
            turns,
            outcome: referee.outcome(),
        },
        faults,
    }))
}
