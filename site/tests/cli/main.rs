//! The command, against a mock of the site on loopback.

#[path = "../../mock/mod.rs"]
mod mock;
mod support;

mod crashes;
mod errors;
mod login;
mod losses;
mod new;
mod play;
mod submit;
