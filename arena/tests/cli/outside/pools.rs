//! `match --pool`.

use serde_json::{Value, json};

use super::mock::*;
use crate::support::*;

/// The bots answer these numbers, and the higher one wins.
fn against(sandbox: &Sandbox, how: &str, bots: &[&str], pool: &[&str], more: &[&str]) -> Output {
    let pool: Vec<_> = pool
        .iter()
        .map(|it| format!("--pool={}", player(it)))
        .collect();
    let pool: Vec<_> = pool.iter().map(String::as_str).collect();
    play(sandbox, 0, how, bots, &[&pool, more].concat())
}

fn column(summary: &Value, key: &str) -> Value {
    let opponents = summary["opponents"].as_array().unwrap();
    opponents.iter().map(|it| it[key].clone()).collect()
}

#[test]
fn each_opponent_and_the_whole_are_reported_under_every_kind_of_referee() {
    let sandbox = Sandbox::new();
    for how in ["sdk", "brutaltester-old", "brutaltester"] {
        let pool = ["1", "5", "9", "2"];
        let summary = against(&sandbox, how, &["5"], &pool, &["-n8", "--json"]).json();
        assert_eq!(
            (&summary["games"], &summary["score"]),
            (&json!(8), &json!(0.625))
        );
        assert_eq!(column(&summary, "name"), json!(pool.map(player)));
        assert_eq!(column(&summary, "games"), json!([2, 2, 2, 2]));
        assert_eq!(column(&summary, "score"), json!([1.0, 0.5, 0.0, 1.0]));
    }
    let [strong, weak] = ["", "weak"].map(|style| bot("line-racing", style));
    let args = [
        "match",
        "line-racing",
        &strong,
        "--pool",
        &weak,
        "--players=4",
        "-n4",
        UNHURRIED,
    ];
    sandbox
        .run(0, &args)
        .says("against 2 ")
        .says("one comparison with each other bot");
}

#[test]
fn two_versions_play_the_same_games_and_shards_add_up() {
    let sandbox = Sandbox::new();
    let play = |more: &[&str]| {
        let more = [&["--players=3", "-n36"], more].concat();
        against(&sandbox, "sdk", &["6", "3"], &["1", "5", "9"], &more)
    };
    let whole = play(&["--json", "--results=whole.jsonl"]).json();
    assert_eq!(column(&whole, "score"), json!([1.0, 1.0, 0.0]));
    assert_eq!(column(&whole["bots"][1], "score"), json!([1.0, 0.0, 0.0]));
    let lead = &whole["lead"];
    assert!(
        (lead["score"].as_f64().unwrap() - 1.0 / 3.0).abs() < 1e-9,
        "{lead}"
    );
    assert!(
        (lead["elo"].as_f64().unwrap() - 240.8).abs() < 0.1,
        "{lead}"
    );

    let results = sandbox.read("whole.jsonl");
    let games: Vec<Value> = results
        .lines()
        .map(|it| serde_json::from_str(it).unwrap())
        .collect();
    for pair in games.chunks(2) {
        assert_eq!(pair[0]["seed"], pair[1]["seed"]);
        assert_eq!(
            pair[0]["seats"].to_string().replace('0', "1"),
            pair[1]["seats"].to_string()
        );
    }

    play(&["--shard=1/2", "--results=parts/1.jsonl"]);
    play(&["--shard=2/2", "--results=parts/2.jsonl"]).says("Bot 1 less bot 2");
    let merged = sandbox.run(0, &["report", "parts", "--json"]).json();
    for key in ["games", "score", "elo_interval", "opponents", "lead"] {
        assert_eq!(merged[key], whole[key], "{key}");
    }
    sandbox.write(
        "bad.jsonl",
        results.replace("\"candidates\":2", "\"candidates\":7"),
    );
    sandbox
        .run(1, &["report", "bad.jsonl"])
        .says("line 1: its bots, seats and ranks do not fit");
}

#[test]
fn the_sprt_judges_one_bot_against_the_pool_and_two_against_each_other() {
    let sandbox = Sandbox::new();
    let accepted = |bots: &[&str]| {
        let summary = against(
            &sandbox,
            "sdk",
            bots,
            &["1", "2", "5"],
            &["--sprt=0,200", "--json"],
        );
        summary.json()["sprt"]["accepted"].clone()
    };
    assert_eq!(accepted(&["6"]), "H1");
    assert_eq!(accepted(&["6", "3"]), "H1");
    assert_eq!(accepted(&["3", "6"]), "H0");
}

#[test]
fn the_settings_give_a_pool_to_a_lone_bot_from_any_folder() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "rivals/rival.rs",
        std::fs::read(fixture("sums_bot.rs")).unwrap(),
    );
    sandbox.write(
        "cgkit.toml",
        "[games.sums]\npool = [\"rivals/rival.rs 1\", \"rivals/rival.rs 9\"]\n",
    );
    sandbox.write("deep/empty", "");
    let summary = |args: &[&str]| {
        let mut command = sandbox.command(&["match", "sums", "-n4", "--json", "--protocol=sdk"]);
        command
            .args(["--referee", &referee("sdk"), &player("5")])
            .args(args);
        Output::of(command.current_dir(sandbox.path("deep")), 0).json()
    };
    let names = json!(["rivals/rival.rs 1", "rivals/rival.rs 9"]);
    assert_eq!(column(&summary(&[]), "name"), names);
    assert_eq!(summary(&[&player("3")])["opponents"], Value::Null);
    assert_eq!(column(&summary(&[&player("3"), "--pool"]), "name"), names);
    assert_eq!(
        column(&summary(&["--pool", &player("3")]), "score"),
        json!([1.0])
    );
}

#[test]
fn a_wrong_call_is_refused() {
    let sandbox = Sandbox::new();
    let calls: [(&[&str], &str); 4] = [
        (&["a", "--pool"], "--pool needs a bot"),
        (&["a", "b", "c", "--pool=d"], "two versions"),
        (&["a", "b", "--players=3"], "--players needs --pool"),
        (&["a", "--pool=b", "--players=4"], "players"),
    ];
    for (args, message) in calls {
        sandbox
            .run(2, &[&["match", "great-escape"], args].concat())
            .says(message);
    }
}
