//! From a draft to a checked text.

use anyhow::{Context, Result, bail};
use cargo_metadata::Edition;

use super::draft::{Draft, Unpruned};
use super::options::Options;
use super::recover;
use crate::cargo::Project;
use crate::check::{self, Failure, Verdict};
use crate::lang::syntax::{Layout, Printed};
use crate::prune::{Part, Pruning};
use crate::sources::Sources;
use crate::{output, site};

pub struct Bundle {
    pub printed: Printed,
    pub warnings: Vec<String>,
}

impl Bundle {
    pub fn make(options: &Options, project: &mut Project, sources: &mut Sources) -> Result<Self> {
        let mut draft = Draft::make(options, project, sources)?;
        // What is too large is refused before it is compiled.
        let unchecked = Self::print(&draft, options, sources)?;
        if options.no_check {
            return unchecked.migrated_if_mixed(draft, options, project, sources);
        }
        match Self::check(&mut draft, options, project, sources)? {
            None => Self::print(&draft, options, sources),
            Some(failure) => Self::recover(&draft, &failure, options, project, sources),
        }
    }

    /// Makes a draft what the site's edition needs, however large it is, or says why it fails.
    fn check(
        draft: &mut Draft,
        options: &Options,
        project: &Project,
        sources: &Sources,
    ) -> Result<Option<Failure>> {
        let has_main = options.module.is_empty();
        let Draft {
            program,
            editions,
            site_crates,
            ..
        } = draft;
        match check::check(program, editions, site_crates, has_main, project, sources)? {
            Verdict::Fails(failure) => Ok(Some(failure)),
            Verdict::Compiles(passed) => {
                if let Some(migrated) = passed.migrated {
                    program.stream = migrated;
                }
                draft.warnings.extend(passed.warnings);
                Ok(None)
            }
        }
    }

    /// A mix of editions is right on none of them, so even `--no-check` has rustc migrate it.
    fn migrated_if_mixed(
        mut self,
        mut draft: Draft,
        options: &Options,
        project: &Project,
        sources: &Sources,
    ) -> Result<Self> {
        let is_mixed = draft.editions.len() > 1;
        if is_mixed && let Ok(None) = Self::check(&mut draft, options, project, sources) {
            return Self::print(&draft, options, sources);
        }
        let oldest = draft.editions.first();
        if let Some(edition) = oldest.filter(|&&oldest| is_mixed || oldest < Edition::E2021) {
            self.warnings.push(format!(
                "the code for edition {edition} is not rewritten for the site's {}; bundle without --no-check",
                site::EDITION
            ));
        }
        Ok(self)
    }

    /// The bundle with what the pruner should have left in it, if the failure is the pruner's fault.
    fn recover(
        failed: &Draft,
        Failure { summary, errors }: &Failure,
        options: &Options,
        project: &mut Project,
        sources: &mut Sources,
    ) -> Result<Self> {
        let unpruned = Unpruned::make(options, failed.methods, project, sources)?;
        let attempt = |spared: &[Part]| {
            let draft = unpruned
                .clone()
                .prune(Pruning::Sparing(spared), project, sources);
            let mut draft = draft.map_err(|refusal| refusal.to_string())?;
            match Self::check(&mut draft, options, project, sources) {
                Ok(None) => Ok(draft),
                Ok(Some(failure)) => Err(failure.errors),
                Err(error) => Err(error.to_string()),
            }
        };
        let Some((spared, draft)) = recover::spare(&failed.removed, errors, attempt) else {
            bail!("the bundle {summary}\n{errors}");
        };
        let remark = recover::remark(&spared, errors, sources);
        let mut bundle = Self::print(&draft, options, sources).context(remark.clone())?;
        bundle.warnings.push(remark);
        Ok(bundle)
    }

    fn print(draft: &Draft, options: &Options, sources: &Sources) -> Result<Self> {
        let mut layout = options.layout();
        let mut printed = draft.print(layout)?;
        let mut warnings = draft.warnings.clone();
        // The user of a module cannot make it smaller.
        if !options.module.is_empty() && site::characters(&printed.text) > site::CHARACTER_LIMIT {
            layout = Layout::Minified;
            printed = draft.print(layout)?;
            warnings
                .push("these modules are over the limit as written, so they are minified".into());
        }
        output::ensure_fits(&printed, &|layout| draft.print(layout), layout, sources)?;
        Ok(Self { printed, warnings })
    }
}
