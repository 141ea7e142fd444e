//! Source text, written line by line.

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
