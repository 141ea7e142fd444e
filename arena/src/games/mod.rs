//! The built-in games: plain implementations of the rules, written for reading and not for search.
//!
//! A game is one module with a `pub static GAME`, and its entry in the list below.

mod amazonial;
mod common;
mod great_escape;
mod line_racing;
pub mod picture;
mod rules;
mod xmas_rush;

use anyhow::{Context, Result};

pub use self::rules::{
    Game, Levels, Outcome, Referee, SeatView, SiteSettings, Start, Surplus, TimeLimits, Verdict,
    ranks_by,
};

static ALL: &[&Game] = &[
    &amazonial::GAME,
    &great_escape::GAME,
    &line_racing::GAME,
    &xmas_rush::GAME,
];

/// The site's other names for them, past and present, as [`key`] spells them.
const SITE_NAMES: [(&str, &str); 4] = [
    ("thegreatescape", "greatescape"),
    ("tron", "lineracing"),
    ("tronbattle", "lineracing"),
    ("wondevwoman", "amazonial"),
];

/// What a title and the end of a page's address have in common.
fn key(name: &str) -> String {
    let last = name
        .trim_end_matches('/')
        .rsplit('/')
        .next()
        .unwrap_or(name);
    let letters = last.chars().filter(|c| c.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

impl Game {
    /// Every game that has a referee.
    pub fn all() -> &'static [&'static Game] {
        ALL
    }

    /// The game of that name, or of that title or address on the site. The error lists ours.
    pub fn named(name: &str) -> Result<&'static Game> {
        if let Some(game) = ALL.iter().find(|game| game.name == name) {
            return Ok(game);
        }
        let wanted = key(name);
        let renamed = SITE_NAMES.iter().find(|(site, _)| *site == wanted);
        let wanted = renamed.map_or(wanted.as_str(), |(_, ours)| ours);
        let games = Self::all();
        games
            .iter()
            .copied()
            .find(|game| key(game.name) == wanted)
            .with_context(|| {
                let names: Vec<_> = games.iter().map(|game| game.name).collect();
                format!(
                    "there is no referee for {name:?}; the games are {}",
                    names.join(", ")
                )
            })
    }

    /// The game whose protocol a seat's first input follows.
    pub fn recognise(first_input: &str) -> Option<&'static Game> {
        Self::all()
            .iter()
            .copied()
            .find(|game| game.seat_view().observe(first_input).is_ok())
    }
}
