//! Other games' referees, for which `fixtures/sums_referee.rs` stands in.

mod brutaltester;
mod cases;
mod mock;
mod old;
mod pools;
mod replays;
mod sdk;
mod settings;
mod transcripts;
mod tuning;
