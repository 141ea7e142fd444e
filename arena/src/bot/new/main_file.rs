//! Writes a new bot's `main.rs`: the turn loop, and a bot that answers as the stub does.

use super::code::Code;
use super::plan::{Phase, Piece, Plan, Variable, Write};

const GREETING_CALL: &str = ".answer_first(Bot::greeting())";

pub fn text(plan: &Plan, name: &str, kit: &str) -> String {
    let has_opening = !plan.setup.writes.is_empty();
    let has_greeting = !plan.greeting.is_empty();
    let greeting = if has_greeting { GREETING_CALL } else { "" };
    let (read_turn, answer_turn) = match has_opening {
        false => ("Turn::read", "bot.answer(setup, &turn, deadline)"),
        true => (
            "// The set-up gets an answer of its own, so it is all of the first turn.
            |input, setup| (input.turn() > 1).then(|| Turn::read(input, setup)).transpose()",
            "match turn {
                None => bot.open(setup, deadline),
                Some(turn) => bot.answer(setup, &turn, deadline),
            }",
        ),
    };

    let mut code = Code::default();
    code.add(format!("//! The {name} bot."));
    if !plan.about.is_empty() {
        code.add("//!");
        code.comments("//!", &plan.about);
    }
    code.add(format!(
        "
        mod protocol;

        use {kit}::io::{{Budget, TurnLoop}};
        use protocol::{{Setup, Turn}};
        use std::process::ExitCode;
        use std::time::Instant;

        /// Set the two limits to those in the game's statement.
        const BUDGET: Budget = Budget {{ first_turn_ms: 1000, later_turns_ms: 50, margin_ms: 20 }};

        /// Copies each turn to the IDE's console, for `cargo arena import`.
        const ECHO: bool = true;

        fn main() -> ExitCode {{
            let mut bot = None;
            let turns = TurnLoop::new(BUDGET).echo(ECHO){greeting};
            turns.run_with_setup(
                Setup::read,
                {read_turn},
                |setup, turn, deadline| {{
                    let bot = bot.get_or_insert_with(|| Bot::new(setup));
                    {answer_turn}
                }},
            )
        }}

        /// What the bot remembers from turn to turn, such as a map.
        /// If that includes its own moves, see `{kit}::io::recorded_answer`.
        struct Bot {{}}

        /// The first answers need little; take the `allow` out once the bot plays.
        #[allow(unused_variables)]
        impl Bot {{
            /// Runs once, on the first turn's time.
            fn new(setup: &Setup) -> Self {{
                Self {{}}
            }}
        "
    ));
    if has_greeting {
        code.add(
            "/// The answer that the referee wants before it sends anything.
            fn greeting() -> String {",
        );
        answer(&mut code, &plan.greeting);
        code.add("}\n");
    }
    if has_opening {
        code.add(
            "/// The answer to the set-up.
            fn open(&mut self, setup: &Setup, deadline: Instant) -> String {",
        );
        answer(&mut code, &plan.setup.writes);
        code.add("}\n");
    }
    code.add(
        "/// The turn's answer, due by `deadline`. For debug output, use `eprintln!`.
        fn answer(&mut self, setup: &Setup, turn: &Turn, deadline: Instant) -> String {",
    );
    answer(&mut code, &plan.turn.writes);
    code.add("}\n}");
    code.into_text()
}

/// Where a player's `main.rs` seems not to follow the plan's order of reading and writing.
pub fn misfits(plan: &Plan, main: &str) -> Vec<String> {
    let answers = [
        (&plan.greeting, "answer_first(", "before any input"),
        (&plan.setup.writes, "fn open(", "to the set-up"),
    ];
    let mut notes = Vec::new();
    for (writes, sign, when) in answers {
        let how = match (writes.is_empty(), main.contains(sign)) {
            (false, false) => "an",
            (true, true) => "no",
            _ => continue,
        };
        notes.push(format!(
            "this stub has {how} answer {when}, which `fn main` has to follow; \
             a new bot under another name shows how"
        ));
    }
    notes
}

/// The body of a function that returns what the stub prints.
fn answer(code: &mut Code, writes: &[Write]) {
    let is_comment = |write: &&Write| matches!(write, Write::Comment(_));
    let (comments, printed): (Vec<_>, Vec<_>) = writes.iter().partition(is_comment);
    if let [Write::Line(pieces)] = printed[..] {
        add(code, comments, ("", ""));
        return code.add(string(pieces));
    }
    let first_loop = writes
        .iter()
        .position(|write| matches!(write, Write::Repeat(..)));
    let is_line = |write: &Write| matches!(write, Write::Line(_));
    let Some(first_loop) = first_loop else {
        code.add("let lines = [");
        add(code, writes, ("", ","));
        return code.add("];\nlines.join(\"\\n\")");
    };
    let last_line = writes[..first_loop].iter().rposition(is_line);
    let (head, tail) = writes.split_at(last_line.map_or(0, |last| last + 1));
    if head.is_empty() {
        code.add("let mut lines = Vec::new();");
    } else {
        code.add("let mut lines = vec![");
        add(code, head, ("", ","));
        code.add("];");
    }
    add(code, tail, ("lines.push(", ");"));
    code.add("lines.join(\"\\n\")");
}

/// Adds the writes, with each line's text between the two parts of `around`.
fn add<'a>(code: &mut Code, writes: impl IntoIterator<Item = &'a Write>, around: (&str, &str)) {
    for write in writes {
        match write {
            Write::Comment(text) => code.comments("//", [text]),
            Write::Line(pieces) => code.add([around.0, &string(pieces), around.1].concat()),
            Write::Repeat(count, body) => {
                code.add(format!("for _ in 0..{} {{", count.code(&path)));
                add(code, body, around);
                code.add("}");
            }
        }
    }
}

fn path(variable: &Variable) -> String {
    match variable.phase {
        Phase::Setup => format!("setup.{}", variable.name),
        Phase::Turn => format!("turn.{}", variable.name),
    }
}

/// An expression for a line's text.
fn string(pieces: &[Piece]) -> String {
    let (mut plain, mut template, mut values) = (String::new(), String::new(), Vec::new());
    for piece in pieces {
        match piece {
            Piece::Text(text) => {
                plain += text;
                template += &text.replace('{', "{{").replace('}', "}}");
            }
            Piece::Variable(variable) => {
                template += "{}";
                values.push(path(variable));
            }
        }
    }
    match &values[..] {
        [] => format!("{plain:?}.to_string()"),
        [only] if plain.is_empty() => format!("{only}.to_string()"),
        _ => format!("format!({template:?}, {})", values.join(", ")),
    }
}
