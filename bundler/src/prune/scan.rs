//! Reading a kept item for the names it uses.

use std::rc::Rc;

use super::arity::call_arguments;
use super::context::{Context, Mode};
use super::fact::Fact;
use super::marker::Marker;
use crate::lang::macros;
use crate::lang::resolve::Found;
use crate::lang::std_names::{is_plain_std_macro, is_std_derive};
use crate::lang::syntax::{ItemKind, Kind, Token, TokenSlice, imports_in};

impl<'t> Marker<'_, 't> {
    pub(super) fn scan(&mut self, tokens: &'t [Token], context: &Context<'t>) {
        let with_imports = self.scan_local_imports(tokens, context);
        let context = with_imports.as_ref().unwrap_or(context);
        let mut index = 0;
        while let Some(token) = tokens.get(index) {
            let mut next = index + 1;
            match token.kind {
                Kind::Group => self.scan_group(tokens, index, context),
                Kind::Literal if context.mode > Mode::Code => {
                    self.scan_format_string(token, context)
                }
                Kind::Ident if token.is_segment() => next = self.scan_name(tokens, index, context),
                _ => {}
            }
            index = next;
        }
    }

    fn scan_group(&mut self, tokens: &'t [Token], index: usize, context: &Context<'t>) {
        let inner = tokens[index].inner();
        let before = |distance| tokens.text_before(index, distance);
        if before(1) == "derive"
            && inner
                .iter()
                .any(|name| name.is_name() && !is_std_derive(name.name()))
        {
            self.learn(Fact::OutsideMacro);
        }
        if before(3) == "macro_rules" {
            self.scan(inner, &context.loosened(Mode::Template));
        } else if before(1) == "!" && before(3) == "$" {
            self.scan(inner, &context.loosened(Mode::Loose));
        } else {
            self.scan(inner, context);
        }
    }

    /// Reads the name at `index`, with the path it starts. Returns the index after them.
    fn scan_name(&mut self, tokens: &'t [Token], index: usize, context: &Context<'t>) -> usize {
        let (token, name) = (&tokens[index], tokens[index].name());
        let (before, after) = (tokens.text_before(index, 1), tokens.text(index + 1));
        // Beside a variable or a repetition, a name may be part of any path or call.
        let touches_hole = context.mode == Mode::Template
            && before != "$"
            && (after == "$" || follows_hole(tokens, index));
        if touches_hole {
            return self.scan_name(tokens, index, &context.loosened(Mode::Loose));
        }
        if context.mode == Mode::Loose && before != "$" {
            self.scan_loose(name, context);
        }
        // The `0.` of `pair.0. max(1)` is read as a number.
        let before = if before.ends_with('.') && tokens[index - 1].kind == Kind::Literal {
            "."
        } else {
            before
        };
        match before {
            "$" if !token.is("crate") => {}
            "." if matches!(after, "(" | "::") || context.mode >= Mode::Template => {
                self.scan_method(tokens, index, context)
            }
            "." => {}
            "::" if tokens.continues_path(index - 1)
                || (context.mode >= Mode::Template && after != "::") =>
            {
                self.use_member(Fact::Associated(name), name, context);
                if context.mode >= Mode::Template {
                    self.learn(Fact::Loose(name));
                }
            }
            "fn" | "const" if after != "::" && (before == "fn" || after == ":") => {
                self.learn(Fact::Mentioned(name))
            }
            // A field, a parameter or a variable is being introduced.
            _ if after == ":"
                && context.mode < Mode::Template
                && name.starts_with(char::is_lowercase)
                && !matches!(before, "where" | "::") => {}
            _ => return self.scan_path(tokens, index, context),
        }
        index + 1
    }

    fn scan_method(&mut self, tokens: &'t [Token], index: usize, context: &Context<'t>) {
        let name = tokens[index].name();
        let count = call_arguments(tokens, index).filter(|_| context.mode < Mode::Loose);
        let is_on_self = tokens.text_before(index, 2) == "self" && context.mode < Mode::Template;
        match context.self_type.filter(|_| is_on_self) {
            // Only a `Deref` leads from `self` to the methods of another type.
            Some(owner) => {
                self.use_member(Fact::Member(owner, name), name, context);
                self.learn_after(
                    &[Fact::Derefs(Some(owner)), Fact::Derefs(None)],
                    Fact::Method(name, count),
                );
            }
            None => self.use_member(Fact::Method(name, count), name, context),
        }
    }

    fn scan_loose(&mut self, name: &'t str, context: &Context<'t>) {
        self.use_member(Fact::Associated(name), name, context);
        self.learn(Fact::Loose(name));
        for module in context.local_imports.modules().chain([context.scope]) {
            self.learn(Fact::Open(module));
        }
    }

    /// Records a use of a method or an associated item, which may need a trait in scope.
    pub(super) fn use_member(&mut self, fact: Fact<'t>, name: &'t str, context: &Context<'t>) {
        self.learn(fact);
        self.keep_traits_with(name, context.scope);
        for module in context.local_imports.modules() {
            self.keep_traits_with(name, module);
        }
    }

    /// Reads a macro call's arguments, and the macro's own text as if it stood at the call.
    pub(super) fn scan_call(
        &mut self,
        name: &'t str,
        found: &Found,
        arguments: &'t [Token],
        context: &Context<'t>,
    ) {
        let is_plain = found.targets.is_empty() && is_plain_std_macro(name);
        let is_outside = found.targets.is_empty() && !is_plain && name != "thread_local";
        // An import may have renamed `write!`.
        if is_outside || matches!(name, "write" | "writeln") {
            self.use_member(Fact::Method("write_fmt", Some(1)), "write_fmt", context);
        }
        if is_outside && !found.is_bound {
            self.learn(Fact::OutsideMacro);
        }
        self.scan_definitions(found, context);
        let inside = match is_plain {
            true => context.loosened(Mode::Formatting),
            false => Context {
                self_type: None,
                ..context.loosened(Mode::Loose)
            },
        };
        self.scan(arguments, &inside);
    }

    pub(super) fn scan_definitions(&mut self, found: &Found, context: &Context<'t>) {
        let index = self.index;
        for node in index.nodes_of(&found.targets) {
            if index[node].item.kind == ItemKind::MacroRules
                && self.scanned_macros.insert((
                    node,
                    context.scope,
                    context.last_import,
                    context.renames,
                ))
            {
                let context = Context {
                    mode: if context.renames {
                        Mode::Loose
                    } else {
                        Mode::Template
                    },
                    self_type: None,
                    ..context.clone()
                };
                macros::rules(index[node].item.inner())
                    .for_each(|rule| self.scan(rule.template, &context));
            }
        }
    }

    /// Keeps all that the `use` declarations of a block name, as those are never pruned.
    fn scan_local_imports(
        &mut self,
        tokens: &'t [Token],
        outer: &Context<'t>,
    ) -> Option<Context<'t>> {
        let leaves: Vec<_> = imports_in(tokens).collect();
        let mut context = leaves.first().map(|_| outer.clone())?;
        context.last_import = Some(leaves[0].last.origin);
        // A declaration may build on a later one, so they are read until none gives more.
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for leaf in &leaves {
                let found = self.keep_import_path(&leaf.path, &context);
                if context.mode >= Mode::Template && leaf.alias.is_none() {
                    self.open(&found);
                }
                let imports = Rc::make_mut(&mut context.local_imports);
                grew |= imports.add(leaf.alias.map(Token::name), &found.targets);
            }
        }
        Some(context)
    }
}

/// Whether the token comes right after `$name` or `$(...)*`.
fn follows_hole(tokens: &[Token], index: usize) -> bool {
    let is_repetition = |length| {
        matches!(tokens.text_before(index, 1), "*" | "+" | "?")
            && tokens.text_before(index, length) == "$"
            && tokens.text_before(index, length - 1) == "("
    };
    (tokens.text_before(index, 2) == "$" && tokens[index - 1].is_ident())
        || is_repetition(3)
        || is_repetition(4)
}
