//! What the player gets of a game's log: a recording, the result, and the places of errors.

pub mod crash;
mod recording;
mod result;

pub use self::recording::{Made, record};
pub use self::result::{missed_answer, result};
