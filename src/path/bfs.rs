//! Breadth-first search: the fewest steps, whatever they weigh.

use crate::board::{Board, Exit};
use crate::grid::{Dir, Pos, TileMap};

/// A cell that the search has come to.
#[derive(Clone, Copy)]
struct Node<S> {
    cell: u32,
    distance: u32,
    /// The place in the queue of the node before it.
    parent: u32,
    /// The step from there; none at the start.
    step: Option<S>,
}

/// A reusable search, on any board whose steps are an `S`. Keep one for the whole game: it
/// allocates only for a board larger than any before.
///
/// ```
/// use cgkit::grid::{Dir, Pos, TileMap};
/// use cgkit::path::Bfs;
///
/// let map = TileMap::from_drawing([
///     "╷╶┐",
///     "└─┘",
/// ])?;
/// let mut bfs = Bfs::new();
/// let path = bfs.path(&map, Pos::new(0, 0), Pos::new(2, 1));
/// assert_eq!(path, Some(&[Dir::Down, Dir::Right, Dir::Right][..]));
/// # Ok::<(), cgkit::grid::MapError>(())
/// ```
#[derive(Clone)]
pub struct Bfs<S = Dir> {
    /// Nodes are only added at the end, so each parent stays where it is.
    queue: Vec<Node<S>>,
    seen: Vec<bool>,
    steps: Vec<S>,
}

/// The nearest goal and a shortest way there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Found<'a, C = Pos, S = Dir> {
    /// The goal that was reached.
    pub goal: C,
    /// The steps from the start; none if the start is a goal.
    pub steps: &'a [S],
}

impl<S: Copy> Default for Bfs<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl Bfs {
    /// A search for a [`TileMap`], whose type is known before its first use. [`new`](Self::new)
    /// is for any board.
    #[allow(clippy::should_implement_trait)]
    pub fn default() -> Bfs<<TileMap as Board>::Step> {
        Self::new()
    }
}

impl<S: Copy> Bfs<S> {
    /// A search with empty buffers.
    pub const fn new() -> Self {
        Self {
            queue: Vec::new(),
            seen: Vec::new(),
            steps: Vec::new(),
        }
    }

    /// Whether there is a way from `start` to `goal`.
    ///
    /// # Panics
    /// If `start` is off the map.
    pub fn reaches<B: Board<Step = S>>(&mut self, map: &B, start: B::Cell, goal: B::Cell) -> bool {
        self.path(map, start, goal).is_some()
    }

    /// A shortest path from `start` to `goal`, or `None` if there is none. It is empty if they
    /// are the same cell.
    ///
    /// # Panics
    /// If `start` is off the map.
    pub fn path<B: Board<Step = S>>(
        &mut self,
        map: &B,
        start: B::Cell,
        goal: B::Cell,
    ) -> Option<&[S]> {
        let goal = map.numbering().try_number(goal).unwrap_or(usize::MAX);
        let last = self.search(map, start, usize::MAX, |cell| cell == goal)?;
        Some(self.retrace(last))
    }

    /// The nearest cell within `limit` steps for which `is_goal` holds.
    ///
    /// # Panics
    /// If `start` is off the map.
    pub fn nearest<B: Board<Step = S>>(
        &mut self,
        map: &B,
        start: B::Cell,
        limit: usize,
        mut is_goal: impl FnMut(B::Cell) -> bool,
    ) -> Option<Found<'_, B::Cell, S>> {
        let numbering = map.numbering();
        let last = self.search(map, start, limit, |cell| is_goal(numbering.cell(cell)))?;
        Some(Found {
            goal: numbering.cell(last.cell as usize),
            steps: self.retrace(last),
        })
    }

    fn search<B: Board<Step = S>>(
        &mut self,
        map: &B,
        start: B::Cell,
        limit: usize,
        mut is_goal: impl FnMut(usize) -> bool,
    ) -> Option<Node<S>> {
        let cells = map.numbering().count();
        let start = map.numbering().number(start);
        let first = Node {
            cell: start as u32,
            distance: 0,
            parent: 0,
            step: None,
        };
        self.steps.clear();
        self.steps.reserve(cells);
        self.seen.clear();
        self.seen.resize(cells, false);
        self.queue.resize(self.queue.len().max(cells), first);
        let seen = &mut self.seen[..];
        let queue = &mut self.queue[..];
        seen[start] = true;
        queue[0] = first;
        let mut head = 0;
        let mut tail = 1;
        while head < tail && queue[head].distance as usize <= limit {
            let node = queue[head];
            if is_goal(node.cell as usize) {
                return Some(node);
            }
            let visit = |exit: Exit<S>| {
                if !seen[exit.to] {
                    seen[exit.to] = true;
                    queue[tail] = Node {
                        cell: exit.to as u32,
                        distance: node.distance + 1,
                        parent: head as u32,
                        step: Some(exit.step),
                    };
                    tail += 1;
                }
            };
            match node.step {
                Some(last) => map.exits_after(last, node.cell as usize, visit),
                None => map.exits(start, visit),
            }
            head += 1;
        }
        None
    }

    fn retrace(&mut self, mut node: Node<S>) -> &[S] {
        if let Some(last) = node.step {
            self.steps.resize(node.distance as usize, last);
            for step in self.steps.iter_mut().rev() {
                *step = node.step.unwrap_or(last);
                node = self.queue[node.parent as usize];
            }
        }
        &self.steps
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::path::naive;
    use crate::search::Rng;

    #[test]
    fn agrees_with_the_naive_search() {
        let mut rng = Rng::new(1);
        let mut bfs = Bfs::default();
        for _ in 0..300 {
            let width = 1 + rng.below(40);
            let height = 1 + rng.below(8);
            let map = naive::random_map(&mut rng, width, height);
            let [start, first, second] =
                [(); 3].map(|()| Pos::new(rng.below(width), rng.below(height)));
            let limit = rng.below(30);
            let distances = naive::distances(&map, start);
            let nearest = [first, second]
                .iter()
                .filter_map(|goal| distances.get(goal).copied())
                .min();
            assert_eq!(
                bfs.reaches(&map, start, first),
                distances.contains_key(&first)
            );
            assert_eq!(bfs.path(&map, start, start), Some(&[][..]));
            let found = bfs.nearest(&map, start, limit, |pos| pos == first || pos == second);
            assert_eq!(
                found.map(|found| found.steps.len()),
                nearest.filter(|&steps| steps <= limit)
            );
            if let Some(Found { goal, steps }) = found {
                assert_eq!(naive::walk(&map, start, steps), Some(goal));
            }
        }
    }

    #[test]
    fn snakes_through_the_largest_map() {
        let (map, goal) = naive::longest_snake();
        let start = Pos::new(0, 0);
        let mut bfs = Bfs::default();
        let steps = bfs.path(&map, start, goal).unwrap();
        assert_eq!(steps.len(), (1 << 20) - 1);
        assert_eq!(naive::walk(&map, start, steps), Some(goal));
    }
}
