//! Starting a bot for a new game, from the stub that the site shows for it.

mod code;
mod main_file;
mod names;
mod plan;
mod protocol_file;
mod sample;
pub mod stub;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use self::plan::Plan;
use crate::bot::project::{KitPackage, run};

/// Stands in where there is no stub: a map, some units and `WAIT`.
pub const BLANK_STUB: &str = include_str!("blank.stub");

/// Writes the bot and its replay-test folder, and gives the paths of what is new.
/// It replaces no file, and leaves no half of a bot behind.
pub fn create(package: &KitPackage, name: &str, plan: &Plan) -> Result<Vec<PathBuf>> {
    let binaries = package.folder.join("src").join("bin");
    let folder = binaries.join(name);
    for taken in [&folder, &binaries.join(format!("{name}.rs"))] {
        let is_free = taken.symlink_metadata().is_err();
        ensure!(is_free, "{} exists; choose another name", taken.display());
    }
    fs::create_dir_all(&binaries)
        .and_then(|()| fs::create_dir(&folder))
        .with_context(|| format!("cannot create {}", folder.display()))?;

    let write_all = || {
        let (main, protocol) = (folder.join("main.rs"), folder.join("protocol.rs"));
        for (path, text) in [
            (&main, main_file::text(plan, name, &package.kit)),
            (&protocol, protocol_file::text(plan, &package.kit)),
        ] {
            fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))?;
        }
        // In the project's own style. Without rustfmt the files only keep some long lines.
        let _ = run(Command::new("rustfmt")
            .args(["--edition", package.edition])
            .arg(&main));
        let tests = package.folder.join("tests").join("replays").join(name);
        let test = add_tests(&tests, plan)
            .with_context(|| format!("cannot write to {}", tests.display()))?;
        Ok([main, protocol].into_iter().chain(test).collect())
    };
    write_all().inspect_err(|_| drop(fs::remove_dir_all(&folder)))
}

/// A folder that holds real games already needs no sample.
fn add_tests(folder: &Path, plan: &Plan) -> Result<Option<PathBuf>> {
    fs::create_dir_all(folder)?;
    let is_empty = fs::read_dir(folder)?.next().is_none();
    let Some(sample) = sample::recording(plan).filter(|_| is_empty) else {
        return Ok(None);
    };
    let path = folder.join("sample.jsonl");
    sample.write(&mut File::create_new(&path)?)?;
    Ok(Some(path))
}
