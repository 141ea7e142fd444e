//! The naive map and search.

use cgkit::grid::{Bitboard, Direction, Pos};
use std::collections::{HashMap, VecDeque};

/// A map as a list of the steps that can be taken.
pub struct Graph(HashMap<Pos, Vec<Pos>>);

impl Graph {
    pub fn new<B: Bitboard, D: Direction>(allowed: impl Fn(Pos, D, Pos) -> bool) -> Self {
        let steps = |from: Pos| {
            let all = D::CLOCKWISE.iter().map(|&dir| (dir, from.towards(dir)));
            let open = all.filter(|&(dir, to)| B::FULL.contains(to) && allowed(from, dir, to));
            (from, open.map(|(_, to)| to).collect())
        };
        Self(B::FULL.cells().map(steps).collect())
    }

    pub fn has(&self, from: Pos, to: Pos) -> bool {
        self.0[&from].contains(&to)
    }

    pub fn distances(&self, starts: impl Bitboard) -> HashMap<Pos, u32> {
        let mut queue: VecDeque<_> = starts.cells().collect();
        let mut found: HashMap<_, _> = starts.cells().map(|pos| (pos, 0)).collect();
        while let Some(from) = queue.pop_front() {
            for &to in &self.0[&from] {
                if !found.contains_key(&to) {
                    found.insert(to, found[&from] + 1);
                    queue.push_back(to);
                }
            }
        }
        found
    }
}

/// The least of the distances `found` to one of `goals`.
pub fn nearest(found: &HashMap<Pos, u32>, goals: impl Bitboard) -> Option<u32> {
    goals
        .cells()
        .filter_map(|pos| found.get(&pos).copied())
        .min()
}
