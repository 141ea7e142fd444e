//! Walks through the statements of a stub's `main`.

use anyhow::{Error, Result, anyhow};
use syn::spanned::Spanned;
use syn::{Expr, ExprForLoop, Local, Macro, Stmt};

use super::comments::Comments;
use super::errors::{fault, unknown};
use super::expressions::{self, Initial, bound_name};
use super::line::{Holder, OpenLine};
use crate::bot::new::plan::{Exchange, Kind, Phase, Read, Source, Value, Write};
use crate::bot::new::stub::arithmetic::code;
use crate::bot::new::stub::scope::Scope;

/// Output for the player's eyes only.
const DEBUG_MACROS: [&str; 4] = ["eprintln", "eprint", "print_err", "dbg"];

pub struct Walker {
    pub comments: Comments,
    scope: Scope,
    /// The variables of the loops around the current statement.
    counters: Vec<String>,
    line: Option<OpenLine>,
    has_answered: bool,
}

impl Walker {
    pub fn new(comments: Comments, scope: Scope) -> Self {
        Self {
            comments,
            scope,
            counters: Vec::new(),
            line: None,
            has_answered: false,
        }
    }

    /// Reads the statements before the game loop, or those in it.
    pub fn exchange(&mut self, phase: Phase, statements: &[Stmt]) -> Result<Exchange> {
        self.has_answered = false;
        self.scope.begin(phase);
        let exchange = self.block(statements)?;
        self.close_line()?;
        Ok(exchange)
    }

    fn block(&mut self, statements: &[Stmt]) -> Result<Exchange> {
        let mut block = Exchange::default();
        for statement in statements {
            match statement {
                Stmt::Local(local) => self.binding(local, &mut block.reads)?,
                Stmt::Macro(call) => self.print(&call.mac, &mut block)?,
                Stmt::Expr(Expr::Macro(call), _) => self.print(&call.mac, &mut block)?,
                Stmt::Expr(Expr::ForLoop(repeat), _) => self.repeat(repeat, &mut block)?,
                Stmt::Expr(..) if code(statement) == ";" => {}
                Stmt::Expr(expr, _) => self.read_line(expr)?,
                Stmt::Item(item) => return Err(unknown(item)),
            }
        }
        Ok(block)
    }

    fn read_line(&mut self, expr: &Expr) -> Result<()> {
        let buffer = expressions::read_line(expr).ok_or_else(|| unknown(expr))?;
        if self.has_answered {
            return Err(fault(expr, "input after the answer, in the same turn"));
        }
        if self.line.as_ref().is_some_and(OpenLine::is_looped_over) {
            return Err(fault(expr, "a new line inside a loop over tokens"));
        }
        self.close_line()?;
        let number = expr.span().start().line;
        self.line = Some(OpenLine::new(buffer, number, self.counters.len()));
        Ok(())
    }

    fn close_line(&mut self) -> Result<()> {
        match self.line.take().filter(|line| !line.is_used()) {
            Some(line) => Err(anyhow!(
                "line {}: nothing is taken from the input that is read here",
                line.number
            )),
            None => Ok(()),
        }
    }

    fn split(&mut self, buffer: &str, holder: Holder, at: &impl Spanned) -> Result<Read> {
        let line = self.line.as_mut();
        line.and_then(|line| line.split(buffer, holder, self.counters.len()))
            .ok_or_else(|| out_of_order(at))?;
        Ok(Read::Line)
    }

    fn binding(&mut self, local: &Local, reads: &mut Vec<Read>) -> Result<()> {
        let init = local.init.as_ref().filter(|init| init.diverge.is_none());
        let initial = init.and_then(|init| expressions::initial(&init.expr));
        let (name, initial) = bound_name(&local.pat)
            .zip(initial)
            .ok_or_else(|| unknown(local))?;
        match initial {
            Initial::Buffer => {}
            Initial::Split(buffer) => {
                reads.push(self.split(&buffer, Holder::Vector(name), local)?)
            }
            Initial::Value(place, kind, whole) => {
                let line = self.line.as_mut();
                let source = line.and_then(|line| line.take(&place, whole, &self.counters));
                let source = source.ok_or_else(|| out_of_order(local))?;
                self.value(name, kind, source, local.span().end().line, reads);
            }
        }
        Ok(())
    }

    fn value(
        &mut self,
        stub_name: String,
        kind: Kind,
        source: Source,
        line: usize,
        reads: &mut Vec<Read>,
    ) {
        let variable = self.scope.declare(&stub_name, &stub_name, kind, reads);
        reads.push(Read::Value(Value {
            variable,
            source,
            comments: self.comments.take(line),
        }));
    }

    fn print(&mut self, call: &Macro, block: &mut Exchange) -> Result<()> {
        if DEBUG_MACROS.iter().any(|name| call.path.is_ident(name)) {
            return Ok(());
        }
        let pieces = expressions::printed(call, &|name| self.scope.lookup(name));
        let pieces = pieces.filter(|_| call.path.is_ident("println"));
        let comments = self.comments.take(call.span().end().line);
        block
            .writes
            .extend(comments.into_iter().map(Write::Comment));
        let pieces = pieces.ok_or_else(|| unknown(call))?;
        block.writes.push(Write::Line(pieces));
        self.has_answered = true;
        Ok(())
    }

    fn repeat(&mut self, repeat: &ExprForLoop, block: &mut Exchange) -> Result<()> {
        let counter = bound_name(&repeat.pat).ok_or_else(|| unknown(repeat))?;
        let count = match expressions::split(&repeat.expr) {
            Some(buffer) => {
                let holder = Holder::Token(counter.clone());
                block.reads.push(self.split(&buffer, holder, repeat)?);
                None
            }
            None => {
                let count = expressions::range(&repeat.expr, &|name| self.scope.lookup(name));
                Some(count.ok_or_else(|| fault(repeat, "a count that is not from the input"))?)
            }
        };
        let comments = self.comments.take(repeat.span().start().line);

        let in_scope = self.scope.mark();
        self.counters.push(counter.clone());
        let mut body = self.block(&repeat.body.stmts)?;
        self.counters.pop();
        if count.is_none() && body.reads.is_empty() {
            // For a line of words, the loop's own variable is the value.
            let end = repeat.span().end().line;
            self.value(counter, Kind::STRING, Source::Token, end, &mut body.reads);
            self.line = None;
        }
        self.scope.leave(in_scope);
        if !self.line.as_ref().is_none_or(OpenLine::was_looped_in_order) {
            return Err(out_of_order(repeat));
        }
        self.close_line()?;

        match (count, body.reads.is_empty(), body.writes.is_empty()) {
            (count, false, true) => {
                let mut list = self.scope.names.list(count, body.reads);
                list.comments = comments;
                block.reads.push(Read::List(list));
            }
            (Some(count), true, false) => {
                block
                    .writes
                    .extend(comments.into_iter().map(Write::Comment));
                block.writes.push(Write::Repeat(count, body.writes));
            }
            (_, true, _) => return Err(fault(repeat, "a loop that neither reads nor answers")),
            _ => return Err(fault(repeat, "a loop that both reads and answers")),
        }
        Ok(())
    }
}

fn out_of_order(node: &impl Spanned) -> Error {
    fault(node, "this does not take the input in the order it comes")
}
