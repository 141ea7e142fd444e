//! Writes a new bot's `protocol.rs`: the types of the input, and their reader.

use super::code::Code;
use super::plan::{Kind, List, Locals, Phase, Plan, Read, Source, Value, Variable, fields, lists};

/// Without `has_setup`, the turn's reader stands alone.
pub fn text(plan: &Plan, kit: &str, has_setup: bool) -> String {
    let mut code = Code::default();
    code.add(format!(
        "#![allow(dead_code)]

        use {kit}::io::{{InputError, Reader}};
        use std::io::BufRead;"
    ));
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
        let input = if reads.is_empty() { "_" } else { input };
        self.code.add(format!(
            "\nimpl {} {{
            pub fn read({input}: &mut Reader<impl BufRead>{parameter}) -> Result<Self, InputError> {{",
            type_name(self.phase)
        ));
        let built = self.item(Some("Self"), reads);
        self.code.add(format!("Ok({built})\n}}\n}}"));
    }

    /// Adds the statements that the reads need, and gives the expression for their struct, or
    /// without a name for their only field. The last values are read within that expression.
    fn item(&mut self, name: Option<&str>, reads: &[Read]) -> String {
        let Locals { input, line, .. } = self.locals;
        let last_statement = reads.iter().rposition(|it| !matches!(it, Read::Value(_)));
        let mut fields = Vec::new();
        for (index, read) in reads.iter().enumerate() {
            match read {
                Read::Line => {
                    let what = first_value(&reads[index..]);
                    self.code
                        .add(format!("let mut {line} = {input}.line({what:?})?;"));
                }
                Read::List(list) => {
                    self.list(list);
                    fields.push(list.name.clone());
                }
                Read::Value(value) => {
                    let (field, reading) = (&value.variable.name, self.reading(value));
                    if Some(index) < last_statement {
                        self.code.add(format!("let {field} = {reading};"));
                        fields.push(field.clone());
                    } else if name.is_some() {
                        fields.push(format!("{field}: {reading}"));
                    } else {
                        fields.push(reading);
                    }
                }
            }
        }
        match name {
            Some(name) if fields.is_empty() => format!("{name} {{}}"),
            Some(name) => format!("{name} {{\n{},\n}}", fields.join(",\n")),
            None => fields.concat(),
        }
    }

    fn reading(&self, value: &Value) -> String {
        let Locals { input, line, .. } = self.locals;
        let Variable { name, kind, .. } = &value.variable;
        let call = match value.source {
            Source::Token => format!("{line}.token"),
            Source::Line if *kind != Kind::STRING => format!("{input}.value"),
            Source::Row => return format!("{input}.row({name:?})?.to_string()"),
            _ => return format!("{input}.row({name:?})?.trim().to_string()"),
        };
        match *kind == Kind::FLAG {
            true => format!("{call}::<i32>({name:?})? != 0"),
            false => format!("{call}({name:?})?"),
        }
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
        let item = self.item(list.item.as_deref(), &list.body);
        self.code.add(format!("{name}.push({item});\n}}"));
    }
}

fn first_value(reads: &[Read]) -> &str {
    match fields(reads).next() {
        Some(Read::List(list)) => first_value(&list.body),
        other => other.and_then(Read::name).unwrap_or_default(),
    }
}
