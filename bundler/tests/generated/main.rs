//! Seeded programs whose pruned bundle must print what their two crates print.
//!
//! They are soups of a few names: modules, aliases, imports, inherent and trait members, impls in
//! odd places, and macros, in a library and a binary of any two editions.
//!
//! `GENERATED_BATCHES=START..END` picks the batches. `GENERATED_BUNDLER` names another bundler to
//! try, and `GENERATED_SHOW=SEED` prints that program and its bundle.

mod batch;
#[path = "../common/mod.rs"]
mod common;
mod generate;
mod impls;
mod items;
mod probes;
mod program;
mod random;
mod world;

use std::env;

use batch::Batch;
use common::Project;
use program::{BINARY, LIBRARY};

const BATCH_SIZE: u64 = 25;
/// The library's and the binary's. Mixed ones cost more, as the bundler has rustc migrate them.
const EDITIONS: [[&str; 2]; 8] = [
    ["2021", "2021"],
    ["2018", "2024"],
    ["2024", "2024"],
    ["2018", "2018"],
    ["2021", "2021"],
    ["2024", "2021"],
    ["2024", "2024"],
    ["2021", "2021"],
];

#[test]
fn bundles_print_what_their_crates_do() {
    let range = env::var("GENERATED_BATCHES").unwrap_or_else(|_| "0..1".to_owned());
    let (start, end) = range
        .split_once("..")
        .expect("GENERATED_BATCHES is START..END");
    let batches = start.parse().unwrap()..end.parse().unwrap();
    let failed: Vec<u64> = batches.filter(|&number| !agrees(number)).collect();
    assert_eq!(failed, [0; 0], "these batches differ");
}

fn agrees(number: u64) -> bool {
    let seeds = number * BATCH_SIZE..(number + 1) * BATCH_SIZE;
    let mut batch = Batch {
        programs: seeds.map(generate::generate).collect(),
        editions: EDITIONS[number as usize % EDITIONS.len()],
        folder: Project::unpack(""),
    };
    if compare(number, &mut batch) {
        return true;
    }
    let programs = std::mem::take(&mut batch.programs).into_iter();
    let (refused, others): (Vec<_>, _) =
        programs.partition(|program| batch.needs_two_crates(program));
    batch.programs = others;
    for program in &refused {
        println!(
            "seed {} is set aside: rustc cannot resolve its imports in one crate",
            program.seed
        );
    }
    !refused.is_empty() && compare(number, &mut batch)
}

fn compare(number: u64, batch: &mut Batch) -> bool {
    let expected = batch.run_as_written();
    let bundles: Vec<_> = batch
        .probes()
        .map(|(program, probe)| batch.bundle(program, probe))
        .collect();
    let mut written = 0;
    for ((program, _), bundle) in batch.probes().zip(&bundles) {
        let text = program.text(LIBRARY) + &program.text(BINARY);
        if env::var("GENERATED_SHOW") == Ok(program.seed.to_string()) {
            println!("{text}\n// The bundle:\n{bundle}");
        }
        written += text.len();
    }
    // The comparison means little unless the probes survive and much is pruned.
    let probes = expected.lines().count();
    let telling = expected
        .lines()
        .filter(|line| line.split(' ').nth(1) != Some("0"))
        .count();
    let kept = 100 * bundles.concat().len() / written;
    println!("batch {number}: {telling} of {probes} probes tell, {kept}% of the text is kept");
    assert!(telling * 2 > probes && kept < 70);

    match batch.run_bundles(&bundles) {
        Ok(found) => {
            for (wanted, got) in expected
                .lines()
                .zip(found.lines())
                .filter(|(wanted, got)| wanted != got)
            {
                println!("seed, value and drops should be `{wanted}`, but are `{got}`");
            }
            found == expected
        }
        Err(errors) => {
            println!("the bundles do not compile:\n{errors}");
            false
        }
    }
}
