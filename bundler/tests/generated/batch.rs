//! Building many programs with one run of rustc. Each is still bundled alone.

use std::collections::BTreeSet;
use std::env;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::Value;

use super::common::{Project, Run};
use super::program::{BINARY, LIBRARY, PROBES, Program};

const FILES: [&str; 2] = ["lib.rs", "main.rs"];

pub struct Batch {
    pub programs: Vec<Program>,
    /// Of the library and of the binary.
    pub editions: [&'static str; 2],
    pub folder: Project,
}

impl Batch {
    fn rustc(&self, file: &str, edition: &str) -> Command {
        // Past rustup's proxy, which would take a good part of the time.
        let mut rustc = Command::new(Path::new(env!("CARGO")).with_file_name("rustc"));
        rustc.current_dir(self.folder.path(""));
        rustc.args([
            file,
            "--edition",
            edition,
            "-Aunused",
            "-Anonstandard-style",
            "-Anon-local-definitions",
            "-Cdebug-assertions=off",
            "-Ccodegen-units=1",
        ]);
        rustc
    }

    pub fn probes(&self) -> impl Iterator<Item = (&Program, usize)> {
        self.programs
            .iter()
            .flat_map(|program| (0..PROBES).map(move |probe| (program, probe)))
    }

    fn main(&self, call: impl Fn(&Program, usize) -> String) -> String {
        let calls: String = self
            .probes()
            .map(|(program, probe)| call(program, probe))
            .collect();
        format!("fn main() {{ {calls} }}\n")
    }

    /// Rejects lines until both crates build, and returns what they print.
    pub fn run_as_written(&mut self) -> String {
        for krate in [LIBRARY, BINARY] {
            loop {
                let built = self.build(krate);
                if built.status.success() {
                    break;
                }
                self.reject(krate, &String::from_utf8_lossy(&built.stderr));
            }
        }
        self.run("main.exe")
    }

    fn build(&self, krate: usize) -> Output {
        let mut text: String = self
            .programs
            .iter()
            .map(|program| program.text(krate))
            .collect();
        let mut rustc = self.rustc(FILES[krate], self.editions[krate]);
        // Which of two such globs wins depends on the order of expansion, and is to become an error.
        rustc.arg("-Dambiguous-glob-imports");
        if krate == LIBRARY {
            rustc.args(["--crate-type=lib", "-o", "liball.rlib"]);
        } else {
            text += &self.main(Program::call);
            rustc.args(["-o", "main.exe"]);
            rustc.args(
                self.programs
                    .iter()
                    .map(|program| format!("--extern={}=liball.rlib", program.library_name())),
            );
        }
        self.folder.write(FILES[krate], text);
        rustc
            .arg("--error-format=json")
            .output()
            .expect("rustc starts")
    }

    fn reject(&mut self, krate: usize, stderr: &str) {
        let messages = stderr
            .lines()
            .filter_map(|line| serde_json::from_str::<Value>(line).ok());
        let faulty: BTreeSet<_> = messages
            .filter_map(|message| line_of(&message, FILES[krate]))
            .collect();
        let lines = self
            .programs
            .iter_mut()
            .flat_map(|program| &mut program.crates[krate]);
        let lines = lines
            .enumerate()
            .filter(|(index, _)| faulty.contains(&(index + 1)));
        let rejected = lines.filter_map(|(_, line)| line.pop()).count();
        assert!(rejected > 0, "no line is at fault:\n{stderr}");
        self.programs.retain(|program| {
            let can_run = program.can_run();
            if !can_run {
                println!(
                    "seed {} is no program: rustc rejects its `run`",
                    program.seed
                );
            }
            can_run
        });
    }

    /// The probe's bundle, unchecked, so that nothing mends what the pruner gets wrong.
    pub fn bundle(&self, program: &Program, probe: usize) -> String {
        program.set_apart(probe, &self.run_bundler(program, probe, &[]).stdout)
    }

    /// rustc resolves imports in rounds, and can get stuck where a macro's item hides a name from a
    /// glob that a library hands on. Then even the unpruned bundle is refused, by the check, or
    /// gets a warning.
    pub fn needs_two_crates(&self, program: &Program) -> bool {
        let whole = self.run_bundler(program, 0, &["--no-prune"]);
        if whole.stderr.contains("re-exports by a glob") {
            return true;
        }
        self.folder.write("whole.rs", whole.stdout);
        let built = Run::of(
            self.rustc("whole.rs", "2024")
                .args(["-Awarnings", "--emit=metadata"]),
        );
        ["error: cannot determine resolution", "error[E0659]"]
            .iter()
            .any(|error| built.stderr.contains(error))
    }

    fn run_bundler(&self, program: &Program, probe: usize, flags: &[&str]) -> Run {
        let [library, binary] = self.editions;
        let name = program.library_name();
        self.folder.write(
            "one/Cargo.toml",
            format!(
                "[package]\nname = \"bot\"\nedition = \"{binary}\"\n[workspace]\n\
                 [dependencies]\n{name} = {{ path = \"lib\" }}\n"
            ),
        );
        self.folder.write(
            "one/lib/Cargo.toml",
            format!("[package]\nname = \"{name}\"\nedition = \"{library}\"\n"),
        );
        self.folder
            .write("one/lib/src/lib.rs", program.text(LIBRARY));
        self.folder.write(
            "one/src/main.rs",
            format!(
                "{}fn main() {{ {} }}\n",
                program.text(BINARY),
                program.call(probe)
            ),
        );
        let mut bundler = match env::var("GENERATED_BUNDLER") {
            Ok(other) => self.folder.command(&other),
            Err(_) => self.folder.bundler(),
        };
        bundler.env("CARGO", env!("CARGO")).args(flags);
        let run =
            Run::of(bundler.args(["--manifest-path", "one/Cargo.toml", "--no-check", "-o", "-"]));
        assert_eq!(run.status, Some(0), "seed {}: {}", program.seed, run.stderr);
        run
    }

    /// What the bundles print, joined into one file for the site's edition.
    pub fn run_bundles(&self, bundles: &[String]) -> Result<String, String> {
        let lines = bundles.iter().flat_map(|bundle| bundle.lines());
        let own = lines.filter(|line| !line.starts_with("#![") && !line.starts_with("fn main()"));
        let text: String = own.flat_map(|line| [line, "\n"]).collect();
        let main = self.main(|program, probe| program.set_apart(probe, &program.call(probe)));
        self.folder.write("bundles.rs", text + &main);
        let built =
            Run::of(
                self.rustc("bundles.rs", "2024")
                    .args(["-Awarnings", "-o", "bundles.exe"]),
            );
        match built.status {
            Some(0) => Ok(self.run("bundles.exe")),
            _ => Err(built.stderr),
        }
    }

    fn run(&self, program: &str) -> String {
        Run::of(&mut Command::new(self.folder.path(program)))
            .succeeded()
            .stdout
    }
}

/// The line of an error, or of the outermost macro call that led to it.
fn line_of(message: &Value, file: &str) -> Option<usize> {
    let spans = message["spans"]
        .as_array()
        .filter(|_| message["level"] == "error")?;
    let primary = spans.iter().find(|span| span["is_primary"] == true)?;
    let calls = std::iter::successors(Some(primary), |span| span["expansion"].get("span"));
    let line = calls.filter(|span| span["file_name"] == file).last()?["line_start"].as_u64()?;
    Some(line as usize)
}
