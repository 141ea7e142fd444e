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

// From the bottom layer up: each imports only those above it in this list.
mod system;

mod games;

mod recording;

pub mod bot;

mod play;

mod matches;
mod review;

mod tuning;

pub mod cli;
#[doc(hidden)]
pub mod tooling;

pub use games::{Game, Levels, Outcome, Referee, SeatView, Start, TimeLimits, Verdict, picture};
pub use play::outside::Protocol;
pub use play::settings::{GameSettings, Settings};
pub use play::verify::{Verified, verify};
pub use recording::{Header, MAX_SEATS, NewAnswer, Recording, Turn, files_under};
pub use review::{import, replay};
pub use system::process::{self, Fault, FaultKind};
