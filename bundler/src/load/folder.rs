//! Finding a module's file the way rustc does.

use std::path::{Component, Path, PathBuf};

use crate::sources::{Sources, shown};

/// Where the current module's children are looked for.
pub struct Folder {
    /// What `#[path]` is relative to.
    base: PathBuf,
    /// In `name.rs`, as opposed to `mod.rs`: the folder below `base` that holds the children.
    own: Option<String>,
}

impl Folder {
    /// For a crate root, a `mod.rs`, or a file named by `#[path]` or `include!`.
    pub fn beside(file: &Path) -> Self {
        Self::at(file.parent().unwrap_or(file).to_owned())
    }

    fn at(base: PathBuf) -> Self {
        Self { base, own: None }
    }

    /// Inside a block rustc forgets the file's own folder.
    fn children(&self, in_block: bool) -> PathBuf {
        match self.own.as_ref().filter(|_| !in_block) {
            Some(own) => self.base.join(own),
            None => self.base.clone(),
        }
    }

    /// The folder of `mod name {...}`, which may have a `#[path]`.
    pub fn of_inline(&self, name: &str, path: Option<&str>, in_block: bool) -> Self {
        Self::at(match path {
            Some(path) => join(&self.base, path),
            None => self.children(in_block).join(name),
        })
    }

    /// The file of `mod name;` with its own folder, or why there is none.
    pub fn find(
        &self,
        name: &str,
        path: Option<&str>,
        in_block: bool,
        sources: &mut Sources,
    ) -> Result<(PathBuf, Self), String> {
        let children = self.children(in_block);
        let flat = children.join(format!("{name}.rs"));
        let candidates = match path {
            Some(path) => vec![join(&self.base, path)],
            None => vec![flat.clone(), children.join(name).join("mod.rs")],
        };
        candidates
            .iter()
            .for_each(|candidate| sources.follow(candidate));
        let list = || Vec::from_iter(candidates.iter().map(|path| shown(path))).join(" and ");
        let existing: Vec<_> = candidates.iter().filter(|path| path.exists()).collect();
        match existing[..] {
            [file] => {
                let mut folder = Self::beside(file);
                folder.own = (path.is_none() && *file == flat).then(|| name.to_owned());
                Ok((file.clone(), folder))
            }
            [] => Err(format!(
                "no file for the module `{name}`: looked for {}",
                list()
            )),
            _ => Err(format!(
                "the module `{name}` has two files, {}; remove one",
                list()
            )),
        }
    }
}

/// `base.join(relative)` with `..` folded away where that names the same file, for messages.
pub fn join(base: &Path, relative: &str) -> PathBuf {
    let mut path = PathBuf::new();
    for part in base.join(relative).components() {
        let is_plain_folder = || {
            path.file_name().is_some() && path.symlink_metadata().is_ok_and(|found| found.is_dir())
        };
        if part == Component::ParentDir && is_plain_folder() {
            path.pop();
        } else {
            path.push(part);
        }
    }
    path
}
