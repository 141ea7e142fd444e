//! The program that holds rust_bundler_cp. It is built on first use and kept in the user's cache.
//!
//! Being another process also suits a crate that panics and exits on faults.

use std::fs::{self, File, TryLockError};
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, io};

use anyhow::{Context, Result, ensure};

use crate::cargo;
use crate::sources::shown;

const PACKAGE: [(&str, &str); 3] = [
    ("Cargo.toml", include_str!("../../../driver/manifest.toml")),
    ("Cargo.lock", include_str!("../../../driver/lock.toml")),
    ("main.rs", include_str!("../../../driver/main.rs")),
];

pub struct Driver {
    program: PathBuf,
}

impl Driver {
    /// Where the user has no cache folder, the driver is kept in `target_dir`.
    pub fn get(target_dir: &Path) -> Result<Self> {
        let version = rustc_hash::FxBuildHasher.hash_one(PACKAGE);
        let name = format!("rust-bundler-cp-{version:016x}");
        let caches = user_cache().into_iter().chain([target_dir.to_owned()]);
        let mut failure = None;
        for folder in caches.map(|cache| cache.join("cgkit-bundle").join(&name)) {
            let program = folder.join(format!("driver{}", env::consts::EXE_SUFFIX));
            if program.is_file() {
                return Ok(Self { program });
            }
            let _lock = match lock(&folder) {
                Ok(lock) => lock,
                Err(error) => {
                    failure = Some((folder, error));
                    continue;
                }
            };
            if !program.is_file() {
                build(&folder, &program).context(
                    "cannot build rust-bundler-cp, whose first use needs the network \
                     (or an earlier `cargo fetch`); --engine native needs neither",
                )?;
            }
            return Ok(Self { program });
        }
        let (folder, error) = failure.expect("a folder was tried");
        Err(error).context(format!("cannot keep rust-bundler-cp in {}", shown(&folder)))
    }

    /// Whether each piece of code would come back from the crate as it went in.
    pub fn probe(&self, pieces: &[String], stage: &Path) -> Result<Vec<bool>> {
        let file = stage.join("probe.txt");
        let text = pieces.iter().flat_map(|piece| ["{", piece, "}\n"]);
        fs::write(&file, text.collect::<String>())?;
        let verdicts = self.run("probe", &file, stage)?;
        ensure!(
            verdicts.len() == pieces.len(),
            "rust-bundler-cp has a fault; use --engine native"
        );
        Ok(verdicts.chars().map(|verdict| verdict == '1').collect())
    }

    /// The package in `stage`, as one file.
    pub fn merge(&self, stage: &Path) -> Result<String> {
        self.run("merge", stage, stage)
    }

    fn run(&self, job: &str, subject: &Path, stage: &Path) -> Result<String> {
        let mut driver = Command::new(&self.program);
        driver.arg(job).arg(subject).current_dir(stage);
        let output = driver
            .output()
            .with_context(|| format!("cannot start {}", shown(&self.program)))?;
        ensure!(
            output.status.success(),
            "rust-bundler-cp, which needs rustfmt, failed; try --engine native\n{}",
            String::from_utf8_lossy(&output.stderr).trim()
        );
        Ok(String::from_utf8(output.stdout)?)
    }
}

fn user_cache() -> Option<PathBuf> {
    let variable = |name| {
        env::var_os(name)
            .map(PathBuf::from)
            .filter(|path| path.is_absolute())
    };
    variable("XDG_CACHE_HOME").or_else(|| match env::consts::OS {
        "windows" => variable("LOCALAPPDATA"),
        "macos" => Some(env::home_dir()?.join("Library").join("Caches")),
        _ => Some(env::home_dir()?.join(".cache")),
    })
}

/// Of several first uses one builds and the others wait. The lock ends with its process.
fn lock(folder: &Path) -> io::Result<File> {
    fs::create_dir_all(folder)?;
    let file = File::create(folder.join("lock"))?;
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => {
            cargo::while_telling("waiting for another build of rust-bundler-cp", || {
                file.lock()
            })?;
        }
        locked => locked?,
    }
    Ok(file)
}

/// The program appears in one step. What an interrupted build leaves serves the next.
fn build(folder: &Path, program: &Path) -> Result<()> {
    eprintln!("rust-bundler-cp is built once, into {}", shown(folder));
    let package = folder.join("build");
    fs::create_dir_all(&package)?;
    for (name, text) in PACKAGE {
        fs::write(package.join(name), text)?;
    }
    let mut command = cargo::command();
    command.args(["build", "--locked"]);
    // It runs in the user's folder, whose cargo settings may name a mirror of the registry.
    command
        .arg("--manifest-path")
        .arg(package.join("Cargo.toml"));
    command.arg("--target-dir").arg(package.join("target"));
    let artifacts = cargo::build(&mut command, "building rust-bundler-cp")?;
    let built = artifacts
        .into_iter()
        .find_map(|artifact| artifact.executable);
    fs::rename(built.context("cargo named no program")?, program)?;
    // What is left only takes up room.
    let _ = fs::remove_dir_all(package);
    Ok(())
}
