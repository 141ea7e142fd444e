//! The options of the command line.

use std::path::PathBuf;

use clap::Parser;

use super::position::Position;
use crate::cargo::FeatureRequest;
use crate::lang::syntax::Layout;
use crate::load::Engine;
use crate::prune::Pruning;

const EXAMPLES: &str = "\
Examples:
  cgkit-bundle xmas-rush                    write dist/xmas-rush/main.rs
  cgkit-bundle xmas-rush --minify --copy    make it smaller and fill the clipboard
  cgkit-bundle xmas-rush --watch            bundle again at every save
  cgkit-bundle xmas-rush --locate 812       find the source of the bundle's line 812
  cgkit-bundle --module path::bfs           print a module with what it needs
  cgkit-bundle --manifest-path ../bot/Cargo.toml -o -

Exit status: 0 for success, 1 if bundling failed, 2 for a wrong call.";

/// Bundles a cargo project into the one Rust file that CodinGame takes.
#[derive(Parser, Clone, Debug)]
#[command(name = "cgkit-bundle", version, after_help = EXAMPLES)]
pub struct Options {
    /// The binary to bundle; needed only where there are several
    pub bot: Option<String>,
    /// Bundle this example instead of a binary
    #[arg(long, value_name = "NAME", conflicts_with = "bot")]
    pub example: Option<String>,
    /// The project's Cargo.toml [default: the nearest one]
    #[arg(long, value_name = "FILE")]
    pub manifest_path: Option<PathBuf>,
    /// Where to write, or - for standard output [default: dist/BOT/main.rs]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Drop comments and needless white space; nothing is renamed
    #[arg(long)]
    pub minify: bool,
    /// Keep the code that `main` cannot reach
    #[arg(long, conflicts_with = "module")]
    pub no_prune: bool,
    /// Do not compile the bundle before writing it
    #[arg(long)]
    pub no_check: bool,
    /// Bundle again whenever a source changes, until interrupted
    #[arg(long)]
    pub watch: bool,
    /// Also put the bundle on the clipboard
    #[arg(long)]
    pub copy: bool,
    #[command(flatten)]
    pub features: FeatureRequest,
    /// What merges the modules
    #[arg(long, value_enum, default_value_t)]
    pub engine: Engine,
    /// Print these modules or items with what they need, such as path::bfs or src/path/bfs.rs
    #[arg(long, value_name = "PATH", num_args = 1..)]
    pub module: Vec<String>,
    /// Find the source of a place in the bundle: LINE, LINE:COLUMN, or a pasted panic message
    #[arg(long, value_name = "PLACE", conflicts_with_all = ["watch", "copy", "module"])]
    pub locate: Option<Position>,
    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,
}

impl Options {
    pub fn pruning(&self) -> Pruning<'static> {
        if self.no_prune {
            Pruning::Off
        } else {
            Pruning::ON
        }
    }

    pub fn layout(&self) -> Layout {
        if self.minify {
            Layout::Minified
        } else {
            Layout::AsWritten
        }
    }
}
