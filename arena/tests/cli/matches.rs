//! `match` and `report` with bots that behave.

use serde_json::{Value, json};

use crate::support::*;

fn race(sandbox: &Sandbox, status: i32, styles: [&str; 2], more: &[&str]) -> Output {
    let [first, second] = styles.map(|style| bot("line-racing", style));
    sandbox.run(
        status,
        &[&["match", "line-racing", &first, &second, UNHURRIED], more].concat(),
    )
}

/// All of a summary but its times.
fn standings(summary: &Value) -> Vec<&Value> {
    [
        "games",
        "score",
        "wins",
        "draws",
        "losses",
        "elo",
        "elo_interval",
        "faults",
    ]
    .map(|key| &summary[key])
    .to_vec()
}

#[test]
fn every_game_plays_with_every_number_of_seats_and_saves_what_verifies() {
    let sandbox = Sandbox::new();
    let tables = [
        ("xmas-rush", 2, "2"),
        ("great-escape", 2, "0"),
        ("great-escape", 3, "0"),
        ("line-racing", 3, "0"),
        ("line-racing", 4, "0"),
    ];
    for (game, seats, level) in tables
        .into_iter()
        .chain(["0", "1", "2", "3"].map(|level| ("amazonial", 2, level)))
    {
        let (bot, games) = (bot(game, ""), seats.to_string());
        let mut args = vec![
            "match", game, "--games", &games, "--level", level, UNHURRIED, "--json", "--save",
            "games", "-j2",
        ];
        args.extend(vec![bot.as_str(); seats]);
        let summary = sandbox.run(0, &args).json();
        // The same bot in every seat of one start can only break even.
        assert_eq!(
            (&summary["games"], &summary["score"], &summary["faults"]),
            (&json!(seats), &json!(0.5), &json!(vec![0; seats]))
        );
    }
    sandbox
        .run(0, &["verify", "games"])
        .says("22 passed, 0 failed, 0 skipped");
}

#[test]
fn the_table_holds_the_record_the_interval_and_the_times() {
    let sandbox = Sandbox::new();
    let (fast, slow) = (
        bot("great-escape", "cr"),
        format!("STYLE=weak {}", bot("great-escape", "")),
    );
    let args = [
        "match",
        "great-escape",
        &fast,
        &slow,
        "-n10",
        UNHURRIED,
        "--bot-time-factor=2=2000",
    ];
    let text = sandbox
        .run(0, &args)
        .says("great-escape: 10 games")
        .says("median ms")
        .says("x2000")
        .stdout;
    let row: Vec<_> = text
        .lines()
        .nth(3)
        .unwrap()
        .split_whitespace()
        .rev()
        .take(8)
        .collect();
    assert_eq!(
        row,
        ["+inf", "to", "+132", "+inf", "100.0%", "0", "0", "10"]
    );
}

#[test]
fn only_losses_are_kept_when_asked() {
    let sandbox = Sandbox::new();
    let summary = race(
        &sandbox,
        0,
        ["", ""],
        &["-n6", "--save=lost", "--keep=losses", "--json"],
    )
    .json();
    assert_eq!(
        (
            summary["losses"].as_u64(),
            sandbox.load_folder("lost").len()
        ),
        (Some(3), 3)
    );
}

#[test]
fn the_sprt_stops_at_the_same_game_however_many_jobs_play() {
    let sandbox = Sandbox::new();
    let [one, two] = ["-j1", "-j2"]
        .map(|jobs| race(&sandbox, 0, ["", "weak"], &["--sprt=0,100", "--json", jobs]).json());
    assert_eq!(
        (&one["sprt"]["accepted"], &one["interrupted"]),
        (&json!("H1"), &json!(false))
    );
    assert!(
        one["games"]
            .as_u64()
            .is_some_and(|games| games < 200 && games % 2 == 0)
    );
    assert_eq!(standings(&one), standings(&two));
    race(&sandbox, 0, ["weak", ""], &["--sprt=0,100"]).says("H0 accepted");
    race(&sandbox, 0, ["", ""], &["--sprt", "-n4"]).says("undecided");
}

#[test]
fn shards_add_up_to_the_whole_match() {
    let sandbox = Sandbox::new();
    let play = |more: &[&str]| {
        race(
            &sandbox,
            0,
            ["weak", ""],
            &[&["-n15", "--seed", "-3"], more].concat(),
        )
    };
    let whole = play(&["--json"]).json();
    play(&["--shard=1/3", "--results=parts/1.jsonl"]);
    play(&["--shard=2/3", "--results=parts/2.jsonl"]);
    sandbox
        .run(0, &["report", "parts"])
        .says("no game of shard 3/3");
    sandbox.write(
        "parts/3.jsonl",
        play(&["--shard=3/3", "--results=-"]).stdout,
    );
    assert_eq!(
        standings(&sandbox.run(0, &["report", "parts", "--json"]).json()),
        standings(&whole)
    );

    sandbox
        .run(1, &["report", "parts", "parts/2.jsonl"])
        .says("2.jsonl, line 1: duplicate of");
    race(&sandbox, 1, ["", ""], &["--results=parts/1.jsonl"]).says("exists");
    race(
        &sandbox,
        0,
        ["", ""],
        &["-n1", "--seed=99", "--results=other.jsonl"],
    );
    sandbox
        .run(1, &["report", "parts", "other.jsonl"])
        .says("not from the same match")
        .says("`bots`");
    sandbox.write("cut.jsonl", &sandbox.read("other.jsonl")[..50]);
    sandbox
        .run(1, &["report", "cut.jsonl"])
        .says("cut.jsonl: line 1 is cut short");
    sandbox.write(
        "odd.jsonl",
        sandbox
            .read("other.jsonl")
            .replace("\"seats\":[0,1]", "\"seats\":[0,7]"),
    );
    sandbox.run(1, &["report", "odd.jsonl"]).says("do not fit");
}

#[test]
#[ignore = "needs GNU parallel"]
fn gnu_parallel_spreads_the_shards() {
    let sandbox = Sandbox::new();
    let whole = race(&sandbox, 0, ["weak", ""], &["-n40", "--json"]).json();
    let mut parallel = sandbox.program("parallel");
    parallel.args([
        "--will-cite",
        "--quote",
        ARENA,
        "match",
        "line-racing",
        &bot("line-racing", "weak"),
        &bot("line-racing", ""),
    ]);
    parallel.args([
        "-n40",
        UNHURRIED,
        "--shard={}/4",
        "--results=-",
        ":::",
        "1",
        "2",
        "3",
        "4",
    ]);
    sandbox.write("all.jsonl", Output::of(&mut parallel, 0).stdout);
    assert_eq!(
        standings(&sandbox.run(0, &["report", "all.jsonl", "--json"]).json()),
        standings(&whole)
    );
}

#[test]
fn a_wrong_call_is_named_and_exits_with_2() {
    let sandbox = Sandbox::new();
    let calls: [(&[&str], &str); 8] = [
        (
            &["chess", "a", "b"],
            "the games are amazonial, great-escape",
        ),
        (&["xmas-rush", "a", "b", "c"], "takes 2 players, not 3"),
        (&["amazonial", "a", "b", "--level=4"], "levels 0 to 3"),
        (
            &["amazonial", "no-such-bot", "b"],
            "there is no bot \"no-such-bot\"",
        ),
        (
            &["amazonial", "a", "b", "--time-factor=0"],
            "expected a number",
        ),
        (
            &["amazonial", "a", "b", "--bot-time-factor=3=2"],
            "no bot 3",
        ),
        (&["amazonial", "a", "b", "--sprt=5,0"], "the lower first"),
        (&["amazonial", "a", "b", "--shard=0/2"], "from 1 to N"),
    ];
    for (args, message) in calls {
        sandbox.run(2, &[&["match"], args].concat()).says(message);
    }
    sandbox
        .run(0, &["completions", "bash"])
        .says("line-racing")
        .says("--sprt");
}

#[test]
fn repeated_games_are_told_and_widen_the_interval() {
    let sandbox = Sandbox::new();
    let [fast, slow] = ["", "weak"].map(|style| bot("great-escape", style));
    let args = [
        "match",
        "great-escape",
        &fast,
        &slow,
        "-n120",
        UNHURRIED,
        "--json",
        "--results=all.jsonl",
    ];
    let summary = sandbox
        .run(0, &[&args[..], &["--save=games"]].concat())
        .json();
    let games = sandbox.load_folder("games");
    let distinct: std::collections::BTreeSet<_> = games.iter().map(exchanges).collect();
    assert!(distinct.len() < 110, "the game has only 81 starts");
    assert_eq!(summary["repeats"], 120 - distinct.len());
    sandbox
        .run(0, &["report", "all.jsonl"])
        .says("of the 120 games repeated an earlier one");

    // Results from before games had a trace count as all different.
    let lines = sandbox.read("all.jsonl");
    sandbox.write("old.jsonl", lines.replace("\"trace\"", "\"unknown\""));
    let old = sandbox.run(0, &["report", "old.jsonl", "--json"]).json();
    assert_eq!(
        (&old["repeats"], &old["score"]),
        (&json!(0), &summary["score"])
    );
    assert!(summary["elo_interval"][0].as_f64() < old["elo_interval"][0].as_f64());
}
