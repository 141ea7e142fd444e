//! Remarks about places in the code, which count only if that code ends up in the bundle.

use anyhow::Result;
use rustc_hash::FxHashSet;

use super::files::Sources;
use crate::lang::syntax::{Origin, Token, TokenSlice};

#[derive(Clone)]
struct Note {
    at: Origin,
    /// The token that has to be in the bundle for the note to count.
    anchor: Origin,
    text: String,
    is_fatal: bool,
}

#[derive(Clone, Default)]
pub struct Notes {
    notes: Vec<Note>,
    /// The rules of the macro whose text is being read. Notes go with it, not with its expansions.
    pub within_macro: Option<Origin>,
}

impl Notes {
    pub fn warn(&mut self, at: Origin, text: impl Into<String>) {
        self.add(at, text.into(), false);
    }

    /// Marks code that cannot be bundled faithfully.
    pub fn refuse(&mut self, at: Origin, cause: impl Into<String>) {
        self.add(at, cause.into(), true);
    }

    pub fn count(&self) -> usize {
        self.notes.len()
    }

    /// Takes back the notes about `places`, but none of the first `kept`.
    pub fn forget(&mut self, kept: usize, places: &FxHashSet<Origin>) {
        let newer = self.notes.split_off(kept);
        self.notes
            .extend(newer.into_iter().filter(|note| !places.contains(&note.at)));
    }

    fn add(&mut self, at: Origin, text: String, is_fatal: bool) {
        let anchor = self.within_macro.unwrap_or(at);
        self.notes.push(Note {
            at,
            anchor,
            text,
            is_fatal,
        });
    }

    /// The warnings about what is left of the program, or the first refusal in it.
    pub fn settle(&self, program: &[Token], sources: &Sources) -> Result<Vec<String>> {
        let mut missing: FxHashSet<_> = self.notes.iter().map(|note| note.anchor).collect();
        program.walk(&mut |tokens, index| _ = missing.remove(&tokens[index].origin));
        let mut warnings = Vec::new();
        for note in self
            .notes
            .iter()
            .filter(|note| !missing.contains(&note.anchor))
        {
            if note.is_fatal {
                return Err(sources.error(note.at, &note.text));
            }
            let warning = format!("{}: {}", sources.place(note.at), note.text);
            warnings.extend((!warnings.contains(&warning)).then_some(warning));
        }
        Ok(warnings)
    }
}
