//! What the arena sees of referees that run the bots themselves.

use serde_json::json;

use super::mock::*;
use crate::support::*;

#[test]
fn what_was_seen_of_a_bot_is_its_fault_whatever_its_score() {
    let sandbox = Sandbox::new();
    let cases = [
        ("keep-points", "9 crash", "turn 2: crash: ended with exit"),
        ("keep-points", "9 crash", "| boom"),
        ("keep-points", "9 quit", ": crash: ended "),
        ("impatient", "9 hang", "turn 2: late: no answer"),
        (
            "",
            "9 illegal",
            "turn 2: failed: the referee scored it -1; its last answer, \"many\"",
        ),
    ];
    for (quirk, bot, message) in cases {
        let output = play(
            &sandbox,
            0,
            &format!("brutaltester {quirk}"),
            &["1", bot],
            &["-n1"],
        );
        assert_eq!(output.says(message).stdout.matches("reproduce:").count(), 1);
    }
}

#[test]
fn a_negative_score_is_no_fault() {
    let sandbox = Sandbox::new();
    let result = play(
        &sandbox,
        0,
        "brutaltester negative",
        &["2", "1"],
        &["-n2", "--json"],
    )
    .json();
    assert_eq!(
        json!([result["wins"], result["faults"]]),
        json!([2, [0, 0]])
    );
    let options = ["-n1", "--json", "--plain-scores"];
    assert_eq!(
        play(&sandbox, 0, "brutaltester", &["2", "1 resign"], &options).json()["faults"],
        json!([0, 0])
    );
}

#[test]
fn scores_are_found_after_much_text_but_never_guessed() {
    let sandbox = Sandbox::new();
    assert_eq!(
        play(
            &sandbox,
            0,
            "brutaltester flood",
            &["2", "1"],
            &["-n2", "--json"]
        )
        .json()["wins"],
        2
    );
    play(&sandbox, 1, "brutaltester noise", &["2", "1"], &["-n1"])
        .says("surplus numbers")
        .says("[4, 4, 6, 3]");
}

#[test]
fn an_ignored_seed_is_warned_of_once() {
    let sandbox = Sandbox::new();
    for (quirk, warnings) in [("", 0), ("own-seed", 1), ("secret-own-seed", 1)] {
        let output = play(
            &sandbox,
            0,
            &format!("brutaltester {quirk}"),
            &["2", "1"],
            &["-n4"],
        );
        assert_eq!(
            output.stderr.matches("ignores the seed").count(),
            warnings,
            "{quirk}"
        );
    }
}

#[test]
fn a_hiccup_of_the_referee_does_not_end_the_match() {
    play(
        &Sandbox::new(),
        0,
        "brutaltester flaky",
        &["2", "1"],
        &["-n6"],
    )
    .says("Exception in referee")
    .says("sums: 4 games (2 more dropped: the referee failed)");
}

#[test]
fn verify_plays_the_answers_as_bots() {
    let sandbox = Sandbox::new();
    play(
        &sandbox,
        0,
        "brutaltester",
        &["2", "1 crash"],
        &["-n2", "--save=games"],
    );
    under(&sandbox, 0, "brutaltester", &["verify", "games"]).says("2 passed");
    let mut game = sandbox.load_folder("games").remove(0);
    game.header.seed = Some(7);
    sandbox.save("other.jsonl", &game);
    under(&sandbox, 1, "brutaltester", &["verify", "other.jsonl"])
        .says("turn 1, player 0: input line 1");
}

#[test]
fn options_that_cannot_reach_the_referee_are_refused() {
    let sandbox = Sandbox::new();
    play(&sandbox, 2, "brutaltester", &["2", "1"], &["--level=2"]).says("needs {level}");
    play(&sandbox, 2, "brutaltester", &["2", "1"], &[UNHURRIED]).says("keeps the clock itself");
}

#[cfg(target_os = "linux")]
#[test]
fn nothing_outlives_an_arena_that_is_killed() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("pids")).unwrap();
    let (bot, referee) = (player("1 silent"), referee("brutaltester"));
    let mut command = sandbox.command(&["match", "sums", &bot, &bot, "-j1", "--referee", &referee]);
    let mut arena = command
        .env("PID_FOLDER", sandbox.path("pids"))
        .spawn()
        .unwrap();
    wait_until("two bots and their stand-ins", || {
        survivors(&sandbox).len() == 4
    });
    arena.kill().unwrap();
    arena.wait().unwrap();
    wait_until("no bots", || survivors(&sandbox).is_empty());
}
