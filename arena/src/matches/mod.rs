//! Matches: many games between the same bots, and what they show.

pub mod league;
pub mod merge;
mod result;
pub mod runner;
mod schedule;
pub mod stats;
pub mod summary;
mod tally;

pub use self::result::Conditions;
pub use self::schedule::{Schedule, Shard};
pub use self::tally::Tally;
