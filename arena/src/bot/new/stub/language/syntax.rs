//! The commands and notes of the stub language.

use anyhow::{Context, Result, bail, ensure};

use crate::bot::new::plan::Kind;
use crate::system::text::quoted;

const MAX_LOOPS: usize = 12;
/// The words that a stub can start with.
pub const KEYWORDS: [&str; 8] = [
    "read",
    "loopline",
    "loop",
    "write",
    "gameloop",
    "INPUT",
    "OUTPUT",
    "STATEMENT",
];
/// Hand-written code for one language stands between two such lines.
pub const CODE_START: &str = "CODE-START-";
const CODE_END: &str = "CODE-END-";

#[derive(Default)]
pub struct Stub<'a> {
    pub statement: Vec<String>,
    pub commands: Vec<Command<'a>>,
    /// The index of the first command in the game loop, and the line of `gameloop`.
    pub game_loop: Option<(usize, usize)>,
}

pub struct Command<'a> {
    pub line: usize,
    /// The counts of the loops around it, the outermost first.
    pub loops: Vec<&'a str>,
    pub action: Action<'a>,
}

pub enum Action<'a> {
    /// One line of input: the variables once, or as often as a `loopline`'s count says.
    Read(Option<&'a str>, Vec<Declared<'a>>),
    /// Lines of output, and their comments.
    Write(Vec<Vec<Part<'a>>>, Vec<String>),
}

pub struct Declared<'a> {
    pub name: &'a str,
    pub kind: Kind,
    /// Whether it is a `string`, which is all of its line.
    pub is_row: bool,
    pub note: Option<&'a str>,
}

pub enum Part<'a> {
    Text(String),
    Name(&'a str),
}

struct Parser<'a> {
    /// Those that are left, trimmed.
    lines: std::vec::IntoIter<&'a str>,
    /// The number of the last one that was taken.
    line: usize,
    stub: Stub<'a>,
}

pub fn parse(text: &str) -> Result<Stub<'_>> {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let mut parser = Parser {
        lines: lines.into_iter(),
        line: 0,
        stub: Stub::default(),
    };
    while let Some(line) = parser.next_filled() {
        let parsed = parser.item(line);
        parsed.map_err(|error| anyhow::anyhow!("line {}: {error}", parser.line))?;
    }
    Ok(parser.stub)
}

/// A text's first word, and the rest.
pub fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim_start())
}

impl<'a> Parser<'a> {
    fn next(&mut self) -> Option<&'a str> {
        self.lines.next().inspect(|_| self.line += 1)
    }

    fn next_filled(&mut self) -> Option<&'a str> {
        std::iter::from_fn(|| self.next()).find(|line| !line.is_empty())
    }

    /// `first`, unless it is empty, and the lines up to an empty one.
    fn paragraph(&mut self, first: &'a str) -> Vec<&'a str> {
        let mut lines = Vec::from_iter(Some(first).filter(|first| !first.is_empty()));
        while let Some(line) = self.next().filter(|line| !line.is_empty()) {
            lines.push(line);
        }
        lines
    }

    fn item(&mut self, line: &'a str) -> Result<()> {
        match first_word(line) {
            ("gameloop", rest) => {
                ensure!(self.stub.game_loop.is_none(), "a second gameloop");
                self.stub.game_loop = Some((self.stub.commands.len(), self.line));
                if !rest.is_empty() {
                    self.command(rest)?;
                }
            }
            ("STATEMENT", rest) => {
                let lines = self.paragraph(rest);
                self.stub
                    .statement
                    .extend(lines.into_iter().map(String::from));
            }
            ("INPUT", rest) => {
                for note in self.paragraph(rest) {
                    self.note_variable(note);
                }
            }
            ("OUTPUT", rest) => {
                let note = self.paragraph(rest);
                self.note_answer(&note);
            }
            (word, _) if word.starts_with(CODE_START) => {
                let start = self.line;
                let end = std::iter::from_fn(|| self.next()).find(|it| it.starts_with(CODE_END));
                end.with_context(|| format!("the code from line {start} has no {CODE_END}"))?;
            }
            _ => self.command(line)?,
        }
        Ok(())
    }

    /// The note goes to the first variable of its name that has none.
    fn note_variable(&mut self, note: &'a str) {
        let Some((name, text)) = note.split_once(':') else {
            return;
        };
        for command in &mut self.stub.commands {
            if let Action::Read(_, variables) = &mut command.action
                && let Some(variable) =
                    (variables.iter_mut()).find(|it| it.name == name.trim() && it.note.is_none())
            {
                variable.note = Some(text.trim());
                return;
            }
        }
    }

    fn note_answer(&mut self, note: &[&str]) {
        for command in &mut self.stub.commands {
            if let Action::Write(_, comments) = &mut command.action
                && comments.is_empty()
            {
                comments.extend(note.iter().map(|&line| line.to_owned()));
            }
        }
    }

    fn command(&mut self, mut text: &'a str) -> Result<()> {
        let mut loops = Vec::new();
        while let ("loop", rest) = first_word(text) {
            let (count, rest) = first_word(rest);
            loops.push(count);
            ensure!(
                loops.len() <= MAX_LOOPS,
                "more than {MAX_LOOPS} loops in one another"
            );
            let body = Some(rest).filter(|rest| !rest.is_empty());
            let body = body.or_else(|| self.next_filled());
            text = body.context("a loop needs a count and a command")?;
        }
        let line = self.line;
        let action = match first_word(text) {
            ("read", rest) => Action::Read(None, variables(rest, false)?),
            ("loopline", rest) => {
                let (count, rest) = first_word(rest);
                Action::Read(Some(count), variables(rest, true)?)
            }
            ("write", rest) if rest.starts_with("join(") => join(rest)?,
            ("write", rest) => {
                let lines = self.paragraph(rest);
                ensure!(!lines.is_empty(), "write needs a text");
                let text = |line: &str| vec![Part::Text(unescaped(line))];
                Action::Write(lines.into_iter().map(text).collect(), vec![])
            }
            (word, _) => bail!(
                "expected read, loopline, loop, write or gameloop, found {}",
                quoted(word)
            ),
        };
        self.stub.commands.push(Command {
            line,
            loops,
            action,
        });
        Ok(())
    }
}

/// The site copies a text into a string literal.
fn unescaped(text: &str) -> String {
    text.replace(r"\\", r"\")
}

fn variables(text: &str, is_repeated: bool) -> Result<Vec<Declared<'_>>> {
    let variables = text.split_whitespace().map(variable);
    let variables = variables.collect::<Result<Vec<_>>>()?;
    ensure!(
        !variables.is_empty(),
        "expected variables, as in x:int y:int"
    );
    if let Some(row) = variables.iter().find(|variable| variable.is_row) {
        let is_alone = variables.len() == 1 && !is_repeated;
        ensure!(
            is_alone,
            "the string {} must be alone on its line",
            row.name
        );
    }
    Ok(variables)
}

fn variable(text: &str) -> Result<Declared<'_>> {
    let parts = text.split_once(':').filter(|(name, _)| is_name(name));
    let (name, written) =
        parts.with_context(|| format!("expected name:type, found {}", quoted(text)))?;
    // The length of a word or a string has no effect in Rust.
    let bare = written
        .split_once('(')
        .filter(|(_, length)| length.ends_with(')'));
    let bare = bare.map_or(written, |(bare, _)| bare);
    let kind = match bare {
        "int" => Kind::named("i32"),
        "long" => Kind::named("i64"),
        "float" => Kind::named("f64"),
        "bool" => Some(Kind::FLAG),
        "word" | "string" => Some(Kind::STRING),
        _ => None,
    };
    let types = "int, long, float, bool, word(N) and string(N)";
    Ok(Declared {
        name,
        kind: kind.with_context(|| format!("{} is none of {types}", quoted(written)))?,
        is_row: bare == "string",
        note: None,
    })
}

fn is_name(text: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || c == '_';
    text.contains(|c: char| c.is_ascii_alphabetic()) && text.chars().all(is_allowed)
}

/// `join("MOVE", x, sep=",") // comment`.
fn join(text: &str) -> Result<Action<'_>> {
    let malformed = || format!("expected join(\"TEXT\", name, ...), found {}", quoted(text));
    let mut rest = &text["join(".len()..];
    let (mut parts, mut separator) = (Vec::new(), " ".to_owned());
    let comment = loop {
        rest = rest.trim_start();
        let setting = rest.strip_prefix("sep=");
        if let Some(inside) = setting.unwrap_or(rest).strip_prefix('"') {
            let (literal, after) = inside.split_once('"').with_context(malformed)?;
            match setting {
                Some(_) => separator = unescaped(literal),
                None => parts.push(Part::Text(unescaped(literal))),
            }
            rest = after;
        } else {
            let (name, after) = rest.split_at(rest.find([',', ')']).with_context(malformed)?);
            parts.push(Part::Name(name.trim()));
            rest = after;
        }
        match rest.trim_start().split_at_checked(1) {
            Some((",", after)) => rest = after,
            Some((")", "")) => break None,
            Some((")", after)) => {
                break Some(after.trim().strip_prefix("//").with_context(malformed)?);
            }
            _ => bail!(malformed()),
        }
    };
    let mut line = Vec::new();
    for part in parts {
        line.extend((!line.is_empty()).then(|| Part::Text(separator.clone())));
        line.push(part);
    }
    let comments = comment.map(|text| text.trim().to_owned());
    Ok(Action::Write(vec![line], comments.into_iter().collect()))
}
