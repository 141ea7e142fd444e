//! Holds every bitboard search, tuned and portable, against a queue that visits one cell at a time.

mod batches;
mod detours;
mod graph;
mod kernels;
mod random;
mod searches;
mod sets;
