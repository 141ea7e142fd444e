//! Whether a change in the order of drops can show.
//!
//! rustc reports every destructor that it does not know to be plain, among them those of errors,
//! iterators and type parameters. Most programs have some of those, and none that does anything.

use cargo_metadata::diagnostic::{Diagnostic, DiagnosticSpan};

use super::diagnostics::is_in_bundle;
use crate::lang::syntax::{Origin, Printed, Token, TokenSlice};

/// What dropping a value may do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Effect {
    FreesMemory,
    /// Ends a borrow, opens a lock or closes a channel, which only other code can notice.
    Releases,
    /// Runs the project's code, or writes.
    Acts,
}

pub struct Drops<'a> {
    printed: &'a Printed,
    /// Whether code is the project's. A registry crate's destructor is taken for a container's.
    is_own: &'a dyn Fn(Origin) -> bool,
    /// The most that a value of unknown contents can do in this program.
    unknown: Effect,
}

impl<'a> Drops<'a> {
    pub fn of(program: &[Token], printed: &'a Printed, is_own: &'a dyn Fn(Origin) -> bool) -> Self {
        let mut unknown = Effect::FreesMemory;
        program.walk(&mut |tokens, at| {
            let effect = match tokens.text(at) {
                "drop" if tokens.text_before(at, 1) == "fn" => Effect::Acts,
                "BufWriter" | "LineWriter" => Effect::Acts,
                "RefCell" | "Mutex" | "RwLock" | "mpsc" => Effect::Releases,
                _ => return,
            };
            if is_own(tokens[at].origin) {
                unknown = unknown.max(effect);
            }
        });
        Self {
            printed,
            is_own,
            unknown,
        }
    }

    /// Whether the project's own code at `at` may drop something that other code can notice.
    pub fn can_release(&self, at: Origin) -> bool {
        self.unknown >= Effect::Releases && (self.is_own)(at)
    }

    /// Whether the project's own code at `at` may drop something that acts.
    pub fn can_act(&self, at: Origin) -> bool {
        self.unknown == Effect::Acts && (self.is_own)(at)
    }

    /// For `if let`: whether the `else` can tell that the temporaries are gone.
    pub fn shows_in_else(&self, diagnostic: &Diagnostic) -> bool {
        self.strongest(diagnostic, &|_| true) > Effect::FreesMemory
    }

    /// For a block's last expression: whether its temporaries and the locals can tell who went first.
    pub fn shows_at_block_end(&self, diagnostic: &Diagnostic) -> bool {
        let is_temporary = |value: &str| value.starts_with("`#");
        let temporaries = self.strongest(diagnostic, &is_temporary);
        let locals = self.strongest(diagnostic, &|value| !is_temporary(value));
        temporaries.max(locals) == Effect::Acts && temporaries.min(locals) > Effect::FreesMemory
    }

    /// rustc names each destructor in a note that starts with the value, but none for a type parameter.
    fn strongest(&self, diagnostic: &Diagnostic, is_meant: &dyn Fn(&str) -> bool) -> Effect {
        let mut strongest = None;
        for note in &diagnostic.children {
            let text = &note.message;
            let Some(span) = note.spans.first().filter(|_| is_meant(text)) else {
                continue;
            };
            if text.contains("trait object") {
                strongest = strongest.max(Some(self.unknown));
            } else if text.contains("custom destructor") {
                strongest = strongest.max(Some(self.effect_of(span)));
            }
        }
        strongest.unwrap_or(self.unknown)
    }

    fn effect_of(&self, destructor: &DiagnosticSpan) -> Effect {
        if is_in_bundle(destructor) {
            let at = self.printed.origin_at(destructor.byte_start as usize);
            return match at.is_some_and(self.is_own) {
                true => Effect::Acts,
                false => self.unknown,
            };
        }
        let file = destructor.file_name.replace('\\', "/");
        let is_in = |parts: &[&str]| parts.iter().any(|part| file.contains(part));
        if is_in(&["io/buffered/", "os/fd/", "/io/handle"]) {
            Effect::Acts
        } else if is_in(&[
            "/cell.rs",
            "std/src/sync/",
            "src/sync/poison",
            "src/sync/mp",
            "reentrant_lock",
        ]) {
            Effect::Releases
        } else if is_in(&["io/error"]) {
            Effect::FreesMemory
        } else {
            self.unknown
        }
    }
}
