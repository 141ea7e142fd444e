//! The check stands in for the site's compiler, whatever compiler and system the player has.

mod common;

#[cfg(unix)]
use common::Run;
use common::{Project, compile_and_run};

#[test]
fn a_migrated_bundle_leads_back_to_its_source() {
    let project = Project::unpack(
        "-- src/main.rs --\nfn main() {\n    std::env::set_var(\"A\", \"\");\n    let [ref a] = &[7]; panic!(\"{a}\");\n}",
    );
    for flags in [&[][..], &["--minify"]] {
        project.bundle(flags).succeeded();
        let panic = compile_and_run(&project.read("dist/bot/main.rs").unwrap(), "2024").stderr;
        let found = project.bundle(&["--locate", &panic]).succeeded().stdout;
        assert!(
            found.replace('\\', "/").starts_with("src/main.rs:3:25:"),
            "{found}"
        );
    }
}

#[test]
fn without_the_check_old_code_is_said_to_be_left_as_it_is() {
    let project =
        Project::unpack("-- Cargo.toml --\nedition = \"2018\"\n-- src/main.rs --\nfn main() {}");
    let warnings = project.bundle(&["--no-check"]).succeeded().stderr;
    assert!(
        warnings.contains("edition 2018 is not rewritten"),
        "{warnings}"
    );
}

#[test]
fn a_pasted_module_is_migrated_with_the_crates_it_needs() {
    let project = Project::unpack(
        "-- Cargo.toml --\n[dependencies]\nold = { path = \"old\" }\n\
         -- src/lib.rs --\npub mod score { pub fn of(x: u8) -> u8 { old::rule()(x) } }\n\
         -- old/Cargo.toml --\nedition = \"2018\"\n\
         -- old/src/lib.rs --\npub fn rule() -> Box<Fn(u8) -> u8> { Box::new(|x| x + 1) }",
    );
    let pasted = project.bundle(&["--module", "score"]).succeeded().stdout;
    let bot = format!("fn main() {{ print!(\"{{}}\", bot::score::of(1)); }}\n{pasted}");
    assert_eq!(compile_and_run(&bot, "2024").stdout, "2");
}

#[test]
fn an_example_is_not_taken_for_a_bot() {
    let project =
        Project::unpack("-- src/main.rs --\nfn main() {}\n-- examples/duel.rs --\nfn main() {}");
    project
        .bundle(&["duel"])
        .failed_with(&["pass --example duel"]);
    project
        .bundle(&["--example", "bot"])
        .failed_with(&["no example is named `bot`; the examples are: duel"]);
    project
        .bundle(&["--example", "duel", "--no-check"])
        .succeeded();
    assert!(project.read("dist/duel/main.rs").is_some());
}

/// A `rustc` that claims this version and host, has no clippy, and logs how it is run.
#[cfg(unix)]
fn with_compiler(project: &Project, release: &str, host: &str) -> std::process::Command {
    use std::os::unix::fs::PermissionsExt;

    let real = std::path::Path::new(env!("CARGO")).with_file_name("rustc");
    let log = project.path("log");
    let script = format!(
        r#"#!/bin/bash
echo "$PWD: ${{RUSTUP_TOOLCHAIN:-no toolchain}}: $*" >> {log:?}
case $1 in
    -vV) printf 'host: {host}\nrelease: {release}\n'; exit ;;
    --print=sysroot) echo /no/sysroot; exit ;;
esac
rest=()
while (($#)); do if [[ $1 == --target ]]; then shift; else rest+=("$1"); fi; shift; done
exec {real:?} "${{rest[@]}}"
"#
    );
    project.write("tools/rustc", script);
    let permissions = std::fs::Permissions::from_mode(0o755);
    std::fs::set_permissions(project.path("tools/rustc"), permissions).unwrap();
    let mut bundler = project.bundler();
    bundler
        .args(["-o", "-"])
        .env("RUSTC", project.path("tools/rustc"));
    bundler
}

#[cfg(unix)]
const LINUX: &str = "x86_64-unknown-linux-gnu";

#[cfg(unix)]
#[test]
fn without_clippy_it_is_said_once_what_was_not_checked() {
    // The fix takes a second run of the compiler.
    let project = Project::unpack("-- src/main.rs --\nfn main() { let [ref _a] = &[7]; }");
    let told = |release| {
        let run = Run::of(&mut with_compiler(&project, release, LINUX)).succeeded();
        run.stderr.matches("were not checked").count()
    };
    assert_eq!(told("1.93.0"), 1);
    assert_eq!(told("1.90.0"), 0);
}

#[cfg(unix)]
#[test]
fn the_projects_toolchain_file_chooses_the_compiler() {
    let project = Project::unpack("-- src/main.rs --\nfn main() {}");
    let last_run = || {
        let mut bundler = with_compiler(&project, "1.90.0", LINUX);
        Run::of(bundler.env("RUSTUP_TOOLCHAIN", "inherited")).succeeded();
        project
            .read("log")
            .unwrap()
            .lines()
            .last()
            .unwrap()
            .to_owned()
    };
    let folder = project.path("").canonicalize().unwrap();
    let folder = folder.display();
    assert!(last_run().starts_with(&format!("{folder}: inherited")));
    project.write("rust-toolchain.toml", "[toolchain]\nchannel = \"1.90\"\n");
    assert!(last_run().starts_with(&format!("{folder}: no toolchain")));
}

#[cfg(unix)]
#[test]
fn on_another_system_cfg_gets_the_sites_answers() {
    let project = Project::unpack(
        "-- src/main.rs --\n\
         #[cfg(all(unix, target_os = \"linux\", not(windows)))]\nconst SIDE: u8 = 1;\n\
         #[cfg_attr(target_arch = \"x86_64\", derive(Debug))]\nstruct Cell;\n\
         const _: () = assert!(cfg!(target_feature = \"sse2\") && !cfg!(target_os = \"macos\"));\n\
         fn main() { let [ref a] = &[SIDE]; println!(\"{a} {Cell:?}\"); }",
    );
    let bundle = || {
        Run::of(&mut with_compiler(
            &project,
            "1.90.0",
            "aarch64-apple-darwin",
        ))
    };
    let code = bundle().succeeded().stdout;
    assert!(
        code.contains("all(unix, target_os = \"linux\"") && !code.contains("ref a"),
        "{code}"
    );
    assert!(
        project
            .read("log")
            .unwrap()
            .contains("--cfg=TARGET_OS=\"linux\"")
    );

    project.write(
        "src/main.rs",
        "#[cfg(not(unix))]\nfn main() {}\n#[cfg(unix)]\nfn main() { 1 }",
    );
    bundle().failed_with(&["src/main.rs:4:13: error[E0308]"]);
    project.write("src/main.rs", "fn main() { std::os::unix::absent() }");
    bundle().failed_with(&["rustup target add x86_64-unknown-linux-gnu"]);
}
