//! Reads a stub, in either of the forms that a player can get: the default Rust code that the
//! site's IDE shows for a game, or the `stub.txt` from which the site generates it.

mod arithmetic;
mod language;
mod rust;
mod scope;

use anyhow::{Result, ensure};

use super::plan::Plan;

/// The site's own limit for a source.
const MAX_CHARACTERS: usize = 100_000;

/// The protocol that a stub describes. An error names the line.
pub fn read(text: &str) -> Result<Plan> {
    ensure!(
        text.chars().nth(MAX_CHARACTERS).is_none(),
        "a stub has at most 100,000 characters"
    );
    // Web pages indent with these.
    let text = text.trim_start_matches('\u{FEFF}').replace('\u{A0}', " ");
    match language::is_written_in(&text) {
        true => language::read(&text),
        false => rust::read(&text),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_is_known_by_its_text() {
        let error = |text: &str| read(text).err().expect("it was accepted").to_string();
        assert!(error(&" ".repeat(100_001)).starts_with("a stub has at most"));
        assert!(error("raed n:int\ngameloop\n").starts_with("line 1: expected read,"));
        assert!(error("fn main() {\nloop {\nread n:int\n}}").contains("this is not Rust"));
    }
}
