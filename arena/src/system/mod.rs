//! What the arena asks of the machine: files, text, processes and threads.

pub mod dialogue;
pub mod exit;
pub mod files;
pub mod heartbeat;
pub mod json_lines;
pub mod parallel;
pub mod process;
pub mod scramble;
pub mod tell;
pub mod text;

pub use self::exit::Usage;
