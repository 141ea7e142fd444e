//! Dependencies that need git or the registry. CI runs them with `--ignored`.

mod common;

use common::{Project, Run, compile_and_run};

#[test]
#[ignore = "needs git"]
fn a_git_dependency_is_bundled_from_its_checkout() {
    let remote = Project::unpack(
        "-- Cargo.toml --\n[features]\nfast = [\"inner/fast\"]\n[dependencies]\ninner = { path = \"inner\" }\n\
         -- src/lib.rs --\npub fn speed() -> u8 { inner::SPEED }\n\
         -- inner/Cargo.toml --\n[features]\nfast = []\n\
         -- inner/src/lib.rs --\npub const SPEED: u8 = if cfg!(feature = \"fast\") { 9 } else { 1 };",
    );
    let identity = [
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=false",
    ];
    for arguments in [&["init"][..], &["add", "."], &["commit", "-m", "Start"]] {
        Run::of(remote.command("git").args(identity).args(arguments)).succeeded();
    }
    let folder = remote
        .path("")
        .display()
        .to_string()
        .replace('\\', "/")
        .replace(' ', "%20");
    let project = Project::unpack(&format!(
        "-- Cargo.toml --\n[package]\nname = \"player\"\nversion = \"0.1.0\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n\
         kit = {{ package = \"bot\", git = \"file:///{}\", features = [\"fast\"] }}\n\
         -- src/main.rs --\nfn main() {{ println!(\"{{}}\", kit::speed()); }}",
        folder.trim_start_matches('/')
    ));
    let bundle = Run::of(
        project
            .bundler()
            .args(["-o", "-"])
            .env("CARGO_HOME", project.path("home")),
    )
    .succeeded();
    assert_eq!(compile_and_run(&bundle.stdout, "2024").stdout, "9\n");
}

#[test]
#[ignore = "needs the registry"]
fn a_generator_is_inlined_with_the_traits_of_the_sites_rand() {
    let project = Project::unpack(
        "-- Cargo.toml --\n[dependencies]\nrand = \"0.9\"\nrand_pcg = \"0.9\"\n\
         -- src/main.rs --\nuse rand::{Rng, SeedableRng};\n\
         fn main() { println!(\"{}\", rand_pcg::Pcg32::seed_from_u64(1).random_range(0..9)); }",
    );
    let code = project.bundle(&["-o", "-", "--minify"]).succeeded().stdout;
    assert!(
        code.contains("::rand::rand_core") && code.contains("\n// rand_pcg 0.9."),
        "{code}"
    );
}

#[test]
#[ignore = "needs the registry"]
fn the_sites_crates_pass_through_and_are_checked() {
    let project = Project::unpack(
        "-- Cargo.toml --\n[dependencies]\nitertools = \"0.10\"\ndice = { package = \"rand\", version = \"0.9\" }\n\
         libc = \"0.2\"\nchrono = \"0.4\"\ntime = \"0.3\"\nregex = \"1\"\n\
         -- src/lib.rs --\n#[macro_use]\nextern crate itertools;\n\
         pub mod pairs { use itertools::Itertools; pub fn all() -> String { iproduct!(0..2, 0..2).map(|p| p.0).join(\",\") } }\n\
         pub mod roll { use dice::Rng; pub fn one() -> u8 { dice::rng().random_range(1..7) } }\n\
         -- src/main.rs --\n\
         fn main() { println!(\"{} {} {} {} {} {:?}\", bot::pairs::all(), bot::roll::one(), libc::EOF, chrono::Utc::now(), time::Month::May, regex::Regex::new(\"a\")); }",
    );
    let bundle = project.bundle(&["-o", "-"]).succeeded();
    assert!(
        bundle.stdout.contains("use ::rand::Rng;")
            && bundle.stdout.contains("use itertools::Itertools;"),
        "{}",
        bundle.stdout
    );
    assert!(
        bundle
            .stderr
            .contains("asks for itertools ^0.10, but the site has 0.14.0"),
        "{}",
        bundle.stderr
    );
    assert_eq!(
        bundle.stderr.matches("warning").count(),
        1,
        "{}",
        bundle.stderr
    );

    project.write(
        "src/main.rs",
        "fn main() {\n    dice::no_such_function();\n}",
    );
    project
        .bundle(&[])
        .failed_with(&["src/main.rs:2:11: error[E0425]"]);
}
