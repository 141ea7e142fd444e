//! A typed reader for the referee's text.

use super::error::InputError;
use std::io::{BufRead, Read};
use std::ops::RangeBounds;
use std::str::FromStr;

const MAX_LINE_BYTES: u64 = 1 << 20;
const BYTE_ORDER_MARK: char = '\u{feff}';
/// How much of a wrong text a message shows, so that it stays one short line.
const QUOTED_CHARS: usize = 40;

/// Reads turns line by line, and takes no line before it is asked for: the referee sends nothing
/// more until it has an answer, so reading ahead would hang the game.
///
/// Each call says what it expects, in words that go into the error message. Lines end in LF or
/// CRLF and hold up to 1 MiB of UTF-8; a byte-order mark is dropped.
///
/// ```
/// use cgkit::io::Reader;
///
/// let mut input = Reader::new("2\n# #\n  #\n4 x\n".as_bytes());
/// let height: usize = input.value("the height")?;
/// assert_eq!(input.rows(height, "a map row")?, ["# #", "  #"]);
///
/// let mut line = input.line("my position")?;
/// assert_eq!(line.token::<i32>("x")?, 4);
/// let error = line.token::<i32>("y").unwrap_err();
/// assert_eq!(error.to_string(), r#"turn 1, line 4: expected y, found "x""#);
/// # Ok::<(), cgkit::io::InputError>(())
/// ```
pub struct Reader<R> {
    source: R,
    /// The lines of this turn so far, each ended by LF.
    text: String,
    /// Where the unread part of the last line starts.
    cursor: usize,
    turn: usize,
}

impl<R: BufRead> Reader<R> {
    /// A reader at the start of turn 1.
    pub fn new(source: R) -> Self {
        Self {
            source,
            text: String::new(),
            cursor: 0,
            turn: 1,
        }
    }

    /// The number of the turn being read, from 1.
    pub fn turn(&self) -> usize {
        self.turn
    }

    /// The lines read in this turn, each ended by LF.
    pub fn turn_text(&self) -> &str {
        &self.text
    }

    /// Moves on to the next turn: lines count from 1 again, and the input may end here.
    pub fn end_turn(&mut self) {
        self.text.clear();
        self.cursor = 0;
        self.turn += 1;
    }

    /// Blocks until there is a byte to read or the input ends, and takes nothing. A failure
    /// comes back with the read that follows, which can name the place.
    pub fn wait(&mut self) {
        let _ = self.source.fill_buf();
    }

    /// The next line exactly as sent, for maps whose spaces are tiles and for free text.
    /// A line that cannot be read counts as an empty one, so that the error names it.
    pub fn row(&mut self, what: &str) -> Result<&str, InputError> {
        self.cursor = self.text.len();
        let mut row = String::new();
        let mut source = self.source.by_ref().take(MAX_LINE_BYTES + 1);
        let found = match source.read_line(&mut row) {
            Ok(0) if self.text.trim().is_empty() => return Err(InputError::Ended),
            Ok(0) => "the end of the input".to_string(),
            Ok(bytes) if bytes as u64 > MAX_LINE_BYTES => "a line of over 1 MiB".to_string(),
            Ok(_) => return Ok(self.keep(&row)),
            Err(cause) => format!("unreadable input ({cause})"),
        };
        self.text.push('\n');
        Err(self.error(what, found))
    }

    /// Adds `row` to the turn's text, and returns it without its marks and line end.
    fn keep(&mut self, row: &str) -> &str {
        self.text += row
            .trim_start_matches(BYTE_ORDER_MARK)
            .trim_end_matches(['\r', '\n']);
        let end = self.text.len();
        self.text.push('\n');
        &self.text[self.cursor..end]
    }

    /// The next `count` lines, each as by [`row`](Self::row).
    pub fn rows(&mut self, count: usize, what: &str) -> Result<Vec<String>, InputError> {
        (0..count)
            .map(|_| self.row(what).map(String::from))
            .collect()
    }

    /// The next line, to be taken apart token by token.
    pub fn line(&mut self, what: &str) -> Result<Line<'_, R>, InputError> {
        let blank = self.row(what)?.trim().is_empty();
        Ok(Line {
            reader: self,
            blank,
        })
    }

    /// A line that holds one value and nothing else.
    pub fn value<T: FromStr>(&mut self, what: &str) -> Result<T, InputError> {
        let mut line = self.line(what)?;
        let value = line.token(what)?;
        line.end()?;
        Ok(value)
    }

    /// A line that holds one value, which must lie in `range`.
    pub fn value_in<T>(&mut self, what: &str, range: impl RangeBounds<T>) -> Result<T, InputError>
    where
        T: FromStr + PartialOrd,
    {
        let mut line = self.line(what)?;
        let value = line.token_in(what, range)?;
        line.end()?;
        Ok(value)
    }

    /// An error at the line last read, for checks that only the game can make.
    pub fn error(&self, expected: &str, found: impl Into<String>) -> InputError {
        InputError::Malformed {
            turn: self.turn,
            line: self.text.lines().count(),
            expected: expected.into(),
            found: found.into(),
        }
    }
}

/// One line of whitespace-separated tokens.
///
/// A line that is too short is an error, never a reason to wait for the next one. A blank line
/// is passed over only once a token is asked of it, since games send one for an empty list.
pub struct Line<'a, R> {
    reader: &'a mut Reader<R>,
    blank: bool,
}

impl<R: BufRead> Line<'_, R> {
    /// The next token, parsed as a `T`.
    pub fn token<T: FromStr>(&mut self, what: &str) -> Result<T, InputError> {
        self.token_with(what, |token| token.parse().ok())
    }

    /// The next token, which must lie in `range`.
    pub fn token_in<T>(&mut self, what: &str, range: impl RangeBounds<T>) -> Result<T, InputError>
    where
        T: FromStr + PartialOrd,
    {
        self.token_with(what, |token| {
            token.parse().ok().filter(|value| range.contains(value))
        })
    }

    /// The next token as `parse` reads it; `None` from `parse` makes it an error.
    pub fn token_with<T>(
        &mut self,
        what: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, InputError> {
        let reader = &mut *self.reader;
        while self.blank {
            self.blank = reader.row(what)?.trim().is_empty();
        }
        let rest = reader.text[reader.cursor..].trim_start();
        let Some(token) = rest.split_whitespace().next() else {
            return Err(reader.error(what, "the end of the line"));
        };
        reader.cursor = reader.text.len() - rest.len() + token.len();
        parse(token).ok_or_else(|| reader.error(what, quote(token)))
    }

    /// An error at this line, for checks that only the game can make.
    pub fn error(&self, expected: &str, found: impl Into<String>) -> InputError {
        self.reader.error(expected, found)
    }

    /// What is left of the line, trimmed: a name or a message that may hold spaces.
    pub fn rest(&self) -> &str {
        self.reader.text[self.reader.cursor..].trim()
    }

    /// Checks that no token is left.
    pub fn end(self) -> Result<(), InputError> {
        match self.rest() {
            "" => Ok(()),
            rest => Err(self.reader.error("the end of the line", quote(rest))),
        }
    }
}

fn quote(text: &str) -> String {
    let start: String = text.chars().take(QUOTED_CHARS).collect();
    format!("{start:?}")
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::BufReader;

    /// A live referee, which sends nothing more until it has an answer.
    struct Waiting;

    impl Read for Waiting {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            panic!("read past the turn");
        }
    }

    fn live(turn: &str) -> Reader<impl BufRead + '_> {
        Reader::new(BufReader::with_capacity(1, turn.as_bytes().chain(Waiting)))
    }

    fn pair(input: &mut Reader<impl BufRead>) -> Result<(i32, i32), InputError> {
        let mut line = input.line("a position")?;
        let pair = (line.token("x")?, line.token_in("y (0 to 8)", 0..=8)?);
        line.end().map(|()| pair)
    }

    fn failure(text: &[u8]) -> String {
        let mut input = Reader::new(text);
        loop {
            if let Err(error) = input.value::<u8>("a count").and_then(|_| pair(&mut input)) {
                return error.to_string();
            }
            input.end_turn();
        }
    }

    #[test]
    fn never_reads_past_the_turn() {
        assert_eq!(pair(&mut live("-1 2\r\n")), Ok((-1, 2)));
        assert_eq!(live(" \n").row("a row"), Ok(" "));
        assert_eq!(live("\n").line("an empty list").unwrap().end(), Ok(()));
        assert!(pair(&mut live("1\n")).is_err());
    }

    #[test]
    fn saved_files_read_like_clean_ones() {
        for text in ["\u{feff}3 4\r\n", "3 4", "\n \n3\t 4 \n\n", "3\u{a0}4\n"] {
            let mut input = Reader::new(text.as_bytes());
            assert_eq!(pair(&mut input), Ok((3, 4)), "{text:?}");
            input.end_turn();
            assert_eq!(pair(&mut input), Err(InputError::Ended), "{text:?}");
        }
    }

    #[test]
    fn rows_keep_their_spaces() {
        let mut input = Reader::new("\u{feff} # \r\n   \r\n\n7 Ada L \n".as_bytes());
        assert_eq!(input.rows(3, "a row").unwrap(), [" # ", "   ", ""]);
        let mut line = input.line("a player").unwrap();
        assert_eq!((line.token("an id"), line.rest()), (Ok(7), "Ada L"));
        assert_eq!(input.turn_text(), " # \n   \n\n7 Ada L \n");
    }

    #[test]
    fn errors_name_the_place_and_cause() {
        let cases: [(&[u8], &str); 6] = [
            (
                b"1\n0 0\n1\n",
                "turn 2, line 2: expected a position, found the end of the input",
            ),
            (
                b"1\n0\n0\n",
                "turn 1, line 2: expected y (0 to 8), found the end of the line",
            ),
            (
                b"1\n0 9\n",
                r#"turn 1, line 2: expected y (0 to 8), found "9""#,
            ),
            (
                b"1 2 3\n",
                r#"turn 1, line 1: expected the end of the line, found "2 3""#,
            ),
            (b"256\n", r#"turn 1, line 1: expected a count, found "256""#),
            (b"1\n0 0\n", "the input has ended"),
        ];
        for (text, message) in cases {
            assert_eq!(failure(text), message);
        }
        let utf16 = failure(b"\xff\xfe1\0\n\0");
        assert!(
            utf16.starts_with("turn 1, line 1:") && utf16.contains("UTF-8"),
            "{utf16}"
        );
        assert!(failure(&[b'x'; 5000]).len() < 100);
    }

    #[test]
    fn an_endless_line_is_refused() {
        let mut input = Reader::new(BufReader::new(std::io::repeat(b'1')));
        assert!(input
            .row("a row")
            .unwrap_err()
            .to_string()
            .ends_with("over 1 MiB"));
    }
}
