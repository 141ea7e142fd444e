//! The steps from a project to one pruned program.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use cargo_metadata::Edition;

use super::options::Options;
use super::outside;
use crate::cargo::{Project, SiteCrate, Wanted, licence_notice};
use crate::lang::resolve::LateHider;
use crate::lang::syntax::{
    CrateId, Item, ItemKind, Layout, Printed, Token, TokenSlice, attributes_in, items, print,
};
use crate::link::{self, Program};
use crate::prune::{self, Methods, Pruned, Pruning, Removed, Roots};
use crate::sources::{Notes, Sources, shown};
use crate::{check, load, site};

pub fn open_project(options: &Options, sources: &mut Sources) -> Result<Project> {
    let bot = options.bot.as_deref();
    let wanted = match &options.example {
        Some(name) => Wanted::Example(name),
        None if options.module.is_empty() => Wanted::Binary(bot),
        None => Wanted::Library(bot),
    };
    let manifest = options.manifest_path.as_deref();
    Project::open(manifest, wanted, &options.features, sources)
}

/// A merged program, before it is printed.
pub struct Draft {
    pub program: Program,
    pub warnings: Vec<String>,
    pub site_crates: Vec<SiteCrate>,
    /// The editions of the code in it.
    pub editions: BTreeSet<Edition>,
    pub removed: Vec<Removed>,
    pub methods: Methods,
    /// The comment that credits other people's crates.
    notice: String,
}

/// A merged program, before it is pruned.
#[derive(Clone)]
pub struct Unpruned {
    program: Program,
    notes: Notes,
    first: CrateId,
    roots: Roots,
}

impl Unpruned {
    pub fn make(
        options: &Options,
        methods: Methods,
        project: &mut Project,
        sources: &mut Sources,
    ) -> Result<Self> {
        let first = if project.main_is_library {
            CrateId::OWN_LIBRARY
        } else {
            CrateId::MAIN
        };
        let (crates, mut notes) = loop {
            match load::load(first, options.engine, project, sources) {
                Ok(loaded) => break loaded,
                Err(error) => {
                    project.admit(vec![error.downcast::<load::NeedsCrate>()?.0], sources)?
                }
            }
        };
        let program = link::link(crates, project, sources, &mut notes);
        let roots = match &options.module[..] {
            [] => Roots::Main,
            paths => Roots::Modules {
                inside: program.modules.get(&first).cloned(),
                paths: paths
                    .iter()
                    .map(|path| module_path(path, &project.get(first).name))
                    .collect(),
                methods,
            },
        };
        Ok(Self {
            program,
            notes,
            first,
            roots,
        })
    }

    pub fn prune(
        mut self,
        pruning: Pruning,
        project: &Project,
        sources: &Sources,
    ) -> Result<Draft> {
        let pruned = prune::prune(&mut self.program.stream, &self.roots, pruning)?;
        self.into_draft(pruned, project, sources)
    }

    fn into_draft(mut self, pruned: Pruned, project: &Project, sources: &Sources) -> Result<Draft> {
        let stream = &mut self.program.stream;
        let methods = match self.roots {
            Roots::Main => {
                ensure!(
                    has_entry_point(&stream.tokens),
                    "{} has no `fn main`",
                    shown(&project.get(self.first).root)
                );
                Methods::Called
            }
            Roots::Modules { methods, .. } => {
                link::make_pasteable(stream);
                methods
            }
        };
        let site_crates = outside::site_crates(&pruned.outside, project, sources)?;
        warn_of_late_hiders(&pruned.late_hiders, &self.program, &mut self.notes);
        let tokens = &self.program.stream.tokens;
        check::note_differences(tokens, project, &mut self.notes);
        let crates = check::crates_in(tokens, project, sources);
        let mut warnings = check::build_warnings(&crates, &site_crates, project);
        warnings.extend(self.notes.settle(tokens, sources)?);
        Ok(Draft {
            program: self.program,
            warnings,
            site_crates,
            editions: crates.iter().map(|krate| krate.edition).collect(),
            removed: pruned.removed,
            methods,
            notice: licence_notice(&crates),
        })
    }
}

impl Draft {
    pub fn make(options: &Options, project: &mut Project, sources: &mut Sources) -> Result<Self> {
        let whole = Self::keeping(Methods::Public, options, project, sources)?;
        if options.module.is_empty()
            || whole.fits(Layout::AsWritten)?
            || whole.fits(Layout::Minified)?
        {
            return Ok(whole);
        }
        let mut draft = Self::keeping(Methods::Called, options, project, sources)?;
        draft.warnings.push(
            "these modules are over the limit even minified, so the methods that they do not call are left out".into(),
        );
        Ok(draft)
    }

    fn fits(&self, layout: Layout) -> Result<bool> {
        Ok(site::characters(&self.print(layout)?.text) <= site::CHARACTER_LIMIT)
    }

    /// Starts again for each level of the registry's crates that the pruned program reaches.
    fn keeping(
        methods: Methods,
        options: &Options,
        project: &mut Project,
        sources: &mut Sources,
    ) -> Result<Self> {
        loop {
            let mut unpruned = Unpruned::make(options, methods, project, sources)?;
            let pruned = prune::prune(
                &mut unpruned.program.stream,
                &unpruned.roots,
                options.pruning(),
            )?;
            if !outside::admit_reached(&pruned.outside, project, sources)? {
                return unpruned.into_draft(pruned, project, sources);
            }
        }
    }

    pub fn print(&self, layout: Layout) -> Result<Printed> {
        let mut printed = print(&self.program.stream, layout)?;
        printed.text += &self.notice;
        Ok(printed)
    }
}

/// The binary's own modules are one crate for cargo too, so only a library's can differ.
fn warn_of_late_hiders(hiders: &[LateHider], program: &Program, notes: &mut Notes) {
    for LateHider { name, top_module } in hiders {
        if program
            .modules
            .values()
            .any(|library| library == top_module)
        {
            let text = format!(
                "`{}` hides a name that its module re-exports by a glob; in one file rustc may \
                 give the hidden one to other modules, so rename one of the two",
                name.text
            );
            notes.warn(name.origin, text);
        }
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
    let has_no_main = attributes_in(program, 0..program.len())
        .any(|found| found.meta.any_token(&|meta, at| meta[at].is("no_main")));
    let may_give_main = |item: Item| {
        item.name() == "main" || matches!(item.kind, ItemKind::Use | ItemKind::MacroCall)
    };
    has_no_main || items(program).any(may_give_main)
}
