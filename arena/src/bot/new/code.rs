//! Source text, written line by line.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::bot::project::KitPackage;

/// The text in the package's own style. Without rustfmt it only keeps some long lines.
pub fn formatted(text: String, package: &KitPackage) -> String {
    let run = || {
        let mut rustfmt = Command::new("rustfmt")
            .args(["--edition", package.edition])
            .current_dir(&package.folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .ok()?;
        // It reads all of its input before it writes.
        let sent = rustfmt.stdin.take()?.write_all(text.as_bytes());
        let output = rustfmt.wait_with_output().ok()?;
        let is_whole = sent.is_ok() && output.status.success() && !output.stdout.is_empty();
        String::from_utf8(output.stdout).ok().filter(|_| is_whole)
    };
    run().unwrap_or(text)
}

/// Indents by the brackets that end and start its lines, so it reads well without rustfmt too.
#[derive(Default)]
pub struct Code {
    text: String,
    depth: usize,
}

impl Code {
    /// Adds the lines of `text`; an empty text adds an empty line.
    pub fn add(&mut self, text: impl AsRef<str>) {
        for line in text.as_ref().split('\n').map(str::trim) {
            self.depth -= usize::from(line.starts_with(['}', ']', ')']));
            if !line.is_empty() {
                self.text += &"    ".repeat(self.depth);
            }
            self.text += line;
            self.text.push('\n');
            self.depth += usize::from(line.ends_with(['{', '[', '(']) && !line.starts_with("//"));
        }
    }

    /// Adds each comment after `mark`.
    pub fn comments(&mut self, mark: &str, comments: impl IntoIterator<Item = impl AsRef<str>>) {
        for comment in comments {
            self.add(format!("{mark} {}", comment.as_ref()));
        }
    }

    pub fn into_text(self) -> String {
        self.text
    }
}
