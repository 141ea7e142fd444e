//! Step 5. Compiling the bundle with bare rustc in an empty folder, on the project's edition and
//! the site's.

mod diagnostics;
mod site_crates;

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::process::{Command, Output};
use std::{env, fs, io, thread};

use anyhow::{Context, Result};
use cargo_metadata::Edition;
use tempfile::TempDir;

use crate::cargo::{Project, SiteCrate, bare};
use crate::lang::syntax::{CrateId, Origin, Printed};
use crate::site;
use crate::sources::Sources;
use diagnostics::Report;

/// rustc's lints for code that compiles on a later edition too, but does something else there.
const EDITION_LINTS: [(&str, Edition); 7] = [
    ("array_into_iter", Edition::E2021),
    ("non_fmt_panics", Edition::E2021),
    ("rust_2021_incompatible_closure_captures", Edition::E2021),
    ("rust_2021_prelude_collisions", Edition::E2021),
    ("boxed_slice_into_iter", Edition::E2024),
    ("if_let_rescope", Edition::E2024),
    ("tail_expr_drop_order", Edition::E2024),
];

pub enum Verdict {
    /// With these warnings.
    Compiles(Vec<String>),
    /// With these errors, each at its place in the sources.
    Fails(String),
}

pub struct Check {
    folder: TempDir,
    /// The editions of the bundled crates.
    editions: BTreeSet<Edition>,
    has_main: bool,
    arguments: Vec<OsString>,
    warnings: Vec<String>,
}

impl Check {
    pub fn prepare(
        used: &[SiteCrate],
        editions: BTreeSet<Edition>,
        has_main: bool,
        project: &Project,
    ) -> Result<Self> {
        let folder =
            tempfile::tempdir().context("cannot make a folder to compile the bundle in")?;
        let mut warnings = Vec::new();
        let arguments =
            site_crates::rustc_arguments(used, &project.target_dir, folder.path(), &mut warnings)?;

        Ok(Self {
            folder,
            editions,
            has_main,
            arguments,
            warnings,
        })
    }

    /// The bundle passes if it compiles on the site's edition or on the binary's own.
    /// `libraries` is the bundle without the binary's code.
    pub fn run(
        &self,
        printed: &Printed,
        libraries: &Printed,
        project: &Project,
        sources: &Sources,
    ) -> Result<Verdict> {
        self.write(printed)?;
        let editions: BTreeSet<_> = self
            .editions
            .iter()
            .copied()
            .chain([site::EDITION])
            .collect();
        let outputs = thread::scope(|scope| {
            let running: Vec<_> = editions
                .iter()
                .map(|&edition| scope.spawn(move || self.rustc(edition, self.has_main)))
                .collect();
            running
                .into_iter()
                .map(|thread| thread.join().expect("starting rustc does not panic"))
                .collect::<io::Result<Vec<_>>>()
        });
        let outputs = outputs.context("cannot run rustc; --no-check does without it")?;
        let reports: Vec<_> = editions
            .into_iter()
            .zip(outputs.iter().map(|output| Report::read(output, printed)))
            .collect();
        let on = |wanted: Edition| {
            reports
                .iter()
                .find(|(edition, _)| *edition == wanted)
                .map(|(_, report)| report)
        };
        let on_site = on(site::EDITION).expect("the site's edition is always tried");
        let own = project.get(CrateId::MAIN).edition;
        if !on_site.compiles && on(own).is_none_or(|report| !report.compiles) {
            // Among mixed editions, the newest reads the most.
            let newest = self
                .editions
                .last()
                .and_then(|&newest| on(newest))
                .unwrap_or(on_site);
            let telling = if newest.compiles { on_site } else { newest };
            return Ok(Verdict::Fails(telling.errors(sources)));
        }

        let mut warnings = self.warnings.clone();
        if !on_site.compiles {
            let (site, errors) = (site::EDITION, on_site.errors(sources));
            warnings.push(format!("the bundle compiles on edition {own}, but not on {site}, which the site is reported to use\n{errors}"));
        }
        for (edition, report) in reports
            .iter()
            .filter(|(edition, _)| *edition < site::EDITION)
        {
            // The lints need code that compiles, and an old library may do so without the binary.
            let mut alone = None;
            if !report.compiles {
                self.write(libraries)?;
                alone = Some(Report::read(&self.rustc(*edition, false)?, libraries));
            }
            let report = alone.as_ref().filter(|_| *edition != own).unwrap_or(report);
            if !report.compiles {
                warnings.push(format!(
                    "the code written for edition {edition} could not be compared with its meaning on {}, as the whole bundle needs a later edition",
                    site::EDITION
                ));
            }
            let is_relevant = |lint: &str, at: Origin| {
                project.get(sources.file(at.file).owner).edition == *edition
                    && EDITION_LINTS.iter().any(|&(name, _)| name == lint)
            };
            for (at, message) in report.lints(&is_relevant) {
                let (place, site) = (sources.place(at), site::EDITION);
                warnings.push(format!("{place}: this is written for edition {edition} and may behave differently on the site's {site}: {message}"));
            }
        }
        Ok(Verdict::Compiles(warnings))
    }

    fn write(&self, printed: &Printed) -> Result<()> {
        fs::write(self.folder.path().join("main.rs"), &printed.text)
            .context("cannot write the bundle for the check")
    }

    fn rustc(&self, edition: Edition, has_main: bool) -> io::Result<Output> {
        let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
        rustc.args([
            "main.rs",
            "--edition",
            edition.as_str(),
            "--error-format=json",
            "-Cdebug-assertions=off",
        ]);
        rustc
            .arg(format!("--emit=metadata={edition}.rmeta"))
            .args(&self.arguments);
        rustc.args(["--crate-type", if has_main { "bin" } else { "lib" }]);
        for (lint, _) in EDITION_LINTS.iter().filter(|&&(_, since)| edition < since) {
            rustc.args(["--force-warn", lint]);
        }
        bare(&mut rustc, self.folder.path()).output()
    }
}
