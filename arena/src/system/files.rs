//! Naming files, and writing them without destroying any.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;

const MARKED_HEAD_BYTES: u64 = 512;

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

/// Fails if a file holds something and is not to be replaced. For use before long work.
pub fn check_free(path: &Path, force: bool) -> Result<()> {
    ensure!(
        force || !holds_something(path),
        "{} exists; choose another name, or pass --force to replace it",
        path.display()
    );
    Ok(())
}

fn holds_something(path: &Path) -> bool {
    path != Path::new("-") && fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() > 0)
}

/// Whether replacing a file loses nothing: it is empty, or has its maker's `mark` at the top.
pub fn is_free_or_marked(path: &Path, mark: &str) -> Result<bool> {
    if !holds_something(path) {
        return Ok(true);
    }
    let mut head = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MARKED_HEAD_BYTES).read_to_end(&mut head))
        .with_context(|| format!("cannot read {}", path.display()))?;
    Ok(String::from_utf8_lossy(&head).contains(mark))
}

/// Writes a whole file, or stdout for `-`. One that holds something needs `force`.
pub fn write(path: &Path, force: bool, content: &[u8]) -> Result<()> {
    let mut output = stream(path, force)?;
    let written = output.write_all(content);
    written.with_context(|| format!("cannot write {}", path.display()))?;
    output.finish()
}

/// Like [`write`], for content that comes bit by bit.
pub fn stream(path: &Path, force: bool) -> Result<Output> {
    if path == Path::new("-") {
        return Ok(Output::Direct(Box::new(io::stdout())));
    }
    check_free(path, force)?;
    create_parent(path)?;
    let open = || {
        if !holds_something(path) {
            return File::create(path).map(|file| Output::Direct(Box::new(file)));
        }
        // Through any link, and only where the file itself may be written.
        let old = fs::canonicalize(path)?;
        let permissions = File::options()
            .append(true)
            .open(&old)?
            .metadata()?
            .permissions();
        let mut name = old.file_name().unwrap_or_default().to_owned();
        name.push(".new-");
        let new = NamedTempFile::with_prefix_in(name, old.parent().unwrap_or(&old))?;
        new.as_file().set_permissions(permissions)?;
        Ok(Output::Replacement { new, old })
    };
    open().with_context(|| format!("cannot write {}", path.display()))
}

/// A file that is being written. What it replaces stays until [`finish`](Self::finish).
#[must_use]
pub enum Output {
    Direct(Box<dyn Write>),
    Replacement { new: NamedTempFile, old: PathBuf },
}

impl Output {
    /// Puts the new file in the old one's place.
    pub fn finish(self) -> Result<()> {
        match self {
            Self::Direct(mut out) => out.flush()?,
            Self::Replacement { new, old } => {
                new.as_file().sync_all()?;
                let replaced = new.persist(&old);
                replaced.with_context(|| format!("cannot replace {}", old.display()))?;
            }
        }
        Ok(())
    }

    /// For content that was cut short: keeps it beside what it would replace, and tells where.
    pub fn set_aside(self) -> Result<Option<PathBuf>> {
        let Self::Replacement { new, old } = self else {
            return Ok(None);
        };
        let (_, path) = create_numbered(&old)?;
        new.persist(&path)?;
        Ok(Some(path))
    }

    fn file(&mut self) -> &mut dyn Write {
        match self {
            Self::Direct(out) => out,
            Self::Replacement { new, .. } => new,
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file().flush()
    }
}

/// Writes `path`, or `NAME-2.EXT` and so on where it is taken, and tells which.
pub fn write_numbered(path: &Path, content: &[u8]) -> Result<PathBuf> {
    let (mut file, path) = create_numbered(path)?;
    file.write_all(content)
        .with_context(|| format!("cannot write {}", path.display()))?;
    Ok(path)
}

/// Like [`write_numbered`], for content that comes bit by bit.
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

/// The name of a cache's entry for `key`. It may change with the compiler that builds the arena.
pub fn cache_name(key: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

/// A path as a user would type it from the current folder.
pub fn shown(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    path.strip_prefix(here)
        .unwrap_or(path)
        .display()
        .to_string()
}
