//! What a turn's `expect` and `reject` say about an answer.
//!
//! An answer is a list of orders, and an order is a list of words. A pattern is written like an
//! answer, with `*` for any characters of a word, `...` for any other orders, and `$` where an
//! order has to end. Without `$`, more words are taken for a message.

use crate::games::Game;
use crate::recording::Turn;
use crate::system::text::quoted;

const SEPARATORS: [char; 3] = ['\n', ';', '|'];
/// Newer games take a message as an order of its own.
const MESSAGE_ORDERS: [&str; 2] = ["MESSAGE", "MSG"];
const GAP: &str = "...";
const END: &str = "$";

#[derive(Clone, Copy, PartialEq)]
pub enum Demand {
    Expect,
    Reject,
}

#[derive(PartialEq)]
enum Part<'a> {
    Order(Vec<&'a str>),
    /// Any orders, or none.
    Gap,
}

/// The part of an answer that is compared. Without a referee, all but the blanks at line ends.
pub fn action(game: Option<&Game>, answer: &str) -> String {
    match game {
        Some(game) => game.action(answer),
        None => {
            let lines: Vec<&str> = answer.trim_end().lines().map(str::trim_end).collect();
            lines.join("\n")
        }
    }
}

/// Why a turn's `expect` or `reject` refuses an answer.
pub fn refusal(game: Option<&Game>, turn: &Turn, answer: &str) -> Option<String> {
    let rejects = |entry: &&String| matches(game, Demand::Reject, entry, answer);
    if let Some(entry) = turn.reject.iter().find(rejects) {
        return Some(format!("rejected: this turn forbids {}", quoted(entry)));
    }
    let expects = |entry: &String| matches(game, Demand::Expect, entry, answer);
    if turn.expect.is_empty() || turn.expect.iter().any(expects) {
        return None;
    }
    let expected: Vec<_> = turn.expect.iter().map(|entry| quoted(entry)).collect();
    let mut why = format!("unexpected: this turn expects {}", expected.join(" or "));
    let among_others = turn.expect.iter().map(|it| format!("{GAP} {it} {GAP}"));
    if let Some(wider) = among_others.filter(|_| game.is_none()).find(expects) {
        why += &format!("; {} would allow other orders", quoted(&wider));
    }
    Some(why)
}

/// Whether an entry stands for many answers. A referee knows a message from a pattern.
pub fn is_open(game: Option<&Game>, entry: &str) -> bool {
    let has_marks = entry.contains('*') || words(entry).any(|word| word == GAP || word == END);
    has_marks && game.is_none_or(|game| (game.action)(entry).is_none())
}

/// The entry that stands for an answer as it is, without the messages that can be told.
pub fn literal(game: Option<&Game>, answer: &str) -> String {
    let action = action(game, answer);
    if game.is_some() {
        return action;
    }
    let mut entry = String::new();
    for order in action.split_inclusive(SEPARATORS) {
        if !is_message(&words(order).collect::<Vec<_>>()) {
            entry.extend(order.split_inclusive(ends_word).map(escaped));
        }
    }
    match entry.trim_end_matches(SEPARATORS).trim() {
        "" => action,
        entry => entry.to_owned(),
    }
}

fn escaped(word_and_end: &str) -> String {
    match word_and_end.trim_end_matches(ends_word) {
        GAP | END => format!("\\{word_and_end}"),
        _ => word_and_end.replace('\\', "\\\\").replace('*', "\\*"),
    }
}

pub fn matches(game: Option<&Game>, demand: Demand, entry: &str, answer: &str) -> bool {
    let answer = action(game, answer);
    if action(game, entry) == answer {
        return true;
    }
    if game.is_some() && !is_open(game, entry) {
        return false;
    }
    let mut pattern = parts(entry);
    let mut orders: Vec<Vec<&str>> = orders(&answer).collect();
    let is_about_play = |part: &Part| matches!(part, Part::Order(order) if !is_message(order));
    if pattern.iter().any(is_about_play) {
        pattern.retain(|part| *part == Part::Gap || is_about_play(part));
        orders.retain(|order| !is_message(order));
    }
    if demand == Demand::Reject && pattern.len() == 1 {
        pattern.insert(0, Part::Gap);
        pattern.push(Part::Gap);
    }
    let is_gap = |part: usize| pattern[part] == Part::Gap;
    let fits = |part: usize, order: usize| match &pattern[part] {
        Part::Order(wanted) => order_fits(wanted, &orders[order]),
        Part::Gap => false,
    };
    sequence_fits((pattern.len(), orders.len()), &is_gap, &fits)
}

fn ends_word(c: char) -> bool {
    c.is_whitespace() || SEPARATORS.contains(&c)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(ends_word).filter(|word| !word.is_empty())
}

fn orders(text: &str) -> impl Iterator<Item = Vec<&str>> {
    let orders = text.split(SEPARATORS).map(|order| words(order).collect());
    orders.filter(|order: &Vec<&str>| !order.is_empty())
}

fn is_message(order: &[&str]) -> bool {
    let verb = order.first();
    verb.is_some_and(|verb| MESSAGE_ORDERS.contains(verb))
}

/// A gap needs no separator beside it.
fn parts(entry: &str) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    for order in orders(entry) {
        for (index, run) in order.split(|&word| word == GAP).enumerate() {
            parts.extend((index > 0).then_some(Part::Gap));
            parts.extend((!run.is_empty()).then(|| Part::Order(run.to_vec())));
        }
    }
    parts
}

fn order_fits(wanted: &[&str], order: &[&str]) -> bool {
    let (wanted, has_length) = match wanted {
        [before @ .., END] => (before, order.len() == before.len()),
        _ => (wanted, order.len() >= wanted.len()),
    };
    has_length && (wanted.iter().zip(order)).all(|(wanted, word)| word_fits(wanted, word))
}

fn word_fits(wanted: &str, word: &str) -> bool {
    // `None` is a star.
    let mut pattern = Vec::new();
    let mut written = wanted.chars();
    while let Some(c) = written.next() {
        pattern.push(match c {
            '*' => None,
            '\\' => written.next().or(Some(c)),
            _ => Some(c),
        });
    }
    let word: Vec<char> = word.chars().collect();
    let is_star = |at: usize| pattern[at].is_none();
    let fits = |at: usize, letter: usize| pattern[at] == Some(word[letter]);
    sequence_fits((pattern.len(), word.len()), &is_star, &fits)
}

/// Whether so many parts cover so many items, where a gap takes any run of items and every other
/// part one that it fits. Only the last gap ever has to take more, so the time is bounded by the
/// product of the lengths.
fn sequence_fits(
    (parts, items): (usize, usize),
    is_gap: &dyn Fn(usize) -> bool,
    fits: &dyn Fn(usize, usize) -> bool,
) -> bool {
    let (mut part, mut item) = (0, 0);
    let mut after_gap = None;
    while item < items {
        if part < parts && is_gap(part) {
            part += 1;
            after_gap = Some((part, item));
        } else if part < parts && fits(part, item) {
            part += 1;
            item += 1;
        } else if let Some((next_part, taken)) = &mut after_gap {
            *taken += 1;
            (part, item) = (*next_part, *taken);
        } else {
            return false;
        }
    }
    (part..parts).all(is_gap)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_expected_answer_is_whole_and_a_rejected_order_is_anywhere() {
        // The pattern, the answer, and whether it matches as `expect` and as `reject`.
        let cases = [
            ("MOVE 1 2", "MOVE  1 2 depth=7", true, true),
            ("MOVE 1 2", "MOVE 1 23", false, false),
            ("MOVE 1 2", "MOVE 1", false, false),
            ("MOVE 1 2", "MESSAGE hi;MOVE 1 2;", true, true),
            ("MOVE 1 2", "MSG MOVE 1 2", false, false),
            ("MSG lost", "WAIT;MSG lost", false, true),
            ("SPEED 1", "SPEED 0 | SPEED 1", false, true),
            ("SPEED 1", "SPEED 1 go\nWAIT", false, true),
            ("SPEED 1", "SPEED 0 | SPEED 10", false, false),
            ("... SPEED 1 ...", "SPEED 0;SPEED 1 go;WAIT", true, true),
            ("... SPEED 1 ...", "SPEED 1", true, true),
            ("... A ... C", "A;B;A;C", true, true),
            ("... 1;SHOOT * ...", "1;WAIT\n2;SHOOT 4", false, false),
            ("... 2;SHOOT * ...", "1;WAIT\n2;SHOOT 4", true, true),
            ("A x\nB", "A x hi\nB ho", true, true),
            ("A\nB", "B\nA", false, false),
            ("A;B", "A;B;C", false, false),
            ("*;MOVE * 2", "WAIT 1\nMOVE 9 2", true, true),
            ("e2*q", "e2e1q", true, true),
            ("TRAIN $", "TRAIN 3", false, false),
            ("TRAIN $", "TRAIN", true, true),
            ("3 \\* 4", "3 + 4", false, false),
            ("", "WAIT", false, false),
        ];
        for (entry, answer, expected, rejected) in cases {
            let found = [Demand::Expect, Demand::Reject].map(|it| matches(None, it, entry, answer));
            assert_eq!(found, [expected, rejected], "{entry:?} on {answer:?}");
        }
    }

    #[test]
    fn a_referee_knows_where_an_action_ends() {
        let game = Game::named("xmas-rush").ok();
        let rejects = |entry, answer| matches(game, Demand::Reject, entry, answer);
        assert!(!rejects("MOVE UP", "MOVE UP LEFT"));
        assert!(rejects("PUSH * UP", "PUSH 3 UP") && !rejects("PUSH * UP", "PUSH 3 LEFT"));
    }

    #[test]
    fn a_pinned_answer_is_no_pattern() {
        let entry = literal(None, "3 * 4 ... $ a\\b;MSG depth 7");
        let expects = |answer| matches(None, Demand::Expect, &entry, answer);
        assert!(expects("3 * 4 ... $ a\\b;MSG depth 8") && !expects("3 + 4 ... $ a\\b"));
        assert!(!entry.contains("MSG"));
    }

    #[test]
    fn stars_match_as_trying_every_way_does() {
        fn naive(wanted: &str, word: &str) -> bool {
            match wanted.split_at_checked(1) {
                None => word.is_empty(),
                Some(("*", rest)) => (0..=word.len()).any(|at| naive(rest, &word[at..])),
                Some((first, rest)) => word.strip_prefix(first).is_some_and(|it| naive(rest, it)),
            }
        }
        let mut random = fastrand::Rng::with_seed(3);
        let mut text = |letters: &[char]| -> String {
            let length = random.usize(..7);
            (0..length)
                .map(|_| letters[random.usize(..letters.len())])
                .collect()
        };
        for _ in 0..3000 {
            let (wanted, word) = (text(&['a', 'b', '*']), text(&['a', 'b']));
            assert_eq!(word_fits(&wanted, &word), naive(&wanted, &word));
        }
    }
}
