//! What one player could reach with each of its 28 pushes, were the other to stand still.

use super::action::Push;
use super::board::{Board, Cells, Seat, Spot, RIM, SIDE};
use super::every_push::{self, per_push, PushedBoards};
use super::protocol::MAX_OPEN;
use crate::grid::Bitboard;

const LINES: usize = 2 * SIDE;
/// Lines that pay are counted up to this many.
const MOST_LINES: usize = 6;

/// Where an elf should stand to collect items after its next push.
pub struct Outlook {
    /// For each open item, the cells from which some push wins it.
    pub catchments: [Cells; MAX_OPEN],
    /// `paying[n][k]`: the cells from which more than `n` lines win more than `k` items. The
    /// opponent can cancel only one line, so a second is worth much.
    paying: [[u64; 2]; MOST_LINES],
    boards: PushedBoards,
}

impl Outlook {
    /// The outlook of `seat`, whose open items lie on `items`.
    #[inline(always)]
    pub fn new(board: &Board, seat: Seat, items: &[Spot]) -> Self {
        let boards = PushedBoards::new(board, seat);
        let mut catchments = [Cells::EMPTY; MAX_OPEN];
        let mut winning = [[0; Push::COUNT]; MAX_OPEN];
        // Flooding from the items, not from the elf, answers for all its cells at once.
        for (index, &item) in items.iter().enumerate() {
            let (cell, in_hand) = (item.cell().bits(), item == Spot::hand(seat));
            let regions = boards.flood(every_push::tiles(cell, in_hand));
            winning[index] = every_push::origins(&regions);
            catchments[index] = every_push::union(&winning[index]);
        }
        let [a, b, c] = &winning;
        let one = per_push(|push| a[push] | b[push] | c[push]);
        let two = per_push(|push| a[push] & b[push] | c[push] & (a[push] | b[push]));
        let mut paying = [[0; 2]; MOST_LINES];
        for line in 0..LINES {
            let cells = [one[line] | one[line + LINES], two[line] | two[line + LINES]];
            let mut fewer = [u64::MAX; 2];
            for lines in &mut paying {
                let counted = [
                    lines[0] | fewer[0] & cells[0],
                    lines[1] | fewer[1] & cells[1],
                ];
                fewer = std::mem::replace(lines, counted);
            }
        }
        Self {
            catchments,
            paying,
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
        every_push::union(&self.boards.flood(every_push::elves(region)))
    }

    /// A quick choice of where in `region` to end a walk.
    pub fn best_cell(&self, region: Cells) -> Spot {
        let wishes = self
            .paying
            .iter()
            .flatten()
            .map(|&cells| Cells::from_bits(cells));
        let best =
            wishes.chain([RIM]).fold(
                region,
                |best, wish| if best.meets(wish) { best & wish } else { best },
            );
        Spot::at(best.first().expect("a region holds its elf"))
    }
}
