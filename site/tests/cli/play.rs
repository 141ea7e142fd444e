//! `play`.

use serde_json::{Value, json};

use crate::mock::machine::RealGames;
use crate::mock::server::{Delivery, Reply};
use crate::mock::state::{BOB, Pairing, Window};
use crate::mock::{Mishap, problem};
use crate::support::{ARENA, Player, exchanges, scripted, scripted_log};

const START: &str = "POST /test-games";

/// What each start has sent, besides the code and its language.
fn settings(player: &Player) -> Vec<Value> {
    let mut bodies: Vec<Value> = player
        .mock
        .requests(START)
        .into_iter()
        .map(|request| request.body)
        .collect();
    for body in &mut bodies {
        body.as_object_mut()
            .unwrap()
            .retain(|key, _| key != "code" && key != "language");
    }
    bodies
}

#[test]
fn games_are_polled_for_and_saved_with_every_seats_input() {
    let player = Player::of_xmas_rush();
    player.mock.state().polls_to_wait = 1;
    player
        .mock
        .spoil("GET /test-games/1000", Mishap::After(Delivery::Cut));
    let ran = player
        .site("play bot --game xmas-rush -n 2 --seed -5")
        .exits(0);
    ran.prints("recordings/xmas-rush/1000.jsonl: lost against Boss 2, ")
        .prints("(seed -4)");
    for (id, seed) in [(1000, -5), (1001, -4)] {
        let recording = player.recording(&format!("recordings/xmas-rush/{id}.jsonl"));
        assert_eq!(exchanges(&recording), exchanges(&scripted(seed)));
        assert_eq!(recording.header.bots, ["Alice", "Boss 2"]);
    }
    assert_eq!(player.mock.requests("GET /test-games/1001").len(), 2);
    assert_eq!(player.mock.state().ide_code, "the player's own");
    player.other_tool(&*ARENA, "verify recordings").exits(0);
}

#[test]
fn opponents_and_options_are_sent_as_the_reference_has_them() {
    let player = Player::new();
    player
        .site("play bot")
        .exits(0)
        .says("only the answers are saved");
    player
        .site("play bot --against bob --seed 12 --option width=30")
        .exits(0)
        .prints("against Bob");
    player
        .site("play bot --repeat 1001 -o again")
        .exits(0)
        .prints("again/1002.jsonl: lost against Bob");
    player
        .site("play bot --against 5")
        .exits(1)
        .says("INVALID_OPPONENT");
    player
        .site("play bot --against oss")
        .exits(1)
        .says("opponents that your league allows: Boss 2, Alice, Bob");
    player.mock.state().players = 3;
    player.site("play bot --against me").exits(0);
    let expected = [
        json!({"opponents": ["default"]}),
        json!({"opponents": [BOB], "game_options": "seed=12\nwidth=30"}),
        json!({"replay_game_id": 1001}),
        json!({"opponents": [5]}),
        json!({"opponents": ["me", "default"]}),
    ];
    assert_eq!(settings(&player), expected);
}

#[test]
fn an_opponent_may_come_from_a_recent_battle() {
    let player = Player::new();
    player.mock.state().submissions.push(String::new());
    player.mock.state().battles =
        vec![json!({"game_id": 1, "players": [{"nickname": "Carol", "agent_id": BOB}]})];
    player.site("play bot --against Carol").exits(0);
    assert_eq!(settings(&player), [json!({"opponents": [BOB]})]);
}

#[test]
fn a_running_game_and_a_full_window_are_waited_for() {
    let player = Player::new();
    {
        let mut state = player.mock.state();
        let id = state.play(&Pairing {
            code: "",
            agents: &[-1, BOB],
            options: "",
        });
        state.running = Some((id, 1));
        state.test_games = Window::new("test_games_1m", 1, 3);
    }
    player.mock.spoil(
        START,
        Mishap::Instead(problem(409, "test-game-running", "A case runs.", "Wait.")),
    );
    player
        .site("play bot -n 2")
        .exits(0)
        .says("test game 1000 is still running")
        .prints("1002.jsonl");
    assert_eq!(
        player.mock.requests(START).len(),
        4,
        "two are refused, and none meets a 429"
    );
}

#[test]
fn a_failed_game_or_start_ends_the_run() {
    let player = Player::new();
    player.mock.spoil(
        START,
        Mishap::Instead(problem(500, "internal-error", "Oops.", "Later.")),
    );
    player.site("play bot -n 3").exits(1).says("Oops.");
    let failed =
        json!({"status": "failed", "failure": "No code machine.", "hint": "Wait a minute."});
    player.mock.spoil(
        "GET /test-games/1000",
        Mishap::Instead(Reply::new(200, failed)),
    );
    player
        .site("play bot -n 3")
        .exits(1)
        .says("No code machine.\n  hint: Wait a minute.");
    assert_eq!(player.mock.requests(START).len(), 2);
}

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
    assert_eq!(player.mock.requests(START).len(), 1);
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

#[test]
fn a_timeout_is_told_and_hostile_names_stay_text() {
    let player = Player::new();
    let mut log = scripted_log(&Pairing {
        code: "",
        agents: &[-1, BOB],
        options: "",
    });
    log["frames"][5] = json!({"agent": 0, "referee": "$0 has not provided 1 lines in time"});
    log["agents"] = json!([{"index": 0, "name": "Alice", "me": true}, {"index": 1, "name": "../</script><img src=x>\u{1b}"}]);
    let done = json!({"test_game_id": 7, "status": "done", "log": log});
    player
        .mock
        .spoil(START, Mishap::Instead(Reply::new(200, done)));
    player
        .site("play bot")
        .exits(0)
        .prints("recordings/bot/7.jsonl")
        .says("Alice has not provided 1 lines in time");
    player
        .other_tool(&*ARENA, "view recordings/bot/7.jsonl -o page.html")
        .exits(0);
    let page = player.read("page.html");
    assert!(page.contains("img src=x") && !page.contains("<img src=x>"));
}

#[test]
fn a_solo_game_plays_test_cases() {
    let player = Player::new();
    let details = || {
        Mishap::Instead(Reply::new(
            200,
            json!({"testcases": [{"index": 1, "title": "Small"}]}),
        ))
    };
    let result = |body| {
        player
            .mock
            .spoil(START, Mishap::Instead(Reply::new(200, body)))
    };
    player.mock.spoil("GET /mock-game", details());
    result(
        json!({"status": "done", "test_game_id": 8, "log": {"frames": [{"stdout": "GO"}], "scores": [41.5]}}),
    );
    player
        .site("play bot")
        .exits(0)
        .prints("8.jsonl: scored 41.5");

    result(json!({"status": "done", "testcase": 2, "success": true}));
    result(json!({"status": "done", "testcase": 3, "success": false, "found": "42"}));
    player
        .site("play bot --case 2 --case 3")
        .exits(1)
        .prints("case 2: passed\ncase 3: found `42`, expected nothing\n");
    assert_eq!(
        settings(&player),
        [1, 2, 3].map(|case| json!({"testcase": case}))
    );
    player.mock.spoil("GET /mock-game", details());
    player.site("play bot --seed 1").exits(2).says("use --case");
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
    let mut referee = cgkit_arena::Game::named("line-racing")
        .unwrap()
        .start(&cgkit_arena::Start::seeded(2, 3))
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
    let asks = |request: &crate::mock::server::Request| {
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
