//! One test for each recording in `tests/replays/BOT/`: every answer is legal and as expected,
//! and each bundle answers just as cargo's build does.

mod support;

use libtest_mimic::{Arguments, Trial};
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;
use support::{
    arena, binary, command, compiled_bundle, entries, recordings, seat_inputs, stem, Recipe,
};

const DEFAULT_WORK: &str = "5000";
/// Not a time limit: it only ends a bot that hangs.
const PATIENCE: Duration = Duration::from_secs(600);

/// Between them, both engines and both editions.
const BUNDLES: [Recipe; 2] = [
    Recipe::SITE,
    Recipe {
        engine: "rust-bundler-cp",
        edition: "2021",
        opt_level: 1,
    },
];

fn main() -> ExitCode {
    let mut trials = Vec::new();
    for bot in entries("tests/replays")
        .iter()
        .filter(|path| path.is_dir())
        .map(|path| stem(path))
    {
        for file in recordings(&bot) {
            let bot = bot.clone();
            trials.push(Trial::test(format!("{bot}::{}", stem(&file)), move || {
                replay(&bot, &file);
                Ok(())
            }));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn replay(bot: &str, file: &Path) {
    let work = std::fs::read_to_string(file.with_file_name("work.txt"));
    let work = work.as_deref().map_or(DEFAULT_WORK, |text| {
        text.trim_start_matches('\u{feff}').trim()
    });
    let mut judged = arena();
    judged
        .env("CGKIT_WORK", work)
        .args(["replay", "--quiet", "--bot"])
        .arg(binary(bot))
        .arg(file);
    judged.assert().success();

    for (input, turns) in seat_inputs(file) {
        let expected = answers(&binary(bot), &input, work);
        assert!(
            expected.len() >= turns,
            "{} answers to {turns} turns",
            expected.len()
        );
        for recipe in BUNDLES {
            assert_eq!(
                answers(&compiled_bundle(bot, recipe), &input, work),
                expected,
                "{recipe:?}"
            );
        }
    }
}

fn answers(program: &Path, input: &str, work: &str) -> Vec<String> {
    let run = command(program)
        .env("CGKIT_WORK", work)
        .write_stdin(input)
        .timeout(PATIENCE)
        .assert();
    let output = run.success().get_output().clone();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(
        !stderr.contains("panicked at"),
        "a fallback answer hid a panic:\n{stderr}"
    );
    String::from_utf8_lossy(&output.stdout)
        .lines()
        .map(String::from)
        .collect()
}
