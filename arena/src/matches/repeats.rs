//! Telling when a game has been played before.
//!
//! Bots that play alike each time, on a game with few starts, give a few games over and over. A
//! faster machine or a trifling change may turn any of those, and all its copies with it.

use std::collections::HashMap;

use super::result::GameResult;
use crate::recording::Recording;
use crate::system::scramble::digest;

/// Games that are remembered. Among so many different ones, repeats hardly matter.
const REMEMBERED: usize = 7000;

/// A digest of what each seat read and how its answers began. The rest of an answer may be a
/// message, such as a count of nodes. `None` if the bots read nothing.
pub fn trace(recording: &Recording) -> Option<String> {
    // Seat by seat, since seats that are recorded apart come in no fixed order.
    let mut seats = vec![0; recording.header.bots.len()];
    let mut has_input = false;
    for turn in &recording.turns {
        let answer = turn.output.as_deref().unwrap_or_default().as_bytes();
        let mut verb = 0;
        while verb < answer.len() && answer[verb] != b' ' {
            verb += 1;
        }
        let read = digest(seats[turn.player], turn.input.as_bytes());
        seats[turn.player] = digest(read, &answer[..verb]);
        has_input |= !turn.input.is_empty();
    }
    let whole = seats
        .iter()
        .fold(0, |whole, seat| digest(whole, &seat.to_le_bytes()));
    has_input.then(|| format!("{whole:016x}"))
}

struct Seen {
    ranks: u64,
    /// 0 once it has ended in two ways: something that no bot sees decides it, so it never repeats.
    times: i64,
}

#[derive(Default)]
pub struct Repeats {
    seen: HashMap<u64, Seen>,
    /// Games that repeat an earlier one.
    pub count: u64,
}

impl Repeats {
    /// Gives the change in the number of pairs of games that are the same game.
    pub fn add(&mut self, result: &GameResult) -> i64 {
        let Some(trace) = &result.trace else {
            return 0;
        };
        let mut key = digest(0, trace.as_bytes());
        for &bot in &result.seats {
            key = digest(key, &result.conditions.first_twin(bot).to_le_bytes());
        }
        let ranks = result.ranks.iter();
        let ranks = ranks.fold(0, |all, rank| digest(all, &rank.to_le_bytes()));
        self.note(key, ranks)
    }

    fn note(&mut self, key: u64, ranks: u64) -> i64 {
        let has_room = self.seen.len() < REMEMBERED;
        match self.seen.get_mut(&key) {
            None if has_room => drop(self.seen.insert(key, Seen { ranks, times: 1 })),
            Some(seen) if seen.times > 0 && seen.ranks == ranks => {
                self.count += 1;
                seen.times += 1;
                return seen.times - 1;
            }
            Some(seen) if seen.times > 0 => {
                let times = std::mem::take(&mut seen.times);
                self.count -= times as u64 - 1;
                return -times * (times - 1) / 2;
            }
            _ => {}
        }
        0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::recording::Turn;

    #[test]
    fn a_game_that_ends_in_two_ways_is_no_repeat() {
        let mut repeats = Repeats::default();
        let games = [(1, 0), (2, 0), (1, 0), (1, 0), (2, 0), (1, 9), (1, 0)];
        let pairs = games.map(|(key, ranks)| repeats.note(key, ranks));
        assert_eq!((pairs, repeats.count), ([0, 0, 1, 2, 1, -3, 0], 1));
    }

    #[test]
    fn a_message_does_not_make_a_game_new() {
        let traced = |input: &str, output: &str| {
            let mut recording = Recording::default();
            recording.header.bots = vec![String::new(); 2];
            recording.turns.push(Turn {
                input: input.to_owned(),
                output: Some(output.to_owned()),
                ..Turn::default()
            });
            trace(&recording)
        };
        let game = traced("1 2 3 4 5 6\n", "UP 812 nodes");
        assert_eq!(game, traced("1 2 3 4 5 6\n", "UP 790 nodes"));
        assert_ne!(game, traced("1 2 3 4 5 6\n", "DOWN"));
        assert_ne!(game, traced("1 2 3 4 5 7\n", "UP"));
        assert_ne!(game, traced("7 2 3 4 5 6\n", "UP"));
        assert_eq!(traced("", "UP"), None);
    }
}
