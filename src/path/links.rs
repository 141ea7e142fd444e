//! A board reduced to its walkable cells and their exits, for a table of all pairs.

use crate::board::Board;

/// The row of a cell that has none.
pub const NO_ROW: u32 = u32::MAX;

/// An exit, to the cell of another row.
#[derive(Clone, Copy, Debug)]
pub struct Link<S> {
    pub to: u32,
    pub step: S,
    pub weight: u32,
}

/// Each walkable cell has a row. Rows are in breadth-first order, so that most shortest ways pass
/// them in long rising or falling runs.
#[derive(Clone, Debug)]
pub struct Links<S> {
    /// The row of each cell number.
    pub rows: Vec<u32>,
    /// The cell number of each row.
    pub cells: Vec<u32>,
    /// Where the links of each row start, and where the last end.
    starts: Vec<usize>,
    links: Vec<Link<S>>,
}

impl<S: Copy> Links<S> {
    pub fn new(map: &impl Board<Step = S>) -> Self {
        let count = map.numbering().count();
        let mut all = Self {
            rows: vec![NO_ROW; count],
            cells: Vec::with_capacity(count),
            starts: Vec::with_capacity(count + 1),
            links: Vec::with_capacity(4 * count),
        };
        for seed in (0..count).filter(|&cell| map.is_walkable(cell)) {
            all.row_for(seed);
            while let Some(&from) = all.cells.get(all.starts.len()) {
                all.starts.push(all.links.len());
                map.exits(from as usize, |exit| {
                    if exit.to != from as usize && map.is_walkable(exit.to) {
                        let to = all.row_for(exit.to);
                        all.links.push(Link {
                            to,
                            step: exit.step,
                            weight: exit.weight,
                        });
                    }
                });
            }
        }
        all.starts.push(all.links.len());
        all
    }

    #[inline]
    fn row_for(&mut self, cell: usize) -> u32 {
        if self.rows[cell] == NO_ROW {
            self.rows[cell] = self.cells.len() as u32;
            self.cells.push(cell as u32);
        }
        self.rows[cell]
    }

    #[inline(always)]
    pub fn of(&self, row: usize) -> &[Link<S>] {
        &self.links[self.starts[row]..self.starts[row + 1]]
    }
}
