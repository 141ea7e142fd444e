//! The files that a run has read, and remarks about places in them.

mod files;
mod notes;

pub use files::{Sources, Stamp, shown, stamp};
pub use notes::Notes;
