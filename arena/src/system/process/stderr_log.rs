//! A turn's stderr, in bounded memory.

/// Kept from the start, where an echo is, and from the end, where a panic is.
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
        let (head, tail) = bytes.split_at(bytes.len().min(KEPT_BYTES - self.head.len()));
        self.head.extend_from_slice(head);
        self.tail.extend_from_slice(tail);
        self.tail
            .drain(..self.tail.len().saturating_sub(KEPT_BYTES));
    }

    /// The number of bytes written, kept or not.
    pub fn total(&self) -> usize {
        self.total
    }

    pub fn into_text(mut self) -> String {
        let dropped = self.total - self.head.len() - self.tail.len();
        if dropped > 0 {
            self.head
                .extend(format!("\n[{dropped} bytes left out]\n").bytes());
        }
        self.head.extend(self.tail);
        String::from_utf8_lossy(&self.head).into_owned()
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
}
