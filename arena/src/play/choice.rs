//! From a game's settings to its outside referee, ready to run.

use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result};

use super::outside::{Jvm, Outside, Program, Protocol};
use super::settings::{GameSettings, Settings};
use crate::bot::{Resolver, words};
use crate::games::TimeLimits;

const GAME_TIMEOUT: Duration = Duration::from_secs(600);
/// No game of the old protocol's time allows more.
const OLD_LIMITS: [u32; 2] = [1000, 100];

/// The referee that `chosen` names, if any. It does so in `file`, or else on the command line.
pub fn outside(
    game: &str,
    chosen: &GameSettings,
    file: Option<&Settings>,
    resolver: &mut Resolver,
) -> Result<Option<Outside>> {
    let place = |key: &str| file.map_or(format!("--{key}"), |file| file.place(game, key));
    let folder = file.map(Settings::folder);
    let base = folder.unwrap_or(Path::new(""));
    let (name, program, protocol) = match (&chosen.sdk, &chosen.referee) {
        (Some(class_path), _) => {
            let jvm = Jvm::find(class_path, base, &resolver.cache_folder());
            (
                class_path,
                Program::Java(jvm.with_context(|| place("sdk"))?),
                Protocol::Sdk,
            )
        }
        (None, Some(command)) => {
            let resolved =
                with_program_from(command, base).and_then(|command| resolver.resolve(&command));
            let program = Program::Command(resolved.with_context(|| place("referee"))?);
            (command, program, chosen.protocol.unwrap_or_default())
        }
        (None, None) => return Ok(None),
    };
    let [first, later] = chosen.limits.unwrap_or(OLD_LIMITS);
    Ok(Some(Outside {
        game: game.to_owned(),
        name: name.clone(),
        program,
        protocol,
        folder: folder.map(Path::to_owned),
        timeout: GAME_TIMEOUT,
        limits: TimeLimits::millis(first.into(), later.into()),
        plain_scores: chosen.plain_scores,
    }))
}

/// The command with its program's path starting from `folder`. Its arguments need no such help,
/// since it runs there.
fn with_program_from(command: &str, folder: &Path) -> Result<String> {
    if folder.as_os_str().is_empty() {
        return Ok(command.to_owned());
    }
    let mut words = words::split_unless_file(command, folder)?;
    let program = words.iter_mut().find(|word| !word.contains('='));
    if let Some(program) =
        program.filter(|it| it.contains(std::path::is_separator) || it.ends_with(".rs"))
    {
        *program = folder.join(&program).display().to_string();
    }
    Ok(words::join(&words))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_path_of_a_referee_needs_no_quotes() {
        let folder = tempfile::tempdir().unwrap();
        let referee = folder.path().join("my referee.rs");
        std::fs::write(&referee, "").unwrap();
        for command in ["my referee.rs", "'my referee.rs'"] {
            let rooted = with_program_from(command, folder.path()).unwrap();
            assert_eq!(words::split(&rooted).unwrap(), [referee.to_str().unwrap()]);
        }
    }
}
