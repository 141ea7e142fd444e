//! Pathfinding. No search allocates once its buffers have grown to the map.
//!
//! [`Bfs`], [`AStar`] and [`DistanceMap`] search any [`Board`](crate::board::Board), of any size.
//! The much faster searches on bitboards are methods of [`MaskMap`](crate::grid::MaskMap).
//! `docs/pathfinding.md` says which fits which job.

mod astar;
#[cfg(target_arch = "x86_64")]
mod avx2;
mod bfs;
mod bucket_queue;
mod costs;
pub mod cpu;
mod detours;
mod dijkstra;
mod distance_map;
mod flood;
#[cfg(test)]
mod naive;
mod route;
mod searchable;
mod ties;
mod voronoi;

pub use astar::{AStar, Route};
pub use bfs::{Bfs, Found};
pub use costs::{Costs, Priced};
pub use distance_map::DistanceMap;
pub use searchable::Searchable;
pub use ties::Ties;
pub use voronoi::Territories;

#[cfg(doctest)]
#[doc = include_str!("../../docs/pathfinding.md")]
struct Guide;
