//! Follows how a stub takes one line of input apart.

use syn::Expr;

use crate::bot::new::plan::{Kind, Phase, Source, Variable};
use crate::bot::new::stub::arithmetic::{arithmetic, name};

/// The line that the stub read last.
pub struct OpenLine {
    /// Where it is read.
    pub number: usize,
    /// The loops around that place.
    depth: usize,
    held_in: Holder,
    /// The values taken from it so far.
    taken: i64,
    /// For each value taken inside a loop, how far its index moves from one round to the next.
    strides: Vec<i64>,
}

/// The variable through which the line is reached.
pub enum Holder {
    Buffer(String),
    Vector(String),
    /// The variable of a loop over the tokens.
    Token(String),
}

impl OpenLine {
    pub fn new(buffer: String, number: usize, depth: usize) -> Self {
        Self {
            number,
            depth,
            held_in: Holder::Buffer(buffer),
            taken: 0,
            strides: Vec::new(),
        }
    }

    pub fn is_used(&self) -> bool {
        self.taken > 0
    }

    /// Whether a loop is still going through its tokens.
    pub fn is_looped_over(&self) -> bool {
        !self.strides.is_empty() || matches!(self.held_in, Holder::Token(_))
    }

    /// Hands its tokens to `holder`. Fails unless `buffer` holds this line, untouched.
    pub fn split(&mut self, buffer: &str, holder: Holder, depth: usize) -> Option<()> {
        let is_whole = matches!(&self.held_in, Holder::Buffer(held) if held == buffer);
        (is_whole && !self.is_used() && self.depth == depth).then(|| self.held_in = holder)
    }

    /// Takes the value at `place`, which must be the next one. `whole` is its source if that
    /// is all of the line, and `counters` are the variables of the loops around.
    pub fn take(&mut self, place: &Expr, whole: Source, counters: &[String]) -> Option<Source> {
        let inner_loops = counters.get(self.depth..)?;
        let is_only = |held: &String| name(place).as_ref() == Some(held) && !self.is_used();
        let source = match (&self.held_in, place, inner_loops) {
            (Holder::Buffer(held), _, []) if is_only(held) => whole,
            (Holder::Token(held), _, [_]) if is_only(held) => Source::Token,
            (Holder::Vector(held), Expr::Index(token), [] | [_])
                if name(&token.expr).as_ref() == Some(held) =>
            {
                let index = arithmetic(&token.index, &|used| counter(used, inner_loops))?;
                if index.evaluate(0)? != self.taken {
                    return None;
                }
                if !inner_loops.is_empty() {
                    self.strides.push(index.evaluate(1)? - self.taken);
                }
                Source::Token
            }
            _ => return None,
        };
        self.taken += 1;
        Some(source)
    }

    /// Whether the rounds of the loop that has just ended take the tokens one after another.
    pub fn was_looped_in_order(&self) -> bool {
        let each_round = self.strides.len() as i64;
        self.strides.iter().all(|&stride| stride == each_round)
    }
}

fn counter(name: &str, loops: &[String]) -> Option<Variable> {
    Some(Variable {
        name: loops.iter().find(|counter| *counter == name)?.clone(),
        kind: Kind::named("usize")?,
        phase: Phase::Turn,
    })
}
