//! A replay saved from the site. It holds answers and settings but no input, which has to come
//! from a referee or from the bot's echo.

mod attempt;
mod echoed;
mod json;
mod rebuild;

use anyhow::{Result, bail};

use self::json::Replay;
use super::imported::{Imported, Options};
use crate::play::Umpire;
use crate::recording::Recording;

pub fn import(text: &str, options: &Options, umpire: Option<&Umpire>) -> Result<Imported> {
    let replay = Replay::parse(text)?;
    let echoed = echoed::read(&replay, options);
    // Only the kit's echo is exact enough to hold a referee against.
    let none = Recording::default();
    let checked = echoed
        .as_ref()
        .ok()
        .filter(|_| echoed::is_the_kits(&replay, options));
    let checked = checked.map_or(&none, |echoed| &echoed.recording);
    let rebuilt = match umpire {
        Some(umpire) => rebuild::rebuild_under(umpire, &replay, checked, options),
        None => rebuild::rebuild(&replay, checked, options),
    };
    let has_exact_echo = !checked.turns.is_empty();
    let mut imported = match (rebuilt, echoed) {
        (Ok(rebuilt), _) => rebuilt,
        (Err(error), _) if umpire.is_some() && !has_exact_echo => return Err(error),
        (Err(error), Err(no_echo)) => bail!(
            "{error:#}, and {no_echo:#}\n\
             an official referee gives every input: pass --sdk, or a --game of cgkit.toml"
        ),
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
