//! `cgkit.toml`: what each game of a project needs.

use std::collections::BTreeMap;
use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::ValueEnum;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::outside::Protocol;
use crate::system::text;

const FILE_NAME: &str = "cgkit.toml";
const KEYS: &str =
    "sdk, referee, protocol, level, cases, limits, plain_scores, puzzle, contest and pool";

/// A project's `cgkit.toml`.
#[derive(Debug, Default)]
pub struct Settings {
    /// Each game's table, by its name.
    pub games: BTreeMap<String, GameSettings>,
    /// The file; empty where there is none.
    pub path: PathBuf,
}

/// A table `[games.NAME]`. Its paths start from the file's folder.
#[derive(Clone, Debug, Default)]
pub struct GameSettings {
    /// The jar or class path of an official referee.
    pub sdk: Option<String>,
    /// The command of any other referee.
    pub referee: Option<String>,
    /// What `referee` speaks.
    pub protocol: Option<Protocol>,
    /// The league's rule level.
    pub level: Option<u32>,
    /// The folder of a solo game's test cases.
    pub cases: Option<PathBuf>,
    /// The milliseconds for a first and for a later turn, under the old protocol.
    pub limits: Option<[u32; 2]>,
    /// Whether a brutaltester-style referee's -1 is no sign of a fault.
    pub plain_scores: bool,
    /// The game's id on the site, if it is a puzzle.
    pub puzzle: Option<String>,
    /// The game's id on the site, if it is a contest.
    pub contest: Option<String>,
    /// Opponents, each named as a bot is on the command line.
    pub pool: Vec<String>,
}

impl Settings {
    /// Reads the nearest `cgkit.toml` in or above the current folder. Without one, no game has any.
    pub fn find() -> Result<Self> {
        let here = env::current_dir().unwrap_or_default();
        let mut candidates = here.ancestors().map(|folder| folder.join(FILE_NAME));
        candidates
            .find(|path| path.is_file())
            .map_or(Ok(Self::default()), |path| Self::load(&path))
    }

    /// Reads that file.
    pub fn load(path: &Path) -> Result<Self> {
        let settings =
            Self::parse(&text::read(path)?).with_context(|| path.display().to_string())?;
        Ok(Self {
            path: path.to_owned(),
            ..settings
        })
    }

    fn parse(text: &str) -> Result<Self> {
        let place = |at: usize| {
            let number = text.get(..at).unwrap_or_default().matches('\n').count() + 1;
            let line = text.lines().nth(number - 1).unwrap_or_default().trim();
            format!("line {number}, `{line:.100}`")
        };
        let document = DeTable::parse(text).map_err(|error| {
            let place = place(error.span().map_or(0, |span| span.start));
            let hint = match place.contains('\\') && place.contains('"') {
                true => "; write a path with / or in 'single quotes'",
                false => "",
            };
            anyhow!("{place}: {}{hint}", error.message())
        })?;
        let mut settings = Self::default();
        let expected = |at: usize| format!("{}: expected a table such as [games.NAME]", place(at));
        for (key, games) in document.get_ref() {
            let at = key.span().start;
            ensure!(
                key.get_ref() == "games",
                "{}: unknown key `{key}`; all settings go under [games.NAME]",
                place(at)
            );
            for (name, table) in games.get_ref().as_table().with_context(|| expected(at))? {
                let mut game = GameSettings::default();
                for (key, value) in table
                    .get_ref()
                    .as_table()
                    .with_context(|| expected(name.span().start))?
                {
                    game.set(key.get_ref(), value.get_ref())
                        .with_context(|| place(key.span().start))?;
                }
                game.check().with_context(|| format!("[games.{name}]"))?;
                settings.games.insert(name.to_string(), game);
            }
        }
        Ok(settings)
    }

    /// What the file says of a game, which may be nothing.
    pub fn game(&self, name: &str) -> GameSettings {
        self.games.get(name).cloned().unwrap_or_default()
    }

    /// Where the file's paths start from.
    pub(crate) fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// Names a key in a message.
    pub fn place(&self, game: &str, key: &str) -> String {
        format!("{}: `{key}` of [games.{game}]", self.path.display())
    }
}

impl GameSettings {
    fn set(&mut self, key: &str, value: &DeValue) -> Result<()> {
        match key {
            "sdk" => self.sdk = Some(string(value)?),
            "referee" => self.referee = Some(string(value)?),
            "protocol" => {
                let protocol = Protocol::from_str(&string(value)?, false).ok();
                self.protocol =
                    Some(protocol.context("expected brutaltester, brutaltester-old or sdk")?);
            }
            "level" => self.level = Some(number(value)?),
            "cases" => self.cases = Some(string(value)?.into()),
            "limits" => {
                let limits = match list(value)? {
                    [first, later] => [number(first.get_ref())?, number(later.get_ref())?],
                    _ => [0, 0],
                };
                ensure!(
                    !limits.contains(&0),
                    "expected two times in ms, such as [1000, 75]"
                );
                self.limits = Some(limits);
            }
            "plain_scores" => {
                self.plain_scores = value.as_bool().context("expected true or false")?
            }
            "puzzle" => self.puzzle = Some(string(value)?),
            "contest" => self.contest = Some(string(value)?),
            "pool" => {
                for bot in list(value)? {
                    self.pool.push(string(bot.get_ref())?);
                }
            }
            _ => bail!("unknown key `{key}`; the keys are {KEYS}"),
        }
        Ok(())
    }

    fn check(&self) -> Result<()> {
        match (&self.sdk, &self.referee, self.protocol) {
            (Some(_), Some(_), _) => bail!("it has both `sdk` and `referee`; keep one"),
            (Some(_), None, Some(Protocol::Sdk)) => Ok(()),
            (_, None, Some(_)) => bail!("`protocol` goes with `referee`"),
            _ => Ok(()),
        }
    }
}

fn string(value: &DeValue) -> Result<String> {
    Ok(value
        .as_str()
        .context("expected a text in quotes")?
        .to_owned())
}

fn number(value: &DeValue) -> Result<u32> {
    let number = value
        .as_integer()
        .and_then(|it| u32::from_str_radix(it.as_str(), it.radix()).ok());
    number.context("expected a whole number, without quotes")
}

fn list<'a, 'i>(value: &'a DeValue<'i>) -> Result<&'a [Spanned<DeValue<'i>>]> {
    Ok(value.as_array().context("expected a list in [brackets]")?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn errors_name_the_place_and_the_cause() {
        let cases = [
            (
                "[games.a]\nlevle = 4",
                "line 2, `levle = 4`: unknown key `levle`; the keys are",
            ),
            ("[game.a]", "line 1, `[game.a]`: unknown key `game`"),
            (
                "[games.a]\n\nlevel = \"4\"",
                "line 3, `level = \"4\"`: expected a whole number",
            ),
            (
                "[games.a]\nreferee = 'r'\nprotocol = 'old'",
                "expected brutaltester, ",
            ),
            (
                "[games.a]\nsdk = \"C:\\Users\\a.jar\"",
                "in 'single quotes'",
            ),
            (
                "[games.a]\nsdk = 'a'\nreferee = 'b'",
                "[games.a]: it has both",
            ),
            (
                "[games.a]\nprotocol = 'sdk'",
                "[games.a]: `protocol` goes with",
            ),
        ];
        for (text, message) in cases {
            let error = format!("{:#}", Settings::parse(text).unwrap_err());
            assert!(error.contains(message), "{error}");
        }
    }
}
