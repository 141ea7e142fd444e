//! The bundler's speed, as ratios within one run.
//!
//!     cargo bench -p cgkit-bundle [-- BOT]
//!
//! The kit's library is copied beside one bot, so that `cg-bundler`, which is timed if it is on
//! the `PATH`, reads the very same project. Commands take turns, and the medians are compared.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

const ROUNDS: usize = 7;
const COPIES: usize = 10;
const BUNDLER: &str = env!("CARGO_BIN_EXE_cgkit-bundle");

fn main() {
    let bot = env::args()
        .skip(1)
        .find(|argument| !argument.starts_with("--"));
    let bot = bot.as_deref().unwrap_or("xmas-rush");
    let kit = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let main = inline_modules(&kit.join(format!("src/bin/{bot}.rs")));
    // cg-bundler merges a library only if a `use` line names it.
    let main = format!(
        "use cgkit::games;\n{}",
        main.replace("cgkit::games", "games")
    );
    let scratch = tempfile::tempdir().unwrap();
    let [empty, single, tenfold] = [0, 1, COPIES].map(|copies| {
        let folder = scratch.path().join(copies.to_string());
        stage(
            &kit.join("src"),
            if copies == 0 { "fn main() {}" } else { &main },
            copies,
            &folder,
        );
        folder
    });
    let unpruned = scratch.path().join("unpruned.rs");
    let library = inline_modules(&single.join("src/lib.rs"));
    fs::write(
        &unpruned,
        format!("{library}\n{}", main.replace("use cgkit::games;", "")),
    )
    .unwrap();

    let bundle = |project: &Path, flags: &[&str]| {
        let mut command = Command::new(BUNDLER);
        command
            .current_dir(project)
            .args(["--minify", "-o", "-"])
            .args(flags);
        command
    };
    let mut rustc = Command::new("rustc");
    rustc
        .current_dir(scratch.path())
        .args(["--edition=2021", "--emit=metadata"])
        .arg(&unpruned);
    let mut other = Command::new("cg-bundler");
    other.current_dir(&single).arg("--minify");
    let mut commands = vec![
        (
            "--no-check, an empty project",
            bundle(&empty, &["--no-check"]),
        ),
        ("--no-check", bundle(&single, &["--no-check"])),
        (
            "--no-check, ten copies of the kit",
            bundle(&tenfold, &["--no-check"]),
        ),
        ("with the check", bundle(&single, &[])),
        ("rustc --emit=metadata, unpruned", rustc),
    ];
    if let Ok(output) = other.output() {
        assert!(
            output.stdout.len() > library.len() / 4,
            "cg-bundler left the library out"
        );
        commands.push(("cg-bundler", other));
    }
    let times = medians(&mut commands);
    println!("{bot}, with a library of {} kB", library.len() / 1000);
    for ((name, _), time) in commands.iter().zip(&times) {
        println!("{name:36}{:8.1} ms", time * 1000.0);
    }
    println!(
        "ten times the source, start-up aside{:8.2} x",
        (times[2] - times[0]) / (times[1] - times[0])
    );
    println!(
        "with the check / rustc              {:8.2} x",
        times[3] / times[4]
    );
    match times.get(5) {
        Some(other) => println!(
            "--no-check / cg-bundler             {:8.2} x",
            times[1] / other
        ),
        None => println!("cg-bundler is not installed"),
    }
}

fn medians(commands: &mut [(&str, Command)]) -> Vec<f64> {
    let mut samples = vec![Vec::new(); commands.len()];
    for _ in 0..ROUNDS {
        for ((name, command), samples) in commands.iter_mut().zip(&mut samples) {
            let start = Instant::now();
            let output = command.stdout(Stdio::null()).output().unwrap();
            samples.push(start.elapsed().as_secs_f64());
            assert!(
                output.status.success(),
                "{name}: {}",
                String::from_utf8_lossy(&output.stderr)
            );
        }
    }
    samples
        .iter_mut()
        .for_each(|samples| samples.sort_by(f64::total_cmp));
    samples.iter().map(|samples| samples[ROUNDS / 2]).collect()
}

/// A package with `main` as its binary, and `copies` times the library: as itself and as modules.
fn stage(library: &Path, main: &str, copies: usize, folder: &Path) {
    let src = folder.join("src");
    fs::create_dir_all(&src).unwrap();
    let manifest =
        "[package]\nname = \"cgkit\"\nversion = \"0.1.0\"\nedition = \"2021\"\n[workspace]\n";
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(src.join("main.rs"), main).unwrap();
    if copies > 0 {
        copy(library, &src, "crate::");
    }
    for number in 1..copies {
        copy(
            library,
            &src.join(format!("copy{number}")),
            &format!("crate::copy{number}::"),
        );
        let root = fs::read_to_string(src.join("lib.rs")).unwrap();
        let declaration = format!("#[path = \"copy{number}/lib.rs\"]\npub mod copy{number};\n");
        fs::write(src.join("lib.rs"), root + &declaration).unwrap();
    }
}

fn copy(from: &Path, to: &Path, root: &str) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_file() {
            fs::write(
                to,
                fs::read_to_string(from).unwrap().replace("crate::", root),
            )
            .unwrap();
        } else if entry.file_name() != "bin" {
            copy(&from, &to, root);
        }
    }
}

/// The plainest possible merge, which is enough for the kit's own layout.
fn inline_modules(file: &Path) -> String {
    let is_folder_root = file.ends_with("lib.rs") || file.ends_with("mod.rs");
    let folder = if is_folder_root {
        file.with_file_name("")
    } else {
        file.with_extension("")
    };
    let inline = |line: &str| {
        let (head, name) = line.strip_suffix(';')?.rsplit_once("mod ")?;
        let candidates = [
            folder.join(format!("{name}.rs")),
            folder.join(name).join("mod.rs"),
        ];
        let child = candidates.into_iter().find(|path| path.is_file())?;
        Some(format!("{head}mod {name} {{\n{}}}", inline_modules(&child)))
    };
    let text = fs::read_to_string(file).unwrap();
    let code = text
        .lines()
        .filter(|line| !line.starts_with("//!") && !line.starts_with("#![doc"));
    code.map(|line| inline(line).unwrap_or_else(|| line.to_owned()) + "\n")
        .collect()
}
