//! Alpha-beta's transposition table: what earlier searches found out about a position.

use super::position::Score;

/// How a stored score relates to the true one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bound {
    Exact,
    AtLeast,
    AtMost,
}

impl Bound {
    /// Whether `score` answers a search for scores between `alpha` and `beta`.
    pub(super) fn settles(self, score: Score, alpha: Score, beta: Score) -> bool {
        match self {
            Self::Exact => true,
            Self::AtLeast => score >= beta,
            Self::AtMost => score <= alpha,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry<M> {
    pub(super) best: M,
    pub(super) score: Score,
    pub(super) depth: u8,
    pub(super) bound: Bound,
}

/// One entry a slot; the newest wins.
pub(super) struct Table<M>(Vec<Option<(u64, Entry<M>)>>);

impl<M: Copy> Table<M> {
    pub(super) fn new(bits: u32) -> Self {
        Self(vec![None; 1 << bits])
    }

    fn slot(&self, key: u64) -> usize {
        key as usize & (self.0.len() - 1)
    }

    pub(super) fn get(&self, key: u64) -> Option<Entry<M>> {
        self.0[self.slot(key)]
            .filter(|(stored, _)| *stored == key)
            .map(|(_, entry)| entry)
    }

    pub(super) fn put(&mut self, key: u64, entry: Entry<M>) {
        let slot = self.slot(key);
        self.0[slot] = Some((key, entry));
    }
}
