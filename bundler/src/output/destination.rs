//! Writing the bundle, so that a program watching the file sees one whole change or none.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};

use super::size;
use crate::cargo::Project;
use crate::lang::syntax::CrateId;
use crate::link::is_bundle;
use crate::sources::{Sources, shown};

/// How long a reader, such as CG Local or a virus scanner, may keep the old bundle open.
const PATIENCE: Duration = Duration::from_secs(5);

pub enum Destination {
    StandardOutput,
    File(PathBuf),
}

/// Writes to standard output. A reader that stops early, such as `head`, is no fault.
pub fn print(text: &str) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout
        .write_all(text.as_bytes())
        .and_then(|()| stdout.flush())
    {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        done => done.context("cannot write to standard output"),
    }
}

impl Destination {
    /// A whole bot goes to `dist/` unless the user `asked` for another place.
    pub fn choose(asked: Option<&Path>, is_bot: bool, project: &Project) -> Self {
        match asked {
            Some(path) if path.as_os_str() != "-" => Self::File(path.to_owned()),
            None if is_bot => Self::File(
                project
                    .workspace_root
                    .join("dist")
                    .join(&project.target.name)
                    .join("main.rs"),
            ),
            _ => Self::StandardOutput,
        }
    }

    pub fn deliver(&self, text: &str, project: &Project, sources: &Sources) -> Result<()> {
        let summary = size::summary(text);
        let Self::File(path) = self else {
            eprintln!("{summary}");
            return print(text);
        };
        // Writing goes to the file that a link points at, and leaves the link.
        let real = path.canonicalize().unwrap_or_else(|_| path.clone());
        let changed = replace(&real, text, project, sources)
            .with_context(|| format!("cannot write {}", shown(path)))?;
        print(&format!(
            "{}: {summary}{}\n",
            shown(path),
            if changed { "" } else { " (unchanged)" }
        ))
    }
}

/// Returns whether the file changed.
fn replace(path: &Path, text: &str, project: &Project, sources: &Sources) -> Result<bool> {
    let existing = fs::metadata(path).ok();
    if let Some(existing) = &existing {
        ensure!(!existing.is_dir(), "it is a folder");
        if !existing.is_file() {
            // A device or a pipe must not be renamed over.
            fs::write(path, text)?;
            return Ok(true);
        }
    }
    let old = fs::read(path).ok();
    if is_source(path, old.as_deref(), project, sources) {
        bail!("it is one of the project's sources");
    }
    if old.is_some_and(|old| old == text.as_bytes()) {
        return Ok(false);
    }
    ensure!(
        !existing
            .as_ref()
            .is_some_and(|found| found.permissions().readonly()),
        "it is read-only"
    );
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let mut temporary = tempfile::Builder::new()
        .prefix(".bundle")
        .make_in(folder, |path| File::create_new(path))?;
    temporary.write_all(text.as_bytes())?;
    if let Some(existing) = existing {
        temporary
            .as_file()
            .set_permissions(existing.permissions())?;
    }
    let temporary = temporary.into_temp_path();
    rename_patiently(
        &mut || fs::rename(&temporary, path),
        cfg!(windows),
        PATIENCE,
    )?;
    Ok(true)
}

/// On Windows a file that another program holds open cannot be replaced until it lets go.
fn rename_patiently(
    rename: &mut dyn FnMut() -> io::Result<()>,
    is_windows: bool,
    patience: Duration,
) -> Result<()> {
    // Access denied, a sharing violation and a lock violation.
    let is_held =
        |error: &io::Error| is_windows && matches!(error.raw_os_error(), Some(5 | 32 | 33));
    let start = Instant::now();
    loop {
        match rename() {
            Err(error) if is_held(&error) && start.elapsed() < patience => {
                thread::sleep(Duration::from_millis(20));
            }
            Err(error) if is_held(&error) => return Err(error).context(HeldOpen),
            done => return Ok(done?),
        }
    }
}

/// The cause of a failure that may pass without any change to the sources.
#[derive(Debug)]
pub struct HeldOpen;

impl fmt::Display for HeldOpen {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("another program holds it open")
    }
}

/// Whether `path` was read or looked for, or is code of the package that no bundler wrote.
fn is_source(path: &Path, contents: Option<&[u8]>, project: &Project, sources: &Sources) -> bool {
    let real = |path: &Path| {
        path.canonicalize()
            .or_else(|_| std::path::absolute(path))
            .unwrap_or_default()
    };
    let (path, package) = (real(path), &project.get(CrateId::MAIN).package);
    let is_package_code = path
        .starts_with(real(package.manifest_path.with_file_name("src").as_ref()))
        || package
            .targets
            .iter()
            .any(|target| real(target.src_path.as_ref()) == path);
    let is_written_by_hand = contents
        .is_some_and(|bytes| !bytes.is_empty() && !is_bundle(&String::from_utf8_lossy(bytes)));
    (is_package_code && is_written_by_hand)
        || sources
            .followed
            .iter()
            .any(|(source, _)| real(source) == path)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The outcome and the number of tries, with a file that is held for the first two.
    fn rename_held_file(is_windows: bool, patience: Duration) -> (Result<()>, u32) {
        let mut tries = 0;
        let mut rename = || {
            tries += 1;
            match tries {
                1 => Err(io::Error::from_raw_os_error(5)),
                2 => Err(io::Error::from_raw_os_error(32)),
                _ => Ok(()),
            }
        };
        (rename_patiently(&mut rename, is_windows, patience), tries)
    }

    #[test]
    fn a_held_file_is_replaced_once_it_is_free() {
        assert!(matches!(rename_held_file(true, Duration::MAX), (Ok(()), 3)));
        assert!(matches!(
            rename_held_file(false, Duration::MAX),
            (Err(_), 1)
        ));
        let (outcome, _) = rename_held_file(true, Duration::ZERO);
        assert!(
            outcome
                .context("cannot write")
                .unwrap_err()
                .is::<HeldOpen>()
        );
    }
}
