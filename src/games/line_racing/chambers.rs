//! How long a trail can grow in a region that it has to itself.

use super::protocol::Cells;
use crate::board::{Board, Exit, Numbering};
use crate::grid::{Bitboard, Dir, Pos};
use crate::path::Chambers;
use std::cell::RefCell;

thread_local! {
    /// A position is evaluated through a shared reference, so the buffers live here.
    static CHAMBERS: RefCell<Chambers> = const { RefCell::new(Chambers::new()) };
}

/// A row has two blocked cells at its end, and there is a blocked row above and below.
const STRIDE: usize = 32;
const ROWS: usize = Cells::HEIGHT + 2;

/// The free cells inside a border, so that a step needs no division and no range check.
struct Bordered([u32; ROWS]);

impl Board for Bordered {
    type Cell = Pos;
    type Step = Dir;

    fn numbering(&self) -> Numbering<Pos> {
        Numbering::new(STRIDE, ROWS)
    }

    /// The last exit is tried first. Along the rows, the search's branches are easiest to predict.
    #[inline(always)]
    fn exits(&self, from: usize, mut visit: impl FnMut(Exit<Dir>)) {
        let mut offer = |to: usize, step| {
            if (self.0[to / STRIDE] >> (to % STRIDE)) & 1 == 1 {
                visit(Exit::new(to, step));
            }
        };
        offer(from + STRIDE, Dir::Down);
        offer(from - STRIDE, Dir::Up);
        offer(from + 1, Dir::Right);
        offer(from - 1, Dir::Left);
    }
}

/// An upper bound on the steps that a trail can take from `head` over `free` cells.
pub fn most_steps(free: &Cells, head: Pos) -> u32 {
    let mut board = Bordered([0; ROWS]);
    board.0[1..=Cells::HEIGHT].copy_from_slice(&free.bits()[..Cells::HEIGHT]);
    CHAMBERS.with_borrow_mut(|chambers| {
        chambers.fill(&board, Pos::new(head.x, head.y + 1));
        chambers.most_steps()
    })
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
