//! Running the bundler: for a checked bundle, and to trace a place in it back to the source.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use super::workspace::Workspace;

const BUNDLER: &str = "cgkit-bundle";
/// How the kit asks whether to echo, and a yes of the same length, so that no place in the bundle moves.
const ECHO_QUESTION: &str = r#"std::env::var("CGKIT_ECHO")"#;
const ECHO_ANSWER: &str = r#"Ok::<String,()>("1".into())"#;
const _: () = assert!(ECHO_QUESTION.len() == ECHO_ANSWER.len());

#[derive(clap::Args)]
pub struct BundleArgs {
    /// The binary to bundle
    pub bot: String,
    /// BOT is an example and not a binary
    #[arg(long, help_heading = "Bundling")]
    example: bool,
    /// Drop comments and needless white space
    #[arg(long, help_heading = "Bundling")]
    minify: bool,
    /// Cargo features to switch on
    #[arg(long, value_name = "LIST", help_heading = "Bundling")]
    features: Option<String>,
}

/// A place in the bundle, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    pub line: usize,
    pub column: Option<usize>,
}

/// A bundle that compiles and fits the site's limit. `dist/` is left as it is.
pub struct Bundle {
    pub code: String,
    /// The program and the arguments that made it.
    command: Vec<OsString>,
    /// Holds the file, which `--locate` compares with the sources.
    _folder: TempDir,
}

impl Bundle {
    pub fn make(workspace: &Workspace, args: &BundleArgs) -> Result<Self> {
        let folder = TempDir::new().context("cannot make a temporary folder")?;
        let file = folder.path().join("main.rs");
        let mut command = bundler(workspace)?;
        command.extend(args.example.then(|| "--example".into()));
        command.extend([(&args.bot).into(), "--output".into(), (&file).into()]);
        command.extend(args.minify.then(|| "--minify".into()));
        command.extend(
            args.features
                .as_ref()
                .map(|list| format!("--features={list}").into()),
        );

        let status = prepared(&command).stdout(Stdio::null()).status();
        let status = status.context("cannot run the bundler")?;
        ensure!(
            status.success(),
            "{} cannot be bundled, so nothing was sent",
            args.bot
        );
        let code = fs::read_to_string(&file).context("the bundler wrote no file")?;
        Ok(Self {
            code,
            command,
            _folder: folder,
        })
    }

    /// The code as if `CGKIT_ECHO=1` were set, which cannot be done on the site.
    pub fn echoing(&self) -> String {
        let with_root = format!("::{ECHO_QUESTION}");
        let code = self.code.replace(&with_root, &format!("  {ECHO_ANSWER}"));
        code.replace(ECHO_QUESTION, ECHO_ANSWER)
    }

    /// The source's place and text. If the sources have changed meanwhile, the bundle's own.
    pub fn trace(&self, Position { line, column }: Position) -> Option<String> {
        let text = self.code.lines().nth(line.checked_sub(1)?)?.trim();
        let place = column.map_or(line.to_string(), |column| format!("{line}:{column}"));
        let located = prepared(&self.command).args(["--locate", &place]).output();
        Some(match located {
            Ok(output) if output.status.success() => String::from_utf8_lossy(&output.stdout)
                .trim_end()
                .to_owned(),
            _ => {
                format!("line {line} of the bundle, which today's sources do not give: {text:.200}")
            }
        })
    }
}

fn prepared(words: &[OsString]) -> Command {
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).stdin(Stdio::null());
    command
}

/// The project's own bundler, or else one that is installed.
fn bundler(workspace: &Workspace) -> Result<Vec<OsString>> {
    if workspace.holds_bundler {
        let cargo = env::var_os("CARGO").unwrap_or("cargo".into());
        let arguments = ["run", "--package", BUNDLER, "--"].map(OsString::from);
        return Ok([cargo].into_iter().chain(arguments).collect());
    }
    let beside = env::current_exe()
        .ok()
        .and_then(|own| own.parent().map(PathBuf::from));
    let installed = which::which_in(BUNDLER, beside, ".").or_else(|_| which::which(BUNDLER));
    let installed = installed.ok().context(
        "cgkit-bundle is not installed; run `cargo install --git URL cgkit-bundle` with the template's address",
    )?;
    Ok(vec![installed.into()])
}
