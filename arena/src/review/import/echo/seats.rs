//! Telling bots apart: when a bot plays itself in the IDE, the console shows every seat's echo.

use anyhow::{Result, ensure};

use crate::games::Start;
use crate::recording::{Known, Recording, Turn};
use crate::review::import::imported::Options;

/// How many bots echo a first turn. Text whose turns start over holds several games.
pub fn echoing_bots(turns: &[Turn]) -> Result<usize> {
    // Turn 0 is an answer before any input, which tells no bot from another.
    let is_first = |turn: &&Turn| turn.turn == 1;
    let numbered = turns.iter().skip_while(|turn| turn.turn == 0);
    let bots = numbered.take_while(is_first).count();
    for pair in turns.windows(2) {
        let (before, after) = (pair[0].turn, pair[1].turn);
        ensure!(
            after > before || (after == before && bots > 1),
            "turn {after} comes after turn {before}; import one game at a time, copied from its first turn"
        );
    }
    ensure!(
        bots <= crate::recording::MAX_SEATS,
        "the text holds {bots} different first turns"
    );
    Ok(bots)
}

/// Gives each turn its seat, for as long as that can be told.
pub fn share_out(
    mut turns: Vec<Turn>,
    bots: usize,
    options: &Options,
    about: &str,
    notes: &mut Vec<String>,
) -> Recording {
    // Of the bots' answers before any input only one is kept, and each seat needs it.
    if turns[0].turn == 0 {
        turns.splice(..1, vec![turns[0].clone(); bots]);
    }
    let known = Known {
        seat: None,
        ..options.known.clone()
    };
    let (mut header, _) = known.header(&turns[0].input, about);
    header.league = options.level;
    let mut seats: Vec<usize> = turns[..bots]
        .iter()
        .map(|turn| known.header(&turn.input, about).1)
        .collect();
    if !seats.is_sorted_by(|a, b| a < b) {
        (seats, header.players) = ((0..bots).collect(), None);
    }
    let mut recording = Recording {
        header,
        ..Recording::default()
    };

    // While every bot plays, the echoes come in the order of the seats.
    let mut told = 0;
    for round in turns
        .chunk_by_mut(|a, b| a.turn == b.turn)
        .take_while(|round| round.len() == bots)
    {
        round
            .iter_mut()
            .zip(&seats)
            .for_each(|(turn, &seat)| turn.player = seat);
        told += bots;
    }
    // After that, only a referee knows who is left.
    let start = Start {
        players: bots,
        first_input: Some(turns[0].input.clone()),
        ..Start::default()
    };
    if let Some(mut referee) = recording.game().and_then(|game| game.start(&start).ok()) {
        for (index, turn) in turns.iter_mut().enumerate() {
            let [seat] = referee.to_move()[..] else { break };
            if referee.input(seat) != turn.input {
                break;
            }
            (turn.player, told) = (seat, told.max(index + 1));
            referee.submit(&[turn.output.as_deref()]);
        }
    }
    if let Some(first_lost) = turns.get(told) {
        notes.push(format!(
            "from turn {} on, fewer than {bots} bots echo and it is not known which: \
             those turns are left out",
            first_lost.turn
        ));
    }
    turns.truncate(told);
    turns.retain(|turn| options.known.seat.is_none_or(|seat| seat == turn.player));
    recording.turns = turns;
    recording
}
