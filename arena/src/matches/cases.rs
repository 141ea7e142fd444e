//! A solo game's test cases, as the SDK keeps them in a referee's `config` folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::games::ranks_by;
use crate::play::Played;
use crate::system::text;

const CONFIG: &str = "config.ini";

pub struct Case {
    pub path: PathBuf,
    /// The file's name without `.json`.
    pub name: String,
    pub title: String,
    pub input: String,
}

/// What an optimisation game is judged by.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Criterion {
    /// Its key in the referee's metadata.
    pub name: String,
    pub lower_is_better: bool,
}

pub struct Cases {
    pub list: Vec<Case>,
    /// `None` where a case is only passed or failed.
    pub criterion: Option<Criterion>,
}

/// How the bots did on one case.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CaseResult {
    pub name: String,
    pub title: String,
    /// For each bot.
    pub passed: Vec<bool>,
    /// For each bot, by the criterion. A failed case may have none.
    pub values: Vec<Option<f64>>,
}

impl Cases {
    /// Reads a folder's `.json` files in the order of their numbers, or one such file.
    pub fn load(path: &Path) -> Result<Self> {
        let (folder, files) = if path.is_dir() {
            let listing =
                fs::read_dir(path).with_context(|| format!("cannot read {}", path.display()))?;
            let files = listing.flatten().map(|file| file.path());
            (path, files.filter(|file| is_case(file)).collect())
        } else {
            ensure!(path.is_file(), "there is no folder {}", path.display());
            (
                path.parent().unwrap_or(Path::new("")),
                vec![path.to_owned()],
            )
        };
        let mut list = Vec::new();
        for file in files {
            list.push(Case::read(&file).with_context(|| file.display().to_string())?);
        }
        ensure!(
            !list.is_empty(),
            "{} holds no test case; they are the files such as test1.json in a referee's config folder",
            path.display()
        );
        list.sort_by_cached_key(|case| natural_order(&case.name));
        let config = folder.join(CONFIG);
        let criterion = match config.is_file() {
            true => criterion_in(&text::read_any_encoding(&config)?.0)
                .with_context(|| config.display().to_string())?,
            false => None,
        };
        Ok(Self { list, criterion })
    }

    /// `games` has each bot's game on that case.
    pub fn judge(&self, case: &Case, games: &[Played]) -> CaseResult {
        let passed = |played: &Played| {
            let scores = played.recording.scores();
            scores.is_some_and(|scores| scores[0] > 0)
        };
        let value = |played: &Played| self.criterion.as_ref()?.value_in(&played.remarks.metadata);
        CaseResult {
            name: case.name.clone(),
            title: case.title.clone(),
            passed: games.iter().map(passed).collect(),
            values: games.iter().map(value).collect(),
        }
    }
}

/// Hidden files are editors' and archivers' leavings.
fn is_case(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    file.is_file() && !name.starts_with('.') && name.to_lowercase().ends_with(".json")
}

/// Puts `test2` before `test10`.
fn natural_order(name: &str) -> (String, usize, String) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = name[stem.len()..].trim_start_matches('0');
    (stem.to_owned(), number.len(), number.to_owned())
}

impl Case {
    fn read(path: &Path) -> Result<Self> {
        let json: Value = serde_json::from_str(&text::read(path)?).context("it is not JSON")?;
        let input = json["testIn"]
            .as_str()
            .context("it has no `testIn` text, so it is no test case")?;
        // Titles come by language, of which 2 is English.
        let titles = [&json["title"]["2"], &json["title"]["1"], &json["title"]];
        Ok(Self {
            path: path.to_owned(),
            name: path
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned(),
            title: titles
                .iter()
                .find_map(|title| title.as_str())
                .unwrap_or_default()
                .to_owned(),
            input: input.to_owned(),
        })
    }
}

fn criterion_in(config: &str) -> Result<Option<Criterion>> {
    let setting = |wanted: &str| {
        let mut pairs = config
            .lines()
            .filter_map(|line| line.split_once(['=', ':']));
        let (_, value) = pairs.rfind(|(key, _)| key.trim().eq_ignore_ascii_case(wanted))?;
        let before_comment = value.split(['#', ';']).next()?;
        Some(before_comment.trim().trim_matches(['"', '\'']))
    };
    let Some(name) = setting("criteria").filter(|name| !name.is_empty()) else {
        return Ok(None);
    };
    let order = setting("sorting_order").unwrap_or_default().to_lowercase();
    ensure!(
        order == "asc" || order == "desc",
        "`sorting_order` is {order:?}, not asc or desc"
    );
    Ok(Some(Criterion {
        name: name.to_owned(),
        lower_is_better: order == "asc",
    }))
}

impl Criterion {
    fn value_in(&self, metadata: &BTreeMap<String, String>) -> Option<f64> {
        let value: f64 = metadata.get(&self.name)?.trim().parse().ok()?;
        value.is_finite().then_some(value)
    }
}

impl CaseResult {
    /// Each bot's place. Passing comes first, and then the value.
    pub fn ranks(&self, criterion: Option<&Criterion>) -> Vec<usize> {
        let sign = if criterion.is_some_and(|it| it.lower_is_better) {
            -1.0
        } else {
            1.0
        };
        let merit =
            |(&passed, value): (&bool, &Option<f64>)| (passed, value.map(|value| sign * value));
        ranks_by(&Vec::from_iter(
            self.passed.iter().zip(&self.values).map(merit),
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_case_loses_whatever_its_value() {
        let config =
            "# criteria=points\nCriteria = \"time\"\ncriteria_en=Time\nsorting_order=asc ; low\n";
        let criterion = criterion_in(config).unwrap();
        let result = CaseResult {
            name: String::new(),
            title: String::new(),
            passed: vec![true, true, false, false],
            values: vec![Some(9.0), Some(5.0), Some(1.0), None],
        };
        assert_eq!(result.ranks(criterion.as_ref()), [1, 0, 2, 3]);
        assert_eq!(criterion.unwrap().name, "time");
        assert!(criterion_in("criteria=time\nsorting_order=up").is_err());
    }
}
