//! A hex in axial, cube and offset coordinates, and in a spiral.

use super::numbering::Cell;
use crate::grid::Pos;
use std::ops::{Add, Neg, Sub};

/// A step to one of the six neighbours, named for hexes that lie in rows. `dir as usize` is the
/// number that the site's games give it. In columns, `E` points south-east and the others follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HexDir {
    /// Right.
    E,
    /// Up and right.
    NE,
    /// Up and left.
    NW,
    /// Left.
    W,
    /// Down and left.
    SW,
    /// Down and right.
    SE,
}

impl HexDir {
    /// Anticlockwise from `E`; `dir as usize` indexes this.
    pub const ALL: [Self; 6] = [Self::E, Self::NE, Self::NW, Self::W, Self::SW, Self::SE];

    /// So many sixths of a turn anticlockwise; clockwise if negative.
    pub const fn turned(self, sixths: i32) -> Self {
        Self::ALL[(self as usize + sixths.rem_euclid(6) as usize) % 6]
    }

    /// The way back.
    pub const fn opposite(self) -> Self {
        self.turned(3)
    }
}

/// Which lines of a rectangle of hexes are pushed half a cell: rows to the right, or columns down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offset {
    /// Rows 1, 3, 5 and so on, as in Coders of the Caribbean.
    OddRows,
    /// Rows 0, 2, 4 and so on.
    EvenRows,
    /// Columns 1, 3, 5 and so on.
    OddColumns,
    /// Columns 0, 2, 4 and so on.
    EvenColumns,
}

impl Offset {
    /// What offset coordinates add to axial ones, on the line that each is on.
    const fn lean(self, across: i32, down: i32) -> (i32, i32) {
        match self {
            Self::OddRows => (down.div_euclid(2), 0),
            Self::EvenRows => ((down + 1).div_euclid(2), 0),
            Self::OddColumns => (0, across.div_euclid(2)),
            Self::EvenColumns => (0, (across + 1).div_euclid(2)),
        }
    }
}

/// A hex in axial coordinates, which must stay within 2^28 of the centre.
///
/// ```
/// use cgkit::board::{Hex, HexDir, Offset};
///
/// //      11  10   9
/// //    12   3   2   8
/// //  13   4   0   1   7
/// //    14   5   6  18
/// //      15  16  17
/// let hex = Hex::from_spiral(8);
/// assert_eq!(hex, Hex::new(2, -1));
/// assert_eq!(hex.cube(), [2, -1, -1]);
/// assert_eq!(hex.offset(Offset::OddRows), (1, -1));
/// assert_eq!(hex.step(HexDir::SW).spiral(), 1);
/// assert_eq!(hex.distance(Hex::from_spiral(14)), 4);
/// assert_eq!((-hex).spiral(), 14);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Hex {
    /// Grows towards `E`.
    pub q: i32,
    /// Grows towards `SE`: the row.
    pub r: i32,
}

impl Hex {
    /// The hex at (0, 0), where the spiral starts.
    pub const CENTRE: Self = Self::new(0, 0);

    /// The hex with these axial coordinates.
    pub const fn new(q: i32, r: i32) -> Self {
        Self { q, r }
    }

    /// The hex with cube coordinates `[x, y, z]`, of which `x` is `q` and `z` is `r`; `None` unless
    /// they add up to 0.
    pub fn from_cube([x, y, z]: [i32; 3]) -> Option<Self> {
        let sum = i64::from(x) + i64::from(y) + i64::from(z);
        (sum == 0).then_some(Self::new(x, z))
    }

    /// The reverse of [`from_cube`](Self::from_cube).
    pub const fn cube(self) -> [i32; 3] {
        [self.q, -self.q - self.r, self.r]
    }

    /// The hex in column `x` of row `y`.
    pub const fn from_offset(x: i32, y: i32, offset: Offset) -> Self {
        let (dx, dy) = offset.lean(x, y);
        Self::new(x - dx, y - dy)
    }

    /// Its column and row.
    pub const fn offset(self, offset: Offset) -> (i32, i32) {
        let (dx, dy) = offset.lean(self.q, self.r);
        (self.q + dx, self.r + dy)
    }

    /// The hex with this number in the spiral of Spring 2021: 0 is the centre, and each ring
    /// starts due east of it and runs anticlockwise.
    pub fn from_spiral(number: usize) -> Self {
        if number == 0 {
            return Self::CENTRE;
        }
        // The last ring that starts at or before `number`.
        let ring = (4 * ((number - 1) / 3) + 1).isqrt().div_ceil(2);
        let along = number - ring_start(ring);
        let side = HexDir::ALL[along / ring];
        let corner = Self::CENTRE.steps(side, ring as i32);
        corner.steps(side.turned(2), (along % ring) as i32)
    }

    /// The reverse of [`from_spiral`](Self::from_spiral).
    pub fn spiral(self) -> usize {
        let ring = self.distance(Self::CENTRE) as usize;
        let on_side = |side: HexDir| {
            let corner = Self::CENTRE.steps(side, ring as i32);
            let along = corner.distance(self) as usize;
            let is_here = along < ring && corner.steps(side.turned(2), along as i32) == self;
            is_here.then(|| ring_start(ring) + side as usize * ring + along)
        };
        HexDir::ALL.into_iter().find_map(on_side).unwrap_or(0)
    }

    /// The neighbour towards `dir`.
    #[inline]
    pub const fn step(self, dir: HexDir) -> Self {
        self.steps(dir, 1)
    }

    /// The hex `count` steps away in a straight line.
    #[inline]
    pub const fn steps(self, dir: HexDir, count: i32) -> Self {
        const DQ: [i32; 6] = [1, 1, 0, -1, -1, 0];
        const DR: [i32; 6] = [0, -1, -1, 0, 1, 1];
        Self::new(
            self.q + count * DQ[dir as usize],
            self.r + count * DR[dir as usize],
        )
    }

    /// The steps to `other` on an open map.
    #[inline]
    pub const fn distance(self, other: Self) -> u32 {
        let dq = self.q - other.q;
        let dr = self.r - other.r;
        (dq.unsigned_abs() + dr.unsigned_abs() + (dq + dr).unsigned_abs()) / 2
    }
}

/// The spiral's first number at this distance, of 1 or more, from the centre.
const fn ring_start(ring: usize) -> usize {
    3 * ring * (ring - 1) + 1
}

impl Add for Hex {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.q + other.q, self.r + other.r)
    }
}

impl Sub for Hex {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.q - other.q, self.r - other.r)
    }
}

/// The hex opposite, through the centre.
impl Neg for Hex {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.q, -self.r)
    }
}

impl Cell for Hex {
    #[inline(always)]
    fn to_pos(self) -> Pos {
        Pos::new(self.q as usize, self.r as usize)
    }

    #[inline(always)]
    fn from_pos(pos: Pos) -> Self {
        Self::new(pos.x as i32, pos.y as i32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_spiral_is_a_walk_round_each_ring() {
        let mut walk = vec![Hex::CENTRE];
        for ring in 1..=40 {
            let mut hex = Hex::new(ring, 0);
            for side in [2, 3, 4, 5, 0, 1] {
                for _ in 0..ring {
                    walk.push(hex);
                    hex = hex.step(HexDir::ALL[side]);
                }
            }
        }
        for (number, hex) in walk.into_iter().enumerate() {
            assert_eq!(Hex::from_spiral(number), hex);
            assert_eq!(hex.spiral(), number);
            assert_eq!(Hex::from_cube(hex.cube()), Some(hex));
            assert_eq!(hex + hex - -hex, Hex::new(3 * hex.q, 3 * hex.r));
        }
        assert_eq!(Hex::from_cube([1, 1, 1]), None);
    }

    /// The middle of a cell on paper, in half cells along its line and in lines across.
    fn on_paper(x: i32, y: i32, offset: Offset) -> (i32, i32) {
        match offset {
            Offset::OddRows => (2 * x + (y & 1), y),
            Offset::EvenRows => (2 * x + 1 - (y & 1), y),
            Offset::OddColumns => (2 * y + (x & 1), x),
            Offset::EvenColumns => (2 * y + 1 - (x & 1), x),
        }
    }

    #[test]
    fn offset_cells_are_neighbours_where_they_touch_on_paper() {
        use Offset::*;
        let cells: Vec<_> = (-3..4).flat_map(|x| (-3..4).map(move |y| (x, y))).collect();
        for offset in [OddRows, EvenRows, OddColumns, EvenColumns] {
            for &(x, y) in &cells {
                let hex = Hex::from_offset(x, y, offset);
                assert_eq!(hex.offset(offset), (x, y));
                let (along, across) = on_paper(x, y, offset);
                for &(other_x, other_y) in &cells {
                    let other = on_paper(other_x, other_y, offset);
                    let gap = (along.abs_diff(other.0), across.abs_diff(other.1));
                    let distance = hex.distance(Hex::from_offset(other_x, other_y, offset));
                    assert_eq!(distance == 1, gap == (2, 0) || gap == (1, 1));
                }
            }
        }
    }

    #[test]
    fn directions_turn_anticlockwise() {
        let from = Hex::from_offset(4, 4, Offset::OddRows);
        let around = HexDir::ALL.map(|dir| from.step(dir).offset(Offset::OddRows));
        assert_eq!(around, [(5, 4), (4, 3), (3, 3), (3, 4), (3, 5), (4, 5)]);
        assert_eq!(HexDir::E.turned(-1), HexDir::SE);
        assert_eq!(HexDir::NE.opposite(), HexDir::SW);
    }
}
