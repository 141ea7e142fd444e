//! Copies turns to stderr in a form that survives being pasted out of the IDE console.
//!
//! A text becomes one or more lines of
//!
//! ```text
//! cgkit:KIND:TURN:PART/PARTS:CHECKSUM:PAYLOAD;
//! ```
//!
//! - `KIND` is `in` for a turn's input and `out` for the answer. `TURN` and `PART` count from 1.
//! - `CHECKSUM` is the 32-bit FNV-1a hash of the whole text, in eight hexadecimal digits.
//! - The payloads, joined, are the text with `_` for a space, `|` for a line end, and `%XX` for
//!   each of `_ | % ;` and each other byte that is not printable ASCII.
//! - A text too long for the site's stderr limit becomes one line with `0/0` and no payload.

const LINE_BYTES: usize = 400;
/// The site keeps 4,096 bytes a turn; this leaves room for the marks and the answer.
const MAX_PAYLOAD_BYTES: usize = 3600;

const FNV_OFFSET_BASIS: u32 = 0x811c_9dc5;
const FNV_PRIME: u32 = 0x0100_0193;

/// The lines that stand for `text`.
pub(super) fn encode(kind: &str, turn: usize, text: &str) -> String {
    let checksum = checksum(text);
    let line = |part: usize, parts: usize, piece: &str| {
        format!("cgkit:{kind}:{turn}:{part}/{parts}:{checksum:08x}:{piece};\n")
    };
    let payload = escaped(text);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_escapes_and_checksums() {
        assert_eq!(encode("out", 3, "a"), "cgkit:out:3:1/1:e40c292c:a;\n");
        assert!(encode("in", 1, " é_;\n").ends_with(":_%C3%A9%5F%3B|;\n"));
    }

    #[test]
    fn stays_within_the_stderr_limit() {
        let longest = encode("in", 999, &"x".repeat(MAX_PAYLOAD_BYTES));
        assert_eq!(longest.lines().count(), 9);
        assert!(longest.len() < 3900);
        assert!(encode("in", 1, &"x".repeat(MAX_PAYLOAD_BYTES + 1)).contains(":0/0:"));
    }
}
