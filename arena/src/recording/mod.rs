//! A game on disk: its format, and the reading and writing of it.

mod find;
mod format;
mod known;
mod read;
pub mod times;

pub use self::find::{files_under, name_in_file};
pub use self::format::{Header, MAX_SEATS, NewAnswer, Recording, Turn};
pub use self::known::Known;
