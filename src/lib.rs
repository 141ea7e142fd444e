//! A dependency-free kit for CodinGame bots.

pub mod grid;
pub mod io;
pub mod path;
pub mod search;
