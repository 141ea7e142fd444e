//! Bundles a cargo project into the one Rust file that CodinGame takes.
//!
//! `cli` runs the steps: `cargo` learns what would be built, `load` reads each crate, `link` joins
//! the crates, `prune` removes what cannot be reached, `check` compiles and `output` writes. A step
//! imports only earlier steps, and `sources`, `lang` and `site` below them.

mod cargo;
mod check;
mod cli;
mod lang;
mod link;
mod load;
mod output;
mod prune;
mod site;
mod sources;

fn main() -> std::process::ExitCode {
    cli::main()
}
