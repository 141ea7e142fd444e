//! Bundles small projects, plain and minified, and compares what the bundles print.
//!
//! A project is a folder in `cases/` or an archive in `projects/`. Beside its sources it has:
//!
//! - `expected.txt`: what it prints, or `error`: lines that the bundler's refusal must hold;
//! - `bin` and `args`: the binary's name, and flags that cargo and the bundler share;
//! - `warning`: lines that the warnings must hold; without it there must be none;
//! - `present` and `absent`: lines that the plain bundle must and must not hold;
//! - `needs_check`: an empty file, if only the check makes its bundle right;
//! - `env`: lines `NAME=value` for cargo and the bundler;
//! - `on-site.txt`: what the bundle prints, where a warning says that it differs.
//!
//! `BUNDLER_CASES` names a folder of projects to run instead, such as `registry/`. With
//! `BUNDLER_ASK_CARGO` set, each `expected.txt` is also compared with `cargo run --release`, and the
//! second engine is run.

mod common;

use std::path::{Path, PathBuf};
use std::{env, fs};

use common::{Project, Run, compile_and_run};
use libtest_mimic::{Arguments, Trial};

fn main() {
    let own = ["cases", "projects"].map(|name| {
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests")
            .join(name)
    });
    let folders =
        env::var_os("BUNDLER_CASES").map_or(own.to_vec(), |folder| vec![PathBuf::from(folder)]);
    let entries = folders
        .iter()
        .flat_map(|folder| fs::read_dir(folder).unwrap());
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| {
        path.is_dir() || path.extension().is_some_and(|extension| extension == "txt")
    });
    paths.sort();
    assert!(!paths.is_empty(), "no project in {folders:?}");
    let trials = paths.into_iter().map(|path| {
        Trial::test(
            path.file_stem().unwrap().to_string_lossy().into_owned(),
            move || {
                match path.is_dir() {
                    true => check(&Project::copy_of(&path)),
                    false => check(&Project::unpack(&fs::read_to_string(&path)?)),
                }
                Ok(())
            },
        )
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}

fn check(project: &Project) {
    let text = |file| project.read(file).unwrap_or_default();
    let (bin, flags) = (text("bin"), text("args"));
    let variables = text("env");
    let variables = || variables.lines().filter_map(|line| line.split_once('='));
    let bundle = |more: &[&str]| {
        Run::of(
            project
                .bundler()
                .envs(variables())
                .args(bin.split_whitespace())
                .args(flags.split_whitespace())
                .args(more),
        )
    };
    if let Some(error) = project.read("error") {
        bundle(&[]).failed_with(&Vec::from_iter(error.lines()));
        assert!(!project.path("dist").exists());
        return;
    }
    let expected = project
        .read("expected.txt")
        .expect("a project has `expected.txt` or `error`");
    let plain = bundle(&["-o", "-"]).succeeded();
    assert_eq!(
        plain.stderr.contains("warning"),
        project.read("warning").is_some(),
        "{}",
        plain.stderr
    );
    for line in text("warning").lines() {
        assert!(
            plain.stderr.contains(line),
            "no `{line}` in: {}",
            plain.stderr
        );
    }
    for (file, is_wanted) in [("present", true), ("absent", false)] {
        for line in text(file).lines() {
            assert_eq!(
                plain.stdout.contains(line),
                is_wanted,
                "`{line}` should be {file}:\n{}",
                plain.stdout
            );
        }
    }
    let unchecked = |more: &[&str]| {
        let skip = project
            .read("needs_check")
            .is_none()
            .then_some("--no-check");
        bundle(&[&["-o", "-"], more, skip.as_slice()].concat())
    };
    let minified = unchecked(&["--minify"]).succeeded();
    let on_site = project.read("on-site.txt").unwrap_or(expected.clone());
    for code in [&plain.stdout, &minified.stdout] {
        assert_eq!(
            compile_and_run(code, "2024").succeeded().stdout,
            on_site,
            "{code}"
        );
    }
    if env::var_os("BUNDLER_ASK_CARGO").is_some() {
        assert_eq!(
            unchecked(&["--engine", "rust-bundler-cp"])
                .succeeded()
                .stdout,
            plain.stdout
        );
        let mut cargo = project.command(env!("CARGO"));
        cargo
            .envs(variables())
            .args(["run", "--release", "--quiet"])
            .args(flags.split_whitespace());
        cargo.args(bin.split_whitespace().flat_map(|name| ["--bin", name]));
        assert_eq!(
            Run::of(&mut cargo).succeeded().stdout,
            expected,
            "cargo disagrees with expected.txt"
        );
    }
}
