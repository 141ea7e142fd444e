//! Copies turns to stderr in a form that survives being pasted out of the IDE console.
//!
//! A text becomes one or more lines of
//!
//! ```text
//! cgkit:KIND:TURN:PART/PARTS:CHECKSUM:PAYLOAD;
//! ```
//!
//! - `KIND` is `in` for a turn's input and `out` for the answer. `TURN` and `PART` count from 1;
//!   turn 0 is an answer that comes before any input.
//! - `CHECKSUM` is the 32-bit FNV-1a hash of the whole text, in eight hexadecimal digits.
//! - The payloads, joined, are the text with `_` for a space, `|` for a line end, and `%XX` for
//!   each of `_ | % ;` and each other byte that is not printable ASCII.
//! - A long payload is packed: `%z`, then its LZW codes. Codes below 128 are its bytes. Each code
//!   written defines the next free one, from 128: its own bytes and the byte that follows them.
//!   A code has as many bits as the one that it defines. The bits go lowest first, six to a
//!   character from `?` for 0 to `~` for 63, and one to six zeros fill the last character.
//! - A text still too long for the site's stderr limit becomes one line with `0/0` and no payload.

const LINE_BYTES: usize = 400;
/// The site keeps 4,096 bytes a turn; this leaves room for the marks and the answer.
const MAX_PAYLOAD_BYTES: usize = 3600;

/// A shorter payload stays readable. A longer one is packed, to leave stderr to the bot.
const PLAIN_BYTES: usize = 1000;
const BYTE_CODES: usize = 128;
/// More than fit in [`MAX_PAYLOAD_BYTES`].
const MAX_CODES: usize = 2300;

const FNV_OFFSET_BASIS: u32 = 0x811c_9dc5;
const FNV_PRIME: u32 = 0x0100_0193;

/// The lines that stand for `text`.
pub(super) fn encode(kind: &str, turn: usize, text: &str) -> String {
    let checksum = checksum(text);
    let line = |part: usize, parts: usize, piece: &str| {
        format!("cgkit:{kind}:{turn}:{part}/{parts}:{checksum:08x}:{piece};\n")
    };
    let mut payload = escaped(text);
    if payload.len() > PLAIN_BYTES {
        payload = std::cmp::min_by_key(packed(&payload), payload, String::len);
    }
    if payload.len() > MAX_PAYLOAD_BYTES {
        return line(0, 0, "");
    }
    let parts = payload.len().div_ceil(LINE_BYTES).max(1);
    let mut lines = String::new();
    for index in 0..parts {
        let start = index * LINE_BYTES;
        let end = payload.len().min(start + LINE_BYTES);
        lines += &line(index + 1, parts, &payload[start..end]);
    }
    lines
}

fn checksum(text: &str) -> u32 {
    text.bytes().fold(FNV_OFFSET_BASIS, |hash, byte| {
        (hash ^ u32::from(byte)).wrapping_mul(FNV_PRIME)
    })
}

fn escaped(text: &str) -> String {
    let mut payload = String::new();
    for byte in text.bytes() {
        match byte {
            b' ' => payload.push('_'),
            b'\n' => payload.push('|'),
            b'!'..=b'~' if !b"_|%;".contains(&byte) => payload.push(byte.into()),
            _ => payload += &format!("%{byte:02X}"),
        }
    }
    payload
}

/// The packed form of a payload. One that runs out of codes is cut, and too long to be shown.
///
/// `longer` gives the code of a known text with one more byte, or 0. It is a flat table because
/// a hash map would take milliseconds in an unoptimised build.
fn packed(payload: &str) -> String {
    let mut longer = vec![0_u16; MAX_CODES * BYTE_CODES];
    let mut packed = String::from("%z");
    let mut bytes = payload.bytes().map(usize::from).peekable();
    let mut bits = 0;
    let mut waiting = 0;
    for free in BYTE_CODES..MAX_CODES {
        let Some(mut code) = bytes.next() else { break };
        while let Some(byte) = bytes.peek() {
            let entry = &mut longer[code * BYTE_CODES + byte];
            if *entry == 0 {
                *entry = free as u16;
                break;
            }
            code = usize::from(*entry);
            bytes.next();
        }
        bits |= code << waiting;
        waiting += free.ilog2() + 1;
        while waiting >= 6 {
            packed.push(digit(bits));
            bits >>= 6;
            waiting -= 6;
        }
    }
    packed.push(digit(bits));
    packed
}

fn digit(bits: usize) -> char {
    char::from(b'?' + (bits % 64) as u8)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Rng;

    #[test]
    fn marks_escapes_and_checksums() {
        assert_eq!(encode("out", 3, "a"), "cgkit:out:3:1/1:e40c292c:a;\n");
        assert!(encode("in", 1, " é_;\n").ends_with(":_%C3%A9%5F%3B|;\n"));
    }

    #[test]
    fn a_code_stands_for_an_earlier_one_and_the_byte_after_it() {
        // a, b, ab, aba, ba, bab, abab and ab, in eight bits each.
        let codes = u64::from_le_bytes([97, 98, 128, 130, 129, 132, 131, 128]);
        let digits = (0..11).map(|index| digit((codes >> (6 * index)) as usize));
        assert_eq!(packed(&"ab".repeat(9))[2..], String::from_iter(digits));
    }

    /// Numbers below `bound` with no pattern, seven to a line.
    fn board(cells: usize, bound: usize) -> String {
        let mut rng = Rng::new(7);
        let mut text = String::new();
        for index in 1..=7 * cells {
            let end = if index % 7 == 0 { '\n' } else { ' ' };
            text += &format!("{}{end}", rng.below(bound));
        }
        text
    }

    #[test]
    fn a_24_by_12_board_of_seven_numbers_fits_the_stderr_limit() {
        for bound in [1, 2, 10, 30, 100] {
            let lines = encode("in", 999, &board(24 * 12, bound));
            assert!(!lines.contains(":0/0:"), "numbers below {bound}");
            assert!(lines.len() < 3900, "{} bytes", lines.len());
        }
    }

    #[test]
    fn a_text_of_any_length_fits_or_is_marked() {
        let text = board(400, 1000);
        for length in (0..text.len()).step_by(97) {
            assert!(encode("in", 999, &text[..length]).len() < 3900);
        }
        assert!(!encode("in", 1, &text[..MAX_PAYLOAD_BYTES]).contains(":0/0:"));
        assert!(encode("in", 1, &text).contains(":0/0:"));
        assert!(packed(&escaped(&text)).len() > MAX_PAYLOAD_BYTES);
    }
}
