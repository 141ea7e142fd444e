//! Matches under the SDK's protocol.

use serde_json::json;

use super::mock::*;
use crate::support::*;

#[test]
fn frames_of_any_number_of_lines_become_turns_that_replay_and_verify() {
    for how in ["sdk", "sdk monitoring"] {
        let sandbox = Sandbox::new();
        let options = ["-n3", "--seed=-7", "--level=3", "--save=games", "--json"];
        let output = play(&sandbox, 0, how, &["3", "2 breaks", "1"], &options);
        let result = output.json();
        assert_eq!(
            [&result["wins"], &result["faults"], &result["level"]],
            [&json!(6), &json!([0, 0, 0]), &json!(3)]
        );
        assert!(!output.stderr.contains("warning") && !output.stderr.contains("note"));

        let game = &sandbox.load_folder("games")[0];
        assert_eq!(
            game.outcome.as_ref().unwrap().scores,
            Some(vec![36, 24, 12])
        );
        let first = one_seat(game, 0);
        let expected = [
            (0, "map seed=-7 level=3\nround 1 1\n", Some("3")),
            (0, "round 2 2\n", Some("3\n3")),
            (0, "round 3 1\n", Some("3")),
        ];
        assert_eq!(exchanges(&first), expected);
        assert_eq!(
            (first.turns[0].info.as_str(), first.turns[0].limit),
            ("$0 has 9\n", Some(60_000))
        );
        under(&sandbox, 0, how, &["verify", "games"]).says("3 passed, 0 failed, 0 skipped");
        sandbox.run(
            0,
            &["replay", "games", "--bot", &player("3"), "--check-time"],
        );
    }
}

#[test]
fn verify_names_what_the_referee_does_not_repeat() {
    let sandbox = Sandbox::new();
    play(&sandbox, 0, "sdk", &["2", "1"], &["-n1", "--save=games"])
        .says("playing level 1")
        .says("sums, level 1: 1 game");
    let game = &sandbox.load_folder("games")[0];
    let check = |change: &dyn Fn(&mut cgkit_arena::Recording), message: &str| {
        let mut changed = game.clone();
        change(&mut changed);
        sandbox.save("changed.jsonl", &changed);
        under(&sandbox, 1, "sdk", &["verify", "changed.jsonl"]).says(message);
    };
    check(
        &|game| game.header.league = Some(2),
        "turn 1, player 0: input line 1",
    );
    check(
        &|game| game.turns[2].output = Some("2".into()),
        "turn 2, player 0: the answer has 1 line",
    );
    check(
        &|game| game.turns[0].output = Some("9".into()),
        "recorded scores [8, 4], but the referee gives [15, 4]",
    );
    check(
        &|game| game.header.seed = None,
        "neither a seed nor a test case",
    );
}

#[test]
fn a_seat_that_is_thrown_out_gets_the_referees_words() {
    let sandbox = Sandbox::new();
    let bots = ["1", "5 illegal", "5 crash", "5 silent"];
    let output = play(
        &sandbox,
        0,
        "sdk monitoring",
        &bots,
        &["-n1", "--json", "--bot-time-factor=4=0.001"],
    );
    let faults = &output.json()["fault_list"];
    let kinds: Vec<_> = (0..3)
        .map(|index| (&faults[index]["kind"], &faults[index]["turn"]))
        .collect();
    assert_eq!(
        json!(kinds),
        json!([["illegal", 2], ["crash", 2], ["late", 1]])
    );
    output
        .says("the referee says: player 1 Invalid input: a number is needed")
        .says("--protocol=sdk");

    let output = play(&sandbox, 0, "sdk", &["1", "5 resign"], &["-n4", "--json"]);
    assert_eq!(output.json()["faults"], json!([0, 0]));
    assert_eq!(output.stderr.matches("was eaten by a grue").count(), 1);
}

#[test]
fn a_failing_referee_costs_its_game_or_else_the_match() {
    let sandbox = Sandbox::new();
    let output = play(&sandbox, 0, "sdk flaky", &["2", "1"], &["-n6", "--json"]);
    let result = output.says("without game 3, seed 2").json();
    assert_eq!(
        json!([result["games"], result["dropped"], result["interrupted"]]),
        json!([4, 2, false])
    );
    play(&sandbox, 1, "sdk fail", &["2", "1"], &[])
        .says("failed 4 games in a row")
        .says("at Referee.java:7");
    play(&sandbox, 1, "sdk exit", &["2", "1"], &["-n1"])
        .says("stopped before the scores")
        .says("out of memory");
}

#[test]
fn shards_and_the_sequential_test_work_as_under_our_referees() {
    let sandbox = Sandbox::new();
    for shard in ["1/2", "2/2"] {
        let file = format!("part{}.jsonl", &shard[..1]);
        play(
            &sandbox,
            0,
            "sdk",
            &["2", "1"],
            &["-n8", "--shard", shard, "--results", &file],
        );
    }
    assert_eq!(
        sandbox
            .run(0, &["report", "part1.jsonl", "part2.jsonl", "--json"])
            .json()["wins"],
        8
    );
    play(&sandbox, 0, "sdk", &["2", "1"], &["--sprt=0,200"]).says("H1 accepted");
}

#[test]
fn long_stderr_is_warned_of_once_but_not_drawings_that_were_asked_for() {
    let sandbox = Sandbox::new();
    let output = play(&sandbox, 0, "sdk", &["1", "1 loud"], &["-n4"]);
    assert_eq!(output.stderr.matches("over 4,096 bytes").count(), 1);
    let output = play(
        &sandbox,
        0,
        "sdk",
        &["1", "1 draws"],
        &["-n1", "--save=games"],
    );
    assert!(!output.stderr.contains("4,096"), "{}", output.stderr);
    assert!(
        sandbox.load_folder("games")[0]
            .turns
            .iter()
            .any(|turn| turn.stderr.len() > 4096)
    );
}

#[test]
fn a_missing_java_or_jar_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("game.jar", "");
    let args = |jar| ["match", "sums", "a", "b", "--sdk", jar];
    let mut command = sandbox.command(&args("game.jar"));
    Output::of(command.env("PATH", "").env_remove("JAVA_HOME"), 1).says("needs `java`");
    sandbox
        .run(2, &args("gone.jar"))
        .says("--sdk: there is no file or folder gone.jar");
}

#[cfg(unix)]
#[test]
fn sdk_composes_the_java_command() {
    use std::os::unix::fs::PermissionsExt;

    let sandbox = Sandbox::new();
    Output::of(
        sandbox
            .program("rustc")
            .args(["--edition=2024", &fixture("sums_referee.rs")]),
        0,
    );
    sandbox.write(
        "bin/java",
        "#!/bin/sh\necho \"$@\" > call\nexec ./sums_referee sdk \"$@\"",
    );
    std::fs::set_permissions(sandbox.path("bin/java"), PermissionsExt::from_mode(0o755)).unwrap();
    for file in ["game.jar", "lib/b.jar", "lib/a.jar", "lib/notes.txt"] {
        sandbox.write(file, "");
    }
    let (strong, weak) = (player("2"), player("1"));
    let mut command = sandbox.command(&[
        "match",
        "sums",
        &strong,
        &weak,
        "-n2",
        "--level=4",
        "--sdk=game.jar:lib/*",
        "--json",
    ]);
    let path = format!(
        "{}:{}",
        sandbox.path("bin").display(),
        std::env::var("PATH").unwrap()
    );
    assert_eq!(Output::of(command.env("PATH", path), 0).json()["wins"], 2);

    let folder = sandbox.path("").canonicalize().unwrap();
    let call = sandbox
        .read("call")
        .replace(&format!("{}/", folder.display()), "");
    let ending = "-Dgame.mode=multi -Dleague.level=4 -cp game.jar:lib/a.jar:lib/b.jar com.codingame.gameengine.core.RefereeMain\n";
    assert!(
        call.ends_with(ending) && call.contains("-XX:TieredStopAtLevel=1"),
        "{call}"
    );
}

#[test]
#[ignore = "needs a JDK"]
fn the_archive_of_classes_follows_a_referee_that_is_built_again() {
    let sandbox = Sandbox::new();
    let bot = player("1");
    for score in [7, 8] {
        let source = format!(
            r#"package com.codingame.gameengine.core;
            public class RefereeMain {{
                public static void main(String[] args) {{
                    var vm = java.lang.management.ManagementFactory.getRuntimeMXBean();
                    int shared = vm.getInputArguments().toString().contains("SharedArchiveFile") ? 1 : 0;
                    System.out.println("[[SCORES] 2]\n0 {score}\n1 " + shared);
                }}
            }}"#
        );
        sandbox.write("RefereeMain.java", source);
        Output::of(
            sandbox
                .program("javac")
                .args(["-d", "classes", "RefereeMain.java"]),
            0,
        );
        let mut command = sandbox.command(&[
            "match",
            "sums",
            &bot,
            &bot,
            "-n1",
            "--sdk=classes",
            "--results=-",
        ]);
        let result = Output::of(command.env("CGKIT_CACHE", "cache"), 0).json();
        assert_eq!(result["scores"], json!([score, 1]));
    }
}
