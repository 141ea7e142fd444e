//! `play`.

use serde_json::{Value, json};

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

#[test]
fn stderr_is_input_only_under_a_mark_that_the_player_names() {
    let player = Player::new();
    player.mock.state().machine = Box::new(|_| {
        let frame = |stderr| json!({"agent": 0, "stderr": stderr, "stdout": "GO"});
        json!({"frames": [frame("5 6\n7"), frame("5 8\n9")]})
    });
    player
        .site("play bot")
        .exits(0)
        .says("only the answers are saved");
    let bare = player.recording("recordings/bot/1000.jsonl");
    assert_eq!(
        (&*bare.turns[0].input, &*bare.turns[0].stderr),
        ("", "5 6\n7\n")
    );
    player.site("play bot --prefix 5").exits(0);
    assert_eq!(
        player.recording("recordings/bot/1001.jsonl").turns[1]
            .input
            .trim(),
        "8"
    );
}
