//! `import` of console text and of dumps.

mod kit_echo;
mod plain_echo;

use cgkit_arena::{Recording, Turn};

use crate::support::*;

const ENGLISH: [&str; 3] = [
    "Standard Error Stream:",
    "Standard Output Stream:",
    "Game information:",
];
const FRENCH: [&str; 3] = [
    "Sortie d’erreur\u{A0}:",
    "Sortie standard\u{A0}:",
    "Informations :",
];

/// What the IDE shows a player whose bots at `seats` write `stderr`.
fn console(
    game: &Recording,
    seats: &[usize],
    headings: [&str; 3],
    stderr: impl Fn(usize, &Turn) -> String,
) -> String {
    let [errors, outputs, information] = headings;
    let mut text =
        "Console outputGame informationAction (Output Stream)Debug (Errors Stream)\n1\nst\nAda\n"
            .to_owned();
    let mut counts = [0; 4];
    for turn in &game.turns {
        counts[turn.player] += 1;
        if seats.contains(&turn.player) {
            text += &format!("{errors}\n{}", stderr(counts[turn.player], turn));
        }
        text += &format!("{outputs}\n{}\n", turn.output.as_deref().unwrap());
        if turn.player == 0 {
            text += &format!("{:03}\n364\n", counts[0]);
        }
    }
    text + &format!("{information}\nAda has lost\n")
}

#[track_caller]
fn import(content: impl AsRef<[u8]>, options: &[&str]) -> Recording {
    let sandbox = Sandbox::new();
    sandbox.write("paste.txt", content);
    sandbox.run(
        0,
        &[&["import", "paste.txt", "-o", "game.jsonl"], options].concat(),
    );
    sandbox.load("game.jsonl")
}

#[track_caller]
fn refusal(content: &str, options: &[&str]) -> Output {
    let sandbox = Sandbox::new();
    sandbox.write("paste.txt", content);
    let output = sandbox.run(
        1,
        &[&["import", "paste.txt", "-o", "game.jsonl"], options].concat(),
    );
    assert!(!sandbox.path("game.jsonl").exists());
    output
}

const ONE_OF_EACH: [&str; 4] = [
    "xmas-rush/22",
    "great-escape/26",
    "line-racing/05",
    "amazonial/14",
];
