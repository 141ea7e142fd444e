//! Commands as text. No shell runs them: quotes group words, and that is all.

use std::borrow::Cow;

use anyhow::Result;

use crate::system::Usage;

/// Splits a command as a POSIX shell would, except that on Windows `\` is an ordinary character.
pub fn split(command: &str) -> Result<Vec<String>> {
    // NUL can be in no argument, so it can stand in for the backslash.
    let hidden = if cfg!(windows) {
        command.replace('\\', "\0")
    } else {
        command.to_owned()
    };
    let words = shlex::split(&hidden)
        .ok_or_else(|| Usage(format!("a quote is not closed in: {command}")))?;
    Ok(words
        .into_iter()
        .map(|word| word.replace('\0', "\\"))
        .collect())
}

/// The command that [`split`], or this system's shell, turns back into these words.
pub fn join(words: &[impl AsRef<str>]) -> String {
    words
        .iter()
        .map(|word| quote(word.as_ref()))
        .collect::<Vec<_>>()
        .join(" ")
}

fn quote(word: &str) -> Cow<'_, str> {
    let is_plain =
        |c: char| c.is_alphanumeric() || "_-./:=@+".contains(c) || (cfg!(windows) && c == '\\');
    if !word.is_empty() && word.chars().all(is_plain) {
        word.into()
    } else if cfg!(windows) {
        format!("\"{}\"", word.replace('"', "'")).into()
    } else {
        shlex::try_quote(word).unwrap_or(word.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn joined_words_split_back() {
        let words = ["A=1", "my bot", "", "it's", "$(x);y", r"C:\bots\a.exe"];
        assert_eq!(split(&join(&words)).unwrap(), words);
        assert!(split("'open").is_err());
    }
}
