//! The openings of one cell.

use super::dir::Dir;

/// The sides on which a cell is open, in four bits: up 8, right 4, down 2, left 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tile(u8);

impl Tile {
    /// Closed on all sides: solid rock.
    pub const CLOSED: Self = Self(0);
    /// Open on all sides.
    pub const OPEN: Self = Self(15);

    /// The tile for the low four bits of `bits`.
    pub const fn from_bits(bits: u8) -> Self {
        Self(bits & 15)
    }

    /// Reads four binary digits in the order up, right, down, left, such as `0110`.
    pub fn from_digits(digits: &str) -> Option<Self> {
        let valid = digits.len() == 4 && digits.bytes().all(|digit| matches!(digit, b'0' | b'1'));
        let append = |bits, digit| bits * 2 + u8::from(digit == b'1');
        valid.then(|| Self(digits.bytes().fold(0, append)))
    }

    /// The four bits.
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// Whether the side towards `dir` is open.
    pub const fn is_open(self, dir: Dir) -> bool {
        self.0 & Self::side(dir) != 0
    }

    /// This tile with the side towards `dir` opened or closed.
    #[inline]
    pub const fn with(self, dir: Dir, open: bool) -> Self {
        let side = Self::side(dir);
        Self(if open { self.0 | side } else { self.0 & !side })
    }

    #[inline]
    const fn side(dir: Dir) -> u8 {
        8 >> dir as u8
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_run_clockwise_from_the_top() {
        let tile = Tile::from_digits("1100").unwrap();
        assert_eq!(tile.bits(), 12);
        assert_eq!(
            Dir::ALL.map(|dir| tile.is_open(dir)),
            [true, true, false, false]
        );
        assert_eq!(tile.with(Dir::Left, true).with(Dir::Up, false).bits(), 5);
        for bad in ["", "110", "11000", "+110", "1102"] {
            assert_eq!(Tile::from_digits(bad), None, "{bad}");
        }
    }
}
