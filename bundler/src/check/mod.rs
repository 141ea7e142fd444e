//! Step 5. Compiling the bundle as the site would, and rewriting it where the site's edition
//! would not take it as it is meant.

mod compiler;
mod diagnostics;
mod drops;
mod layers;
mod listing;
mod migration;
mod platform;
mod rounds;
mod site_crates;
mod survey;
mod toolchain;
mod trial;

use std::collections::BTreeSet;

use anyhow::Result;
use cargo_metadata::Edition;

pub use rounds::{Failure, Verdict};
pub use survey::{build_warnings, crates_in, note_differences};

use crate::cargo::{Project, SiteCrate};
use crate::link::Program;
use crate::site;
use crate::sources::Sources;
use compiler::Compiler;
use trial::Bench;

/// Checks `program`, whose code is of these `editions` and uses these of the site's crates.
pub fn check(
    program: &Program,
    editions: &BTreeSet<Edition>,
    site_crates: &[SiteCrate],
    has_main: bool,
    project: &Project,
    sources: &Sources,
) -> Result<Verdict> {
    let mut warnings = Vec::new();
    let compiler = Compiler::prepare(site_crates, project, &mut warnings)?;
    let libraries = program.modules.iter();
    let libraries = libraries.map(|(&id, module)| (module.as_str(), project.get(id).edition));
    let mut bench = Bench {
        compiler: &compiler,
        project,
        sources,
        editions: editions.clone(),
        libraries: libraries.collect(),
        has_main,
        feigns_target: compiler.toolchain.target() != site::TARGET,
    };
    let mut verdict = rounds::migrate(&bench, &program.stream)?;
    if let Verdict::Fails(failure) = &mut verdict
        && bench.feigns_target
        && platform::needs_site_libraries(&program.stream.tokens)
    {
        let cure = format!(
            "`rustup target add {}` lets the check see what the site has",
            site::TARGET
        );
        bench.feigns_target = false;
        match rounds::migrate(&bench, &program.stream)? {
            Verdict::Fails(_) => failure.errors += &format!("\n{cure}"),
            passed => {
                let first = failure.errors.lines().next().unwrap_or_default();
                warnings.push(format!(
                    "the code for x86-64 Linux was not checked, as it does not compile with this system's libraries ({first}); {cure}"
                ));
                verdict = passed;
            }
        }
    }
    match &mut verdict {
        Verdict::Compiles(passed) => passed.warnings.extend(warnings),
        Verdict::Fails(failure) => {
            for conflict in site_crates.iter().filter_map(SiteCrate::conflict) {
                failure.summary += &format!("; {conflict}");
            }
        }
    }
    Ok(verdict)
}
