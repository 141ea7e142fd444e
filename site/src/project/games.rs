//! Which game of the site a command means, and its entry in `cgkit.toml`.

use std::fs;
use std::io::ErrorKind;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use cgkit_arena::tooling::{shown, write_file, wrong_call};
use cgkit_arena::{Game, Settings};

use super::workspace::Workspace;
use crate::api::{Kind, Listing};

/// A game under both of its names.
pub struct SiteGame {
    /// What the project and its recordings call it.
    pub name: String,
    pub listing: Listing,
}

impl SiteGame {
    /// From what the call gives: the site's id, a game's name, and the bot's name, in that order of weight.
    ///
    /// A bot stands for a game only if it has that game's name. A guess could replace the wrong ranked bot.
    pub fn choose(
        settings: &Settings,
        listing: Option<Listing>,
        game: Option<&str>,
        bot: Option<&str>,
    ) -> Result<Self> {
        let mut entries = Self::entries(settings)?;
        if let Some(listing) = listing {
            let entry = entries.iter().find(|entry| entry.listing == listing);
            let name = game
                .or(entry.map(|entry| entry.name.as_str()))
                .or(Game::named(listing.id()).ok().map(|game| game.name))
                .or(bot)
                .unwrap_or(listing.id());
            return Ok(Self {
                name: name.to_owned(),
                listing,
            });
        }
        let found = match game.or(bot) {
            Some(name) => entries.iter().position(|entry| entry.name == name),
            None => (entries.len() == 1).then_some(0),
        };
        if let Some(index) = found {
            return Ok(entries.swap_remove(index));
        }
        let mut message = match game.or(bot) {
            Some(name) => format!("cgkit.toml gives [games.{name}] no `puzzle` or `contest`; "),
            None => "which game? ".to_owned(),
        };
        message += "pass --puzzle ID or --contest ID";
        if !entries.is_empty() {
            let names: Vec<_> = entries.iter().map(|entry| entry.name.as_str()).collect();
            let how = if bot.is_some() { "--game with" } else { "name" };
            message += &format!(", or {how} one of these: {}", names.join(", "));
        }
        Err(wrong_call(message))
    }

    /// The name under which the arena knows its rules. A built-in game may go by any name in the project.
    pub fn arena_name(&self, settings: &Settings) -> &str {
        let entry = settings.game(&self.name);
        let has_own_referee = entry.sdk.is_some() || entry.referee.is_some();
        match Game::named(self.listing.id()) {
            Ok(built_in) if !has_own_referee => built_in.name,
            _ => &self.name,
        }
    }

    fn entries(settings: &Settings) -> Result<Vec<Self>> {
        let mut entries = Vec::new();
        for name in settings.games.keys() {
            let listing = listing_of(settings, name).map_err(wrong_call)?;
            entries.extend(listing.map(|listing| Self {
                name: name.clone(),
                listing,
            }));
        }
        Ok(entries)
    }
}

fn listing_of(settings: &Settings, name: &str) -> Result<Option<Listing>> {
    let entry = settings.game(name);
    let (kind, id) = match (entry.puzzle, entry.contest) {
        (None, None) => return Ok(None),
        (Some(id), None) => (Kind::Puzzle, id),
        (None, Some(id)) => (Kind::Contest, id),
        (Some(_), Some(_)) => bail!(
            "{} stands beside `contest`; keep one",
            settings.place(name, "puzzle")
        ),
    };
    let listing = Listing::new(kind, &id).with_context(|| settings.place(name, kind.key()))?;
    Ok(Some(listing))
}

/// Gives the game its id in `cgkit.toml` and keeps every other byte. Returns the file if it has changed.
pub fn add_entry(workspace: &Workspace, game: &SiteGame) -> Result<Option<PathBuf>> {
    let SiteGame { name, listing } = game;
    let path = workspace.root.join("cgkit.toml");
    if let Some(other) = listing_of(&workspace.settings, name)? {
        ensure!(
            other == *listing,
            "{} has {other} for [games.{name}], which stays",
            shown(&path)
        );
        return Ok(None);
    }
    let line = format!("{} = \"{}\"", listing.kind.key(), listing.id());
    let add = || {
        let old = match fs::read_to_string(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => String::new(),
            old => old?,
        };
        let new = with_line(&old, name, &line);
        // The table may be written in a form that no line can be added to.
        let trial = tempfile::NamedTempFile::new()?;
        fs::write(&trial, &new)?;
        let read_back = Settings::load(trial.path()).and_then(|new| listing_of(&new, name));
        ensure!(
            read_back.is_ok_and(|it| it.is_some()),
            "its games are not plain tables"
        );
        write_file(&path, true, new.as_bytes())
    };
    add().with_context(|| {
        format!(
            "add `{line}` to [games.{name}] in {} yourself",
            shown(&path)
        )
    })?;
    Ok(Some(path))
}

/// The text with `line` at the top of the game's table, which is added if it is missing.
fn with_line(text: &str, game: &str, line: &str) -> String {
    let end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let header = format!("[games.{game}]");
    let mut lines: Vec<String> = text.split_inclusive('\n').map(str::to_owned).collect();
    if let Some(last) = lines.last_mut().filter(|last| !last.ends_with('\n')) {
        *last += end;
    }
    let is_header = |line: &String| {
        line.replace([' ', '\t', '"', '\'', '\u{FEFF}'], "")
            .starts_with(&header)
    };
    match lines.iter().position(is_header) {
        Some(index) => lines.insert(index + 1, format!("{line}{end}")),
        None => {
            let gap = if lines.is_empty() { "" } else { end };
            lines.push(format!("{gap}{header}{end}{line}{end}"));
        }
    }
    lines.concat()
}

#[cfg(test)]
mod tests {
    use super::with_line;

    #[test]
    fn the_rest_of_the_file_stays() {
        for (old, new) in [
            ("", "[games.a]\nk\n"),
            ("# mine\n[games.ab]", "# mine\n[games.ab]\n\n[games.a]\nk\n"),
            (
                "[ games.\"a\" ] # x\r\nlevel = 2\r\n",
                "[ games.\"a\" ] # x\r\nk\r\nlevel = 2\r\n",
            ),
        ] {
            assert_eq!(with_line(old, "a", "k"), new);
        }
    }
}
