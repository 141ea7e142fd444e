//! The crates that a pruned program still names but does not hold.

use anyhow::Result;

use crate::cargo::{Extern, Project, SiteCrate};
use crate::lang::std_names::{is_std_crate, is_std_type};
use crate::lang::syntax::CrateId;
use crate::prune::OutsideName;
use crate::sources::Sources;

/// The name may be in a macro's text, and then means what it does to the caller.
fn meaning<'p>(used: &OutsideName, project: &'p Project, sources: &Sources) -> Option<&'p Extern> {
    let writer = &project.get(sources.file(used.at.file).owner).externs;
    let main = &project.get(CrateId::MAIN).externs;
    let is_meant = |target: &&Extern| match target {
        Extern::Site(site) => site.name == used.name,
        _ => false,
    };
    let by_real_name = || writer.values().chain(main.values()).find(is_meant);
    let unread = || {
        main.get(&used.name)
            .filter(|found| matches!(found, Extern::Unread(_)))
    };
    writer.get(&used.name).or_else(by_real_name).or_else(unread)
}

/// Admits the registry's crates that the program reaches. Returns whether it has to be read again.
pub fn admit_reached(
    outside: &[OutsideName],
    project: &mut Project,
    sources: &mut Sources,
) -> Result<bool> {
    let mut reached = Vec::new();
    let mut has_unknown_crate = false;
    for used in outside {
        let name = &used.name;
        match meaning(used, project, sources) {
            Some(Extern::Unread(package)) => reached.push(package.clone()),
            Some(_) => {}
            None if is_std_crate(name) || is_std_type(name) => {}
            None => has_unknown_crate |= name.starts_with(char::is_lowercase),
        }
    }
    // A library may have another name than its package, as `md5` in `md-5`.
    let must_read = !reached.is_empty() || (has_unknown_crate && project.guesses_crate_names());
    if must_read {
        project.admit(reached, sources)?;
    }
    Ok(must_read)
}

/// The site's crates that the bundle uses. Fails at the first use of a crate it cannot have.
pub fn site_crates(
    outside: &[OutsideName],
    project: &Project,
    sources: &Sources,
) -> Result<Vec<SiteCrate>> {
    let mut found: Vec<SiteCrate> = Vec::new();
    for used in outside {
        match meaning(used, project, sources) {
            Some(Extern::Refused(cause)) => return Err(sources.error(used.at, cause)),
            Some(Extern::Site(site)) if !found.contains(site) => found.push(site.clone()),
            _ => {}
        }
    }
    Ok(found)
}
