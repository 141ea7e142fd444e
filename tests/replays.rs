//! One test for each recording in `tests/replays/BOT/`: every answer is legal and as expected,
//! and each bundle answers just as cargo's build does.

mod support;

use libtest_mimic::{Arguments, Trial};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use support::{arena, binary, compiled_bundle, entries, example_bots, recordings, stem, Recipe};

const DEFAULT_WORK: &str = "5000";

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
    let names = bots.map(|folder| stem(folder)).chain(example_bots());
    let trials = names.flat_map(|bot| trials(&bot)).collect();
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
    let expected = answers(&binary(bot), file, work);
    for &recipe in recipes {
        let bundle = compiled_bundle(bot, recipe);
        assert_eq!(answers(&bundle, file, work), expected, "{recipe:?}");
    }
}

/// Through the arena, which judges each answer and tells the bot the recorded one.
fn answers(program: &Path, file: &Path, work: &str) -> Vec<String> {
    let replay = |style: &str| {
        let mut replay = arena();
        replay.env("CGKIT_WORK", work).args(["replay", style]);
        replay.arg(file).arg("--bot").arg(program).output().unwrap()
    };
    let replayed = replay("--json");
    if !replayed.status.success() {
        let report = replay("--quiet");
        let text = [report.stdout, replayed.stderr].concat();
        panic!("{}", String::from_utf8_lossy(&text));
    }
    let mut answers = Vec::new();
    for line in String::from_utf8_lossy(&replayed.stdout).lines() {
        let row: serde_json::Value = serde_json::from_str(line).unwrap();
        let stderr = row["stderr"].as_str().unwrap();
        assert!(
            !stderr.contains("panicked at"),
            "a fallback answer hid a panic:\n{stderr}"
        );
        answers.push(format!("turn {}: {}", row["turn"], row["answer"]));
    }
    answers
}
