//! Writes a new bot's `protocol.rs`: the types of the input, and their reader.

use super::code::Code;
use super::plan::{List, Locals, Phase, Plan, Read, Source, Value, Variable, fields, lists};

pub fn text(plan: &Plan, kit: &str) -> String {
    let mut code = Code::default();
    code.add(format!(
        "//! The referee's input, as types.
        #![allow(dead_code, reason = \"a bot may not need every field\")]

        use {kit}::io::{{InputError, Reader}};
        use std::io::BufRead;"
    ));
    let has_setup = !plan.setup.reads.is_empty();
    let parts = [
        (Phase::Setup, &plan.setup.reads),
        (Phase::Turn, &plan.turn.reads),
    ];
    let parts = &parts[usize::from(!has_setup)..];
    for &(phase, reads) in parts {
        let about = match phase {
            Phase::Setup => "What the referee sends once, before the first turn.",
            Phase::Turn => "What the referee sends each turn.",
        };
        code.add(format!("\n/// {about}"));
        define(&mut code, type_name(phase), reads);
        for list in lists(reads) {
            if let Some(item) = &list.item {
                code.add("");
                define(&mut code, item, &list.body);
            }
        }
    }
    for &(phase, reads) in parts {
        let function = Function {
            code: &mut code,
            locals: &plan.locals,
            phase,
        };
        function.write(reads, has_setup && phase == Phase::Turn);
    }
    code.into_text()
}

fn type_name(phase: Phase) -> &'static str {
    match phase {
        Phase::Setup => "Setup",
        Phase::Turn => "Turn",
    }
}

fn define(code: &mut Code, name: &str, reads: &[Read]) {
    let is_copy = fields(reads).all(|read| !type_of(read).starts_with(char::is_uppercase));
    let copy = if is_copy { "Copy, " } else { "" };
    code.add(format!("#[derive(Clone, {copy}Debug, PartialEq)]"));
    code.add(format!("pub struct {name} {{"));
    for (name, read) in reads.iter().filter_map(|read| Some((read.name()?, read))) {
        code.comments("///", comments_of(read));
        code.add(format!("pub {name}: {},", type_of(read)));
    }
    code.add("}");
}

fn type_of(read: &Read) -> String {
    match read {
        Read::Line => String::new(),
        Read::Value(value) => value.variable.kind.name().to_owned(),
        Read::List(list) => {
            let only_field = || list.body.iter().map(type_of).collect();
            format!("Vec<{}>", list.item.clone().unwrap_or_else(only_field))
        }
    }
}

/// A list without a struct also carries the comments of its one field.
fn comments_of(read: &Read) -> Vec<&String> {
    match read {
        Read::Line => vec![],
        Read::Value(value) => value.comments.iter().collect(),
        Read::List(list) => {
            let inner = list.body.iter().filter(|_| list.item.is_none());
            let own = list.comments.iter();
            own.chain(inner.flat_map(comments_of)).collect()
        }
    }
}

/// One `read` function.
struct Function<'a> {
    code: &'a mut Code,
    locals: &'a Locals,
    phase: Phase,
}

impl Function<'_> {
    fn write(mut self, reads: &[Read], takes_setup: bool) {
        let Locals { input, setup, .. } = self.locals;
        let counts = lists(reads).into_iter().flat_map(|list| &list.count);
        let uses_setup = counts
            .flat_map(|count| count.variables())
            .any(|variable| variable.phase == Phase::Setup);
        let parameter = match (takes_setup, uses_setup) {
            (false, _) => String::new(),
            (true, true) => format!(", {setup}: &Setup"),
            (true, false) => ", _: &Setup".to_owned(),
        };
        self.code.add(format!(
            "\nimpl {} {{
            pub fn read({input}: &mut Reader<impl BufRead>{parameter}) -> Result<Self, InputError> {{",
            type_name(self.phase)
        ));
        self.reads(reads);
        let built = construction(Some("Self"), reads);
        self.code.add(format!("Ok({built})\n}}\n}}"));
    }

    fn reads(&mut self, reads: &[Read]) {
        let Locals { input, line, .. } = self.locals;
        for (index, read) in reads.iter().enumerate() {
            match read {
                Read::Line => {
                    let what = format!("the line with {}", first_value(&reads[index..]));
                    self.code
                        .add(format!("let mut {line} = {input}.line({what:?})?;"));
                }
                Read::Value(value) => self.value(value),
                Read::List(list) => self.list(list),
            }
        }
    }

    fn value(&mut self, value: &Value) {
        let Locals { input, line, .. } = self.locals;
        let Variable { name, kind, .. } = &value.variable;
        let kind = kind.name();
        self.code.add(match value.source {
            Source::Token => format!("let {name}: {kind} = {line}.token({name:?})?;"),
            Source::Line if kind != "String" => {
                format!("let {name}: {kind} = {input}.value({name:?})?;")
            }
            Source::Line | Source::TrimmedRow => {
                format!("let {name} = {input}.row({name:?})?.trim().to_string();")
            }
            Source::Row => format!("let {name} = {input}.row({name:?})?.to_string();"),
        });
    }

    fn list(&mut self, list: &List) {
        let Locals { line, setup, .. } = self.locals;
        let path = |variable: &Variable| match variable.phase == self.phase {
            true => variable.name.clone(),
            false => format!("{setup}.{}", variable.name),
        };
        let head = match &list.count {
            Some(count) => format!("for _ in 0..{}", count.code(&path)),
            None => format!("while !{line}.rest().is_empty()"),
        };
        let name = &list.name;
        self.code
            .add(format!("let mut {name} = Vec::new();\n{head} {{"));
        self.reads(&list.body);
        let item = construction(list.item.as_deref(), &list.body);
        self.code.add(format!("{name}.push({item});\n}}"));
    }
}

fn first_value(reads: &[Read]) -> &str {
    match fields(reads).next() {
        Some(Read::List(list)) => first_value(&list.body),
        other => other.and_then(Read::name).unwrap_or_default(),
    }
}

/// The struct of the reads' fields, or without a name their only field.
fn construction(name: Option<&str>, reads: &[Read]) -> String {
    let fields: Vec<&str> = reads.iter().filter_map(Read::name).collect();
    let fields = fields.join(", ");
    name.map_or(fields.clone(), |name| format!("{name} {{ {fields} }}"))
}
