//! A small set of numbers.

/// A set of indices into a list of spells or orders.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Set(pub u64);

impl Set {
    pub const CAPACITY: usize = u64::BITS as usize;

    pub fn contains(self, index: u8) -> bool {
        self.0 & (1 << index) != 0
    }

    pub fn insert(&mut self, index: u8) {
        self.0 |= 1 << index;
    }

    pub fn remove(&mut self, index: u8) {
        self.0 &= !(1 << index);
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    pub fn count_below(self, index: u8) -> u32 {
        (self.0 & ((1 << index) - 1)).count_ones()
    }

    #[inline(always)]
    pub fn each(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let index = (self.0 != 0).then_some(self.0.trailing_zeros() as u8)?;
            self.0 &= self.0 - 1;
            Some(index)
        })
    }
}
