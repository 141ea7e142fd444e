//! The best few of a stream of candidates, without duplicates and without sorting.

/// Marks a free slot of the hash table.
const FREE: u32 = u32::MAX;
/// The table has at least this many slots for each place of the width, so it is at most half full.
const SLOTS_A_PLACE: usize = 4;
/// 2^64 over the golden ratio. The high bits of a product with it depend on all of a key's.
const SPREADER: u64 = 0x9e37_79b9_7f4a_7c15;

#[derive(Clone, Copy)]
pub(super) struct Candidate<T> {
    pub(super) score: f64,
    pub(super) key: u64,
    pub(super) item: T,
}

/// Collects up to twice its width, then drops the worse half. That sets a floor, below which
/// most later candidates are turned away by one comparison.
pub(super) struct Shortlist<T> {
    candidates: Vec<Candidate<T>>,
    /// Indices into `candidates`, by key, with linear probing.
    slots: Vec<u32>,
    width: usize,
    floor: f64,
}

fn slot_count(width: usize) -> usize {
    (SLOTS_A_PLACE * width).next_power_of_two()
}

impl<T: Copy> Shortlist<T> {
    pub(super) fn new(max_width: usize) -> Self {
        Self {
            candidates: Vec::with_capacity(2 * max_width),
            slots: Vec::with_capacity(slot_count(max_width)),
            width: max_width,
            floor: f64::NEG_INFINITY,
        }
    }

    /// Empties the list, to collect the best `width` candidates.
    pub(super) fn restart(&mut self, width: usize) {
        self.candidates.clear();
        self.slots.clear();
        self.slots.resize(slot_count(width), FREE);
        self.width = width;
        self.floor = f64::NEG_INFINITY;
    }

    /// Whether a candidate with `score` has no chance.
    #[inline(always)]
    pub(super) fn refuses(&self, score: f64) -> bool {
        score < self.floor
    }

    #[inline(always)]
    pub(super) fn offer(&mut self, candidate: Candidate<T>) {
        let slot = self.slot_of(candidate.key);
        if self.slots[slot] != FREE {
            let twin = &mut self.candidates[self.slots[slot] as usize];
            if candidate.score > twin.score {
                *twin = candidate;
            }
            return;
        }
        self.slots[slot] = self.candidates.len() as u32;
        self.candidates.push(candidate);
        if self.candidates.len() == 2 * self.width {
            self.make_room();
        }
    }

    /// The best candidates, in no order.
    pub(super) fn finish(&mut self) -> &[Candidate<T>] {
        self.drop_the_worst();
        &self.candidates
    }

    /// The slot that holds `key`, or the free one where it belongs.
    #[inline(always)]
    fn slot_of(&self, key: u64) -> usize {
        let bits = self.slots.len().trailing_zeros();
        let mut slot = (key.wrapping_mul(SPREADER) >> (u64::BITS - bits)) as usize;
        while self.slots[slot] != FREE && self.candidates[self.slots[slot] as usize].key != key {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    fn drop_the_worst(&mut self) {
        if self.candidates.len() > self.width {
            let best_first = |a: &Candidate<T>, b: &Candidate<T>| b.score.total_cmp(&a.score);
            let (_, last, _) = self
                .candidates
                .select_nth_unstable_by(self.width - 1, best_first);
            self.floor = last.score;
            self.candidates.truncate(self.width);
        }
    }

    fn make_room(&mut self) {
        self.drop_the_worst();
        self.slots.fill(FREE);
        for index in 0..self.candidates.len() {
            let slot = self.slot_of(self.candidates[index].key);
            self.slots[slot] = index as u32;
        }
    }
}
