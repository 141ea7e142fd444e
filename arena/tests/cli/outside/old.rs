//! Referees that print `###Input`.

use serde_json::json;

use super::mock::*;
use crate::support::*;

const OLD: &str = "brutaltester-old";

#[test]
fn the_arena_runs_the_bots_and_reads_the_ranking() {
    let sandbox = Sandbox::new();
    play(
        &sandbox,
        0,
        OLD,
        &["1", "2", "1"],
        &["-n1", "--seed=5", "--save=games", UNHURRIED],
    );
    let game = &sandbox.load_folder("games")[0];
    assert_eq!(game.outcome.as_ref().unwrap().ranks, [1, 0, 1]);
    assert_eq!(
        exchanges(game)[1],
        (1, "map 5\n###.###\nround 1 1\n", Some("2"))
    );
    under(&sandbox, 0, OLD, &["verify", "games"]).says("1 passed");
}

#[test]
fn a_failed_bot_loses_whatever_the_referee_makes_of_it() {
    let sandbox = Sandbox::new();
    for bots in [&["1", "5 crash"][..], &["2", "5 crash", "1"]] {
        let options = ["-n1", "--json", "--limits=60000,60000"];
        let result = play(&sandbox, 0, OLD, bots, &options).json();
        assert_eq!(
            json!([
                result["score"],
                result["bots"][1]["score"],
                result["faults"][1]
            ]),
            json!([1.0, 0.0, 1])
        );
    }
    play(&sandbox, 0, OLD, &["1", "5 illegal"], &["-n1", UNHURRIED])
        .says("the referee says: InvalidInput a number is needed");
    play(
        &sandbox,
        0,
        OLD,
        &["5 silent", "1"],
        &["-n1", "--limits=7,3"],
    )
    .says("late: no answer (the limit is 7ms)");
}

#[test]
fn a_referee_that_takes_no_seed_gets_none_and_is_found_out() {
    let how = "brutaltester-old own-seed {seed}";
    play(&Sandbox::new(), 0, how, &["2", "1"], &["-n2", UNHURRIED])
        .says("two games of seed 1 began differently");
}

#[test]
fn under_the_default_protocol_it_is_pointed_out() {
    let args = [
        "match",
        "sums",
        &player("2"),
        &player("1"),
        "--referee",
        &referee(OLD),
    ];
    Sandbox::new()
        .run(1, &args)
        .says("--protocol brutaltester-old");
}
