//! `--copy`, through the system's own tool: on X11 and Wayland the text is lost when the program
//! that holds it exits, and those tools stay behind to hold it.

use std::env;
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::process::{Command, Stdio};

use anyhow::{Result, bail};

/// Each tool's command line, in the order to try them.
fn tools() -> Vec<&'static [&'static str]> {
    if cfg!(windows) {
        return vec![&["clip.exe"]];
    }
    let mut tools: Vec<&[&str]> = vec![
        &["xclip", "-selection", "clipboard"],
        &["xsel", "--clipboard", "--input"],
    ];
    let wayland_at = if env::var_os("WAYLAND_DISPLAY").is_some() {
        0
    } else {
        tools.len()
    };
    tools.insert(wayland_at, &["wl-copy"]);
    tools.insert(0, &["pbcopy"]);
    // Under WSL.
    tools.push(&["clip.exe"]);
    tools
}

pub fn copy(text: &str) -> Result<()> {
    let mut failures = Vec::new();
    for tool in tools() {
        match pipe(tool, text) {
            Ok(()) => return Ok(()),
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            Err(error) => failures.push(format!("{}: {error}", tool[0])),
        }
    }
    if failures.is_empty() {
        bail!(
            "cannot copy: no clipboard tool is installed; install wl-clipboard (Wayland), or xclip or xsel (X11)"
        );
    }
    bail!("cannot copy to the clipboard: {}", failures.join("; "))
}

fn pipe(tool: &[&str], text: &str) -> io::Result<()> {
    // A file, not a pipe: the process that stays behind would keep a pipe open.
    let mut complaints = tempfile::tempfile()?;
    let mut command = Command::new(tool[0]);
    command
        .args(&tool[1..])
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(complaints.try_clone()?);
    // pbcopy reads its input in the locale's encoding.
    let mut child = command
        .envs((tool[0] == "pbcopy").then_some(("LC_ALL", "en_US.UTF-8")))
        .spawn()?;
    let bytes = encoded(tool[0], text);
    let written = child
        .stdin
        .take()
        .expect("the input is piped")
        .write_all(&bytes);
    let status = child.wait()?;
    if status.success() {
        return written;
    }
    let mut complaint = String::new();
    complaints.rewind()?;
    complaints.read_to_string(&mut complaint)?;
    Err(io::Error::other(format!("{} ({status})", complaint.trim())))
}

/// clip.exe takes Unicode only as UTF-16, and without a byte-order mark it guesses the encoding.
/// It may copy the mark too, which rustc skips; ASCII needs neither.
fn encoded(tool: &str, text: &str) -> Vec<u8> {
    if tool != "clip.exe" || text.is_ascii() {
        return text.into();
    }
    let marked = format!("\u{feff}{text}");
    marked.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[cfg(test)]
mod tests {
    use super::encoded;

    #[test]
    fn clip_exe_is_told_that_it_gets_utf16() {
        assert_eq!(encoded("clip.exe", "aé"), [0xFF, 0xFE, b'a', 0, 0xE9, 0]);
        assert_eq!(encoded("clip.exe", "a"), b"a");
        assert_eq!(encoded("xclip", "é"), "é".as_bytes());
    }
}
