//! Holding a recording against the referee: every input byte, then the result.

use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

use super::adapters::BuiltIn;
use super::game_loop::{self, Adapter, Next, Seats};
use super::outside::sdk_messages::CASE;
use super::players::Player;
use super::umpire::Umpire;
use crate::bot::Bot;
use crate::games::{Game, Outcome, Referee};
use crate::recording::{Header, Recording, Turn};
use crate::system::parallel::Stop;
use crate::system::text::{counted, quoted};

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
    let former = watched.adapter.referee().former_outcome();
    let check = |outcome| check_result(recording, outcome, game.fixed_endings);
    check(own).or_else(|error| check(former).map_err(|_| error))
}

/// Like [`verify`], under an outside referee.
pub(crate) fn verify_under(
    umpire: &Umpire,
    recording: &Recording,
    stop: &Stop,
) -> Result<Verified> {
    ensure!(!recording.turns.is_empty(), "the recording holds no turn");
    let start = recording.start();
    let skipped = |why: &str| Ok(Verified::Skipped(why.to_owned()));
    if start.seed.is_none() && start.setup.get(CASE).is_none() {
        return skipped("it holds neither a seed nor a test case to start from");
    }
    if start.players > 1 && recording.seats().len() == 1 && recording.turns.len() > 1 {
        return skipped("it holds one seat only");
    }
    let own = match umpire.runs_the_bots() {
        true => play_back_as_bots(umpire, recording, stop)?,
        false => play_back(&mut *umpire.adapter(&start, stop)?, recording)?,
    };
    check_result(recording, own, start.players == 1)
}

fn check_result(
    recording: &Recording,
    own: Option<Outcome>,
    fixed_endings: bool,
) -> Result<Verified> {
    let Some(recorded) = &recording.outcome else {
        return Ok(Verified::Inputs);
    };
    let own = own.context("a result is recorded, but the game is not over")?;
    compare_outcomes(recorded, &own, fixed_endings)?;
    Ok(Verified::Whole)
}

/// For a referee that starts its bots: each is this program, which gives the recorded answers.
fn play_back_as_bots(
    umpire: &Umpire,
    recording: &Recording,
    stop: &Stop,
) -> Result<Option<Outcome>> {
    let start = recording.start();
    let mut file = tempfile::NamedTempFile::new()?;
    recording.write(&mut file)?;
    let mut players = Vec::new();
    for seat in 0..start.players {
        let mut bot = Bot::default();
        bot.program = std::env::current_exe()?;
        bot.args = vec![
            "playback".to_owned(),
            file.path().display().to_string(),
            seat.to_string(),
        ];
        players.push(Player {
            bot,
            time_factor: 1.0,
        });
    }
    let played = umpire.play(&start, &Vec::from_iter(&players), Duration::ZERO, stop)?;
    let own = played.context("interrupted")?.recording;
    for (index, turn) in recording.turns.iter().enumerate() {
        let earlier = recording.turns[..index]
            .iter()
            .filter(|other| other.player == turn.player);
        match own.turns_of(turn.player).nth(earlier.count()) {
            Some(sent) => compare_inputs(&turn.input, &sent.input).with_context(|| turn.place())?,
            // The game may end before a seat that gave no answer has seen its input.
            None if turn.output.is_none() => {}
            None => bail!("{}: the game is already over", turn.place()),
        }
    }
    Ok(own.outcome)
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
    fn answer(&mut self, turn: &mut Turn, lines: usize, _: Duration) -> Result<Option<Duration>> {
        let Some(recorded) = self.0.next() else {
            return Ok(None);
        };
        let seat = turn.player;
        ensure!(
            recorded.player == seat,
            "{}: it is player {seat}'s turn",
            recorded.place()
        );
        compare_inputs(&recorded.input, &turn.input).with_context(|| recorded.place())?;
        turn.output = recorded.timely_output().map(str::to_owned);
        check_lines(turn.output.as_deref(), lines).with_context(|| recorded.place())?;
        Ok(Some(Duration::ZERO))
    }
}

/// The referee's result, if the recorded answers reach one.
fn play_back(adapter: &mut dyn Adapter, recording: &Recording) -> Result<Option<Outcome>> {
    let mut recorded = Recorded(recording.turns.iter());
    let outcome = game_loop::run(adapter, &mut recorded, &mut Vec::new())?;
    if let Some(surplus) = recorded.0.next() {
        bail!("{}: the game is already over", surplus.place());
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
        .try_for_each(|turn| view.observe(&turn.input).with_context(|| turn.place()))
}

/// An outside referee would lose its place in an answer with another number of lines.
pub(crate) fn check_lines(answer: Option<&str>, wanted: usize) -> Result<()> {
    let lines = answer.map_or(wanted, |answer| answer.split('\n').count());
    ensure!(
        lines == wanted,
        "the answer has {}, and the referee asks for {wanted}",
        counted(lines, "line")
    );
    Ok(())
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

fn compare_outcomes(recorded: &Outcome, own: &Outcome, fixed_endings: bool) -> Result<()> {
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
    let same_end = !fixed_endings || recorded.end.is_empty() || recorded.end == own.end;
    ensure!(
        same_end,
        "result: recorded end {:?}, but the referee gives {:?}",
        recorded.end,
        own.end
    );
    Ok(())
}
