//! The state of one load of the project.

use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use anyhow::Result;
use rustc_hash::{FxHashMap, FxHashSet};

use super::folder::Folder;
use super::place::Place;
use super::scope::Macros;
use super::spelling::{respell, strip_comments};
use crate::cargo::Project;
use crate::lang::syntax::{CrateId, Extents, FileId, Origin, Stream, parse_file};
use crate::sources::{Notes, Sources, shown};

pub const UNEXPANDED: &str = "this depends on a macro's arguments, and a call of that macro could not be expanded here; \
                              write the call's code out, or call the macro by its own name";

/// Groups, files and expansions inside each other; each level costs stack in every later pass.
pub const MAX_DEPTH: usize = 512;

/// Crates with their code, each after those it depends on.
pub type Crates = Vec<(CrateId, Stream)>;

/// What merges the files of a crate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Engine {
    #[default]
    Native,
    RustBundlerCp,
}

pub struct Loader<'a> {
    /// Files of items, on their way to the syntax check.
    pub unchecked: &'a Sender<(FileId, String)>,
    pub project: &'a mut Project,
    pub sources: &'a mut Sources,
    pub engine: Engine,
    /// The modules that rust-bundler-cp has merged, by the name in their declaration.
    pub merged: FxHashMap<Origin, (FileId, Folder)>,
    pub macros: Macros,
    pub notes: Notes,
    pub crates: Crates,
    pub started: FxHashSet<CrateId>,
    pub extents: FxHashMap<FileId, Extents>,
    /// The files being loaded, outermost first.
    pub open_files: Vec<PathBuf>,
    pub depth: usize,
}

impl Loader<'_> {
    /// Reads a file into tokens. `from` is the declaration that asks for it.
    pub fn read(
        &mut self,
        path: &Path,
        from: Option<Origin>,
        krate: CrateId,
    ) -> Result<(FileId, Stream)> {
        let file = self.sources.load(path, krate).map_err(|error| match from {
            Some(from) => error.context(self.sources.place(from)),
            None => error,
        })?;
        let (mut stream, extents) =
            parse_file(&self.sources.file(file).text, file).map_err(|error| {
                let offset = error.offset;
                self.sources.error(Origin { file, offset }, error.cause)
            })?;
        self.extents.insert(file, extents);
        let owner = self.project.get(krate);
        respell(&mut stream.tokens, owner.edition);
        if owner.is_from_registry() || owner.is_the_kit() {
            strip_comments(&mut stream);
        }
        Ok((file, stream))
    }

    /// Puts a file on `open_files`, unless it is there already.
    pub fn push_open(&mut self, file: FileId, from: Option<Origin>) -> Result<()> {
        let path = &self.sources.file(file).path;
        let identity = path.canonicalize().unwrap_or_else(|_| path.clone());
        let first = self.open_files.iter().position(|open| *open == identity);
        self.open_files.push(identity);
        let (Some(from), Some(first)) = (from, first) else {
            return Ok(());
        };
        let cycle: Vec<_> = self.open_files[first..]
            .iter()
            .map(|path| shown(path))
            .collect();
        self.open_files.pop();
        let cause = format!("circular modules or includes: {}", cycle.join(" -> "));
        Err(self.sources.error(from, cause))
    }

    /// Runs `work` one level further in.
    pub fn nested<T>(
        &mut self,
        at: Origin,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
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

    /// Deals with code that cannot be inlined. In a template it may never be expanded or kept.
    pub fn fail(&mut self, at: Origin, cause: String, place: Place) -> Result<()> {
        match place.template {
            _ if place.off_site => {}
            Some(_) => self.notes.refuse(at, cause),
            None => return Err(self.sources.error(at, cause)),
        }
        Ok(())
    }
}
