//! Making a recording of what a player can take out of the site.

mod console;
mod counter;
mod echo;
mod imported;
mod plain;
mod site;

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

pub use self::imported::{Cause, Damage, Imported, Options};
use crate::bot::Resolver;
use crate::play::settings::Settings;
use crate::play::{Umpire, choice};
pub use crate::recording::Known;
use crate::recording::Recording;
use crate::system::text;

/// What a text is, by its looks.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Recording,
    SiteReplay,
    /// Console text or a dump of stderr.
    Text,
}

impl Form {
    fn of(text: &str) -> Self {
        let is_json = text.trim_start().starts_with(['{', '[']);
        let first_line = text.trim_start().lines().next().unwrap_or_default();
        if text.contains("\"frames\"") && (is_json || !echo::is_in(text)) {
            Self::SiteReplay
        } else if is_json && (text.contains("\"input\"") || first_line.contains("\"game\"")) {
            Self::Recording
        } else {
            Self::Text
        }
    }
}

/// Takes console text, a dump of stderr or a replay's JSON. Check [`Imported::damage`], and then
/// the recording with [`check_playable`].
pub fn import(text: &str, options: &Options) -> Result<Imported> {
    import_under(text, options, None)
}

/// Like [`import`]; a replay is played again by the referee that the settings give its game.
pub fn import_with(text: &str, options: &Options, settings: &Settings) -> Result<Imported> {
    let Some(game) = options
        .known
        .game
        .as_deref()
        .filter(|_| is_site_replay(text))
    else {
        return import(text, options);
    };
    let outside = choice::outside(
        game,
        &settings.game(game),
        Some(settings),
        &mut Resolver::new(true),
    )?;
    let umpire = outside.map(Umpire::from);
    import_under(
        text,
        options,
        umpire.filter(|it| !it.runs_the_bots()).as_ref(),
    )
}

/// Whether only a referee can give all of this text's inputs.
pub(crate) fn is_site_replay(text: &str) -> bool {
    Form::of(text) == Form::SiteReplay
}

/// Like [`import`], with an outside referee to play a replay again.
pub(crate) fn import_under(
    text: &str,
    options: &Options,
    umpire: Option<&Umpire>,
) -> Result<Imported> {
    ensure!(!text.trim().is_empty(), "the file is empty");
    let mut imported = match Form::of(text) {
        Form::Recording => bail!("this is a recording already"),
        Form::SiteReplay => site::import(text, options, umpire)?,
        Form::Text if options.prefix.is_none() && echo::is_in(text) => echo::import(text, options)?,
        Form::Text => plain::import(text, options)?,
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

/// The games in a file.
pub(crate) struct Loaded {
    /// At least one.
    pub recordings: Vec<Recording>,
    /// What the user should know of an import.
    pub notes: Vec<String>,
}

/// Reads a file of recordings, or imports one from the site that needs no option and is whole.
/// For any other file from the site, the error says how to import it.
pub(crate) fn load(path: &Path) -> Result<Loaded> {
    let name = || path.display().to_string();
    let bytes = text::read_bytes(path)?;
    let (text, is_guessed) = text::decode_any(&bytes);
    let what = match Form::of(&text) {
        Form::SiteReplay => "a replay from the site",
        Form::Text if console::blocks(&text).len() > 1 => "text from the site's console",
        Form::Text if echo::is_in(&text) => "a bot's echo",
        _ => {
            // A recording has to be Unicode, and that reader names the line that is not.
            if is_guessed {
                text::decode(&bytes).with_context(name)?;
            }
            let recordings = Recording::parse_all(&text).with_context(name)?;
            let notes = vec![];
            return Ok(Loaded { recordings, notes });
        }
    };
    let whole = import(&text, &Options::default()).and_then(|imported| {
        if let Some(damage) = imported.damage.first() {
            bail!("{damage}");
        }
        check_playable(&imported.recording)?;
        Ok(imported)
    });
    let mut imported = whole.with_context(|| {
        let file = name();
        format!(
            "{file} is {what}; make a recording of it first, with \
             `cgkit-arena import FILE -o game.jsonl` and the options that it needs"
        )
    })?;
    imported
        .notes
        .insert(0, format!("{} is {what}, and is imported", name()));
    Ok(Loaded {
        recordings: vec![imported.recording],
        notes: imported.notes,
    })
}
