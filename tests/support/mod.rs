//! The project's two tools and the bots' bundles, for tests and benchmarks.
#![allow(dead_code, reason = "each test file uses its own part")]

use assert_cmd::Command;
use cgkit_arena::bot::{compile_with_site_crates, misses_a_site_crate};
use std::collections::HashMap;
use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, OnceLock};

/// The project's top folder.
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The folder of the workspace's binaries, all up to date.
static BINARIES: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut build = Command::new(env!("CARGO"));
    build
        .current_dir(ROOT)
        .args(["build", "--quiet", "--workspace", "--bins"]);
    // `--tests` picks the dependency features of `cargo test --workspace`, so nothing is rebuilt.
    build.arg(if cfg!(debug_assertions) {
        "--tests"
    } else {
        "--release"
    });
    build.assert().success();
    std::env::current_exe()
        .unwrap()
        .ancestors()
        .nth(2)
        .unwrap()
        .to_owned()
});

/// A bot or a tool as cargo builds it.
pub fn binary(name: &str) -> PathBuf {
    BINARIES.join(format!("{name}{EXE_SUFFIX}"))
}

/// A command for a program, run from the top folder and with none of the kit's switches set.
pub fn command(program: impl AsRef<Path>) -> Command {
    let mut command = Command::new(program.as_ref());
    command
        .current_dir(ROOT)
        .env_remove("CGKIT_WORK")
        .env_remove("CGKIT_ECHO");
    command
}

/// `cgkit-bundle`.
pub fn bundler() -> Command {
    command(binary("cgkit-bundle"))
}

/// `cgkit-arena`.
pub fn arena() -> Command {
    command(binary("cgkit-arena"))
}

/// Bare rustc.
pub fn rustc(edition: &str) -> Command {
    let mut rustc = command(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition", edition]);
    rustc
}

/// A fresh project with an empty library, and the kit as a path dependency.
pub fn project_on_the_kit(name: &str) -> PathBuf {
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    // An earlier run may have left it.
    let _ = std::fs::remove_dir_all(&project);
    std::fs::create_dir_all(project.join("src")).unwrap();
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

/// The recordings in `tests/replays/BOT`.
pub fn recordings(bot: &str) -> Vec<PathBuf> {
    let mut files = entries(Path::new("tests/replays").join(bot));
    files.retain(|file| {
        file.extension()
            .is_some_and(|extension| extension == "jsonl")
    });
    files
}

/// One way of turning a bot into a single file, and that into a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    type Built = Arc<OnceLock<PathBuf>>;
    static BUILT: LazyLock<Mutex<HashMap<(String, Recipe), Built>>> = LazyLock::new(Mutex::default);
    let built = BUILT
        .lock()
        .unwrap()
        .entry((bot.into(), recipe))
        .or_default()
        .clone();
    built.get_or_init(|| compile_bundle(bot, recipe)).clone()
}

fn compile_bundle(
    bot: &str,
    Recipe {
        engine,
        edition,
        opt_level,
    }: Recipe,
) -> PathBuf {
    let name = format!(
        "{}-{bot}-{engine}-{edition}-{opt_level}",
        env!("CARGO_CRATE_NAME")
    );
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let (source, program) = (
        folder.join("main.rs"),
        folder.join(format!("bot{EXE_SUFFIX}")),
    );
    bundler()
        .args([bot, "--no-check", "--engine", engine, "-o"])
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
    let output = compiled.get_output();
    if !output.status.success() && misses_a_site_crate(&String::from_utf8_lossy(&output.stderr)) {
        return compile_with_site_crates(&folder, edition, opt_level).unwrap();
    }
    compiled.success();
    program
}

/// For each seat of each game in a recording, all that it reads and its number of turns.
pub fn seat_inputs(file: &Path) -> Vec<(String, usize)> {
    let mut inputs = Vec::new();
    for recording in cgkit_arena::Recording::load_all(file).unwrap() {
        let mut seats = std::collections::BTreeMap::<_, (String, usize)>::new();
        for turn in recording.turns {
            let (text, turns) = seats.entry(turn.player).or_default();
            *text += &turn.input;
            *turns += 1;
        }
        inputs.extend(seats.into_values());
    }
    inputs
}
