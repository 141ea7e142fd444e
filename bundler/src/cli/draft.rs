//! The steps from a project to one pruned program.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use cargo_metadata::Edition;

use super::options::Options;
use crate::cargo::{Extern, Project, SiteCrate, Wanted};
use crate::lang::syntax::{
    CrateId, Item, ItemKind, Layout, Printed, Stream, Token, TokenSlice, attribute_at, items, print,
};
use crate::link::{self, Program};
use crate::prune::{self, OutsideName, Pruned, Pruning, Removed, Roots};
use crate::sources::{Notes, Sources, shown};
use crate::{load, site};

pub fn open_project(options: &Options, sources: &mut Sources) -> Result<Project> {
    let bot = options.bot.as_deref();
    let wanted = if options.module.is_empty() {
        Wanted::Binary(bot)
    } else {
        Wanted::Library(bot)
    };
    let mut project = Project::open(
        options.manifest_path.as_deref(),
        wanted,
        &options.features,
        sources,
    )?;
    if project.main_is_library {
        project.demote_library();
    }
    Ok(project)
}

/// A merged program, before it is printed.
pub struct Draft {
    pub stream: Stream,
    pub warnings: Vec<String>,
    pub site_crates: Vec<SiteCrate>,
    /// The editions of the crates in it.
    pub editions: BTreeSet<Edition>,
    pub removed: Vec<Removed>,
    /// The top-level modules that are libraries.
    library_modules: Vec<String>,
}

/// A merged program, before it is pruned.
#[derive(Clone)]
pub struct Linked {
    stream: Stream,
    notes: Notes,
    first: CrateId,
    roots: Roots,
    editions: BTreeSet<Edition>,
    library_modules: Vec<String>,
}

impl Linked {
    pub fn make(options: &Options, project: &mut Project, sources: &mut Sources) -> Result<Self> {
        let first = if project.main_is_library {
            CrateId::OWN_LIBRARY
        } else {
            CrateId::MAIN
        };
        let (crates, mut notes) = load::load(first, options.engine, project, sources)?;
        let editions = crates
            .iter()
            .map(|&(id, _)| project.get(id).edition)
            .collect();
        let Program { stream, modules } = link::link(crates, project, sources, &mut notes);
        let roots = match &options.module[..] {
            [] => Roots::Main,
            paths => Roots::Modules {
                inside: modules.get(&first).cloned(),
                paths: paths
                    .iter()
                    .map(|path| module_path(path, &project.get(first).name))
                    .collect(),
            },
        };
        let library_modules = modules.into_values().collect();
        Ok(Self {
            stream,
            notes,
            first,
            roots,
            editions,
            library_modules,
        })
    }

    pub fn prune(self, pruning: Pruning, project: &Project, sources: &Sources) -> Result<Draft> {
        let Self {
            mut stream,
            mut notes,
            first,
            roots,
            editions,
            library_modules,
        } = self;
        let Pruned { outside, removed } = prune::prune(&mut stream, &roots, pruning)?;
        match roots {
            Roots::Main => ensure!(
                has_entry_point(&stream.tokens),
                "{} has no `fn main`",
                shown(&project.get(first).root)
            ),
            Roots::Modules { .. } => link::make_pasteable(&mut stream),
        }
        let site_crates = site_crates(&outside, project, sources)?;
        note_differences(&stream.tokens, project, &mut notes);
        let mut warnings = project.settings.warnings.clone();
        warnings.extend(site_crates.iter().filter_map(version_warning));
        warnings.extend(notes.settle(&stream.tokens, sources)?);
        Ok(Draft {
            stream,
            warnings,
            site_crates,
            editions,
            removed,
            library_modules,
        })
    }
}

impl Draft {
    pub fn make(
        options: &Options,
        pruning: Pruning,
        project: &mut Project,
        sources: &mut Sources,
    ) -> Result<Self> {
        Linked::make(options, project, sources)?.prune(pruning, project, sources)
    }

    /// The libraries alone, where they may be of an older edition than the binary.
    pub fn libraries(&self) -> Result<Printed> {
        let tokens = &self.stream.tokens;
        let is_library = |item: &Item| {
            item.kind == ItemKind::Mod
                && self.library_modules.iter().any(|name| name == item.name())
        };
        let last = items(tokens)
            .filter(is_library)
            .last()
            .filter(|_| self.editions.len() > 1);
        print(
            &tokens[..last.map_or(0, |module| module.range().end)]
                .to_vec()
                .into(),
            Layout::AsWritten,
        )
    }
}

/// The segments below the crate root, from `a::b`, `crate::a::b` or `src/a/b.rs`.
fn module_path(given: &str, crate_name: &str) -> Vec<String> {
    let parts = given
        .trim_end_matches(".rs")
        .split([':', '/', '\\'])
        .filter(|part| !matches!(*part, "" | "."));
    let mut parts: Vec<_> = parts
        .map(|part| part.trim_start_matches("r#").to_owned())
        .collect();
    if let Some(source_folder) = parts.iter().position(|part| part == "src") {
        parts.drain(..=source_folder);
    } else if parts
        .first()
        .is_some_and(|first| first == "crate" || (first == crate_name && parts.len() > 1))
    {
        parts.remove(0);
    }
    parts.pop_if(|last| given.ends_with(".rs") && matches!(&**last, "mod" | "lib"));
    parts
}

fn has_entry_point(program: &[Token]) -> bool {
    let is_no_main = |at| {
        attribute_at(program, at)
            .is_some_and(|found| found.meta.any_token(&|meta, at| meta[at].is("no_main")))
    };
    let may_give_main = |item: Item| {
        item.name() == "main" || matches!(item.kind, ItemKind::Use | ItemKind::MacroCall)
    };
    items(program).any(may_give_main) || (0..program.len()).any(is_no_main)
}

/// The site's crates that the bundle uses. Fails at the first use of a crate it cannot have.
fn site_crates(
    outside: &[OutsideName],
    project: &Project,
    sources: &Sources,
) -> Result<Vec<SiteCrate>> {
    let mut used: Vec<SiteCrate> = Vec::new();
    for OutsideName { name, at } in outside {
        // The name may be in a macro's text, and then means what it does to the caller.
        let users =
            [sources.file(at.file).owner, CrateId::MAIN].map(|user| &project.get(user).externs);
        let by_real_name = users.iter().flat_map(|externs| externs.values());
        let mut by_real_name = by_real_name
            .filter(|target| matches!(target, Extern::Site(site) if site.name == *name));
        match users[0].get(name).or_else(|| by_real_name.next()) {
            Some(Extern::Refused(cause)) => return Err(sources.error(*at, cause)),
            Some(Extern::Site(site)) if !used.contains(site) => used.push(site.clone()),
            _ => {}
        }
    }
    Ok(used)
}

fn version_warning(used: &SiteCrate) -> Option<String> {
    let (name, requirement, version) = (
        &used.name,
        &used.requirement,
        site::crate_version(&used.name)?,
    );
    (!used.accepts_site_version()).then(|| format!("the project asks for {name} {requirement}, but the site has {version}, which may behave differently"))
}

/// Notes what a merged program cannot help showing differently.
fn note_differences(program: &[Token], project: &Project, notes: &mut Notes) {
    program.walk(&mut |tokens, at| {
        let warning = match tokens.text(at) {
            "type_name" | "type_name_of_val" if matches!(tokens.text(at + 1), "::" | "(") && !matches!(tokens.text_before(at, 1), "." | "fn") => {
                "`type_name` gives the project's types other paths in the bundle"
            }
            "caller" if tokens.text_before(at, 2) == "Location" => "`Location::caller` gives a place in the bundle, not in the project",
            "target_feature" if tokens.text(at + 1) == "=" && project.settings.tunes_cpu => {
                "rustflags turn CPU features on here, but the site compiles with none; detect them at run time"
            }
            name @ ("panic" | "catch_unwind") if project.settings.aborts_on_panic && (name != "panic" || tokens.text(at + 1) == "=") => {
"the release profile aborts on a panic, but on the site a panic unwinds"
}
_ => return,
        };
        notes.warn(tokens[at].origin, warning);
    });
}
