//! Simulated annealing and hill climbing: improving one whole plan by small random changes.

mod problem;
mod search;
#[cfg(test)]
mod tests;

pub use problem::PlanProblem;
pub use search::{Annealing, Cooling};
