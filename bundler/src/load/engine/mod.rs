//! `--engine rust-bundler-cp`: that crate merges each crate's files, and loading goes on with what
//! it returns.

mod driver;
mod hide;
mod layout;
mod stage;

use anyhow::{Context, Result, anyhow};
use rustc_hash::FxHashMap;

use super::folder::Folder;
use super::loader::Loader;
use crate::lang::syntax::{FileId, Origin, Stream, lex};
use driver::Driver;
use stage::Stage;

/// The code of a crate's root `file`, with its modules merged into it.
pub fn merge(
    loader: &mut Loader,
    file: FileId,
    mut code: Stream,
    folder: &Folder,
) -> Result<Stream> {
    let driver = Driver::get(&loader.project.target_dir)?;
    let scratch = tempfile::tempdir().context("cannot make a folder to stage the project in")?;
    loader.push_open(file, None)?;
    let mut stage = Stage {
        krate: loader.sources.file(file).owner,
        loader,
        driver: &driver,
        root: scratch.path(),
        modules: FxHashMap::default(),
    };
    stage.package(&mut code, folder)?;
    stage.loader.open_files.pop();
    let merged = lex(&driver.merge(scratch.path())?, file).map_err(|error| {
        anyhow!(
            "rust-bundler-cp returned no Rust ({}); use --engine native",
            error.cause
        )
    })?;
    let mut merged = layout::restore(
        merged.tokens,
        &code,
        &stage.modules,
        Origin { file, offset: 0 },
    );
    hide::reveal(&mut merged);
    Ok(merged)
}
