//! What the page shows at each position of its slider.

use serde::Serialize;

use super::drawing::{Drawing, Names};
use super::stderr::Stderr;
use crate::games::SeatView;
use crate::games::picture::{Mark, Picture};
use crate::play::verify::{Verified, play_through};
use crate::recording::{MAX_SEATS, Recording, Turn};
use crate::system::text::counted;

/// One answer, or the position after the last.
#[derive(Default, Serialize)]
pub struct Step<'a> {
    /// Its `stderr` holds neither the echo nor the drawing.
    turn: Option<Turn>,
    /// What is wrong with the answer, or with the new one of a replay.
    problem: Option<String>,
    /// An index into the pictures.
    picture: Option<usize>,
    answer: Vec<Mark>,
    illegal: bool,
    /// A replay's answer, if it differs.
    new_answer: Vec<Mark>,
    echo: String,
    drawing: Vec<Drawing<'a>>,
    /// What is wrong with the drawing's other lines.
    undrawn: Vec<String>,
}

/// A whole recording.
#[derive(Default)]
pub struct Shown<'a> {
    pub steps: Vec<Step<'a>>,
    pub pictures: Vec<Picture>,
    /// Why the game's referee does not follow the recording.
    pub unfollowed: Option<String>,
}

impl<'a> Shown<'a> {
    pub fn of(recording: &'a Recording) -> Self {
        let mut shown = Self::default();
        let by_referee = shown.draw_by_referee(recording);
        let mut views: Vec<_> = (0..MAX_SEATS)
            .map(|_| recording.game().map(|game| game.seat_view()))
            .collect();
        let mut names = Names::default();
        for (index, turn) in recording.turns.iter().enumerate() {
            let view = views.get_mut(turn.player).and_then(Option::as_mut);
            let view = view.and_then(|view| view.observe(&turn.input).is_ok().then_some(&**view));
            let mut step = Step::of(turn, view, &mut names);
            step.picture = match &by_referee {
                Some(pictures) => Some(pictures[index]),
                None => view.map(|view| shown.add_picture(view.draw(turn.player))),
            };
            shown.steps.push(step);
        }
        if let (Some(pictures), Some(_)) = (by_referee, &recording.outcome) {
            shown.steps.push(Step {
                picture: pictures.last().copied(),
                ..Step::default()
            });
        }
        shown
    }

    /// The picture before each turn and the one at the end, if the referee follows the game.
    fn draw_by_referee(&mut self, recording: &Recording) -> Option<Vec<usize>> {
        let mut indices = Vec::new();
        let played = play_through(recording, |referee, _| {
            indices.push(self.add_picture(referee.draw()));
        });
        match played {
            Ok(Verified::Whole | Verified::Inputs) => return Some(indices),
            Ok(_) => {}
            Err(error) => self.unfollowed = Some(format!("{error:#}")),
        }
        self.pictures.clear();
        None
    }

    /// Seats that act at once share a picture.
    fn add_picture(&mut self, picture: Picture) -> usize {
        if self.pictures.last() != Some(&picture) {
            self.pictures.push(picture);
        }
        self.pictures.len() - 1
    }

    /// A warning that names the first bad line of a drawing.
    pub fn undrawn(&self) -> Option<String> {
        let mut spoilt = self.steps.iter().filter(|step| !step.undrawn.is_empty());
        let first = spoilt.next()?;
        let mut warning = format!("{}: {}", first.turn.as_ref()?.place(), first.undrawn[0]);
        if let others @ 1.. = spoilt.count() {
            warning += &format!(" (and bad lines in {})", counted(others, "later turn"));
        }
        Some(warning)
    }
}

impl<'a> Step<'a> {
    /// `view` has seen the turn's input.
    fn of(turn: &'a Turn, view: Option<&dyn SeatView>, names: &mut Names<'a>) -> Self {
        let answer = turn.output.as_deref();
        let illegal = view
            .zip(answer)
            .and_then(|(view, answer)| view.judge(answer).err());
        let mut problems = Vec::from_iter(match &turn.fault {
            Some(fault) => Some(fault.to_string()),
            None => illegal.as_ref().map(|why| format!("illegal: {why}")),
        });
        let mut new_answer = None;
        if let Some(new) = &turn.replayed {
            problems.extend(
                new.problem
                    .as_ref()
                    .map(|why| format!("in the replay: {why}")),
            );
            new_answer = new.answer.as_deref().filter(|_| new.differs);
        }
        let marks = |answer| match (view, answer) {
            (Some(view), Some(answer)) => view.draw_answer(answer),
            _ => Vec::new(),
        };
        let stderr = Stderr::sort(&turn.stderr, names);
        Self {
            turn: Some(Turn {
                stderr: stderr.text,
                ..turn.clone()
            }),
            problem: (!problems.is_empty()).then(|| problems.join("\n")),
            picture: None,
            answer: marks(answer),
            illegal: illegal.is_some(),
            new_answer: marks(new_answer),
            echo: stderr.echo,
            drawing: stderr.drawing,
            undrawn: stderr.undrawn,
        }
    }
}
