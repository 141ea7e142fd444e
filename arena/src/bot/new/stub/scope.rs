//! The variables that a stub has declared so far.

use crate::bot::new::names::{Names, is_identifier};
use crate::bot::new::plan::{Kind, Locals, Phase, Read, Variable};

pub struct Scope {
    pub names: Names,
    phase: Phase,
    /// Each after its name in the stub.
    visible: Vec<(String, Variable)>,
}

impl Scope {
    /// Also names the reader's own variables.
    pub fn new(mut names: Names) -> (Self, Locals) {
        let locals = Locals {
            input: names.shared_variable("input"),
            line: names.shared_variable("line"),
            setup: names.shared_variable("setup"),
        };
        let scope = Self {
            names,
            phase: Phase::Setup,
            visible: Vec::new(),
        };
        (scope, locals)
    }

    pub fn begin(&mut self, phase: Phase) {
        self.phase = phase;
        self.names.next_function();
    }

    /// A variable for a field beside `siblings`, called `wanted` if that is free.
    pub fn declare(
        &mut self,
        in_stub: &str,
        wanted: &str,
        kind: Kind,
        siblings: &[Read],
    ) -> Variable {
        let is_taken = siblings.iter().any(|read| read.name() == Some(wanted));
        let name = match wanted {
            "_" => self.names.variable("unused"),
            name if is_taken || !is_identifier(name) => self.names.variable(name),
            name => name.to_owned(),
        };
        let phase = self.phase;
        let variable = Variable { name, kind, phase };
        self.visible.push((in_stub.to_owned(), variable.clone()));
        variable
    }

    pub fn lookup(&self, in_stub: &str) -> Option<Variable> {
        let found = self.visible.iter().rfind(|(known, _)| known == in_stub);
        found.map(|(_, variable)| variable.clone())
    }

    /// A mark for [`leave`](Self::leave), at the start of a loop.
    pub fn mark(&self) -> usize {
        self.visible.len()
    }

    pub fn leave(&mut self, mark: usize) {
        self.visible.truncate(mark);
    }
}
