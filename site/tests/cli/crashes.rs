//! Compile errors and panics under `play`.

use cgkit_arena::{Game, Start};
use serde_json::json;

use crate::mock::machine::RealGames;
use crate::mock::server::Request;
use crate::support::{ARENA, Player, scripted_log};

#[test]
fn a_compile_error_is_shown_at_its_source_line() {
    let player = Player::new();
    player.mock.state().machine = Box::new(|pairing| {
        let line = pairing
            .code
            .lines()
            .position(|line| line.contains("moves[7]"))
            .unwrap()
            + 1;
        json!({"frames": [{"frame": 0, "agent": 0, "error": {"line": line, "message": "error: \u{1b}too new"}}]})
    });
    let ran = player.site("play bot -n 3").exits(1);
    ran.says("too new")
        .says("at src/bin/bot/brain.rs:4")
        .says("moves[7]");
    assert_eq!(player.mock.requests("POST /test-games").len(), 1);
    assert!(!player.path("recordings").exists());
}

#[test]
fn a_line_is_not_traced_through_sources_that_have_changed() {
    let player = Player::new();
    let brain = player.path("src/bin/bot/brain.rs");
    player.mock.state().machine = Box::new(move |pairing| {
        std::fs::write(&brain, "pub fn think(_: &[u8]) -> u8 { 1 }").unwrap();
        let line = pairing
            .code
            .lines()
            .position(|line| line.contains("moves[7]"))
            .unwrap()
            + 1;
        json!({"frames": [{"agent": 0, "error": {"line": line}}]})
    });
    player
        .site("play bot")
        .exits(1)
        .says("of the bundle, which today's sources do not give: moves[7]");
}

/// A light cycle that panics in its third turn.
const RACER: &str = r#"use cgkit::io::{Budget, TurnLoop};

fn main() -> std::process::ExitCode {
    let budget = Budget { first_turn_ms: 100, later_turns_ms: 100, margin_ms: 0 };
    let mut moves = vec!["LEFT", "UP"];
    TurnLoop::new(budget).run(
        |input| input.rows(3, "the players"),
        |_, _| moves.pop().expect("a third move"),
    )
}
"#;

#[test]
fn a_real_bot_echoes_its_inputs_and_its_panic_is_traced() {
    let player = Player::with_kit();
    player.write("src/bin/bot/main.rs", RACER);
    let games = RealGames {
        arena: ARENA.clone(),
        project: player.path(""),
        game: "line-racing".to_owned(),
        opponent: None,
    };
    player.mock.state().machine = games.machine();
    player
        .site("play bot --seed 3 --minify")
        .exits(1)
        .says("a third move")
        .says("at src/bin/bot/main.rs:8:");

    let file = "recordings/bot/1000.jsonl";
    let mut referee = Game::named("line-racing")
        .unwrap()
        .start(&Start::seeded(2, 3))
        .unwrap();
    let recording = player.recording(file);
    assert_eq!(recording.turns.len(), 3);
    for (turn, answer) in recording.turns.iter().zip(["UP", "LEFT"]) {
        assert_eq!(
            (&turn.input, turn.output.as_deref()),
            (&referee.input(0), Some(answer))
        );
        (0..2).for_each(|_| drop(referee.submit(&[Some(answer)])));
    }
    player
        .other_tool(&*ARENA, &format!("view {file} -o page.html"))
        .exits(0);
    player
        .other_tool(
            &*ARENA,
            &format!("replay {file} --turn 2 --reject LEFT --pin pinned.jsonl"),
        )
        .exits(0);
    assert_eq!(player.recording("pinned.jsonl").turns[1].reject, ["LEFT"]);

    player.mock.state().machine = Box::new(scripted_log);
    player.site("play bot --no-echo").exits(0);
    player.site("submit bot --yes").exits(0);
    let asks = |request: &Request| {
        request.body["code"]
            .as_str()
            .unwrap()
            .contains("var(\"CGKIT_ECHO\")")
    };
    assert_eq!(
        player
            .mock
            .requests("POST")
            .iter()
            .map(asks)
            .collect::<Vec<_>>(),
        [false, true, true]
    );
}
