//! `report`.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use super::sprt::SprtArgs;
use crate::matches::merge::merge;
use crate::matches::summary::Summary;
use crate::recording::files_under;
use crate::system::tell;

const EXAMPLES: &str = "\
Example:
  parallel cgkit-arena match xmas-rush ./new ./old --games 4000 --shard {}/4 --results part{}.jsonl ::: 1 2 3 4
  cgkit-arena report part*.jsonl";

/// Merge the files of `match --results` into one result, refusing duplicates
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("sprt", |arg| arg.help("Also say where a sequential test stands [default: 0,10]")))]
pub struct Args {
    /// Results files, folders of them, or - for stdin
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    sprt: SprtArgs,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let (tally, missing) = merge(&files_under(&self.paths)?)?;
        if let Some(shard) = missing {
            tell::warning(format!("no game of shard {shard} is among these"));
        }
        Summary::new(&tally, self.sprt.test(), false).print(self.json)?;
        Ok(ExitCode::SUCCESS)
    }
}
