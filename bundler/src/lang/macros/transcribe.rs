//! Filling a rule's template with what its matcher bound.

use super::fragment::sealed_kind;
use super::matcher::{Binding, Bindings, Fragment};
use super::rule::{repetition, variables};
use crate::lang::syntax::{FragmentKind, Seal, Stream, Token, TokenSlice};

/// `None` if the template repeats in a way that rustc would reject too.
pub fn transcribe(template: &[Token], bindings: &Bindings) -> Option<Vec<Token>> {
    let mut out = Vec::new();
    Transcriber {
        bindings,
        rounds: Vec::new(),
    }
    .fill(template, false, true, &mut out)?;
    Some(out)
}

struct Transcriber<'b> {
    bindings: &'b Bindings<'b, 'b>,
    /// The round of each repetition around the current token, outermost first.
    rounds: Vec<usize>,
}

impl<'b> Transcriber<'b> {
    fn current(&self, name: &str) -> Option<&'b Binding<'b, 'b>> {
        self.rounds
            .iter()
            .try_fold(self.bindings.get(name)?, |binding, &round| match binding {
                Binding::Repeated(each) => each.get(round),
                Binding::Fragment(_) => Some(binding),
            })
    }

    /// `is_enclosed` says that only brackets or commas stand around the template.
    fn fill(
        &mut self,
        template: &[Token],
        quoted: bool,
        is_enclosed: bool,
        out: &mut Vec<Token>,
    ) -> Option<()> {
        let mut index = 0;
        while let Some(token) = template.get(index) {
            let first = out.len();
            let variable = template
                .get(index + 1)
                .filter(|next| token.is("$") && next.is_ident());
            if let Some(repeat) = repetition(&template[index..]) {
                let count = variables(repeat.body).into_iter().find_map(|name| {
                    match self.current(name)? {
                        Binding::Repeated(each) => Some(each.len()),
                        Binding::Fragment(_) => None,
                    }
                });
                let is_list = is_enclosed
                    && repeat.len == template.len()
                    && repeat.separator.is_some_and(|separator| separator.is(","));
                for round in 0..count? {
                    out.extend(repeat.separator.filter(|_| round > 0).cloned());
                    let start = out.len();
                    self.rounds.push(round);
                    self.fill(repeat.body, quoted, is_list, out)?;
                    self.rounds.pop();
                    if let Some(start) = out.get_mut(start).filter(|start| start.lead.is_empty()) {
                        start.lead = " ".into();
                    }
                }
                index += repeat.len;
            } else if let Some(root) = variable.filter(|name| name.is("crate")) {
                out.push(root.clone());
                index += 2;
            } else if let Some(binding) = variable.and_then(|name| self.current(name.name())) {
                let Binding::Fragment(fragment) = *binding else {
                    return None;
                };
                out.extend(tokens_of(
                    fragment,
                    quoted || (is_enclosed && template.len() == 2),
                ));
                index += 2;
            } else if let Some(body) = &token.body {
                let quoted = quoted || template.text_before(index, 2) == "stringify";
                let mut inner = Stream {
                    tokens: Vec::new(),
                    tail: body.tail.clone(),
                };
                self.fill(&body.tokens, quoted, true, &mut inner.tokens)?;
                out.push(Token::group(&token.text, inner, token.origin));
                index += 1;
            } else {
                out.push(token.clone());
                index += 1;
            }
            if let Some(first) = out.get_mut(first) {
                first.lead = token.lead.clone();
            }
        }
        Some(())
    }
}

/// `stands_alone` says that no operator is next to it, or that it is quoted.
fn tokens_of(fragment: Fragment, stands_alone: bool) -> Vec<Token> {
    let mut tokens = fragment.start.up_to(fragment.end);
    let Some(kind) = sealed_kind(fragment.specifier).or(fragment.start.sealed()) else {
        return tokens;
    };
    // An expression stays one operand, whatever operators stand around it.
    if kind == FragmentKind::Expression && !tokens.is_operand() && !stands_alone {
        let origin = tokens[0].origin;
        tokens = vec![Token::group("(", tokens, origin)];
    }
    for (index, token) in tokens.iter_mut().enumerate() {
        token.seal = if index == 0 {
            Seal::Starts(kind)
        } else {
            Seal::Continues
        };
    }
    tokens
}
