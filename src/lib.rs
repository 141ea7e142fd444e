//! A dependency-free kit for CodinGame bots.

pub mod games;
pub mod grid;
pub mod io;
pub mod path;
pub mod search;
