//! Copying a crate's files to where rust_bundler_cp looks for them.
//!
//! It takes the wrong file where two levels share a file name, and knows neither `#[path]` nor the
//! folders of inline modules. It is always right about `name/mod.rs`, so each file goes there.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use rustc_hash::FxHashMap;

use super::driver::Driver;
use super::hide::{hide, hide_unfit};
use crate::lang::syntax::{CrateId, Item, ItemKind, Origin, Stream, TokenSlice, items, text_of};
use crate::load::folder::Folder;
use crate::load::loader::{Loader, MAX_DEPTH};
use crate::load::modules::{declares_file_module, variants};

/// No module can be named like it.
const ROOT_FILE: &str = "crate-root.rs";

pub struct Stage<'s, 'l> {
    pub loader: &'s mut Loader<'l>,
    pub driver: &'s Driver,
    pub root: &'s Path,
    pub krate: CrateId,
    /// The staged code of each module, by the name in its declaration.
    pub modules: FxHashMap<Origin, Stream>,
}

impl Stage<'_, '_> {
    /// Stages a crate as the binary of a package whose name no code has, as paths lose that name.
    pub fn package(&mut self, code: &mut Stream, folder: &Folder) -> Result<()> {
        let manifest = format!(
            "[package]\nname = \"cgkit_staged\"\nversion = \"0.0.0\"\n\n\
             [[bin]]\nname = \"cgkit_staged\"\npath = \"src/{ROOT_FILE}\"\n\n[workspace]\n"
        );
        fs::write(self.root.join("Cargo.toml"), manifest)?;
        // The crate pipes its result through rustfmt, which would change what `stringify!` shows.
        fs::write(
            self.root.join("rustfmt.toml"),
            "disable_all_formatting = true\n",
        )?;
        let sources = self.root.join("src");
        fs::create_dir(&sources)?;
        self.file(code, folder, &sources.join(ROOT_FILE))
    }

    fn file(&mut self, code: &mut Stream, folder: &Folder, staged: &Path) -> Result<()> {
        hide_unfit(code, None, self.driver, self.root)?;
        self.children(code, folder, staged)?;
        Ok(fs::write(staged, text_of(&code.tokens))?)
    }

    /// Stages each module's file, or hides the declaration, which leaves it to the loader.
    fn children(&mut self, code: &mut Stream, folder: &Folder, staged: &Path) -> Result<()> {
        let mut edits = Vec::new();
        let mut inline = Vec::new();
        for item in items(&code.tokens) {
            let is_macro = matches!(item.kind, ItemKind::MacroCall | ItemKind::MacroRules);
            if is_macro || !item.tokens.any_token(&declares_file_module) {
                continue;
            }
            let (paths, _) = variants(&item.tokens[..item.head]);
            let is_staged = match (item.kind, &paths[..]) {
                (ItemKind::Mod, [only]) if item.body().is_some() => {
                    let inner = folder.of_inline(item.name(), only.path.as_deref(), false);
                    inline.push((item.range().end - 1, inner));
                    true
                }
                (ItemKind::Mod, [only]) => {
                    self.module(&item, only.path.as_deref(), folder, staged)?
                }
                _ => false,
            };
            edits.extend((!is_staged).then(|| hide(&code.tokens, item.range())));
        }
        for (braces, inner) in inline {
            let body = code.tokens[braces]
                .body
                .as_mut()
                .expect("the module has a body");
            self.children(body, &inner, staged)?;
        }
        code.apply(edits);
        Ok(())
    }

    /// Returns whether the file was staged. A fault in it counts only if `cfg` keeps the module,
    /// which is for the loader to say.
    fn module(
        &mut self,
        item: &Item,
        path: Option<&str>,
        folder: &Folder,
        parent: &Path,
    ) -> Result<bool> {
        let name = item.name_token().expect("a module has a name");
        let from = Some(name.origin);
        let staged: PathBuf = parent.with_file_name(&*name.text);
        // Two modules may share a name under different `cfg`s, and a path may grow too long.
        if self.loader.open_files.len() >= MAX_DEPTH || fs::create_dir(&staged).is_err() {
            return Ok(false);
        }
        let Ok((path, inner)) = folder.find(name.name(), path, false, self.loader.sources) else {
            return Ok(false);
        };
        let Ok((file, mut code)) = self.loader.read(&path, from, self.krate) else {
            return Ok(false);
        };
        if self.loader.push_open(file, from).is_err() {
            return Ok(false);
        }
        self.file(&mut code, &inner, &staged.join("mod.rs"))?;
        self.loader.open_files.pop();
        self.modules.insert(name.origin, code);
        self.loader.merged.insert(name.origin, (file, inner));
        Ok(true)
    }
}
