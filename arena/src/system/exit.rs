//! How a command ends: with 0 for success, 1 where the work failed, and 2 for a wrong call.

use std::fmt;
use std::io::{self, ErrorKind};
use std::process::ExitCode;

use super::tell;

/// An error in the call rather than in the work, which gives exit status 2.
#[derive(Debug)]
pub struct Usage(pub String);

impl fmt::Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Usage {}

/// Marks an error as the caller's.
pub fn wrong_call(error: impl fmt::Display) -> anyhow::Error {
    Usage(format!("{error:#}")).into()
}

pub fn status(success: bool) -> ExitCode {
    if success {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}

/// Tells the error that ends a command, and gives its exit status.
pub fn failure(error: anyhow::Error) -> ExitCode {
    // A reader such as `head` may leave early, and wants no message about it.
    let is_broken_pipe = |error: &io::Error| error.kind() == ErrorKind::BrokenPipe;
    if !error.downcast_ref().is_some_and(is_broken_pipe) {
        tell::error(&error);
    }
    ExitCode::from(if error.is::<Usage>() { 2 } else { 1 })
}
