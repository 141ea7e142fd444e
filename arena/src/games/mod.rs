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

impl Game {
    /// Every game that has a referee.
    pub fn all() -> &'static [&'static Game] {
        ALL
    }

    /// The game of that name; the error lists the known ones.
    pub fn named(name: &str) -> Result<&'static Game> {
        let games = Self::all();
        games
            .iter()
            .copied()
            .find(|game| game.name == name)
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
