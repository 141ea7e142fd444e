//! A place in a macro call's arguments.

use crate::lang::syntax::{FragmentKind, Seal, Token};

/// The arguments that are left. A type may end inside a token, as `A<B>` does in `<A<B>>`.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub tokens: &'a [Token],
    /// How many characters of the first token are gone.
    pub eaten: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(tokens: &'a [Token]) -> Self {
        Self { tokens, eaten: 0 }
    }

    /// What is left of the first token, or "" at the end.
    pub fn text(self) -> &'a str {
        self.tokens
            .first()
            .map_or("", |first| &first.text[self.eaten..])
    }

    pub fn skip(self, count: usize) -> Self {
        match count {
            0 => self,
            _ => Self::new(&self.tokens[count..]),
        }
    }

    /// The kind of the fragment that an outer macro put here, which counts as one token.
    pub fn sealed(self) -> Option<FragmentKind> {
        match self.tokens.first()?.seal {
            Seal::Starts(kind) => Some(kind),
            Seal::None | Seal::Continues => None,
        }
    }

    /// The place after one token, bracket or sealed fragment.
    pub fn after_tree(self) -> Self {
        let rest = self.tokens[1..].iter();
        let is_sealed = self.sealed().is_some();
        self.skip(
            1 + rest
                .take_while(|token| is_sealed && token.seal == Seal::Continues)
                .count(),
        )
    }

    pub fn is_at(self, other: Self) -> bool {
        self.tokens.len() == other.tokens.len() && self.eaten == other.eaten
    }

    /// The tokens from here to `end`.
    pub fn up_to(self, end: Self) -> Vec<Token> {
        let whole = self.tokens.len() - end.tokens.len();
        let mut tokens = self.tokens[..whole + usize::from(end.eaten > 0)].to_vec();
        if let Some(last) = tokens.last_mut().filter(|_| end.eaten > 0) {
            last.text = last.text[..end.eaten].into();
        }
        if let Some(first) = tokens.first_mut().filter(|_| self.eaten > 0) {
            first.text = first.text[self.eaten..].into();
        }
        tokens
    }
}
