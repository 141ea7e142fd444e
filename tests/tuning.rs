//! From a constant to a tuned bundle, as `docs/tuning.md` goes.

mod support;

use serde_json::{json, Value};
use std::fs;
use support::{arena, bundler, command, project_on_the_kit, rustc};

/// Runs for its goal in The Great Escape, after dawdling for as many turns as its values are off.
const RUNNER: &str = "// Déjà vu: the default was 9.\r
use cgkit::params;\r
\r
params! {\r
    /// Best at 3.\r
    const DAWDLE: i32 = 9 in -2..=12; // Stays.\r
}\r
\r
fn main() {\r
    params! { const NERVE: f32 = 0.9 in 0.0..=1.0; }\r
    let off = 3 * (DAWDLE.get() - 3).abs() + (20.0 * (NERVE.get() - 0.3).abs()) as i32;\r
    let mut lines = std::io::stdin().lines().map(Result::unwrap);\r
    let seat = usize::from(lines.next().unwrap().ends_with('1'));\r
    for turn in 0.. {\r
        let Some(walls) = lines.nth(2) else { return };\r
        assert_eq!(walls, \"0\");\r
        let back = turn < 2 * off && turn % 2 == 1;\r
        println!(\"{}\", [\"RIGHT\", \"LEFT\"][seat ^ usize::from(back)]);\r
    }\r
}\r
";

#[test]
#[ignore = "builds the kit twice with optimisation; .ci/arena.sh runs it"]
fn a_bots_own_parameters_are_found_tuned_written_back_and_bundled_as_constants() {
    let project = project_on_the_kit("tuning");
    let source = project.join("src/main.rs");
    fs::write(&source, RUNNER).unwrap();
    let play = |args: &[&str]| -> Value {
        let mut arena = arena();
        arena.current_dir(&project).args(args);
        let played = arena.args(["--time-factor=1000", "--json", "-j1"]).assert();
        serde_json::from_slice(&played.success().get_output().stdout).unwrap()
    };

    let tuned = play(&["tune", "great-escape", "player", "-n300", "--write"]);
    // Not those of the kit's own bots, which the same library holds.
    assert_eq!(tuned["original"], json!({ "DAWDLE": 9, "NERVE": 0.9 }));
    assert_eq!(tuned["params"]["DAWDLE"], 3, "{tuned}");
    assert_eq!(tuned["verdict"], "gain");
    let nerve = &tuned["params"]["NERVE"];
    assert!((nerve.as_f64().unwrap() - 0.3).abs() < 0.1, "{tuned}");
    let expected = RUNNER
        .replace("= 9 in", "= 3 in")
        .replace("0.9", &nerve.to_string());
    assert_eq!(fs::read_to_string(&source).unwrap(), expected);

    let slow = "CGKIT_PARAM_DAWDLE=9 player";
    let result = play(&["match", "great-escape", "player", slow, "-n2"]);
    assert_eq!(result["wins"], 2);

    let mut bundler = bundler();
    bundler
        .current_dir(&project)
        .args(["player", "-o", "bundle.rs"]);
    bundler.assert().success();
    let bundle = fs::read_to_string(project.join("bundle.rs")).unwrap();
    assert!(
        !bundle.contains("CGKIT_PARAM") && !bundle.contains("OnceLock"),
        "{bundle}"
    );
    rustc("2024")
        .current_dir(&project)
        .arg("bundle.rs")
        .assert()
        .success();
    let mut bot = command(project.join("bundle"));
    bot.env("CGKIT_PARAM_DAWDLE", "no number");
    let played = bot.write_stdin("9 9 2 0\n0 0 10\n8 0 10\n0\n").assert();
    played.success().stdout("RIGHT\n");
}
