//! One self-contained page for a recording.
//!
//! All that comes from the recording goes in as JSON, and the script puts it on the page as text.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Result, ensure};
use serde::Serialize;
use serde_json::json;

use crate::games::picture::{Picture, SEAT_COLOURS};
use crate::play::verify::{Verified, play_through};
use crate::recording::{Recording, Turn};

const TEMPLATE: &str = include_str!("page.html");
const GENERATOR: &str = r#"<meta name="generator" content="cgkit-arena">"#;

#[derive(Serialize)]
struct Step<'a> {
    /// `None` for the position after the last answer.
    turn: Option<&'a Turn>,
    /// What is wrong with the answer.
    problem: Option<String>,
    /// An index into the pictures.
    picture: Option<usize>,
}

/// Seats that act at once share a picture.
#[derive(Default)]
struct Pictures(Vec<Picture>);

impl Pictures {
    fn add(&mut self, picture: Picture) -> usize {
        if self.0.last() != Some(&picture) {
            self.0.push(picture);
        }
        self.0.len() - 1
    }
}

/// The page's HTML.
pub fn page(recording: &Recording, title: &str) -> Result<String> {
    ensure!(!recording.turns.is_empty(), "the recording holds no turn");
    let mut notes: Vec<String> = recording
        .header
        .gaps
        .iter()
        .map(|gap| format!("Left out: {gap}"))
        .collect();
    let (mut pictures, mut shown) = (Pictures::default(), Vec::new());
    let played = play_through(recording, |referee, _| {
        shown.push(pictures.add(referee.draw()))
    });
    let by_referee = matches!(played, Ok(Verified::Whole | Verified::Inputs));
    if !by_referee {
        pictures = Pictures::default();
    }
    if let Err(error) = played {
        notes.push(format!(
            "Drawn from the inputs alone, since the referee does not follow this game: {error:#}"
        ));
    }

    let mut views: Vec<_> = (0..crate::recording::MAX_SEATS)
        .map(|_| recording.game().map(|game| game.seat_view()))
        .collect();
    let mut steps = Vec::new();
    for (index, turn) in recording.turns.iter().enumerate() {
        let view = views.get_mut(turn.player).and_then(Option::as_mut);
        let view = view.and_then(|view| view.observe(&turn.input).is_ok().then_some(&**view));
        let illegal = view
            .zip(turn.output.as_deref())
            .and_then(|(view, answer)| view.judge(answer).err());
        steps.push(Step {
            turn: Some(turn),
            problem: turn
                .fault
                .as_ref()
                .map(ToString::to_string)
                .or(illegal.map(|why| format!("illegal: {why}"))),
            picture: if by_referee {
                Some(shown[index])
            } else {
                view.map(|view| pictures.add(view.draw(turn.player)))
            },
        });
    }
    if by_referee && recording.outcome.is_some() {
        steps.push(Step {
            turn: None,
            problem: None,
            picture: shown.last().copied(),
        });
    }

    let header = &recording.header;
    let data = json!({
        "title": title,
        "game": header.game,
        "level": recording.start().level,
        // JavaScript's numbers cannot hold every seed.
        "seed": header.seed.map(|seed| seed.to_string()),
        "players": header.players.max(recording.seats().last().map(|seat| seat + 1)),
        "bots": header.bots,
        "about": header.about,
        "outcome": recording.outcome,
        "notes": notes,
        "colours": SEAT_COLOURS,
        "steps": steps,
    });
    // Pictures go straight to text: as JSON values their numbers would grow long tails.
    let data = format!("[{data},{}]", serde_json::to_string(&pictures.0)?);
    Ok(TEMPLATE
        .replace("/*STYLE*/", include_str!("style.css"))
        .replace("/*SCRIPT*/", include_str!("viewer.js"))
        // Last, so that nothing in it is replaced; and without a `<`, so that it ends no element.
        .replace("/*DATA*/", &data.replace('<', "\\u003c")))
}

/// Whether writing a page here loses nothing: the file is absent, empty or an earlier page.
pub fn may_replace(path: &Path) -> bool {
    let mut start = Vec::new();
    let read = path.is_file()
        && File::open(path)
            .and_then(|file| file.take(512).read_to_end(&mut start))
            .is_ok();
    !read || start.is_empty() || String::from_utf8_lossy(&start).contains(GENERATOR)
}
