//! The console's frame counter: two lines of digits, the frame and the total, that follow an
//! answer once for each frame and look like a part of it.

use std::collections::BTreeMap;

/// What tells a counter from an answer that ends in two numbers.
pub struct Counter {
    total: u64,
    /// The digits of every frame's number, where the console pads them with zeros.
    width: Option<usize>,
}

/// Two lines of digits at the end of a text.
struct Pair<'a> {
    before: &'a str,
    frame: u64,
    total: u64,
    frame_digits: &'a str,
}

impl<'a> Pair<'a> {
    fn ending(text: &'a str) -> Option<Self> {
        let (rest, total) = last_digits(text)?;
        let (before, frame_digits) = last_digits(rest)?;
        let pair = Self {
            before,
            frame: frame_digits.parse().ok()?,
            total: total.parse().ok()?,
            frame_digits,
        };
        (pair.frame <= pair.total).then_some(pair)
    }

    fn is_padded(&self) -> bool {
        self.frame_digits.len() > 1 && self.frame_digits.starts_with('0')
    }
}

/// The text before its last line that is not blank, and that line if it is all digits.
fn last_digits(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_end();
    let (before, line) = text.split_at(text.rfind('\n').map_or(0, |at| at + 1));
    let line = line.trim();
    let is_number = !line.is_empty() && line.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then_some((before, line))
}

impl Counter {
    /// From the blocks of one console: the total that the most different frames share.
    /// A pair alone in its block could be the answer, so it counts only if it is padded.
    pub fn find(blocks: &[&str]) -> Option<Self> {
        let pairs = blocks.iter().filter_map(|text| Pair::ending(text));
        let mut by_total: BTreeMap<u64, BTreeMap<u64, Pair>> = BTreeMap::new();
        for pair in pairs.filter(|pair| pair.is_padded() || !pair.before.trim().is_empty()) {
            let frames = by_total.entry(pair.total).or_default();
            frames.insert(pair.frame, pair);
        }
        let (&total, frames) = by_total.iter().max_by_key(|(_, frames)| frames.len())?;
        let padded = frames.values().find(|pair| pair.is_padded());
        let width = padded.map(|pair| pair.frame_digits.len());
        Some(Self { total, width })
    }

    /// A block without the counters at its end.
    pub fn strip<'a>(&self, mut text: &'a str) -> &'a str {
        let mut next_frame = u64::MAX;
        while let Some(pair) = Pair::ending(text)
            && pair.total == self.total
            && pair.frame <= next_frame
            && pair.frame_digits.len() >= self.width.unwrap_or(1)
        {
            (text, next_frame) = (pair.before, pair.frame);
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stripped(blocks: &[&str]) -> Vec<String> {
        let counter = Counter::find(blocks);
        let strip = |&text| counter.as_ref().map_or(text, |counter| counter.strip(text));
        let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        blocks.iter().map(strip).map(words).collect()
    }

    #[test]
    fn every_counter_goes_and_every_number_of_an_answer_stays() {
        let padded = [
            "GO\n01\n40\n\n02\n40\u{A0}\n",
            "03\n40\n",
            "3\n4\n",
            "3\n40\n",
            "5\n40\n06\n40\n",
            "7\n10\n40\n",
        ];
        assert_eq!(stripped(&padded), ["GO", "", "3 4", "3 40", "5 40", "7"]);
        let bare = ["4\n1\n9\n2\n9\n", "3\n9\n", "1\n2\n4\n9\n", "1\n2\n"];
        assert_eq!(stripped(&bare), ["4", "", "1 2", "1 2"]);
        assert_eq!(stripped(&["3\n4\n", "1\n4\n"]), ["3 4", "1 4"]);
    }
}
