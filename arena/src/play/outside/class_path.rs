//! A Java class path, checked and spelled out.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

/// A folder with more files than this holds other things than a referee.
const MAX_FILES: usize = 10_000;

/// Each jar and folder of a class path that starts from `folder`.
pub fn entries(class_path: &str, folder: &Path) -> Result<Vec<PathBuf>> {
    let mut entries = Vec::new();
    for entry in env::split_paths(class_path).filter(|entry| !entry.as_os_str().is_empty()) {
        entries.extend(expand(&folder.join(entry))?);
    }
    ensure!(!entries.is_empty(), "the class path is empty");
    Ok(entries)
}

/// What changes whenever a file in these jars and folders does.
pub fn stamps(entries: &[PathBuf]) -> Result<Vec<(PathBuf, u64, SystemTime)>> {
    let mut stamps = Vec::new();
    for entry in entries {
        for file in WalkDir::new(entry).follow_links(true).sort_by_file_name() {
            let path = file?.into_path();
            let file = fs::metadata(&path)?;
            stamps.push((path, file.len(), file.modified()?));
            ensure!(
                stamps.len() <= MAX_FILES,
                "the class path holds too many files"
            );
        }
    }
    Ok(stamps)
}

/// The files of one entry. Java would pass over a missing one without a word.
fn expand(entry: &Path) -> Result<Vec<PathBuf>> {
    if entry.file_name().is_none_or(|name| name != "*") {
        ensure!(
            entry.exists(),
            "there is no file or folder {}",
            entry.display()
        );
        return Ok(vec![std::path::absolute(entry)?]);
    }
    let folder = std::path::absolute(entry.with_file_name("."))?;
    let listing =
        fs::read_dir(&folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let mut jars: Vec<_> = listing.flatten().map(|file| file.path()).collect();
    jars.retain(|file| {
        file.extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("jar"))
    });
    jars.sort();
    ensure!(!jars.is_empty(), "{} holds no jar", folder.display());
    Ok(jars)
}
