//! What each cell costs to enter.

use crate::board::{Board, Cell, Exit, Numbering};
use crate::grid::Pos;

/// A cost from 0 to 255 for each cell of a map, paid on entering it.
///
/// ```
/// use cgkit::grid::{Pos, TileMap};
/// use cgkit::path::{Costs, DistanceMap};
///
/// let map = TileMap::from_text([".~."])?;
/// let mut costs = Costs::new(&map, 1);
/// costs.set(Pos::new(1, 0), 5);
/// let mut table = DistanceMap::new();
/// table.fill_weighted(&costs.on(&map), [Pos::new(0, 0)]);
/// assert_eq!(table.get(Pos::new(2, 0)), Some(6));
/// # Ok::<(), cgkit::grid::MapError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Costs<C = Pos> {
    numbering: Numbering<C>,
    costs: Vec<u8>,
    /// How many cells have each cost, so that the lowest stays known as costs rise and fall.
    tally: [u32; 256],
}

impl<C: Cell> Costs<C> {
    /// The same `cost` for every cell of `map`.
    pub fn new(map: &impl Board<Cell = C>, cost: u8) -> Self {
        let numbering = map.numbering();
        let mut tally = [0; 256];
        tally[usize::from(cost)] = numbering.count() as u32;
        Self {
            numbering,
            costs: vec![cost; numbering.count()],
            tally,
        }
    }

    /// The cost of entering `cell`.
    ///
    /// # Panics
    /// If `cell` is off the map.
    #[inline]
    pub fn get(&self, cell: C) -> u8 {
        self.costs[self.numbering.number(cell)]
    }

    /// Sets the cost of entering `cell`.
    ///
    /// # Panics
    /// If `cell` is off the map.
    pub fn set(&mut self, cell: C, cost: u8) {
        let old = std::mem::replace(&mut self.costs[self.numbering.number(cell)], cost);
        self.tally[usize::from(old)] -= 1;
        self.tally[usize::from(cost)] += 1;
    }

    /// `map`, with the weight of each exit multiplied by the cost of the cell that it enters.
    ///
    /// # Panics
    /// If the costs were made for a map of another size.
    pub fn on<'a, B: Board<Cell = C>>(&'a self, map: &'a B) -> Priced<'a, B> {
        assert!(
            self.numbering == map.numbering(),
            "the costs are for a map of another size"
        );
        let lowest = self.tally.iter().position(|&cells| cells > 0);
        Priced {
            map,
            costs: &self.costs,
            lowest: lowest.unwrap_or(0) as u32,
        }
    }
}

/// The board that [`Costs::on`] gives.
pub struct Priced<'a, B> {
    map: &'a B,
    costs: &'a [u8],
    lowest: u32,
}

impl<B: Board> Board for Priced<'_, B> {
    type Cell = B::Cell;
    type Step = B::Step;

    #[inline(always)]
    fn numbering(&self) -> Numbering<B::Cell> {
        self.map.numbering()
    }

    #[inline(always)]
    fn exits(&self, from: usize, mut visit: impl FnMut(Exit<B::Step>)) {
        self.map.exits(
            from,
            #[inline(always)]
            |exit| {
                let weight = exit.weight.saturating_mul(self.costs[exit.to].into());
                visit(Exit { weight, ..exit });
            },
        );
    }

    #[inline(always)]
    fn cell_after(&self, from: B::Cell, exit: Exit<B::Step>) -> B::Cell {
        self.map.cell_after(from, exit)
    }

    fn is_walkable(&self, number: usize) -> bool {
        self.map.is_walkable(number)
    }

    #[inline(always)]
    fn estimate(&self, from: B::Cell, to: B::Cell) -> u32 {
        self.map.estimate(from, to).wrapping_mul(self.lowest)
    }
}
