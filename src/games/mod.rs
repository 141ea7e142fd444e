//! One folder a game. No game imports another, so any can be deleted with its line here.

pub mod amazonial;
pub mod great_escape;
pub mod line_racing;
pub mod xmas_rush;
