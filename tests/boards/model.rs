//! A board as a matrix, and the obvious answers on it.

use cgkit::board::Cell;
use std::collections::HashSet;
use std::hash::Hash;

pub type Matrix = Vec<Vec<Option<u32>>>;

/// Cells are known by their place in `cells`.
pub struct Model<C> {
    pub cells: Vec<C>,
    pub blocked: Vec<bool>,
    /// The weight of the lightest step from one cell onto another that is free.
    pub steps: Matrix,
}

impl<C: Cell> Model<C> {
    pub fn new(cells: &[C], blocked: &HashSet<C>, weigh: impl Fn(C, C) -> Option<u32>) -> Self
    where
        C: Hash,
    {
        let step = |from, to| weigh(from, to).filter(|_| from != to && !blocked.contains(&to));
        let row = |&from| cells.iter().map(|&to| step(from, to)).collect();
        Self {
            cells: cells.to_vec(),
            blocked: cells.iter().map(|cell| blocked.contains(cell)).collect(),
            steps: cells.iter().map(row).collect(),
        }
    }

    pub fn place(&self, cell: C) -> usize {
        self.cells.iter().position(|&known| known == cell).unwrap()
    }

    pub fn neighbours(&self, from: usize) -> impl Iterator<Item = usize> + '_ {
        (0..self.cells.len()).filter(move |&to| self.steps[from][to].is_some())
    }

    /// Floyd and Warshall's distances, with each step's weight or else 1.
    pub fn distances(&self, weighted: bool) -> Matrix {
        let mut all = self.steps.clone();
        for (from, row) in all.iter_mut().enumerate() {
            if !weighted {
                row.iter_mut().flatten().for_each(|weight| *weight = 1);
            }
            row[from] = Some(0);
        }
        for via in 0..all.len() {
            let onward = all[via].clone();
            for row in &mut all {
                let Some(first) = row[via] else { continue };
                for (known, &rest) in row.iter_mut().zip(&onward) {
                    if let Some(rest) = rest {
                        *known = Some(known.unwrap_or(u32::MAX).min(first + rest));
                    }
                }
            }
        }
        all
    }

    /// Where a way ends, and its length. Each of its steps must exist.
    pub fn follow(
        &self,
        start: usize,
        way: impl Iterator<Item = C>,
        weighted: bool,
    ) -> (usize, u32) {
        way.fold((start, 0), |(from, length), cell| {
            let to = self.place(cell);
            let weight = self.steps[from][to].expect("a step that can be taken");
            (to, length + if weighted { weight } else { 1 })
        })
    }

    /// The cells that `start` reaches without entering `lost`.
    pub fn region(&self, start: usize, lost: Option<usize>) -> HashSet<usize> {
        let mut region = HashSet::new();
        let mut waiting = vec![start];
        while let Some(cell) = waiting.pop() {
            if Some(cell) != lost && region.insert(cell) {
                waiting.extend(self.neighbours(cell));
            }
        }
        region
    }

    /// The most steps that `trail` can grow by, found by trying every way.
    pub fn longest(&self, trail: &mut Vec<usize>) -> u32 {
        let mut most = 0;
        for next in self.neighbours(trail[trail.len() - 1]) {
            if !trail.contains(&next) {
                trail.push(next);
                most = most.max(1 + self.longest(trail));
                trail.pop();
            }
        }
        most
    }
}
