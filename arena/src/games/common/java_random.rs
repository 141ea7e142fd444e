//! `java.util.Random`, from which the site's referees draw their boards.

use crate::system::scramble::Random;

const MULTIPLIER: u64 = 0x5_DEEC_E66D;
const MASK: u64 = (1 << 48) - 1;

pub struct JavaRandom(u64);

impl JavaRandom {
    /// `new Random(seed)`.
    pub fn new(seed: i64) -> Self {
        Self((seed as u64 ^ MULTIPLIER) & MASK)
    }

    /// For games whose official generator is unknown. Java's first draws from neighbouring seeds
    /// are alike, and a match uses neighbouring seeds, so this one mixes the seed.
    pub fn mixed(seed: i64) -> Self {
        Self::new(Random(seed as u64).bits() as i64)
    }

    fn draw_31_bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(MULTIPLIER).wrapping_add(11) & MASK;
        self.0 >> 17
    }

    /// `nextInt(bound)`.
    pub fn below(&mut self, bound: usize) -> usize {
        let bound = bound as u64;
        if bound.is_power_of_two() {
            return ((bound * self.draw_31_bits()) >> 31) as usize;
        }
        loop {
            let draw = self.draw_31_bits();
            if draw - draw % bound + bound - 1 < 1 << 31 {
                return (draw % bound) as usize;
            }
        }
    }

    /// `nextInt(bound)`, as a coordinate.
    pub fn coordinate(&mut self, bound: i32) -> i32 {
        self.below(bound as usize) as i32
    }

    /// `Collections.shuffle`.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for length in (2..=items.len()).rev() {
            items.swap(length - 1, self.below(length));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn draws_what_java_draws() {
        let mut random = JavaRandom::new(42);
        assert_eq!([10; 5].map(|bound| random.below(bound)), [0, 3, 8, 4, 0]);
    }

    /// Stored seeds must keep their starts.
    #[test]
    fn a_seed_is_mixed_by_splitmix64() {
        let first_of_zero = 0xe220_a839_7b1d_cdaf_u64;
        assert_eq!(
            JavaRandom::mixed(0).0,
            JavaRandom::new(first_of_zero as i64).0
        );
    }
}
