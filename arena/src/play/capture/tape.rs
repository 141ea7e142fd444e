//! The recording of one seat, while it is being played.
//!
//! No protocol is known here: a turn is the input that comes before the bot writes, and all that it
//! writes before more input comes. Referees kill their bots without warning, so the file is brought
//! up to date before any bytes are passed on.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::process::ExitStatus;
use std::time::{Duration, Instant, SystemTime};

use crate::recording::times::millis;
use crate::recording::{Header, Known, Turn};
use crate::system::json_lines::write_line;
use crate::system::process::{Fault, FaultKind, StderrLog};

/// A turn's input or output beyond this is passed on but not recorded.
const MAX_TURN_BYTES: usize = 1 << 20;
/// A wait for an answer is written down from here on: no game's limit is shorter.
pub const SHORTEST_LIMIT: Duration = Duration::from_millis(45);

#[derive(Default)]
struct OpenTurn {
    number: u64,
    input: Vec<u8>,
    output: Vec<u8>,
    stderr: StderrLog,
    asked: Option<(Instant, SystemTime)>,
    /// Until its answer; without one, the wait that was last written down.
    elapsed: Option<Duration>,
    fault: Option<Fault>,
}

impl OpenTurn {
    fn numbered(number: u64) -> Self {
        Self {
            number,
            ..Self::default()
        }
    }
}

pub struct Tape {
    file: File,
    known: Known,
    /// The length of the file without the open turn, and with it.
    settled: u64,
    written: u64,
    turn: OpenTurn,
    /// A full disk should not lose the game as well, so the error waits for its end.
    pub error: Option<io::Error>,
    pub input_closed: bool,
}

fn append_within_limit(to: &mut Vec<u8>, bytes: &[u8]) {
    to.extend_from_slice(&bytes[..bytes.len().min(MAX_TURN_BYTES - to.len())]);
}

impl Tape {
    pub fn new(file: File, known: Known) -> Self {
        Self {
            file,
            known,
            settled: 0,
            written: 0,
            turn: OpenTurn::numbered(1),
            error: None,
            input_closed: false,
        }
    }

    pub fn input(&mut self, bytes: &[u8]) {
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

    pub fn output(&mut self, stdout: &[u8], stderr: &[u8]) {
        self.turn.stderr.push(stderr);
        append_within_limit(&mut self.turn.output, stdout);
        if !stdout.is_empty() {
            self.turn.elapsed = self.turn.asked.map(|(asked, _)| asked.elapsed());
        }
        self.save();
    }

    /// Keeps the time of a missing answer roughly up to date, for the case that none ever comes.
    pub fn note_waiting(&mut self) {
        let turn = &mut self.turn;
        let Some((asked, _)) = turn
            .asked
            .filter(|_| turn.output.is_empty() && !self.input_closed)
        else {
            return;
        };
        let waited = asked.elapsed();
        if waited
            >= turn
                .elapsed
                .map_or(SHORTEST_LIMIT, |noted| noted.mul_f64(1.1))
        {
            turn.elapsed = Some(waited);
            self.save();
        }
    }

    /// The bot has ended by itself. Only one that has answered may do so, and only with success.
    pub fn note_exit(&mut self, status: ExitStatus) {
        if self.turn.output.is_empty() || !status.success() {
            self.turn.fault = Some(Fault::new(FaultKind::Crash, format!("ended with {status}")));
            self.save();
        }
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
            fault: open.fault.clone(),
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
