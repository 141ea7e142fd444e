//! One game between bots, whoever referees it.

pub mod adapters;
pub mod brutaltester;
pub mod capture;
pub mod choice;
pub mod game_loop;
pub mod outside;
mod players;
pub mod settings;
mod umpire;
pub mod verify;

pub use self::players::{Played, Player, SeatFault};
pub use self::umpire::Umpire;
