//! One folder a game. No game imports another, so any can be deleted with its line here.

pub mod great_escape;
pub mod xmas_rush;
