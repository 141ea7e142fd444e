//! The player's project: its games, its bundles and its notes of submissions.

mod bundle;
mod games;
pub mod ledger;
mod workspace;

pub use self::bundle::{Bundle, BundleArgs, Position};
pub use self::games::{SiteGame, add_entry};
pub use self::workspace::Workspace;
