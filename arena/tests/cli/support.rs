//! What the tests share.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cgkit_arena::Recording;
use cgkit_arena::bot::words;
use serde_json::Value;
use tempfile::TempDir;

pub const ARENA: &str = env!("CARGO_BIN_EXE_cgkit-arena");
pub const GAMES: [&str; 4] = ["xmas-rush", "great-escape", "line-racing", "amazonial"];
/// So that no bot is late on a loaded machine.
pub const UNHURRIED: &str = "--time-factor=1000";

pub fn fixture(name: &str) -> String {
    format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// The fixture recording whose name starts so, such as `great-escape/04`.
pub fn recording(prefix: &str) -> String {
    let (game, number) = prefix.split_once('/').unwrap();
    let files = cgkit_arena::files_under(&[fixture(&format!("recordings/{game}"))]).unwrap();
    let named = |file: &&PathBuf| {
        file.file_name()
            .unwrap()
            .to_string_lossy()
            .starts_with(number)
    };
    files.iter().find(named).unwrap().display().to_string()
}

/// The game in that [`recording`].
pub fn recorded_game(prefix: &str) -> Recording {
    Recording::load(recording(prefix)).unwrap()
}

/// The test bot, as a BOT argument.
pub fn bot(game: &str, style: &str) -> String {
    format!("{} {game} {style}", words::join(&[fixture("bot.rs")]))
        .trim_end()
        .to_owned()
}

/// An empty folder, with a space in its name, in which commands run.
pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Self {
        Self(
            tempfile::Builder::new()
                .prefix("arena test ")
                .tempdir()
                .unwrap(),
        )
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn save(&self, name: &str, recording: &Recording) {
        recording
            .write(&mut fs::File::create(self.path(name)).unwrap())
            .unwrap();
    }

    pub fn load(&self, name: &str) -> Recording {
        Recording::load(self.path(name)).unwrap()
    }

    pub fn load_folder(&self, name: &str) -> Vec<Recording> {
        let files = cgkit_arena::files_under(&[self.path(name)]).unwrap();
        files
            .iter()
            .map(|file| Recording::load(file).unwrap())
            .collect()
    }

    /// Any program, run here. Builds are shared between the tests.
    pub fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.0.path())
            .env("RUST_BACKTRACE", "0");
        command.env(
            "CGKIT_CACHE",
            Path::new(env!("CARGO_TARGET_TMPDIR")).join("arena cache"),
        );
        // The projects that tests make must not wait for, or write to, the folder of this one.
        command.env("CARGO_TARGET_DIR", self.path("target"));
        command
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = self.program(ARENA);
        command.args(args);
        command
    }

    /// Runs the arena, and checks its exit status.
    #[track_caller]
    pub fn run(&self, status: i32, args: &[&str]) -> Output {
        Output::of(&mut self.command(args), status)
    }
}

pub struct Output {
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    #[track_caller]
    pub fn of(command: &mut Command, status: i32) -> Self {
        let output = command.output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(
            output.status.code(),
            Some(status),
            "{command:?}\n{stdout}\n{stderr}"
        );
        Self { stdout, stderr }
    }

    /// Checks that stdout or stderr holds the text.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        let Self { stdout, stderr } = &self;
        assert!(
            stdout.contains(text) || stderr.contains(text),
            "{text:?} is not in:\n{stdout}\n{stderr}"
        );
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }

    pub fn json_lines(&self) -> Vec<Value> {
        self.stdout
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }
}

/// Each turn's seat, input and answer.
pub fn exchanges(recording: &Recording) -> Vec<(usize, &str, Option<&str>)> {
    recording
        .turns
        .iter()
        .map(|turn| (turn.player, turn.input.as_str(), turn.output.as_deref()))
        .collect()
}

/// The recording with one seat's turns only.
pub fn one_seat(recording: &Recording, seat: usize) -> Recording {
    Recording {
        turns: recording.turns_of(seat).cloned().collect(),
        ..recording.clone()
    }
}

/// The kit's echo of a text, written from its documented format, in lines of 100 characters.
pub fn echo(kind: &str, turn: usize, text: &str) -> String {
    let checksum = text.bytes().fold(0x811c_9dc5_u32, |hash, byte| {
        (hash ^ u32::from(byte)).wrapping_mul(16_777_619)
    });
    let escape = |byte: u8| match byte {
        b' ' => "_".to_owned(),
        b'\n' => "|".to_owned(),
        b'!'..=b'~' if !b"_|%;".contains(&byte) => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    let payload: String = text.bytes().map(escape).collect();
    let parts = payload.len().div_ceil(100);
    let line = |(part, chunk)| {
        format!(
            "cgkit:{kind}:{turn}:{part}/{parts}:{checksum:08x}:{};\n",
            String::from_utf8_lossy(chunk)
        )
    };
    (1..)
        .zip(payload.as_bytes().chunks(100))
        .map(line)
        .collect()
}

/// A kit bot's stderr on one turn.
pub fn echoed_turn(number: usize, turn: &cgkit_arena::Turn) -> String {
    let answer = turn
        .output
        .as_deref()
        .map_or(String::new(), |answer| echo("out", number, answer));
    format!(
        "{}depth {number} é\n{answer}",
        echo("in", number, &turn.input)
    )
}

/// The registered processes that still exist. Only Linux can be asked.
pub fn survivors(sandbox: &Sandbox) -> Vec<String> {
    // An id may have gone to another program.
    const NAMES: [&str; 3] = ["(bot) ", "(sums_bot) ", "(cgkit-arena) "];
    let ids = fs::read_dir(sandbox.path("pids"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let is_running = |id: &String| {
        fs::read_to_string(format!("/proc/{id}/stat"))
            .is_ok_and(|stat| NAMES.iter().any(|name| stat.contains(name)) && !stat.contains(") Z"))
    };
    ids.filter(is_running).collect()
}

#[cfg(unix)]
pub fn wait_until(what: &str, holds: impl Fn() -> bool) {
    use std::time::{Duration, Instant};

    let deadline = Instant::now() + Duration::from_secs(120);
    while !holds() {
        assert!(Instant::now() < deadline, "never happened: {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}
