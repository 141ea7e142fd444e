//! Talking to the referee: reading turns, writing answers, and the loop around both.

mod echo;
mod error;
mod reader;
mod recorded;
mod turns;

pub use error::InputError;
pub use reader::{Line, Reader};
pub use recorded::recorded_answer;
pub use turns::{Budget, TurnError, TurnLoop};
