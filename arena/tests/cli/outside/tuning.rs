//! `tune`, with a bot whose best values are X = 7 and Y = 0.25.

use cgkit_arena::bot::words;
use serde_json::{Value, json};

use super::mock::*;
use crate::support::*;

const PARAMS: [&str; 2] = ["--param=X=0..10", "--param=Y=0.0..1.0"];

fn peak_bot() -> String {
    words::join(&[fixture("peak_bot.rs")])
}

#[track_caller]
fn tune(sandbox: &Sandbox, status: i32, how: &str, bot: &str, more: &[&str]) -> Output {
    let args = [
        &["tune", "sums", bot, "--file=run.jsonl"],
        &PARAMS[..],
        more,
    ]
    .concat();
    under(sandbox, status, how, &args)
}

#[track_caller]
fn assert_near_the_peak(result: &Value) {
    let params = &result["params"];
    let y = params["Y"].as_f64().unwrap();
    assert!(params["X"] == 7 && (y - 0.25).abs() < 0.1, "{params}");
}

fn steps(sandbox: &Sandbox) -> Vec<u64> {
    let text = std::fs::read_to_string(sandbox.path("run.jsonl")).unwrap_or_default();
    let entries = text.lines().flat_map(serde_json::from_str::<Value>);
    entries.filter_map(|entry| entry["step"].as_u64()).collect()
}

#[test]
fn self_play_finds_the_peak_and_proves_it_on_other_seeds() {
    let sandbox = Sandbox::new();
    let more = [
        "-n120",
        "-j1",
        "--check-games=16",
        "--json",
        "--page=page.html",
    ];
    let result = tune(&sandbox, 0, "sdk", &peak_bot(), &more).json();
    assert_near_the_peak(&result);
    assert_eq!(
        (&result["games"], &result["verdict"]),
        (&json!(120), &json!("gain"))
    );
    assert_eq!(result["check"]["wins"], 16);
    assert!(sandbox.read("run.jsonl").contains("\"seed\":1001000001"));
    let page = sandbox.read("page.html");
    assert_eq!(page.matches("<polyline").count(), 2);
    assert!(page.contains("<b>X</b> 7") && page.contains("The tuned values are better"));

    // An ended tuning is told again without a game.
    let file = sandbox.read("run.jsonl");
    assert_eq!(tune(&sandbox, 0, "sdk", &peak_bot(), &more).json(), result);
    assert_eq!(sandbox.read("run.jsonl"), file);
}

#[test]
fn a_pool_and_a_solo_games_cases_lead_to_the_peak_too() {
    let sandbox = Sandbox::new();
    let pool = ["400", "440", "470", "490"].map(|it| format!("--pool={}", player(it)));
    let mut more = vec!["-n160", "-j1", "--check-games=32", "--json"];
    more.extend(pool.iter().map(String::as_str));
    let result = tune(&sandbox, 0, "brutaltester-old", &peak_bot(), &more).json();
    assert_near_the_peak(&result);
    assert_eq!(result["verdict"], "gain");
    assert_eq!(result["check"]["opponents"][3]["games"], 4);

    sandbox.write("config/config.ini", "criteria=miss\nsorting_order=asc\n");
    for case in 0..6 {
        sandbox.write(
            &format!("config/{case}.json"),
            format!("{{\"testIn\":\"200{case}\"}}"),
        );
    }
    let more = ["-n100", "-j1", "--cases=config", "--restart", "--json"];
    let result = tune(&sandbox, 0, "sdk", &peak_bot(), &more)
        .says("run-2.jsonl")
        .json();
    assert_near_the_peak(&result);
    assert_eq!(result["verdict"], "gain");
}

#[test]
fn no_gain_is_claimed_where_there_is_none() {
    let sandbox = Sandbox::new();
    let quick = ["-n12", "--check-games=18", "--restart"];
    tune(
        &sandbox,
        0,
        "brutaltester",
        &player("5"),
        &[&quick[..], &["--players=3"]].concat(),
    )
    .says("does the bot read CGKIT_PARAM_X?")
    .says("No proven gain: +0 Elo");
    let at_its_best = format!("CGKIT_PARAM_X=7 CGKIT_PARAM_Y=0.25 {}", peak_bot());
    let result = tune(
        &sandbox,
        0,
        "sdk",
        &at_its_best,
        &[&quick[..], &["--json"]].concat(),
    );
    let result = result.says("No proven gain").json();
    assert_eq!(result["original"], json!({ "X": 7, "Y": 0.25 }));
    tune(
        &sandbox,
        0,
        "sdk",
        &format!("{} strict", peak_bot()),
        &quick,
    )
    .says("No proven gain: the original failed in every game");
    tune(&sandbox, 1, "sdk", &player("5 crash"), &["--restart"])
        .says("the bot failed in all of 40 games")
        .says("CGKIT_PARAM_X=");
}

#[test]
fn a_torn_file_goes_on_from_its_last_whole_line() {
    let sandbox = Sandbox::new();
    let run = || {
        let more = ["-n16", "-j1", "--check-games=4"];
        tune(&sandbox, 0, "sdk", &peak_bot(), &more).says("CGKIT_PARAM_X=");
        assert_eq!(steps(&sandbox), Vec::from_iter(0..8));
        assert_eq!(sandbox.read("run.jsonl").lines().count(), 1 + 8 + 4);
        sandbox.read("run.jsonl")
    };
    let whole = run();
    let in_the_steps = whole.find("\"step\":5").unwrap();
    for torn in [
        whole[..whole.len() - 30].to_owned(),
        whole[..in_the_steps].to_owned() + "\0\0\0",
        format!("\u{FEFF}{}", whole[..in_the_steps].replace('\n', "\r\n")),
    ] {
        sandbox.write("run.jsonl", torn);
        run();
    }
}

#[cfg(unix)]
#[test]
fn it_goes_on_after_ctrl_c_and_after_being_killed() {
    use std::process::Stdio;
    use std::time::Duration;

    let sandbox = Sandbox::new();
    let (bot, referee) = (peak_bot(), referee("sdk"));
    let mut args = vec![
        "tune",
        "sums",
        &bot,
        "--file=run.jsonl",
        "-n9999999",
        "-j2",
        "--json",
    ];
    args.extend(
        PARAMS
            .iter()
            .chain(&["--protocol=sdk", "--referee", &referee]),
    );
    for signal in ["-INT", "-KILL", "-INT"] {
        let before = steps(&sandbox).len();
        let mut command = sandbox.command(&args);
        let mut tuner = command.stdout(Stdio::piped()).spawn().unwrap();
        while steps(&sandbox).len() < before + 3 {
            assert!(tuner.try_wait().unwrap().is_none());
            std::thread::sleep(Duration::from_millis(10));
        }
        sandbox
            .run(1, &args)
            .says("another `tune` is at work on it");
        Output::of(
            sandbox
                .program("kill")
                .args([signal, &tuner.id().to_string()]),
            0,
        );
        let output = tuner.wait_with_output().unwrap();
        if signal == "-INT" {
            let result: Value = serde_json::from_slice(&output.stdout).unwrap();
            assert_eq!(
                (output.status.code(), &result["interrupted"]),
                (Some(1), &json!(true))
            );
            assert_eq!(result["games"], 2 * steps(&sandbox).len());
        }
    }
    assert!(steps(&sandbox).is_sorted_by(|a, b| a < b));
}

#[test]
fn a_wrong_call_is_refused_and_no_file_is_lost() {
    let sandbox = Sandbox::new();
    let bot = peak_bot();
    let plain = |more: &[&str]| {
        under(
            &sandbox,
            2,
            "sdk",
            &[&["tune", "sums", &bot], more].concat(),
        )
    };
    plain(&[]).says("has nothing to tune");
    plain(&["--param=X"]).says("--param X: it needs a range");
    plain(&["--param=X=5..1"]).says("from low to high");
    plain(&["--param=X=1..5", "--param=X=1..6"]).says("given twice");
    plain(&["--param=X=1..5", "--write"]).says("--write needs");

    sandbox.write("run.jsonl", "my notes");
    tune(&sandbox, 1, "sdk", &bot, &[]).says("run.jsonl: it is not a file of `tune`");
    tune(&sandbox, 1, "sdk", &bot, &["--restart"]).says("it is not a file of `tune`");
    tune(&sandbox, 1, "sdk", &bot, &["--page=run.jsonl"]).says("no page of `tune`");
    assert_eq!(sandbox.read("run.jsonl"), "my notes");

    sandbox.write("run.jsonl", "");
    tune(&sandbox, 0, "sdk", &bot, &["-n2", "--check-games=0"]).says("No proven gain");
    tune(&sandbox, 1, "sdk", &bot, &["--seed=5"]).says("`seed` is 1000001 there and 5 here");
}
