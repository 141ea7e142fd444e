//! racing-voronoi, on Line Racing positions with four players.

use crate::harness::{Answer, Contender, PORTABLE};
use cgkit::grid::{BitMap, Bitboard, Dir, FloorMap, Pos, Wide32};
use cgkit::path::{Territories, Ties};
use cgkit::search::Rng;
use std::array::from_fn;
use std::ops::{BitAnd, BitOr, Not};

type Cells = Wide32<30, 20>;

struct Position {
    free: Cells,
    heads: [Pos; 4],
}

/// Up to 60 rounds of play from random starts. Nobody drives into a pocket of under 20 cells by
/// choice, and play stops short of a crash.
fn position(seed: u64) -> Position {
    let mut rng = Rng::new(seed);
    let mut free = Cells::FULL;
    let mut heads = [(); 4].map(|()| {
        let head = free.cells().nth(rng.below(596)).unwrap();
        free.toggle(head);
        head
    });
    let mut headings = heads.map(|_| Dir::ALL[rng.below(4)]);
    for id in (0..4).cycle().take(4 * rng.below(61)) {
        let mut ways = Dir::ALL;
        rng.shuffle(&mut ways);
        let straight_on = (rng.below(4) > 0).then_some(headings[id]);
        let roomy = |dir: &Dir| {
            let next = heads[id].step(*dir);
            let room = || FloorMap::from_free(free).flood_within(Cells::cell(next), 20);
            free.contains(next) && room().count() >= 20
        };
        let Some(dir) = straight_on.into_iter().chain(ways).find(roomy) else {
            break;
        };
        (heads[id], headings[id]) = (heads[id].step(dir), dir);
        free.toggle(heads[id]);
    }
    Position { free, heads }
}

/// The baseline's set: cell (x, y) is bit `x + 30 * y`.
#[derive(Clone, Copy, PartialEq)]
struct Bits([u64; 10]);

impl Bits {
    const EMPTY: Self = Self([0; 10]);

    fn new(cells: Cells) -> Self {
        let mut words = [0; 10];
        for (y, &row) in cells.bits().iter().enumerate() {
            let bits = u128::from(row) << (30 * y % 64);
            words[30 * y / 64] |= bits as u64;
            words[30 * y / 64 + 1] |= (bits >> 64) as u64;
        }
        Self(words)
    }

    #[inline(always)]
    fn shl(self, bits: u32) -> Self {
        let carry = |i: usize| {
            if i > 0 {
                self.0[i - 1] >> (64 - bits)
            } else {
                0
            }
        };
        Self(from_fn(|i| self.0[i] << bits | carry(i)))
    }

    #[inline(always)]
    fn shr(self, bits: u32) -> Self {
        let carry = |i: usize| {
            if i < 9 {
                self.0[i + 1] << (64 - bits)
            } else {
                0
            }
        };
        Self(from_fn(|i| self.0[i] >> bits | carry(i)))
    }
}

impl BitAnd for Bits {
    type Output = Self;
    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] & other.0[i]))
    }
}

impl BitOr for Bits {
    type Output = Self;
    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] | other.0[i]))
    }
}

impl Not for Bits {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        Self(from_fn(|i| !self.0[i]))
    }
}

fn baseline(&[up, right, down, left]: &[Bits; 4], heads: &[Bits; 4]) -> ([Bits; 4], [u32; 4]) {
    let mut frontiers = *heads;
    let mut owned = *heads;
    let mut visited = heads[0] | heads[1] | heads[2] | heads[3];
    let mut tied = Bits::EMPTY;
    loop {
        let mut reached = Bits::EMPTY;
        for (frontier, owned) in frontiers.iter_mut().zip(&mut owned) {
            let from = *frontier;
            let next = (from & up).shr(30)
                | (from & right).shl(1)
                | (from & down).shl(30)
                | (from & left).shr(1);
            *frontier = next & !visited;
            *owned = *owned | *frontier;
            tied = tied | (reached & *frontier);
            reached = reached | *frontier;
        }
        if reached == Bits::EMPTY {
            let owned = owned.map(|cells| cells & !tied);
            return (
                owned,
                owned.map(|cells| cells.0.iter().map(|word| word.count_ones()).sum()),
            );
        }
        visited = visited | reached;
    }
}

fn answer((): &(), (cells, counts): ([Bits; 4], [u32; 4])) -> Answer {
    let words = cells.into_iter().flat_map(|cells| cells.0);
    counts.into_iter().map(u64::from).chain(words).collect()
}

pub fn voronoi(inputs: u64) -> Vec<Contender> {
    let positions: Vec<_> = (0..inputs).map(position).collect();
    let heads = |position: &Position| position.heads.map(Cells::cell);
    let as_bits = |(): &(), found: Territories<Cells, 4>| {
        answer(&(), (found.cells.map(Bits::new), found.counts))
    };
    let cgkit = |name| {
        Contender::new(
            name,
            &positions,
            |position| (FloorMap::from_free(position.free), heads(position)),
            |(), (map, heads)| map.voronoi(*heads, Ties::Neutral),
            as_bits,
        )
    };
    let article = Contender::new(
        "article",
        &positions,
        |position| {
            let map = BitMap::from_free(position.free);
            (
                Dir::ALL.map(|dir| Bits::new(map.exits(dir))),
                heads(position).map(Bits::new),
            )
        },
        |(), (exits, heads)| baseline(exits, heads),
        answer,
    );
    vec![cgkit("cgkit"), article, cgkit(PORTABLE)]
}
