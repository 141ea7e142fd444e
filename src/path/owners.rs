//! Who gets to each cell first, on any board.

use super::distance_map::DistanceMap;
use super::ties::Ties;
use crate::board::{Board, Cell, Exit, Numbering};
use crate::grid::Pos;

/// The side that a cell falls to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Owner(u32);

impl Owner {
    const TIED: Self = Self(u32::MAX - 1);
    const NOBODY: Self = Self(u32::MAX);

    /// The owner of a cell that `rival` reaches just as soon.
    #[inline]
    fn against(self, rival: Self, ties: Ties) -> Self {
        let is_contested = self != rival && self != Self::NOBODY;
        if is_contested && ties == Ties::Neutral {
            Self::TIED
        } else {
            self.min(rival)
        }
    }

    fn side(self) -> Option<usize> {
        (self < Self::TIED).then_some(self.0 as usize)
    }
}

/// A reusable table of the side that reaches each cell first, on any board whose cells are a `C`.
/// A bitboard's own [`voronoi`](crate::grid::MaskMap::voronoi) gives the same, much sooner.
///
/// ```
/// use cgkit::board::SquareMap;
/// use cgkit::grid::Pos;
/// use cgkit::path::{Ties, Voronoi};
///
/// let map = SquareMap::from_text([
///     "A...B",
///     "..##.",
/// ])?;
/// let sides = [[Pos::new(0, 0)], [Pos::new(4, 0)]];
/// let mut voronoi = Voronoi::new();
/// voronoi.fill(&map, sides, Ties::Neutral);
/// assert_eq!(voronoi.counts(), [4, 3]);
/// assert_eq!(voronoi.owner(Pos::new(2, 0)), None);
/// voronoi.fill(&map, sides, Ties::EarlierMover);
/// assert_eq!(voronoi.owner(Pos::new(2, 0)), Some(0));
/// # Ok::<(), cgkit::grid::MapError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Voronoi<C = Pos> {
    numbering: Numbering<C>,
    distances: DistanceMap<C>,
    starts: Vec<C>,
    owners: Vec<Owner>,
    counts: Vec<u32>,
    /// Cells whose owner has yet to be passed on.
    waiting: Vec<usize>,
}

impl<C: Cell> Default for Voronoi<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Cell> Voronoi<C> {
    /// A table with no sides.
    pub const fn new() -> Self {
        Self {
            numbering: Numbering::new(0, 0),
            distances: DistanceMap::new(),
            starts: Vec::new(),
            owners: Vec::new(),
            counts: Vec::new(),
            waiting: Vec::new(),
        }
    }

    /// Gives each cell to the side that reaches it in the fewest steps. Each of `sides` is its
    /// starts: any number of them, or none.
    ///
    /// # Panics
    /// If a start is off the map.
    pub fn fill(
        &mut self,
        map: &impl Board<Cell = C>,
        sides: impl IntoIterator<Item = impl IntoIterator<Item = C>>,
        ties: Ties,
    ) {
        self.place(map.numbering(), sides, ties);
        self.distances.fill(map, self.starts.iter().copied());
        self.pass_on(map, ties, |_| 1);
    }

    /// Like [`fill`](Self::fill), but adds up the weights of the steps.
    ///
    /// # Panics
    /// As [`DistanceMap::fill_weighted`] does.
    pub fn fill_weighted(
        &mut self,
        map: &impl Board<Cell = C>,
        sides: impl IntoIterator<Item = impl IntoIterator<Item = C>>,
        ties: Ties,
    ) {
        self.place(map.numbering(), sides, ties);
        self.distances
            .fill_weighted(map, self.starts.iter().copied());
        self.pass_on(map, ties, |exit| exit.weight);
    }

    /// The side that has `cell`; `None` if it is tied, unreached or off the map.
    #[inline]
    pub fn owner(&self, cell: C) -> Option<usize> {
        self.owners[self.numbering.try_number(cell)?].side()
    }

    /// How many cells each side has, its starts included.
    pub fn counts(&self) -> &[u32] {
        &self.counts
    }

    /// Each cell's distance from the nearest start of any side.
    pub fn distances(&self) -> &DistanceMap<C> {
        &self.distances
    }

    fn place(
        &mut self,
        numbering: Numbering<C>,
        sides: impl IntoIterator<Item = impl IntoIterator<Item = C>>,
        ties: Ties,
    ) {
        self.numbering = numbering;
        self.owners.clear();
        self.owners.resize(numbering.count(), Owner::NOBODY);
        self.starts.clear();
        self.counts.clear();
        for (side, starts) in (0..).zip(sides) {
            self.counts.push(0);
            for start in starts {
                let owner = &mut self.owners[numbering.number(start)];
                *owner = owner.against(Owner(side), ties);
                self.starts.push(start);
            }
        }
    }

    /// Hands the owners down the shortest ways, nearest cells first, and counts them.
    fn pass_on<B: Board>(&mut self, map: &B, ties: Ties, weigh: impl Fn(Exit<B::Step>) -> u32) {
        let distances = self.distances.by_number();
        for &next in self.distances.order() {
            let mut cell = Some(next as usize);
            while let Some(from) = cell {
                let rival = self.owners[from];
                map.exits(from, |exit| {
                    let weight = weigh(exit);
                    if distances[exit.to] == distances[from].saturating_add(weight) {
                        let owner = self.owners[exit.to];
                        self.owners[exit.to] = owner.against(rival, ties);
                        // Only a step that weighs nothing can reach a cell that has had its turn.
                        if weight == 0 && self.owners[exit.to] != owner {
                            self.waiting.push(exit.to);
                        }
                    }
                });
                cell = self.waiting.pop();
            }
        }
        for side in self.owners.iter().filter_map(|owner| owner.side()) {
            self.counts[side] += 1;
        }
    }
}
