//! Commands as text. No shell runs them: quotes group words, and that is all.

use std::borrow::Cow;
use std::path::Path;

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

/// Like [`split`], except that the path of a file, from `folder`, is one word without quotes.
pub(crate) fn split_unless_file(command: &str, folder: &Path) -> Result<Vec<String>> {
    match folder.join(command).is_file() {
        true => Ok(vec![command.to_owned()]),
        false => split(command),
    }
}

/// The command that [`split`], or this system's shell, turns back into these words.
pub fn join(words: &[impl AsRef<str>]) -> String {
    words
        .iter()
        .map(|word| quote(word.as_ref()))
        .collect::<Vec<_>>()
        .join(" ")
}

/// Like [`join`], for a person to paste into the shell that started the arena.
pub(crate) fn for_shell(words: &[impl AsRef<str>]) -> String {
    // cmd.exe sets the first of these and Git Bash the second; neither takes a leading `&`.
    let is_set = |name| std::env::var_os(name).is_some();
    let is_powershell = cfg!(windows) && !is_set("PROMPT") && !is_set("MSYSTEM");
    callable(join(words), is_powershell)
}

/// PowerShell takes a line that starts with a quote for a string, unless `&` calls it.
fn callable(command: String, is_powershell: bool) -> String {
    match is_powershell && command.starts_with('"') {
        true => format!("& {command}"),
        false => command,
    }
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
    fn powershell_is_told_to_call_a_quoted_path() {
        let quoted = r#""C:\my bots\arena.exe" match"#;
        assert_eq!(callable(quoted.into(), true), format!("& {quoted}"));
        assert_eq!(callable(quoted.into(), false), quoted);
        assert_eq!(callable("arena match".into(), true), "arena match");
    }

    #[test]
    fn joined_words_split_back() {
        let words = ["A=1", "my bot", "", "it's", "$(x);y", r"C:\bots\a.exe"];
        assert_eq!(split(&join(&words)).unwrap(), words);
        assert!(split("'open").is_err());
    }
}
