//! rustc's messages, moved from the bundle to the sources.

use std::fmt::Write;
use std::process::Output;

use cargo_metadata::diagnostic::{Diagnostic, DiagnosticLevel, DiagnosticSpan};

use crate::lang::syntax::{Origin, Printed};
use crate::sources::Sources;

const LISTED_ERRORS: usize = 5;

/// What one run of rustc said.
pub struct Report {
    pub compiles: bool,
    messages: Vec<Message>,
    /// Anything that is no diagnostic, such as a complaint from rustup.
    other: String,
}

struct Message {
    diagnostic: Diagnostic,
    /// Its place, then the macro calls that led there.
    places: Vec<Origin>,
}

impl Report {
    pub fn read(output: &Output, printed: &Printed) -> Self {
        let mut report = Self {
            compiles: output.status.success(),
            messages: Vec::new(),
            other: String::new(),
        };
        for line in String::from_utf8_lossy(&output.stderr).lines() {
            let Ok(diagnostic) = serde_json::from_str::<Diagnostic>(line) else {
                report.other += &format!("{line}\n");
                continue;
            };
            let spans = std::iter::successors(primary(&diagnostic), |span| {
                span.expansion.as_ref().map(|call| &call.span)
            });
            let own = spans.filter(|span| span.file_name == "main.rs");
            let mut places: Vec<_> = own
                .filter_map(|span| printed.origin_at(span.byte_start as usize))
                .collect();
            places.dedup();
            report.messages.push(Message { diagnostic, places });
        }
        report
    }

    pub fn errors(&self, sources: &Sources) -> String {
        let is_error = |message: &&Message| {
            let Diagnostic { level, message, .. } = &message.diagnostic;
            matches!(level, DiagnosticLevel::Error | DiagnosticLevel::Ice)
                && !message.starts_with("aborting due to")
        };
        let errors: Vec<_> = self.messages.iter().filter(is_error).collect();
        let mut parts: Vec<_> = errors
            .iter()
            .take(LISTED_ERRORS)
            .map(|error| error.describe(sources))
            .collect();
        parts.extend(
            (errors.len() > LISTED_ERRORS)
                .then(|| format!("and {} more", errors.len() - LISTED_ERRORS)),
        );
        parts.extend(
            errors
                .is_empty()
                .then(|| format!("rustc failed: {}", self.other.trim_end())),
        );
        parts.join("\n")
    }

    /// The place and the text of each warning that `is_wanted` picks by its lint and place.
    pub fn lints(&self, is_wanted: &dyn Fn(&str, Origin) -> bool) -> Vec<(Origin, &str)> {
        let each = self
            .messages
            .iter()
            .filter_map(|Message { diagnostic, places }| {
                let at = *places.first()?;
                is_wanted(&diagnostic.code.as_ref()?.code, at).then_some((at, &*diagnostic.message))
            });
        let mut lints: Vec<_> = each.collect();
        lints.sort();
        lints.dedup();
        lints
    }
}

fn primary(diagnostic: &Diagnostic) -> Option<&DiagnosticSpan> {
    diagnostic.spans.iter().find(|span| span.is_primary)
}

impl Message {
    fn describe(&self, sources: &Sources) -> String {
        let Self { diagnostic, places } = self;
        let code = diagnostic
            .code
            .as_ref()
            .map(|code| format!("[{}]", code.code))
            .unwrap_or_default();
        let place = places
            .first()
            .map(|&at| format!("{}: ", sources.place(at)))
            .unwrap_or_default();
        let mut text = format!("{place}error{code}: {}", diagnostic.message);
        let mut details: Vec<_> = places
            .first()
            .map(|&at| format!("| {}", sources.line_text(at)))
            .into_iter()
            .collect();
        details.extend(
            primary(diagnostic)
                .and_then(|span| span.label.clone())
                .filter(|label| !label.is_empty()),
        );
        details.extend(
            places
                .last()
                .filter(|_| places.len() > 1)
                .map(|&at| format!("in the macro called at {}", sources.place(at))),
        );
        details.extend(
            diagnostic
                .children
                .iter()
                .filter(|note| note.spans.is_empty())
                .map(|note| note.message.clone()),
        );
        for line in details.iter().flat_map(|detail| detail.lines()) {
            write!(text, "\n    {line}").expect("a string takes any text");
        }
        text
    }
}
