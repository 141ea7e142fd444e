//! Monte Carlo tree search, for games in which players take turns.

mod position;
mod search;
#[cfg(test)]
mod tests;
mod tree;

pub use position::MctsPosition;
pub use search::{Mcts, MoveStats};
