//! Solo games.

use serde_json::json;

use super::mock::*;
use crate::support::*;

fn with_cases() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(
        "config/config.ini",
        "type=opti\r\ncriteria=miss\r\nsorting_order=asc\r\n",
    );
    for (name, target) in [("test10", 6), ("test2", 9), ("test1", 4)] {
        let case = json!({ "title": { "1": "cible", "2": format!("target {target}") }, "testIn": format!("{target}\nmore") });
        sandbox.write(&format!("config/{name}.json"), case.to_string());
    }
    sandbox
}

#[test]
fn two_bots_are_compared_case_by_case_by_the_games_criterion() {
    let sandbox = with_cases();
    let options = ["--cases=config", "--results=all.jsonl", "--save=games"];
    let output = play(&sandbox, 0, "sdk", &["1", "2"], &options);
    let table = "\
case                          bot 1  bot 2  best
test1 target 4                  0.5    4.5     1
test2 target 9                  5.5    1.5     2
test10 target 6                 2.5    2.5     =
passed                            3      3
total miss (lower is better)    8.5    8.5

Bot 1 is better in 1 case, equal in 1 and worse in 1.";
    output.says(table);
    sandbox.run(0, &["report", "all.jsonl"]).says(table);
    under(&sandbox, 0, "sdk", &["verify", "games"]).says("6 passed, 0 failed");
    assert_eq!(
        sandbox.load_folder("games")[0].turns[0].input,
        "map 4 more level=1\nround 1 1\n"
    );
}

#[test]
fn a_failed_case_has_its_fault_and_no_value() {
    let sandbox = with_cases();
    let result = play(
        &sandbox,
        0,
        "sdk",
        &["1 illegal"],
        &["--cases=config/test2.json", "--json"],
    )
    .json();
    assert_eq!(
        result["cases"],
        json!([{ "name": "test2", "title": "target 9", "passed": [false], "values": [null] }])
    );
    assert_eq!(
        json!([result["totals"], result["fault_list"][0]["case"]]),
        json!([[null], "test2"])
    );
}

#[test]
fn what_is_wrong_with_the_cases_is_named() {
    let sandbox = with_cases();
    play(&sandbox, 2, "sdk", &["1"], &[]).says("a solo game needs --cases");
    play(&sandbox, 2, "sdk", &["1"], &["--cases=nowhere"]).says("there is no folder nowhere");
    play(&sandbox, 2, "brutaltester", &["1"], &["--cases=config"])
        .says("needs a referee on the SDK");
    sandbox.write("config/config.ini", "type=solo");
    play(&sandbox, 0, "sdk", &["1"], &["--cases=config"])
        .says("no config.ini beside the cases names");
    sandbox.write("config/test3.json", "{}");
    play(&sandbox, 2, "sdk", &["1"], &["--cases=config"]).says("test3.json: it has no `testIn`");
}
