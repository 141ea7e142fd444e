//! From a draft to a checked text.

use anyhow::{Context, Result, bail};

use super::draft::{Draft, Linked};
use super::options::Options;
use super::recover;
use crate::cargo::Project;
use crate::check::{Check, Verdict};
use crate::lang::syntax::{Printed, print};
use crate::output;
use crate::prune::{Part, Pruning};
use crate::sources::Sources;

pub struct Bundle {
    pub printed: Printed,
    pub warnings: Vec<String>,
}

impl Bundle {
    pub fn make(options: &Options, project: &mut Project, sources: &mut Sources) -> Result<Self> {
        let draft = Draft::make(options, options.pruning(), project, sources)?;
        let mut bundle = Self::print(&draft, options, sources)?;
        if options.no_check {
            if draft.editions.len() > 1 {
                bundle.warnings.push("the crates have different editions; only the check can tell whether that matters".to_owned());
            }
            return Ok(bundle);
        }
        match Self::check(&draft, options, project, sources)? {
            Verdict::Compiles(warnings) => Ok(bundle.warned_of(warnings)),
            Verdict::Fails(errors) => Self::recover(&draft, &errors, options, project, sources),
        }
    }

    /// Whether a draft compiles, however large it is.
    fn check(
        draft: &Draft,
        options: &Options,
        project: &Project,
        sources: &Sources,
    ) -> Result<Verdict> {
        let has_main = options.module.is_empty();
        let check = Check::prepare(
            &draft.site_crates,
            draft.editions.clone(),
            has_main,
            project,
        )?;
        let printed = print(&draft.stream, options.layout())?;
        check.run(&printed, &draft.libraries()?, project, sources)
    }

    /// The bundle with what the pruner should have left in it, if `errors` are the pruner's fault.
    fn recover(
        failed: &Draft,
        errors: &str,
        options: &Options,
        project: &mut Project,
        sources: &mut Sources,
    ) -> Result<Self> {
        let linked = Linked::make(options, project, sources)?;
        let attempt = |spared: &[Part]| {
            let draft = linked
                .clone()
                .prune(Pruning::Sparing(spared), project, sources)
                .ok()?;
            match Self::check(&draft, options, project, sources).ok()? {
                Verdict::Compiles(warnings) => Some((draft, warnings)),
                Verdict::Fails(_) => None,
            }
        };
        let Some((spared, (draft, warnings))) = recover::spare(&failed.removed, errors, attempt)
        else {
            bail!("the bundle does not compile\n{errors}");
        };
        let remark = recover::remark(&spared, errors, sources);
        let bundle = Self::print(&draft, options, sources).context(remark.clone())?;
        Ok(bundle.warned_of(warnings).warned_of(vec![remark]))
    }

    fn print(draft: &Draft, options: &Options, sources: &Sources) -> Result<Self> {
        let printed = print(&draft.stream, options.layout())?;
        output::ensure_fits(&printed, &draft.stream, options.layout(), sources)?;
        Ok(Self {
            printed,
            warnings: draft.warnings.clone(),
        })
    }

    fn warned_of(mut self, warnings: Vec<String>) -> Self {
        self.warnings.extend(warnings);
        self
    }
}
