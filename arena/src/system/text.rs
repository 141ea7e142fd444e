//! Text from files, however they were saved, and text for messages.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// No recording, paste or replay comes near this size.
const MAX_FILE_BYTES: u64 = 256 << 20;

/// Reads a file, or standard input for `-`, as Unicode text with `\n` line ends.
pub fn read(path: &Path) -> Result<String> {
    decode(&read_bytes(path)?).with_context(|| path.display().to_string())
}

/// Reads a file, and takes what is not Unicode as Windows-1252. Only for text whose
/// important parts are ASCII, so that a wrong guess spoils nothing. Tells whether it guessed.
pub fn read_any_encoding(path: &Path) -> Result<(String, bool)> {
    Ok(decode_any(&read_bytes(path)?))
}

/// The bytes of a file, or of standard input for `-`.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let read = || {
        let too_large = format!("it is larger than {} MiB", MAX_FILE_BYTES >> 20);
        let source: Box<dyn Read> = if path == Path::new("-") {
            Box::new(io::stdin())
        } else {
            let file = File::open(path)?;
            ensure!(file.metadata()?.len() <= MAX_FILE_BYTES, too_large);
            Box::new(file)
        };
        let mut bytes = Vec::new();
        source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
        ensure!(bytes.len() as u64 <= MAX_FILE_BYTES, too_large);
        Ok(bytes)
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}

/// Bytes as [`read_any_encoding`] takes them.
pub fn decode_any(bytes: &[u8]) -> (String, bool) {
    match decode(bytes) {
        Ok(text) => (text, false),
        Err(_) => (normalise(&WINDOWS_1252.decode(bytes).0), true),
    }
}

/// Bytes as Unicode text with `\n` line ends.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        bail!("the file is UTF-32; save it as UTF-8");
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        // Without a mark, UTF-16 shows in the zero half of its first, ASCII character.
        [1..=127, 0, ..] => (UTF_16LE, 0),
        [0, 1..=127, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if damaged && encoding == UTF_8 {
        let before = text.split('\u{FFFD}').next().unwrap_or_default();
        let line = before.matches('\n').count() + 1;
        bail!("line {line} is not UTF-8; save the file as UTF-8");
    }
    Ok(normalise(&text))
}

/// Makes every line end `\n`. Drops the marks that joined files keep inside them, the end-of-file
/// character of DOS, and the fence around text that was copied from a chat.
fn normalise(text: &str) -> String {
    let text = text
        .trim_start_matches('\u{FEFF}')
        .trim_end_matches('\u{1A}');
    let text = text
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace("\n\u{FEFF}", "\n");
    let fenced = text
        .strip_prefix("```")
        .and_then(|rest| rest.trim_end().strip_suffix("```"));
    // The first line stays, empty, so that line numbers still hold.
    match fenced.and_then(|inner| inner.find('\n').map(|at| &inner[at..])) {
        Some(inner) => inner.to_owned(),
        None => text,
    }
}

/// Quotes someone else's text for a message: on one line, cut short, with no control characters.
pub fn quoted(text: &str) -> String {
    const SHOWN: usize = 140;
    match text.char_indices().nth(SHOWN) {
        Some((cut, _)) => format!("{:?}...", &text[..cut]),
        None => format!("{text:?}"),
    }
}

/// Escapes what could drive a terminal: control characters other than line ends and tabs, and the
/// marks that turn the direction of what follows.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.replace("\r\n", "\n").chars() {
        match c {
            '\n' | '\t' => shown.push(c),
            '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => shown.extend(c.escape_default()),
            _ if c.is_control() => shown.extend(c.escape_default()),
            _ => shown.push(c),
        }
    }
    shown
}

/// `1 game`, `2 games`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let clean = "a é\nb\n";
        for text in [
            clean,
            "\u{FEFF}a é\r\nb\r\n",
            "a é\rb\r",
            "a é\r\r\n\u{FEFF}b\n\u{1A}",
        ] {
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(decode(bytes).unwrap(), clean, "{bytes:?}");
            }
        }
    }

    #[test]
    fn a_markdown_fence_is_dropped() {
        assert_eq!(decode(b"```json\r\n{}\r\n```\r\n").unwrap(), "\n{}\n");
    }

    #[test]
    fn a_code_page_is_refused_by_line() {
        let error = decode(b"a\nb\xE9\n").unwrap_err().to_string();
        assert!(error.starts_with("line 2 is not UTF-8"), "{error}");
    }

    #[test]
    fn control_characters_never_reach_the_terminal() {
        assert_eq!(printable("\u{1b}[2Ja\n"), "\\u{1b}[2Ja\n");
        assert_eq!(printable("a\r\n\tb\u{7}\u{202E}"), "a\n\tb\\u{7}\\u{202e}");
        assert_eq!(quoted("a\nb"), "\"a\\nb\"");
        assert!(quoted(&"é".repeat(500)).ends_with("é\"..."));
    }
}
