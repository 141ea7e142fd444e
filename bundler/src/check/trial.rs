//! Compiling one version of the bundle: as the site would, and as its crates are written.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Result;
use cargo_metadata::Edition;

use super::compiler::{Compiler, Job};
use super::diagnostics::{Message, Report};
use super::drops::Drops;
use super::layers;
use super::listing::{Listing, Replacement};
use super::migration::{Finding, findings};
use super::platform::with_site_options;
use crate::cargo::{Crate, Project};
use crate::lang::syntax::{CrateId, Origin, Stream, Token};
use crate::link::ALLOWED_LINTS;
use crate::site;
use crate::sources::Sources;

/// What stays the same from one version to the next.
pub struct Bench<'a> {
    pub compiler: &'a Compiler,
    pub project: &'a Project,
    pub sources: &'a Sources,
    /// The editions of the code in the bundle.
    pub editions: BTreeSet<Edition>,
    /// The edition of each top-level module that is a library.
    pub libraries: BTreeMap<&'a str, Edition>,
    pub has_main: bool,
    /// Whether `cfg` gets the site's answers from a compiler that would give others.
    pub feigns_target: bool,
}

pub struct Trial {
    pub listing: Listing,
    pub on_site: Report,
    /// Set if the code does not even compile on its own editions.
    pub as_written: Option<Report>,
    pub findings: Vec<Finding>,
}

impl Bench<'_> {
    pub fn owner(&self, at: Origin) -> &Crate {
        self.project.get(self.sources.file(at.file).owner)
    }

    pub fn try_out(&self, program: &Stream) -> Result<Trial> {
        let listing = Listing::of(program)?;
        let (text, arguments) = match self.feigns_target {
            true => with_site_options(&listing),
            false => (listing.printed.text.clone(), Vec::new()),
        };
        let whole = Job {
            name: "main",
            text: &text,
            has_main: self.has_main,
            arguments: &arguments,
        };
        let mut running = Vec::new();
        for &edition in self.editions.range(..site::EDITION) {
            let name = &format!("main_{edition}");
            let job = Job { name, ..whole };
            running.push((edition, self.compiler.start_as_written(&job, edition)?));
        }
        let on_site = self.compiler.as_site(&whole, &listing);
        let mut reports = Vec::new();
        for (edition, running) in running {
            reports.push((edition, self.compiler.finish(running, &listing)?));
        }
        // The whole is tried first, as rustc says nothing of a macro that is another crate's.
        let mut only_in_layers = Vec::new();
        if self.editions.len() > 1 {
            let failed = reports.extract_if(.., |(_, report)| !report.compiles);
            only_in_layers.extend(failed.map(|(edition, _)| edition));
        }
        if !only_in_layers.is_empty() {
            reports.extend(self.in_layers(&whole, &listing)?);
        }

        let (mut messages, mut as_written) = (Vec::new(), None);
        for (edition, report) in reports {
            if !report.compiles {
                as_written = Some(report);
                continue;
            }
            let is_of_edition = |message: &Message| {
                let place = message.places.first();
                place.is_some_and(|&at| self.owner(at).edition == edition)
            };
            messages.extend(report.messages.into_iter().filter(is_of_edition));
        }
        let is_own = |at| !self.owner(at).is_from_registry();
        let drops = Drops::of(&program.tokens, &listing.printed, &is_own);
        let mut findings = findings(&messages, &listing, &drops);
        if !only_in_layers.is_empty() {
            let unseen_edition = |token: &Token| {
                Some(self.owner(token.origin).edition).filter(|own| only_in_layers.contains(own))
            };
            findings.extend(layers::doubts(&program.tokens, &unseen_edition, &drops));
        }
        Ok(Trial {
            listing,
            on_site: on_site?,
            as_written,
            findings,
        })
    }

    /// The reports up to the first layer that fails.
    fn in_layers(&self, whole: &Job, listing: &Listing) -> Result<Vec<(Edition, Report)>> {
        let main = self.project.get(CrateId::MAIN).edition;
        let layers = layers::cut(whole.text, listing, &self.libraries, main);
        let mut reports = Vec::new();
        for layer in &layers {
            let job = Job {
                name: &layer.name,
                text: &layer.text,
                has_main: whole.has_main && reports.len() + 1 == layers.len(),
                arguments: whole.arguments,
            };
            let running = self.compiler.start_as_written(&job, layer.edition)?;
            let report = self.compiler.finish(running, listing)?;
            let compiles = report.compiles;
            reports.push((layer.edition, report));
            if !compiles {
                break;
            }
        }
        Ok(reports)
    }

    /// Allows, in the bundle's first line, the lints that stop it but would not stop cargo.
    pub fn excuses(&self, trial: &Trial) -> Vec<Replacement> {
        let mut lints = BTreeSet::new();
        for error in trial.on_site.errors() {
            let (Some(lint), [at, calls @ ..]) = (error.lint(), &error.places[..]) else {
                continue;
            };
            let owner = self.owner(*at);
            let is_exported_macro = calls
                .iter()
                .any(|&call| !std::ptr::eq(self.owner(call), owner));
            let is_newly_denied = lint == "static_mut_refs" && owner.edition < site::EDITION;
            if !error.is_too_new() && (owner.caps_lints || is_exported_macro || is_newly_denied) {
                lints.insert(lint);
            }
        }
        // Without `main` the list is repeated on each module, and the first line is not special.
        let text = &trial.listing.printed.text;
        let lists = text
            .match_indices(ALLOWED_LINTS)
            .map(|(at, found)| at + found.len());
        let added: String = lints.iter().flat_map(|lint| [", ", lint]).collect();
        let lists = lists.take(if self.has_main {
            1
        } else {
            self.libraries.len()
        });
        let add = |at| Replacement {
            bytes: at..at,
            text: added.clone(),
        };
        lists.filter(|_| !lints.is_empty()).map(add).collect()
    }
}
