//! Finding a module's file the way rustc does, and inlining it.

use std::ops::Range;
use std::path::{Component, Path, PathBuf};

use anyhow::Result;

use super::attributes::conditional;
use super::{Loader, Place, item_start};
use crate::cfg::Predicate;
use crate::sources::shown;
use crate::syntax::{Edit, Stream, Token, TokenSlice, attribute_at, quote};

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

    fn children(&self, place: Place) -> PathBuf {
        // Inside a block rustc forgets the file's own folder.
        match self.own.as_ref().filter(|_| place.bracket.is_empty()) {
            Some(own) => self.base.join(own),
            None => self.base.clone(),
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

/// The end of `mod name;` or `mod name {...}`, if one starts at `index`.
pub fn declaration_end(tokens: &[Token], index: usize) -> Option<usize> {
    if !tokens[index].is("mod") {
        return None;
    }
    let name = index + 1 + usize::from(tokens.text(index + 1) == "$");
    (tokens.get(name)?.is_ident() && matches!(tokens.text(name + 1), ";" | "{")).then_some(name + 2)
}

/// One place a module may come from, and the target `cfg` under which it does.
struct Variant {
    condition: Predicate,
    path: Option<String>,
}

/// Splits what stands before a module's body into its `path` attributes and the rest.
fn variants(header: &[Token]) -> (Vec<Variant>, Stream) {
    let path_of = |meta: &[Token]| (meta.text(0) == "path").then(|| meta.get(2)?.string())?;
    let (mut variants, mut edits, mut unless) = (Vec::new(), Vec::new(), Vec::new());
    let mut fallback = None;
    for attribute in (0..header.len()).filter_map(|index| attribute_at(header, index)) {
        let (mut meta, mut conditions) = (attribute.meta, Vec::new());
        while let Some((predicate, mut applied)) = conditional(meta) {
            conditions.push(predicate);
            meta = applied.next().unwrap_or_default();
        }
        let Some(path) = path_of(meta) else { continue };
        edits.push(Edit::strip(attribute.range));
        // The first `path` that applies is the one that counts.
        if conditions.is_empty() {
            fallback.get_or_insert(path);
        } else if fallback.is_none() {
            let own = Predicate::All(conditions);
            let condition = Predicate::All(unless.iter().cloned().chain([own.clone()]).collect());
            variants.push(Variant {
                condition,
                path: Some(path),
            });
            unless.push(Predicate::Not(Box::new(own)));
        }
    }
    variants.push(Variant {
        condition: Predicate::All(unless),
        path: fallback,
    });
    let mut rest = Stream::from(header.to_vec());
    rest.apply(edits);
    (variants, rest)
}

impl Loader<'_> {
    /// Inlines the module declared at `declaration`: once, or once for each conditional `path`.
    pub(super) fn module(
        &mut self,
        tokens: &mut [Token],
        declaration: Range<usize>,
        place: Place,
    ) -> Result<Option<Edit>> {
        let last = declaration.end - 1;
        if place.template.is_some() {
            match tokens[last].body {
                Some(_) => self.walk_group(&mut tokens[last], place)?,
                None => self
                    .notes
                    .refuse(tokens[last].origin, super::calls::UNEXPANDED),
            }
            return Ok(None);
        }
        let start = item_start(tokens, declaration.start);
        let (variants, header) = variants(&tokens[start..last]);
        let exports_macros = (start..last)
            .filter_map(|at| attribute_at(tokens, at))
            .any(|found| found.meta.text(0) == "macro_use");
        let name = tokens[last - 1].clone();
        let mut inline = tokens[last].body.take();
        let mut replacement = Vec::new();
        for (number, variant) in variants.iter().enumerate() {
            let module = format!("{}::{}", place.module, name.text);
            let off_site = place.off_site || !variant.condition.holds_on_site();
            let scope = self.macros.scope_len();
            let inline = if number + 1 == variants.len() {
                inline.take()
            } else {
                inline.clone()
            };
            let inner = Place {
                module: &module,
                off_site,
                ..place
            };
            let Some(body) = self.module_body(&name, variant.path.as_deref(), inline, inner)?
            else {
                continue;
            };
            let inner_macro_use = |at| {
                attribute_at(&body.tokens, at)
                    .is_some_and(|found| found.is_inner && found.meta.text(0) == "macro_use")
            };
            if !exports_macros && !(0..body.tokens.len()).any(inner_macro_use) {
                self.macros.end_scope(scope);
            }
            let mut header = header.tokens.clone();
            if variants.len() > 1 {
                let condition = variant.condition.simplify(&Default::default());
                replacement.extend(quote(&format!("\n#[cfg({condition})]"), name.origin));
                header[0].lead = "\n".into();
            }
            let mut braces = Token::group("{", body, tokens[last].origin);
            braces.lead = if tokens[last].is(";") {
                " ".into()
            } else {
                tokens[last].lead.clone()
            };
            replacement.extend(header.into_iter().chain([braces]));
        }
        Ok(Some(Edit::replace(start..declaration.end, replacement)))
    }

    /// `None` if the file is missing but the site would not compile the module anyway.
    fn module_body(
        &mut self,
        name: &Token,
        path: Option<&str>,
        inline: Option<Box<Stream>>,
        place: Place,
    ) -> Result<Option<Stream>> {
        let children = place.folder.children(place);
        let explicit = path.map(|path| join(&place.folder.base, path));
        if let Some(mut body) = inline {
            let folder = Folder::at(explicit.unwrap_or_else(|| children.join(name.name())));
            self.walk(
                &mut body,
                Place {
                    folder: &folder,
                    bracket: "",
                    ..place
                },
            )?;
            return Ok(Some(*body));
        }
        let flat = children.join(format!("{}.rs", name.name()));
        let nested = children.join(name.name()).join("mod.rs");
        let candidates = explicit.map_or_else(|| vec![flat, nested], |path| vec![path]);
        candidates
            .iter()
            .for_each(|candidate| self.sources.follow(candidate));
        let list = |word| {
            candidates
                .iter()
                .map(|path| shown(path))
                .collect::<Vec<_>>()
                .join(word)
        };
        let file = match candidates
            .iter()
            .filter(|path| path.exists())
            .collect::<Vec<_>>()[..]
        {
            [file] => file,
            [] => {
                let cause = format!(
                    "no file for the module `{}`: looked for {}",
                    name.name(),
                    list(" and ")
                );
                return self.fail(name.origin, cause, place).map(|()| None);
            }
            _ => {
                let cause = format!(
                    "the module `{}` has two files, {}; remove one",
                    name.name(),
                    list(" and ")
                );
                return self.fail(name.origin, cause, place).map(|()| None);
            }
        };
        let mut folder = Folder::beside(file);
        if path.is_none() && *file == candidates[0] {
            folder.own = Some(name.name().to_owned());
        }
        let place = Place {
            folder: &folder,
            bracket: "",
            arguments: super::Arguments::None,
            ..place
        };
        self.load_file(file, Some(name.origin), place).map(Some)
    }
}
