//! A match's result, as a table or as one JSON object.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::ser::{Error, SerializeSeq};
use serde::{Serialize, Serializer};
use serde_json::Value;

use super::case_summary::CaseSummary;
use super::pool_summary;
use super::result::FaultReport;
use super::standing::Strength;
use super::stats::{Hypothesis, Sprt, SprtState};
use super::table;
use super::tally::{BotTally, Tally};
use crate::recording::times::TimeSummary;
use crate::system::process::FaultKind;
use crate::system::text::{counted, printable};

#[derive(Serialize)]
struct BotSummary<'a> {
    name: &'a str,
    time_factor: f64,
    #[serde(flatten)]
    strength: Strength,
    faults: &'a BTreeMap<FaultKind, u64>,
    reply_ms: TimeSummary,
    #[serde(skip_serializing_if = "Option::is_none")]
    opponents: Option<Value>,
}

const CONDUCT_TITLES: [&str; 6] = [
    "median ms",
    "p99",
    "worst",
    "worst first",
    "clock",
    "faults",
];

impl BotSummary<'_> {
    /// Its times and faults, as the cells under [`CONDUCT_TITLES`].
    fn conduct(&self) -> Vec<String> {
        let kinds = self.faults.iter();
        let faults: Vec<_> = kinds
            .map(|(kind, count)| format!("{count} {kind}"))
            .collect();
        let mut cells = self.reply_ms.cells().to_vec();
        cells.push(format!("x{}", self.time_factor));
        cells.push(match faults.is_empty() {
            true => "0".to_owned(),
            false => faults.join(", "),
        });
        cells
    }
}

#[derive(Serialize)]
pub struct Summary<'a> {
    game: &'a str,
    level: Option<u32>,
    games: u64,
    /// Games that the referee failed to finish, which count for nothing.
    dropped: u64,
    /// Games that repeat an earlier one.
    repeats: u64,
    /// How many different games they are all worth.
    effective_games: u64,
    /// The first bot's.
    #[serde(flatten)]
    strength: Strength,
    faults: Vec<u64>,
    /// Those of `faults` that are late answers.
    late: Vec<u64>,
    bots: Vec<BotSummary<'a>>,
    /// The first bot's.
    #[serde(skip_serializing_if = "Option::is_none")]
    opponents: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lead: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sprt: Option<SprtState>,
    #[serde(flatten)]
    cases: Option<CaseSummary<'a>>,
    /// Whether the match stopped before it was played out or decided.
    interrupted: bool,
    #[serde(rename = "fault_list", serialize_with = "stream_faults")]
    tally: &'a Tally,
}

fn stream_faults<S: Serializer>(tally: &&Tally, serializer: S) -> Result<S::Ok, S::Error> {
    let mut list = serializer.serialize_seq(None)?;
    for fault in tally.faults().map_err(S::Error::custom)? {
        list.serialize_element(&fault.map_err(S::Error::custom)?)?;
    }
    list.end()
}

impl<'a> Summary<'a> {
    pub fn new(tally: &'a Tally, sprt: Option<Sprt>, interrupted: bool) -> Self {
        let conditions = &tally.conditions;
        let summarise = |(index, bot): (usize, &'a BotTally)| BotSummary {
            name: &conditions.bots[index],
            time_factor: conditions.time_factors[index],
            strength: bot.standing.strength(),
            faults: &bot.faults,
            reply_ms: bot.times.summary(),
            opponents: pool_summary::opponents(tally, index),
        };
        let bots: Vec<_> = tally.bots.iter().enumerate().map(summarise).collect();
        let lead = tally.lead();
        Self {
            game: &conditions.game,
            level: conditions.level,
            games: tally.games,
            dropped: tally.dropped,
            repeats: tally.repeats.count,
            effective_games: (tally.games as f64 / lead.crowding()).round() as u64,
            opponents: bots[0].opponents.clone(),
            lead: pool_summary::lead(tally),
            cases: CaseSummary::of(tally),
            strength: bots[0].strength,
            faults: bots.iter().map(|bot| bot.faults.values().sum()).collect(),
            late: bots
                .iter()
                .map(|bot| bot.faults.get(&FaultKind::Late).copied().unwrap_or(0))
                .collect(),
            bots,
            sprt: sprt.map(|test| test.judge(&lead)),
            interrupted,
            tally,
        }
    }

    pub fn to_json(&self) -> io::Result<Value> {
        Ok(serde_json::to_value(self)?)
    }

    pub fn print(&self, json: bool) -> io::Result<()> {
        let mut out = io::BufWriter::new(io::stdout().lock());
        if json {
            serde_json::to_writer(&mut out, self)?;
            writeln!(out)?;
        } else {
            self.write_text(&mut out)?;
        }
        out.flush()
    }

    /// Faults come first, so that the table is still on the screen after many of them.
    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        for fault in self.tally.faults()? {
            writeln!(out, "{}", printable(&self.describe(&fault?)))?;
        }
        let level = self
            .level
            .map_or(String::new(), |level| format!(", level {level}"));
        let mut notes = String::new();
        if self.dropped > 0 {
            notes += &format!(" ({} more dropped: the referee failed)", self.dropped);
        }
        if self.interrupted {
            notes += " (stopped early)";
        }
        let unit = if self.cases.is_some() { "case" } else { "game" };
        let games = counted(self.games as usize, unit);
        writeln!(out, "{}{level}: {games}{notes}\n", printable(self.game))?;

        match (&self.cases, self.tally.conditions.pool) {
            (Some(cases), _) => cases.write_text(out)?,
            (None, Some(pool)) => pool_summary::write_text(self.tally, pool, out)?,
            (None, None) => {
                self.write_table(out, &Strength::TITLES, |bot| bot.strength.cells().to_vec())?;
            }
        }
        writeln!(out)?;
        self.write_table(out, &CONDUCT_TITLES, |bot| bot.conduct())?;
        if self.tally.conditions.seats() > 2 && self.cases.is_none() {
            writeln!(
                out,
                "\nEach game counts as one comparison with each other bot."
            )?;
        }
        if self.repeats > 0 {
            writeln!(
                out,
                "\n{} of the {games} repeated an earlier one, so the intervals count them as {}.",
                self.repeats,
                counted(self.effective_games as usize, "game")
            )?;
        }
        self.sprt
            .map_or(Ok(()), |state| writeln!(out, "\n{}", verdict(state)))
    }

    fn describe(&self, report: &FaultReport) -> String {
        let turn = report
            .turn
            .map_or(String::new(), |turn| format!(", turn {turn}"));
        let (number, name) = (report.bot + 1, self.bots[report.bot].name);
        let game = match &report.case {
            Some(case) => format!("case {case}"),
            None => format!("seed {}, player {}", report.seed, report.player),
        };
        format!(
            "bot {number} ({name}), {game}{turn}: {}\n{}",
            report.fault,
            report.details()
        )
    }

    fn write_table(
        &self,
        out: &mut dyn Write,
        titles: &[&str],
        cells: impl Fn(&BotSummary) -> Vec<String>,
    ) -> io::Result<()> {
        let mut rows = vec![(
            "  bot".to_owned(),
            titles.iter().map(ToString::to_string).collect(),
        )];
        for (index, bot) in self.bots.iter().enumerate() {
            rows.push((format!("{} {}", index + 1, printable(bot.name)), cells(bot)));
        }
        table::write(out, &rows)
    }
}

fn verdict(
    SprtState {
        test,
        llr,
        bounds: [low, high],
        accepted,
        exhausted,
    }: SprtState,
) -> String {
    let Sprt { elo0, elo1, .. } = test;
    let meaning = match accepted {
        Some(Hypothesis::H1) => format!("H1 accepted: bot 1 is ahead by more than {elo0} Elo"),
        Some(Hypothesis::H0) => format!("H0 accepted: bot 1 is not ahead by as much as {elo1} Elo"),
        None => "undecided".to_owned(),
    };
    let note = match exhausted {
        true => "\nThe test ended early, since more games would only repeat these.",
        false => "",
    };
    format!(
        "SPRT of {elo0} against {elo1} Elo: LLR {llr:.2} (bounds {low:.2}, {high:.2}), {meaning}{note}"
    )
}
