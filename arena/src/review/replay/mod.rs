//! Trying a bot on recorded turns, and keeping one as a test.

mod judge;
mod pattern;
mod pin;
mod prompter;
mod run;

pub use self::judge::Replayed;
pub(crate) use self::pattern::literal;
pub use self::pin::pinned;
pub(crate) use self::run::Run;
pub use self::run::{Options, replay_seat, turns_to_feed};
