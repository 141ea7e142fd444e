//! What maps of squares and of hexes share: cells in a regular pattern, each free or blocked.

use super::exits::{Board, Exit};
use super::numbering::{Cell, Numbering};

/// A regular pattern of cells.
pub trait Shape {
    /// What the cells are called.
    type Cell: Cell;
    /// A direction.
    type Step: Copy + 'static;

    /// Every direction.
    const STEPS: &'static [Self::Step];

    /// The cell next to `cell`, whether or not a map has it.
    fn beside(&self, cell: Self::Cell, step: Self::Step) -> Self::Cell;

    /// The steps from one cell to another with nothing in the way.
    fn steps_apart(&self, from: Self::Cell, to: Self::Cell) -> u32;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ground {
    Free,
    Blocked,
    /// In the rectangle that is numbered, but no part of the map.
    Missing,
}

/// A map whose cells are free or blocked, named through [`SquareMap`](super::SquareMap) or
/// [`HexMap`](super::HexMap). A blocked cell can be left but not entered, so a search may start on
/// a unit that blocks it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lattice<S: Shape> {
    pub(super) shape: S,
    pub(super) ground: Vec<Ground>,
    numbering: Numbering<S::Cell>,
    /// For each cell in turn, the number of its neighbour in each direction, or else its own.
    beside: Vec<u32>,
}

impl<S: Shape> Lattice<S> {
    pub(super) fn lay(shape: S, numbering: Numbering<S::Cell>, ground: Vec<Ground>) -> Self {
        let mut beside = Vec::with_capacity(ground.len() * S::STEPS.len());
        for (from, &here) in ground.iter().enumerate() {
            for &step in S::STEPS {
                let to = numbering.try_number(shape.beside(numbering.cell(from), step));
                let to = to.filter(|_| here != Ground::Missing);
                beside.push(to.unwrap_or(from) as u32);
            }
        }
        Self {
            shape,
            ground,
            numbering,
            beside,
        }
    }

    /// Whether `cell` is on the map, free or blocked.
    pub fn contains(&self, cell: S::Cell) -> bool {
        self.ground_at(cell) != Ground::Missing
    }

    /// Whether `cell` can be entered; false off the map.
    pub fn is_free(&self, cell: S::Cell) -> bool {
        self.ground_at(cell) == Ground::Free
    }

    /// Blocks `cell`, in constant time.
    ///
    /// # Panics
    /// If `cell` is off the map.
    pub fn block(&mut self, cell: S::Cell) {
        self.set_ground(cell, Ground::Blocked);
    }

    /// Frees `cell`, in constant time.
    ///
    /// # Panics
    /// If `cell` is off the map.
    pub fn unblock(&mut self, cell: S::Cell) {
        self.set_ground(cell, Ground::Free);
    }

    /// Every cell of the map, free or blocked, row by row.
    pub fn cells(&self) -> impl Iterator<Item = S::Cell> + '_ {
        let cells = (0..self.ground.len()).map(|number| self.numbering.cell(number));
        cells.filter(|&cell| self.contains(cell))
    }

    /// Where a step from `cell` leads, if it can be taken.
    pub fn step(&self, cell: S::Cell, step: S::Step) -> Option<S::Cell> {
        let next = self.contains(cell).then(|| self.shape.beside(cell, step))?;
        (next != cell && self.is_free(next)).then_some(next)
    }

    /// The steps that can be taken from `cell`, and where they lead.
    pub fn neighbours(&self, cell: S::Cell) -> impl Iterator<Item = (S::Step, S::Cell)> + '_ {
        S::STEPS
            .iter()
            .filter_map(move |&step| Some((step, self.step(cell, step)?)))
    }

    /// The steps between two cells of the map if nothing were in the way.
    pub fn open_distance(&self, from: S::Cell, to: S::Cell) -> u32 {
        self.shape.steps_apart(from, to)
    }

    fn ground_at(&self, cell: S::Cell) -> Ground {
        let number = self.numbering.try_number(cell);
        number.map_or(Ground::Missing, |number| self.ground[number])
    }

    fn set_ground(&mut self, cell: S::Cell, ground: Ground) {
        assert!(self.contains(cell), "{cell:?} is off the map");
        self.ground[self.numbering.number(cell)] = ground;
    }
}

impl<S: Shape> Board for Lattice<S> {
    type Cell = S::Cell;
    type Step = S::Step;

    #[inline(always)]
    fn numbering(&self) -> Numbering<S::Cell> {
        self.numbering
    }

    #[inline(always)]
    fn exits(&self, from: usize, mut visit: impl FnMut(Exit<S::Step>)) {
        let beside = &self.beside[from * S::STEPS.len()..][..S::STEPS.len()];
        for (&step, &next) in S::STEPS.iter().zip(beside) {
            let next = next as usize;
            let to = if self.is_walkable(next) { next } else { from };
            visit(Exit::new(to, step));
        }
    }

    #[inline(always)]
    fn is_walkable(&self, number: usize) -> bool {
        self.ground[number] == Ground::Free
    }

    #[inline(always)]
    fn estimate(&self, from: S::Cell, to: S::Cell) -> u32 {
        self.shape.steps_apart(from, to)
    }
}
