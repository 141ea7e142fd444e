//! The kit's game searches against other crates and a plain version, on the same game code.
//! Run it with `scripts/bench.sh`.

mod beam;
#[path = "../../examples/uttt/board.rs"]
#[allow(dead_code, reason = "the bot uses more of its board")]
mod board;
mod connect_four;
#[path = "../pathfinding/harness.rs"]
#[allow(dead_code, reason = "searches prepare no maps")]
mod harness;
#[path = "../../examples/uttt/squares.rs"]
#[allow(dead_code, reason = "the bot uses more of its board")]
mod squares;
mod uttt;

use harness::Contender;
use std::process::ExitCode;

struct Workload {
    name: &'static str,
    /// Makes the contenders, of which the first is `cgkit`.
    contenders: fn() -> Vec<Contender>,
    /// What the time is given for, and how many of those each answer stands for.
    unit: &'static str,
    units: u32,
}

const WORKLOADS: [Workload; 3] = [
    Workload {
        name: "uttt-mcts",
        contenders: uttt::contenders,
        unit: "iteration",
        units: uttt::ITERATIONS,
    },
    Workload {
        name: "connect-four",
        contenders: connect_four::contenders,
        unit: "position",
        units: 1,
    },
    Workload {
        name: "beam",
        contenders: beam::contenders,
        unit: "layer",
        units: beam::DEPTH as u32,
    },
];

fn measure(workload: &Workload, json: bool) -> Result<(), String> {
    let Workload { name, unit, .. } = workload;
    let mut contenders = (workload.contenders)();
    harness::check_agreement(&contenders).map_err(|error| format!("{name}: {error}"))?;
    let times = harness::race(&mut contenders);
    for (contender, time) in contenders.iter().zip(&times) {
        let contender = contender.name;
        let ns = time / f64::from(workload.units);
        if json {
            println!(r#"{{"workload":"{name}","contender":"{contender}","ns":{ns:.2}}}"#);
        } else {
            let ratio = time / times[0];
            println!("{name:18} {contender:15} {ns:10.1} {ratio:9.2}   {unit}");
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    let mut json = false;
    let mut wanted = Vec::new();
    for arg in std::env::args().skip(1) {
        match WORKLOADS.iter().find(|workload| workload.name == arg) {
            Some(workload) => wanted.push(workload),
            None if arg == "--json" => json = true,
            None => {
                eprintln!("error: {arg:?} is no option or workload; see scripts/bench.sh --help");
                return ExitCode::from(2);
            }
        }
    }
    if wanted.is_empty() {
        wanted.extend(&WORKLOADS);
    }
    if !json {
        println!("workload           contender               ns   x cgkit   for each");
    }
    match wanted
        .into_iter()
        .try_for_each(|workload| measure(workload, json))
    {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: the contenders disagree: {error}");
            ExitCode::FAILURE
        }
    }
}
