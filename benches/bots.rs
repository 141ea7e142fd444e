//! How much each bundled bot searches in a turn, and how long it takes to answer, on the real
//! clock: `cargo bench --bench bots [BOT]`. The turns are those of its replay tests.

#[path = "../tests/support/mod.rs"]
mod support;

use support::{arena, bots, compiled_bundle, recordings, Recipe};

fn main() {
    let wanted: Vec<_> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    println!("| bot | build | turns | median work | slowest first turn | slowest later turn |");
    println!("|---|---|---|---|---|---|");
    let mut bots = bots();
    bots.retain(|bot| wanted.is_empty() || wanted.contains(bot));
    for bot in bots.iter().filter(|bot| !recordings(bot).is_empty()) {
        for (build, opt_level) in [("optimised", 3), ("unoptimised", 0)] {
            let recipe = Recipe {
                opt_level,
                ..Recipe::SITE
            };
            println!("| {bot} | {build} | {} |", measure(bot, recipe));
        }
    }
}

/// The last four cells of a row of the table.
fn measure(bot: &str, recipe: Recipe) -> String {
    let mut replay = arena();
    replay
        .args(["replay", "--json", "--stderr", "--bot"])
        .arg(compiled_bundle(bot, recipe));
    let output = replay.args(recordings(bot)).output().unwrap();
    let mut turns = 0;
    let mut work = Vec::new();
    let mut slowest_first = 0.0;
    let mut slowest_later = 0.0;
    for line in String::from_utf8_lossy(&output.stdout).lines() {
        let turn: serde_json::Value = serde_json::from_str(line).unwrap();
        let ms = turn["ms"].as_f64().expect("a turn went unanswered");
        if turn["first"] == false {
            slowest_later = ms.max(slowest_later);
        } else {
            slowest_first = ms.max(slowest_first);
        }
        turns += 1;
        let stderr = turn["stderr"].as_str().unwrap_or_default();
        let units = stderr
            .lines()
            .find_map(|line| line.strip_prefix("work ")?.split(' ').next());
        work.extend(units.and_then(|units| units.parse::<u64>().ok()));
    }
    work.sort_unstable();
    let median = work.get(work.len() / 2).map_or("-".into(), u64::to_string);
    format!("{turns} | {median} | {slowest_first:.0} ms | {slowest_later:.0} ms")
}
