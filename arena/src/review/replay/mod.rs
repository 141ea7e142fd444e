//! Trying a bot on recorded turns, and keeping one as a test.

mod judge;
mod pin;

pub use self::judge::{Options, Replayed, replay_seat, turns_to_feed};
pub use self::pin::pinned;
