//! What the arena itself costs: `cargo bench -p cgkit-arena [-- turns|jobs|memory]`.
//!
//! Each figure is a ratio of two measurements of this run. It fails if one misses its target.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use anyhow::{Result, ensure};
use cgkit_arena::bot::{Bot, Resolver, words};
use cgkit_arena::{Recording, files_under};

const ARENA: &str = env!("CARGO_BIN_EXE_cgkit-arena");
const ROUNDS: usize = 5;

fn bot(game: &str, style: &str) -> Result<Bot> {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/bot.rs");
    Resolver::new(false).resolve_words(&[source, game, style].map(String::from))
}

fn match_command(game: &str, bot: &Bot, games: usize, jobs: usize) -> Command {
    let mut words = vec![bot.program.display().to_string()];
    words.extend(bot.args.clone());
    let bot = words::join(&words);
    let mut command = Command::new(ARENA);
    command.args(["match", game, &bot, &bot, "--time-factor=100"]);
    command.args([format!("--games={games}"), format!("--jobs={jobs}")]);
    // With a cache folder given, the arena does not ask cargo for one.
    command
        .env("CGKIT_CACHE", env!("CARGO_TARGET_TMPDIR"))
        .stdout(Stdio::null());
    command
}

fn seconds(command: &mut Command) -> Result<f64> {
    let started = Instant::now();
    ensure!(command.status()?.success(), "{command:?} failed");
    Ok(started.elapsed().as_secs_f64())
}

/// The round whose ratio is the median one. Both sides run in each round, so drift hits them alike.
fn median_round(mut round: impl FnMut() -> Result<[f64; 2]>) -> Result<[f64; 2]> {
    let mut rounds = (0..ROUNDS).map(|_| round()).collect::<Result<Vec<_>>>()?;
    rounds.sort_by(|a, b| (a[0] / a[1]).total_cmp(&(b[0] / b[1])));
    Ok(rounds[ROUNDS / 2])
}

/// The same inputs to the same bots with one blocking write and one blocking read a turn.
/// Gives the seconds spent in those round trips, and those in starting and ending the bots.
fn bare_pipes(bot: &Bot, games: &[Recording]) -> Result<[f64; 2]> {
    let (begun, mut in_turns) = (Instant::now(), Duration::ZERO);
    for game in games {
        let mut seats = Vec::new();
        for _ in game.seats() {
            let mut child = bot
                .command()
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .spawn()?;
            let pipes = child
                .stdin
                .take()
                .zip(child.stdout.take().map(BufReader::new));
            seats.push((pipes.expect("both are piped"), child));
        }
        let mut answer = String::new();
        for turn in &game.turns {
            let ((stdin, stdout), _) = &mut seats[turn.player];
            let started = Instant::now();
            stdin.write_all(turn.input.as_bytes())?;
            answer.clear();
            stdout.read_line(&mut answer)?;
            // A first turn waits for the process to start.
            in_turns += if turn.turn > 1 {
                started.elapsed()
            } else {
                Duration::ZERO
            };
        }
        for (pipes, mut child) in seats {
            drop(pipes);
            child.wait()?;
        }
    }
    Ok([in_turns, begun.elapsed() - in_turns].map(|time| time.as_secs_f64()))
}

fn turn_cost() -> Result<bool> {
    const GAMES: usize = 100;
    println!(
        "A turn in microseconds: a match's whole time over its turns, against a bare round trip.\n\
         The net ratio leaves out what starting the bots costs without the arena (target: at most 2)."
    );
    println!("game          turns a game  bare round trip  arena  ratio  net ratio");
    let mut holds = true;
    for (game, style) in [
        ("xmas-rush", "plain"),
        ("great-escape", "weak"),
        ("line-racing", "plain"),
        ("amazonial", "plain"),
    ] {
        let (bot, folder) = (bot(game, style)?, tempfile::tempdir()?);
        seconds(
            match_command(game, &bot, GAMES, 1)
                .arg("--save")
                .arg(folder.path()),
        )?;
        let games = files_under(&[folder.path()])?
            .iter()
            .map(Recording::load)
            .collect::<Result<Vec<_>>>()?;
        let turns = games.iter().map(|game| game.turns.len()).sum::<usize>();
        let mut start_ups = Vec::new();
        let [arena, bare] = median_round(|| {
            let [in_turns, rest] = bare_pipes(&bot, &games)?;
            start_ups.push(rest / turns as f64);
            let arena = seconds(&mut match_command(game, &bot, GAMES, 1))?;
            Ok([arena / turns as f64, in_turns / (turns - 2 * GAMES) as f64])
        })?;
        start_ups.sort_by(f64::total_cmp);
        let (whole, net) = (arena / bare, (arena - start_ups[ROUNDS / 2]) / bare);
        println!(
            "{game:13} {:12} {:16.1} {:6.1} {whole:6.2} {net:10.2}",
            turns / GAMES,
            bare * 1e6,
            arena * 1e6
        );
        holds &= net <= 2.0;
    }
    Ok(holds)
}

fn job_scaling() -> Result<bool> {
    const GAMES: usize = 24;
    let bot = bot("great-escape", "thinker")?;
    let time = |jobs| seconds(&mut match_command("great-escape", &bot, GAMES, jobs));
    let [one, two] = median_round(|| Ok([time(1)?, time(2)?]))?;
    let [rate_one, rate_two] = [one, two].map(|time| GAMES as f64 / time);
    println!("Bots that do a fixed amount of work each turn (target: at least 1.7)");
    println!(
        "one job {rate_one:.1} games/s, two jobs {rate_two:.1} games/s, ratio {:.2}",
        one / two
    );
    Ok(one / two >= 1.7)
}

/// The arena's own peak resident memory in KiB, as Linux last reported it.
fn peak_memory(command: &mut Command) -> Result<f64> {
    let mut arena = command.spawn()?;
    let mut peak = 0.0;
    while arena.try_wait()?.is_none() {
        thread::sleep(Duration::from_millis(2));
        let status = fs::read_to_string(format!("/proc/{}/status", arena.id())).unwrap_or_default();
        let reported = status
            .split("VmHWM:")
            .nth(1)
            .and_then(|rest| rest.split_whitespace().next()?.parse().ok());
        peak = reported.unwrap_or(peak);
    }
    Ok(peak)
}

fn memory() -> Result<bool> {
    if !Path::new("/proc/self/status").exists() {
        println!("Memory is measured on Linux only");
        return Ok(true);
    }
    println!("Peak memory in KiB, two jobs (target: at most 1.1)");
    let mut holds = true;
    for (style, what) in [
        ("plain", "sound bots"),
        ("illegal", "a fault in every game"),
    ] {
        let bot = bot("great-escape", style)?;
        let peak = |games| peak_memory(&mut match_command("great-escape", &bot, games, 2));
        let (few, many) = (peak(1000)?, peak(10_000)?);
        println!(
            "{what}: 1,000 games {few}, 10,000 games {many}, ratio {:.2}",
            many / few
        );
        holds &= many / few <= 1.1;
    }
    Ok(holds)
}

fn main() -> Result<ExitCode> {
    // `cargo test --benches` runs this too, unoptimised and without the flag.
    if !env::args().any(|argument| argument == "--bench") {
        return Ok(ExitCode::SUCCESS);
    }
    let chosen: Vec<_> = env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    let mut status = ExitCode::SUCCESS;
    for (name, measure) in [
        ("turns", turn_cost as fn() -> _),
        ("jobs", job_scaling),
        ("memory", memory),
    ] {
        if chosen.is_empty() || chosen.iter().any(|word| word == name) {
            if !measure()? {
                println!("MISSED the target");
                status = ExitCode::FAILURE;
            }
            println!();
        }
    }
    Ok(status)
}
