//! Holding a recording against the referee: every input byte, then the result.

use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

use super::adapters::BuiltIn;
use super::game_loop::{self, Adapter, Next, Seats};
use crate::games::{Game, Outcome, Referee};
use crate::recording::{Header, Recording, Turn};
use crate::system::text::quoted;

/// How far a recording could be checked. A difference is an error instead.
#[derive(Clone, Debug, PartialEq)]
pub enum Verified {
    /// Every input and the result are the referee's.
    Whole,
    /// Every input is the referee's, and no result was recorded.
    Inputs,
    /// It cannot be played again, for this reason.
    Skipped(String),
}

/// Plays a recording's answers again. An error names the turn and the line that differ.
pub fn verify(recording: &Recording) -> Result<Verified> {
    play_through(recording, |_, _| {})
}

/// Verifies a recording, showing `visit` the referee before each turn and, with `None`, at the end.
pub(crate) fn play_through(
    recording: &Recording,
    mut visit: impl FnMut(&dyn Referee, Option<&Turn>),
) -> Result<Verified> {
    let Some(game) = recording.game() else {
        return Ok(Verified::Skipped(format!(
            "there is no referee for {:?}",
            recording.header.game
        )));
    };
    ensure!(!recording.turns.is_empty(), "the recording holds no turn");
    let start = recording.start();
    let started = BuiltIn::start(game, &start);
    let referee = started.as_ref().ok().map(BuiltIn::referee);
    if recording.seats().len() == 1 && !is_whole_in_one_turn(recording, referee) {
        check_form(game, recording)?;
        return Ok(Verified::Skipped(
            "it holds one seat only, whose inputs are well formed".to_owned(),
        ));
    }
    let mut watched = Watched {
        adapter: started.context("the game cannot be started")?,
        recorded: &recording.turns,
        visit: &mut visit,
    };
    let own = play_back(&mut watched, recording)?;

    for (key, own) in watched.header().setup.as_object().into_iter().flatten() {
        if let Some(recorded) = start.setup.get(key).filter(|&recorded| recorded != own) {
            bail!("setup.{key} is {recorded}, and the referee's is {own}");
        }
    }
    let Some(recorded) = &recording.outcome else {
        return Ok(Verified::Inputs);
    };
    let own = own.context("a result is recorded, but the game is not over")?;
    compare_outcomes(game, recorded, &own)?;
    Ok(Verified::Whole)
}

/// A built-in referee that is shown to someone before each turn, and after the last.
struct Watched<'a> {
    adapter: BuiltIn,
    recorded: &'a [Turn],
    visit: &'a mut dyn FnMut(&dyn Referee, Option<&Turn>),
}

impl Adapter for Watched<'_> {
    fn advance(&mut self, turns: &mut [Turn], spent: Duration) -> Result<Next> {
        let next = self.adapter.advance(turns, spent)?;
        (self.visit)(self.adapter.referee(), self.recorded.get(turns.len()));
        Ok(next)
    }

    fn header(&self) -> Header {
        self.adapter.header()
    }
}

/// The recorded turns that have not been asked for yet.
struct Recorded<'a>(std::slice::Iter<'a, Turn>);

impl Seats for Recorded<'_> {
    fn answer(&mut self, turn: &mut Turn, _: usize, _: Duration) -> Result<Option<Duration>> {
        let Some(recorded) = self.0.next() else {
            return Ok(None);
        };
        let seat = turn.player;
        ensure!(
            recorded.player == seat,
            "{}: it is player {seat}'s turn",
            place(recorded)
        );
        compare_inputs(&recorded.input, &turn.input).with_context(|| place(recorded))?;
        turn.output.clone_from(&recorded.output);
        Ok(Some(Duration::ZERO))
    }
}

/// The referee's result, if the recorded answers reach one.
fn play_back(adapter: &mut dyn Adapter, recording: &Recording) -> Result<Option<Outcome>> {
    let mut recorded = Recorded(recording.turns.iter());
    let outcome = game_loop::run(adapter, &mut recorded, &mut Vec::new())?;
    if let Some(surplus) = recorded.0.next() {
        bail!("{}: the game is already over", place(surplus));
    }
    Ok(outcome)
}

/// A game that the first answer ends has one seat's turn only, and yet lacks nothing.
fn is_whole_in_one_turn(recording: &Recording, referee: Option<&dyn Referee>) -> bool {
    let [turn] = recording.turns.as_slice() else {
        return false;
    };
    recording.outcome.is_some() && referee.is_some_and(|referee| referee.to_move() == [turn.player])
}

fn check_form(game: &Game, recording: &Recording) -> Result<()> {
    let mut view = game.seat_view();
    recording
        .turns
        .iter()
        .try_for_each(|turn| view.observe(&turn.input).with_context(|| place(turn)))
}

/// Names a turn in a message.
pub(crate) fn place(turn: &Turn) -> String {
    format!("turn {}, player {}", turn.turn, turn.player)
}

/// Names the first line in which two inputs differ.
pub(crate) fn compare_inputs(recorded: &str, own: &str) -> Result<()> {
    let (mut recorded, mut own) = (recorded.split_inclusive('\n'), own.split_inclusive('\n'));
    let show = |line: Option<&str>| line.map_or("nothing".to_owned(), quoted);
    for number in 1.. {
        match (recorded.next(), own.next()) {
            (None, None) => break,
            (recorded, own) if recorded == own => {}
            (recorded, own) => bail!(
                "input line {number}: recorded {}, but the referee sends {}",
                show(recorded),
                show(own)
            ),
        }
    }
    Ok(())
}

fn compare_outcomes(game: &Game, recorded: &Outcome, own: &Outcome) -> Result<()> {
    // After a tie, some referees number the next place 1 and others 2.
    let mut places = own.ranks.clone();
    places.sort_unstable();
    places.dedup();
    let dense: Vec<_> = own
        .ranks
        .iter()
        .map(|rank| places.partition_point(|p| p < rank))
        .collect();
    ensure!(
        recorded.ranks == own.ranks || recorded.ranks == dense,
        "result: recorded ranks {:?}, but the referee gives {:?} ({})",
        recorded.ranks,
        own.ranks,
        own.end
    );
    if let (Some(recorded), Some(own)) = (&recorded.scores, &own.scores) {
        ensure!(
            recorded == own,
            "result: recorded scores {recorded:?}, but the referee gives {own:?}"
        );
    }
    let same_end = !game.fixed_endings || recorded.end.is_empty() || recorded.end == own.end;
    ensure!(
        same_end,
        "result: recorded end {:?}, but the referee gives {:?}",
        recorded.end,
        own.end
    );
    Ok(())
}
