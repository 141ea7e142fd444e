//! The messages of the SDK's `RefereeMain`: a header `[[NAME] N]`, then N lines.

use anyhow::Result;

use crate::games::Start;

/// The key of [`Start::setup`] that holds a solo game's test case.
pub const CASE: &str = "case";
/// The key of [`Start::setup`] that holds a site game's `key=value` lines beside the seed.
pub const SETTINGS: &str = "settings";

const NEXT_FRAME: &str = "[[GET_GAME_INFO] 0]\n";
/// Java's scanner ends a line at each of these, and the referee would lose count.
const LINE_BREAKS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];

/// A message, and the request for the next frame that must follow each.
fn message(name: &str, lines: &[&str]) -> String {
    let mut text = format!("[[{name}] {}]\n", lines.len());
    for line in lines {
        text += &line.replace(LINE_BREAKS, " ");
        text.push('\n');
    }
    text + NEXT_FRAME
}

pub fn init(start: &Start) -> Result<String> {
    let players = start.players.to_string();
    let seed = start.seed.map(|seed| format!("seed={seed}"));
    let case: Option<String> = start.setting(CASE)?;
    let settings: Option<String> = start.setting(SETTINGS)?;
    let mut lines = vec![players.as_str()];
    match &case {
        Some(case) => lines.extend(case.lines()),
        None => lines.extend(seed.iter().chain(&settings).flat_map(|text| text.lines())),
    }
    Ok(message("INIT", &lines))
}

/// `millis` is for a referee that has sent `MONITORING`, and `answer` is `None` where no line was
/// asked for.
pub fn output(millis: Option<u128>, answer: Option<&str>) -> String {
    let millis = millis.map(|millis| millis.to_string());
    let mut lines = Vec::from_iter(millis.as_deref());
    if let Some(answer) = answer {
        lines.extend(answer.split('\n'));
    }
    message("SET_PLAYER_OUTPUT", &lines)
}

pub fn timeout() -> String {
    message("SET_PLAYER_TIMEOUT", &[])
}

/// The name and the number of lines, if this line is a header.
pub fn header(line: &str) -> Option<(&str, usize)> {
    let (name, count) = line
        .strip_prefix("[[")?
        .strip_suffix(']')?
        .split_once("] ")?;
    Some((name, count.parse().ok()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_in_an_answer_can_add_a_line() {
        assert_eq!(
            output(Some(7), Some("a\rb\u{2028}c\n")),
            "[[SET_PLAYER_OUTPUT] 3]\n7\na b c\n\n[[GET_GAME_INFO] 0]\n"
        );
    }
}
