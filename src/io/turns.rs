//! The loop that every bot runs: read a turn, think until a deadline, answer.

use super::echo;
use super::error::InputError;
use super::reader::Reader;
use std::cell::OnceCell;
use std::fmt::{self, Display};
use std::io::{self, BufRead, ErrorKind::BrokenPipe, StdinLock, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// How long a bot may think, in milliseconds from a turn's first byte.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The game's limit for the first answer.
    pub first_turn_ms: u64,
    /// The game's limit for each later answer.
    pub later_turns_ms: u64,
    /// Taken off both limits. Players report stalls of 10 to 20 ms on the site.
    pub margin_ms: u64,
}

impl Budget {
    fn thinking_time(self, turn: usize) -> Duration {
        let limit = if turn == 1 {
            self.first_turn_ms
        } else {
            self.later_turns_ms
        };
        Duration::from_millis(limit.saturating_sub(self.margin_ms))
    }
}

/// Why a game stopped before its input ended.
#[derive(Debug)]
pub enum TurnError {
    /// A turn was malformed or cut off.
    Input(InputError),
    /// An answer could not be written.
    Output(io::Error),
}

impl Display for TurnError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Input(error) => error.fmt(f),
            Self::Output(error) => write!(f, "cannot write the answer: {error}"),
        }
    }
}

impl std::error::Error for TurnError {}

/// Plays a game: one call of `read`, one of `think` and one flushed answer a turn.
///
/// `think` gets what `read` returned and the moment to stop thinking. For a game with start-up
/// lines, see [`run_with_setup`](Self::run_with_setup).
///
/// ```
/// use cgkit::io::{Budget, TurnLoop};
///
/// let budget = Budget { first_turn_ms: 1000, later_turns_ms: 50, margin_ms: 10 };
/// let mut answers = Vec::new();
/// TurnLoop::new(budget).run_on(
///     "3\n5\n".as_bytes(),
///     &mut answers,
///     |input| input.value::<i32>("the target"),
///     |target, _deadline| format!("FIRE {target}"),
/// )?;
/// assert_eq!(answers, b"FIRE 3\nFIRE 5\n");
/// # Ok::<(), cgkit::io::TurnError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct TurnLoop {
    budget: Budget,
    echo: bool,
}

impl TurnLoop {
    /// A loop with the echo off.
    pub fn new(budget: Budget) -> Self {
        Self {
            budget,
            echo: false,
        }
    }

    /// Copies each turn's input and answer to stderr, for `cargo arena import`.
    /// `CGKIT_ECHO=1` in the environment also switches this on.
    pub fn echo(self, echo: bool) -> Self {
        Self { echo, ..self }
    }

    /// Prints an answer at once, for a game that sends no input before it, as Number Shifting
    /// waits for a level's password. Call it after [`echo`](Self::echo).
    pub fn answer_first(self, answer: impl Display) -> Self {
        let answer = answer.to_string();
        self.show("in", 0, "");
        self.show("out", 0, &answer);
        println!("{answer}");
        self
    }

    /// Referees collect stderr when the answer arrives, so an answer is shown before it is sent.
    fn show(self, kind: &str, turn: usize, text: &str) {
        if self.echo || std::env::var("CGKIT_ECHO").is_ok_and(|on| on == "1") {
            eprint!("{}", echo::encode(kind, turn, text));
        }
    }

    /// Plays over stdin and stdout, quietly until the input ends. Returns the status for `main`:
    /// failure, after a message on stderr, if a turn was malformed.
    pub fn run<T, A: Display>(
        self,
        read: impl FnMut(&mut Reader<StdinLock<'static>>) -> Result<T, InputError>,
        think: impl FnMut(T, Instant) -> A,
    ) -> ExitCode {
        match self.play(io::stdin().lock(), io::stdout(), read, think) {
            Ok(InputError::Ended) => return ExitCode::SUCCESS,
            Ok(error) => eprintln!("error: {error}"),
            Err(error) => eprintln!("error: cannot write the answer: {error}"),
        }
        ExitCode::FAILURE
    }

    /// Like [`run`](Self::run), for a game with start-up lines. `read_setup` reads them as the
    /// start of the first turn, and the other two get its result on every turn.
    pub fn run_with_setup<S, T, A: Display>(
        self,
        mut read_setup: impl FnMut(&mut Reader<StdinLock<'static>>) -> Result<S, InputError>,
        mut read: impl FnMut(&mut Reader<StdinLock<'static>>, &S) -> Result<T, InputError>,
        mut think: impl FnMut(&S, T, Instant) -> A,
    ) -> ExitCode {
        let known_setup = OnceCell::new();
        self.run(
            |input| {
                let setup = match known_setup.get() {
                    Some(setup) => setup,
                    None => {
                        let setup = read_setup(input)?;
                        known_setup.get_or_init(|| setup)
                    }
                };
                Ok((setup, read(input, setup)?))
            },
            |(setup, turn), deadline| think(setup, turn, deadline),
        )
    }

    /// Plays over any input and output.
    pub fn run_on<R: BufRead, T, A: Display>(
        self,
        source: R,
        output: impl Write,
        read: impl FnMut(&mut Reader<R>) -> Result<T, InputError>,
        think: impl FnMut(T, Instant) -> A,
    ) -> Result<(), TurnError> {
        match self.play(source, output, read, think) {
            Ok(InputError::Ended) => Ok(()),
            Ok(error) => Err(TurnError::Input(error)),
            Err(error) => Err(TurnError::Output(error)),
        }
    }

    /// Plays until the input stops, and tells why it did. A referee that no longer listens has
    /// ended the game too.
    fn play<R: BufRead, T, A: Display>(
        self,
        source: R,
        mut output: impl Write,
        mut read: impl FnMut(&mut Reader<R>) -> Result<T, InputError>,
        mut think: impl FnMut(T, Instant) -> A,
    ) -> io::Result<InputError> {
        let mut input = Reader::new(source);
        loop {
            let turn = input.turn();
            input.wait();
            let deadline = Instant::now() + self.budget.thinking_time(turn);
            let position = read(&mut input);
            if !matches!(position, Err(InputError::Ended)) {
                self.show("in", turn, input.turn_text());
            }
            let answer = match position {
                Ok(position) => think(position, deadline).to_string(),
                Err(error) => return Ok(error),
            };
            self.show("out", turn, &answer);
            let written = output.write_all((answer + "\n").as_bytes());
            match written.and_then(|()| output.flush()) {
                Err(error) if error.kind() == BrokenPipe => return Ok(InputError::Ended),
                written => written?,
            }
            input.end_turn();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;
    use std::io::{BufReader, Read};

    const BUDGET: Budget = Budget {
        first_turn_ms: 90_000,
        later_turns_ms: 5000,
        margin_ms: 1000,
    };

    /// Keeps each write apart, and notes each flush.
    #[derive(Default)]
    struct Calls(Vec<String>);

    impl Write for Calls {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.push(String::from_utf8_lossy(bytes).into());
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            self.0.push("flush".into());
            Ok(())
        }
    }

    /// Hands out one line a read, and notes when.
    struct Referee<'a>(std::slice::Iter<'a, &'a str>, &'a Cell<Instant>);

    impl Read for Referee<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.1.set(Instant::now());
            self.0.next().unwrap_or(&"").as_bytes().read(buffer)
        }
    }

    fn double(text: &str, output: impl Write) -> Result<(), TurnError> {
        let read = |input: &mut Reader<&[u8]>| input.value::<i32>("a number");
        TurnLoop::new(BUDGET).run_on(text.as_bytes(), output, read, |number, _| 2 * number)
    }

    #[test]
    fn one_line_and_one_flush_a_turn() {
        let mut calls = Calls::default();
        double("1\n2\n", &mut calls).unwrap();
        assert_eq!(calls.0, ["2\n", "flush", "4\n", "flush"]);
    }

    #[test]
    fn a_malformed_turn_stops_the_game_unanswered() {
        let mut output = Vec::new();
        let error = double("1\nx\n3\n", &mut output).unwrap_err();
        assert_eq!(
            error.to_string(),
            r#"turn 2, line 1: expected a number, found "x""#
        );
        assert_eq!(output, b"2\n");
    }

    #[test]
    fn the_clock_starts_between_the_first_byte_and_the_parsing() {
        let sent = Cell::new(Instant::now());
        let source = BufReader::new(Referee(["89\n", "4\n", "4\n"].iter(), &sent));
        let mut answers = Vec::new();
        let played = TurnLoop::new(BUDGET).run_on(
            source,
            &mut answers,
            |input| Ok((Instant::now(), input.value("the seconds to think")?)),
            |(parsing, seconds), deadline| {
                (sent.get()..=parsing).contains(&(deadline - Duration::from_secs(seconds)))
            },
        );
        played.unwrap();
        assert_eq!(answers, b"true\ntrue\ntrue\n");
    }
}
