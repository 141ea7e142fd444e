//! The names that a format string captures.

use super::context::{Context, Mode};
use super::fact::Fact;
use super::marker::Marker;
use crate::lang::resolve::Namespaces;
use crate::lang::syntax::{Kind, Token};

impl<'t> Marker<'_, 't> {
    /// Keeps what `{NAME}` and `{:WIDTH$}` capture.
    pub(super) fn scan_format_string(&mut self, literal: &'t Token, context: &Context<'t>) {
        let Some(text) = literal
            .text
            .contains(['{', '\\'])
            .then(|| literal.string())
            .flatten()
        else {
            return;
        };
        for placeholder in text.replace("{{", "").split('{').skip(1) {
            let placeholder = placeholder.split('}').next().unwrap_or_default();
            for word in
                placeholder.split(|c: char| c.is_ascii() && !c.is_alphanumeric() && c != '_')
            {
                // A width may follow the `0` flag directly.
                let word = word.trim_start_matches('0');
                let name = Token::new(Kind::Ident, word, literal.origin);
                let mut found =
                    self.index
                        .first_segment(context.scope, &name, Namespaces::OPERANDS, None);
                found.merge(self.local_import(&name, Namespaces::OPERANDS, context));
                self.keep_found(&found);
                if context.mode == Mode::Loose
                    && let Some(name) = self.index.spelling(word)
                {
                    self.learn(Fact::Loose(name));
                }
            }
        }
    }
}
