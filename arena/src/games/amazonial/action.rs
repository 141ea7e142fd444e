//! Answers.

use std::fmt;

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

    pub fn write(self, text: &mut String) {
        text.push_str(if self.kind == Kind::Move {
            "MOVE&BUILD "
        } else {
            "PUSH&BUILD "
        });
        text.push(char::from(b'0' + self.unit));
        for heading in [self.first, self.second] {
            text.push(' ');
            text.push_str(heading.name());
        }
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
        let Self::Act(action) = self else {
            return f.write_str("ACCEPT-DEFEAT");
        };
        let mut text = String::new();
        action.write(&mut text);
        f.write_str(&text)
    }
}
