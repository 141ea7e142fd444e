//! One of the arena's own referees.

use std::time::Duration;

use anyhow::{Context, Result};

use crate::games::{Game, Referee, Start};
use crate::play::game_loop::{Adapter, Next, Request};
use crate::recording::{Header, Turn};
use crate::system::process::{Fault, FaultKind};
use crate::system::text::quoted;

pub struct BuiltIn {
    game: &'static Game,
    start: Start,
    referee: Box<dyn Referee>,
    /// The seats that act at once just now, and how many of them have been asked.
    round: Vec<usize>,
    asked: usize,
    /// Each seat's requests so far.
    requests: Vec<usize>,
}

impl BuiltIn {
    pub fn start(game: &'static Game, start: &Start) -> Result<Self> {
        Ok(Self {
            game,
            referee: game.start(start)?,
            start: start.clone().at_level(game.level(start.level)?),
            round: vec![],
            asked: 0,
            requests: vec![0; start.players],
        })
    }

    pub fn referee(&self) -> &dyn Referee {
        &*self.referee
    }

    fn submit(&mut self, round: &mut [Turn]) {
        let answers: Vec<_> = round.iter().map(|turn| turn.output.as_deref()).collect();
        let verdicts = self.referee.submit(&answers);
        for (turn, verdict) in round.iter_mut().zip(verdicts) {
            if let (Some(answer), Err(why)) = (&turn.output, verdict) {
                let detail = format!("{}: {why}", quoted(answer));
                turn.fault = Some(Fault::new(FaultKind::Illegal, detail));
            }
        }
    }
}

impl Adapter for BuiltIn {
    fn advance(&mut self, turns: &mut [Turn], _spent: Duration) -> Result<Next> {
        if self.asked == self.round.len() {
            if self.asked > 0 {
                let first = turns.len() - self.asked;
                self.submit(&mut turns[first..]);
            }
            self.round = self.referee.to_move();
            self.asked = 0;
        }
        let Some(&seat) = self.round.get(self.asked) else {
            let outcome = self.referee.outcome();
            return outcome.map(Next::Over).context("the game has no result");
        };
        let limit = self.game.limits.after(self.requests[seat], 1.0);
        self.asked += 1;
        self.requests[seat] += 1;
        Ok(Next::Ask(Request {
            seat,
            input: self.referee.input(seat),
            lines: 1,
            limit,
        }))
    }

    fn header(&self) -> Header {
        Header {
            game: self.game.name.to_owned(),
            players: Some(self.start.players),
            league: self.start.level,
            seed: self.start.seed,
            setup: self.referee.setup(),
            about: "Played in cgkit-arena.".to_owned(),
            ..Header::default()
        }
    }
}
