//! Judging a bot's answer to a recorded turn.

use std::time::Duration;

use serde::Serialize;

use super::pattern::{action, refusal};
use crate::games::{Game, SeatView};
use crate::recording::Turn;
use crate::recording::times::millis;
use crate::system::process::{Fault, FaultKind, Reply};

/// One replayed turn.
#[derive(Clone, Debug, Serialize)]
pub struct Replayed {
    /// The turn's label.
    pub turn: u64,
    /// The seat.
    pub player: usize,
    /// Whether it is the seat's first turn.
    pub first: bool,
    /// What the bot answered, if anything.
    pub answer: Option<String>,
    /// What the recording holds.
    pub recorded: Option<String>,
    /// Whether the two are the same action, messages aside.
    pub same: Option<bool>,
    /// `None` without a referee or without an answer.
    pub legal: Option<bool>,
    /// The time that it took, in milliseconds.
    pub ms: f64,
    /// Why the turn fails, if it does.
    pub problem: Option<String>,
    /// What the bot wrote to stderr.
    pub stderr: String,
}

/// Follows one seat's inputs.
pub struct Judge {
    pub game: Option<&'static Game>,
    view: Option<Box<dyn SeatView>>,
}

impl Judge {
    pub fn new(game: Option<&'static Game>) -> Self {
        Self {
            game,
            view: game.map(Game::seat_view),
        }
    }

    pub fn row(
        &mut self,
        turn: &Turn,
        first: bool,
        reply: Reply,
        limit: Option<Duration>,
    ) -> Replayed {
        let unreadable = self
            .view
            .as_mut()
            .and_then(|view| view.observe(&turn.input).err());
        let answer = reply.answer.as_deref().ok();
        let view = self.view.as_ref().filter(|_| unreadable.is_none());
        let verdict = view.zip(answer).map(|(view, answer)| view.judge(answer));
        let problems = [
            unreadable.map(|error| format!("the recorded input is malformed: {error:#}")),
            reply.answer.as_ref().err().map(Fault::to_string),
            verdict
                .clone()
                .and_then(Result::err)
                .map(|why| Fault::new(FaultKind::Illegal, why).to_string()),
            answer.and_then(|answer| refusal(self.game, turn, answer)),
            limit
                .filter(|&limit| reply.elapsed > limit)
                .map(|limit| format!("late: the limit is {limit:.0?}")),
        ];
        Replayed {
            turn: turn.turn,
            player: turn.player,
            first,
            answer: answer.map(str::to_owned),
            recorded: turn.output.clone(),
            same: answer
                .zip(turn.output.as_deref())
                .map(|(a, b)| action(self.game, a) == action(self.game, b)),
            legal: verdict.map(|verdict| verdict.is_ok()),
            ms: millis(reply.elapsed),
            problem: problems.into_iter().flatten().next(),
            stderr: reply.stderr,
        }
    }
}
