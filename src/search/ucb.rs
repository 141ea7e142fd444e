//! The upper confidence bound, by which the tree searches choose what to try next.

/// What the tries of one choice have brought.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tally {
    pub(super) visits: u32,
    pub(super) mean: f32,
    /// One over the root of `visits`. A tally is read far more often than it changes.
    uncertainty: f32,
}

impl Tally {
    /// Its bound is above that of any choice that has been tried.
    pub(super) const UNTRIED: Self = Self {
        visits: 0,
        mean: f32::INFINITY,
        uncertainty: 0.0,
    };

    #[inline(always)]
    pub(super) fn record(&mut self, value: f32) {
        let earlier = if self.visits == 0 { 0.0 } else { self.mean };
        self.visits = self.visits.saturating_add(1);
        let weight = 1.0 / self.visits as f32;
        self.mean = earlier + weight * (value - earlier);
        self.uncertainty = weight.sqrt();
    }

    /// The most that the choice can be hoped to be worth, given its siblings' [`optimism`].
    #[inline(always)]
    pub(super) fn bound(&self, optimism: f32) -> f32 {
        self.mean + optimism * self.uncertainty
    }
}

/// `exploration` times the root of the logarithm of the `visits` to a set of siblings.
#[inline(always)]
pub(super) fn optimism(exploration: f32, visits: u32) -> f32 {
    exploration * rough_ln(visits.max(1) as f32).sqrt()
}

/// A float's bits, read as a number, are nearly its binary logarithm. This is at most 0.06 too
/// low, and unlike `f32::ln` it is quick and the same on every system.
#[inline(always)]
fn rough_ln(number: f32) -> f32 {
    const BITS_A_DOUBLING: f32 = (1 << (f32::MANTISSA_DIGITS - 1)) as f32;
    let above_one = number.to_bits() - 1.0_f32.to_bits();
    above_one as f32 * (std::f32::consts::LN_2 / BITS_A_DOUBLING)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_is_ucb1() {
        let mut tally = Tally::UNTRIED;
        assert_eq!(tally.bound(optimism(0.0, 0)), f32::INFINITY);
        for value in [1.0, 0.0, 0.0, 2.0] {
            tally.record(value);
        }
        let exact = 0.75 + 2.0 * (64.0_f32.ln() / 4.0).sqrt();
        assert!((tally.bound(optimism(2.0, 64)) - exact).abs() < 1e-5);
    }

    #[test]
    fn the_rough_logarithm_is_close() {
        for number in (1..5000).chain([u32::MAX]).map(|number| number as f32) {
            let error = number.ln() - rough_ln(number);
            assert!((-1e-5..0.06).contains(&error), "{number}");
        }
    }
}
