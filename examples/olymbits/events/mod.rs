//! The rules of the four events, which three players steer all at once with one button a turn.

mod archery;
mod diving;
mod event;
mod hurdles;
mod skating;

pub use archery::Archery;
pub use diving::Diving;
pub use event::{Button, Buttons, Event, PLAYERS};
pub use hurdles::Hurdles;
pub use skating::Skating;
