//! The site's limit on a bot's size.

use std::collections::BTreeMap;
use std::fmt::Write;

use anyhow::{Result, bail};

use crate::lang::syntax::{Layout, Printed};
use crate::site::{CHARACTER_LIMIT, characters};
use crate::sources::{Sources, shown};

const LISTED_MODULES: usize = 8;

/// Such as "12,345 characters, 12.3% of the limit".
pub fn summary(text: &str) -> String {
    let count = characters(text);
    let share = 100.0 * count as f64 / CHARACTER_LIMIT as f64;
    format!("{} characters, {share:.1}% of the limit", grouped(count))
}

pub fn ensure_fits(
    printed: &Printed,
    print: &dyn Fn(Layout) -> Result<Printed>,
    layout: Layout,
    sources: &Sources,
) -> Result<()> {
    let count = characters(&printed.text);
    if count <= CHARACTER_LIMIT {
        return Ok(());
    }
    let mut by_file = BTreeMap::new();
    for (file, text) in printed.pieces() {
        *by_file.entry(file).or_insert(0) += characters(text);
    }
    let mut largest: Vec<_> = by_file.into_iter().collect();
    largest.sort_by_key(|&(_, size)| std::cmp::Reverse(size));
    let mut list = String::new();
    for &(file, size) in largest.iter().take(LISTED_MODULES) {
        writeln!(
            list,
            "{:>10}  {}",
            grouped(size),
            shown(&sources.file(file).path)
        )?;
    }
    let advice = match (layout, characters(&print(Layout::Minified)?.text)) {
        (Layout::Minified, _) => "that is with --minify already, so some code has to go".to_owned(),
        (_, size) if size <= CHARACTER_LIMIT => {
            format!("--minify brings it down to {}", grouped(size))
        }
        (_, size) => format!(
            "--minify only brings it down to {}, so some code has to go",
            grouped(size)
        ),
    };
    bail!(
        "the bundle has {} characters, over the limit of {}; the largest modules are:\n{list}{advice}",
        grouped(count),
        grouped(CHARACTER_LIMIT)
    )
}

fn grouped(number: usize) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}
