//! Running a slow step, such as a build, and saying what it is doing. A quick one says nothing.

use std::io::{self, BufRead, BufReader, Read};
use std::process::{Command, Output, Stdio};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use cargo_metadata::{Artifact, Message};

const FIRST_REPORT: Duration = Duration::from_secs(1);
const BETWEEN_REPORTS: Duration = Duration::from_secs(3);

/// The words that start cargo's lines about its progress.
const STEPS: [&str; 9] = [
    "Adding",
    "Blocking",
    "Checking",
    "Compiling",
    "Downloaded",
    "Downloading",
    "Finished",
    "Locking",
    "Updating",
];

/// Does `work`, and says every few seconds on standard error that it is `doing` so.
pub fn while_telling<T>(doing: &str, work: impl FnOnce() -> T) -> T {
    telling_steps(doing, |_| work())
}

/// `work` may keep its latest step in the string that it is given.
fn telling_steps<T>(doing: &str, work: impl FnOnce(&Mutex<String>) -> T) -> T {
    let step = &Mutex::new(String::new());
    let (running, ended) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let start = Instant::now();
            let mut pause = FIRST_REPORT;
            while ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                let step = step.lock().expect("no holder panics");
                eprintln!("{doing} ({} s){step}", start.elapsed().as_secs());
                pause = BETWEEN_REPORTS;
            }
        });
        let _running = running;
        work(step)
    })
}

/// Runs a cargo command that has to succeed, and returns what it built.
pub fn build(cargo: &mut Command, doing: &str) -> Result<Vec<Artifact>> {
    cargo.arg("--message-format=json-render-diagnostics");
    let output = with_progress(cargo, doing).context("cannot run cargo")?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{}", complaint.trim_end());
    let mut artifacts = Vec::new();
    for message in Message::parse_stream(&output.stdout[..]) {
        if let Message::CompilerArtifact(artifact) = message? {
            artifacts.push(artifact);
        }
    }
    Ok(artifacts)
}

/// Runs a cargo command that is not `--quiet`. Its lines of progress are left out of the output.
pub fn with_progress(cargo: &mut Command, doing: &str) -> io::Result<Output> {
    cargo
        .env("CARGO_TERM_COLOR", "never")
        .env("CARGO_TERM_PROGRESS_WHEN", "never");
    let mut child = cargo
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    let mut results = child.stdout.take().expect("the output is piped");
    let messages = BufReader::new(child.stderr.take().expect("the output is piped"));
    let reader = thread::spawn(move || {
        let mut stdout = Vec::new();
        results.read_to_end(&mut stdout).map(|_| stdout)
    });
    telling_steps(doing, |step| {
        let mut stderr = Vec::new();
        for line in messages.split(b'\n') {
            let line = line?;
            let text = String::from_utf8_lossy(&line);
            match text.split_whitespace().next() {
                Some(word) if STEPS.contains(&word) => {
                    *step.lock().expect("no holder panics") = format!(": {}", text.trim());
                }
                _ => stderr.extend([&line[..], b"\n"].concat()),
            }
        }
        let stdout = reader.join().expect("reading does not panic")?;
        let status = child.wait()?;
        Ok(Output {
            status,
            stdout,
            stderr,
        })
    })
}
