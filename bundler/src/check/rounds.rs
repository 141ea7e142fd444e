//! Trying and fixing in turns, until the bundle means on the site's edition what its crates do.

use std::collections::BTreeMap;

use anyhow::Result;

use super::migration::{Finding, combine, infer_new_parameters, quoted};
use super::trial::{Bench, Trial};
use crate::lang::syntax::{Origin, Stream};
use crate::site;

/// Fixes that overlap take a round each.
const MAX_ROUNDS: usize = 6;

pub enum Verdict {
    Compiles(Passed),
    Fails(Failure),
}

pub struct Passed {
    /// The program, if it had to change for the site's edition.
    pub migrated: Option<Stream>,
    pub warnings: Vec<String>,
}

pub struct Failure {
    /// What kind of failure it is, to follow "the bundle".
    pub summary: String,
    /// The errors, each at its place in the sources.
    pub errors: String,
}

struct Rounds<'a> {
    bench: &'a Bench<'a>,
    /// rustc's fixes for the text of a macro are its least reliable.
    fixes_macros: bool,
    has_fixed_macro: bool,
    /// Warnings that hold whatever later rounds do.
    lasting: BTreeMap<Origin, String>,
}

pub fn migrate(bench: &Bench, program: &Stream) -> Result<Verdict> {
    let mut rounds = Rounds {
        bench,
        fixes_macros: true,
        has_fixed_macro: false,
        lasting: BTreeMap::new(),
    };
    let (verdict, has_broken) = rounds.run(program)?;
    if !(has_broken && rounds.has_fixed_macro) {
        return Ok(verdict);
    }
    rounds.fixes_macros = false;
    rounds.lasting.clear();
    Ok(match rounds.run(program)?.0 {
        Verdict::Fails(_) => verdict,
        passed => passed,
    })
}

impl Rounds<'_> {
    /// The last version that compiled, and whether the last one tried did not.
    fn run(&mut self, program: &Stream) -> Result<(Verdict, bool)> {
        let mut trial = self.bench.try_out(program)?;
        if let Some(report) = trial.as_written.as_ref().filter(|_| trial.on_site.compiles) {
            let at = report
                .errors()
                .first()
                .and_then(|error| error.places.first().copied());
            let text = "this does not compile on its own edition, so what the site's changes was not checked";
            self.lasting.insert(at.unwrap_or_default(), text.to_owned());
        }
        let (mut migrated, mut passed) = (None, None);
        for round in 1.. {
            if trial.on_site.compiles {
                let warnings = self.warnings(&trial);
                let migrated = migrated.take();
                passed = Some(Passed { migrated, warnings });
            }
            if round == MAX_ROUNDS {
                break;
            }
            let Some(fixed) = self.fixed(&trial, round > 1) else {
                break;
            };
            trial = self.bench.try_out(&fixed)?;
            migrated = Some(fixed);
        }
        let verdict = match passed {
            Some(passed) => Verdict::Compiles(passed),
            None => Verdict::Fails(self.failure(&trial)),
        };
        Ok((verdict, !trial.on_site.compiles))
    }

    /// The next version, if there is anything to fix.
    fn fixed(&mut self, trial: &Trial, is_changed: bool) -> Option<Stream> {
        let excuses = self.bench.excuses(trial);
        let errors = trial.on_site.errors();
        let is_rejected = errors.iter().any(|error| error.lint().is_none());
        let caused = errors.iter().filter(|_| is_changed);
        let repairs: Vec<_> = caused
            .filter_map(|error| infer_new_parameters(error))
            .collect();
        let mut fixes = vec![&excuses[..]];
        fixes.extend(repairs.iter().map(Vec::as_slice));
        for finding in &trial.findings {
            if finding.fix.is_empty() || (finding.is_in_macro && !self.fixes_macros) {
                self.lasting.extend(self.warning(finding));
            } else if is_rejected || finding.difference.is_some() {
                self.has_fixed_macro |= finding.is_in_macro;
                fixes.push(&finding.fix);
            }
        }
        let changes = combine(&fixes);
        if changes.is_empty() {
            return None;
        }
        for at in quoted(&changes, &trial.listing) {
            let text = "the site's edition needs this spelt otherwise, which shows if the macro prints it with `stringify!`";
            self.lasting.insert(at, text.to_owned());
        }
        trial.listing.edited(&changes)
    }

    fn warning(&self, finding: &Finding) -> Option<(Origin, String)> {
        let (own, site) = (self.bench.owner(finding.at).edition, site::EDITION);
        let text = format!(
            "this is written for edition {own} and may behave differently on the site's {site}: {}",
            finding.difference.as_ref()?
        );
        Some((finding.at, text))
    }

    fn warnings(&self, trial: &Trial) -> Vec<String> {
        let mut all = self.lasting.clone();
        all.extend(
            trial
                .findings
                .iter()
                .filter_map(|finding| self.warning(finding)),
        );
        let placed = |(at, text)| format!("{}: {text}", self.bench.sources.place(at));
        all.into_iter().map(placed).collect()
    }

    fn failure(&self, trial: &Trial) -> Failure {
        let report = trial.as_written.as_ref().unwrap_or(&trial.on_site);
        let errors = report.errors();
        let oldest = *self.bench.editions.first().unwrap_or(&site::EDITION);
        let site = site::EDITION;
        let is_about_edition = trial.as_written.is_none()
            && oldest < site
            && errors.iter().any(|error| error.lint().is_none());
        let summary = if is_about_edition {
            format!(
                "has code for edition {oldest} that does not compile on the site's {site}, and no mechanical change cures that"
            )
        } else if errors.iter().any(|error| error.is_too_new()) {
            format!("does not compile on the site's Rust {}", site::RUST)
        } else {
            "does not compile".to_owned()
        };
        Failure {
            summary,
            errors: report.describe(self.bench.sources),
        }
    }
}
