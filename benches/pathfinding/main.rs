//! The kit's searches against plain versions of well-known techniques and the `pathfinding` crate.
//! Run it with `scripts/bench.sh` or `cargo bench -p cgkit-bench --bench pathfinding`.

mod all_pairs;
mod amazonial;
mod assignment;
mod escape;
mod graph;
mod harness;
#[path = "../../examples/bfs_ladder/maze.rs"]
mod maze;
mod mazes;
#[path = "../../examples/bfs_ladder/packed.rs"]
mod packed;
mod racing;
mod rooms;
#[path = "../../examples/bfs_ladder/visited.rs"]
#[allow(dead_code, reason = "the baseline is only one of the ladder's rungs")]
mod visited;

use harness::Contender;
use std::process::ExitCode;

const USAGE: &str = "\
Times the kit, after checking that all contenders agree.

Usage: scripts/bench.sh [--json] [--inputs N] [WORKLOAD...]

  --json      print lines of {\"workload\", \"contender\", \"ns\"} instead of a table;
              map preparation has the workload \"prepare/WORKLOAD\"
  --inputs N  seeded inputs for each workload, 4096 (the default) to 65536

The workloads uttt-mcts, connect-four and beam time the game searches. Their first run builds
the rival crates.

Examples:
  scripts/bench.sh
  scripts/bench.sh --json maze-distance maze-path";

const INPUTS: u64 = 4096;

/// A name, and what makes the contenders for so many inputs. The first of them is `cgkit`.
type Workload = (&'static str, fn(u64) -> Vec<Contender>);

const WORKLOADS: [Workload; 12] = [
    ("maze-distance", mazes::distance),
    ("maze-path", mazes::path),
    ("tile-path", mazes::tile_path),
    ("xmas-reach", mazes::xmas_reach),
    ("escape-distance", escape::distance),
    ("escape-walls", escape::walls),
    ("racing-voronoi", racing::voronoi),
    ("amazonial-voronoi", amazonial::voronoi),
    ("rooms-astar", rooms::astar),
    ("wrap-all-pairs", all_pairs::wrapping),
    ("hex-all-pairs", all_pairs::hexes),
    ("assignment", assignment::units_to_targets),
];

struct Options {
    json: bool,
    inputs: u64,
    workloads: Vec<Workload>,
}

fn parse(args: &[String]) -> Result<Options, String> {
    let mut json = false;
    let mut inputs = INPUTS;
    let mut workloads = Vec::new();
    let mut args = args.iter().filter(|arg| *arg != "--bench");
    while let Some(arg) = args.next() {
        match (arg.as_str(), WORKLOADS.iter().find(|(name, _)| name == arg)) {
            (_, Some(workload)) => workloads.push(*workload),
            ("--json", _) => json = true,
            ("--inputs", _) => {
                inputs = (args.next().and_then(|count| count.parse().ok()))
                    .filter(|count| (INPUTS..=65536).contains(count))
                    .ok_or("--inputs takes a number from 4096 to 65536")?;
            }
            _ => {
                let names = WORKLOADS.map(|(name, _)| name).join(", ");
                return Err(format!("{arg:?} is no option or workload ({names})"));
            }
        }
    }
    if workloads.is_empty() {
        workloads.extend(WORKLOADS);
    }
    Ok(Options {
        json,
        inputs,
        workloads,
    })
}

fn agreeing((name, make): Workload, inputs: u64) -> Result<Vec<Contender>, String> {
    let contenders = make(inputs);
    harness::check_agreement(&contenders).map_err(|error| format!("{name}: {error}"))?;
    Ok(contenders)
}

fn measure(options: &Options) -> Result<(), String> {
    if !options.json {
        let code = ["portable", "AVX2"][usize::from(cgkit::path::cpu::is_tuned())];
        println!(
            "{} inputs each; cgkit runs its {code} code\n",
            options.inputs
        );
        println!("| workload          | contender      |         ns | x cgkit | prepare ns |");
        println!("|-------------------|----------------|-----------:|--------:|-----------:|");
    }
    for &workload in &options.workloads {
        let mut contenders = agreeing(workload, options.inputs)?;
        let workload = workload.0;
        let times = harness::race(&mut contenders);
        for (contender, ns) in contenders.iter().zip(&times) {
            let Contender {
                name, preparation, ..
            } = contender;
            if options.json {
                for (prefix, ns) in [("", ns), ("prepare/", preparation)] {
                    println!(
                        r#"{{"workload":"{prefix}{workload}","contender":"{name}","ns":{ns:.2}}}"#
                    );
                }
            } else {
                let ratio = ns / times[0];
                println!(
                    "| {workload:17} | {name:14} | {ns:10.1} | {ratio:7.2} | {preparation:10.0} |"
                );
            }
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let given = |flag| args.iter().any(|arg| arg == flag);
    let outcome = if !given("--bench") {
        // `cargo test` only checks the agreement, and its arguments are not for us.
        WORKLOADS
            .into_iter()
            .try_for_each(|workload| agreeing(workload, 32).map(drop))
    } else if given("--help") || given("-h") {
        println!("{USAGE}");
        Ok(())
    } else {
        match parse(&args) {
            Ok(options) => measure(&options),
            Err(error) => {
                eprintln!("error: {error}\n\n{USAGE}");
                return ExitCode::from(2);
            }
        }
    };
    if let Err(error) = outcome {
        eprintln!("error: the contenders disagree: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
