//! Standing between any referee and any bot, and writing down what passes.
//!
//! No protocol is known here: a turn is the input that comes before the bot writes, and all that it
//! writes before more input comes. Referees kill their bots without warning, so the file is brought
//! up to date before any bytes are passed on.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::process::{ChildStdin, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use anyhow::{Context, Result};

use crate::bot::Bot;
use crate::recording::times::millis;
use crate::recording::{Header, Known, Turn, write_line};
use crate::system::process::{Pipes, Received, StderrLog, end_with_parent};

/// A turn's input or output beyond this is passed on but not recorded.
const MAX_TURN_BYTES: usize = 1 << 20;

/// Runs a bot on this process's own streams until it ends, and records it into `file`.
pub fn record(bot: &Bot, file: File, known: Known) -> Result<ExitStatus> {
    // It stays in this process's group, so that a referee which ends the group ends both.
    let mut command = bot.command();
    end_with_parent(&mut command)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command
        .spawn()
        .with_context(|| format!("cannot start {}", bot.name))?;
    let stdin = child.stdin.take().context("the bot has no stdin")?;
    let mut pipes = Pipes::take_from(&mut child)?;

    let tape = Arc::new(Mutex::new(Tape {
        file,
        known,
        settled: 0,
        written: 0,
        turn: OpenTurn::numbered(1),
        error: None,
    }));
    let input_tape = tape.clone();
    thread::spawn(move || pass_input(stdin, &input_tape));

    let mut received = Received::default();
    loop {
        // A child of the bot may keep the pipes open after it.
        let exited = child.try_wait()?.is_some();
        pipes.exchange(Duration::from_millis(100), &mut received)?;
        let (stdout, stderr) = (
            std::mem::take(&mut received.stdout),
            std::mem::take(&mut received.stderr),
        );
        let is_silent = stdout.is_empty() && stderr.is_empty();
        if !is_silent {
            tape.lock()
                .unwrap_or_else(PoisonError::into_inner)
                .output(&stdout, &stderr);
            // A referee may close stderr unread, and still want the answers.
            let _ = io::stderr().write_all(&stderr);
            io::stdout()
                .write_all(&stdout)
                .and_then(|()| io::stdout().flush())?;
        }
        if (received.stdout_closed && received.stderr_closed) || (exited && is_silent) {
            break;
        }
    }
    let status = child.wait()?;
    let error = tape
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .error
        .take();
    error.map_or(Ok(status), |error| {
        Err(error).context("cannot write the recording")
    })
}

/// Returning closes the bot's input.
fn pass_input(mut to: ChildStdin, tape: &Mutex<Tape>) -> io::Result<()> {
    let mut buffer = vec![0; 64 << 10];
    loop {
        let count = io::stdin().read(&mut buffer)?;
        if count == 0 {
            return Ok(());
        }
        tape.lock()
            .unwrap_or_else(PoisonError::into_inner)
            .input(&buffer[..count]);
        to.write_all(&buffer[..count])?;
    }
}

#[derive(Default)]
struct OpenTurn {
    number: u64,
    input: Vec<u8>,
    output: Vec<u8>,
    stderr: StderrLog,
    asked: Option<(Instant, SystemTime)>,
    elapsed: Option<Duration>,
}

impl OpenTurn {
    fn numbered(number: u64) -> Self {
        Self {
            number,
            ..Self::default()
        }
    }
}

struct Tape {
    file: File,
    known: Known,
    /// The length of the file without the open turn, and with it.
    settled: u64,
    written: u64,
    turn: OpenTurn,
    /// A full disk should not lose the game as well, so the error waits for its end.
    error: Option<io::Error>,
}

fn append_within_limit(to: &mut Vec<u8>, bytes: &[u8]) {
    to.extend_from_slice(&bytes[..bytes.len().min(MAX_TURN_BYTES - to.len())]);
}

impl Tape {
    fn input(&mut self, bytes: &[u8]) {
        if !self.turn.output.is_empty() {
            if self.turn.number == 1 {
                self.known.seat = Some(self.header().1);
            }
            self.settled = self.written;
            self.turn = OpenTurn::numbered(self.turn.number + 1);
        }
        self.turn
            .asked
            .get_or_insert_with(|| (Instant::now(), SystemTime::now()));
        append_within_limit(&mut self.turn.input, bytes);
        self.save();
    }

    fn output(&mut self, stdout: &[u8], stderr: &[u8]) {
        self.turn.stderr.push(stderr);
        append_within_limit(&mut self.turn.output, stdout);
        if !stdout.is_empty() {
            self.turn.elapsed = self.turn.asked.map(|(asked, _)| asked.elapsed());
        }
        self.save();
    }

    fn header(&self) -> (Header, usize) {
        self.known.header(
            &String::from_utf8_lossy(&self.turn.input),
            "One seat, captured by cgkit-arena record.",
        )
    }

    fn save(&mut self) {
        if let Err(error) = self.rewrite_open_turn() {
            self.error.get_or_insert(error);
        }
    }

    fn rewrite_open_turn(&mut self) -> io::Result<()> {
        let (open, mut bytes) = (&self.turn, Vec::new());
        let mut player = self.known.seat.unwrap_or(0);
        if open.number == 1 {
            let header;
            (header, player) = self.header();
            header.write(&mut bytes)?;
        }
        let output = String::from_utf8_lossy(&open.output).replace("\r\n", "\n");
        let since_1970 = open
            .asked
            .and_then(|(_, at)| at.duration_since(SystemTime::UNIX_EPOCH).ok());
        let turn = Turn {
            turn: open.number,
            player,
            input: String::from_utf8_lossy(&open.input).into_owned(),
            output: (!output.is_empty())
                .then(|| output.strip_suffix('\n').unwrap_or(&output).to_owned()),
            stderr: open.stderr.clone().into_text(),
            ms: open.elapsed.map(millis),
            at: since_1970.map(|since| since.as_micros() as u64),
            ..Turn::default()
        };
        write_line(&mut bytes, &turn)?;
        // One write must leave a whole file, so a line that has shrunk is padded and not cut.
        let shortfall = ((self.written - self.settled) as usize).saturating_sub(bytes.len());
        bytes.splice(
            bytes.len() - 1..bytes.len() - 1,
            std::iter::repeat_n(b' ', shortfall),
        );
        self.file.seek(SeekFrom::Start(self.settled))?;
        self.file.write_all(&bytes)?;
        self.written = self.settled + bytes.len() as u64;
        Ok(())
    }
}
