//! From a draft to a checked text.

use anyhow::{Result, bail};

use super::draft::{Draft, Pruning};
use super::options::Options;
use crate::cargo::Project;
use crate::check::{Check, Verdict};
use crate::lang::syntax::{Printed, print};
use crate::output;
use crate::sources::Sources;

pub struct Bundle {
    pub printed: Printed,
    pub warnings: Vec<String>,
}

impl Bundle {
    pub fn make(options: &Options, project: &mut Project, sources: &mut Sources) -> Result<Self> {
        let draft = Draft::make(options, Pruning::On, project, sources)?;
        let mut bundle = Self::print(&draft, options, sources)?;
        if options.no_check {
            if draft.editions.len() > 1 {
                bundle.warnings.push("the crates have different editions; only the check can tell whether that matters".to_owned());
            }
            return Ok(bundle);
        }
        let check = Check::prepare(
            &draft.site_crates,
            draft.editions.clone(),
            options.module.is_empty(),
            project,
        )?;
        let libraries = draft.libraries()?;
        let errors = match check.run(&bundle.printed, &libraries, project, sources)? {
            Verdict::Compiles(warnings) => return Ok(bundle.warned_of(warnings)),
            Verdict::Fails(errors) => errors,
        };
        // The fault may be the pruner's, and then the whole program is better than none.
        if let Ok(whole) = Draft::make(options, Pruning::Off, project, sources)
            .and_then(|whole| Self::print(&whole, options, sources))
            && let Verdict::Compiles(mut warnings) =
                check.run(&whole.printed, &libraries, project, sources)?
        {
            let first = errors.lines().next().unwrap_or_default();
            warnings.push(format!("nothing was pruned, as the pruned bundle does not compile ({first}); please report this"));
            return Ok(whole.warned_of(warnings));
        }
        bail!("the bundle does not compile\n{errors}")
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
