//! A dependency-free kit for CodinGame bots. A bundle keeps only the parts that its bot reaches.
//!
//! Start with [`io::TurnLoop`], or with `src/bin/starter.rs`.

pub mod param;

pub mod board;
pub mod draw;
mod drawable;
pub mod games;
pub mod grid;
pub mod io;
pub mod path;
pub mod plane;
pub mod search;

#[cfg(doctest)]
#[doc = include_str!("../docs/writing-a-bot.md")]
#[doc = include_str!("../docs/pathfinding.md")]
#[doc = include_str!("../docs/drawing.md")]
#[doc = include_str!("../docs/tuning.md")]
#[doc = include_str!("../docs/referees.md")]
struct Guide;
