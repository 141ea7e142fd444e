//! Reading each crate into one stream that needs neither files nor cargo.
//!
//! Modules are inlined, `cfg` is settled, docs go, and `include!`, `env!` and their kin become
//! their values. Paths between crates are left to `link`.

mod attributes;
mod builtins;
mod calls;
mod modules;
mod splice;
mod templates;

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Sender};
use std::{mem, thread};

use anyhow::{Context, Result};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::cargo::{CrateId, Extern, Project};
use crate::notes::Notes;
use crate::sources::{FileId, Origin, Sources, shown};
use crate::syntax::{
    Extents, Stream, Token, TokenSlice, attribute_at, item_at, parse_file, validate,
};
use calls::Macros;
use modules::Folder;

/// Groups, files and expansions inside each other; each level costs stack in every later pass.
const MAX_DEPTH: usize = 512;

/// Crates with their code, each after those it depends on.
pub type Crates = Vec<(CrateId, Stream)>;

/// Loads `first` and the crates that its code names. A second thread looks for syntax errors.
pub fn load(
    first: CrateId,
    project: &mut Project,
    sources: &mut Sources,
) -> Result<(Crates, Notes)> {
    let (unchecked, queue) = mpsc::channel::<(FileId, String)>();
    let find_error = move || {
        queue
            .into_iter()
            .find_map(|(file, text)| Some((file, validate(&text).err()?)))
    };
    let checker = thread::Builder::new()
        .stack_size(crate::STACK_BYTES)
        .spawn(find_error)
        .context("cannot start a thread")?;
    let loaded = load_until_settled(first, project, sources, &unchecked);
    drop(unchecked);
    // A syntax error may be the cause of any other.
    match checker
        .join()
        .ok()
        .context("the syntax check has a fault")?
    {
        Some((file, error)) => Err(sources.error(
            Origin {
                file,
                offset: error.offset,
            },
            error.cause,
        )),
        None => loaded,
    }
}

fn load_until_settled(
    first: CrateId,
    project: &mut Project,
    sources: &mut Sources,
    unchecked: &Sender<(FileId, String)>,
) -> Result<(Crates, Notes)> {
    let mut macros = Macros::default();
    loop {
        let mut loader = Loader {
            unchecked,
            project,
            sources,
            macros,
            notes: Notes::default(),
            crates: Vec::new(),
            started: FxHashSet::default(),
            extents: FxHashMap::default(),
            open_files: Vec::new(),
            depth: 0,
        };
        loader.load_crate(first)?;
        loader.resolve_templates()?;
        // A call may have come before the definition that shows it has to be expanded.
        macros = loader.macros;
        if !macros.start_again() {
            return Ok((loader.crates, loader.notes));
        }
    }
}

struct Loader<'a> {
    /// Files of items, on their way to the syntax check.
    unchecked: &'a Sender<(FileId, String)>,
    project: &'a mut Project,
    sources: &'a mut Sources,
    macros: Macros,
    notes: Notes,
    crates: Crates,
    started: FxHashSet<CrateId>,
    extents: FxHashMap<FileId, Extents>,
    /// The files being loaded, outermost first.
    open_files: Vec<PathBuf>,
    depth: usize,
}

/// What is known about the code being walked.
#[derive(Clone, Copy)]
struct Place<'p> {
    krate: CrateId,
    /// As `module_path!` gives it.
    module: &'p str,
    folder: &'p Folder,
    /// The bracket around this code, or "" directly in a module.
    bracket: &'p str,
    /// The outermost macro call being expanded, which is where `include!` and `line!` look.
    call_site: Option<Origin>,
    arguments: Arguments,
    /// Inside a `macro_rules!` template, and whether other crates can call it.
    template: Option<templates::Reach>,
    /// Under a target `cfg` that is false on the site, where a missing file is no fault.
    off_site: bool,
}

/// How much may change in code that is the argument of a macro.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Arguments {
    /// Not in a macro call, or in one of the standard library's.
    None,
    /// The macro passes attributes on unread, so docs may go.
    WithoutDocs,
    /// The macro may count or read any token.
    Exact,
}

impl Loader<'_> {
    fn load_crate(&mut self, krate: CrateId) -> Result<()> {
        if !self.started.insert(krate) {
            return Ok(());
        }
        self.project.apply_build_script(krate, self.sources)?;
        let (root, module) = (
            self.project.get(krate).root.clone(),
            self.project.get(krate).name.clone(),
        );
        let (scope, open_files) = (self.macros.enter_crate(), mem::take(&mut self.open_files));
        let stream = self.load_file(
            &root,
            None,
            Place::root(krate, &module, &Folder::beside(&root)),
        )?;
        self.macros.leave_crate(scope);
        self.open_files = open_files;
        self.crates.push((krate, stream));
        Ok(())
    }

    /// Reads and walks a file of items. `from` is the declaration that asks for it.
    fn load_file(&mut self, path: &Path, from: Option<Origin>, place: Place) -> Result<Stream> {
        let mut stream = self.open(path, from, place.krate, true)?;
        self.walk(
            &mut stream,
            Place {
                call_site: None,
                ..place
            },
        )?;
        self.open_files.pop();
        Ok(stream)
    }

    /// Reads a file, loads the crates it names, and leaves it on `open_files`.
    fn open(
        &mut self,
        path: &Path,
        from: Option<Origin>,
        krate: CrateId,
        is_items: bool,
    ) -> Result<Stream> {
        let identity = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if let (Some(from), Some(first)) = (
            from,
            self.open_files.iter().position(|open| *open == identity),
        ) {
            let cycle: Vec<_> = self.open_files[first..]
                .iter()
                .chain([&identity])
                .map(|path| shown(path))
                .collect();
            return Err(self.sources.error(
                from,
                format!("circular modules or includes: {}", cycle.join(" -> ")),
            ));
        }
        let file = self.sources.load(path, krate).map_err(|error| match from {
            Some(from) => error.context(self.sources.place(from)),
            None => error,
        })?;

        let (stream, extents) =
            parse_file(&self.sources.file(file).text, file).map_err(|error| {
                self.sources.error(
                    Origin {
                        file,
                        offset: error.offset,
                    },
                    error.cause,
                )
            })?;
        self.extents.insert(file, extents);
        // `syn` knows no edition before 2018, in which `async` and `try` are plain names.
        if is_items && self.project.get(krate).edition > cargo_metadata::Edition::E2015 {
            // This fails only once the check has found an error, which is then the one reported.
            let _ = self
                .unchecked
                .send((file, self.sources.file(file).text.clone()));
        }
        // Cargo links no crate that the code does not name.
        let externs = self.project.get(krate).externs.iter();
        let named = externs.filter_map(|(name, target)| match target {
            Extern::Inlined(id) if !self.started.contains(id) => stream
                .tokens
                .any_token(&|tokens, at| tokens[at].name() == name)
                .then_some(*id),
            _ => None,
        });
        for id in named.collect::<Vec<_>>() {
            self.load_crate(id)?;
        }
        self.open_files.push(identity);
        Ok(stream)
    }

    fn walk(&mut self, stream: &mut Stream, place: Place) -> Result<()> {
        let Some(first) = stream.tokens.first() else {
            return Ok(());
        };
        self.nested(first.origin, |loader| loader.walk_level(stream, place))
    }

    /// Runs `work` one level further in.
    fn nested<T>(&mut self, at: Origin, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= MAX_DEPTH {
            let cause =
                format!("modules, brackets and macro calls are nested more than {MAX_DEPTH} deep");
            return Err(self.sources.error(at, cause));
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    fn walk_level(&mut self, stream: &mut Stream, outer: Place) -> Result<()> {
        self.resolve_attributes(stream, outer);
        let tokens = &mut stream.tokens;
        let mut edits = Vec::new();
        let (mut index, mut off_site_until) = (0, 0);
        while index < tokens.len() {
            if let Some(condition) =
                attribute_at(tokens, index).and_then(|found| attributes::condition(found.meta))
                && !condition.holds_on_site()
                && let Some(item) = item_at(tokens, index)
            {
                off_site_until = off_site_until.max(item.range().end);
                // In a macro's arguments an item that is switched off has to stay, but is not read.
                if condition.value() == Some(false) {
                    index = off_site_until;
                    continue;
                }
            }
            let place = Place {
                off_site: outer.off_site || index < off_site_until,
                ..outer
            };
            if tokens.macro_definition(index).is_some() {
                self.define_macro(tokens, index, place)?;
                index += 4;
            } else if tokens.macro_arguments(index).is_some() && tokens.text_before(index, 1) != "$"
            {
                edits.extend(self.macro_call(tokens, index, place)?);
                index += 3;
            } else if let Some(end) = modules::declaration_end(tokens, index) {
                edits.extend(self.module(tokens, index..end, place)?);
                index = end;
            } else {
                self.plain_token(tokens, index, place)?;
                index += 1;
            }
        }
        stream.apply(edits);
        Ok(())
    }

    fn plain_token(&mut self, tokens: &mut [Token], index: usize, place: Place) -> Result<()> {
        if tokens[index].is("crate")
            && tokens[index].root.is_none()
            && tokens.text_before(index, 1) != "extern"
        {
            tokens[index].root = Some(place.krate);
        } else if tokens[index].body.is_some() {
            // Each caller of an exported macro would need its own `pub(crate)`; the bundle's suits all.
            let is_exported = place.template == Some(templates::Reach::Exported);
            if is_exported
                && tokens.text_before(index, 1) == "pub"
                && tokens[index].inner().text(0) == "crate"
            {
                return Ok(());
            }
            self.resolve_loose_cfg(tokens, index, place);
            self.walk_group(&mut tokens[index], place)?;
        }
        Ok(())
    }

    fn walk_group(&mut self, group: &mut Token, place: Place) -> Result<()> {
        let scope = self.macros.scope_len();
        let body = group.body.as_mut().expect("the token is a group");
        self.walk(
            body,
            Place {
                bracket: &group.text,
                ..place
            },
        )?;
        self.macros.end_scope(scope);
        Ok(())
    }

    /// Deals with code that cannot be inlined. In a template it may never be expanded or kept.
    fn fail(&mut self, at: Origin, cause: String, place: Place) -> Result<()> {
        match place.template {
            _ if place.off_site => {}
            Some(_) => self.notes.refuse(at, cause),
            None => return Err(self.sources.error(at, cause)),
        }
        Ok(())
    }
}

impl<'p> Place<'p> {
    fn root(krate: CrateId, module: &'p str, folder: &'p Folder) -> Self {
        Self {
            krate,
            module,
            folder,
            bracket: "",
            call_site: None,
            arguments: Arguments::None,
            template: None,
            off_site: false,
        }
    }
}

/// Where the attributes and the visibility before `index` start.
pub fn item_start(tokens: &[Token], mut index: usize) -> usize {
    if tokens.text_before(index, 1) == "pub" {
        index -= 1;
    } else if tokens.text_before(index, 2) == "pub" && tokens.text_before(index, 1) == "(" {
        index -= 2;
    }
    while tokens.text_before(index, 2) == "#" && tokens.text_before(index, 1) == "[" {
        index -= 2;
    }
    index
}
