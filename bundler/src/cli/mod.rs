//! The command: reads its options and runs the steps in order.

mod bundle;
mod draft;
mod locate;
mod options;
mod outside;
mod position;
mod recover;
mod watch;

use std::process::ExitCode;
use std::thread;

use anyhow::{Context, Result};
use clap::{CommandFactory, Parser};

use crate::lang::syntax::STACK_BYTES;
use crate::output::{self, Destination};
use crate::sources::Sources;
use bundle::Bundle;
use options::Options;

pub fn main() -> ExitCode {
    let options = Options::parse();
    let done = if let Some(shell) = options.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Options::command(), "cgkit-bundle", &mut script);
        output::print(&String::from_utf8_lossy(&script))
    } else if options.watch {
        watch::watch(&mut |sources| run_on_own_thread(&options, sources))
    } else {
        run_on_own_thread(&options, &mut Sources::default())
    };
    match done {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

/// The thread gives a large stack, and frees the lexer's per-thread copy of every file at its end.
fn run_on_own_thread(options: &Options, sources: &mut Sources) -> Result<()> {
    thread::scope(|scope| {
        let worker = thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn_scoped(scope, || run(options, sources));
        let outcome = worker.context("cannot start a thread")?.join();
        outcome
            .ok()
            .context("the bundler has a fault; please report it with the lines above")?
    })
}

fn run(options: &Options, sources: &mut Sources) -> Result<()> {
    let mut project = draft::open_project(options, sources)?;
    let destination = Destination::choose(
        options.output.as_deref(),
        options.module.is_empty(),
        &project,
    );
    if let Some(position) = options.locate {
        return locate::locate(position, &destination, options, &mut project, sources);
    }
    let bundle = Bundle::make(options, &mut project, sources)?;
    bundle
        .warnings
        .iter()
        .for_each(|warning| eprintln!("warning: {warning}"));
    destination.deliver(&bundle.printed.text, &project, sources)?;
    if options.copy {
        output::copy(&bundle.printed.text)?;
        eprintln!("copied to the clipboard");
    }
    Ok(())
}
