//! The AVX2 kernels. All but `vector` is safe code.
//!
//! Everything here is `#[inline(always)]` and must run inside [`Avx2::run`](super::cpu::Avx2::run):
//! anywhere else it is still right, but each instruction becomes a call.

mod packed;
mod rows;
mod vector;

pub(super) use packed::{distance_128, flood_eight, king_duel};
pub(super) use rows::{registers, Rows};
