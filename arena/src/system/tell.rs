//! Messages on stderr. They may quote a file, a bot or the site, so all are made [`printable`].
//! An error is told with its causes.

use std::fmt::Display;

use super::text::printable;

/// Something that the user should know.
pub fn note(message: impl Display) {
    labelled("note", &message);
}

/// Something that may spoil the result.
pub fn warning(message: impl Display) {
    labelled("warning", &message);
}

/// Something that failed.
pub fn error(message: impl Display) {
    labelled("error", &message);
}

fn labelled(label: &str, message: &dyn Display) {
    eprintln!("{label}: {}", printable(&format!("{message:#}")));
}
