//! Referees, recordings, local matches and a viewer for CodinGame bots.
//!
//! The `cgkit-arena` command is built on this library. Tests can use it to hold a bot's own
//! simulation against a referee:
//!
//! ```
//! use cgkit_arena::{Game, Start};
//!
//! let mut referee = Game::named("great-escape")?.start(&Start::seeded(2, 7))?;
//! while let [seat] = referee.to_move()[..] {
//!     assert!(referee.input(seat).ends_with("\n0\n"), "nobody builds a wall");
//!     let verdicts = referee.submit(&[Some(["RIGHT", "LEFT"][seat])]);
//!     assert_eq!(verdicts, [Ok(())]);
//! }
//! assert_eq!(referee.outcome().unwrap().ranks, [0, 1]);
//! # anyhow::Ok(())
//! ```

pub mod bot;
pub mod cli;
mod fault;
mod files;
mod games;
mod import;
mod matches;
mod new;
mod parallel;
pub mod picture;
pub mod process;
mod record;
mod recording;
mod referee;
pub mod replay;
mod text;
mod times;
mod verify;
mod view;

pub use fault::{Fault, FaultKind};
pub use recording::{Header, Recording, Turn, files_under};
pub use referee::{Game, Levels, Outcome, Referee, SeatView, Start, TimeLimits, Verdict};
pub use verify::{Verified, verify};

/// An error in the call rather than in the work, which gives exit status 2.
#[derive(Debug)]
struct Usage(String);

impl std::fmt::Display for Usage {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Usage {}
