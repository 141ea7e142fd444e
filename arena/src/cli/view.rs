//! `view`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};

use crate::review::{import, view};
use crate::system::exit::wrong_call;
use crate::system::{files, tell};

const EXAMPLES: &str = "\
Examples:
  cgkit-arena view lost.jsonl --open         writes lost.html beside it
  cgkit-arena view lost.jsonl -o page.html";

/// Write one self-contained HTML page that shows a game and what its bots drew
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A recording, or a replay's JSON or console text from the site
    file: PathBuf,
    /// The page, a folder for it, or - for stdout [default: beside the recording]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Which one, counted from 1, of a file that holds several recordings or positions
    #[arg(long, value_name = "N")]
    number: Option<usize>,
    /// Open the page in the browser
    #[arg(long)]
    open: bool,
    /// For CG Arena's watch_replay, which insists on passing all three: writes DIR/test.html
    #[arg(long, num_args = 3, value_names = ["DIR", "PORT", "PLAYERS"], conflicts_with = "output")]
    cg_arena: Vec<PathBuf>,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let import::Loaded { recordings, notes } = import::load(&self.file)?;
        notes.iter().for_each(tell::note);
        let number = self.number.or((recordings.len() == 1).then_some(1));
        let recording = number
            .and_then(|number| recordings.get(number.checked_sub(1)?))
            .ok_or_else(|| {
                wrong_call(format!(
                    "choose with --number, from 1 to {}, in {}",
                    recordings.len(),
                    self.file.display()
                ))
            })?;
        let title = self.file.file_stem().unwrap_or_default().to_string_lossy();
        let page =
            view::page(recording, &title).with_context(|| self.file.display().to_string())?;

        let path = match (self.cg_arena.first(), self.output) {
            (Some(folder), _) => folder.join("test.html"),
            (None, Some(folder)) if files::names_folder(&folder) => {
                folder.join(format!("{title}.html"))
            }
            (None, Some(path)) => path,
            (None, None) if self.file == Path::new("-") => self.file.clone(),
            (None, None) => self.file.with_extension("html"),
        };
        ensure!(
            files::is_free_or_marked(&path, view::GENERATOR)?,
            "{} exists and is not a page of the viewer; choose another with -o",
            path.display()
        );
        files::write(&path, true, page.html.as_bytes())?;
        for warning in &page.warnings {
            tell::warning(format!("{}: {warning}", self.file.display()));
        }
        if path != Path::new("-") {
            writeln!(io::stdout(), "{}", path.display())?;
            if self.open {
                open::that_detached(&path).context("cannot start a browser")?;
            }
        }
        Ok(ExitCode::SUCCESS)
    }
}
