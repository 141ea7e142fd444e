//! Matches: many games between the same bots, and what they show.

mod case_summary;
pub mod cases;
pub mod league;
pub mod merge;
mod pool;
mod pool_summary;
mod repeats;
mod result;
pub mod runner;
pub mod saving;
mod schedule;
mod sitting;
pub mod standing;
pub mod stats;
pub mod summary;
pub mod table;
mod tally;
mod warnings;

pub use self::pool::Pool;
pub use self::result::{Conditions, GameResult};
pub use self::schedule::{Fixture, Schedule, Shard};
pub use self::tally::Tally;
