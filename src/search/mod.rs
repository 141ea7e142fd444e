//! What any search needs, and the searches that work for any game.

mod alpha_beta;
mod clock;
mod fallback;
pub mod learning;
mod matrix;
mod position;
mod rng;
mod table;

pub use alpha_beta::{AlphaBeta, Choice};
pub use clock::Clock;
pub use fallback::or_fallback;
pub use matrix::{MatrixGame, Solution};
pub use position::{Position, Score, DECIDED, WIN};
pub use rng::Rng;
