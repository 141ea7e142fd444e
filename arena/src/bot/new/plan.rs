//! What a stub says about a game: which values come in, and which lines go out.

/// A game's protocol, as a stub gives it.
pub struct Plan {
    /// What the stub says of the game.
    pub(super) about: Vec<String>,
    /// An answer that comes before any input; it may be empty.
    pub(super) greeting: Vec<Write>,
    /// What else happens before the game loop; it may be empty.
    pub(super) setup: Exchange,
    pub(super) turn: Exchange,
    /// Whether there is a game loop. A puzzle has none.
    pub(super) repeats: bool,
    pub(super) locals: Locals,
}

/// Input, and then an answer.
#[derive(Default)]
pub struct Exchange {
    pub reads: Vec<Read>,
    pub writes: Vec<Write>,
}

/// The reader's own variables, named so that they hide none of the game's.
pub struct Locals {
    pub input: String,
    pub line: String,
    pub setup: String,
}

pub enum Read {
    /// Starts the line that the following tokens come from.
    Line,
    Value(Value),
    List(List),
}

pub struct Value {
    pub variable: Variable,
    pub source: Source,
    pub comments: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    /// The next token of the current line.
    Token,
    /// A line that holds only this value.
    Line,
    /// A line of text, as it is sent.
    Row,
    /// A line of text, without the blanks around it.
    TrimmedRow,
}

pub struct List {
    pub name: String,
    /// The struct for an item of several fields. A single field is its own item.
    pub item: Option<String>,
    /// `None` for as many as the current line holds.
    pub count: Option<Count>,
    pub body: Vec<Read>,
    pub comments: Vec<String>,
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub kind: Kind,
    pub phase: Phase,
}

/// A primitive type, or `String`.
#[derive(Clone, Copy, PartialEq)]
pub struct Kind(&'static str);

#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    Setup,
    Turn,
}

pub enum Count {
    Number(i64),
    Variable(Variable),
    Operation(Box<Count>, Operator, Box<Count>),
}

#[derive(Clone, Copy)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

pub enum Write {
    Comment(String),
    Line(Vec<Piece>),
    Repeat(Count, Vec<Write>),
}

pub enum Piece {
    Text(String),
    Variable(Variable),
}

impl Kind {
    pub const STRING: Self = Self("String");
    /// A `bool` that is sent as 0 or 1.
    pub const FLAG: Self = Self("flag");

    pub fn named(name: &str) -> Option<Self> {
        let known = "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64 bool char String";
        known.split(' ').find(|&known| known == name).map(Self)
    }

    pub fn name(self) -> &'static str {
        if self == Self::FLAG { "bool" } else { self.0 }
    }

    pub fn is_integer(self) -> bool {
        self.0.starts_with(['i', 'u'])
    }
}

impl Exchange {
    /// What it lacks to be a turn, in words.
    pub fn lack(&self) -> Option<&'static str> {
        match (self.reads.is_empty(), self.writes.is_empty()) {
            (true, _) => Some("the turn that starts here reads no input"),
            (_, true) => Some("the turn that starts here prints no answer"),
            _ => None,
        }
    }
}

impl Read {
    /// The field that it fills, if any.
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Line => None,
            Self::Value(value) => Some(&value.variable.name),
            Self::List(list) => Some(&list.name),
        }
    }
}

/// The reads that fill a field.
pub fn fields(reads: &[Read]) -> impl Iterator<Item = &Read> {
    reads.iter().filter(|read| read.name().is_some())
}

/// Every list among the reads, each before those inside it.
pub fn lists(reads: &[Read]) -> Vec<&List> {
    let mut found = Vec::new();
    for read in reads {
        if let Read::List(list) = read {
            found.push(list);
            found.extend(lists(&list.body));
        }
    }
    found
}

impl Count {
    pub fn variables(&self) -> Vec<&Variable> {
        match self {
            Self::Number(_) => vec![],
            Self::Variable(variable) => vec![variable],
            Self::Operation(left, _, right) => [left.variables(), right.variables()].concat(),
        }
    }

    /// Whether Rust takes it for the end of a range: its variables are integers of one type.
    pub fn is_integer(&self) -> bool {
        let kinds: Vec<Kind> = self.variables().iter().map(|used| used.kind).collect();
        kinds.iter().all(|&it| it.is_integer() && it == kinds[0])
    }

    /// Its value when every variable is `each`; `None` if that overflows or divides by zero.
    pub fn evaluate(&self, each: i64) -> Option<i64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Variable(_) => Some(each),
            Self::Operation(left, operator, right) => {
                let apply = match operator {
                    Operator::Add => i64::checked_add,
                    Operator::Subtract => i64::checked_sub,
                    Operator::Multiply => i64::checked_mul,
                    Operator::Divide => i64::checked_div,
                };
                apply(left.evaluate(each)?, right.evaluate(each)?)
            }
        }
    }

    /// As Rust, with each variable written by `path`.
    pub fn code(&self, path: &dyn Fn(&Variable) -> String) -> String {
        let operand = |count: &Self| match count {
            Self::Operation(..) => format!("({})", count.code(path)),
            _ => count.code(path),
        };
        match self {
            Self::Number(number) => number.to_string(),
            Self::Variable(variable) => path(variable),
            Self::Operation(left, operator, right) => {
                let sign = ["+", "-", "*", "/"][*operator as usize];
                format!("{} {sign} {}", operand(left), operand(right))
            }
        }
    }
}
