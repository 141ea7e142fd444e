//! rustc's messages, moved from the bundle to the sources.

use std::fmt::Write;
use std::path::Path;

use cargo_metadata::diagnostic::{Diagnostic, DiagnosticLevel, DiagnosticSpan};

use crate::lang::syntax::{Origin, Printed};
use crate::site;
use crate::sources::Sources;

const LISTED_ERRORS: usize = 5;
const TOO_NEW: &str = "clippy::incompatible_msrv";

/// Replaces the name of each file in the check's folder. They all have the bundle's offsets.
const BUNDLE: &str = "";

/// What one run of rustc said.
pub struct Report {
    pub compiles: bool,
    pub messages: Vec<Message>,
    /// Anything that is no diagnostic, such as a complaint from rustup.
    other: String,
}

pub struct Message {
    pub diagnostic: Diagnostic,
    /// Its place, then the macro calls that led there.
    pub places: Vec<Origin>,
}

pub fn is_in_bundle(span: &DiagnosticSpan) -> bool {
    span.file_name == BUNDLE
}

fn mark_bundle(span: &mut DiagnosticSpan, folder: &Path) {
    if Path::new(&span.file_name).parent() == Some(folder) {
        span.file_name = BUNDLE.to_owned();
    }
    if let Some(call) = &mut span.expansion {
        mark_bundle(&mut call.span, folder);
    }
}

impl Report {
    pub fn read(compiles: bool, lines: &str, folder: &Path, printed: &Printed) -> Self {
        let mut report = Self {
            compiles,
            messages: Vec::new(),
            other: String::new(),
        };
        for line in lines.lines() {
            match serde_json::from_str(line) {
                Ok(diagnostic) => report
                    .messages
                    .push(Message::new(diagnostic, folder, printed)),
                Err(_) => report.other += &format!("{line}\n"),
            }
        }
        report.compiles &= report.errors().is_empty();
        report
    }

    /// Whether the compiler came to a verdict, as a broken one does not.
    pub fn is_complete(&self) -> bool {
        self.compiles
            || self
                .errors()
                .iter()
                .any(|error| !error.diagnostic.spans.is_empty())
    }

    pub fn errors(&self) -> Vec<&Message> {
        let all = self.messages.iter();
        all.filter(|message| message.is_error()).collect()
    }

    pub fn describe(&self, sources: &Sources) -> String {
        let errors = self.errors();
        if errors.is_empty() {
            return format!("rustc failed: {}", self.other.trim_end());
        }
        let listed = errors.iter().take(LISTED_ERRORS);
        let mut parts: Vec<_> = listed.map(|error| error.describe(sources)).collect();
        if errors.len() > LISTED_ERRORS {
            parts.push(format!("and {} more", errors.len() - LISTED_ERRORS));
        }
        parts.join("\n")
    }
}

impl Message {
    fn new(mut diagnostic: Diagnostic, folder: &Path, printed: &Printed) -> Self {
        let notes = diagnostic
            .children
            .iter_mut()
            .flat_map(|note| &mut note.spans);
        for span in diagnostic.spans.iter_mut().chain(notes) {
            mark_bundle(span, folder);
        }
        let places = Vec::new();
        let mut message = Self { diagnostic, places };
        let starts = message.backtrace().into_iter().map(|span| span.byte_start);
        message.places = starts
            .filter_map(|start| printed.origin_at(start as usize))
            .collect();
        message.places.dedup();
        message
    }

    /// The lint that gave it. An error that no lint level can lift has none.
    pub fn lint(&self) -> Option<&str> {
        let code = &self.diagnostic.code.as_ref()?.code;
        code.starts_with(char::is_lowercase).then_some(code)
    }

    pub fn is_too_new(&self) -> bool {
        self.lint() == Some(TOO_NEW)
    }

    fn is_error(&self) -> bool {
        let Diagnostic { level, message, .. } = &self.diagnostic;
        let is_fatal = matches!(level, DiagnosticLevel::Error | DiagnosticLevel::Ice);
        self.is_too_new() || (is_fatal && !message.starts_with("aborting due to"))
    }

    fn primary(&self) -> Option<&DiagnosticSpan> {
        self.diagnostic.spans.iter().find(|span| span.is_primary)
    }

    /// Its span in the bundle, then those of the macro calls that led there.
    pub fn backtrace(&self) -> Vec<&DiagnosticSpan> {
        let spans =
            std::iter::successors(self.primary(), |span| Some(&span.expansion.as_ref()?.span));
        spans.filter(|span| is_in_bundle(span)).collect()
    }

    fn headline(&self) -> String {
        let Diagnostic { code, message, .. } = &self.diagnostic;
        match (code, message.split_once(" but ")) {
            (_, Some((_, since))) if self.is_too_new() => {
                format!("error: the site has Rust {}, but {since}", site::RUST)
            }
            (Some(code), _) => format!("error[{}]: {message}", code.code),
            (None, _) => format!("error: {message}"),
        }
    }

    fn describe(&self, sources: &Sources) -> String {
        let mut text = self.headline();
        let mut details = Vec::new();
        if let Some(&at) = self.places.first() {
            text = format!("{}: {text}", sources.place(at));
            details.push(format!("| {}", sources.line_text(at)));
        }
        details.extend(self.primary().and_then(|span| span.label.clone()));
        if let [_, .., call] = self.places[..] {
            details.push(format!("in the macro called at {}", sources.place(call)));
        }
        for note in &self.diagnostic.children {
            if note.spans.is_empty() && !self.is_too_new() {
                details.push(note.message.clone());
            }
        }
        for line in details.iter().flat_map(|detail| detail.lines()) {
            write!(text, "\n    {line}").expect("a string takes any text");
        }
        text
    }
}
