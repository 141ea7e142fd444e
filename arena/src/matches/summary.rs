//! A match's result, as a table or as one JSON object.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::ser::{Error, SerializeSeq};
use serde::{Serialize, Serializer};

use super::case_summary::CaseSummary;
use super::result::FaultReport;
use super::stats::{Hypothesis, Record, Sprt, SprtState, elo};
use super::table;
use super::tally::{BotTally, Tally};
use crate::recording::times::TimeSummary;
use crate::system::process::FaultKind;
use crate::system::text::{counted, printable};

/// A bot against all the others. JSON has no infinity, so an unbounded Elo becomes null.
#[derive(Clone, Copy, Serialize)]
pub struct Strength {
    score: Option<f64>,
    #[serde(flatten)]
    record: Record,
    elo: Option<f64>,
    elo_interval: Option<[f64; 2]>,
}

impl Strength {
    pub fn of(bot: &BotTally) -> Self {
        let sample = bot.sample();
        let (score, elo_interval) = (sample.score(), sample.interval().map(|ends| ends.map(elo)));
        Self {
            score,
            record: bot.record,
            elo: score.map(elo),
            elo_interval,
        }
    }

    /// Wins, draws, losses, score, Elo and its interval.
    pub fn cells(&self) -> [String; 6] {
        let Record {
            wins,
            draws,
            losses,
        } = self.record;
        // Adding zero turns a rounded -0 into 0.
        let signed = |elo: f64| format!("{:+}", elo.round() + 0.0);
        let or_dash = |cell: Option<String>| cell.unwrap_or_else(|| "-".to_owned());
        [
            wins.to_string(),
            draws.to_string(),
            losses.to_string(),
            or_dash(self.score.map(|score| format!("{:.1}%", 100.0 * score))),
            or_dash(self.elo.map(signed)),
            or_dash(
                self.elo_interval
                    .map(|[low, high]| format!("{} to {}", signed(low), signed(high))),
            ),
        ]
    }
}

#[derive(Serialize)]
struct BotSummary<'a> {
    name: &'a str,
    time_factor: f64,
    #[serde(flatten)]
    strength: Strength,
    faults: &'a BTreeMap<FaultKind, u64>,
    reply_ms: TimeSummary,
}

#[derive(Serialize)]
pub struct Summary<'a> {
    game: &'a str,
    level: Option<u32>,
    games: u64,
    /// Games that the referee failed to finish, which count for nothing.
    dropped: u64,
    /// The first bot's.
    #[serde(flatten)]
    strength: Strength,
    faults: Vec<u64>,
    /// Those of `faults` that are late answers.
    late: Vec<u64>,
    bots: Vec<BotSummary<'a>>,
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
            strength: Strength::of(bot),
            faults: &bot.faults,
            reply_ms: bot.times.summary(),
        };
        let bots: Vec<_> = tally.bots.iter().enumerate().map(summarise).collect();
        Self {
            game: &conditions.game,
            level: conditions.level,
            games: tally.games,
            dropped: tally.dropped,
            cases: CaseSummary::of(tally),
            strength: bots[0].strength,
            faults: bots.iter().map(|bot| bot.faults.values().sum()).collect(),
            late: bots
                .iter()
                .map(|bot| bot.faults.get(&FaultKind::Late).copied().unwrap_or(0))
                .collect(),
            bots,
            sprt: sprt.map(|test| test.judge(&tally.bots[0].sample())),
            interrupted,
            tally,
        }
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
    fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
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

        match &self.cases {
            Some(cases) => cases.write_text(out)?,
            None => self.write_table(
                out,
                &["wins", "draws", "losses", "score", "Elo", "95% interval"],
                |bot| bot.strength.cells().to_vec(),
            )?,
        }
        writeln!(out)?;
        self.write_table(
            out,
            &[
                "median ms",
                "p99",
                "worst",
                "worst first",
                "clock",
                "faults",
            ],
            |bot| {
                let faults: Vec<_> = bot
                    .faults
                    .iter()
                    .map(|(kind, count)| format!("{count} {kind}"))
                    .collect();
                let faults = if faults.is_empty() {
                    "0".to_owned()
                } else {
                    faults.join(", ")
                };
                bot.reply_ms
                    .cells()
                    .into_iter()
                    .chain([format!("x{}", bot.time_factor), faults])
                    .collect()
            },
        )?;
        if self.bots.len() > 2 && self.cases.is_none() {
            writeln!(
                out,
                "\nEach game counts as one comparison with each other bot."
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
        let mut text = format!("bot {number} ({name}), {game}{turn}: {}\n", report.fault);
        for line in report.stderr.lines() {
            text += &format!("  | {line}\n");
        }
        text += &format!("  reproduce: {}\n", report.reproduce);
        if let Some(replay) = &report.replay {
            text += &format!("  replay:    {replay}\n");
        }
        text
    }

    fn write_table(
        &self,
        out: &mut impl Write,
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
    }: SprtState,
) -> String {
    let Sprt { elo0, elo1, .. } = test;
    let meaning = match accepted {
        Some(Hypothesis::H1) => format!("H1 accepted: bot 1 is ahead by more than {elo0} Elo"),
        Some(Hypothesis::H0) => format!("H0 accepted: bot 1 is not ahead by as much as {elo1} Elo"),
        None => "undecided".to_owned(),
    };
    format!(
        "SPRT of {elo0} against {elo1} Elo: LLR {llr:.2} (bounds {low:.2}, {high:.2}), {meaning}"
    )
}
