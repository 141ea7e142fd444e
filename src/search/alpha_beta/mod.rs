//! Iterative-deepening alpha-beta for games in which players take turns.

mod position;
mod search;
mod table;
#[cfg(test)]
mod tests;

pub use position::{Position, Score, DECIDED, WIN};
pub use search::{AlphaBeta, Choice, MoveOrder};
