//! Drawing the other seats from a pool of opponents.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::system::scramble::Random;

/// The shape of a match against a pool. Its bots are the candidates, and then the opponents.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pool {
    /// One bot, or two versions that never meet but play the same games.
    pub candidates: usize,
    pub opponents: usize,
    pub seats: usize,
}

impl Pool {
    pub fn members(self) -> Range<usize> {
        self.candidates..self.candidates + self.opponents
    }

    /// The opponents on a seed, which alone decides them. The pool is shuffled once for as many
    /// seeds as it has members, so all play equally often. One sits twice only in too small a pool.
    pub fn draw(self, seed: i64) -> Vec<usize> {
        let (index, size) = (seed.wrapping_sub(1), self.opponents as i64);
        let mut random = Random(index.div_euclid(size) as u64);
        let mut order: Vec<usize> = self.members().collect();
        for last in (1..order.len()).rev() {
            order.swap(last, random.bits() as usize % (last + 1));
        }
        order.rotate_left(index.rem_euclid(size) as usize);
        order.into_iter().cycle().take(self.seats - 1).collect()
    }

    /// Whether a game of such a match can have these seats, which one from a file need not.
    pub fn fits(self, bots: usize, seats: &[usize]) -> bool {
        let candidates = seats.iter().filter(|&&bot| bot < self.candidates);
        (1..=2).contains(&self.candidates)
            && bots.checked_sub(self.candidates) == Some(self.opponents)
            && seats.len() == self.seats.max(2)
            && seats.iter().all(|&bot| bot < bots)
            && candidates.count() == 1
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn all_play_equally_often_and_every_pair_meets() {
        let pool = Pool {
            candidates: 2,
            opponents: 5,
            seats: 3,
        };
        let draws: Vec<_> = (-49..=50).map(|seed| pool.draw(seed)).collect();
        for lap in draws.chunks(5) {
            let mut seated = lap.concat();
            seated.sort_unstable();
            assert_eq!(seated, [2, 2, 3, 3, 4, 4, 5, 5, 6, 6]);
        }
        assert!(draws.iter().all(|pair| pair[0] != pair[1]));
        assert_eq!(BTreeSet::from_iter(draws).len(), 5 * 4);
        let lone = Pool {
            opponents: 1,
            ..pool
        };
        assert_eq!(lone.draw(i64::MIN), [2, 2]);
    }
}
