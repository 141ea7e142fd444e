//! The compiler that the check runs, and how near it comes to the site's.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::cargo::{Project, bare};
use crate::lang::syntax::CrateId;
use crate::site::{self, RustVersion};
use crate::sources::shown;

/// The first Rust that knows the site's edition.
const OLDEST_RUST: RustVersion = RustVersion::new(1, 85);

pub struct Toolchain {
    /// Where rustc is started, which is how rustup chooses it.
    folder: PathBuf,
    /// Whether to hide the choice that rustup made for the cargo that started the bundler.
    chooses_anew: bool,
    sysroot: PathBuf,
    version: RustVersion,
    host: String,
}

impl Toolchain {
    /// The project's own, unless that is too old or missing; then rustup's default.
    pub fn find(project: &Project, scratch: &Path, warnings: &mut Vec<String>) -> Result<Self> {
        let manifest = project
            .get(CrateId::MAIN)
            .package
            .manifest_path
            .as_std_path();
        let folder = manifest.parent().unwrap_or(manifest);
        let pin = project.settings.toolchain_file.as_ref();
        match (Self::ask(folder, pin.is_some()), pin) {
            (Ok(own), _) if own.version >= OLDEST_RUST => return Ok(own),
            (Err(error), None) => return Err(error),
            (Err(error), Some(pin)) => warnings.push(format!(
                "the check used the default compiler, not the one in {}: {error:#}",
                shown(pin)
            )),
            (Ok(_), _) => {}
        }
        let default = Self::ask(scratch, true)?;
        ensure!(
            default.version >= OLDEST_RUST,
            "the check needs Rust {OLDEST_RUST} or later; --no-check does without it"
        );
        Ok(default)
    }

    fn ask(folder: &Path, chooses_anew: bool) -> Result<Self> {
        let mut found = Self {
            folder: folder.to_owned(),
            chooses_anew,
            sysroot: PathBuf::new(),
            version: RustVersion::default(),
            host: String::new(),
        };
        let description = found.answer("-vV")?;
        let field = |name| description.lines().find_map(|line| line.strip_prefix(name));
        found.version = field("release: ")
            .and_then(RustVersion::parse)
            .context("rustc does not say its version")?;
        found.host = field("host: ").unwrap_or_default().to_owned();
        found.sysroot = found.answer("--print=sysroot")?.trim_end().into();
        Ok(found)
    }

    fn answer(&self, question: &str) -> Result<String> {
        let output = self.rustc().arg(question).output();
        let output = output.context("cannot run rustc; --no-check does without it")?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        ensure!(
            output.status.success(),
            "rustc failed: {}",
            complaint.trim_end()
        );
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    }

    pub fn rustc(&self) -> Command {
        self.command(env::var_os("RUSTC").map_or("rustc".into(), PathBuf::from))
    }

    fn command(&self, program: PathBuf) -> Command {
        let mut command = Command::new(program);
        bare(&mut command, &self.folder);
        if self.chooses_anew {
            command.env_remove("RUSTUP_TOOLCHAIN");
        }
        command
    }

    fn tool(&self, name: &str) -> Option<PathBuf> {
        let file = format!("{name}{}", env::consts::EXE_SUFFIX);
        Some(self.sysroot.join("bin").join(file)).filter(|path| path.is_file())
    }

    /// Makes cargo build with this compiler, for this target and with no flags.
    pub fn lend_to(&self, cargo: &mut Command) {
        if let Some(rustc) = self
            .tool("rustc")
            .filter(|_| env::var_os("RUSTC").is_none())
        {
            cargo.env("RUSTC", rustc);
        }
        cargo.env("CARGO_ENCODED_RUSTFLAGS", "");
        cargo.args(["--target", self.target()]);
    }

    /// The site's target where its standard library is installed, else the host.
    pub fn target(&self) -> &str {
        let library = self.sysroot.join("lib/rustlib").join(site::TARGET);
        match library.join("lib").is_dir() {
            true => site::TARGET,
            false => &self.host,
        }
    }

    pub fn is_newer_than_site(&self) -> bool {
        self.version > site::RUST
    }

    /// A rustc that also reports what came after the site's Rust. Its settings go into `scratch`.
    pub fn clippy(&self, scratch: &Path) -> Option<Command> {
        let settings = format!("msrv = \"{}\"\n", site::RUST);
        fs::write(scratch.join("clippy.toml"), settings).ok()?;
        let mut clippy = self.command(self.tool("clippy-driver")?);
        clippy.env("CLIPPY_CONF_DIR", scratch);
        clippy.env_remove("CLIPPY_ARGS");
        clippy.args(["-Aclippy::all", "--force-warn=clippy::incompatible_msrv"]);
        Some(clippy)
    }

    /// Says what the check misses without clippy: once, also under `--watch`.
    pub fn tell_of_missing_clippy(&self) {
        static TOLD: AtomicBool = AtomicBool::new(false);
        if !TOLD.swap(true, Ordering::Relaxed) {
            eprintln!(
                "note: without clippy, calls that Rust {} has and the site's {} lacks were not \
                 checked; run `rustup component add clippy`",
                self.version,
                site::RUST
            );
        }
    }
}
