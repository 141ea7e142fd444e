//! What the arena asks of the machine: files, text, processes and threads.

pub mod dialogue;
pub mod files;
pub mod heartbeat;
pub mod parallel;
pub mod process;
pub mod scramble;
pub mod text;
mod usage;

pub use self::usage::Usage;
