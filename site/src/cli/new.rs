//! `new`.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use cgkit_arena::bot::new::{self, stub};
use cgkit_arena::tooling::{printable, shown, tell, write_file, write_numbered};

use super::options::{Access, ListingArgs};
use crate::project::{SiteGame, Workspace, add_entry};

const EXAMPLES: &str = "\
Examples:
  cgkit-site new pods --puzzle mad-pod-racing
  cgkit-site new fall --contest fall-challenge-2026
  cgkit-site new pods --update                    after a promotion: the new league's rules and input";

/// Add a bot for a game of the site, with its statement and its entry in cgkit.toml
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The name of the bot and of its game: letters, digits, - and _
    #[arg(value_parser = |text: &str| new::check_name(text).map(|()| text.to_owned()))]
    name: String,
    /// Write only the statement, protocol.rs and the made-up sample of an existing bot again
    #[arg(long)]
    update: bool,
    #[command(flatten)]
    listing: ListingArgs,
}

impl Args {
    pub fn run(self, access: &Access) -> Result<()> {
        let name = &self.name;
        let workspace = Workspace::find()?;
        let game = SiteGame::choose(&workspace.settings, self.listing.given(), Some(name), None)?;
        let client = access.client()?;
        let details = game.listing.details(&client)?;
        let statement = details
            .statement()
            .with_context(|| game.listing.to_string())?;
        let plan = stub::read(&game.listing.stub(&client)?).with_context(|| {
            format!(
                "cannot read the site's stub; save the IDE's Rust code and run `cargo arena new {name} --stub FILE`"
            )
        })?;

        let mut written = match self.update {
            true => new::update(name, &plan)?,
            false => new::create(name, &plan)?,
        };
        let sources = written.files.first().and_then(|file| file.parent());
        let path = sources
            .context("no source was written")?
            .join("statement.md");
        let heading = [&details.title, &details.league].into_iter().flatten();
        let heading: Vec<_> = heading.map(ToString::to_string).collect();
        let page = format!(
            "# {}\n\n{}\n",
            heading.join(", "),
            printable(statement.trim_end())
        );
        if let Some(old) = replace(&path, &page)? {
            written.notes.push(format!(
                "the statement has changed; the old one is {}",
                shown(&old)
            ));
        }
        written.files.push(path);
        match add_entry(&workspace, &game) {
            Ok(changed) => written.files.extend(changed),
            Err(error) => written.notes.push(format!("{error:#}")),
        }

        for path in &written.files {
            writeln!(io::stdout(), "{}", shown(path))?;
        }
        written.notes.iter().for_each(tell::note);
        if !self.update {
            let site = if written.has_aliases {
                "cargo site"
            } else {
                "cgkit-site"
            };
            eprintln!("\nWrite the bot in `Bot::answer`, in main.rs. Then:");
            eprintln!("  {site} play {name}\n  {site} submit {name}");
        }
        Ok(())
    }
}

/// Writes the file. If it held something else, that is kept under the name that is returned.
fn replace(path: &Path, text: &str) -> Result<Option<PathBuf>> {
    let old = fs::read(path).ok().filter(|old| old != text.as_bytes());
    let keep = |old: Vec<u8>| write_numbered(&path.with_file_name("statement-old.md"), &old);
    let kept = old.map(keep).transpose()?;
    write_file(path, true, text.as_bytes())?;
    Ok(kept)
}
