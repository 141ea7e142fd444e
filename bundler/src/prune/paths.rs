//! Following one path in kept code.

use super::context::{Context, Mode};
use super::fact::Fact;
use super::marker::Marker;
use crate::lang::resolve::{Found, Namespaces, Target};
use crate::lang::std_names::{is_std_crate, is_std_type};
use crate::lang::syntax::{ItemKind, Token, TokenSlice, skip_generics};

impl<'t> Marker<'_, 't> {
    /// Keeps everything that the path at `start` may go through. Returns the index after it.
    pub(super) fn scan_path(
        &mut self,
        tokens: &'t [Token],
        start: usize,
        context: &Context<'t>,
    ) -> usize {
        let wanted_at = |index: usize| match tokens.text(index + 1) {
            "::" if tokens.text(index + 2) != "<" => Namespaces::QUALIFIERS,
            _ if tokens.calls_macro(index) => Namespaces::MACROS,
            _ if context.mode == Mode::Loose => Namespaces::ALL,
            _ => Namespaces::OPERANDS,
        };
        let (first, mut index) = (&tokens[start], start);
        let mut found = match tokens.text_before(start, 1) {
            "::" => self.index.extern_crate(first),
            _ => self.first_segment(first, wanted_at(start), context),
        };
        if !found.is_bound && wanted_at(start) == Namespaces::QUALIFIERS {
            self.note_outside(first);
        }
        // Whether the path so far is known to be no type of the program, unless `found` says so.
        let mut is_known =
            found.is_bound || is_std_crate(first.name()) || is_std_type(first.name());
        loop {
            self.keep_found(&found);
            let mut colons = index + 1;
            if tokens.text(colons) == "::" && tokens.text(colons + 1) == "<" {
                let end = skip_generics(tokens, colons + 1);
                self.scan(&tokens[colons + 2..end], context);
                (index, colons) = (end - 1, end);
            }
            let Some(segment) = tokens
                .get(colons + 1)
                .filter(|next| tokens[colons].is("::") && next.is_segment())
            else {
                break;
            };
            index = colons + 1;
            if found.targets.is_empty() {
                let fact = if is_known {
                    Fact::Mentioned
                } else {
                    Fact::Associated
                };
                self.use_member(fact(segment.name()), segment.name(), context);
            }
            is_known &= found
                .targets
                .iter()
                .all(|target| matches!(target, Target::Module(_)));
            found = self.next_segment(&found, segment, wanted_at(index), context);
            if context.mode == Mode::Loose {
                self.learn(Fact::Loose(segment.name()));
                self.learn(Fact::Associated(segment.name()));
            }
        }
        if tokens.calls_macro(index) {
            self.scan_call(
                tokens[index].name(),
                &found,
                tokens[index + 2].inner(),
                context,
            );
            return index + 3;
        }
        if context.mode == Mode::Loose
            || (context.mode == Mode::Template && tokens.text(index + 1) == "::")
        {
            self.open(&found);
            self.scan_definitions(&found, context);
        }
        index + 1
    }

    /// Keeps what the path of a block's `use` goes through, and returns what it names.
    pub(super) fn keep_import_path(&mut self, path: &[&'t Token], context: &Context<'t>) -> Found {
        let wanted_at = |index: usize| {
            if index + 1 == path.len() {
                Namespaces::ALL
            } else {
                Namespaces::QUALIFIERS
            }
        };
        let Some(first) = path.first() else {
            return Found::default();
        };
        let mut found = self.first_segment(first, wanted_at(0), context);
        if !found.is_bound {
            self.note_outside(first);
        }
        for (index, segment) in path.iter().enumerate().skip(1) {
            self.keep_found(&found);
            found = self.next_segment(&found, segment, wanted_at(index), context);
        }
        self.keep_found(&found);
        found
    }

    fn first_segment(
        &mut self,
        segment: &'t Token,
        wanted: Namespaces,
        context: &Context<'t>,
    ) -> Found {
        let index = self.index;
        if segment.is("Self") {
            let targets = Vec::from_iter(context.self_type.map(Target::Item));
            return Found {
                is_bound: !targets.is_empty(),
                targets,
                imports: Vec::new(),
            };
        }
        let key = (context.scope, segment.name(), wanted);
        let known = self
            .first_segments
            .entry(key)
            .or_insert_with(|| index.first_segment(context.scope, segment, wanted, None));
        let mut found = known.clone();
        if context.renames && segment.is("super") {
            found.targets.push(Target::Module(context.scope));
        }
        if context.last_import.is_some() {
            found.merge(self.local_import(segment, wanted, context));
        }
        found
    }

    /// What the `use` declarations of the blocks around give for `name`.
    pub(super) fn local_import(
        &self,
        name: &Token,
        wanted: Namespaces,
        context: &Context<'t>,
    ) -> Found {
        let mut found = Found::default();
        found.targets.extend(
            context
                .local_imports
                .named
                .get(name.name())
                .into_iter()
                .flatten(),
        );
        for module in context.local_imports.modules().filter(|_| name.is_name()) {
            found.merge(
                self.index
                    .next_segment(Target::Module(module), name, wanted, None),
            );
        }
        found.is_bound |= !found.targets.is_empty();
        found
    }

    fn next_segment(
        &mut self,
        outer: &Found,
        segment: &'t Token,
        wanted: Namespaces,
        context: &Context<'t>,
    ) -> Found {
        let (name, mut found) = (segment.name(), Found::default());
        for &target in &outer.targets {
            found.merge(self.index.next_segment(target, segment, wanted, None));
            match target {
                Target::Item(node) if self.index[node].item.kind == ItemKind::Alias => {
                    self.use_member(Fact::Associated(name), name, context)
                }
                Target::Item(node) => self.use_member(Fact::Member(node, name), name, context),
                // Inside modules that the index does not know, a `super` may not have left them yet.
                Target::Module(_) if context.renames && segment.is("super") => {
                    found.targets.push(target)
                }
                Target::Module(_) => {}
            }
        }
        found
    }
}
