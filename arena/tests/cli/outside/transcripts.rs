//! What real engines said, played to the arena by a script that also checks every reply.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use super::mock::*;
use crate::support::*;

#[derive(Default)]
struct Scripts {
    referee: String,
    bots: Vec<String>,
    /// Each turn's seat, input and answer.
    turns: Vec<(usize, String, Option<String>)>,
    case: Option<String>,
    /// Empty where the referee fails.
    scores: Vec<i64>,
}

impl Scripts {
    fn of(messages: &[Value], players: usize) -> Self {
        let mut scripts = Self {
            bots: vec![String::new(); players],
            ..Self::default()
        };
        let mut unread = vec![String::new(); players];
        let (mut input, mut seat, mut wanted, mut monitoring) = ("", 0, 0, false);
        for message in messages {
            let text = message["text"].as_str().unwrap();
            let (header, body) = text.split_once('\n').unwrap();
            let mark = if message["to"] == "arena" { '>' } else { '<' };
            let mut steps: Vec<_> = text.lines().map(|line| format!("{mark}{line}\n")).collect();
            let mut lines: Vec<_> = body.lines().collect();
            match header[2..].split(']').next().unwrap() {
                "INIT" if players == 1 => scripts.case = Some(lines[1..].join("\n")),
                "MONITORING" => monitoring = true,
                "NEXT_PLAYER_INPUT" => input = body,
                "NEXT_PLAYER_INFO" => {
                    (seat, wanted) = (lines[0].parse().unwrap(), lines[1].parse().unwrap());
                    unread[seat] += input;
                }
                "SET_PLAYER_OUTPUT" => {
                    if monitoring {
                        lines.remove(0);
                        steps[1] = "?\n".to_owned();
                    }
                    // The arena cannot be brought to send too few lines, as one transcript does.
                    if lines.len() != wanted {
                        lines = vec!["WAIT"; wanted];
                        steps = vec!["?\n".to_owned(); 1 + wanted];
                    }
                    if wanted > 0 {
                        scripts.add_turn(seat, &mut unread[seat], Some(&lines));
                    }
                }
                "SET_PLAYER_TIMEOUT" => scripts.add_turn(seat, &mut unread[seat], None),
                "SCORES" => {
                    scripts.scores = lines
                        .iter()
                        .map(|line| line[2..].parse().unwrap())
                        .collect()
                }
                _ => {}
            }
            scripts.referee += &steps.concat();
        }
        scripts
    }

    /// A bot whose script runs out exits, which the referee is told as a timeout.
    fn add_turn(&mut self, seat: usize, input: &mut String, answer: Option<&[&str]>) {
        self.bots[seat] += &"<\n".repeat(input.lines().count());
        for line in answer.unwrap_or_default() {
            self.bots[seat] += &format!(">{line}\n");
        }
        self.turns.push((
            seat,
            std::mem::take(input),
            answer.map(|lines| lines.join("\n")),
        ));
    }
}

fn play_transcript(file: &Path) {
    let text = fs::read_to_string(file).unwrap();
    let lines: Vec<Value> = text.lines().map(|line| line.parse().unwrap()).collect();
    let scripts = Scripts::of(&lines[1..], lines[0]["players"].as_u64().unwrap() as usize);
    let sandbox = Sandbox::new();
    sandbox.write("referee", &scripts.referee);
    let mut args = [
        "match",
        "real",
        "-n1",
        "--save=games",
        UNHURRIED,
        "--protocol=sdk",
    ]
    .map(str::to_owned)
    .to_vec();
    args.push(format!("--referee={}", referee("script referee")));
    for (seat, script) in scripts.bots.iter().enumerate() {
        sandbox.write(&format!("bot{seat}"), script);
        args.push(player(&format!("script bot{seat}")));
    }
    if let Some(case) = &scripts.case {
        sandbox.write("case.json", json!({ "testIn": case }).to_string());
        args.push("--cases=case.json".to_owned());
    }
    let args: Vec<_> = args.iter().map(String::as_str).collect();
    if scripts.scores.is_empty() {
        sandbox.run(1, &args).says("the referee failed after turn");
        return;
    }
    sandbox.run(0, &args);

    let game = &sandbox.load_folder("games")[0];
    let expected = scripts
        .turns
        .iter()
        .map(|(seat, input, answer)| (*seat, input.as_str(), answer.as_deref()));
    assert_eq!(exchanges(game), Vec::from_iter(expected));
    assert_eq!(
        game.outcome.as_ref().unwrap().scores.as_ref(),
        Some(&scripts.scores)
    );
    for seat in game.seats() {
        let last = game.turns_of(seat).last().unwrap();
        let is_nonsense = last
            .output
            .as_ref()
            .is_none_or(|answer| answer.starts_with("xyzzy"));
        // One referee throws a seat out for the times that it was told.
        let is_struck_out = scripts.scores[seat] == -2;
        assert_eq!(
            last.fault.is_some(),
            is_nonsense || is_struck_out,
            "{last:?}"
        );
    }
}

#[test]
#[ignore = "needs a folder of transcripts in SDK_TRANSCRIPTS"]
fn every_transcript_is_played_to_its_end() {
    let folder = std::env::var("SDK_TRANSCRIPTS").expect("SDK_TRANSCRIPTS is not set");
    for file in cgkit_arena::files_under(&[folder]).unwrap() {
        println!("{}", file.display());
        play_transcript(&file);
    }
}
