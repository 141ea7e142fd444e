//! Step 1. What cargo would build: the binary, the crates it can name, and their features.

mod build_script;
mod command;
mod config;
mod crates;
mod env;
mod features;
mod flags;
mod licence;
mod lints;
mod profile;
mod progress;
mod project;
mod settings;
mod targets;
mod workspace;

pub use command::{bare, command};
pub use crates::{Crate, Extern, SiteCrate};
pub use env::EnvValue;
pub use features::FeatureRequest;
pub use licence::licence_notice;
pub use progress::{build, while_telling};
pub use project::Project;
pub use targets::Wanted;
