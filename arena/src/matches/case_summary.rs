//! A solo match's result: each case, and the totals.

use std::io::{self, Write};

use serde::Serialize;

use super::cases::{CaseResult, Criterion};
use super::table;
use super::tally::Tally;
use crate::system::text::{counted, printable};

const TITLE_CHARACTERS: usize = 32;

#[derive(Serialize)]
pub struct CaseSummary<'a> {
    criterion: Option<&'a Criterion>,
    cases: &'a [CaseResult],
    /// For each bot, the cases that it passed.
    passed: Vec<usize>,
    /// For each bot, the sum of the values that the referee gave.
    totals: Vec<Option<f64>>,
    #[serde(skip)]
    tally: &'a Tally,
}

impl<'a> CaseSummary<'a> {
    /// `None` for a match that is not solo.
    pub fn of(tally: &'a Tally) -> Option<Self> {
        let cases = tally.cases.as_slice();
        let passed = |bot: usize| cases.iter().filter(|case| case.passed[bot]).count();
        let total = |bot: usize| {
            cases
                .iter()
                .filter_map(|case| case.values[bot])
                .reduce(|a, b| a + b)
        };
        let bots = 0..tally.bots.len();
        (!cases.is_empty()).then(|| Self {
            criterion: tally.conditions.criterion.as_ref(),
            cases,
            passed: bots.clone().map(passed).collect(),
            totals: bots.map(total).collect(),
            tally,
        })
    }

    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let bots = self.passed.len();
        let mut titles: Vec<_> = (1..=bots).map(|number| format!("bot {number}")).collect();
        titles.extend((bots > 1).then(|| "best".to_owned()));
        let columns = titles.len();
        let mut rows = vec![("case".to_owned(), titles)];
        rows.extend(self.cases.iter().map(|case| self.row(case)));
        let mut add = |name: String, mut cells: Vec<String>| {
            cells.resize(columns, String::new());
            rows.push((name, cells));
        };
        add(
            "passed".to_owned(),
            self.passed.iter().map(ToString::to_string).collect(),
        );
        if let Some(Criterion {
            name,
            lower_is_better,
        }) = self.criterion
        {
            let better = if *lower_is_better { "lower" } else { "higher" };
            let cell = |total: &Option<f64>| total.map_or("-".to_owned(), number);
            add(
                format!("total {} ({better} is better)", printable(name)),
                self.totals.iter().map(cell).collect(),
            );
        }
        table::write(out, &rows)?;

        for bot in (0..bots).filter(|_| self.criterion.is_some()) {
            let lacking = self
                .cases
                .iter()
                .filter(|case| case.values[bot].is_none())
                .count();
            if lacking > 0 {
                writeln!(
                    out,
                    "The total of bot {} leaves out {} without a value.",
                    bot + 1,
                    counted(lacking, "case")
                )?;
            }
        }
        if bots == 2 {
            let record = self.tally.bots[0].standing.record;
            let (better, equal, worse) = (
                counted(record.wins as usize, "case"),
                record.draws,
                record.losses,
            );
            writeln!(
                out,
                "\nBot 1 is better in {better}, equal in {equal} and worse in {worse}."
            )?;
        }
        Ok(())
    }

    fn row(&self, case: &CaseResult) -> (String, Vec<String>) {
        let cell = |(&passed, value): (&bool, &Option<f64>)| match (passed, value.map(number)) {
            (true, Some(value)) => value,
            (true, None) => "passed".to_owned(),
            (false, Some(value)) => format!("failed {value}"),
            (false, None) => "failed".to_owned(),
        };
        let mut cells: Vec<_> = case.passed.iter().zip(&case.values).map(cell).collect();
        let ranks = case.ranks(self.criterion);
        let best: Vec<_> = (0..ranks.len()).filter(|&bot| ranks[bot] == 0).collect();
        if ranks.len() > 1 {
            cells.push(match best[..] {
                [bot] => (bot + 1).to_string(),
                _ => "=".to_owned(),
            });
        }
        let title = if case.title == case.name {
            ""
        } else {
            &case.title
        };
        let name = format!("{} {title:.TITLE_CHARACTERS$}", case.name).replace(['\n', '\t'], " ");
        (printable(&name), cells)
    }
}

/// Without the tail that adding up leaves on a decimal fraction.
fn number(value: f64) -> String {
    let text = format!("{value:.6}");
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}
