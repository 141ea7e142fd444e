//! Talking to a program in lines of text, under one deadline. Outside referees are run this way.

use std::io::BufRead;
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use super::parallel::Stop;
use super::process::{Pipes, Received, StderrLog, Tree};

const CHECK_INTERVAL: Duration = Duration::from_millis(20);
/// An SDK referee's drawing data for a whole game is at most 1 MiB.
const MAX_LINE_BYTES: usize = 16 << 20;
/// How long a program that has stopped talking gets to end by itself.
const GRACE: Duration = Duration::from_secs(2);

/// A running referee. Dropping it ends the process and its children.
pub struct Dialogue<'a> {
    tree: Tree,
    pipes: Pipes,
    received: Received,
    /// The bytes of `received.stdout` that have been given out as lines.
    taken: usize,
    stderr: StderrLog,
    exit: Option<ExitStatus>,
    started: Instant,
    timeout: Duration,
    stop: &'a Stop,
}

impl<'a> Dialogue<'a> {
    pub fn start(command: &mut Command, timeout: Duration, stop: &'a Stop) -> Result<Self> {
        Self::with(
            Tree::spawn(command).context("cannot start the referee")?,
            timeout,
            stop,
        )
    }

    /// Like [`start`](Self::start), for a program that is told nothing.
    pub fn listen(command: &mut Command, timeout: Duration, stop: &'a Stop) -> Result<Self> {
        let mut tree = Tree::spawn(command).context("cannot start the referee")?;
        drop(tree.child().stdin.take());
        Self::with(tree, timeout, stop)
    }

    fn with(mut tree: Tree, timeout: Duration, stop: &'a Stop) -> Result<Self> {
        Ok(Self {
            pipes: Pipes::take_from(tree.child())?,
            tree,
            received: Received::default(),
            taken: 0,
            stderr: StderrLog::default(),
            exit: None,
            started: Instant::now(),
            timeout,
            stop,
        })
    }

    pub fn process_id(&mut self) -> u32 {
        self.tree.child().id()
    }

    /// A program that has closed its input loses the text, and says more by what it prints.
    pub fn send(&mut self, text: &str) {
        self.pipes.send(text.as_bytes());
    }

    /// The next line without its line end, or `None` when no more will come.
    pub fn line(&mut self) -> Result<Option<String>> {
        let mut line = Vec::new();
        loop {
            self.taken += (&self.received.stdout[self.taken..]).read_until(b'\n', &mut line)?;
            if line.last() == Some(&b'\n') {
                break;
            }
            ensure!(
                line.len() <= MAX_LINE_BYTES,
                "the referee wrote a line of over 16 MiB"
            );
            // A child may keep the pipe open after the program has gone.
            let had_exited = self.exit.is_some();
            let is_over =
                self.received.stdout_closed || (!self.exchange(CHECK_INTERVAL)? && had_exited);
            match (is_over, line.is_empty()) {
                (true, true) => return Ok(None),
                (true, false) => break,
                (false, _) => {}
            }
        }
        let text = String::from_utf8_lossy(&line);
        Ok(Some(text.trim_end_matches(['\r', '\n']).to_owned()))
    }

    /// Drops the stdout that is left, waits for more, and tells whether any came.
    fn exchange(&mut self, wait: Duration) -> Result<bool> {
        ensure!(!self.stop.is_requested(), "interrupted");
        ensure!(
            self.started.elapsed() < self.timeout,
            "the referee has not finished in {:?} (see --game-timeout)",
            self.timeout
        );
        self.received.stdout.clear();
        self.taken = 0;
        self.pipes.exchange(wait, &mut self.received)?;
        self.keep_stderr();
        if self.received.stdout.is_empty() && self.exit.is_none() {
            self.exit = self.tree.child().try_wait()?;
        }
        Ok(!self.received.stdout.is_empty())
    }

    fn keep_stderr(&mut self) {
        self.stderr.push(&self.received.stderr);
        self.received.stderr.clear();
    }

    /// Waits for the program to end, and ignores what it prints.
    pub fn await_exit(&mut self) -> Result<ExitStatus> {
        loop {
            match self.exit {
                Some(status) => return Ok(status),
                None => self.exchange(Duration::from_millis(2))?,
            };
        }
    }

    /// Ends the program and its children, and gives all its stderr.
    pub fn dismiss(&mut self) -> String {
        self.tree.end();
        self.pipes.drain(&mut self.received);
        self.keep_stderr();
        self.stderr.clone().into_text()
    }

    /// For a program that has stopped too early: how it ended, and its stderr.
    pub fn post_mortem(&mut self) -> String {
        self.timeout = self.started.elapsed() + GRACE;
        let ending = match self.await_exit().ok() {
            Some(status) => format!("it ended with {status}"),
            None => "it closed its output".to_owned(),
        };
        match self.dismiss().trim_end() {
            "" => format!("{ending}, and its stderr is empty"),
            stderr => format!("{ending}, and its stderr was:\n{stderr}"),
        }
    }
}
