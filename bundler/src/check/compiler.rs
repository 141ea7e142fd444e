//! Running rustc on a text in an empty folder.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result};
use cargo_metadata::Edition;
use tempfile::TempDir;

use super::diagnostics::Report;
use super::listing::Listing;
use super::migration::lints_for;
use super::site_crates;
use super::toolchain::Toolchain;
use crate::cargo::{Project, SiteCrate};
use crate::site;

pub struct Compiler {
    folder: TempDir,
    pub toolchain: Toolchain,
    site_crates: BTreeSet<String>,
    /// Where the site's crates are.
    externs: Vec<String>,
}

/// One crate to compile.
pub struct Job<'a> {
    pub name: &'a str,
    pub text: &'a str,
    pub has_main: bool,
    pub arguments: &'a [String],
}

pub struct Running {
    child: Child,
    /// A file, so that no compiler waits for its messages to be read.
    messages: PathBuf,
}

impl Compiler {
    pub fn prepare(
        used: &[SiteCrate],
        project: &Project,
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let folder =
            tempfile::tempdir().context("cannot make a folder to compile the bundle in")?;
        let scratch = folder.path();
        let toolchain = Toolchain::find(project, scratch, warnings)?;
        let externs =
            site_crates::rustc_arguments(used, &toolchain, &project.target_dir, scratch, warnings)?;
        Ok(Self {
            folder,
            toolchain,
            site_crates: used.iter().map(|used| used.name.clone()).collect(),
            externs,
        })
    }

    /// Compiles as the site would, through clippy where that knows what the site lacks.
    pub fn as_site(&self, job: &Job, listing: &Listing) -> Result<Report> {
        if self.toolchain.is_newer_than_site() {
            if let Some(clippy) = self.toolchain.clippy(self.folder.path())
                && let Ok(running) = self.start(clippy, job, site::EDITION)
                && let report = self.finish(running, listing)?
                && report.is_complete()
            {
                return Ok(report);
            }
            self.toolchain.tell_of_missing_clippy();
        }
        let running = self.start(self.toolchain.rustc(), job, site::EDITION)?;
        self.finish(running, listing)
    }

    /// Starts to compile on the edition that the code is written for, to learn what would change.
    pub fn start_as_written(&self, job: &Job, edition: Edition) -> Result<Running> {
        let mut rustc = self.toolchain.rustc();
        rustc.arg("--cap-lints=allow");
        for lint in lints_for(edition) {
            rustc.args(["--force-warn", lint]);
        }
        if edition > Edition::E2015 {
            return self.start(rustc, job, edition);
        }
        // There a path finds other crates only at the root, which is no longer that of its own crate.
        let mut text = format!("{}use cgkit_crates::*; mod cgkit_crates {{", job.text);
        for name in ["core", "alloc"]
            .into_iter()
            .chain(self.site_crates.iter().map(String::as_str))
        {
            text += &format!(" pub extern crate {name};");
        }
        let text = &(text + " }");
        self.start(rustc, &Job { text, ..*job }, edition)
    }

    fn start(&self, mut rustc: Command, job: &Job, edition: Edition) -> Result<Running> {
        let folder = self.folder.path();
        let source = folder.join(format!("{}.rs", job.name));
        let messages = source.with_extension("json");
        fs::write(&source, job.text).context("cannot write the bundle for the check")?;
        rustc
            .arg(source)
            .args(["--edition", edition.as_str()])
            .args(["--target", self.toolchain.target()])
            .args(["--crate-type", if job.has_main { "bin" } else { "lib" }])
            .args([
                "--emit=metadata",
                "--error-format=json",
                "-Cdebug-assertions=off",
            ])
            .args([Path::new("--out-dir"), folder, Path::new("-L"), folder])
            .args(&self.externs)
            .args(job.arguments);
        rustc.stdout(Stdio::null()).stderr(File::create(&messages)?);
        let child = rustc
            .spawn()
            .context("cannot run rustc; --no-check does without it")?;
        Ok(Running { child, messages })
    }

    pub fn finish(&self, mut running: Running, listing: &Listing) -> Result<Report> {
        let compiles = running.child.wait()?.success();
        let messages = fs::read(&running.messages)?;
        let messages = String::from_utf8_lossy(&messages);
        Ok(Report::read(
            compiles,
            &messages,
            self.folder.path(),
            &listing.printed,
        ))
    }
}
