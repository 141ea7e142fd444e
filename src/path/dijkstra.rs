//! The one search by weight, behind A* and every weighted table.

use super::bucket_queue::{BucketQueue, Ticket};
use crate::board::{Board, Exit};

/// The best way to a cell so far; lower is better. From the highest bit: the search's generation
/// (30 bits), the cost (33), and whether the cell is still waiting (1). Generations count down,
/// so whatever an older search left is worse than any way found now, and nothing needs clearing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Best(u64);

impl Best {
    const NONE: Self = Self(u64::MAX);
    const GENERATIONS: u32 = u32::MAX >> 2;
    const WAITING: u64 = 1;
    const ONE_COST: u64 = 2;
    const ONE_GENERATION: u64 = 1 << 34;

    fn source(generation: u32) -> Self {
        Self(u64::from(generation) * Self::ONE_GENERATION + Self::WAITING)
    }

    /// What this way offers the cell beyond an exit of this `weight`.
    #[inline(always)]
    fn plus(self, weight: u32) -> Self {
        Self((self.0 | Self::WAITING) + u64::from(weight) * Self::ONE_COST)
    }

    #[inline(always)]
    fn settled(self) -> Self {
        Self(self.0 & !Self::WAITING)
    }

    #[inline(always)]
    fn is_waiting(self) -> bool {
        self.0 & Self::WAITING != 0
    }

    #[inline(always)]
    fn cost(self) -> u32 {
        (self.0 / Self::ONE_COST) as u32
    }
}

/// A way to a cell.
#[derive(Clone, Copy, Debug)]
pub struct Way<S> {
    cell: u32,
    /// The way to the cell before, and the step from there; none at a source.
    last: Option<(Ticket, S)>,
}

impl<S> Way<S> {
    /// The number of the cell at which it ends.
    #[inline(always)]
    pub fn cell(&self) -> usize {
        self.cell as usize
    }
}

#[derive(Clone, Debug)]
pub struct Dijkstra<S> {
    best: Vec<Best>,
    queue: BucketQueue<Way<S>>,
    generation: u32,
}

impl<S: Copy> Dijkstra<S> {
    pub const fn new() -> Self {
        Self {
            best: Vec::new(),
            queue: BucketQueue::new(),
            generation: 0,
        }
    }

    /// Starts anew on a board of so many `cells`, from `sources` that all have this `estimate`.
    pub fn start(&mut self, cells: usize, sources: impl IntoIterator<Item = usize>, estimate: u32) {
        if self.generation == 0 || self.best.len() < cells {
            self.best.resize(cells.max(self.best.len()), Best::NONE);
            self.best.fill(Best::NONE);
            self.generation = Best::GENERATIONS;
        }
        self.generation -= 1;
        // On squares, a cell is queued at most once from each side.
        self.queue.restart(estimate.into(), 4 * cells);
        for source in sources {
            self.best[source] = Best::source(self.generation);
            let way = Way {
                cell: source as u32,
                last: None,
            };
            self.queue.push(estimate.into(), way);
        }
    }

    /// The cheapest way to `goal`. The cells with the lowest cost plus `estimate` come first.
    #[inline(always)]
    pub fn way_to<B: Board<Step = S>>(
        &mut self,
        map: &B,
        goal: usize,
        estimate: impl Fn(B::Cell) -> u32,
    ) -> Option<Way<S>> {
        /// With so few exits, following a settled cell again costs less than a missed branch.
        const FEW_EXITS: usize = 8;
        let numbering = map.numbering();
        let mut is_dense = false;
        loop {
            let ticket = self.queue.pop()?;
            let way = self.queue.item(ticket);
            if way.cell() == goal {
                return Some(way);
            }
            if !is_dense || self.best[way.cell()].is_waiting() {
                let at = numbering.cell(way.cell());
                let estimate = |exit| estimate(map.cell_after(at, exit));
                is_dense |= self.follow(map, ticket, |step| step, estimate) > FEW_EXITS;
            }
        }
    }

    /// `way` without its last step, and that step; `None` at a source.
    #[inline]
    pub fn step_back(&self, way: Way<S>) -> Option<(Way<S>, S)> {
        let (before, step) = way.last?;
        Some((self.queue.item(before), step))
    }

    /// The cost of a way that the search has returned.
    #[inline]
    pub fn cost(&self, way: Way<S>) -> u32 {
        self.best[way.cell()].cost()
    }

    /// Settles the cell of a way, and queues each step on that beats the best so far, as `label`
    /// gives it. Returns the number of exits.
    #[inline(always)]
    fn follow<B: Board>(
        &mut self,
        map: &B,
        ticket: Ticket,
        label: impl Fn(B::Step) -> S,
        estimate: impl Fn(Exit<B::Step>) -> u32,
    ) -> usize {
        let cell = self.queue.item(ticket).cell();
        let best = &mut self.best[..];
        let here = best[cell];
        best[cell] = here.settled();
        let mut exits = 0;
        map.exits(
            cell,
            #[inline(always)]
            |exit| {
                exits += 1;
                if here.plus(exit.weight) < best[exit.to] {
                    best[exit.to] = here.plus(exit.weight);
                    let cost = u64::from(here.cost()) + u64::from(exit.weight);
                    assert!(
                        cost < u32::MAX.into(),
                        "the weights along a way reach u32::MAX"
                    );
                    let longer = Way {
                        cell: exit.to as u32,
                        last: Some((ticket, label(exit.step))),
                    };
                    self.queue.push(cost + u64::from(estimate(exit)), longer);
                }
            },
        );
        exits
    }

    /// The cheapest way to one more cell, nearest first. It keeps steps as `label` gives them.
    #[inline(always)]
    pub fn next_nearest<B: Board>(
        &mut self,
        map: &B,
        label: impl Fn(B::Step) -> S,
    ) -> Option<Way<S>> {
        loop {
            let ticket = self.queue.pop()?;
            let way = self.queue.item(ticket);
            if self.best[way.cell()].is_waiting() {
                self.follow(map, ticket, label, |_| 0);
                return Some(way);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::{Tile, TileMap};

    #[test]
    fn stays_right_when_the_generations_run_out() {
        let map = TileMap::new(9, 1, Tile::OPEN);
        let mut search = Dijkstra::new();
        search.start(9, [], 0);
        search.generation = 2;
        for start in (0..9).rev() {
            search.start(9, [start], 0);
            let way = search.way_to(&map, 8, |_| 0).unwrap();
            assert_eq!(search.cost(way), 8 - start as u32);
        }
    }
}
