//! Reads a `stub.txt`: the SDK's description of a game's input and output.

mod syntax;

use anyhow::{Context, Result, anyhow, bail, ensure};
use heck::ToSnakeCase;

use self::syntax::{Action, CODE_START, Command, Declared, KEYWORDS, Part, first_word};
use super::arithmetic::arithmetic;
use super::scope::Scope;
use crate::bot::new::names::{Names, unreserved};
use crate::bot::new::plan::{Count, Exchange, Phase, Piece, Plan, Read, Source, Value, Write};
use crate::system::text::quoted;

/// `syn` may recurse for each.
const MAX_COUNT_CHARACTERS: usize = 60;

/// Whether the text is meant as a `stub.txt`, though it may have faults.
pub fn is_written_in(text: &str) -> bool {
    let (first, _) = first_word(text.trim_start());
    let is_command = |line: &str| match first_word(line.trim()) {
        ("read", rest) => rest.contains(':'),
        (word, _) => word == "gameloop",
    };
    let starts_as_one = KEYWORDS.contains(&first) || first.starts_with(CODE_START);
    starts_as_one || (!text.contains("fn main") && text.lines().any(is_command))
}

pub fn read(text: &str) -> Result<Plan> {
    let stub = syntax::parse(text)?;
    let declared = stub.commands.iter().flat_map(|it| match &it.action {
        Action::Read(_, variables) => &variables[..],
        Action::Write(..) => &[],
    });
    let names = Names::new(declared.map(|it| field_name(it.name)).collect());
    let (mut scope, locals) = Scope::new(names);

    let is_read = |command: &Command| matches!(command.action, Action::Read(..));
    let first_read = stub.commands.iter().position(is_read).unwrap_or(0);
    // A puzzle without a game loop is a single turn.
    let (turn_start, turn_line) = stub.game_loop.unwrap_or((first_read, 1));
    let (before, inside) = stub.commands.split_at(turn_start);
    let (first, before) = before.split_at(first_read.min(turn_start));

    let greeting = exchange(&mut scope, Phase::Setup, first)?.writes;
    let setup = exchange(&mut scope, Phase::Setup, before)?;
    let turn = exchange(&mut scope, Phase::Turn, inside)?;
    if let Some(lack) = turn.lack() {
        bail!("line {turn_line}: {lack}");
    }
    Ok(Plan {
        about: stub.statement,
        greeting,
        setup,
        turn,
        repeats: stub.game_loop.is_some(),
        locals,
    })
}

/// As the site's generator has it: `my_id` for `myID`, `x_1` for `x1`, `_type` for `type`.
fn field_name(name: &str) -> String {
    let mut field = String::new();
    for c in name.to_snake_case().chars() {
        if c.is_ascii_digit() && field.ends_with(char::is_alphabetic) {
            field.push('_');
        }
        field.push(c);
    }
    unreserved(&field)
}

fn exchange(scope: &mut Scope, phase: Phase, commands: &[Command]) -> Result<Exchange> {
    scope.begin(phase);
    let mut exchange = Exchange::default();
    for command in commands {
        let added = match &command.action {
            Action::Read(..) if !exchange.writes.is_empty() => {
                Err(anyhow!("input after the answer, in the same turn"))
            }
            Action::Read(count, variables) => add_read(
                scope,
                &command.loops,
                *count,
                variables,
                &mut exchange.reads,
            ),
            Action::Write(lines, comments) => {
                add_write(scope, &command.loops, lines, comments, &mut exchange.writes)
            }
        };
        added.map_err(|error| anyhow!("line {}: {error}", command.line))?;
    }
    Ok(exchange)
}

/// Adds a line of input inside the `loops`, with its variables `repeats` times if that is given.
fn add_read(
    scope: &mut Scope,
    loops: &[&str],
    repeats: Option<&str>,
    variables: &[Declared],
    reads: &mut Vec<Read>,
) -> Result<()> {
    let mark = scope.mark();
    let mut body = Vec::new();
    let count = match (loops, repeats, variables) {
        ([outer, inner @ ..], ..) => {
            let count = count(scope, outer)?;
            add_read(scope, inner, repeats, variables, &mut body)?;
            Some(count)
        }
        ([], Some(repeats), _) => {
            let count = match count(scope, repeats) {
                // The site ignores the count of a single variable, so it may be anything.
                Err(_) if variables.len() == 1 => None,
                count => Some(count?),
            };
            reads.push(Read::Line);
            add_values(scope, variables, Source::Token, &mut body);
            count
        }
        ([], None, [only]) => {
            let source = if only.is_row {
                Source::Row
            } else {
                Source::Line
            };
            add_values(scope, variables, source, reads);
            return Ok(());
        }
        ([], None, _) => {
            reads.push(Read::Line);
            add_values(scope, variables, Source::Token, reads);
            return Ok(());
        }
    };
    scope.leave(mark);
    reads.push(Read::List(scope.names.list(count, body)));
    Ok(())
}

fn add_values(scope: &mut Scope, variables: &[Declared], source: Source, reads: &mut Vec<Read>) {
    for declared in variables {
        let field = field_name(declared.name);
        let note = declared.note.filter(|note| !note.is_empty());
        reads.push(Read::Value(Value {
            variable: scope.declare(declared.name, &field, declared.kind, reads),
            source,
            comments: note.into_iter().map(String::from).collect(),
        }));
    }
}

fn add_write(
    scope: &Scope,
    loops: &[&str],
    lines: &[Vec<Part>],
    comments: &[String],
    writes: &mut Vec<Write>,
) -> Result<()> {
    if let [outer, inner @ ..] = loops {
        let mut body = Vec::new();
        add_write(scope, inner, lines, comments, &mut body)?;
        writes.push(Write::Repeat(count(scope, outer)?, body));
        return Ok(());
    }
    writes.extend(comments.iter().cloned().map(Write::Comment));
    for line in lines {
        let piece = |part: &Part| match part {
            Part::Text(text) => Ok(Piece::Text(text.clone())),
            Part::Name(name) => scope
                .lookup(name)
                .map(Piece::Variable)
                .with_context(|| format!("{} is not read above, outside a loop", quoted(name))),
        };
        writes.push(Write::Line(line.iter().map(piece).collect::<Result<_>>()?));
    }
    Ok(())
}

/// A number, a variable, or arithmetic on them such as `n*2`.
fn count(scope: &Scope, text: &str) -> Result<Count> {
    ensure!(
        text.len() <= MAX_COUNT_CHARACTERS,
        "a count has at most {MAX_COUNT_CHARACTERS} characters"
    );
    let computed = || arithmetic(&syn::parse_str(text).ok()?, &|name| scope.lookup(name));
    let count = scope.lookup(text).map(Count::Variable).or_else(computed);
    count.filter(Count::is_integer).with_context(|| {
        format!(
            "the count {} is no whole number that is read above, outside a loop",
            quoted(text)
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bot::new::sample;

    /// The inputs and answers of a stub's sample game.
    fn game(stub: &str) -> Vec<String> {
        let turns = sample::recording(&read(stub).unwrap()).unwrap().turns;
        let text = |turn: crate::Turn| turn.input + "> " + &turn.output.unwrap();
        turns.into_iter().map(text).collect()
    }

    #[test]
    fn reading_and_writing_keep_their_order() {
        let turn = "0\n> a\nread b:int";
        assert_eq!(
            game(
                "write code\n\nread a:int\nwrite ready\n\ngameloop\nread b:int\nwrite a\n read b:int"
            ),
            ["> code", "0\n> ready", turn, turn]
        );
        assert_eq!(
            game(
                "read n:int\nloop n-1\n\n\tloopline n x:bool\n\tread w:word(1)\nwrite join(\"a,)\", n, sep=\";\")"
            ),
            ["3\n0 0 0\n0 0 0\n...\n> a,);3"]
        );
    }

    #[test]
    fn names_are_the_sites() {
        let names = ["myID", "x1", "player2X", "type", "2nd", "Self"].map(field_name);
        assert_eq!(
            names,
            ["my_id", "x_1", "player_2_x", "_type", "_2nd", "_self"]
        );
    }

    #[test]
    fn a_fault_is_named_by_line() {
        let cases = [
            ("call f", "line 2: expected read, loopline"),
            ("read x", "line 2: expected name:type"),
            ("read x:array", "line 2: \"array\" is none of"),
            ("read x:int s:string(4)", "line 2: the string s must be"),
            ("loop m read x:int", "line 2: the count \"m\" is no"),
            ("loop n read m:int\nloop m write A", "line 3: the count"),
            ("read f:float\nloop f write A", "line 3: the count"),
            ("loop n", "line 2: a loop needs"),
            (&"loop n ".repeat(9000), "line 2: more than 12 loops"),
            (
                &format!("loop {} write A", "(".repeat(9000)),
                "line 2: a count has",
            ),
            ("write join(m)", "line 2: \"m\" is not read"),
            ("write join(\"A", "line 2: expected join("),
            ("gameloop\ngameloop", "line 3: a second gameloop"),
            (
                "gameloop\nwrite A",
                "line 2: the turn that starts here reads",
            ),
            ("gameloop\nwrite A\n\nread x:int", "line 5: input after the"),
            ("CODE-START-C\nwrite A", "line 3: the code from line 2"),
        ];
        for (rest, start) in cases {
            let error = read(&format!("read n:int\n{rest}")).err().expect(rest);
            assert!(error.to_string().starts_with(start), "{error}");
        }
    }
}
