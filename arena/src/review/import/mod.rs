//! Making a recording of what a player can take out of the site.

mod console;
mod echo;
mod imported;
mod plain;
mod site;

use anyhow::{Context, Result, bail, ensure};

pub use self::imported::{Imported, Options};
use crate::recording::Recording;

/// Takes console text, a dump of stderr or a replay's JSON.
pub fn import(text: &str, options: &Options) -> Result<Imported> {
    ensure!(!text.trim().is_empty(), "the file is empty");
    let is_json = text.trim_start().starts_with(['{', '[']);
    let mut imported = if text.contains("\"frames\"") && (is_json || !text.contains(echo::MARK)) {
        site::import(text, options)?
    } else if is_json && text.contains("\"input\"") && text.contains("\"game\"") {
        bail!("this is a recording already");
    } else if text.contains(echo::MARK) && options.prefix.is_none() {
        echo::import(text, options)?
    } else {
        plain::import(text, options)?
    };
    imported.recording.header.gaps = imported.damage.iter().map(ToString::to_string).collect();
    if imported.damage.is_empty() {
        ensure!(
            !imported.recording.turns.is_empty(),
            "the text holds no turn"
        );
    }
    Ok(imported)
}

/// Checks that a bot could be fed these turns: what is left may lack the start-up lines.
pub fn check_playable(recording: &Recording) -> Result<()> {
    ensure!(!recording.turns.is_empty(), "no whole turn is left");
    for seat in recording.seats() {
        let Some((game, first)) = recording.game().zip(recording.turns_of(seat).next()) else {
            continue;
        };
        let observed = game.seat_view().observe(&first.input);
        observed
            .with_context(|| format!("turn {} is no first input of {}", first.turn, game.name))?;
    }
    Ok(())
}
