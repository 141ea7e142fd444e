//! Tree searches for turns in which several players, or units, choose at once.

mod bandits;
mod decoupled;
mod game;
mod smitsimax;
#[cfg(test)]
mod tests;

pub use decoupled::DecoupledUct;
pub use game::SimultaneousGame;
pub use smitsimax::Smitsimax;
