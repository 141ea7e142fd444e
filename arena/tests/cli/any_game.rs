//! `replay` on games without a referee: pins, a bot's own moves, and saving.

use cgkit_arena::NewAnswer;
use cgkit_arena::bot::words;
use serde_json::json;

use crate::support::*;

const OWN_MOVES: &str = r#"{"game":"mock"}
{"turn":1,"input":"-1\n","output":"1"}
{"turn":2,"input":"5\n","output":"0"}
{"turn":3,"input":"2\n"}
"#;

fn parrot(args: &[&str]) -> String {
    words::join(&[&[fixture("parrot.rs").as_str()], args].concat())
}

#[track_caller]
fn answering(sandbox: &Sandbox, status: i32, file: &str, answer: &str) -> Output {
    sandbox.run(
        status,
        &["replay", file, "--bot", &parrot(&["say", answer])],
    )
}

#[test]
fn a_stored_pin_ignores_a_message_and_finds_a_rejected_order() {
    let sandbox = Sandbox::new();
    let pin = |key: &str, entry: &str| {
        let turn = json!({ "turn": 1, "input": "go\n", key: [entry] });
        sandbox.write("pin.jsonl", format!("{{\"game\":\"mock\"}}\n{turn}\n"));
    };
    pin("expect", "MOVE 1 2");
    answering(&sandbox, 0, "pin.jsonl", "MOVE 1 2 depth=7");
    answering(&sandbox, 1, "pin.jsonl", "MOVE 1 2;WAIT")
        .says(r#""... MOVE 1 2 ..." would allow other orders"#);
    pin("reject", "SPEED 1");
    answering(&sandbox, 1, "pin.jsonl", "SPEED 0 | SPEED 1").says(r#"forbids "SPEED 1""#);
    answering(&sandbox, 0, "pin.jsonl", "SPEED 0 | SPEED 12");
}

#[test]
fn a_pattern_is_pinned_on_a_turn_that_has_no_recorded_answer() {
    let sandbox = Sandbox::new();
    sandbox.write("game.jsonl", OWN_MOVES.replace(r#""0""#, r#""A\nB""#));
    let pin = |status, more: &[&str]| {
        let args = [
            "replay",
            "game.jsonl",
            "--turn=3",
            "--pin=pin.jsonl",
            "--force",
        ];
        sandbox.run(status, &[&args, more].concat())
    };
    pin(0, &["--expect", "... SHOOT * ..."]);
    // The answer has as many lines as the one before it, though the pattern has one.
    answering(&sandbox, 0, "pin.jsonl", "WAIT\nSHOOT 4");
    answering(&sandbox, 1, "pin.jsonl", "WAIT\nWAIT");
    pin(1, &["--expect", "A;B 1", "--reject", "B *"]).says("both expected and rejected");
    answering(&sandbox, 0, "pin.jsonl", "WAIT\nSHOOT 4");
}

#[test]
fn a_bot_is_told_where_it_left_the_recorded_game_unless_it_follows() {
    let sandbox = Sandbox::new();
    sandbox.write("game.jsonl", OWN_MOVES);
    let replay = |bot: &[&str], more: &[&str]| {
        let args = ["replay", "game.jsonl", "--bot", &parrot(bot)];
        sandbox.run(0, &[&args, more].concat())
    };
    replay(&["lowest"], &["--turn=2", "--stderr"])
        .says(r#"turn 1 diverged: the bot answers "0", and the game goes on from "1""#)
        .says("board {0, 5}");
    let rows = replay(&["lowest"], &["--json"]).json_lines();
    let diverged: Vec<_> = rows.iter().map(|row| row["diverged"].as_u64()).collect();
    assert_eq!(diverged, [None, Some(1), Some(1)]);
    replay(&["lowest"], &["--turn=2", "--pin=pins/"]).says("turn 1 diverged");

    let followed = replay(&["lowest", "follow"], &["--stderr"]).says("board {1, 5}");
    let report = followed.says("board {0, 1, 2, 5}").stdout;
    assert!(!report.contains("diverged") && !report.contains("cgkit:"));
}

#[test]
fn a_saved_replay_is_the_same_game_with_new_answers() {
    let sandbox = Sandbox::new();
    let source = recording("great-escape/04");
    let original = cgkit_arena::Recording::load(&source).unwrap();
    let save = |status, more: &[&str]| {
        let bot = bot("great-escape", "chatty");
        let args = ["replay", &source, "--bot", &bot, "--save=new.jsonl"];
        Output::of(sandbox.command(&args).args(more), status)
    };
    save(0, &["--seat=1", "--turn=2"]).says("saved new.jsonl");
    let saved = sandbox.load("new.jsonl");
    assert_eq!(exchanges(&saved), exchanges(&original));
    let replayed = saved.turns.iter().map(|turn| turn.replayed.is_some());
    assert_eq!(
        replayed.take(6).collect::<Vec<_>>(),
        [false, true, false, true, false, false]
    );
    assert!(saved.turns[3].stderr.contains("thinking about turn 2") && saved.turns[3].ms.is_some());
    sandbox.run(0, &["verify", "new.jsonl"]);
    save(1, &[]).says("new.jsonl exists");

    sandbox.write("game.jsonl", OWN_MOVES);
    let zero = parrot(&["say", "0"]);
    sandbox.run(0, &["replay", "game.jsonl", "--bot", &zero, "--save=out/"]);
    let turns = sandbox.load("out/game.jsonl").turns;
    let new = |differs| NewAnswer {
        answer: Some("0".to_owned()),
        differs,
        problem: None,
    };
    assert_eq!(turns[0].replayed, Some(new(true)));
    assert_eq!(turns[1].replayed, Some(new(false)));
    assert_eq!(turns[0].stderr, "draw=1\n");
}

#[test]
fn a_position_is_seated_as_its_input_says() {
    let sandbox = Sandbox::new();
    let input = "9 9 3 2\n-1 -1 -1\n2 5 3\n6 1 6\n0\n";
    for text in [
        json!({ "input": input }).to_string(),
        json!({ "game": "The Great Escape", "input": input }).to_string(),
        format!(
            "{{\"game\":\"great-escape\"}}\n{}",
            json!({ "input": input })
        ),
    ] {
        sandbox.write("position.jsonl", text);
        let position = sandbox.load("position.jsonl");
        assert_eq!(
            (position.header.players, position.seats()),
            (Some(3), vec![2])
        );
    }
    let args = [
        "replay",
        "position.jsonl",
        "--bot",
        &bot("great-escape", ""),
    ];
    sandbox.run(0, &args).says("(great-escape), player 2");
}

#[test]
fn force_keeps_the_old_results_until_a_match_is_whole() {
    let sandbox = Sandbox::new();
    sandbox.write("r.jsonl", "old\n");
    let own = bot("great-escape", "");
    let play = |status, more: &[&str]| {
        let args = ["match", "great-escape", &own, &own, "-n2"];
        sandbox.run(
            status,
            &[&args, more, &["--results=r.jsonl", "--force"]].concat(),
        )
    };
    play(1, &["--referee", &parrot(&[])]);
    assert_eq!(sandbox.read("r.jsonl"), "old\n");
    play(0, &[UNHURRIED]);
    assert_eq!(sandbox.read("r.jsonl").lines().count(), 2);
    let names = std::fs::read_dir(sandbox.path("")).unwrap();
    let is_leftover = |name: String| name.starts_with("r.jsonl.") || name.starts_with("r-");
    let mut names = names.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    assert!(!names.any(is_leftover));
}

#[test]
#[cfg(unix)]
fn ctrl_c_ends_a_replay_though_a_stray_child_holds_the_bots_pipes() {
    use rustix::process::{Pid, Signal, kill_process};

    let sandbox = Sandbox::new();
    sandbox.write("game.jsonl", OWN_MOVES);
    let args = [
        "replay",
        "game.jsonl",
        "--timeout=600",
        "--bot",
        &parrot(&["hang"]),
    ];
    let mut command = sandbox.command(&args);
    let mut arena = command.stderr(std::process::Stdio::null()).spawn().unwrap();
    while !sandbox.path("started").exists() {
        assert_eq!(arena.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    kill_process(Pid::from_child(&arena), Signal::INT).unwrap();
    assert_eq!(arena.wait().unwrap().code(), Some(1));
    assert!(!sandbox.path("ended").exists(), "it waited for the child");
}
