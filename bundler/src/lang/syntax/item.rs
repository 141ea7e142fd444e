//! Finding items in a run of tokens.

use std::ops::Range;

use super::attribute::{Attribute, attribute_at, attributes_in};
use super::token::{Kind, Token, TokenSlice};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemKind {
    Mod,
    Use,
    ExternCrate,
    ExternBlock,
    Fn,
    /// A `const` or a `static`.
    Value,
    /// A struct or a union.
    Struct,
    Enum,
    Alias,
    Trait,
    Impl,
    MacroRules,
    MacroCall,
}

/// An item, with its outer attributes. Indices count from the item's first token.
#[derive(Clone, Copy)]
pub struct Item<'t> {
    pub kind: ItemKind,
    pub tokens: &'t [Token],
    /// Where the item starts among its siblings.
    pub start: usize,
    /// The first token after the attributes.
    pub head: usize,
    /// The token that tells the kind: `fn` in `pub const fn`, or the name of a called macro.
    pub keyword: usize,
    name: Option<usize>,
}

impl<'t> Item<'t> {
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.tokens.len()
    }

    pub fn name_token(&self) -> Option<&'t Token> {
        self.name.map(|index| &self.tokens[index])
    }

    pub fn name(&self) -> &'t str {
        self.name_token().map_or("", Token::name)
    }

    pub fn attributes(&self) -> impl Iterator<Item = Attribute<'t>> + use<'t> {
        attributes_in(self.tokens, 0..self.head)
    }

    pub fn attribute(&self, name: &str) -> Option<Attribute<'t>> {
        self.attributes()
            .find(|attribute| attribute.meta.text(0) == name)
    }

    /// The braces that end the item, or the brackets of a macro.
    pub fn body(&self) -> Option<&'t Token> {
        match self.kind {
            ItemKind::MacroCall => self.tokens.get(self.keyword + 2),
            ItemKind::MacroRules => self.tokens.get(self.keyword + 3),
            _ => self.tokens.last().filter(|last| last.is("{")),
        }
    }

    pub fn inner(&self) -> &'t [Token] {
        self.body().map_or(&[], Token::inner)
    }

    /// The tokens between the keyword and the closing `;` or body.
    pub fn signature(&self) -> &'t [Token] {
        &self.tokens[self.keyword + 1..self.tokens.len() - 1]
    }

    /// The name that an `extern crate` binds.
    pub fn extern_alias(&self) -> &'t Token {
        &self.tokens[self.tokens.len() - 2]
    }
}

/// The items of a module, trait or impl. Tokens that start no item are passed over.
pub fn items(tokens: &[Token]) -> impl Iterator<Item = Item<'_>> {
    let mut index = 0;
    std::iter::from_fn(move || {
        while index < tokens.len() {
            if let Some(item) = item_at(tokens, index) {
                index = item.range().end;
                return Some(item);
            }
            index += 1;
        }
        None
    })
}

/// Whether every token belongs to an item.
pub fn is_all_items(tokens: &[Token]) -> bool {
    let in_items: usize = items(tokens).map(|item| item.tokens.len()).sum();
    in_items == tokens.len()
}

/// The item that starts at `start`, if one does.
pub fn item_at(siblings: &[Token], start: usize) -> Option<Item<'_>> {
    let tokens = &siblings[start..];
    let mut head = 0;
    while let Some(attribute) = attribute_at(tokens, head).filter(|found| !found.is_inner) {
        head = attribute.range.end;
    }
    let mut keyword = head;
    if tokens.text(keyword) == "pub" {
        keyword += 1 + usize::from(tokens.text(keyword + 1) == "(");
    }
    while is_qualifier(tokens, keyword) {
        keyword += 1;
    }
    let named = |at: usize| tokens.get(at).is_some_and(Token::is_ident).then_some(at);
    let next = keyword + 1;
    let (kind, name) = match tokens.text(keyword) {
        "use" if tokens.text(next) != "<" => (ItemKind::Use, None),
        "impl" => (ItemKind::Impl, None),
        "extern" if tokens.text(next) == "crate" => (ItemKind::ExternCrate, Some(named(next + 1)?)),
        "extern" => (ItemKind::ExternBlock, None),
        "mod" => (ItemKind::Mod, Some(named(next)?)),
        "fn" => (ItemKind::Fn, Some(named(next)?)),
        "const" | "static" => {
            let name = next + usize::from(matches!(tokens.text(next), "mut" | "ref"));
            (
                ItemKind::Value,
                Some(named(name).filter(|_| tokens.text(name + 1) == ":")?),
            )
        }
        "struct" => (ItemKind::Struct, Some(named(next)?)),
        "union" if tokens.get(next).is_some_and(Token::is_name) => (ItemKind::Struct, Some(next)),
        "enum" => (ItemKind::Enum, Some(named(next)?)),
        "type" => (ItemKind::Alias, Some(named(next)?)),
        "trait" => (ItemKind::Trait, Some(named(next)?)),
        _ if tokens.macro_definition(keyword).is_some() => {
            (ItemKind::MacroRules, Some(keyword + 2))
        }
        _ => {
            keyword += usize::from(tokens.text(keyword) == "::");
            while tokens.get(keyword)?.is_segment() && tokens.text(keyword + 1) == "::" {
                keyword += 2;
            }
            tokens.macro_arguments(keyword)?;
            (ItemKind::MacroCall, Some(keyword))
        }
    };
    let tokens = &tokens[..item_end(tokens, kind, keyword)?];
    Some(Item {
        kind,
        tokens,
        start,
        head,
        keyword,
        name,
    })
}

/// Whether the token is one of those that may stand before `fn`, `impl`, `trait` or `static`.
fn is_qualifier(tokens: &[Token], index: usize) -> bool {
    let mut next = index + 1;
    match tokens.text(index) {
        "const" | "async" | "unsafe" | "safe" | "default" => {}
        "extern" => {
            next += usize::from(
                tokens
                    .get(next)
                    .is_some_and(|abi| abi.kind == Kind::Literal),
            )
        }
        abi if abi.ends_with('"') && tokens.text_before(index, 1) == "extern" => {}
        _ => return false,
    }
    matches!(
        tokens.text(next),
        "fn" | "async" | "unsafe" | "extern" | "impl" | "trait" | "static"
    )
}

fn item_end(tokens: &[Token], kind: ItemKind, keyword: usize) -> Option<usize> {
    let with_semicolon = |end: usize| Some(end + usize::from(tokens.text(end) == ";"));
    match kind {
        ItemKind::MacroCall => with_semicolon(keyword + 3),
        ItemKind::MacroRules => with_semicolon(keyword + 4),
        ItemKind::Use | ItemKind::ExternCrate | ItemKind::Value | ItemKind::Alias => {
            Some(1 + (keyword..tokens.len()).find(|&index| tokens[index].is(";"))?)
        }
        _ => {
            let mut angles = 0;
            for index in keyword..tokens.len() {
                angles += angle_change(&tokens[index]);
                // Braces in a header are a const argument, or belong to a macro that gives a type.
                let is_body = tokens[index].is("{")
                    && angles <= 0
                    && tokens.macro_arguments(index.wrapping_sub(2)).is_none();
                if is_body || tokens[index].is(";") {
                    return Some(index + 1);
                }
            }
            None
        }
    }
}

fn angle_change(token: &Token) -> isize {
    match &*token.text {
        "<" | "<-" => 1,
        "<<" => 2,
        ">" | ">=" => -1,
        ">>" | ">>=" => -2,
        _ => 0,
    }
}

/// The index after the `<...>` that starts at `start`, or `start` if none does.
pub fn skip_generics(tokens: &[Token], start: usize) -> usize {
    let mut angles = 0;
    for (index, token) in tokens.iter().enumerate().skip(start) {
        angles += angle_change(token);
        if angles <= 0 {
            return if index == start { start } else { index + 1 };
        }
    }
    tokens.len().max(start)
}
