//! Answers. The official referee trims nothing and allows no message.

use super::board::{Phase, Push};
use crate::games::common::Direction;

const MAX_STEPS: usize = 20;

#[derive(Debug, PartialEq)]
pub enum Action {
    Push(Push),
    /// No steps is `PASS`.
    Walk(Vec<Direction>),
}

impl Action {
    pub fn parse(answer: &str, phase: Phase) -> Result<Self, String> {
        match phase {
            Phase::Push => parse_push(answer)
                .map(Self::Push)
                .ok_or_else(|| "a push turn takes exactly `PUSH <0-6> <direction>`".to_owned()),
            Phase::Move if answer == "PASS" => Ok(Self::Walk(vec![])),
            Phase::Move => match parse_steps(answer) {
                Some(steps) if steps.len() <= MAX_STEPS => Ok(Self::Walk(steps)),
                Some(steps) => Err(format!(
                    "{} steps, where {MAX_STEPS} are allowed",
                    steps.len()
                )),
                None => Err("a move turn takes exactly `PASS` or `MOVE <direction>...`".to_owned()),
            },
        }
    }
}

fn parse_push(answer: &str) -> Option<Push> {
    let (line, direction) = answer.strip_prefix("PUSH ")?.split_once(' ')?;
    let &[digit @ b'0'..=b'6'] = line.as_bytes() else {
        return None;
    };
    Some(Push {
        line: i32::from(digit - b'0'),
        direction: Direction::parse(direction)?,
    })
}

fn parse_steps(answer: &str) -> Option<Vec<Direction>> {
    answer
        .strip_prefix("MOVE ")?
        .split(' ')
        .map(Direction::parse)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_exact_forms_are_taken() {
        let walk = |steps| format!("MOVE{}", " UP".repeat(steps));
        assert!(Action::parse("PUSH 6 LEFT", Phase::Push).is_ok());
        for good in ["PASS", &walk(1), &walk(20)] {
            assert!(Action::parse(good, Phase::Move).is_ok(), "{good}");
        }
        let bad_pushes = [
            "",
            "PASS",
            "PUSH 7 UP",
            "PUSH 03 UP",
            "PUSH   UP",
            "PUSH 3 UP ",
            "push 3 UP",
        ];
        for bad in bad_pushes {
            assert!(Action::parse(bad, Phase::Push).is_err(), "{bad}");
        }
        for bad in [
            "MOVE",
            "MOVE ",
            "MOVE  UP",
            "MOVE\tUP",
            "PASS hi",
            "PUSH 3 UP",
            &walk(21),
        ] {
            assert!(Action::parse(bad, Phase::Move).is_err(), "{bad}");
        }
    }
}
