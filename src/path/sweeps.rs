//! The steps from every cell to many targets at once, in arrays that become vector code.
//!
//! A cell is one step further from each target than its nearest neighbour. Sweeping that rule
//! down and up the rows settles a contest's board in a few rounds, and any board within as many
//! rounds as its longest way has steps.

use super::links::Links;

/// The targets that are swept together.
pub const LANES: usize = 64;
/// Something about one cell and each of those targets.
pub type Lanes<T> = [T; LANES];
/// The steps where there is no way. Signed, because every x86 has a minimum for those.
pub const NO_WAY: i16 = i16::MAX;

/// Fills a row of `steps` for each cell, whose targets are the rows from `first_target` on.
#[inline(always)]
pub fn count_steps<S: Copy>(links: &Links<S>, first_target: usize, steps: &mut [Lanes<i16>]) {
    for (lane, row) in steps[first_target..].iter_mut().take(LANES).enumerate() {
        row[lane] = 0;
    }
    sweep(links, steps, (0..steps.len()).rev());
    while sweep(links, steps, 0..steps.len()) && sweep(links, steps, (0..steps.len()).rev()) {}
}

/// Whether any way got shorter.
#[inline(always)]
fn sweep<S: Copy>(
    links: &Links<S>,
    steps: &mut [Lanes<i16>],
    rows: impl Iterator<Item = usize>,
) -> bool {
    let mut changes = [0; LANES];
    for row in rows {
        let mut nearest = [NO_WAY; LANES];
        for link in links.of(row) {
            let theirs = &steps[link.to as usize];
            for lane in 0..LANES {
                nearest[lane] = nearest[lane].min(theirs[lane]);
            }
        }
        let mine = &mut steps[row];
        for lane in 0..LANES {
            let shortest = mine[lane].min(nearest[lane].saturating_add(1));
            changes[lane] |= mine[lane] ^ shortest;
            mine[lane] = shortest;
        }
    }
    changes != [0; LANES]
}

/// For each target, the place of the first link of `row` that leads nearer.
#[inline(always)]
pub fn first_links<S: Copy>(links: &Links<S>, steps: &[Lanes<i16>], row: usize) -> Lanes<u16> {
    let mut first = [0; LANES];
    let mine = steps[row];
    for (place, link) in links.of(row).iter().enumerate().rev() {
        let theirs = &steps[link.to as usize];
        for lane in 0..LANES {
            first[lane] = if theirs[lane] < mine[lane] {
                place as u16
            } else {
                first[lane]
            };
        }
    }
    first
}
