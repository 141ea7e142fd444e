//! Answers: a step or a wall, then perhaps a message.

use std::fmt;

use super::wall::Wall;
use crate::games::common::{Cell, Direction};

const BLANKS: [char; 4] = [' ', '\t', '\u{B}', '\u{C}'];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Step(Direction),
    Build(Wall),
}

impl Action {
    pub fn parse(answer: &str) -> Result<Self, String> {
        let step = Direction::parse(first_word(answer)).map(Self::Step);
        step.or_else(|| parse_wall(answer).map(Self::Build))
            .ok_or_else(|| "malformed reply: expected a direction or `x y H|V`".to_owned())
    }
}

fn first_word(text: &str) -> &str {
    text.split(BLANKS).next().unwrap_or_default()
}

fn parse_wall(answer: &str) -> Option<Wall> {
    let (x, rest) = leading_number(answer)?;
    let (y, rest) = leading_number(rest)?;
    Wall::new(Cell::new(x, y), first_word(rest))
}

/// The number, and what follows it and its blanks. One too large to hold is merely out of range.
fn leading_number(text: &str) -> Option<(i32, &str)> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    (!digits.is_empty()).then(|| {
        (
            digits.parse().unwrap_or(i32::MAX),
            rest.trim_start_matches(BLANKS),
        )
    })
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Step(direction) => f.write_str(direction.name()),
            Self::Build(wall) => wall.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn accepts_and_refuses_what_the_site_does() {
        let accepted = [
            ("RIGHT", "RIGHT"),
            ("UP go go", "UP"),
            ("3 3V", "3 3 V"),
            ("03 \t3 H hi", "3 3 H"),
            ("99999999999 3 H ", "2147483647 3 H"),
        ];
        for (answer, action) in accepted {
            assert_eq!(Action::parse(answer).unwrap().to_string(), action);
        }
        let refused = [
            "", "right", " RIGHT", "RIGHThi", "3 3 h", "-1 3 H", "+3 3 H", "3,3,H", "WAIT", "33H",
            "3 3 Hi", " 3 3 H",
        ];
        for answer in refused {
            assert!(Action::parse(answer).is_err(), "{answer:?}");
        }
    }
}
