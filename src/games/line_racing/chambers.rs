//! How long a trail can grow in a region that it has to itself.
//!
//! A cell whose loss cuts the region in two can be passed only once, so such cells divide the
//! region into a tree of chambers, of which a trail visits one branch. Within a chamber the trail
//! alternates between the colours of a checkerboard, so the rarer colour limits it.

use super::protocol::Cells;
use crate::grid::{Bitboard, Pos};

/// The board as a flat array with a blocked border: two spare columns, a row above and one below.
const STRIDE: usize = 32;
const PADDED: usize = STRIDE * (Cells::HEIGHT + 2);
const UNSEEN: u16 = 0;
/// Later than any visit, so that a blocked cell never counts as a way round.
const BLOCKED: u16 = u16::MAX;

/// An upper bound on the steps that a trail can take from `head` over `free` cells. It takes one
/// depth-first search of the region.
pub fn most_steps(free: &Cells, head: Pos) -> u32 {
    let mut search = Search {
        order: [BLOCKED; PADDED],
        visited: 0,
    };
    for (cells, row) in search.order[STRIDE..]
        .chunks_exact_mut(STRIDE)
        .zip(free.bits())
    {
        for (x, cell) in cells.iter_mut().enumerate() {
            *cell = if row & (1 << x) != 0 { UNSEEN } else { BLOCKED };
        }
    }
    let (_, steps) = search.visit((head.y + 1) * STRIDE + head.x);
    steps.into()
}

/// A number for each colour of the checkerboard, as seen from one cell.
#[derive(Clone, Copy)]
struct ByColour {
    own: u16,
    other: u16,
}

impl ByColour {
    /// The same numbers, as seen from a neighbouring cell.
    fn swapped(self) -> Self {
        Self {
            own: self.other,
            other: self.own,
        }
    }
}

/// The part of a chamber found below a cell of the search.
struct Part {
    /// The earliest visited cell that it touches.
    earliest: u16,
    cells: ByColour,
    /// The most steps in the chambers beyond one of its cells.
    onward: ByColour,
}

struct Search {
    /// When each cell was first visited.
    order: [u16; PADDED],
    visited: u16,
}

impl Search {
    /// The part of its chamber below `cell`, and the most steps in the chambers beyond `cell`.
    fn visit(&mut self, cell: usize) -> (Part, u16) {
        self.visited += 1;
        let order = self.visited;
        self.order[cell] = order;
        let mut part = Part {
            earliest: order,
            cells: ByColour { own: 1, other: 0 },
            onward: ByColour { own: 0, other: 0 },
        };
        let mut beyond = 0;
        for next in [cell - 1, cell + 1, cell - STRIDE, cell + STRIDE] {
            if self.order[next] != UNSEEN {
                part.earliest = part.earliest.min(self.order[next]);
                continue;
            }
            let (below, _) = self.visit(next);
            let cells = below.cells.swapped();
            let onward = below.onward.swapped();
            if below.earliest >= order {
                // A whole chamber, entered from here. It is left from a cell of either colour.
                let odd_steps = 2 * cells.other.min(cells.own + 1) - 1;
                let even_steps = 2 * cells.other.min(cells.own);
                beyond = beyond.max(odd_steps + onward.other);
                beyond = beyond.max(even_steps + onward.own);
            } else {
                part.earliest = part.earliest.min(below.earliest);
                part.cells.own += cells.own;
                part.cells.other += cells.other;
                part.onward.own = part.onward.own.max(onward.own);
                part.onward.other = part.onward.other.max(onward.other);
            }
        }
        part.onward.own = part.onward.own.max(beyond);
        (part, beyond)
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::games::line_racing::state::exits;
    use crate::search::Rng;

    /// The longest trail, found by trying them all.
    pub fn longest(free: Cells, head: Pos) -> u32 {
        let cells = exits(&free, head).map(|dir| head.step(dir));
        cells
            .map(|to| 1 + longest(free ^ Cells::cell(to), to))
            .max()
            .unwrap_or(0)
    }

    /// A head and a small region with holes, in the top left or the bottom right corner.
    pub fn small_region(seed: u64) -> (Cells, Pos) {
        let mut rng = Rng::new(seed);
        let (x, y) = [(0, 0), (24, 16)][seed as usize % 2];
        let head = Pos::new(x + rng.below(6), y + rng.below(4));
        let inside = |pos: Pos| (x..x + 6).contains(&pos.x) && (y..y + 4).contains(&pos.y);
        (
            Cells::from_fn(|pos| inside(pos) && pos != head && rng.below(4) > 0),
            head,
        )
    }

    fn drawn(rows: &[&str]) -> u32 {
        let marked = |mark| {
            Cells::from_fn(|pos| {
                rows.get(pos.y).and_then(|row| row.chars().nth(pos.x)) == Some(mark)
            })
        };
        most_steps(&marked('.'), marked('@').first().unwrap())
    }

    #[test]
    fn counts_one_branch_and_the_rarer_colour() {
        assert_eq!(drawn(&["@"]), 0);
        assert_eq!(drawn(&["..@..."]), 3);
        assert_eq!(drawn(&["..#..", ".....", "##@##"]), 5);
        assert_eq!(drawn(&["...", ".@.", "..."]), 8);
        assert_eq!(drawn(&[".@.", "...", "..."]), 7);
        let corner = Pos::new(0, 0);
        assert_eq!(most_steps(&!Cells::cell(corner), corner), 599);
    }

    #[test]
    fn is_never_below_the_longest_trail_and_mostly_equal() {
        let mut exact = 0;
        for seed in 0..400 {
            let (free, head) = small_region(seed);
            let bound = most_steps(&free, head);
            let truth = longest(free, head);
            assert!(bound >= truth, "seed {seed}");
            exact += usize::from(bound == truth);
        }
        assert!(exact > 300, "{exact}");
    }
}
