//! One game's result, as cg-brutaltester, psyleague and CG Arena read it.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::games::Outcome;
use crate::play::Played;
use crate::recording::Turn;

/// Scores that order the seats as the ranks do. These tools take a negative score for a fault, so
/// a faulty seat gets one wherever that keeps the order.
pub fn scores(outcome: &Outcome, faulty: &[bool]) -> Vec<i64> {
    let ranks = &outcome.ranks;
    let count =
        |test: &dyn Fn(usize) -> bool| (0..ranks.len()).filter(|&other| test(other)).count() as i64;
    let below_all_sound =
        |seat: usize| count(&|other| !faulty[other] && ranks[other] >= ranks[seat]) == 0;
    let score = |seat: usize| match &outcome.scores {
        _ if below_all_sound(seat) => {
            -1 - count(&|other| below_all_sound(other) && ranks[other] < ranks[seat])
        }
        Some(points) => points[seat],
        None => count(&|other| ranks[other] > ranks[seat]),
    };
    (0..ranks.len()).map(score).collect()
}

fn faulty(played: &Played) -> Vec<bool> {
    played.faults.iter().map(Option::is_some).collect()
}

/// cg-brutaltester's stdout: the scores, then the game's parameters.
pub fn brutaltester(played: &Played, outcome: &Outcome, seed: i64) -> String {
    let lines = scores(outcome, &faulty(played))
        .into_iter()
        .map(|score| format!("{score}\n"));
    lines.chain([format!("seed={seed}\n")]).collect()
}

/// The `-l` file of Java referees, as far as the leagues' stock scripts read it.
pub fn java_log(played: &Played, outcome: &Outcome) -> Value {
    let turns = &played.recording.turns;
    let by_seat = |entry: &dyn Fn(usize) -> Value| -> BTreeMap<String, Value> {
        (0..played.faults.len())
            .map(|seat| (seat.to_string(), entry(seat)))
            .collect()
    };
    let frames = |seat, text: &dyn Fn(&Turn) -> Option<String>| {
        turns
            .iter()
            .map(|turn| text(turn).filter(|text| turn.player == seat && !text.is_empty()))
            .collect()
    };
    let scores = scores(outcome, &faulty(played));
    json!({
        "scores": by_seat(&|seat| scores[seat].into()),
        "errors": by_seat(&|seat| frames(seat, &|turn| Some(turn.stderr.clone()))),
        "outputs": by_seat(&|seat| frames(seat, &|turn| turn.output.clone())),
    })
}

/// A line of stderr such as `[PDATA][7] depth = 5`.
#[derive(Debug, PartialEq)]
struct Statistic<'a> {
    /// About the bot, not the match.
    personal: bool,
    summed: bool,
    turn: Option<u16>,
    key: &'a str,
    value: &'a str,
}

impl<'a> Statistic<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let (tag, rest) = line.trim().strip_prefix('[')?.split_once(']')?;
        let (turn, rest) = match rest.strip_prefix('[') {
            Some(rest) => rest
                .split_once(']')
                .and_then(|(turn, rest)| Some((Some(turn.parse().ok()?), rest)))?,
            None => (None, rest),
        };
        let (key, value) = rest
            .split_once('=')
            .map(|(key, value)| (key.trim(), value.trim()))?;
        let valid = matches!(tag, "TDATA" | "PDATA" | "PDATA+")
            && !key.is_empty()
            && !value.is_empty()
            && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        valid.then_some(Self {
            personal: tag != "TDATA",
            summed: tag == "PDATA+",
            turn,
            key,
            value,
        })
    }
}

/// One object that both psyleague and CG Arena accept, with the statistics that the bots wrote.
/// Values are strings: psyleague would cut a number's fraction off, and CG Arena takes no other.
pub fn json(played: &Played, outcome: &Outcome, seed: i64) -> Value {
    let mut data: BTreeMap<(Option<usize>, Option<u16>, &str), String> = BTreeMap::new();
    for turn in &played.recording.turns {
        for statistic in turn.stderr.lines().filter_map(Statistic::parse) {
            let place = (
                statistic.personal.then_some(turn.player),
                statistic.turn,
                statistic.key,
            );
            let value = data.entry(place).or_default();
            let number = |text: &str| text.parse::<f64>().ok().filter(|number| number.is_finite());
            *value = match (statistic.summed, number(value), number(statistic.value)) {
                (true, Some(sum), Some(more)) => (sum + more).to_string(),
                _ => statistic.value.to_owned(),
            };
        }
    }
    let whole_game = |player: Option<usize>| -> BTreeMap<&str, Value> {
        let entries = data
            .iter()
            .filter(|((whose, turn, _), _)| *whose == player && turn.is_none());
        entries
            .map(|((.., key), value)| (*key, json!(value)))
            .collect()
    };
    let mut test_data = whole_game(None);
    test_data.insert("seed", seed.into());
    let attributes = data.iter().map(|((player, turn, name), value)| {
 json!({ "name": name, "player": player, "turn": turn, "value": value }) });
    let faults = played
        .faults
        .iter()
        .map(|seat| seat.as_ref().map(|seat| &seat.fault));
    let faulty = faulty(played);
    json!({
        "ranks": outcome.ranks,
        "errors": faulty.iter().map(|&faulty| u8::from(faulty)).collect::<Vec<_>>(),
        "scores": scores(outcome, &faulty),
        // Neither league reads this one; it is for the person who tries the command by hand.
        "faults": Vec::from_iter(faults),
        "test_data": test_data,
        "player_data": (0..faulty.len()).map(|seat| whole_game(Some(seat))).collect::<Vec<_>>(),
        "attributes": Vec::from_iter(attributes),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::ranks_by;

    #[test]
    fn scores_keep_the_order_whoever_is_at_fault() {
        for code in 0..27 * 8 {
            let merits = [code % 3, code / 3 % 3, code / 9 % 3];
            let faulty = [0, 1, 2].map(|seat| (code / 27) >> seat & 1 == 1);
            for points in [None, Some(merits.to_vec())] {
                let outcome = Outcome {
                    ranks: ranks_by(&merits),
                    scores: points,
                    end: String::new(),
                };
                let scores = scores(&outcome, &faulty);
                assert_eq!(ranks_by(&scores), outcome.ranks, "{merits:?} {faulty:?}");
                assert!(
                    scores
                        .iter()
                        .zip(faulty)
                        .all(|(&score, faulty)| faulty || score >= 0)
                );
            }
        }
        let outcome = Outcome {
            ranks: vec![2, 0, 1],
            ..Outcome::default()
        };
        assert_eq!(scores(&outcome, &[true, false, true]), [-2, 2, -1]);
    }

    #[test]
    fn only_well_formed_statistics_are_taken() {
        let parsed = Statistic::parse("[PDATA][7] ms = 3.5");
        assert_eq!(
            parsed,
            Some(Statistic {
                personal: true,
                summed: false,
                turn: Some(7),
                key: "ms",
                value: "3.5"
            })
        );
        for line in [
            "[DATA] a = 1",
            "[PDATA][70000] a = 1",
            "[PDATA] a b = 1",
            "[TDATA] a =",
            "a = 1",
        ] {
            assert_eq!(Statistic::parse(line), None, "{line}");
        }
    }
}
