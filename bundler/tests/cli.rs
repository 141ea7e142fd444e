//! The command line: where the bundle goes, what goes wrong, and the ways back to the sources.

mod common;

use std::fs;

use common::{Project, Run, compile_and_run};

const TWO_BOTS: &str = r#"
-- src/bin/wood.rs --
fn main() { println!("{}", bot::grid::cell(&[7], 0)); }
-- src/bin/gold.rs --
fn main() { println!("{}", bot::grid::cell(&[], 3)); }
-- src/lib.rs --
pub mod grid;
pub mod path;
pub mod unrelated { pub fn noise() {} }
-- src/grid.rs --
//! A grid.

/// Docs move the lines.
pub fn cell(cells: &[u8], at: usize) -> u8 {
    let _greeting = "héllo"; cells[at]
}
pub struct Map(pub u8);
impl Map { pub fn new() -> Self { Map(5) } }
pub fn unneeded() {}
-- src/path/mod.rs --
mod bfs;
pub use bfs::Bfs;
-- src/path/bfs.rs --
pub struct Bfs;
impl Bfs { pub fn run(&self, map: &crate::grid::Map) -> u8 { map.0 } }
"#;

fn with_main(code: &str) -> Project {
    let project = Project::unpack("");
    project.write("src/main.rs", code);
    project
}

#[test]
fn writes_dist_and_leaves_an_unchanged_file_alone() {
    let project = Project::unpack(TWO_BOTS);
    let first = project.bundle(&["wood"]).succeeded();
    let code = project.read("dist/wood/main.rs").unwrap();
    let summary = format!(
        "dist/wood/main.rs: {} characters, 0.2% of the limit\n",
        code.chars().count()
    );
    assert_eq!(first.stdout.replace('\\', "/"), summary);
    assert_eq!(compile_and_run(&code, "2021").stdout, "7\n");

    let modified = || {
        fs::metadata(project.path("dist/wood/main.rs"))
            .unwrap()
            .modified()
            .unwrap()
    };
    let before = modified();
    let again = Run::of(
        project
            .bundler()
            .arg("wood")
            .current_dir(project.path("src")),
    );
    assert!(again.succeeded().stdout.contains("(unchanged)"));
    assert_eq!(modified(), before);
    assert_eq!(fs::read_dir(project.path("dist/wood")).unwrap().count(), 1);
}

#[test]
fn a_failure_leaves_the_previous_bundle() {
    let project = Project::unpack(TWO_BOTS);
    project.bundle(&["wood", "--no-check"]).succeeded();
    let before = project.read("dist/wood/main.rs");
    for (grid, cause) in [
        (
            &b"pub fn cell() {}"[..],
            "src/bin/wood.rs:1:28: error[E0061]",
        ),
        (b"pub fn cell(", "src/grid.rs:1:12: syntax error"),
        (
            b"\n// caf\xe9",
            "src/grid.rs:2: the file is not valid UTF-8",
        ),
        (b"\xff\xfep\0u\0b\0", "src/grid.rs:1: the file is UTF-16"),
    ] {
        project.write("src/grid.rs", grid);
        project.bundle(&["wood"]).failed_with(&[cause]);
        assert_eq!(project.read("dist/wood/main.rs"), before);
    }
}

#[test]
fn wrong_calls_are_explained() {
    let project = Project::unpack(TWO_BOTS);
    project
        .bundle(&[])
        .failed_with(&["several bots", "gold, wood"]);
    project
        .bundle(&["iron"])
        .failed_with(&["no bot is named `iron`", "gold, wood"]);
    project
        .bundle(&["wood", "--features", "x"])
        .failed_with(&["has no feature `x`"]);
    project
        .bundle(&["--manifest-path", "none/Cargo.toml"])
        .failed_with(&["no manifest at none"]);
    project
        .bundle(&["--module", "path::astar"])
        .failed_with(&["no `astar`", "bfs"]);
    assert_eq!(project.bundle(&["--engine", "other"]).status, Some(2));
    with_main("fn other() {}")
        .bundle(&["--no-check"])
        .failed_with(&["src/main.rs has no `fn main`"]);
    with_main("")
        .bundle(&[])
        .failed_with(&["src/main.rs has no `fn main`"]);
    assert!(
        project
            .bundle(&["--completions", "bash"])
            .succeeded()
            .stdout
            .contains("--minify")
    );
}

#[test]
fn never_writes_over_a_source_or_into_a_file() {
    let project = Project::unpack(TWO_BOTS);
    let write_to = |path| project.bundle(&["wood", "--no-check", "-o", path]);
    for source in [
        "src/grid.rs",
        "src/path/../lib.rs",
        "src/bin/gold.rs",
        "Cargo.toml",
        "src/grid/mod.rs",
    ] {
        let before = project.read(source);
        write_to(source).failed_with(&["one of the project's sources"]);
        assert_eq!(project.read(source), before);
    }
    write_to("src").failed_with(&["cannot write src", "folder"]);
    write_to("Cargo.toml/main.rs").failed_with(&["cannot write Cargo.toml/main.rs"]);
    // An earlier bundle is no source, even where cargo would build it.
    write_to("src/bin/single.rs").succeeded();
    project
        .bundle(&["gold", "--no-check", "--minify", "-o", "src/bin/single.rs"])
        .succeeded();
}

#[test]
fn the_limit_counts_utf16_units_and_names_the_largest_modules() {
    let project = with_main("mod big;\nfn main() { println!(\"{}\", big::TEXT.len()); }\n");
    let bundle = |text: &str, flags: &[&str]| {
        project.write("src/big.rs", format!("pub const TEXT: &str =\n{text};\n"));
        project.bundle(&[&["--no-check", "-o", "-"], flags].concat())
    };
    let room = 100_000 - bundle("\"\"", &[]).succeeded().stdout.len();
    bundle(&format!("\"{}\"", "é".repeat(room)), &[]).succeeded();
    let over = format!("\"🦀{}\"", "é".repeat(room - 1));
    bundle(&over, &[]).failed_with(&[
        "100,001 characters",
        "src/big.rs",
        "--minify brings it down",
    ]);
    bundle(&over, &["--minify"]).succeeded();
}

#[test]
fn a_module_over_the_limit_is_minified_if_it_then_fits() {
    let project = with_main("fn main() {}\n");
    project.write("src/lib.rs", "pub mod big;\n");
    let paste = |text: String| {
        project.write("src/big.rs", text);
        project.bundle(&["--no-check", "--module", "big"])
    };
    let long = "x".repeat(100_000);
    let pasted = paste(format!("pub const ONE: u8 = /* {long} */ 1;\n")).succeeded();
    assert!(pasted.stdout.contains("ONE:u8=1;"), "{}", pasted.stdout);
    assert!(pasted.stderr.contains("so they are minified"));
    paste(format!("pub const TEXT: &str = \"{long}\";\n")).failed_with(&["over the limit"]);
}

#[test]
fn a_module_that_is_still_too_large_keeps_only_the_methods_that_it_calls() {
    let project = with_main("fn main() {}\n");
    project.write("src/lib.rs", "pub mod big;\n");
    let paste = |length: usize| {
        let text = "x".repeat(length);
        let source = format!(
            "pub struct Map;\n\
             impl Map {{\n\
                 pub fn width(&self) -> u8 {{ 9 }}\n\
                 pub fn manual(&self) -> &str {{ \"{text}\" }}\n\
             }}\n\
             pub fn play() -> u8 {{ Map.width() }}\n"
        );
        project.write("src/big.rs", source);
        project.bundle(&["--module", "big"]).succeeded()
    };
    assert!(paste(90_000).stdout.contains("fn manual"));
    let pasted = paste(100_000);
    assert!(pasted.stdout.contains("fn width") && !pasted.stdout.contains("fn manual"));
    assert!(pasted.stderr.contains("do not call are left out"));
}

#[test]
fn absurd_input_is_refused() {
    let nested = |open: &str, close: &str| {
        format!(
            "fn main() {{ let _ = {}1{}; }}",
            open.repeat(12_000),
            close.repeat(12_000)
        )
    };
    for code in [
        nested("(", ")"),
        nested("-", ""),
        nested("", "+1"),
        nested("|a, b| ", ""),
        nested("A::<B, ", ">"),
        nested("if a {} else ", ""),
    ] {
        with_main(&code)
            .bundle(&[])
            .failed_with(&["src/main.rs:1:", "nested more than"]);
    }
    with_main(&" ".repeat(5 << 20))
        .bundle(&[])
        .failed_with(&["src/main.rs", "too large"]);

    let doubling = with_main("#[path = \"0.rs\"] mod a; fn main() {}");
    for level in 0..40 {
        let next = format!("#[path = \"{}.rs\"]", level + 1);
        doubling.write(
            format!("src/{level}.rs"),
            format!("{next} mod a; {next} mod b;"),
        );
    }
    doubling.write("src/40.rs", "");
    doubling
        .bundle(&[])
        .failed_with(&["the project is too large"]);
}

#[test]
fn long_but_sane_code_is_taken() {
    let sum = format!(
        "fn main() {{ let _ = {}1; let _ = [{}]; }}",
        "-".repeat(9_000),
        "1|2,".repeat(15_000)
    );
    with_main(&sum).bundle(&["--no-check"]).succeeded();
}

#[test]
fn a_panic_message_leads_back_to_the_source() {
    let project = Project::unpack(TWO_BOTS);
    for flags in [&["gold"][..], &["gold", "--minify"]] {
        project.bundle(flags).succeeded();
        let panic = compile_and_run(&project.read("dist/gold/main.rs").unwrap(), "2024").stderr;
        let found = project
            .bundle(&["gold", "--locate", &panic])
            .succeeded()
            .stdout;
        assert!(
            found
                .replace('\\', "/")
                .starts_with("src/grid.rs:5:30: let _greeting"),
            "{found}"
        );
    }
    project
        .bundle(&["gold", "--locate", "99"])
        .failed_with(&["no line 99"]);
    project.write("src/bin/gold.rs", "fn main() {}");
    project
        .bundle(&["gold", "--locate", "1"])
        .failed_with(&["made from other sources"]);
}

#[test]
fn without_pruning_all_stays_and_can_be_traced() {
    let project = Project::unpack(TWO_BOTS);
    let unused = "#[macro_export] macro_rules! m { ($f:expr) => { include_str!($f) } }";
    project.write("src/path/bfs.rs", format!("pub struct Bfs;\n{unused}"));
    project.bundle(&["wood", "--no-prune"]).succeeded();
    let code = project.read("dist/wood/main.rs").unwrap();
    assert!(
        code.contains("fn noise") && code.contains("pub use bfs::Bfs"),
        "{code}"
    );
    assert_eq!(compile_and_run(&code, "2024").stdout, "7\n");
    let line = 1 + code
        .lines()
        .position(|line| line.contains("unneeded"))
        .unwrap();
    let found = project
        .bundle(&["wood", "--locate", &line.to_string()])
        .succeeded();
    assert!(found.stdout.contains("grid.rs:9:1"), "{}", found.stdout);
}

#[test]
fn a_bundle_with_spared_parts_can_be_traced() {
    let project = with_main(
        "struct Step; trait Rated {} fn gone() {}
        impl Rated for &Step {}
        fn rate<T>(_: Option<&'static T>) where &'static T: Rated {} fn main() { rate(None) }",
    );
    assert!(project.bundle(&[]).succeeded().stderr.contains("was kept"));
    let code = project.read("dist/bot/main.rs").unwrap();
    let line = 1 + code.lines().position(|line| line.contains("impl")).unwrap();
    let found = project.bundle(&["--locate", &line.to_string()]).succeeded();
    assert!(found.stdout.contains("main.rs:2:9"), "{}", found.stdout);
}

#[test]
fn a_module_comes_with_what_it_needs_and_can_be_pasted() {
    let project = Project::unpack(TWO_BOTS);
    let pasted = project
        .bundle(&["--module", "path::bfs"])
        .succeeded()
        .stdout;
    assert!(
        !pasted.contains("noise") && !pasted.contains("unneeded"),
        "{pasted}"
    );
    let bot = format!(
        "fn main() {{ println!(\"{{}}\", bot::path::Bfs.run(&bot::grid::Map::new())); }}\n{pasted}"
    );
    assert_eq!(compile_and_run(&bot, "2024").stdout, "5\n");
    for spelling in ["src/path/bfs.rs", "bot::path::bfs", "crate::path::Bfs"] {
        assert_eq!(
            project
                .bundle(&["--no-check", "--module", spelling])
                .succeeded()
                .stdout,
            pasted
        );
    }
    let both = project
        .bundle(&["--no-check", "--module", "path", "unrelated"])
        .succeeded()
        .stdout;
    assert!(both.contains("noise") && both.contains("fn run"), "{both}");
}

#[cfg(unix)]
#[test]
fn copy_uses_the_system_tool_or_says_why_not() {
    use std::os::unix::fs::PermissionsExt;

    let project = Project::unpack(TWO_BOTS);
    let rustc = std::path::Path::new(env!("CARGO")).with_file_name("rustc");
    let copy = || {
        Run::of(
            project
                .bundler()
                .args(["wood", "--no-check", "--copy"])
                .env("PATH", project.path("tools"))
                .env("CARGO", env!("CARGO"))
                .env("RUSTC", &rustc),
        )
    };
    let install = |script: &str| {
        project.write("tools/xclip", format!("#!/bin/sh\n{script}\n"));
        fs::set_permissions(
            project.path("tools/xclip"),
            fs::Permissions::from_mode(0o755),
        )
        .unwrap();
    };
    copy().failed_with(&["no clipboard tool", "xclip"]);
    install("echo 'no display' >&2; exit 1");
    copy().failed_with(&["xclip: no display"]);
    install("PATH=/usr/bin:/bin cat > clipboard");
    copy().succeeded();
    assert_eq!(project.read("clipboard"), project.read("dist/wood/main.rs"));
}
