//! Building bots into a cache. A run uses its own copy of a binary, so that you can go on
//! editing and building while a match plays.

use std::env::{self, consts::EXE_SUFFIX};
use std::fs::{self, File};
use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, SystemTime};

use anyhow::{Context, Result};

use super::project::{Program, Project, cargo_build, run};
use crate::system::files::cache_name;
use crate::system::heartbeat::Heartbeat;
use crate::system::text;

/// The crates that the site offers to a single file.
const SITE_CRATES: [(&str, &str); 6] = [
    ("chrono", "0.4.41"),
    ("itertools", "0.14.0"),
    ("libc", "0.2.175"),
    ("rand", "0.9.2"),
    ("regex", "1.11.2"),
    ("time", "0.3.43"),
];
/// A build that has not been asked for in this long is removed.
const SHELF_LIFE: Duration = Duration::from_secs(14 * 24 * 3600);

pub struct Builder {
    announce: bool,
    /// Looked up when it is first needed: most commands need no cargo.
    project: Option<Result<Project, String>>,
}

impl Builder {
    pub fn new(announce: bool) -> Self {
        Self {
            announce,
            project: None,
        }
    }

    fn project(&mut self) -> &Result<Project, String> {
        self.project.get_or_insert_with(Project::find)
    }

    pub fn cache_folder(&mut self) -> PathBuf {
        if let Some(folder) = env::var_os("CGKIT_CACHE") {
            return std::path::absolute(&folder).unwrap_or(folder.into());
        }
        let target = self
            .project()
            .as_ref()
            .ok()
            .map(|project| project.target_folder().to_owned());
        target
            .or_else(dirs::cache_dir)
            .unwrap_or_else(env::temp_dir)
            .join("cgkit-arena")
    }

    /// The end of a sentence that says why a name is no binary.
    pub fn describe_binaries(&mut self) -> String {
        match self.project() {
            Ok(project) => {
                let names: Vec<_> = project.binaries().map(|(_, name)| name).collect();
                format!("this project's binaries are: {}", names.join(", "))
            }
            Err(reason) => reason.clone(),
        }
    }

    /// Builds a binary or an example of the project, if it has one of that name.
    pub fn binary(
        &mut self,
        name: &str,
        revision: Option<&str>,
        tunable: bool,
    ) -> Result<Option<PathBuf>> {
        let cache = Cache {
            folder: self.cache_folder(),
            announce: self.announce,
        };
        let Ok(project) = self.project() else {
            return Ok(None);
        };
        let Some(program) = project.program(name) else {
            return Ok(None);
        };
        let feature = project.tuning_feature(program.package).filter(|_| tunable);
        let feature = feature.as_deref();
        let _heartbeat = cache.heartbeat(name);
        let Some(revision) = revision else {
            cache.announce(name);
            let built = cargo_build(project.root(), program, feature, project.target_folder())
                .with_context(|| format!("cannot build {name}"))?;
            return cache.get(name, fs::read(&built)?, |_| Ok(built)).map(Some);
        };
        let commit = project.commit(revision)?;
        let built = cache.get(
            name,
            (&commit, feature, project.root(), compiler()?),
            |scratch| {
                cache.announce(&format!("{name} at {commit:.10}"));
                // A target folder of its own: cargo would take the two trees' libraries for one.
                cargo_build(
                    &project.export(&commit, scratch)?,
                    program,
                    feature,
                    &scratch.join("target"),
                )
            },
        );
        built
            .with_context(|| format!("cannot build {name} at {revision}"))
            .map(Some)
    }

    /// Builds one file as the site would.
    pub fn single_file(&mut self, path: &Path) -> Result<PathBuf> {
        let cache = Cache {
            folder: self.cache_folder(),
            announce: self.announce,
        };
        let source = text::read(path)?;
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let _heartbeat = cache.heartbeat(&name);
        cache.get(&name, (&source, compiler()?), |scratch| {
            cache.announce(&path.display().to_string());
            fs::write(scratch.join("main.rs"), &source)?;
            // The site's edition is 2024 by one report and 2021 by another.
            compile(scratch, "2024").or_else(|error| compile(scratch, "2021").map_err(|_| error))
        })
    }
}

fn rustc() -> Command {
    Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
}

/// What, beside the source, decides a build.
fn compiler() -> Result<(String, Option<String>)> {
    Ok((run(rustc().arg("--version"))?, env::var("RUSTFLAGS").ok()))
}

/// Compiles `main.rs` in `scratch`: with bare rustc, or with cargo if it needs the site's crates.
fn compile(scratch: &Path, edition: &str) -> Result<PathBuf> {
    let executable = scratch.join(format!("bot{EXE_SUFFIX}"));
    let flags = [
        "--edition",
        edition,
        "-O",
        "--cap-lints=allow",
        "-Cstrip=debuginfo",
        "main.rs",
        "-o",
    ];
    match run(rustc().current_dir(scratch).args(flags).arg(&executable)) {
        Ok(_) => Ok(executable),
        Err(error) if misses_a_site_crate(&error.to_string()) => {
            compile_with_site_crates(scratch, edition, 3)
        }
        Err(error) => Err(error),
    }
}

/// Whether bare rustc's errors name one of the crates that the site offers.
pub fn misses_a_site_crate(errors: &str) -> bool {
    SITE_CRATES
        .iter()
        .any(|(name, _)| errors.contains(&format!("`{name}`")))
}

/// Builds `main.rs` in `folder` with the site's crates, making a cargo package of the folder.
pub fn compile_with_site_crates(folder: &Path, edition: &str, opt_level: u8) -> Result<PathBuf> {
    let source = text::read(&folder.join("main.rs"))?;
    let mut manifest = format!(
        "[package]\nname = \"bot\"\nedition = \"{edition}\"\n[workspace]\n\
         [profile.release]\nopt-level = {opt_level}\n\
         [[bin]]\nname = \"bot\"\npath = \"main.rs\"\n[dependencies]\n"
    );
    for (name, version) in SITE_CRATES.iter().filter(|(name, _)| source.contains(name)) {
        manifest += &format!("{name} = \"{version}\"\n");
    }
    fs::write(folder.join("Cargo.toml"), manifest)?;
    let program = Program {
        package: "bot",
        name: "bot",
        is_example: false,
    };
    cargo_build(folder, program, None, &folder.join("target"))
}

struct Cache {
    folder: PathBuf,
    announce: bool,
}

impl Cache {
    fn announce(&self, what: &str) {
        if self.announce {
            eprintln!("building {what}");
        }
    }

    /// It also covers the wait for another arena's build, or for cargo's lock.
    fn heartbeat(&self, name: &str) -> Option<Heartbeat> {
        self.announce
            .then(|| Heartbeat::start(format!("building {name}")))
    }

    /// The executable for `key`. If there is none, `build` makes it in an empty folder.
    fn get(
        &self,
        name: &str,
        key: impl Hash,
        build: impl FnOnce(&Path) -> Result<PathBuf>,
    ) -> Result<PathBuf> {
        let shelf = self.folder.join("bots");
        let entry = shelf.join(cache_name(key));
        fs::create_dir_all(&entry).with_context(|| format!("cannot create {}", entry.display()))?;
        // Other arenas may want this build just now. The lock file also dates its last use.
        let lock = File::create(entry.join("used"))?;
        lock.lock()?;
        lock.set_modified(SystemTime::now())?;
        let executable = entry.join(format!("{name}{EXE_SUFFIX}"));
        if !executable.is_file() {
            let scratch = tempfile::Builder::new().prefix("cgkit-build").tempdir()?;
            let partial = entry.join("partial");
            fs::copy(build(scratch.path())?, &partial)?;
            fs::rename(&partial, &executable)?;
            remove_stale(&shelf);
        }
        Ok(executable)
    }
}

fn remove_stale(shelf: &Path) {
    for entry in fs::read_dir(shelf).into_iter().flatten().flatten() {
        let used = fs::metadata(entry.path().join("used")).and_then(|file| file.modified());
        if used.is_ok_and(|used| used.elapsed().is_ok_and(|idle| idle > SHELF_LIFE)) {
            // One that cannot be removed only takes up room.
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_build_through_cargo_has_the_optimisation_asked_for() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("main.rs"), "fn main() {}").unwrap();
        let [plain, optimised] = [0, 3].map(|opt_level| {
            let built = compile_with_site_crates(folder.path(), "2021", opt_level).unwrap();
            fs::read(built).unwrap()
        });
        assert!(plain != optimised, "both levels gave the same program");
    }
}
