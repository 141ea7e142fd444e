//! What can be told of a seat's fault from outside, without knowing the referee's limits.

use crate::play::capture::SHORTEST_LIMIT;
use crate::recording::Turn;
use crate::recording::times::millis;
use crate::system::process::{Fault, FaultKind};
use crate::system::text::quoted;

/// Just short of the site's usual second for a first turn.
const FIRST_LIMIT_MS: f64 = 900.0;

/// The contract marks a failed bot with -1, which is an ordinary score where all are negative.
pub fn is_marked(scores: &[i64], seat: usize) -> bool {
    scores[seat] == -1 && scores.iter().all(|&score| score >= -1)
}

/// `has_quit` is for a bot that ended by itself, with success or not.
pub fn observed(turns: &[Turn], seat: usize, has_quit: bool, is_marked: bool) -> Option<Fault> {
    let own: Vec<&Turn> = turns.iter().filter(|turn| turn.player == seat).collect();
    let Some((&last, earlier)) = own.split_last() else {
        return is_marked.then(|| Fault::new(FaultKind::Failed, "the referee scored it -1"));
    };
    if last.fault.is_some() {
        return last.fault.clone();
    }
    let mut later_rounds = turns.iter().filter(|turn| turn.turn > last.turn).peekable();
    if has_quit && (is_marked || later_rounds.peek().is_some()) {
        return Some(Fault::new(FaultKind::Crash, "ended before the game did"));
    }
    let ms = last.ms.unwrap_or(0.0);
    let Some(answer) = &last.output else {
        // Another seat may have ended the game while this one was thinking, as long as ever.
        let usual = earlier
            .iter()
            .skip(1)
            .filter_map(|turn| turn.ms)
            .fold(0.0, f64::max);
        let is_overdue = ms
            > if earlier.is_empty() {
                FIRST_LIMIT_MS
            } else {
                usual
            };
        let detail = match last.ms {
            Some(ms) => format!("no answer after {ms:.0} ms"),
            None => "no answer".to_owned(),
        };
        let is_late = is_marked || is_overdue || later_rounds.peek().is_some();
        return is_late.then(|| Fault::new(FaultKind::Late, detail));
    };
    let answered_at = last.answered_at();
    if ms >= millis(SHORTEST_LIMIT) && later_rounds.any(|turn| turn.at < answered_at) {
        let detail = format!("answered after {ms:.0} ms, when the referee had moved on");
        return Some(Fault::new(FaultKind::Late, detail));
    }
    let detail = format!(
        "the referee scored it -1; its last answer, {}, took {ms:.1} ms",
        quoted(answer)
    );
    is_marked.then(|| Fault::new(FaultKind::Failed, detail))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A turn is its seat, its label, when it was asked, how long it took, and if it answered.
    fn kind(
        turns: &[(usize, u64, u64, u64, bool)],
        has_quit: bool,
        is_marked: bool,
    ) -> Option<FaultKind> {
        let turn = |&(player, turn, at, ms, answered): &(usize, u64, u64, u64, bool)| Turn {
            turn,
            player,
            at: Some(at * 1000),
            ms: Some(ms as f64),
            output: answered.then(String::new),
            ..Turn::default()
        };
        let turns: Vec<Turn> = turns.iter().map(turn).collect();
        observed(&turns, 0, has_quit, is_marked).map(|fault| fault.kind)
    }

    #[test]
    fn only_what_was_seen_is_a_fault() {
        let opening = [(0, 1, 0, 500, true), (0, 2, 600, 90, true)];
        let then = |more: &[_], has_quit, is_marked| {
            kind(&[&opening[..], more].concat(), has_quit, is_marked)
        };
        let late = Some(FaultKind::Late);
        assert_eq!(then(&[], true, false), None);
        assert_eq!(then(&[], false, true), Some(FaultKind::Failed));
        assert_eq!(
            then(&[(1, 3, 700, 1, true)], true, false),
            Some(FaultKind::Crash)
        );
        assert_eq!(
            then(&[(1, 3, 700, 1, true)], false, false),
            None,
            "put out by the rules"
        );
        assert_eq!(then(&[(1, 3, 660, 1, true)], false, false), late);
        assert_eq!(
            then(&[(0, 3, 700, 60, false)], false, false),
            None,
            "still thinking"
        );
        assert_eq!(then(&[(0, 3, 700, 110, false)], false, false), late);
        assert_eq!(kind(&[(0, 1, 0, 300, false)], false, false), None);
        assert_eq!(kind(&[(0, 1, 0, 300, false)], false, true), late);
    }
}
