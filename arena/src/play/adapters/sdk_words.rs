//! What an SDK referee says about each seat. The protocol has no flag for an illegal answer, and
//! games score a failed bot differently, so its words are all there is to go by.

use crate::system::process::{Fault, FaultKind};
use crate::system::text::quoted;

const LATE: [&str; 5] = ["timeout", "time out", "timed out", "in time", "time limit"];
const ILLEGAL: [&str; 12] = [
    "invalid",
    "illegal",
    "disqualif",
    "unrecogni",
    "malformed",
    "unknown command",
    "unknown action",
    "bad command",
    "wrong",
    "not allowed",
    "not valid",
    "expected",
];
/// Messages kept about a seat. The reason for its end is among the first after its last answer.
const KEPT: usize = 32;
const SHOWN_CHARACTERS: usize = 400;

/// Drops the marks of `¤RED¤text§RED§`.
pub fn without_colours(text: &str) -> String {
    let plain = |line: &str| line.split(['¤', '§']).step_by(2).collect::<String>() + "\n";
    text.lines().map(plain).collect()
}

pub enum Dismissal {
    Fault(Fault),
    /// It was put out with these words, which may tell of a fault or of a fair loss.
    Unexplained(String),
}

#[derive(Clone, Default)]
struct Said {
    /// The engine's way of putting a player out adds one.
    tooltips: Vec<String>,
    summary: Vec<String>,
}

/// What was said about each seat since it was last asked.
pub struct Words(Vec<Said>);

impl Words {
    pub fn new(players: usize) -> Self {
        Self(vec![Said::default(); players])
    }

    pub fn forget(&mut self, seat: usize) {
        self.0[seat] = Said::default();
    }

    /// Each tooltip is its text, then a line with its seat.
    pub fn add_tooltips(&mut self, text: &str) {
        let mut lines = Vec::new();
        for line in text.lines() {
            match line.parse::<isize>() {
                Ok(seat) if !lines.is_empty() => {
                    if let Some(said) = self.0.get_mut(seat as usize) {
                        keep(&mut said.tooltips, &lines.join(" "));
                    }
                    lines.clear();
                }
                _ => lines.push(line),
            }
        }
    }

    /// A message is a line, or several in one colour. `$0` stands for player 0.
    pub fn add_summary(&mut self, text: &str) {
        let is_solo = self.0.len() == 1;
        let mut message = String::new();
        for line in text.lines() {
            message += line;
            if message.matches('¤').count() > message.matches('§').count() {
                message.push(' ');
                continue;
            }
            for (seat, said) in self.0.iter_mut().enumerate() {
                if is_solo || message.contains(&format!("${seat}")) {
                    keep(&mut said.summary, &message);
                }
            }
            message.clear();
        }
    }

    /// Whether the referee threw out a seat that ended with this score and this last answer.
    pub fn dismissal(&self, seat: usize, score: i64, answer: &str) -> Option<Dismissal> {
        let Said { tooltips, summary } = &self.0[seat];
        let is_solo = self.0.len() == 1;
        if is_solo && score > 0 {
            return None;
        }
        // Many games complain in the summary of orders that they merely skip. So that counts only
        // beside a failed bot's score, or where it speaks of disqualification.
        let has_failed = is_solo || score < 0;
        let in_summary = summary.iter().filter(|message| match has_failed {
            true => is_solo || mentions(message, &ILLEGAL) || mentions(message, &LATE),
            false => mentions(message, &["disqualif"]),
        });
        let mut messages: Vec<&str> = Vec::new();
        for message in tooltips.iter().chain(in_summary) {
            if !messages.contains(&message.as_str()) {
                messages.push(message);
            }
        }
        let words = self.readable(&messages.join(" / "));
        let repeats_answer = answer.len() > 2 && tooltips.iter().any(|tip| tip.contains(answer));
        let kind = if mentions(&words, &ILLEGAL) || (has_failed && repeats_answer) {
            FaultKind::Illegal
        } else if mentions(&words, &LATE) {
            FaultKind::Late
        } else {
            let words = self.readable(tooltips.first().or(summary.first())?);
            return (score < 0).then_some(Dismissal::Unexplained(words));
        };
        let detail = format!("{}: the referee says: {words}", quoted(answer));
        Some(Dismissal::Fault(Fault::new(kind, detail)))
    }

    fn readable(&self, words: &str) -> String {
        let mut words: String = words.chars().take(SHOWN_CHARACTERS).collect();
        for seat in 0..self.0.len() {
            let name = format!("player {seat}");
            words = words
                .replace(&format!("Player ${seat}"), &name)
                .replace(&format!("${seat}"), &name);
        }
        words
    }
}

fn keep(messages: &mut Vec<String>, message: &str) {
    if messages.len() < KEPT && !message.trim().is_empty() {
        messages.push(without_colours(message).trim().to_owned());
    }
}

fn mentions(text: &str, phrases: &[&str]) -> bool {
    let text = text.to_lowercase();
    phrases.iter().any(|phrase| text.contains(phrase))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict(players: usize, summary: &str, tooltips: &str, score: i64) -> String {
        let mut words = Words::new(players);
        words.add_summary(summary);
        words.add_tooltips(tooltips);
        match words.dismissal(0, score, "GO 9") {
            Some(Dismissal::Fault(fault)) => fault.to_string(),
            Some(Dismissal::Unexplained(words)) => format!("out: {words}"),
            None => "none".to_owned(),
        }
    }

    #[test]
    fn a_fault_is_told_from_a_fair_loss() {
        let says = |kind, words| format!("{kind}: \"GO 9\": the referee says: {words}");
        let cases = [
            (
                2,
                "¤RED¤$0: invalid order\ntry GO 1§RED§\n$1 waits\n",
                "",
                -1,
                says("illegal", "player 0: invalid order try GO 1"),
            ),
            (
                2,
                "",
                "Invalid order\n0\n",
                44,
                says("illegal", "Invalid order"),
            ),
            (
                2,
                "",
                "no cell for GO 9\n0\n",
                -1,
                says("illegal", "no cell for GO 9"),
            ),
            (
                2,
                "",
                "$0 timeout!\n0\n",
                -2,
                says("late", "player 0 timeout!"),
            ),
            (
                1,
                "¤RED¤Wrong cell§RED§\n",
                "",
                0,
                says("illegal", "Wrong cell"),
            ),
            (
                2,
                "",
                "$0 was eaten\n0\n",
                -1,
                "out: player 0 was eaten".to_owned(),
            ),
            (2, "", "$0 was eaten\n0\n", 14, "none".to_owned()),
            (
                2,
                "$0: invalid target, order skipped\n",
                "",
                3,
                "none".to_owned(),
            ),
            (
                2,
                "$1: invalid order\n",
                "Invalid order\n1\n",
                -1,
                "none".to_owned(),
            ),
            (1, "", "invalid order\n0\n", 1, "none".to_owned()),
            (1, "¤RED¤No points§RED§\n", "", 0, "none".to_owned()),
        ];
        for (players, summary, tooltips, score, expected) in cases {
            assert_eq!(verdict(players, summary, tooltips, score), expected);
        }
    }
}
