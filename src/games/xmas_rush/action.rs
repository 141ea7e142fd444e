//! The answers that the referee accepts. No other can be built.

pub use super::push::Push;
use crate::grid::Dir;
use std::fmt;

/// Up to 20 steps. With none it prints as `PASS`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Walk(Vec<Dir>);

impl Walk {
    /// The most steps in a turn; one more loses the game.
    pub const MAX_STEPS: usize = 20;

    /// The walk that takes `steps`, unless they are too many.
    pub fn new(steps: Vec<Dir>) -> Option<Self> {
        (steps.len() <= Self::MAX_STEPS).then_some(Self(steps))
    }

    /// The steps, in order.
    pub fn steps(&self) -> &[Dir] {
        &self.0
    }
}

/// One turn's answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// For a PUSH turn.
    Push(Push),
    /// For a MOVE turn.
    Walk(Walk),
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Push(push) => write!(f, "PUSH {} {}", push.line(), push.dir()),
            Self::Walk(walk) if walk.steps().is_empty() => f.write_str("PASS"),
            Self::Walk(walk) => {
                f.write_str("MOVE")?;
                walk.steps().iter().try_for_each(|dir| write!(f, " {dir}"))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forbidden_answers_cannot_be_built() {
        assert_eq!(Push::new(7, Dir::Up), None);
        assert_eq!(Walk::new(vec![Dir::Up; 21]), None);
        assert!(Walk::new(vec![Dir::Up; 20]).is_some());
    }

    #[test]
    fn answers_print_as_the_referee_wants_them() {
        let walk = |steps: &[Dir]| Action::Walk(Walk::new(steps.to_vec()).unwrap()).to_string();
        assert_eq!(walk(&[]), "PASS");
        assert_eq!(walk(&[Dir::Left, Dir::Down]), "MOVE LEFT DOWN");
        assert_eq!(
            Action::Push(Push::new(6, Dir::Left).unwrap()).to_string(),
            "PUSH 6 LEFT"
        );
    }
}
