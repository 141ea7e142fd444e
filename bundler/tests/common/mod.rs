//! Scratch projects, and running the bundler and its bundles.
#![allow(dead_code, reason = "each test program uses its own part")]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;

/// A project in a temporary folder whose name has a space in it.
pub struct Project {
    folder: TempDir,
}

/// What a finished program did.
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let Output {
            status,
            stdout,
            stderr,
        } = command.output().expect("the program starts");
        let text = |bytes: Vec<u8>| String::from_utf8(bytes).expect("the program prints UTF-8");
        Self {
            status: status.code(),
            stdout: text(stdout),
            stderr: text(stderr).replace('\\', "/"),
        }
    }

    #[track_caller]
    pub fn succeeded(self) -> Self {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self
    }

    /// Asserts an ordinary failure whose message has all these parts.
    #[track_caller]
    pub fn failed_with(self, parts: &[&str]) -> Self {
        assert_eq!(self.status, Some(1), "{}", self.stderr);
        assert!(!self.stderr.contains("panicked"), "{}", self.stderr);
        for part in parts {
            assert!(
                self.stderr.contains(part),
                "no `{part}` in: {}",
                self.stderr
            );
        }
        self
    }
}

impl Project {
    fn empty() -> Self {
        Self {
            folder: tempfile::Builder::new().prefix("a bot ").tempdir().unwrap(),
        }
    }

    pub fn copy_of(folder: &Path) -> Self {
        fn copy(project: &Project, from: &Path, to: &Path) {
            for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
                match to.join(entry.file_name()) {
                    to if entry.path().is_dir() => copy(project, &entry.path(), &to),
                    to => project.write(to, fs::read(entry.path()).unwrap()),
                }
            }
        }
        let project = Self::empty();
        copy(&project, folder, Path::new(""));
        project
    }

    /// Unpacks text in which each file follows a line `-- PATH --`.
    ///
    /// A `Cargo.toml` that does not open with `[package]` or `[workspace]` gets a `[package]` head,
    /// named `bot` at the top and after its folder elsewhere. At the top it may be left out.
    pub fn unpack(archive: &str) -> Self {
        let project = Self::empty();
        let mut files = vec![("Cargo.toml", String::new())];
        let lines = archive.lines().skip_while(|line| !line.starts_with("-- "));
        for line in lines {
            match line
                .strip_prefix("-- ")
                .and_then(|rest| rest.strip_suffix(" --"))
            {
                Some(path) => files.push((path, String::new())),
                None => files.last_mut().unwrap().1 += &format!("{line}\n"),
            }
        }
        for (path, mut text) in files {
            if let Some(folder) = path.strip_suffix("Cargo.toml")
                && !text.starts_with("[package]")
                && !text.starts_with("[workspace]")
            {
                let name = folder
                    .trim_end_matches('/')
                    .rsplit('/')
                    .next()
                    .filter(|name| !name.is_empty());
                let edition = if text.contains("edition =") {
                    ""
                } else {
                    "edition = \"2021\"\n"
                };
                let workspace = if folder.is_empty() && !text.contains("[workspace") {
                    "[workspace]\n"
                } else {
                    ""
                };
                text = format!(
                    "[package]\nname = {:?}\nversion = \"0.1.0\"\n{edition}{text}{workspace}",
                    name.unwrap_or("bot")
                );
            }
            project.write(path, text);
        }
        project
    }

    pub fn path(&self, file: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(file)
    }

    pub fn write(&self, file: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.path(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn read(&self, file: &str) -> Option<String> {
        fs::read_to_string(self.path(file)).ok()
    }

    /// A command in this project, which neither shares a target folder nor inherits flags.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.folder.path());
        for name in [
            "CARGO_TARGET_DIR",
            "RUSTFLAGS",
            "CARGO_ENCODED_RUSTFLAGS",
            "CARGO_BUILD_RUSTFLAGS",
        ] {
            command.env_remove(name);
        }
        command
    }

    pub fn bundler(&self) -> Command {
        self.command(env!("CARGO_BIN_EXE_cgkit-bundle"))
    }

    pub fn bundle(&self, arguments: &[&str]) -> Run {
        Run::of(self.bundler().args(arguments))
    }
}

/// Compiles one file with bare rustc in an empty folder, and runs it.
#[track_caller]
pub fn compile_and_run(code: &str, edition: &str) -> Run {
    let folder = Project::empty();
    folder.write("main.rs", code);
    let program = folder.path("program.exe");
    let mut rustc = folder.command("rustc");
    let compiled = Run::of(
        rustc
            .args([
                "main.rs",
                "-Cdebug-assertions=off",
                "--edition",
                edition,
                "-o",
            ])
            .arg(&program),
    );
    assert_eq!(compiled.status, Some(0), "{}\n{code}", compiled.stderr);
    Run::of(&mut Command::new(program))
}
