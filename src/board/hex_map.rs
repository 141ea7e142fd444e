//! A map of hexes, of any outline.

use super::hex::{Hex, HexDir, Offset};
use super::lattice::{Ground, Lattice, Shape};
use super::numbering::Numbering;

/// The most that `q` or `r` may span: enough for a rectangle of 1024 x 1024, which leans.
const MAX_SPAN: u32 = 2048;

/// Free and blocked hexes.
///
/// ```
/// use cgkit::board::{Hex, HexDir, HexMap};
/// use cgkit::path::Bfs;
///
/// //     3   #
/// //   4   #   1
/// //     5   6
/// let mut map = HexMap::hexagon(1);
/// map.block(Hex::from_spiral(0));
/// map.block(Hex::from_spiral(2));
/// let mut bfs = Bfs::new();
/// let path = bfs.path(&map, Hex::from_spiral(1), Hex::from_spiral(4));
/// assert_eq!(path, Some(&[HexDir::SW, HexDir::W, HexDir::NW][..]));
/// ```
pub type HexMap = Lattice<Hexes>;

/// The [`Shape`] of a [`HexMap`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hexes;

impl Shape for Hexes {
    type Cell = Hex;
    type Step = HexDir;

    const STEPS: &'static [HexDir] = &HexDir::ALL;

    fn beside(&self, hex: Hex, step: HexDir) -> Hex {
        hex.step(step)
    }

    #[inline]
    fn steps_apart(&self, from: Hex, to: Hex) -> u32 {
        from.distance(to)
    }
}

impl Lattice<Hexes> {
    /// The hexes within `radius` steps of the centre, all free. Spring 2021 has radius 3.
    ///
    /// # Panics
    /// If `radius` is over 1023.
    pub fn hexagon(radius: usize) -> Self {
        assert!(radius < 1024, "radius over 1023");
        Self::from_cells((0..=3 * radius * (radius + 1)).map(Hex::from_spiral))
    }

    /// The hexes of `width` columns and `height` rows, all free. [`Hex::from_offset`] names them.
    ///
    /// # Panics
    /// If a side is over 1024.
    pub fn rectangle(width: usize, height: usize, offset: Offset) -> Self {
        assert!(width.max(height) <= 1024, "side over 1024");
        let row = |y| (0..width as i32).map(move |x| Hex::from_offset(x, y, offset));
        Self::from_cells((0..height as i32).flat_map(row))
    }

    /// Just these hexes, all free.
    ///
    /// # Panics
    /// If their `q` or their `r` spans more than 2048.
    pub fn from_cells(cells: impl IntoIterator<Item = Hex>) -> Self {
        let cells: Vec<Hex> = cells.into_iter().collect();
        let (left, width) = extent(cells.iter().map(|hex| hex.q));
        let (top, height) = extent(cells.iter().map(|hex| hex.r));
        let numbering = Numbering::new(width, height).starting_at(Hex::new(left, top));
        let mut ground = vec![Ground::Missing; numbering.count()];
        for hex in cells {
            ground[numbering.number(hex)] = Ground::Free;
        }
        Self::lay(Hexes, numbering, ground)
    }
}

/// The lowest of `values`, and how many integers they span.
fn extent(values: impl Iterator<Item = i32> + Clone) -> (i32, usize) {
    let Some((lowest, highest)) = values.clone().min().zip(values.max()) else {
        return (0, 0);
    };
    let gap = highest.abs_diff(lowest);
    assert!(
        gap < MAX_SPAN,
        "hexes from {lowest} to {highest} span more than {MAX_SPAN}"
    );
    (lowest, gap as usize + 1)
}
