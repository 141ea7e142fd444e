//! The files a bundle is made from, and places in them.

use std::fmt::Display;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{env, fs, io};

use anyhow::{Context, Error, Result, anyhow, bail};

use crate::lang::syntax::{CrateId, FileId, Origin, skip_trivia};

const MAX_FILE_BYTES: u64 = 4 << 20;
/// A file may be loaded as many modules, so these two also stop a project that multiplies itself.
const MAX_TOTAL_BYTES: usize = 32 << 20;
const MAX_FILES: usize = 20_000;

pub struct SourceFile {
    pub path: PathBuf,
    /// As rustc reads it: no byte-order mark, no shebang, LF line ends.
    pub text: String,
    pub owner: CrateId,
}

/// What `--watch` compares to see that a file changed. `None` stands for a missing file.
pub type Stamp = Option<(SystemTime, u64)>;

pub fn stamp(path: &Path) -> Stamp {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// Everything one run has read or looked for. It outlives a failed run, which `--watch` needs.
#[derive(Default)]
pub struct Sources {
    files: Vec<SourceFile>,
    bytes_read: usize,
    pub followed: Vec<(PathBuf, Stamp)>,
}

impl Sources {
    /// Records that the result depends on `path`. Call it before reading, so no edit is missed.
    pub fn follow(&mut self, path: &Path) {
        self.followed.push((path.to_owned(), stamp(path)));
    }

    pub fn read_bytes(&mut self, path: &Path) -> Result<Vec<u8>> {
        self.follow(path);
        let bytes = read_limited(path).with_context(|| format!("cannot read {}", shown(path)))?;
        self.bytes_read += bytes.len();
        if self.bytes_read > MAX_TOTAL_BYTES || self.files.len() >= MAX_FILES {
            let megabytes = MAX_TOTAL_BYTES >> 20;
            bail!(
                "the project is too large: with {} it passes {megabytes} MiB or {MAX_FILES} files",
                shown(path)
            );
        }
        Ok(bytes)
    }

    pub fn read_text(&mut self, path: &Path) -> Result<String> {
        String::from_utf8(self.read_bytes(path)?).map_err(|error| {
            let bytes = error.as_bytes();
            let valid = &bytes[..error.utf8_error().valid_up_to()];
            let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
            let found = match bytes {
                [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => "is UTF-16, not UTF-8",
                _ => "is not valid UTF-8",
            };
            anyhow!("{}:{line}: the file {found}; save it as UTF-8", shown(path))
        })
    }

    /// Reads a file of Rust code.
    pub fn load(&mut self, path: &Path, owner: CrateId) -> Result<FileId> {
        let text = normalise(&self.read_text(path)?);
        let path = path.to_owned();
        self.files.push(SourceFile { path, text, owner });
        Ok(FileId(self.files.len() as u32 - 1))
    }

    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.0 as usize]
    }

    /// The line and the column in characters, both from 1.
    pub fn position(&self, at: Origin) -> (usize, usize) {
        let before = &self.file(at.file).text[..at.offset as usize];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        let line = 1 + before.bytes().filter(|&byte| byte == b'\n').count();
        (line, 1 + before[line_start..].chars().count())
    }

    /// `file:line:column`, which terminals and editors turn into a link.
    pub fn place(&self, at: Origin) -> String {
        let (line, column) = self.position(at);
        format!("{}:{line}:{column}", shown(&self.file(at.file).path))
    }

    /// The source line at `at`, cut short if it is very long.
    pub fn line_text(&self, at: Origin) -> String {
        let (line, _) = self.position(at);
        let text = self.file(at.file).text.lines().nth(line - 1);
        text.unwrap_or_default().trim().chars().take(160).collect()
    }

    pub fn error(&self, at: Origin, cause: impl Display) -> Error {
        anyhow!("{}: {cause}", self.place(at))
    }
}

fn read_limited(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a pipe would wait for ever.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    let mut bytes = Vec::new();
    let mut file = fs::File::open(path)?.take(MAX_FILE_BYTES + 1);
    if file.read_to_end(&mut bytes)? as u64 > MAX_FILE_BYTES {
        let megabytes = MAX_FILE_BYTES >> 20;
        let cause = format!("it is too large (the limit is {megabytes} MiB a file)");
        return Err(io::Error::other(cause));
    }
    Ok(bytes)
}

/// The Reference's "input format". A shebang's line stays, empty, so that line numbers hold.
fn normalise(text: &str) -> String {
    let mut text = text.strip_prefix('\u{feff}').unwrap_or(text);
    if let Some(rest) = text.strip_prefix("#!")
        && !skip_trivia(rest).starts_with('[')
    {
        text = &text[text.find('\n').unwrap_or(text.len())..];
    }
    text.replace("\r\n", "\n")
}

/// A path for messages: relative to the current folder where it lies below it.
pub fn shown(path: &Path) -> String {
    let here = env::current_dir().unwrap_or_default();
    let short = path
        .strip_prefix(&here)
        .or_else(|_| path.strip_prefix(here.canonicalize().unwrap_or(here)));
    without_verbatim_prefix(&short.unwrap_or(path).display().to_string())
}

/// Windows starts a canonical path with `\\?\`, which neither people nor editors read.
fn without_verbatim_prefix(path: &str) -> String {
    match path.strip_prefix(r"\\?\UNC\") {
        Some(share) => format!(r"\\{share}"),
        None => path.strip_prefix(r"\\?\").unwrap_or(path).to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::{normalise, without_verbatim_prefix};

    #[test]
    fn a_windows_path_is_shown_as_people_write_it() {
        assert_eq!(without_verbatim_prefix(r"\\?\C:\bot\a.rs"), r"C:\bot\a.rs");
        assert_eq!(without_verbatim_prefix(r"\\?\UNC\host\bot"), r"\\host\bot");
        assert_eq!(without_verbatim_prefix(r"src\a.rs"), r"src\a.rs");
    }

    #[test]
    fn a_shebang_goes_but_an_inner_attribute_stays() {
        assert_eq!(normalise("\u{feff}#!/bin/run\r\nfn a() {}"), "\nfn a() {}");
        let attribute = "#! /* why not */\n[allow(unused)]";
        assert_eq!(normalise(attribute), attribute);
    }
}
