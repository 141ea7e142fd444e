//! Tokens and the questions every pass asks of them.

use std::cell::Cell;

use smol_str::SmolStr;

use super::origin::{CrateId, Origin};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Keywords and `_` included.
    Ident,
    Lifetime,
    Literal,
    /// A whole operator, as rustc reads it: `::` and `>>=` are one token each.
    Punct,
    /// A bracketed stream. The token's text is the opening bracket.
    Group,
}

/// A macro cannot take apart a fragment, such as an `$e:expr`, that another macro hands to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seal {
    None,
    Starts(FragmentKind),
    Continues,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FragmentKind {
    Block,
    Expression,
    Literal,
    Meta,
    Path,
    Pattern,
    /// An item too.
    Statement,
    Type,
    Visibility,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: SmolStr,
    /// The white space and comments before the token.
    pub lead: SmolStr,
    pub origin: Origin,
    /// On the keyword `crate`: the crate it means, once that is known.
    pub root: Option<CrateId>,
    /// Set by the pruner on the first token of an item, or the last of an import, that is to go.
    pub dead: Cell<bool>,
    /// Set in an expansion, on the tokens of a fragment.
    pub seal: Seal,
    pub body: Option<Box<Stream>>,
}

/// A file, or the inside of a group.
#[derive(Clone, Debug, Default)]
pub struct Stream {
    pub tokens: Vec<Token>,
    /// The white space and comments after the last token.
    pub tail: SmolStr,
}

impl From<Vec<Token>> for Stream {
    fn from(tokens: Vec<Token>) -> Self {
        let tail = SmolStr::default();
        Self { tokens, tail }
    }
}

impl Token {
    pub fn new(kind: Kind, text: &str, origin: Origin) -> Self {
        Self {
            kind,
            text: text.into(),
            lead: SmolStr::default(),
            origin,
            root: None,
            dead: Cell::new(false),
            seal: Seal::None,
            body: None,
        }
    }

    pub fn group(open: &str, body: impl Into<Stream>, origin: Origin) -> Self {
        let mut token = Self::new(Kind::Group, open, origin);
        token.body = Some(Box::new(body.into()));
        token
    }

    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn is_ident(&self) -> bool {
        self.kind == Kind::Ident
    }

    /// An identifier that is no keyword, so it can name something.
    pub fn is_name(&self) -> bool {
        self.is_ident() && !is_keyword(&self.text)
    }

    /// Whether a path can have this token as a segment.
    pub fn is_segment(&self) -> bool {
        self.is_name() || matches!(&*self.text, "self" | "super" | "crate" | "Self")
    }

    /// The identifier without `r#`.
    pub fn name(&self) -> &str {
        self.text.strip_prefix("r#").unwrap_or(&self.text)
    }

    /// The tokens inside a group; none for any other token.
    pub fn inner(&self) -> &[Token] {
        self.body.as_ref().map_or(&[], |body| &body.tokens)
    }

    pub fn closer(&self) -> &'static str {
        match &*self.text {
            "(" => ")",
            "[" => "]",
            _ => "}",
        }
    }

    pub fn literal(&self) -> Option<syn::Lit> {
        (self.kind == Kind::Literal).then(|| syn::parse_str(&self.text).ok())?
    }

    /// The value of a string literal.
    pub fn string(&self) -> Option<String> {
        match self.literal()? {
            syn::Lit::Str(literal) => Some(literal.value()),
            _ => None,
        }
    }
}

/// The keywords of every edition from 2018 on. `gen` is a name before 2024.
fn is_keyword(text: &str) -> bool {
    #[rustfmt::skip]
    let found = matches!(
        text,
        "_" | "as" | "async" | "await" | "box" | "break" | "const" | "continue" | "crate" | "dyn"
            | "else" | "enum" | "extern" | "false" | "fn" | "for" | "if" | "impl" | "in" | "let"
            | "loop" | "match" | "mod" | "move" | "mut" | "pub" | "ref" | "return" | "self"
            | "Self" | "static" | "struct" | "super" | "trait" | "true" | "type" | "unsafe"
            | "use" | "where" | "while" | "yield"
    );
    found
}

/// Looking around in a run of tokens without bounds checks at every step.
pub trait TokenSlice {
    /// The text at `index`, or "" past either end.
    fn text(&self, index: usize) -> &str;
    /// The text `distance` tokens before `index`, or "".
    fn text_before(&self, index: usize, distance: usize) -> &str;
    /// The arguments, if the token at `index` is the name in `name!(...)`.
    fn macro_arguments(&self, index: usize) -> Option<&Token>;
    /// Like `macro_arguments`, but also true of `name! $arguments` in a template.
    fn calls_macro(&self, index: usize) -> bool;
    /// The rules, if the token at `index` starts `macro_rules! name {...}`.
    fn macro_definition(&self, index: usize) -> Option<&Token>;
    /// Whether the `::` at `index` continues a path rather than starts one.
    fn continues_path(&self, index: usize) -> bool;
    /// Where the path whose last segment is at `index` starts.
    fn path_start(&self, index: usize) -> usize;
    /// Calls `visit` with every token, at any depth, as its siblings and its index.
    fn walk<'t>(&'t self, visit: &mut impl FnMut(&'t [Token], usize));
    /// Whether `test` holds for a token at any depth.
    fn any_token(&self, test: &impl Fn(&[Token], usize) -> bool) -> bool;
    /// Whether a `$` stands at any depth.
    fn has_variable(&self) -> bool;
    /// The parts between commas, without empty ones.
    fn list(&self) -> impl Iterator<Item = &[Token]>;
    /// The tokens before the first comma, or all of them.
    fn first_of_list(&self) -> &[Token];
    /// Whether the run is one token or one macro call, which no operator beside it can split.
    fn is_operand(&self) -> bool;
    /// Whether both runs are the same tokens, whatever their layout.
    fn same_tokens(&self, other: &[Token]) -> bool;
}

impl TokenSlice for [Token] {
    fn text(&self, index: usize) -> &str {
        self.get(index).map_or("", |token| &token.text)
    }

    fn text_before(&self, index: usize, distance: usize) -> &str {
        self.text(index.wrapping_sub(distance))
    }

    fn macro_arguments(&self, index: usize) -> Option<&Token> {
        match self.get(index..)? {
            [name, bang, group, ..] if bang.is("!") && group.body.is_some() && name.is_name() => {
                Some(group)
            }
            _ => None,
        }
    }

    fn calls_macro(&self, index: usize) -> bool {
        let has_variable = self.text(index + 1) == "!" && self.text(index + 2) == "$";
        self.macro_arguments(index).is_some()
            || (has_variable && self[index].is_name() && !self[index].is("macro_rules"))
    }

    fn macro_definition(&self, index: usize) -> Option<&Token> {
        match self.get(index..)? {
            [keyword, bang, name, rules, ..] if keyword.is("macro_rules") => {
                (bang.is("!") && name.is_ident() && rules.body.is_some()).then_some(rules)
            }
            _ => None,
        }
    }

    fn continues_path(&self, index: usize) -> bool {
        let Some(before) = self.get(index.wrapping_sub(1)) else {
            return false;
        };
        // `a > ::b::C` and `impl<T> ::b::C` start a path; `<T>::b()` and `A::<T>::b` do not.
        let module_follows = self.text(index + 2) == "::" && self.text(index + 3) != "<";
        let closes_generics = matches!(&*before.text, ">" | ">>") && !module_follows;
        let is_fragment_kind =
            self.text_before(index, 2) == ":" && self.text_before(index, 4) == "$";
        let is_metavariable = self.text_before(index, 2) == "$" && before.is_ident();
        (before.is_segment() && !is_fragment_kind) || is_metavariable || closes_generics
    }

    fn path_start(&self, mut index: usize) -> usize {
        while self.text_before(index, 1) == "::" {
            if index < 2 || !self[index - 2].is_segment() {
                return index - 1;
            }
            index -= 2;
        }
        index - usize::from(self.text_before(index, 1) == "$")
    }

    fn walk<'t>(&'t self, visit: &mut impl FnMut(&'t [Token], usize)) {
        for (index, token) in self.iter().enumerate() {
            visit(self, index);
            token.inner().walk(visit);
        }
    }

    fn any_token(&self, test: &impl Fn(&[Token], usize) -> bool) -> bool {
        (0..self.len()).any(|index| test(self, index) || self[index].inner().any_token(test))
    }

    fn has_variable(&self) -> bool {
        self.any_token(&|tokens, at| tokens[at].is("$"))
    }

    fn list(&self) -> impl Iterator<Item = &[Token]> {
        self.split(|token| token.is(","))
            .filter(|part| !part.is_empty())
    }

    fn first_of_list(&self) -> &[Token] {
        let comma = self.iter().position(|token| token.is(","));
        &self[..comma.unwrap_or(self.len())]
    }

    fn is_operand(&self) -> bool {
        self.len() == 1 || (self.len() == 3 && self.macro_arguments(0).is_some())
    }

    fn same_tokens(&self, other: &[Token]) -> bool {
        self.len() == other.len()
            && (self.iter().zip(other))
                .all(|(a, b)| a.text == b.text && a.inner().same_tokens(b.inner()))
    }
}
