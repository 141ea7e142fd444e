//! Standing between any referee and any bot, and writing down what passes.

mod tape;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{ChildStdin, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};

pub use self::tape::SHORTEST_LIMIT;
use self::tape::Tape;
use crate::bot::Bot;
use crate::recording::Known;
use crate::system::process::{Pipes, Received, end_with_parent};

/// How often the open turn is looked at while the bot is silent.
const CHECK_INTERVAL: Duration = Duration::from_millis(10);

/// How a captured bot ended.
pub struct Ended {
    pub status: ExitStatus,
    /// Whether its input was still open.
    pub unprompted: bool,
}

/// Runs a bot on this process's own streams until it ends, and records it into `file`. It runs in
/// `folder`, if that is given.
pub fn record(bot: &Bot, folder: Option<&Path>, file: File, known: Known) -> Result<Ended> {
    // It stays in this process's group, so that a referee which ends the group ends both.
    let mut command = bot.command();
    if let Some(folder) = folder {
        command.current_dir(folder);
    }
    end_with_parent(&mut command)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command
        .spawn()
        .with_context(|| format!("cannot start {}", bot.name))?;
    let stdin = child.stdin.take().context("the bot has no stdin")?;
    let mut pipes = Pipes::take_from(&mut child)?;

    let tape = Arc::new(Mutex::new(Tape::new(file, known)));
    let input_tape = tape.clone();
    thread::spawn(move || pass_input(stdin, &input_tape));

    let mut received = Received::default();
    loop {
        // A child of the bot may keep the pipes open after it.
        let exited = child.try_wait()?.is_some();
        pipes.exchange(CHECK_INTERVAL, &mut received)?;
        let (stdout, stderr) = (
            std::mem::take(&mut received.stdout),
            std::mem::take(&mut received.stderr),
        );
        let is_silent = stdout.is_empty() && stderr.is_empty();
        if !is_silent {
            lock(&tape).output(&stdout, &stderr);
            // A referee may close stderr unread, and still want the answers.
            let _ = io::stderr().write_all(&stderr);
            io::stdout()
                .write_all(&stdout)
                .and_then(|()| io::stdout().flush())?;
        }
        lock(&tape).note_waiting();
        if (received.stdout_closed && received.stderr_closed) || (exited && is_silent) {
            break;
        }
    }
    let status = child.wait()?;
    let mut tape = lock(&tape);
    let unprompted = !tape.input_closed && !was_killed(status);
    if unprompted {
        tape.note_exit(status);
    }
    match tape.error.take() {
        Some(error) => Err(error).context("cannot write the recording"),
        None => Ok(Ended { status, unprompted }),
    }
}

/// A referee may end a bot's whole family when the game is over.
#[cfg(unix)]
fn was_killed(status: ExitStatus) -> bool {
    let signal = std::os::unix::process::ExitStatusExt::signal(&status);
    matches!(
        signal,
        Some(libc::SIGKILL | libc::SIGTERM | libc::SIGINT | libc::SIGHUP)
    )
}

#[cfg(not(unix))]
fn was_killed(_: ExitStatus) -> bool {
    false
}

fn lock(tape: &Mutex<Tape>) -> MutexGuard<'_, Tape> {
    tape.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Returning closes the bot's input.
fn pass_input(mut to: ChildStdin, tape: &Mutex<Tape>) -> io::Result<()> {
    let mut buffer = vec![0; 64 << 10];
    loop {
        let count = io::stdin().read(&mut buffer)?;
        if count == 0 {
            lock(tape).input_closed = true;
            return Ok(());
        }
        lock(tape).input(&buffer[..count]);
        to.write_all(&buffer[..count])?;
    }
}
