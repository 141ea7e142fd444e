//! Starting cargo.

use std::env;
use std::path::Path;
use std::process::Command;

/// The `cargo` that started the bundler, else the one on the `PATH`.
pub fn command() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// Hides what `cargo run` or the shell told this process, which the site's compiler will not know.
pub fn bare<'c>(command: &'c mut Command, folder: &Path) -> &'c mut Command {
    let is_cargos = |name: &str| {
        name.starts_with("CARGO_PKG_")
            || name.starts_with("CARGO_MANIFEST_")
            || name.ends_with("RUSTFLAGS")
            || matches!(name, "OUT_DIR" | "RUSTC_BOOTSTRAP")
    };
    for (name, _) in env::vars_os().filter(|(name, _)| name.to_str().is_some_and(is_cargos)) {
        command.env_remove(name);
    }
    command.current_dir(folder)
}
