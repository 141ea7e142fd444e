//! Pathfinding. No search allocates once its buffers have grown to the map.

mod bfs;
mod detours;
mod flood;
#[cfg(test)]
mod naive;

pub use bfs::{Bfs, Found};
