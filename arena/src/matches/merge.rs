//! Reading results files back into one match.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};

use super::result::{Conditions, GameResult};
use super::schedule::Shard;
use super::tally::Tally;
use crate::system::json_lines::json_objects;
use crate::system::text;

/// The tally of all the files' games, and a shard that none of them comes from, if there is one.
/// A game that comes twice, or from another match, is refused.
pub fn merge(files: &[PathBuf]) -> Result<(Tally, Option<Shard>)> {
    let mut games: BTreeMap<(i64, Vec<usize>), (String, GameResult)> = BTreeMap::new();
    for file in files {
        for object in json_objects(&text::read(file)?) {
            let (line, value) = object.with_context(|| file.display().to_string())?;
            let place = format!("{}, line {line}", file.display());
            let result: GameResult = serde_path_to_error::deserialize(value)
                .with_context(|| format!("{place}: not a game's result from `match --results`"))?;
            ensure!(
                result.is_consistent(),
                "{place}: its bots, seats and ranks do not fit each other"
            );
            if let Some((other_place, other)) = games.values().next() {
                compare(&result.conditions, &other.conditions).with_context(|| {
                    format!("{place} is not from the same match as {other_place}")
                })?;
            }
            match games.entry((result.seed, result.seats.clone())) {
                Entry::Vacant(entry) => drop(entry.insert((place, result))),
                Entry::Occupied(entry) => bail!(
                    "{place}: duplicate of {}: seed {} with seats {:?} would count twice",
                    entry.get().0,
                    result.seed,
                    result.seats
                ),
            }
        }
    }
    let results = || games.values().map(|(_, result)| result);
    let mut tally = Tally::new(
        results()
            .next()
            .context("the files hold no result")?
            .conditions
            .clone(),
    );
    results().try_for_each(|result| tally.add(result))?;

    let shards: BTreeSet<Shard> = results().filter_map(|result| result.shard).collect();
    let mut siblings = shards
        .iter()
        .flat_map(|&Shard { count, .. }| (1..=count).map(move |index| Shard { index, count }));
    let missing = siblings.find(|shard| !shards.contains(shard));
    Ok((tally, missing))
}

fn compare(own: &Conditions, other: &Conditions) -> Result<()> {
    if own == other {
        return Ok(());
    }
    let (own, other) = (serde_json::to_value(own)?, serde_json::to_value(other)?);
    let keys = [&own, &other]
        .into_iter()
        .filter_map(|value| value.as_object())
        .flat_map(|object| object.keys());
    for key in keys {
        ensure!(
            own[key] == other[key],
            "`{key}` is {} in one and {} in the other",
            own[key],
            other[key]
        );
    }
    Ok(())
}
