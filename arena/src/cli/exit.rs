//! How a command ends.

use std::process::ExitCode;

use crate::system::Usage;
use crate::system::text::printable;

pub fn complain(error: &anyhow::Error) {
    eprintln!("error: {}", printable(&format!("{error:#}")));
}

pub fn status(success: bool) -> ExitCode {
    if success {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}

/// Marks an error as the caller's.
pub fn wrong_call(error: impl std::fmt::Display) -> anyhow::Error {
    Usage(format!("{error:#}")).into()
}
