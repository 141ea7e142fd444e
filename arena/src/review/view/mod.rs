//! One self-contained page for a recording.
//!
//! All that comes from the recording goes in as JSON, and the script puts it on the page as text.

mod drawing;
mod stderr;
mod steps;

use anyhow::{Result, ensure};
use serde_json::json;

use self::steps::Shown;
use crate::games::picture::SEAT_COLOURS;
use crate::recording::Recording;

const TEMPLATE: &str = include_str!("page.html");
/// What every page has at its top.
pub const GENERATOR: &str = r#"<meta name="generator" content="cgkit-arena">"#;
/// The files share one scope, and each uses only those before it.
const SCRIPT: [&str; 14] = [
    include_str!("script/data.js"),
    include_str!("script/svg.js"),
    include_str!("script/surfaces.js"),
    include_str!("script/drawings.js"),
    include_str!("script/paint.js"),
    include_str!("script/picture.js"),
    include_str!("script/switches.js"),
    include_str!("script/stage.js"),
    include_str!("script/hover.js"),
    include_str!("script/plots.js"),
    include_str!("script/ansi.js"),
    include_str!("script/panes.js"),
    include_str!("script/navigation.js"),
    include_str!("script/main.js"),
];

/// A recording, ready for a browser.
pub struct Page {
    pub html: String,
    /// What the page could not show as it was meant. The page says so too.
    pub warnings: Vec<String>,
}

pub fn page(recording: &Recording, title: &str) -> Result<Page> {
    ensure!(!recording.turns.is_empty(), "the recording holds no turn");
    let shown = Shown::of(recording);
    let header = &recording.header;
    let mut notes: Vec<_> = header
        .gaps
        .iter()
        .map(|gap| format!("Left out: {gap}"))
        .collect();
    notes.extend(shown.unfollowed.as_ref().map(|why| {
        format!("Drawn from the inputs alone, since the referee does not follow this game: {why}")
    }));
    let warnings = Vec::from_iter(shown.undrawn());
    notes.extend_from_slice(&warnings);

    let facts = json!({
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
    });
    // Straight to text: as JSON values, the pictures' numbers would grow long tails.
    let data = serde_json::to_string(&(facts, &shown.steps, &shown.pictures))?;
    let html = TEMPLATE
        .replace("/*STYLE*/", include_str!("style.css"))
        .replace("/*SCRIPT*/", &SCRIPT.join("\n"))
        // Last, so that nothing in it is replaced; and without a `<`, so that it ends no element.
        .replace("/*DATA*/", &data.replace('<', "\\u003c"));
    Ok(Page { html, warnings })
}
