//! Learning an evaluation's weights from games: tables whose entries add up, or a small network.

mod example;
mod model;
mod network;
mod tables;
mod training;

pub use example::{advantage, with_hindsight, Example, Played};
pub use model::Model;
pub use network::Network;
pub use tables::{as_source, error, fit};
pub use training::Training;
