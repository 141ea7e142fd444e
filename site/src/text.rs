//! Words from the site, which must not drive a terminal.

use std::fmt;

use cgkit_arena::tooling::printable;
use serde::Deserialize;

/// The most characters that a name or a sentence is shown with.
const SHOWN: usize = 1000;

/// A name or a sentence from the site. It is displayed on one line, with controls escaped.
#[derive(Clone, Debug, Default, Deserialize, PartialEq)]
pub struct Text(String);

impl Text {
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    /// For comparing and parsing, not for showing.
    pub fn raw(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut characters = self.0.chars();
        let start: String = characters.by_ref().take(SHOWN).collect();
        let cut = if characters.next().is_some() {
            "..."
        } else {
            ""
        };
        write!(f, "{}{cut}", printable(&start.replace(['\n', '\t'], " ")))
    }
}

/// A wait, rounded up to a unit that suits it.
pub fn duration(seconds: u64) -> String {
    match seconds {
        0..120 => format!("{seconds} s"),
        120..7200 => format!("{} min", seconds.div_ceil(60)),
        _ => format!("{} h", seconds.div_ceil(3600)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_are_shown_and_not_obeyed() {
        let hostile = "é\u{1b}[2J\u{9b}\r\u{202E}\nb";
        assert_eq!(
            Text::new(hostile).to_string(),
            r"é\u{1b}[2J\u{9b}\r\u{202e} b"
        );
        assert_eq!(
            Text::new("é".repeat(5000)).to_string(),
            "é".repeat(SHOWN) + "..."
        );
    }
}
