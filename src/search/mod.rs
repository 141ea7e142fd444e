//! What any search needs, and the searches that work for any game.
//!
//! `docs/searches.md` says which search suits which game.

mod alpha_beta;
mod annealing;
mod beam;
mod clock;
mod fallback;
pub mod learning;
mod matrix;
mod mcts;
mod position;
mod rng;
mod simultaneous;
mod table;
mod ucb;

pub use alpha_beta::{AlphaBeta, Choice, MoveOrder};
pub use annealing::{Annealing, Cooling, PlanProblem};
pub use beam::{Beam, BeamProblem};
pub use clock::Clock;
pub use fallback::or_fallback;
pub use matrix::{MatrixGame, Solution};
pub use mcts::{Mcts, MctsPosition, MoveStats};
pub use position::{Position, Score, DECIDED, WIN};
pub use rng::Rng;
pub use simultaneous::{DecoupledUct, SimultaneousGame, Smitsimax};
