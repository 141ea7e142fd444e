//! Looking into a game that was played: taking it from the site, trying a bot on it, and seeing it.

pub mod import;
pub mod replay;
pub mod view;
