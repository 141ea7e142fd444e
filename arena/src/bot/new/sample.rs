//! A made-up game in the shape of a stub, so that a new bot has a test from the start.

use super::plan::{Count, Kind, Piece, Plan, Read, Source, Variable, Write, lists};
use crate::recording::{Header, Recording, Turn};

/// Every count and width. All other numbers are 0, which is then a valid index.
const SIZE: i64 = 3;
const TURNS: usize = 2;
/// Rounds of all loops together; a stub can ask for any number.
const MAX_ROUNDS: i64 = 100_000;

/// The game that a made-up recording names.
pub const SAMPLE_GAME: &str = "sample";
const ABOUT: &str = "Made up, in the shape of the input. Replace it with a real game.";

/// Whether a recording is still made up: the player has put no game and no pin in its place.
pub fn is_untouched(recording: &Recording) -> bool {
    // Every sample has only these characters, and the `false` of a Rust `bool`.
    let is_made_up = |turn: &Turn| {
        let input = turn.input.replace("false", "");
        let has_no_pin = turn.expect.is_empty() && turn.reject.is_empty();
        has_no_pin && input.chars().all(|c| "03. \n".contains(c))
    };
    recording.header.about == ABOUT && recording.turns.iter().all(is_made_up)
}

/// `None` if the stub's loops are too long for one.
pub fn recording(plan: &Plan) -> Option<Recording> {
    let exchanges = [&plan.setup, &plan.turn];
    let mut counts = Vec::new();
    for exchange in exchanges {
        let lists = lists(&exchange.reads).into_iter();
        counts.extend(lists.flat_map(|list| &list.count));
        add_counts(&exchange.writes, &mut counts);
    }
    let sizes = counts.into_iter().flat_map(Count::variables);
    let mut sampler = Sampler {
        sizes: sizes.map(|variable| variable.name.as_str()).collect(),
        rounds_left: MAX_ROUNDS,
    };
    sampler.sizes.extend(["width", "w", "size"]);

    let (mut turns, mut input) = (Vec::new(), Vec::new());
    let repeated = std::iter::repeat_n(&plan.turn, if plan.repeats { TURNS } else { 1 });
    let mut steps = vec![(&[][..], &plan.greeting)];
    steps.extend(([&plan.setup].into_iter().chain(repeated)).map(|it| (&it.reads[..], &it.writes)));
    // As in the echo, an answer before any input is turn 0.
    let first_label = u64::from(plan.greeting.is_empty());
    for (reads, writes) in steps {
        let mut output = Vec::new();
        sampler.read(reads, &mut input)?;
        sampler.write(writes, &mut output)?;
        if !writes.is_empty() {
            turns.push(Turn {
                turn: first_label + turns.len() as u64,
                input: input.drain(..).map(|line| line.join(" ") + "\n").collect(),
                output: Some(output.join("\n")),
                ..Turn::default()
            });
        }
    }
    let header = Header {
        game: SAMPLE_GAME.to_owned(),
        about: ABOUT.to_owned(),
        ..Header::default()
    };
    Some(Recording {
        header,
        turns,
        outcome: None,
    })
}

fn add_counts<'a>(writes: &'a [Write], counts: &mut Vec<&'a Count>) {
    for write in writes {
        if let Write::Repeat(count, body) = write {
            counts.push(count);
            add_counts(body, counts);
        }
    }
}

struct Sampler<'a> {
    /// The variables that are [`SIZE`].
    sizes: Vec<&'a str>,
    rounds_left: i64,
}

impl Sampler<'_> {
    fn value(&self, variable: &Variable) -> String {
        match variable.kind.name() {
            "String" => ".".repeat(SIZE as usize),
            "bool" if variable.kind != Kind::FLAG => "false".to_owned(),
            _ if self.sizes.contains(&variable.name.as_str()) => SIZE.to_string(),
            _ => "0".to_owned(),
        }
    }

    fn rounds(&mut self, count: Option<&Count>) -> Option<i64> {
        let rounds = count.map_or(Some(SIZE), |count| count.evaluate(SIZE))?;
        self.rounds_left -= rounds.max(0);
        (self.rounds_left >= 0).then_some(rounds)
    }

    fn read(&mut self, reads: &[Read], lines: &mut Vec<Vec<String>>) -> Option<()> {
        for read in reads {
            match read {
                Read::Line => lines.push(Vec::new()),
                Read::Value(value) if value.source == Source::Token => {
                    lines.last_mut()?.push(self.value(&value.variable));
                }
                Read::Value(value) => lines.push(vec![self.value(&value.variable)]),
                Read::List(list) => {
                    for _ in 0..self.rounds(list.count.as_ref())? {
                        self.read(&list.body, lines)?;
                    }
                }
            }
        }
        Some(())
    }

    fn write(&mut self, writes: &[Write], lines: &mut Vec<String>) -> Option<()> {
        for write in writes {
            match write {
                Write::Comment(_) => {}
                Write::Line(pieces) => {
                    let text = |piece: &Piece| match piece {
                        Piece::Text(text) => text.clone(),
                        Piece::Variable(variable) => self.value(variable),
                    };
                    lines.push(pieces.iter().map(text).collect());
                }
                Write::Repeat(count, body) => {
                    for _ in 0..self.rounds(Some(count))? {
                        self.write(body, lines)?;
                    }
                }
            }
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bot::new::stub;

    #[test]
    fn a_puzzle_has_one_turn_and_a_game_two() {
        let turn = r#"io::stdin().read_line(&mut text).unwrap();
            let n = parse_input!(text, i32);
            println!("{}", n);"#;
        let turns = |body: &str| {
            let plan = stub::read(&format!("fn main() {{ {body} }}")).unwrap();
            recording(&plan).unwrap().turns.len()
        };
        assert_eq!(turns(turn), 1);
        assert_eq!(turns(&format!("loop {{ {turn} }}")), 2);
    }
}
