//! All 28 pushes made side by side, in arrays that the compiler turns into vector code.

use super::board::{Board, Cells, Seat, Slide, Spot};
use super::push::Push;
use crate::grid::Dir;
use crate::path::MapBatch;

/// The bits of one set of cells for each of [`Push::ALL`].
pub type PerPush = [u64; Push::COUNT];

/// Each field of [`Slide`] for every push.
struct Slides {
    lines: PerPush,
    entries: PerPush,
    exits: PerPush,
    rotations: PerPush,
}

static SLIDES: Slides = {
    let none = [0; Push::COUNT];
    let mut all = Slides {
        lines: none,
        entries: none,
        exits: none,
        rotations: none,
    };
    let mut push = 0;
    while push < Push::COUNT {
        let slide = Slide::of(Push::ALL[push]);
        all.lines[push] = slide.line;
        all.entries[push] = slide.entry;
        all.exits[push] = slide.exit;
        all.rotations[push] = slide.rotation as u64;
        push += 1;
    }
    all
};

/// The sets that `cells` gives for each push's index.
#[inline(always)]
pub fn per_push(cells: impl Fn(usize) -> u64) -> PerPush {
    let mut all = [0; Push::COUNT];
    for (push, slot) in all.iter_mut().enumerate() {
        *slot = cells(push);
    }
    all
}

/// `cells` after a push, with its entry cell among them if `entering`.
#[inline(always)]
fn slid(cells: u64, push: usize, entering: bool) -> u64 {
    let moving = cells & SLIDES.lines[push] & !SLIDES.exits[push];
    let entry = if entering { SLIDES.entries[push] } else { 0 };
    let staying = cells & !SLIDES.lines[push];
    staying | moving.rotate_left(SLIDES.rotations[push] as u32) | entry
}

/// Where the tiles on `cells` go, with the pusher's hand tile among them if `with_hand`.
#[inline(always)]
pub fn tiles(cells: u64, with_hand: bool) -> PerPush {
    per_push(
        #[inline(always)]
        |push| slid(cells, push, with_hand),
    )
}

/// Where elves on `cells` go.
#[inline(always)]
pub fn elves(cells: Cells) -> PerPush {
    per_push(
        #[inline(always)]
        |push| slid(cells.bits(), push, cells.bits() & SLIDES.exits[push] != 0),
    )
}

/// The cells from which an elf rides onto `after`.
#[inline(always)]
pub fn origins(after: &PerPush) -> PerPush {
    per_push(
        #[inline(always)]
        |push| {
            let moved = after[push] & SLIDES.lines[push] & !SLIDES.entries[push];
            let wrapped = after[push] & SLIDES.entries[push] != 0;
            let exit = if wrapped { SLIDES.exits[push] } else { 0 };
            let stayed = after[push] & !SLIDES.lines[push];
            stayed | moved.rotate_right(SLIDES.rotations[push] as u32) | exit
        },
    )
}

/// The cells in any of `sets`.
#[inline(always)]
pub fn union(sets: &PerPush) -> Cells {
    Cells::from_bits(sets.iter().fold(0, |all, cells| all | cells))
}

/// The 28 boards that one player's push can make.
pub type PushedBoards = MapBatch<Cells, { Push::COUNT }>;

/// The boards after each push by `seat`.
#[inline(always)]
pub fn boards(board: &Board, seat: Seat) -> PushedBoards {
    let mut openings = [[0; Push::COUNT]; 4];
    for dir in Dir::ALL {
        let hand_is_open = board.is_open(Spot::hand(seat), dir);
        openings[dir as usize] = tiles(board.openings(dir).bits(), hand_is_open);
    }
    MapBatch::from_openings(&openings)
}
