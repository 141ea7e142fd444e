//! One game under a referee that speaks cg-brutaltester's contract. It runs the bots and the clock
//! itself, so this is no adapter of the game loop: the arena only watches each seat.

mod faults;
mod scores;
pub mod seat;

use anyhow::{Result, anyhow};

use self::scores::{Printed, scores_in_log};
use self::seat::Table;
use super::game_loop::Remarks;
use super::outside::Outside;
use super::players::{Played, Player, SeatFault};
use crate::games::{Outcome, Start, ranks_by};
use crate::recording::{Header, Recording};
use crate::system::dialogue::Dialogue;
use crate::system::parallel::Stop;

/// Plays a game to its end. The bots that the referee leaves running end with it.
pub fn play(outside: &Outside, start: &Start, players: &[&Player], stop: &Stop) -> Result<Played> {
    let table = Table::new()?;
    let log = table.log_file();
    let mut command = outside.command(start, &log.to_string_lossy(), stop);
    table.seat(players, &mut command)?;
    if let Some(seed) = start.seed.filter(|_| !outside.mentions("{seed}")) {
        command.args(["-d", &format!("seed={seed}")]);
    }

    let mut referee = Dialogue::listen(&mut command, outside.timeout, stop)?;
    table.note_group(referee.process_id())?;
    let mut printed = Printed::new(players.len());
    while let Some(line) = referee.line()? {
        printed.add(&line);
    }
    referee.await_exit()?;
    referee.dismiss();
    let scores = match outside.mentions("{log}") {
        true => scores_in_log(&log, players.len()),
        false => printed.scores(),
    };
    let scores = scores.map_err(|error| {
        let hint = match table.is_untouched() {
            true => {
                "\nit started no bot; one that prints ###Input needs --protocol brutaltester-old, \
                     and an official one needs --sdk"
            }
            false => "",
        };
        anyhow!("{error}; {}{hint}", referee.post_mortem())
    })?;

    let mut turns = table.turns(players.len());
    let mut faults = Vec::new();
    for seat in 0..players.len() {
        let is_marked = !outside.plain_scores && faults::is_marked(&scores, seat);
        let fault = faults::observed(&turns, seat, table.has_quit(seat), is_marked);
        let last = turns.iter_mut().rfind(|turn| turn.player == seat);
        let label = last.map(|turn| {
            turn.fault.clone_from(&fault);
            turn.turn
        });
        faults.push(fault.map(|fault| SeatFault { turn: label, fault }));
    }
    let header = Header {
        bots: players
            .iter()
            .map(|player| player.bot.name.clone())
            .collect(),
        ..outside.header(start)
    };
    let outcome = Some(Outcome {
        ranks: ranks_by(&scores),
        scores: Some(scores),
        end: String::new(),
    });
    Ok(Played {
        recording: Recording {
            header,
            turns,
            outcome,
        },
        faults,
        remarks: Remarks {
            seed: printed.seed,
            ..Remarks::default()
        },
    })
}
