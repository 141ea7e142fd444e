//! Tuning a bot's parameters by playing games.

pub mod check;
pub mod declared;
pub mod journal;
pub mod page;
pub mod parameter;
pub mod spsa;
pub mod tuner;
pub mod write_back;
