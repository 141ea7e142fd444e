//! A game on disk: its format, and the reading and writing of it.

mod format;
mod known;
mod read;
pub mod times;

pub(crate) use self::format::write_line;
pub use self::format::{Header, MAX_SEATS, NewAnswer, Recording, Turn};
pub use self::known::Known;
pub use self::read::{files_under, json_objects, name_in_file};
