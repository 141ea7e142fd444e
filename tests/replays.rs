//! One test for each recording in `tests/replays/BOT/`: every answer is legal and as expected,
//! and each bundle answers just as cargo's build does.

mod support;

use libtest_mimic::{Arguments, Trial};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;
use support::{
    arena, binary, command, compiled_bundle, entries, recordings, seat_inputs, stem, Recipe,
};

const DEFAULT_WORK: &str = "5000";
/// Not a time limit: it only ends a bot that hangs.
const PATIENCE: Duration = Duration::from_secs(600);

/// The site's edition is not certain.
const BOTH_EDITIONS: [Recipe; 2] = [
    Recipe::SITE,
    Recipe {
        edition: "2021",
        opt_level: 1,
        ..Recipe::SITE
    },
];

/// Its first use compiles that engine, so it runs only with `-- --ignored`.
const SECOND_ENGINE: Recipe = Recipe {
    engine: "rust-bundler-cp",
    opt_level: 1,
    ..Recipe::SITE
};

fn main() -> ExitCode {
    let folders = entries("tests/replays");
    let bots = folders.iter().filter(|path| path.is_dir());
    let trials = bots.flat_map(|folder| trials(&stem(folder))).collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn trials(bot: &str) -> Vec<Trial> {
    let trial = |name: &str, files: Vec<PathBuf>, recipes: &'static [Recipe]| {
        let bot = bot.to_owned();
        Trial::test(format!("{bot}::{name}"), move || {
            for file in &files {
                replay(&bot, file, recipes);
            }
            Ok(())
        })
    };
    let mut trials: Vec<_> = recordings(bot)
        .into_iter()
        .map(|file| trial(&stem(&file), vec![file], &BOTH_EDITIONS))
        .collect();
    let second_engine = trial(SECOND_ENGINE.engine, recordings(bot), &[SECOND_ENGINE]);
    trials.push(second_engine.with_ignored_flag(true));
    trials
}

fn replay(bot: &str, file: &Path, recipes: &[Recipe]) {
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
        for &recipe in recipes {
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
