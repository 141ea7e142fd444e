//! The result of a match against a pool: each opponent, and the whole.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::pool::Pool;
use super::standing::{Standing, Strength, elo_in_words};
use super::table;
use super::tally::Tally;
use crate::system::text::printable;

/// How a candidate did against each opponent. `None` for any other bot.
pub fn opponents(tally: &Tally, candidate: usize) -> Option<Value> {
    let pool = tally.conditions.pool?;
    let entry = |(opponent, standing): (usize, &Standing)| {
        let mut entry = json!(standing.strength());
        entry["name"] = json!(tally.conditions.bots[opponent]);
        entry["games"] = json!(standing.games);
        entry
    };
    let entries = pool.members().zip(&tally.bots[candidate].against);
    (candidate < pool.candidates).then(|| entries.map(entry).collect())
}

/// By how much the first of two versions leads.
pub fn lead(tally: &Tally) -> Option<Value> {
    let sample = tally.compares_versions().then(|| tally.lead())?;
    Some(json!({
        "score": sample.score().map(|score| 2.0 * score - 1.0),
        "elo": sample.elo(),
        "elo_interval": sample.elo_interval(),
    }))
}

pub fn write_text(tally: &Tally, pool: Pool, out: &mut dyn Write) -> io::Result<()> {
    let titles = ["games"].into_iter().chain(Strength::TITLES);
    let mut rows = vec![("  bot".to_owned(), titles.map(String::from).collect())];
    let mut add = |before: &str, bot: usize, standing: &Standing| {
        let name = printable(&tally.conditions.bots[bot]);
        let mut cells = vec![standing.games.to_string()];
        cells.extend(standing.strength().cells());
        rows.push((format!("{before}{} {name}", bot + 1), cells));
    };
    for (candidate, bot) in tally.bots[..pool.candidates].iter().enumerate() {
        add("", candidate, &bot.standing);
        for (opponent, standing) in pool.members().zip(&bot.against) {
            add("  against ", opponent, standing);
        }
    }
    table::write(out, &rows)?;
    if tally.compares_versions() {
        let lead = elo_in_words(&tally.lead());
        writeln!(
            out,
            "\nBot 1 less bot 2, on the same seeds and opponents: {lead}."
        )?;
    }
    Ok(())
}
