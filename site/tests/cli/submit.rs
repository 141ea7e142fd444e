//! `submit`.

use serde_json::{Value, json};

use crate::mock::server::{Delivery, Reply};
use crate::mock::state::Window;
use crate::mock::{Mishap, problem};
use crate::support::Player;

const POST: &str = "POST /submissions";

fn notes(player: &Player) -> Vec<Value> {
    player
        .read("submissions.jsonl")
        .lines()
        .map(|line| line.parse().unwrap())
        .collect()
}

#[test]
fn a_submission_is_the_bundle_and_is_noted_with_its_commit() {
    let player = Player::new();
    player.write(".gitignore", "/target\nCargo.lock\n");
    for words in [
        "init -q",
        "add .",
        "-c user.name=T -c user.email=t@t.invalid -c commit.gpgsign=false commit -qm T",
    ] {
        player.other_tool("git", words).exits(0);
    }
    let commit = player
        .other_tool("git", "rev-parse HEAD")
        .stdout
        .trim()
        .to_owned();
    let source = format!("bot at commit {commit:.10}");
    player
        .site("submit bot --yes")
        .exits(0)
        .says("now: no submission yet")
        .prints(&format!("submission 321: {source}\n"));
    let sent = &player.mock.requests(POST)[0].body;
    assert_eq!(
        sent.as_object().unwrap().keys().collect::<Vec<_>>(),
        ["code", "language"]
    );
    assert!(sent["code"].as_str().unwrap().contains("moves[7]"));
    assert!(!player.path("dist").exists());

    player
        .site("submit bot -y")
        .exits(0)
        .says(&format!("now: submission 321: {source}\n"))
        .says("rank 68 of 400");
    player.write("src/bin/bot/brain.rs", "pub fn think(_: &[u8]) -> u8 { 1 }");
    player
        .site("submit bot -y")
        .exits(0)
        .says("with uncommitted changes");
    let note = |id, changed| json!({"submission_id": id, "game": "mock-game", "bot": "bot", "commit": commit, "uncommitted_changes": changed});
    assert_eq!(
        notes(&player),
        [note(321, false), note(322, false), note(323, true)]
    );
}

#[test]
fn nothing_is_sent_without_consent_or_a_good_bundle() {
    let player = Player::new();
    player
        .site("submit bot")
        .exits(2)
        .says("new: bot, in no git commit")
        .says("pass --yes");
    player.write(
        "src/bin/bot/brain.rs",
        "pub fn think(_: &[u8]) -> u8 { \"one\" }",
    );
    player
        .site("submit bot --yes")
        .exits(1)
        .says("brain.rs:1")
        .says("nothing was sent");
    assert!(player.mock.requests("POST").is_empty());
}

#[cfg(unix)]
#[test]
fn at_a_terminal_only_a_yes_submits() {
    use std::io::Write;

    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

    let player = Player::new();
    for (answer, status, submissions) in [("\n", 1, 0), ("no\n", 1, 0), ("Y\n", 0, 1)] {
        let keyboard = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        grantpt(&keyboard)
            .and_then(|()| unlockpt(&keyboard))
            .unwrap();
        let terminal =
            std::fs::File::open(ptsname(&keyboard, []).unwrap().to_str().unwrap()).unwrap();
        let mut keyboard = std::fs::File::from(keyboard);
        keyboard.write_all(answer.as_bytes()).unwrap();
        player
            .call("submit bot")
            .stdin(terminal)
            .run()
            .exits(status)
            .says("Submit it? [y/N]");
        assert_eq!(player.mock.state().submissions.len(), submissions);
    }
}

#[test]
fn a_submission_whose_reply_is_lost_is_found_and_not_sent_again() {
    let player = Player::new();
    let fates = [
        Delivery::HangUp,
        Delivery::Cut,
        Delivery::Silent,
        Delivery::NotJson,
    ];
    for (count, delivery) in (1..).zip(fates) {
        player.mock.spoil(POST, Mishap::After(delivery));
        player
            .site("submit bot --yes --timeout 3")
            .exits(0)
            .says("lists the submission all the same");
        assert_eq!(player.mock.requests(POST).len(), count);
        assert_eq!(notes(&player)[count - 1]["submission_id"], 320 + count);
    }
}

#[test]
fn a_submission_that_fails_is_not_sent_again() {
    let player = Player::new();
    // The same code is on top already, and must not pass for the new submission.
    player.site("submit bot --yes").exits(0);
    let limited = problem(429, "rate-limited", "Full.", "Wait.").header("Retry-After", 1);
    let moved =
        Reply::new(307, json!({})).header("Location", "/api/v1/puzzles/mock-game/submissions");
    let cases = [
        (limited, "nothing was submitted"),
        (
            problem(500, "internal-error", "Oops.", "Retry later."),
            "may have arrived",
        ),
        (
            Reply {
                delivery: Delivery::HangUp,
                ..Reply::default()
            },
            "may have arrived",
        ),
        (moved, "may have arrived"),
    ];
    for (count, (reply, message)) in (2..).zip(cases) {
        player.mock.spoil(POST, Mishap::Instead(reply));
        player.site("submit bot --yes").exits(1).says(message);
        assert_eq!(player.mock.requests(POST).len(), count);
    }
    assert_eq!(notes(&player).len(), 1);
}

#[test]
fn a_hidden_leaderboard_does_not_stop_it_but_a_used_up_limit_does() {
    let player = Player::new();
    player.mock.state().submits = Window::new("submits_1h", 1, 3600);
    player.mock.spoil(
        "GET /progress",
        Mishap::Instead(problem(400, "request-rejected", "Hidden.", "None.")),
    );
    player.site("submit bot --yes").exits(0).says("Hidden.");
    player
        .site("submit bot --yes")
        .exits(1)
        .says("limit on submissions is reached; try again in 60 min");
    assert_eq!(player.mock.requests(POST).len(), 1);
}

#[test]
fn a_note_that_cannot_be_written_is_no_failed_submission() {
    let player = Player::new();
    player.write("submissions.jsonl/in-the-way", "");
    player
        .site("submit bot --yes")
        .exits(0)
        .prints("submission 321")
        .says("cannot add this line");
}

#[test]
fn nothing_is_sent_to_a_site_that_does_not_answer() {
    let player = Player::new();
    player.mock.spoil("GET", Mishap::After(Delivery::Silent));
    player
        .site("submit bot --yes --timeout 1")
        .exits(1)
        .says("nothing was submitted");
    assert!(player.mock.requests(POST).is_empty());
}
