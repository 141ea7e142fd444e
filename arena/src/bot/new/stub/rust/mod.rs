//! Reads the default Rust code that the site's IDE shows for a game.

mod comments;
mod errors;
mod expressions;
mod keywords;
mod line;
mod statements;

use std::collections::HashSet;
use std::ops::Range;

use anyhow::{Context, Result, bail};
use proc_macro2::{TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::{Expr, Item, ItemFn, Stmt};

use self::comments::Comments;
use self::errors::{fault, not_rust, unknown};
use self::statements::Walker;
use super::arithmetic::code;
use super::scope::Scope;
use crate::bot::new::names::Names;
use crate::bot::new::plan::{Exchange, Phase, Plan, Write};

/// Tokens in one statement and the unfinished ones around it. `syn` may recurse for each.
const MAX_STATEMENT_TOKENS: usize = 200;
const MAX_BRACKETS: usize = 12;

pub fn read(text: &str) -> Result<Plan> {
    let tokens: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| {
        not_rust(syn::Error::new(error.span(), "unclosed or stray text"))
    })?;
    let mut survey = Survey::default();
    survey.add(tokens.clone(), 0, 0)?;
    let tokens = keywords::rename(tokens, &mut HashSet::new());
    let file: syn::File = syn::parse2(tokens).map_err(not_rust)?;
    let main = main_function(&file.items)?;

    let (scope, locals) = Scope::new(Names::new(survey.identifiers));
    let mut walker = Walker::new(Comments::find(text, &survey.literals), scope);
    let about = walker.comments.take(main.sig.span().start().line);
    let (first, rest) = before_any_input(&main.block.stmts);
    let (before, inside) = around_game_loop(rest)?;
    let greeting = walker.exchange(Phase::Setup, first)?.writes;
    let setup = walker.exchange(Phase::Setup, before)?;
    let mut turn = walker.exchange(Phase::Turn, inside)?;
    if !setup.writes.is_empty() {
        check_exchange(&setup, before.first(), main)?;
    }
    check_exchange(&turn, inside.first(), main)?;
    let left = walker.comments.take(usize::MAX);
    turn.writes.extend(left.into_iter().map(Write::Comment));
    Ok(Plan {
        about,
        greeting,
        setup,
        turn,
        repeats: matches!(main.block.stmts.last(), Some(Stmt::Expr(Expr::Loop(_), _))),
        locals,
    })
}

/// What the tokens tell before they are parsed.
#[derive(Default)]
struct Survey {
    identifiers: HashSet<String>,
    literals: Vec<Range<usize>>,
}

impl Survey {
    fn add(&mut self, tokens: TokenStream, outer: usize, depth: usize) -> Result<()> {
        let mut length = outer;
        for token in tokens {
            // A doc comment comes as the tokens of an attribute, each of which spans the comment.
            let text = token.span().source_text().unwrap_or_default();
            if text.starts_with("//") || text.starts_with("/*") {
                continue;
            }
            length += 1;
            if length > MAX_STATEMENT_TOKENS || depth > MAX_BRACKETS {
                return Err(fault(&token, "too long or too deeply nested for a stub"));
            }
            match token {
                TokenTree::Group(group) => self.add(group.stream(), length, depth + 1)?,
                TokenTree::Ident(name) => drop(self.identifiers.insert(name.to_string())),
                TokenTree::Literal(literal) => self.literals.push(literal.span().byte_range()),
                TokenTree::Punct(mark) if mark.as_char() == ';' => length = outer,
                TokenTree::Punct(_) => {}
            }
        }
        Ok(())
    }
}

/// Beside `main`, a stub has only imports and the definitions of its macros.
fn main_function(items: &[Item]) -> Result<&ItemFn> {
    let mut main = None;
    for item in items {
        match item {
            Item::Use(_) | Item::ExternCrate(_) => {}
            Item::Macro(definition) if definition.ident.is_some() => {}
            Item::Fn(function) if function.sig.ident == "main" && main.is_none() => {
                main = Some(function);
            }
            Item::Fn(function) => return Err(unknown(&function.sig)),
            _ => return Err(unknown(item)),
        }
    }
    main.context(
        "there is no `fn main`; save all of the IDE's default code for Rust, or a stub.txt",
    )
}

/// The statements up to the last answer that comes before any input, and the others.
fn before_any_input(statements: &[Stmt]) -> (&[Stmt], &[Stmt]) {
    let is_input = |statement: &Stmt| {
        matches!(statement, Stmt::Expr(Expr::Loop(_), _)) || code(statement).contains("read_line")
    };
    let first_input = statements.iter().position(is_input).unwrap_or(0);
    let is_answer = |statement: &Stmt| code(statement).contains("println!");
    let last_answer = statements[..first_input].iter().rposition(is_answer);
    statements.split_at(last_answer.map_or(0, |last| last + 1))
}

/// The statements before the game loop and those in it. A puzzle without one is a single turn.
fn around_game_loop(statements: &[Stmt]) -> Result<(&[Stmt], &[Stmt])> {
    for (index, statement) in statements.iter().enumerate() {
        if let Stmt::Expr(Expr::Loop(game), _) = statement {
            return match statements.get(index + 1) {
                Some(after) => Err(fault(after, "code after the game loop")),
                None => Ok((&statements[..index], &game.body.stmts)),
            };
        }
    }
    Ok((&[], statements))
}

fn check_exchange(exchange: &Exchange, first: Option<&Stmt>, main: &ItemFn) -> Result<()> {
    let line = first.map_or(main.sig.span(), Spanned::span).start().line;
    match exchange.lack() {
        Some(lack) => bail!("line {line}: {lack}"),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const READ: &str = "io::stdin().read_line(&mut text).unwrap();";
    const SPLIT: &str = "let inputs = text.split(\" \").collect::<Vec<_>>();";
    const COUNT: &str = "let n = parse_input!(text, i32);";
    const ANSWER: &str = "println!(\"WAIT\");";

    /// The error for a `main` of these lines, the first of which is line 2.
    fn error(lines: &[&str]) -> String {
        let stub = format!("fn main() {{\n{}\n}}", lines.join("\n"));
        read(&stub).err().expect("it was accepted").to_string()
    }

    #[test]
    fn what_it_cannot_follow_is_named_by_line() {
        let second = "let y = parse_input!(inputs[1], i32);";
        let skipping = "for i in 0..3 { let y = parse_input!(inputs[2*i], i32); }";
        let answering = format!("for i in 0..n {{ {READ} {COUNT} {ANSWER} }}");
        let cases: [(&[&str], &str); 14] = [
            (&[READ, COUNT, "if n > 0 {", "}"], "line 4: this is no part"),
            (&[READ, "let n = text.len();"], "line 3: this is no part"),
            (&[READ, "let n = parse_input!(text, Cell);"], "line 3: this"),
            (
                &[READ, COUNT, "println!(\"{}\", n + 1);"],
                "line 4: this is",
            ),
            (&[READ, SPLIT, second], "line 4: this does not take the"),
            (&[READ, SPLIT, skipping], "line 4: this does not take the"),
            (&[READ, COUNT, COUNT], "line 4: this does not take the"),
            (&[READ, COUNT, "for i in 0..m {}"], "line 4: a count that"),
            (&[READ, COUNT, "for i in 0..=n {}"], "line 4: a count that"),
            (&[READ, COUNT, &answering], "line 4: a loop that both"),
            (&[READ, COUNT, ANSWER, READ], "line 5: input after the"),
            (&[READ, READ, COUNT], "line 2: nothing is taken"),
            (
                &[READ, COUNT],
                "line 2: the turn that starts here prints no",
            ),
            (
                &["loop {", ANSWER, "}"],
                "line 3: the turn that starts here",
            ),
        ];
        for (lines, start) in cases {
            let error = error(lines);
            assert!(error.starts_with(start), "{lines:?}: {error}");
        }
    }

    #[test]
    fn a_variable_named_as_a_keyword_is_renamed_wherever_it_is_used() {
        for word in [
            "type", "match", "loop", "in", "as", "for", "let", "mut", "self", "true",
        ] {
            let stub = format!(
                "fn main() {{ loop {{ {READ} let {word} = parse_input!(text, i32);
                for i in 0..{word} as usize {{ {READ} {COUNT} }}
                for i in 0..({word} + 1) as usize {{ println!(\"{{}}\", {word}); }} }} }}"
            );
            let plan = read(&stub).unwrap();
            assert_eq!(plan.turn.reads[0].name(), Some(&*format!("_{word}")));
        }
    }

    #[test]
    fn other_files_are_refused_without_a_crash() {
        let cases = [
            (String::new(), "there is no `fn main`"),
            ("\nimport sys\n".into(), "line 2: this is not Rust"),
            ("fn main() {\n".into(), "line 1: this is not Rust"),
            ("\nstruct Mine;".into(), "line 2: this is no part"),
            ("(".repeat(9000) + &")".repeat(9000), "line 1: too long or"),
            (
                format!("const A: i8 = {}1;", "-".repeat(9000)),
                "line 1: too",
            ),
        ];
        for (text, start) in cases {
            let error = read(&text).err().expect("it was accepted").to_string();
            assert!(error.starts_with(start), "{error}");
        }
        for link in ["-", "&", "*", "|| ", "return ", "a = "] {
            let longest = link.repeat(170 / link.trim().len().min(2));
            let deepest = format!("{}{longest}1{};", "(".repeat(11), ")".repeat(11));
            assert!(error(&[&deepest]).starts_with("line 2: this is no part"));
        }
    }
}
