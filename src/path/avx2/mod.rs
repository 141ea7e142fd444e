//! The AVX2 kernels. All but `vector` is safe code.
//!
//! Everything here is `#[inline(always)]` and must run inside [`Avx2::run`](super::cpu::Avx2::run):
//! anywhere else it is still right, but each instruction becomes a call.

mod distance;
mod duel;
mod rows;
mod vector;
mod walls;

pub(super) use distance::{distance_128, fits_two_lanes};
pub(super) use duel::king_duel;
pub(super) use rows::Rows;
pub(super) use walls::{distances_with, WALLS};
