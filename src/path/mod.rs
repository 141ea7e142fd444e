//! Pathfinding. No search allocates once its buffers have grown to the map.
//!
//! [`Bfs`], [`AStar`], [`DistanceMap`], [`Voronoi`], [`AllPairs`] and [`Chambers`] work on any
//! [`Board`](crate::board::Board), and [`Assignment`] shares out targets among units.
//! The much faster searches on bitboards are methods of [`MaskMap`](crate::grid::MaskMap).
//! `docs/pathfinding.md` says which fits which job.

mod all_pairs;
mod assignment;
mod astar;
#[cfg(target_arch = "x86_64")]
mod avx2;
mod batch;
mod bfs;
mod bucket_queue;
mod chambers;
mod costs;
pub mod cpu;
mod detours;
mod dijkstra;
mod distance_map;
mod flood;
mod links;
#[cfg(test)]
mod naive;
mod owners;
mod route;
mod searchable;
mod sweeps;
mod ties;
mod voronoi;

pub use all_pairs::{AllPairs, TooLarge};
pub use assignment::{Assignment, Pairing};
pub use astar::{AStar, Route};
pub use batch::MapBatch;
pub use bfs::{Bfs, Found};
pub use chambers::{Chamber, Chambers};
pub use costs::{Costs, Priced};
pub use distance_map::DistanceMap;
pub use owners::Voronoi;
pub use searchable::Searchable;
pub use ties::Ties;
pub use voronoi::Territories;
