//! From the joined payloads of the kit's echo back to the text. The kit's `io/echo.rs` has the format.

const PACKED: &str = "%z";
const BYTE_CODES: usize = 128;
/// The kit stops at 2,300. This bounds what a damaged text unpacks to, at 8 MiB.
const MAX_CODES: usize = 4096;

/// `None` if no text has this payload.
pub fn decode(payload: &str) -> Option<Vec<u8>> {
    match payload.strip_prefix(PACKED) {
        Some(digits) => unescape(&unpack(digits)?),
        None => unescape(payload.as_bytes()),
    }
}

/// Undoes LZW.
fn unpack(digits: &str) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    // Where each code's bytes begin in the text. A code defines them and one byte more.
    let mut starts: Vec<usize> = Vec::new();
    let (mut bits, mut waiting) = (0, 0);
    for digit in digits.bytes() {
        bits |= usize::from(digit.checked_sub(b'?')?) << waiting;
        waiting += 6;
        let free = Some(BYTE_CODES + starts.len()).filter(|&free| free < MAX_CODES)?;
        let width = free.ilog2() + 1;
        if waiting < width {
            continue;
        }
        let code = bits % (1 << width);
        bits >>= width;
        waiting -= width;
        starts.push(text.len());
        match code.checked_sub(BYTE_CODES) {
            None => text.push(code as u8),
            // Byte by byte, since the newest code ends in its own first byte.
            Some(index) => {
                for at in *starts.get(index)?..=*starts.get(index + 1)? {
                    text.push(text[at]);
                }
            }
        }
    }
    Some(text)
}

fn unescape(payload: &[u8]) -> Option<Vec<u8>> {
    let (mut text, mut bytes) = (Vec::new(), payload.iter().copied());
    while let Some(byte) = bytes.next() {
        text.push(match byte {
            b'_' => b' ',
            b'|' => b'\n',
            b'%' => {
                let digits = [bytes.next()?, bytes.next()?];
                u8::from_str_radix(str::from_utf8(&digits).ok()?, 16).ok()?
            }
            _ => byte,
        });
    }
    Some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_may_come_directly_after_its_definition() {
        let codes = u64::from_le_bytes([97, 95, 128, 130, 129, 132, 131, 128]);
        let digit = |index| char::from(b'?' + (codes >> (6 * index)) as u8 % 64);
        let payload = format!("%z{}", String::from_iter((0..11).map(digit)));
        assert_eq!(decode(&payload), Some("a ".repeat(9).into()));
    }

    #[test]
    fn noise_is_refused_or_stays_small() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..300 {
            let digits: String = (0..length).map(|_| random.char('!'..='~')).collect();
            assert!(unpack(&digits).is_none_or(|text| text.len() <= length * length));
        }
        assert_eq!(decode("%z~~~~"), None);
        assert_eq!(decode(&format!("%z{}", "?".repeat(400_000))), None);
    }
}
