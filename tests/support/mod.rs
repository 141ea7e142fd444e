//! The project's two tools and the bots' bundles, for tests and benchmarks.
#![allow(dead_code, reason = "each test file uses its own part")]

use assert_cmd::assert::Assert;
use assert_cmd::Command;
use cgkit_arena::bot::{compile_with_site_crates, misses_a_site_crate};
use std::collections::BTreeMap;
use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::sync::{Arc, Mutex, OnceLock};

/// The project's top folder.
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The name of an example bot, which these functions know as `examples/NAME`.
fn example_name(bot: &str) -> Option<&str> {
    bot.strip_prefix("examples/")
}

/// A bot as cargo built it for this test.
pub fn binary(bot: &str) -> PathBuf {
    if let Some(name) = example_name(bot) {
        return built(["--example", name]);
    }
    let test = std::env::current_exe().unwrap();
    let profile_folder = test.ancestors().nth(2).unwrap();
    profile_folder.join(format!("{bot}{EXE_SUFFIX}"))
}

/// What `make` gave when it was first called for this `key`. Tests that ask meanwhile wait.
fn made_once(key: String, make: impl FnOnce() -> PathBuf) -> PathBuf {
    static MADE: Mutex<BTreeMap<String, Arc<OnceLock<PathBuf>>>> = Mutex::new(BTreeMap::new());
    let made = MADE.lock().unwrap().entry(key).or_default().clone();
    made.get_or_init(make).clone()
}

/// The program that cargo builds for `selection`. A tool is built exactly as by its alias, so that
/// neither builds it again.
fn built(selection: [&str; 2]) -> PathBuf {
    made_once(selection.join(" "), || build(selection))
}

/// Cargo's progress goes to the terminal.
fn build(selection: [&str; 2]) -> PathBuf {
    let build = std::process::Command::new(env!("CARGO"))
        .current_dir(ROOT)
        .arg("build")
        .args(selection)
        .arg("--message-format=json-render-diagnostics")
        .stderr(Stdio::inherit())
        .output()
        .unwrap();
    assert!(build.status.success(), "{selection:?} does not build");
    let executable = String::from_utf8_lossy(&build.stdout)
        .lines()
        .filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok())
        .find_map(|message| message["executable"].as_str().map(PathBuf::from));
    executable.expect("cargo names the program that it built")
}

/// A command for a program, run from the top folder and with none of the kit's switches set.
pub fn command(program: impl AsRef<Path>) -> Command {
    let mut command = Command::new(program.as_ref());
    command
        .current_dir(ROOT)
        .env_remove("CGKIT_WORK")
        .env_remove("CGKIT_DRAW")
        .env_remove("CGKIT_ECHO");
    command
}

/// `cgkit-bundle`.
pub fn bundler() -> Command {
    command(built(["--package", "cgkit-bundle"]))
}

/// `cgkit-arena`.
pub fn arena() -> Command {
    command(built(["--package", "cgkit-arena"]))
}

/// Bare rustc.
pub fn rustc(edition: &str) -> Command {
    let mut rustc = command(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition", edition]);
    rustc
}

/// What a program wrote to stdout.
pub fn stdout(done: &Assert) -> String {
    String::from_utf8(done.get_output().stdout.clone()).unwrap()
}

/// What a program wrote to stderr.
pub fn stderr(done: &Assert) -> String {
    String::from_utf8_lossy(&done.get_output().stderr).into()
}

/// An empty folder under `target/`.
pub fn empty_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    // An earlier run may have left it.
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// A fresh project with an empty library, and the kit as a path dependency.
pub fn project_on_the_kit(name: &str) -> PathBuf {
    let project = empty_folder(name);
    std::fs::create_dir(project.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = \"player\"\nversion = \"0.1.0\"\nedition = \"2024\"\n\
         [dependencies]\ncgkit = {{ path = {ROOT:?} }}\n[workspace]\n"
    );
    std::fs::write(project.join("Cargo.toml"), manifest).unwrap();
    std::fs::write(project.join("src/lib.rs"), "").unwrap();
    project
}

/// The entries of a folder, sorted; none if it does not exist.
pub fn entries(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(Path::new(ROOT).join(folder))
        .into_iter()
        .flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// The last part of a path, without its extension.
pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_string_lossy().into()
}

/// The names of the project's bots.
pub fn bots() -> Vec<String> {
    let is_binary = |path: &PathBuf| {
        path.extension().is_some_and(|rs| rs == "rs") || path.join("main.rs").exists()
    };
    entries("src/bin")
        .into_iter()
        .filter(is_binary)
        .map(|path| stem(&path))
        .collect()
}

/// The examples that are bots, as `examples/NAME`.
pub fn example_bots() -> Vec<String> {
    let mut folders = entries("examples");
    folders.retain(|folder| folder.join("replays").is_dir());
    folders
        .iter()
        .map(|folder| format!("examples/{}", stem(folder)))
        .collect()
}

/// The recordings in `tests/replays/BOT`. An example's are in its own folder, which leaves its
/// name free for a player's bot.
pub fn recordings(bot: &str) -> Vec<PathBuf> {
    let mut files = match example_name(bot) {
        Some(_) => entries(Path::new(bot).join("replays")),
        None => entries(Path::new("tests/replays").join(bot)),
    };
    files.retain(|file| {
        file.extension()
            .is_some_and(|extension| extension == "jsonl")
    });
    files
}

/// One way of turning a bot into a single file, and that into a program.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    /// The bundler's `--engine`.
    pub engine: &'static str,
    /// rustc's `--edition`.
    pub edition: &'static str,
    /// rustc's `-C opt-level`.
    pub opt_level: u8,
}

impl Recipe {
    /// As the site is thought to do it.
    pub const SITE: Self = Self {
        engine: "native",
        edition: "2024",
        opt_level: 3,
    };
}

/// The bot, bundled and then compiled by bare rustc, or by cargo if it uses the site's crates.
pub fn compiled_bundle(bot: &str, recipe: Recipe) -> PathBuf {
    let Recipe {
        engine,
        edition,
        opt_level,
    } = recipe;
    let name = format!(
        "{}-{bot}-{engine}-{edition}-{opt_level}",
        env!("CARGO_CRATE_NAME")
    );
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(&name);
    made_once(name, || compile_bundle(bot, recipe, &folder))
}

fn compile_bundle(bot: &str, recipe: Recipe, folder: &Path) -> PathBuf {
    let Recipe {
        engine,
        edition,
        opt_level,
    } = recipe;
    let source = folder.join("main.rs");
    let program = folder.join(format!("bot{EXE_SUFFIX}"));
    eprintln!("compiling the {engine} bundle of {bot} for edition {edition}");
    let selection = example_name(bot).map_or(vec![bot], |name| vec!["--example", name]);
    bundler()
        .args(selection)
        .args(["--no-check", "--engine", engine, "-o"])
        .arg(&source)
        .assert()
        .success();
    let compiled = rustc(edition)
        .arg(format!("-Copt-level={opt_level}"))
        .arg("-Cdebug-assertions=off")
        .arg(&source)
        .arg("-o")
        .arg(&program)
        .assert();
    if !compiled.get_output().status.success() && misses_a_site_crate(&stderr(&compiled)) {
        return compile_with_site_crates(folder, edition, opt_level).unwrap();
    }
    compiled.success();
    program
}

/// For each seat of each game in a recording, all that it reads and its number of turns.
pub fn seat_inputs(file: &Path) -> Vec<(String, usize)> {
    let mut inputs = Vec::new();
    for recording in cgkit_arena::Recording::load_all(file).unwrap() {
        let mut seats = BTreeMap::<_, (String, usize)>::new();
        for turn in recording.turns {
            let (text, turns) = seats.entry(turn.player).or_default();
            *text += &turn.input;
            *turns += 1;
        }
        inputs.extend(seats.into_values());
    }
    inputs
}
