//! The descent through a crate: into brackets, modules, included files and expansions.

use std::mem;
use std::ops::Range;

use anyhow::{Context, Result};
use cargo_metadata::Edition;

use super::attributes::condition;
use super::calls::Call;
use super::engine;
use super::folder::Folder;
use super::loader::{Engine, Loader, UNEXPANDED};
use super::modules::{declaration_end, variants};
use super::place::{Arguments, Place, Reach};
use super::splice::{fit, is_module_item};
use crate::cargo::Extern;
use crate::lang::macros;
use crate::lang::syntax::{
    CrateId, Edit, FileId, Origin, Stream, Token, TokenSlice, attribute_at, has_inner_attribute,
    item_at, item_start, outer_attribute, quote,
};

impl Loader<'_> {
    pub(super) fn load_crate(&mut self, krate: CrateId) -> Result<()> {
        if !self.started.insert(krate) {
            return Ok(());
        }
        self.project.apply_build_script(krate, self.sources)?;
        let root = self.project.get(krate).root.clone();
        let module = self.project.get(krate).name.clone();
        let scope = self.macros.enter_crate();
        let open_files = mem::take(&mut self.open_files);
        let (file, mut stream) = self.read(&root, None, krate)?;
        let folder = Folder::beside(&root);
        if self.engine == Engine::RustBundlerCp {
            stream = engine::merge(self, file, stream, &folder)?;
        }
        self.walk_file(
            file,
            &mut stream,
            None,
            Place::root(krate, &module, &folder),
        )?;
        self.macros.leave_crate(scope);
        self.open_files = open_files;
        self.crates.push((krate, stream));
        Ok(())
    }

    /// Loads the crates that a file names, then walks it. `from` is the declaration that asks for it.
    fn walk_file(
        &mut self,
        file: FileId,
        stream: &mut Stream,
        from: Option<Origin>,
        place: Place,
    ) -> Result<()> {
        let krate = self.project.get(place.krate);
        // `syn` knows no edition before 2021, in which `Box<Fn()>` is a type.
        if place.bracket.is_empty() && krate.edition >= Edition::E2021 && !krate.is_from_registry()
        {
            // This fails only once the check has found an error, which is then the one reported.
            let _ = self
                .unchecked
                .send((file, self.sources.file(file).text.clone()));
        }
        // Cargo links no crate that the code does not name.
        let is_named = |name: &str| {
            stream
                .tokens
                .any_token(&|tokens, at| tokens[at].name() == name)
        };
        let named = krate
            .externs
            .iter()
            .filter_map(|(name, target)| match target {
                Extern::Inlined(id) if !self.started.contains(id) && is_named(name) => Some(*id),
                _ => None,
            });
        for id in named.collect::<Vec<_>>() {
            self.load_crate(id)?;
        }
        self.push_open(file, from)?;
        let walked = self.walk(
            stream,
            Place {
                call_site: None,
                ..place
            },
        );
        self.open_files.pop();
        walked
    }

    fn walk(&mut self, stream: &mut Stream, place: Place) -> Result<()> {
        let Some(first) = stream.tokens.first() else {
            return Ok(());
        };
        self.nested(first.origin, |loader| loader.walk_level(stream, place))
    }

    fn walk_level(&mut self, stream: &mut Stream, outer: Place) -> Result<()> {
        self.resolve_attributes(stream, outer);
        let tokens = &mut stream.tokens;
        let mut edits = Vec::new();
        let (mut index, mut off_site_until) = (0, 0);
        while index < tokens.len() {
            if let Some(condition) =
                attribute_at(tokens, index).and_then(|found| condition(found.meta))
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
                match place.template {
                    Some(_) => self.walk_templates(&mut tokens[index + 3], place)?,
                    None => self.define_macro(tokens, index, place),
                }
                index += 4;
            } else if tokens.macro_arguments(index).is_some() && tokens.text_before(index, 1) != "$"
            {
                edits.extend(self.macro_call(tokens, index, place)?);
                index += 3;
            } else if let Some(end) = declaration_end(tokens, index) {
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
            let is_exported = place.template == Some(Reach::Exported);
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

    /// Walks the right side of each rule. The left sides must keep matching what they did.
    pub(super) fn walk_templates(&mut self, rules: &mut Token, place: Place) -> Result<()> {
        let rules = &mut rules.body.as_mut().expect("rules are a group").tokens;
        for index in 1..rules.len() {
            if rules[index - 1].is("=>")
                && let Some(template) = &mut rules[index].body
            {
                self.walk(
                    template,
                    Place {
                        bracket: "{",
                        ..place
                    },
                )?;
            }
        }
        Ok(())
    }

    fn macro_call(
        &mut self,
        tokens: &mut [Token],
        index: usize,
        place: Place,
    ) -> Result<Option<Edit>> {
        let call = tokens.path_start(index)..index + 3;
        match self.decide_call(tokens, index, place)? {
            Call::Untouched => Ok(None),
            Call::Settled(edit) => Ok(Some(edit)),
            Call::Kept(arguments) => {
                self.walk_group(&mut tokens[index + 2], Place { arguments, ..place })?;
                Ok(None)
            }
            Call::Expanded(range, mut stream) => {
                let call_site = place.call_site.or(Some(tokens[call.start].origin));
                self.walk(&mut stream, Place { call_site, ..place })?;
                if place.call_site.is_none() {
                    macros::unseal(&mut stream.tokens);
                }
                Ok(Some(Edit::replace(range, stream.tokens)))
            }
            Call::Included => match self.include(tokens, call, place) {
                Err(_) if place.off_site => Ok(None),
                included => included.map(Some),
            },
        }
    }

    fn include(&mut self, tokens: &[Token], call: Range<usize>, place: Place) -> Result<Edit> {
        let at = tokens[call.start].origin;
        let path = self
            .included_path(tokens[call.end - 1].inner(), at, place)
            .with_context(|| self.sources.place(at))?;
        let (file, mut stream) = self.read(&path, Some(at), place.krate)?;
        let bracket = if is_module_item(tokens, call.start, place) {
            ""
        } else {
            "("
        };
        let folder = &Folder::beside(&path);
        self.walk_file(
            file,
            &mut stream,
            Some(at),
            Place {
                folder,
                bracket,
                ..place
            },
        )?;
        let (range, stream) = fit(tokens, call, stream.tokens, place);
        Ok(Edit::replace(range, stream.tokens))
    }

    /// Inlines the module declared at `declaration`: once, or once for each conditional `path`.
    fn module(
        &mut self,
        tokens: &mut [Token],
        declaration: Range<usize>,
        place: Place,
    ) -> Result<Option<Edit>> {
        let last = declaration.end - 1;
        if place.template.is_some() {
            match tokens[last].body {
                Some(_) => self.walk_group(&mut tokens[last], place)?,
                None => self.notes.refuse(tokens[last].origin, UNEXPANDED),
            }
            return Ok(None);
        }
        let start = item_start(tokens, declaration.start);
        let (variants, header) = variants(&tokens[start..last]);
        let exports_macros = outer_attribute(tokens, declaration.start, "macro_use").is_some();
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
            if !exports_macros && !has_inner_attribute(&body.tokens, "macro_use") {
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
        let in_block = !place.bracket.is_empty();
        let place = Place {
            bracket: "",
            ..place
        };
        if let Some(mut body) = inline {
            if let Some((file, folder)) = &self.merged.remove(&name.origin) {
                self.walk_file(
                    *file,
                    &mut body,
                    Some(name.origin),
                    Place { folder, ..place },
                )?;
                return Ok(Some(*body));
            }
            let folder = &place.folder.of_inline(name.name(), path, in_block);
            self.walk(&mut body, Place { folder, ..place })?;
            return Ok(Some(*body));
        }
        let (path, folder) = match place.folder.find(name.name(), path, in_block, self.sources) {
            Ok(found) => found,
            Err(cause) => return self.fail(name.origin, cause, place).map(|()| None),
        };
        let (file, mut body) = self.read(&path, Some(name.origin), place.krate)?;
        let place = Place {
            folder: &folder,
            arguments: Arguments::None,
            ..place
        };
        self.walk_file(file, &mut body, Some(name.origin), place)?;
        Ok(Some(body))
    }
}
