//! A player with a project and a mock. This file alone starts the tool, and always aims it at that mock.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use cgkit_arena::{Game, Recording, Start, Turn};
use serde_json::Value;
use tempfile::TempDir;

use crate::mock::Mock;
use crate::mock::machine::{log_of, tool};
use crate::mock::state::{Pairing, State, TOKEN};

pub static ARENA: LazyLock<PathBuf> = LazyLock::new(|| tool("cgkit-arena").unwrap());
/// It lands beside the tool, which finds it there.
static BUNDLER: LazyLock<PathBuf> = LazyLock::new(|| tool("cgkit-bundle").unwrap());

const MAIN: &str = "mod brain;\n\nfn main() {\n    println!(\"{}\", brain::think(&[]));\n}\n";
const BRAIN: &str = "//! Thinks.\n\npub fn think(moves: &[u8]) -> u8 {\n    moves[7]\n}\n";

pub struct Player {
    pub mock: Mock,
    home: TempDir,
}

impl Player {
    /// With the bot `bot` for the puzzle `mock-game`, whose games are those of [`scripted`].
    pub fn new() -> Self {
        let mock = Mock::start(0, State::new("mock-game", Box::new(scripted_log))).unwrap();
        let player = Self {
            mock,
            home: TempDir::new().unwrap(),
        };
        player.write(
            "Cargo.toml",
            "[package]\nname = \"mine\"\nversion = \"0.1.0\"\nedition = \"2021\"\n[workspace]\n",
        );
        player.write("src/bin/bot/main.rs", MAIN);
        player.write("src/bin/bot/brain.rs", BRAIN);
        player.write("cgkit.toml", "[games.bot]\npuzzle = \"mock-game\"\n");
        player
    }

    /// The same, with a game whose referee the arena has.
    pub fn of_xmas_rush() -> Self {
        let player = Self::new();
        player.write("cgkit.toml", "[games.xmas-rush]\npuzzle = \"mock-game\"\n");
        player
    }

    /// The same, with the kit as a dependency.
    pub fn with_kit() -> Self {
        let player = Self::new();
        let kit = Path::new(env!("CARGO_MANIFEST_DIR"))
            .parent()
            .unwrap()
            .display();
        let manifest = format!(
            "{}[dependencies]\ncgkit = {{ path = '{kit}' }}\n",
            player.read("Cargo.toml")
        );
        player.write("Cargo.toml", &manifest);
        player
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.home.path().join("project").join(file)
    }

    pub fn settings_folder(&self) -> PathBuf {
        self.home.path().join("settings")
    }

    pub fn write(&self, file: &str, text: &str) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), text).unwrap();
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    pub fn recording(&self, file: &str) -> Recording {
        Recording::load(self.path(file)).unwrap()
    }

    /// The tool with the words as its arguments, and a good token in the variable.
    pub fn call(&self, words: &str) -> Call {
        LazyLock::force(&BUNDLER);
        let mut command = Command::new(env!("CARGO_BIN_EXE_cgkit-site"));
        command
            .args(words.split_whitespace())
            .current_dir(self.path(""))
            .stdin(Stdio::null())
            .env("CGKIT_TOKEN", TOKEN)
            .env("XDG_CONFIG_HOME", self.settings_folder())
            // Were the address ever ignored, the request would still end at the mock.
            .env("ALL_PROXY", format!("http://{}", self.mock.address))
            .env_remove("NO_PROXY")
            .env_remove("no_proxy");
        Call {
            command,
            url: self.mock.url(),
        }
    }

    pub fn site(&self, words: &str) -> Ran {
        self.call(words).run()
    }

    pub fn other_tool(&self, program: impl AsRef<Path>, words: &str) -> Ran {
        Ran::of(
            Command::new(program.as_ref())
                .args(words.split_whitespace())
                .current_dir(self.path("")),
        )
    }
}

/// A call whose address can only be that of a mock.
pub struct Call {
    command: Command,
    url: String,
}

impl Call {
    /// An empty value counts as none.
    pub fn env(mut self, name: &str, value: impl AsRef<Path>) -> Self {
        self.command.env(name, value.as_ref());
        self
    }

    pub fn at(self, mock: &Mock, scheme: &str) -> Self {
        Self {
            url: mock.url().replace("http", scheme),
            ..self
        }
    }

    #[cfg(unix)]
    pub fn stdin(mut self, stdin: impl Into<Stdio>) -> Self {
        self.command.stdin(stdin);
        self
    }

    /// Checks what holds of every call: no secret and no control character is shown.
    pub fn run(mut self) -> Ran {
        assert!(self.url.contains("://127.0.0.1:"));
        let ran = Ran::of(self.command.env("CGKIT_SITE_URL", &self.url));
        let shown = format!("{}{}", ran.stdout, ran.stderr);
        assert!(
            !shown.contains(&TOKEN[4..]) && !shown.contains("private-device-code"),
            "{shown}"
        );
        assert!(
            !shown.contains(['\u{1b}', '\u{7}', '\u{202e}']),
            "{shown:?}"
        );
        ran
    }
}

#[derive(Debug)]
pub struct Ran {
    status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| {
            String::from_utf8(bytes)
                .unwrap()
                .replace("\\u{", "<u{")
                .replace('\\', "/")
        };
        Self {
            status: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no {text:?} in {self:#?}");
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in {self:#?}");
        self
    }
}

/// A game of X-mas Rush that seat 0 loses with a wrong answer in its third turn.
pub fn scripted(seed: i64) -> Recording {
    let mut referee = Game::named("xmas-rush")
        .unwrap()
        .start(&Start::seeded(2, seed))
        .unwrap();
    let mut turns = Vec::new();
    for (turn, answers) in (1..).zip([
        ["PUSH 0 RIGHT", "PUSH 1 DOWN"],
        ["PASS", "PASS"],
        ["JUMP", "PUSH 2 UP"],
    ]) {
        for (player, answer) in answers.into_iter().enumerate() {
            let (input, output) = (referee.input(player), Some(answer.to_owned()));
            turns.push(Turn {
                turn,
                player,
                input,
                output,
                ..Turn::default()
            });
        }
        referee.submit(&answers.map(Some));
    }
    Recording {
        turns,
        outcome: referee.outcome(),
        ..Recording::default()
    }
}

pub fn scripted_log(pairing: &Pairing) -> Value {
    let recording = scripted(pairing.seed().parse().unwrap());
    log_of(&recording, |seat| pairing.is_own(seat))
}

/// Each turn's seat, input and answer.
pub fn exchanges(recording: &Recording) -> Vec<(usize, &str, Option<&str>)> {
    recording
        .turns
        .iter()
        .map(|turn| (turn.player, turn.input.as_str(), turn.output.as_deref()))
        .collect()
}
