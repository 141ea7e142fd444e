//! Has `syn` read a file, to report syntax errors and to learn how far a `#[cfg]` reaches.

use proc_macro2::{Group, TokenStream, TokenTree};
use rustc_hash::FxHashMap;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};

use super::attribute::attribute_at;
use super::item::{ItemKind, item_at};
use super::lex::{SyntaxError, lex, raw_tokens};
use super::origin::FileId;
use super::token::{Kind, Stream, Token, TokenSlice};

/// `syn` recurses once for each link of a chain such as `----x` or `A<A<A<...>>>`.
const MAX_CHAIN: usize = 10_000;

/// Enough for the deepest code that the parser lets through. Only the part in use is ever backed.
pub const STACK_BYTES: usize = 512 << 20;

/// From the first byte of a statement, field, arm or argument under a `#[cfg]`, to its end.
pub type Extents = FxHashMap<u32, u32>;

/// Lexes a file. `syn` reads it here only if a `#[cfg]` stands on something other than an item.
pub fn parse_file(text: &str, file: FileId) -> Result<(Stream, Extents), SyntaxError> {
    let mut stream = lex(text, file)?;
    check_chains(&stream.tokens, 0)?;
    let needs_extent = |tokens: &[Token], at: usize| {
        let is_cfg = attribute_at(tokens, at).is_some_and(|found| found.applied().text(0) == "cfg");
        is_cfg && item_at(tokens, at).is_none_or(|item| item.kind == ItemKind::MacroCall)
    };
    let mut finder = ExtentFinder::default();
    if stream.tokens.any_token(&needs_extent)
        && let Ok(tree) = syn::parse2(raw_tokens(text)?)
    {
        finder.visit_file(&tree);
    }
    // The text goes after an opening brace and before a closing one, each on its own line.
    stream.tail = format!("{}\n", stream.tail.trim_end()).into();
    if let Some(first) = stream.tokens.first_mut() {
        first.lead = format!("\n{}", first.lead.trim_start_matches('\n')).into();
    }
    Ok((stream, finder.extents))
}

/// Checks that a text which `parse_file` took is a list of items.
pub fn validate(text: &str) -> Result<(), SyntaxError> {
    let Err(error) = syn::parse2::<syn::File>(without_tests(raw_tokens(text)?)) else {
        return Ok(());
    };
    let mut found = SyntaxError::at(error.span(), format!("syntax error: {error}"));
    if error.span().byte_range().is_empty() {
        found.offset = text.trim_end().len() as u32;
    }
    Err(found)
}

/// Empties the `#[cfg(test)]` modules, which are often a third of a file and never reach a bundle.
fn without_tests(raw: TokenStream) -> TokenStream {
    let mut trees: Vec<_> = raw.into_iter().collect();
    for start in 0..trees.len() {
        if let [
            TokenTree::Group(attribute),
            TokenTree::Ident(keyword),
            _,
            TokenTree::Group(body),
            ..,
        ] = &mut trees[start..]
            && keyword == "mod"
            && attribute.stream().to_string() == "cfg (test)"
        {
            *body = Group::new(body.delimiter(), TokenStream::new());
        }
    }
    trees.into_iter().collect()
}

/// Bounds the depth of the syntax tree by counting the operators of each unfinished construct.
fn check_chains(tokens: &[Token], outer: usize) -> Result<(), SyntaxError> {
    // Generics and closure parameters hold commas, so what they open outlasts a comma.
    let (mut chain, mut open) = (0, 0usize);
    for (index, token) in tokens.iter().enumerate() {
        let before = tokens.get(index.wrapping_sub(1));
        let after_block = before.is_some_and(|before| before.is("{"));
        let after_operand =
            before.is_some_and(|before| before.kind != Kind::Punct && !before.is("move"));
        match &*token.text {
            ";" | "=>" => (chain, open) = (0, 0),
            "," => chain = open,
            "else" | "as" => chain += 1,
            _ if after_block && (token.is_ident() || token.is("#")) => (chain, open) = (0, 0),
            "<" => (chain, open) = (chain + 1, open + 1),
            "|" if !after_operand => (chain, open) = (chain + 1, open + 1),
            ">" | ">>" => open = open.saturating_sub(token.text.len()),
            "#" => {}
            "[" if tokens.text_before(index, 1) == "#" => {}
            _ => chain += usize::from(token.kind != Kind::Literal && !token.is_name()),
        }
        if outer + chain > MAX_CHAIN {
            let cause = format!("an expression or type is nested more than {MAX_CHAIN} deep");
            let offset = token.origin.offset;
            return Err(SyntaxError { offset, cause });
        }
        check_chains(token.inner(), outer + chain)?;
    }
    Ok(())
}

#[derive(Default)]
struct ExtentFinder {
    cfgs_seen: usize,
    extents: Extents,
}

impl ExtentFinder {
    /// Finding a span costs a walk of the node, so only nodes that hold a `cfg` get one.
    fn record(&mut self, node: &impl Spanned, visit: impl FnOnce(&mut Self)) {
        let before = self.cfgs_seen;
        visit(self);
        if self.cfgs_seen > before {
            let range = node.span().byte_range();
            self.extents.insert(range.start as u32, range.end as u32);
        }
    }

    fn record_each<'a>(&mut self, list: impl IntoIterator<Item = &'a syn::Expr>) {
        for element in list {
            self.record(element, |finder| finder.visit_expr(element));
        }
    }
}

macro_rules! record_nodes {
    ($($method:ident: $node:ident,)*) => {$(
        fn $method(&mut self, node: &syn::$node) {
            self.record(node, |finder| visit::$method(finder, node));
        }
    )*};
}

// Tuple expressions are left out: without one of its two elements, a pair is no tuple.
impl Visit<'_> for ExtentFinder {
    record_nodes! {
        visit_arm: Arm,
        visit_field: Field,
        visit_field_pat: FieldPat,
        visit_field_value: FieldValue,
        visit_fn_arg: FnArg,
        visit_generic_param: GenericParam,
        visit_stmt: Stmt,
        visit_variant: Variant,
    }

    fn visit_attribute(&mut self, node: &syn::Attribute) {
        let path = node.path();
        self.cfgs_seen += usize::from(path.is_ident("cfg") || path.is_ident("cfg_attr"));
    }

    fn visit_expr_array(&mut self, node: &syn::ExprArray) {
        node.attrs
            .iter()
            .for_each(|attribute| self.visit_attribute(attribute));
        self.record_each(&node.elems);
    }

    fn visit_expr_call(&mut self, node: &syn::ExprCall) {
        node.attrs
            .iter()
            .for_each(|attribute| self.visit_attribute(attribute));
        self.visit_expr(&node.func);
        self.record_each(&node.args);
    }
}
