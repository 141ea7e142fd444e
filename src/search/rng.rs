//! Random numbers for searches and tests.

use super::clock::fixed_work;
use std::hash::{BuildHasher, RandomState};

/// A fast seeded generator (SplitMix64), the same on every machine. Not for secrets.
#[derive(Clone, Debug)]
pub struct Rng(u64);

impl Rng {
    /// The generator for `seed`. Any seed is good, 0 included.
    pub const fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A generator that differs from run to run, unless `CGKIT_WORK` asks for a repeatable bot.
    ///
    /// # Panics
    /// If `CGKIT_WORK` is not a whole number.
    pub fn from_env() -> Self {
        match fixed_work() {
            Some(_) => Self(0),
            None => Self(RandomState::new().hash_one(0)),
        }
    }

    /// The next 64 random bits.
    #[inline]
    pub const fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// A well-mixed hash of `word`. Fold several into one key by `Rng::mix(key ^ word)`.
    #[inline]
    pub const fn mix(word: u64) -> u64 {
        Self(word).next_u64()
    }

    /// A number in `0..bound`, or 0 if `bound` is 0.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.next_u64()) * bound as u128) >> 64) as usize
    }

    /// A number from 0 up to, but never, 1.
    #[inline]
    pub fn fraction(&mut self) -> f32 {
        const BITS: u32 = f32::MANTISSA_DIGITS;
        (self.next_u64() >> (u64::BITS - BITS)) as f32 / (1 << BITS) as f32
    }

    /// An index of `weights`, each as likely as its weight; 0 if none is positive.
    pub fn pick_weighted(&mut self, weights: &[f32]) -> usize {
        let mut left = self.fraction() * weights.iter().sum::<f32>();
        let mut picked = 0;
        for (index, &weight) in weights.iter().enumerate() {
            if left >= 0.0 && weight > 0.0 {
                picked = index;
            }
            left -= weight;
        }
        picked
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_the_published_sequence() {
        let mut rng = Rng::new(0);
        assert_eq!(
            [rng.next_u64(), rng.next_u64()],
            [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]
        );
    }

    #[test]
    fn draws_are_even() {
        let mut rng = Rng::new(1);
        let mut counts = [[0; 3]; 4];
        for _ in 0..9000 {
            let mut order = [0, 1, 2];
            rng.shuffle(&mut order);
            counts[0][order[0]] += 1;
            counts[1][rng.below(3)] += 1;
            counts[2][(rng.fraction() * 3.0) as usize] += 1;
            counts[3][rng.pick_weighted(&[0.0, 2.0, 2.0, 2.0, 0.0]) - 1] += 1;
        }
        assert!(
            counts
                .as_flattened()
                .iter()
                .all(|n| (2800..3200).contains(n)),
            "{counts:?}"
        );
    }
}
