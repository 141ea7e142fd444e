//! One game between bots, whoever referees it.

pub mod brutaltester;
pub mod capture;
mod game_loop;
pub mod verify;

pub use self::game_loop::{Played, Player, play};
