//! Test games, submissions and lost games through CodinGame's API.

// From the bottom layer up: each imports only those above it in this list.
mod text;

mod api;

mod project;
mod review;
mod token_store;

mod cli;

use std::env;
use std::process::ExitCode;

fn main() -> ExitCode {
    let token = env::var_os(api::TOKEN_VARIABLE);
    // Build scripts, `env!` in a bot and referees all run under this process, and are not to see it.
    // SAFETY: no other thread has been started.
    unsafe { env::remove_var(api::TOKEN_VARIABLE) };
    cli::main(token)
}
