//! Every module of the kit, printed by `--module`, compiles alone with bare rustc. The many
//! inner ones take minutes, so they run with `-- --ignored`.

mod support;

use libtest_mimic::{Arguments, Trial};
use std::path::Path;
use std::process::ExitCode;
use support::{bundler, rustc, stdout, ROOT};

fn main() -> ExitCode {
    let mut modules = Vec::new();
    add_modules(
        Path::new(ROOT).join("src/lib.rs").as_ref(),
        "",
        &mut modules,
    );
    assert!(modules.iter().any(|module| module == "path::bfs"));
    // All the games together are over the site's limit.
    modules.retain(|module| module != "games");
    let trial = |module: String| {
        let is_inner = module.contains("::") && module != "path::bfs";
        let trial = Trial::test(module.clone(), move || {
            compile(&module);
            Ok(())
        });
        trial.with_ignored_flag(is_inner)
    };
    let trials = modules.into_iter().map(trial).collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

/// The modules that `file` declares, and those inside them. Test modules are in no bundle.
fn add_modules(file: &Path, parent: &str, modules: &mut Vec<String>) {
    let text = std::fs::read_to_string(file).unwrap();
    let lines: Vec<&str> = [""].into_iter().chain(text.lines()).collect();
    for pair in lines.windows(2).filter(|pair| pair[0] != "#[cfg(test)]") {
        let declaration = pair[1].trim_start_matches("pub ").strip_prefix("mod ");
        if let Some(name) = declaration.and_then(|rest| rest.strip_suffix(';')) {
            modules.push(format!("{parent}{name}"));
            let inner = file.with_file_name(name).join("mod.rs");
            if inner.exists() {
                add_modules(&inner, &format!("{parent}{name}::"), modules);
            }
        }
    }
}

fn compile(module: &str) {
    let mut bundler = bundler();
    let printed = bundler.args(["--no-check", "--module", module]).assert();
    let printed = stdout(&printed.success());
    let name = module.rsplit(':').next().unwrap();
    let unspaced = printed.replace(" {", "{");
    assert!(unspaced.contains(&format!("mod {name}{{")), "{printed}");

    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("modules");
    let mut compile = rustc("2024");
    compile.args(["-", "--emit=metadata", "--crate-name"]);
    compile.arg(module.replace("::", "_"));
    compile.arg("--out-dir").arg(folder);
    let pasted = format!("{printed}\nfn main() {{}}\n");
    compile.write_stdin(pasted).assert().success();
}
