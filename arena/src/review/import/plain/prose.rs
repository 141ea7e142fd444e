//! Telling a bot's own talk from input, where no mark and no protocol does.

use std::collections::BTreeMap;

use super::lines::Line;

/// Words that referees send for "no move", and in lists of legal ones.
const INPUT_WORDS: [&str; 7] = ["none", "null", "pass", "random", "true", "false", "swap"];

/// Whether a line has what talk has and input has not: a word in mostly small letters, a label or a time.
/// Input is numbers, words in capitals, maps and moves such as `e2e4`.
pub fn is_prose(line: &str) -> bool {
    line.split_whitespace().any(|token| {
        let word = token.trim_matches([',', ':', '!', '?', '(', ')', '[', ']', '\'', '"']);
        is_word(word.trim_end_matches('.')) || is_label(token) || is_time(word)
    })
}

fn is_word(word: &str) -> bool {
    let letters: Vec<char> = word.chars().filter(|&c| c != '_').collect();
    let is_vowel = |c: &char| "aeiouAEIOU".contains(*c);
    // A row of a map repeats its letters, as in `xoox` or `aaab`.
    let mut different = letters.clone();
    different.sort_unstable();
    different.dedup();
    different.len() >= 3
        && letters.iter().all(|c| c.is_alphabetic())
        && 2 * letters.iter().filter(|c| c.is_lowercase()).count() > letters.len()
        && letters.iter().any(is_vowel)
        && !INPUT_WORDS.contains(&word.to_lowercase().as_str())
}

/// As in `depth=4`, `bestScore: 7` or `NODES:`.
fn is_label(token: &str) -> bool {
    let Some((name, value)) = token.split_once(['=', ':']) else {
        return false;
    };
    name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || c == '_')
        && !value.contains("==")
}

fn is_time(word: &str) -> bool {
    let unit = word.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    ["ms", "us", "µs", "ns"].contains(&unit)
}

/// What stands before a number at the start of most lines, as an echo's own mark would.
pub fn likely_mark(lines: &[Line]) -> Option<&str> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for Line { text, .. } in lines {
        let Some(at) = text.find(|c: char| c.is_ascii_digit() || c == '-') else {
            continue;
        };
        let is_sign = |c: char| "<>^|$@:".contains(c);
        let mark = &text[..at];
        let is_word = mark.ends_with(' ') && mark.starts_with(char::is_lowercase);
        if at <= 3 && (is_word || mark.contains(is_sign)) {
            *counts.entry(mark).or_default() += 1;
        }
    }
    let (mark, count) = counts.into_iter().max_by_key(|&(_, count)| count)?;
    (2 * count > lines.len()).then_some(mark)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn talk_is_prose_and_input_is_not() {
        let talk = "depth 4,Debug message...,best_move 3,bestMove 3,d=4,NODES: 9000,41.5ms,(thinking),évalué";
        for line in talk.split(',') {
            assert!(is_prose(line), "{line}");
        }
        let input = "1 -2 3.5,4 1 ROOT X,#..x.o#,xoox,e2e4,None,random,rnbqkbnr/pp,w KQkq -,1:2";
        for line in input.split(',') {
            assert!(!is_prose(line), "{line}");
        }
    }
}
