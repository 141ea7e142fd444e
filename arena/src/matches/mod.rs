//! Matches: many games between the same bots, and what they show.

mod case_summary;
pub mod cases;
pub mod league;
pub mod merge;
mod result;
pub mod runner;
pub mod saving;
mod schedule;
mod sitting;
pub mod stats;
pub mod summary;
mod table;
mod tally;
mod warnings;

pub use self::result::Conditions;
pub use self::schedule::{Schedule, Shard};
pub use self::tally::Tally;
