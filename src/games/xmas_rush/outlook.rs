//! What one player could reach with each of its 28 pushes, were the other to stand still.

use super::board::{Board, Cells, Seat, Spot, RIM};
use super::every_push::{self, per_push, PerPush, PushedBoards};
use super::protocol::MAX_OPEN;
use super::push::Push;
use crate::grid::Bitboard;

/// Lines that pay are counted up to this many.
const MOST_LINES: usize = 6;

/// At `[n][k]`, the cells from which more than `n` lines win more than `k` items.
type Paying = [[u64; 2]; MOST_LINES];

/// Where an elf should stand to collect items after its next push.
pub struct Outlook {
    /// For each open item, the cells from which some push wins it.
    pub catchments: [Cells; MAX_OPEN],
    /// The opponent can cancel only one line, so a second is worth much.
    paying: Paying,
    boards: PushedBoards,
}

impl Outlook {
    /// The outlook of `seat`, whose open items lie on `items`.
    #[inline(always)]
    pub fn new(board: &Board, seat: Seat, items: &[Spot]) -> Self {
        let boards = every_push::boards(board, seat);
        let mut catchments = [Cells::EMPTY; MAX_OPEN];
        let mut winning = [[0; Push::COUNT]; MAX_OPEN];
        // Flooding from the items, not from the elf, answers for all its cells at once.
        for (index, &item) in items.iter().enumerate() {
            let in_hand = item == Spot::hand(seat);
            let regions = boards.flood_each(every_push::tiles(item.cell().bits(), in_hand));
            winning[index] = every_push::origins(&regions);
            catchments[index] = every_push::union(&winning[index]);
        }
        Self {
            catchments,
            paying: count_lines(&winning),
            boards,
        }
    }

    /// The most lines that win at least `items` items (1 or 2) from one cell of `region`.
    #[inline(always)]
    pub fn paying_lines(&self, region: Cells, items: usize) -> usize {
        self.paying
            .iter()
            .filter(|cells| cells[items - 1] & region.bits() != 0)
            .count()
    }

    /// Every cell that an elf in `region` can walk to after some push.
    #[inline(always)]
    pub fn range(&self, region: Cells) -> Cells {
        every_push::union(&self.boards.flood_each(every_push::elves(region)))
    }

    /// A quick choice of where in `region` to end a walk.
    pub fn best_cell(&self, region: Cells) -> Spot {
        let paying = self.paying.iter().flatten();
        let wishes = paying.map(|&cells| Cells::from_bits(cells)).chain([RIM]);
        let mut best = region;
        for wish in wishes {
            if best.meets(wish) {
                best = best & wish;
            }
        }
        Spot::at(best.first().expect("a region holds its elf"))
    }
}

/// Counts for all cells at once. `winning` has, for each item, the cells from which each push wins it.
#[inline(always)]
fn count_lines(winning: &[PerPush; MAX_OPEN]) -> Paying {
    let [a, b, c] = winning;
    let one_item = per_push(|push| a[push] | b[push] | c[push]);
    let two_items = per_push(|push| (a[push] & b[push]) | (c[push] & (a[push] | b[push])));
    let mut paying = [[0; 2]; MOST_LINES];
    for line in 0..Push::LINES {
        let back = line + Push::LINES;
        let on_line = [
            one_item[line] | one_item[back],
            two_items[line] | two_items[back],
        ];
        // A cell that this line pays moves up from the count that it had before.
        let mut one_fewer = [u64::MAX; 2];
        for cells in &mut paying {
            let before = *cells;
            cells[0] |= one_fewer[0] & on_line[0];
            cells[1] |= one_fewer[1] & on_line[1];
            one_fewer = before;
        }
    }
    paying
}
