//! A bot as a process: asked with a deadline, held to bounds, and ended with all that it started.

mod fault;
#[cfg(unix)]
mod polled;
mod received;
mod stderr_log;
#[cfg(target_os = "linux")]
mod strays;
#[cfg(any(not(unix), test))]
mod threaded;
mod tree;

use std::io;
use std::process::Command;
use std::time::{Duration, Instant};

pub use self::fault::{Fault, FaultKind};
#[cfg(unix)]
pub(crate) use self::polled::Pipes;
use self::received::Reading;
pub(crate) use self::received::Received;
use self::stderr_log::MAX_STDERR_BYTES;
pub(crate) use self::stderr_log::{DRAW_MARK, DRAW_VARIABLE, StderrLog};
#[cfg(not(unix))]
pub(crate) use self::threaded::Pipes;
pub(crate) use self::tree::{Tree, end_with_parent};
pub use self::tree::{interrupted, take_charge};
use crate::system::text::quoted;

/// Output that may wait to be taken as answers. A real answer is a few hundred bytes at most.
const MAX_STDOUT_BYTES: usize = 32 << 10;
/// Ctrl-C closes a bot's pipes, unless a child that left its group holds them.
const INTERRUPT_CHECK: Duration = Duration::from_millis(50);

/// One turn of a bot.
#[derive(Clone, Debug)]
pub struct Reply {
    /// Its lines without the last line end, or why there are none.
    pub answer: Result<String, Fault>,
    /// From the start of sending the input to the end of the answer.
    pub elapsed: Duration,
    /// What it wrote to stderr since its last answer. A long text loses its middle, but no drawing.
    pub stderr: String,
}

/// A running bot. Dropping it ends the process and its children.
pub struct Process {
    tree: Tree,
    pipes: Pipes,
    received: Received,
    /// The last line ended in CR, so an LF that follows is part of the same line end.
    after_carriage_return: bool,
}

impl Process {
    /// Starts a command. On Linux it also ends when the calling thread does.
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        let mut tree = Tree::spawn(command)?;
        let pipes = Pipes::take_from(tree.child())?;
        Ok(Self {
            tree,
            pipes,
            received: Received::default(),
            after_carriage_return: false,
        })
    }

    /// Sends an input and waits up to `limit` for an answer of so many lines.
    /// After a fault the process is of no more use.
    pub fn ask(&mut self, input: &str, lines: usize, limit: Duration) -> Reply {
        let mut stderr = StderrLog::default();
        let started = Instant::now();
        let mut answer = self.await_answer(input, lines, started + limit, &mut stderr);
        let elapsed = started.elapsed();
        if answer.is_ok() && elapsed > limit {
            answer = Err(Fault::new(
                FaultKind::Late,
                format!("answered after {elapsed:.1?}"),
            ));
        }
        if let Err(fault) = &mut answer {
            self.explain(fault, limit);
            stderr.push(self.dismiss().as_bytes());
        } else {
            self.pipes.catch_up(&mut self.received);
            stderr.push(&self.received.stderr);
            self.received.stderr.clear();
        }
        Reply {
            answer,
            elapsed,
            stderr: stderr.into_text(),
        }
    }

    /// Begins to end the process, and gives whatever stderr has come since the last answer.
    pub fn dismiss(&mut self) -> String {
        self.tree.doom();
        self.pipes.drain(&mut self.received);
        String::from_utf8_lossy(&std::mem::take(&mut self.received.stderr)).into_owned()
    }

    fn await_answer(
        &mut self,
        input: &str,
        lines: usize,
        deadline: Instant,
        stderr: &mut StderrLog,
    ) -> Result<String, Fault> {
        let fail = |kind, detail: &str| Err(Fault::new(kind, detail));
        self.pipes.send(input.as_bytes());
        let mut end = self.end_of(lines);
        let mut wait = match end {
            Some(_) => Duration::ZERO,
            None => deadline.saturating_duration_since(Instant::now()),
        };
        loop {
            if let Err(error) = self
                .pipes
                .exchange(wait.min(INTERRUPT_CHECK), &mut self.received)
            {
                return fail(FaultKind::Crash, &format!("its pipes failed: {error}"));
            }
            stderr.push(&self.received.stderr);
            self.received.stderr.clear();
            if stderr.total() > MAX_STDERR_BYTES {
                return fail(FaultKind::Flood, "more than 1 MiB on stderr in one turn");
            }
            if self.received.stdout.len() > MAX_STDOUT_BYTES {
                return fail(FaultKind::Flood, "more than 32 KiB waiting on stdout");
            }
            end = self.end_of(lines);
            wait = deadline.saturating_duration_since(Instant::now());
            match end.map(|end| (end, self.pipes.reading())) {
                Some((end, Reading::Begun)) => return self.take_answer(end),
                Some((_, Reading::Closed)) => return fail(FaultKind::Crash, "closed its input"),
                Some(_) if wait.is_zero() => {
                    return fail(FaultKind::Deaf, "answers without reading its input");
                }
                // Nothing signals that a pipe has been read, so look again soon.
                Some(_) => wait = wait.min(Duration::from_micros(200)),
                None if self.received.stdout_closed => {
                    return fail(FaultKind::Crash, "closed its output");
                }
                None if wait.is_zero() => return fail(FaultKind::Late, "no answer"),
                None => {}
            }
            if interrupted() {
                return fail(FaultKind::Crash, "interrupted");
            }
        }
    }

    /// Where the last of so many lines ends, if they have all come. CR, LF and CRLF end a line.
    fn end_of(&mut self, lines: usize) -> Option<usize> {
        let stdout = &mut self.received.stdout;
        if !stdout.is_empty()
            && std::mem::take(&mut self.after_carriage_return)
            && stdout[0] == b'\n'
        {
            stdout.remove(0);
        }
        let ends_line = |&at: &usize| match stdout[at] {
            b'\n' => at == 0 || stdout[at - 1] != b'\r',
            byte => byte == b'\r',
        };
        (0..stdout.len())
            .filter(ends_line)
            .nth(lines.saturating_sub(1))
    }

    fn take_answer(&mut self, end: usize) -> Result<String, Fault> {
        let mut bytes: Vec<u8> = self.received.stdout.drain(..=end).collect();
        self.after_carriage_return = bytes.pop() == Some(b'\r');
        match String::from_utf8(bytes) {
            Ok(text) if text.contains('\r') => Ok(text.replace("\r\n", "\n").replace('\r', "\n")),
            Ok(text) => Ok(text),
            Err(error) => {
                let shown = quoted(&String::from_utf8_lossy(error.as_bytes()));
                Err(Fault::new(
                    FaultKind::Illegal,
                    format!("{shown} is not UTF-8"),
                ))
            }
        }
    }

    /// Ends the process, and adds what that reveals. A child may have kept a dead bot's pipes open.
    fn explain(&mut self, fault: &mut Fault, limit: Duration) {
        if cfg!(not(unix)) && fault.kind == FaultKind::Crash {
            // Its pipes close just before its exit status is there, which a kill would replace.
            std::thread::sleep(Duration::from_millis(50));
        }
        let own_exit = self.tree.end();
        match (fault.kind, own_exit) {
            (FaultKind::Crash | FaultKind::Late, Some(status)) => {
                *fault = Fault::new(FaultKind::Crash, format!("ended with {status}"));
            }
            (FaultKind::Late, None) => fault.detail += &format!(" (the limit is {limit:.0?})"),
            _ => return,
        }
        let unfinished = String::from_utf8_lossy(&self.received.stdout);
        if !unfinished.trim().is_empty() {
            fault.detail += &format!("; it had written {}", quoted(&unfinished));
        }
    }
}
