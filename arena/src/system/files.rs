//! Writing files without destroying any.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

fn create_parent(path: &Path) -> Result<()> {
    let folder = path.parent().unwrap_or(Path::new(""));
    fs::create_dir_all(folder)
        .with_context(|| format!("cannot create the folder {}", folder.display()))
}

/// Whether the user means a folder: it is one, or is written with a final slash.
pub fn names_folder(path: &Path) -> bool {
    path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
}

/// Like [`names_folder`]; a new name without an extension is one too, since only `.jsonl` files
/// are found again as recordings.
pub fn names_folder_of_recordings(path: &Path) -> bool {
    names_folder(path) || (path.extension().is_none() && path != Path::new("-") && !path.exists())
}

/// Opens a file for writing, or stdout for `-`. One that holds something needs `force`.
pub fn create(path: &Path, force: bool) -> Result<Box<dyn Write>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdout()));
    }
    if !force && fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() > 0) {
        bail!(
            "{} exists; choose another name, or pass --force to replace it",
            path.display()
        );
    }
    create_parent(path)?;
    Ok(Box::new(File::create(path).with_context(|| {
        format!("cannot write {}", path.display())
    })?))
}

/// Creates `path`, or `NAME-2.EXT` and so on where it is taken.
pub fn create_numbered(path: &Path) -> Result<(File, PathBuf)> {
    create_parent(path)?;
    let (mut candidate, mut number) = (path.to_owned(), 1);
    loop {
        match File::create_new(&candidate) {
            Ok(file) => return Ok((file, candidate)),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            Err(error) => {
                return Err(error).context(format!("cannot write {}", candidate.display()));
            }
        }
        number += 1;
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}"));
        if let Some(extension) = path.extension() {
            name.push(".");
            name.push(extension);
        }
        candidate = path.with_file_name(name);
    }
}

/// Text made fit for a file name.
pub fn slug(text: &str) -> String {
    text.chars()
        .take(60)
        .map(|c| if c.is_alphanumeric() { c } else { '-' })
        .collect()
}
