//! Answers.

use std::fmt;
use std::sync::LazyLock;

/// In the order of their names, which is the order of the input's action list.
const HEADINGS: [(&str, (i32, i32)); 8] = [
    ("E", (1, 0)),
    ("N", (0, -1)),
    ("NE", (1, -1)),
    ("NW", (-1, -1)),
    ("S", (0, 1)),
    ("SE", (1, 1)),
    ("SW", (-1, 1)),
    ("W", (-1, 0)),
];

/// One of the eight directions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Heading(u8);

impl Heading {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..8).map(Self)
    }

    pub fn offset(self) -> (i32, i32) {
        HEADINGS[usize::from(self.0)].1
    }

    fn name(self) -> &'static str {
        HEADINGS[usize::from(self.0)].0
    }

    fn parse(word: &str) -> Option<Self> {
        Self::all().find(|heading| heading.name().eq_ignore_ascii_case(word))
    }

    pub fn is_within_45_degrees_of(self, other: Self) -> bool {
        let ((x, y), (other_x, other_y)) = (self.offset(), other.offset());
        (x - other_x).abs() + (y - other_y).abs() <= 1
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Move,
    Push,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Action {
    pub kind: Kind,
    pub unit: u8,
    pub first: Heading,
    pub second: Heading,
}

impl Action {
    pub fn from_words([kind, unit, first, second]: [&str; 4]) -> Option<Self> {
        let kind = match kind {
            // The site's referee ignores case everywhere but here.
            "PUSH&BUILD" => Kind::Push,
            _ if kind.eq_ignore_ascii_case("MOVE&BUILD") => Kind::Move,
            _ => return None,
        };
        let &[digit @ b'0'..=b'9'] = unit.as_bytes() else {
            return None;
        };
        let (first, second) = (Heading::parse(first)?, Heading::parse(second)?);
        Some(Self {
            kind,
            unit: digit - b'0',
            first,
            second,
        })
    }

    /// Its line of the input. An input lists up to 128, so the lines are made once.
    pub fn line(self) -> &'static str {
        static LINES: LazyLock<Vec<String>> = LazyLock::new(|| {
            let line = |index: usize| {
                let kind = ["MOVE", "PUSH"][index / 640];
                let (first, second) = (HEADINGS[index / 8 % 8].0, HEADINGS[index % 8].0);
                format!("{kind}&BUILD {} {first} {second}\n", index / 64 % 10)
            };
            (0..2 * 10 * 8 * 8).map(line).collect()
        });
        let [unit, first, second] = [self.unit, self.first.0, self.second.0].map(usize::from);
        &LINES[((self.kind as usize * 10 + unit) * 8 + first) * 8 + second]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Answer {
    Act(Action),
    AcceptDefeat,
}

impl Answer {
    pub fn parse(answer: &str) -> Result<Self, String> {
        let is_blank = |c: char| c.is_ascii_whitespace() || c == '\u{B}';
        let mut words = answer.split(is_blank).filter(|word| !word.is_empty());
        let words = [(); 4].map(|()| words.next().unwrap_or_default());
        let parsed = match words[0] {
            _ if answer.starts_with(is_blank) => None,
            word if word.eq_ignore_ascii_case("ACCEPT-DEFEAT") => Some(Self::AcceptDefeat),
            _ => Action::from_words(words).map(Self::Act),
        };
        let form = "`MOVE&BUILD|PUSH&BUILD <unit> <direction> <direction>` or `ACCEPT-DEFEAT`";
        parsed.ok_or_else(|| format!("expected {form}"))
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Act(action) => action.line().trim_end(),
            Self::AcceptDefeat => "ACCEPT-DEFEAT",
        })
    }
}

/// The action that an answer plays, or `None` where it rightly puts its player out.
pub fn judge(answer: &str, legal: &[Action]) -> Result<Option<Action>, String> {
    if legal.is_empty() {
        return Ok(None);
    }
    match Answer::parse(answer)? {
        Answer::AcceptDefeat => Ok(None),
        Answer::Act(action) if legal.contains(&action) => Ok(Some(action)),
        Answer::Act(_) => Err("not among the legal actions".to_owned()),
    }
}
