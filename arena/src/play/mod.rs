//! One game between bots, whoever referees it.

pub mod adapters;
pub mod brutaltester;
pub mod capture;
pub mod game_loop;
mod players;
pub mod verify;

pub use self::players::{Played, Player, play};
