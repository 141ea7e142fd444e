//! A replay saved from the site. It holds answers and settings but no input, which has to come
//! from a referee or from the bot's echo.

mod echoed;
mod json;
mod rebuild;

use anyhow::{Result, bail};

use self::json::Replay;
use super::imported::{Imported, Options};
use crate::recording::Recording;

pub fn import(text: &str, options: &Options) -> Result<Imported> {
    let replay = Replay::parse(text)?;
    let echoed = echoed::read(&replay, options);
    // Only the kit's echo is exact enough to hold a referee against.
    let none = Recording::default();
    let checked = echoed
        .as_ref()
        .ok()
        .filter(|_| echoed::is_the_kits(&replay, options));
    let checked = checked.map_or(&none, |echoed| &echoed.recording);
    let mut imported = match (rebuild::rebuild(&replay, checked, options), echoed) {
        (Ok(rebuilt), _) => rebuilt,
        (Err(error), Err(no_echo)) => bail!("{error:#}, and {no_echo:#}"),
        (Err(error), Ok(mut echoed)) => {
            echoed
                .notes
                .push(format!("only the echo is used: {error:#}"));
            echoed
        }
    };
    if let Some(seat) = options.known.seat {
        imported.recording.turns.retain(|turn| turn.player == seat);
    }
    Ok(imported)
}
