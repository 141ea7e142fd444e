//! Iterative-deepening alpha-beta for games in which players take turns.

mod search;
#[cfg(test)]
mod tests;

pub use search::{AlphaBeta, Choice, MoveOrder};
