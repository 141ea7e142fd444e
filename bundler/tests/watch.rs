//! `--watch`, driven by its own messages so that no step depends on timing.

mod common;

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use common::Project;

struct Watcher {
    child: Child,
    lines: Receiver<String>,
}

impl Watcher {
    fn start(project: &Project) -> Self {
        let mut command = project.bundler();
        let mut child = command
            .args(["--watch", "--no-check"])
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let (sender, lines) = channel();
        let stderr = BufReader::new(child.stderr.take().unwrap());
        std::thread::spawn(move || {
            stderr
                .lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });
        Self { child, lines }
    }

    /// Waits for the end of a run after which `is_done` holds for what the run printed.
    #[track_caller]
    fn until(&self, is_done: impl Fn(&str) -> bool) {
        let mut printed = String::new();
        loop {
            match self
                .lines
                .recv_timeout(Duration::from_secs(120))
                .expect("the watcher reacts")
            {
                line if !line.starts_with("watching") => printed += &line,
                _ if is_done(&printed) => return,
                _ => printed.clear(),
            }
        }
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[test]
fn follows_every_input_through_errors_and_renames() {
    let project = Project::unpack(
        "-- Cargo.toml --\n[dependencies]\nkit = { path = \"kit\" }\n\
         -- kit/Cargo.toml --\n\
         -- kit/src/lib.rs --\npub const A: &str = \"first\";\n\
         -- src/main.rs --\nfn main() { print!(\"{}{}\", kit::A, include_str!(\"../book.txt\")) }\n\
         -- book.txt --\nopening",
    );
    let bundle_has = |word: &str| {
        project
            .read("dist/bot/main.rs")
            .is_some_and(|code| code.contains(word))
    };
    let watcher = Watcher::start(&project);
    watcher.until(|_| bundle_has("first"));

    for word in ["renamed once", "renamed once more"] {
        project.write(
            "kit/src/.lib.swap",
            format!("pub const A: &str = {word:?};"),
        );
        fs::rename(
            project.path("kit/src/.lib.swap"),
            project.path("kit/src/lib.rs"),
        )
        .unwrap();
        watcher.until(|_| bundle_has(word));
    }
    project.write("book.txt", "middle game");
    watcher.until(|_| bundle_has("middle game"));

    project.write("kit/src/lib.rs", "mod later; pub use later::A;");
    watcher.until(|printed| printed.contains("no file for the module `later`"));
    assert!(bundle_has("renamed once more"));
    project.write(
        "kit/src/later/mod.rs",
        "pub const A: &str = env!(\"CARGO_PKG_VERSION\");",
    );
    watcher.until(|_| bundle_has("0.1.0"));

    let manifest = project.read("kit/Cargo.toml").unwrap();
    project.write("kit/Cargo.toml", "[package");
    watcher.until(|printed| printed.contains("cargo cannot read"));
    project.write("kit/Cargo.toml", manifest.replace("0.1.0", "0.22.0"));
    watcher.until(|_| bundle_has("0.22.0"));
}
