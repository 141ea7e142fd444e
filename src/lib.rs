//! A dependency-free kit for CodinGame bots. A bundle keeps only the parts that its bot reaches.
//!
//! Start with [`io::TurnLoop`], or with `docs/writing-a-bot.md`.

pub mod games;
pub mod grid;
pub mod io;
pub mod path;
pub mod search;

#[cfg(doctest)]
#[doc = include_str!("../docs/writing-a-bot.md")]
struct Guide;
