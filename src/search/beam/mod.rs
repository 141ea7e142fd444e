//! Beam search, for planning far ahead where others hardly interfere.

mod problem;
mod search;
mod shortlist;
#[cfg(test)]
mod tests;

pub use problem::BeamProblem;
pub use search::Beam;
