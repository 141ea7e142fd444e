//! A turn's stderr, in bounded memory.

/// What a line of a bot's drawing starts with.
pub const DRAW_MARK: &str = "@draw ";
/// A bot draws when this environment variable is `1`.
pub const DRAW_VARIABLE: &str = "CGKIT_DRAW";

/// Stderr that a bot may write in one turn. Up to here, no drawing is lost.
pub const MAX_STDERR_BYTES: usize = 1 << 20;
/// Other text is kept from the start, where an echo is, and from the end, where a panic is.
const KEPT_BYTES: usize = 8 << 10;

#[derive(Clone, Default)]
pub struct StderrLog {
    head: Vec<u8>,
    tail: Vec<u8>,
    total: usize,
}

impl StderrLog {
    pub fn push(&mut self, bytes: &[u8]) {
        self.total += bytes.len();
        let (head, tail) = bytes.split_at(bytes.len().min(MAX_STDERR_BYTES - self.head.len()));
        self.head.extend_from_slice(head);
        self.tail.extend_from_slice(tail);
        self.tail
            .drain(..self.tail.len().saturating_sub(KEPT_BYTES));
    }

    /// The number of bytes written, kept or not.
    pub fn total(&self) -> usize {
        self.total
    }

    /// A long log becomes its drawings, and then the start and the end of the other text.
    pub fn into_text(self) -> String {
        if self.total <= 2 * KEPT_BYTES {
            return String::from_utf8_lossy(&self.head).into_owned();
        }
        let (mut kept, mut other) = (Vec::new(), Vec::new());
        for line in self.head.split_inclusive(|&byte| byte == b'\n') {
            match line.starts_with(DRAW_MARK.as_bytes()) && line.ends_with(b"\n") {
                true => kept.extend_from_slice(line),
                false => other.extend_from_slice(line),
            }
        }
        let start_length = other.len().min(KEPT_BYTES);
        other.extend_from_slice(&self.tail);
        let (start, rest) = other.split_at(start_length);
        let end = &rest[rest.len().saturating_sub(KEPT_BYTES)..];
        let dropped = self.total - kept.len() - start.len() - end.len();
        kept.extend_from_slice(start);
        if dropped > 0 {
            kept.extend(format!("\n[{dropped} bytes left out]\n").bytes());
        }
        kept.extend_from_slice(end);
        String::from_utf8_lossy(&kept).into_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_log_loses_its_middle() {
        let mut log = StderrLog::default();
        for piece in ["first", &"x".repeat(2 * KEPT_BYTES), "last"] {
            log.push(piece.as_bytes());
        }
        let text = log.into_text();
        assert!(text.starts_with("firstx") && text.ends_with("xlast"));
        assert!(text.contains("x\n[9 bytes left out]\nx"));
    }

    #[test]
    fn drawings_stay_whole_among_any_amount_of_text() {
        let drawing = format!("@draw heat-rows danger{}\n", " 1.5".repeat(9000));
        let noise = "thinking\n".repeat(3000);
        for surplus in [0, 2 * MAX_STDERR_BYTES] {
            let end = "x".repeat(surplus) + "panicked";
            let written = [&noise, &drawing, &noise, &drawing, &end].map(String::as_str);
            let written = written.concat();
            let mut log = StderrLog::default();
            written
                .as_bytes()
                .chunks(1001)
                .for_each(|piece| log.push(piece));
            let text = log.into_text();
            assert!(text.starts_with(&format!("{drawing}{drawing}thinking\n")));
            assert!(text.ends_with("panicked"));
            let dropped = 2 * noise.len() + end.len() - 2 * KEPT_BYTES;
            assert!(text.contains(&format!("\n[{dropped} bytes left out]\n")));
        }
    }
}
