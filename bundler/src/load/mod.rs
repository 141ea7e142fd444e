//! Step 2. Reading each crate into one stream that needs neither files nor cargo.
//!
//! Modules are inlined, `cfg` is settled, docs go, and `include!`, `env!` and their kin become
//! their values. Paths between crates are left to `link`.

mod attributes;
mod builtins;
mod callers;
mod calls;
mod definitions;
mod engine;
mod folder;
mod loader;
mod modules;
mod place;
mod positions;
mod scope;
mod spelling;
mod splice;
mod templates;
mod walk;

use std::sync::mpsc::{self, Sender};
use std::thread;

use anyhow::{Context, Result};
use rustc_hash::{FxHashMap, FxHashSet};

pub use calls::NeedsCrate;
pub use loader::{Crates, Engine};

use crate::cargo::Project;
use crate::lang::syntax::{CrateId, FileId, Origin, STACK_BYTES, validate};
use crate::sources::{Notes, Sources};
use loader::Loader;
use scope::Macros;

/// Loads `first` and the crates that its code names. A second thread looks for syntax errors.
pub fn load(
    first: CrateId,
    engine: Engine,
    project: &mut Project,
    sources: &mut Sources,
) -> Result<(Crates, Notes)> {
    let (unchecked, queue) = mpsc::channel::<(FileId, String)>();
    let find_error = move || {
        queue
            .into_iter()
            .find_map(|(file, text)| Some((file, validate(&text).err()?)))
    };
    let checker = thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(find_error)
        .context("cannot start a thread")?;
    let loaded = load_until_settled(first, engine, project, sources, &unchecked);
    drop(unchecked);
    // A syntax error may be the cause of any other.
    match checker
        .join()
        .ok()
        .context("the syntax check has a fault")?
    {
        Some((file, error)) => Err(sources.error(
            Origin {
                file,
                offset: error.offset,
            },
            error.cause,
        )),
        None => loaded,
    }
}

fn load_until_settled(
    first: CrateId,
    engine: Engine,
    project: &mut Project,
    sources: &mut Sources,
    unchecked: &Sender<(FileId, String)>,
) -> Result<(Crates, Notes)> {
    let mut macros = Macros::default();
    loop {
        let mut loader = Loader {
            unchecked,
            project,
            sources,
            engine,
            merged: FxHashMap::default(),
            macros,
            notes: Notes::default(),
            crates: Vec::new(),
            started: FxHashSet::default(),
            extents: FxHashMap::default(),
            open_files: Vec::new(),
            depth: 0,
        };
        loader.load_crate(first)?;
        loader.resolve_templates()?;
        // A call may have come before the definition that shows it has to be expanded.
        macros = loader.macros;
        if !macros.start_again() {
            return Ok((loader.crates, loader.notes));
        }
    }
}
