//! `--engine rust-bundler-cp`. Its first use builds that crate, so `.ci/bundler.sh` runs these.

mod common;

use std::thread;

use common::{Project, Run, compile_and_run};

const PROJECT: &str = r#"
-- src/main.rs --
mod grid;
#[path = "elsewhere/file.rs"]
mod moved;
mod outer { pub mod grid; }
#[cfg(test)]
mod missing;
fn main() {
    // Said once.
    let nested: Vec<Vec<((u8, u8), u8)>> = vec![vec![((1, 2), 3)]];
    println!("{} {} {}", grid::grid::f(), moved::LINE, outer::grid::NAME);
    println!("{} {}", nested[0][0].0.1 + bot::Cell.plain(), bot::Cell.modern());
}
-- src/grid.rs --
#![allow(clippy::module_inception, unused_parens)]
pub mod grid;
-- src/grid/grid.rs --
pub fn f() -> &'static str { (stringify!(a+b c)) }
pub fn unused() {}
-- src/elsewhere/file.rs --

pub const LINE: u32 = line!();
-- src/outer/grid.rs --
pub const NAME: &str = "outer";
-- src/lib.rs --
pub struct Cell;
impl Cell {
    pub fn plain(&self) -> u8 { 40 }
    pub fn modern(&self) -> usize { c"new".count_bytes() }
}
"#;

fn bundle(project: &Project) -> std::process::Command {
    let mut bundler = project.bundler();
    bundler.args(["-o", "-", "--engine", "rust-bundler-cp"]);
    bundler
}

#[test]
#[ignore = "builds rust-bundler-cp"]
fn the_bundle_is_pruned_and_checked_like_any() {
    let project = Project::unpack(PROJECT);
    let code = Run::of(&mut bundle(&project)).succeeded().stdout;
    assert_eq!(
        compile_and_run(&code, "2024").stdout,
        "a+b c 2 outer\n42 3\n"
    );
    assert_eq!(code, project.bundle(&["-o", "-"]).succeeded().stdout);
    project.write("src/outer/grid.rs", "\npub const NAME: &str = 1;");
    Run::of(&mut bundle(&project)).failed_with(&["src/outer/grid.rs:2:24: error[E0308]"]);
}

/// The crate's last step is rustfmt, so a stand-in sees what it merged and changes what it returns.
#[cfg(unix)]
#[test]
#[ignore = "builds rust-bundler-cp"]
fn the_crate_merges_the_real_code_and_its_answer_is_written() {
    use std::os::unix::fs::PermissionsExt;

    let project = Project::unpack(PROJECT);
    project.write(
        "tools/rustfmt",
        "#!/bin/sh\ntee -a \"$SEEN\" | sed 's/{ 40 }/{ 50 }/'\n",
    );
    let executable = std::fs::Permissions::from_mode(0o755);
    std::fs::set_permissions(project.path("tools/rustfmt"), executable).unwrap();
    let path = format!(
        "{}:{}",
        project.path("tools").display(),
        std::env::var("PATH").unwrap()
    );
    let run = Run::of(
        bundle(&project)
            .env("PATH", path)
            .env("SEEN", project.path("seen")),
    );
    let printed = compile_and_run(&run.succeeded().stdout, "2024").stdout;
    assert_eq!(printed, "a+b c 2 outer\n52 3\n");

    let seen = project.read("seen").unwrap();
    assert!(seen.contains("pub mod grid { pub fn f ()"), "{seen}");
    let hidden: Vec<_> = seen
        .split("cgkit_hidden ! { ")
        .skip(1)
        .map(|code| &code[..13])
        .collect();
    assert_eq!(
        hidden,
        [
            "#! [allow (cl",
            "pub mod grid ",
            "# [cfg (test)",
            "pub fn modern"
        ]
    );
}

#[test]
#[ignore = "builds rust-bundler-cp"]
fn first_uses_at_one_time_build_once_and_say_so() {
    let project = Project::unpack(PROJECT);
    let first_use = || Run::of(bundle(&project).env("XDG_CACHE_HOME", project.path("cache")));
    let runs = thread::scope(|scope| {
        [(); 3]
            .map(|()| scope.spawn(first_use))
            .map(|run| run.join().unwrap().succeeded())
    });
    let builds = runs
        .iter()
        .filter(|run| run.stderr.contains("rust-bundler-cp is built once"));
    assert_eq!(builds.count(), 1);
    assert!(runs.iter().all(|run| run.stdout == runs[0].stdout));
}

#[test]
fn a_first_use_without_the_network_is_explained() {
    let project = Project::unpack(PROJECT);
    let mut bundler = bundle(&project);
    bundler.env("XDG_CACHE_HOME", project.path("cache"));
    bundler
        .env("CARGO_HOME", project.path("empty"))
        .env("CARGO_NET_OFFLINE", "true");
    Run::of(&mut bundler).failed_with(&["first use needs the network", "--engine native"]);
}

#[test]
#[ignore = "a player may well run `cargo update`"]
fn the_driver_pins_what_cargo_fetch_brings() {
    let packages = |lock: &str| -> Vec<String> {
        let each = lock
            .split("[[package]]")
            .filter(|package| package.contains("source ="));
        each.map(|package| package.lines().take(3).collect())
            .collect()
    };
    let workspace = packages(include_str!("../../Cargo.lock"));
    for package in packages(include_str!("../driver/lock.toml")) {
        assert!(
            workspace.contains(&package),
            "{package} is not in Cargo.lock; see `Tests` in docs/bundler.md"
        );
    }
}
