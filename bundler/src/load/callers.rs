//! Who calls each macro, as far as names can tell.

use std::collections::BTreeMap;
use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::loader::Crates;
use super::scope::Macros;
use crate::lang::macros::{self, Miss};
use crate::lang::std_names::is_plain_std_macro;
use crate::lang::syntax::{CrateId, FileId, Origin, Token, TokenSlice};

#[derive(Default)]
pub struct Callers {
    /// For each macro name, one call from each file whose code ends up calling it.
    by_file: FxHashMap<SmolStr, BTreeMap<FileId, (CrateId, Origin)>>,
    /// The arguments of its calls outside any macro's text.
    arguments: FxHashMap<SmolStr, Vec<Vec<Token>>>,
    /// A macro or an alias, and a macro that it may call.
    passes: Vec<(SmolStr, SmolStr)>,
    /// The macros with a call whose arguments are not known.
    passed_to: FxHashSet<SmolStr>,
}

impl Callers {
    pub fn find(crates: &Crates, macros: &Macros) -> Self {
        let mut callers = Self::default();
        for (krate, stream) in crates {
            callers.collect(&stream.tokens, *krate, false, macros);
        }
        let mut changed = true;
        while mem::take(&mut changed) {
            for (outer, inner) in &callers.passes {
                for (file, call) in callers.by_file.get(outer).cloned().unwrap_or_default() {
                    callers.passed_to.insert(inner.clone());
                    let calls = callers.by_file.entry(inner.clone()).or_default();
                    changed |= calls.insert(file, call).is_none();
                }
            }
        }
        callers
    }

    /// A name `in_arguments` of a macro may be called by it.
    fn collect(&mut self, tokens: &[Token], krate: CrateId, in_arguments: bool, macros: &Macros) {
        let mut index = 0;
        while let Some(token) = tokens.get(index) {
            if let Some(rules) = tokens.macro_definition(index) {
                rules.inner().walk(&mut |inner, at| {
                    if may_be_called(inner, at) && macros.is_defined(inner[at].name()) {
                        self.passes
                            .push((tokens[index + 2].name().into(), inner[at].name().into()));
                    }
                });
                index += 4;
                continue;
            }
            if let Some(body) = &token.body {
                let callee = index.wrapping_sub(2);
                let is_call = tokens.macro_arguments(callee).is_some()
                    && !is_plain_std_macro(tokens.text(callee));
                self.collect(&body.tokens, krate, in_arguments || is_call, macros);
            } else if token.is_name() {
                self.name(tokens, index, krate, in_arguments, macros);
            }
            index += 1;
        }
    }

    fn name(
        &mut self,
        tokens: &[Token],
        index: usize,
        krate: CrateId,
        in_arguments: bool,
        macros: &Macros,
    ) {
        let token = &tokens[index];
        let name = token.name();
        if let Some(call) = tokens.macro_arguments(index) {
            if macros.is_defined(name) {
                self.arguments
                    .entry(name.into())
                    .or_default()
                    .push(call.inner().to_vec());
            }
        } else if tokens.text(index + 1) == "as" && index + 2 < tokens.len() {
            self.passes
                .push((tokens[index + 2].name().into(), name.into()));
            return;
        } else if in_arguments && may_be_called(tokens, index) {
            self.passed_to.insert(name.into());
        } else {
            return;
        }
        let calls = self.by_file.entry(name.into()).or_default();
        calls.insert(token.origin.file, (krate, token.origin));
    }

    /// One call from each file.
    pub fn of(&self, name: &str) -> impl Iterator<Item = (CrateId, Origin)> {
        self.by_file
            .get(name)
            .into_iter()
            .flat_map(|calls| calls.values().copied())
    }

    /// For each rule of the macro, whether any call may take it.
    pub fn rules_in_use(&self, name: &str, rules: &[Token]) -> Vec<bool> {
        let mut in_use = vec![self.passed_to.contains(name); macros::rules(rules).count()];
        for arguments in self.arguments.get(name).into_iter().flatten() {
            match macros::rule_taken(rules, arguments) {
                Ok(number) => in_use[number] = true,
                Err(Miss::NoRule) => {}
                Err(Miss::Unknown) => in_use.fill(true),
            }
        }
        in_use
    }
}

/// Whether the name is called as a macro, or stands where it could be handed to one to call.
fn may_be_called(tokens: &[Token], index: usize) -> bool {
    tokens[index].is_name()
        && !matches!(tokens.text_before(index, 1), "$" | "." | "fn" | "let")
        && !matches!(tokens.text(index + 1), "::" | ".")
}
