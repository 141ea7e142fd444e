//! The cells whose loss cuts a region in two (articulation points), and the chambers between them.

use crate::board::{Board, Cell, Numbering};
use crate::grid::Pos;

const UNSEEN: u32 = u32::MAX;

/// A cell, as a depth-first search found it. Visits name each other by their place in its order.
#[derive(Clone, Copy, Debug)]
struct Visit {
    cell: u32,
    parent: u32,
    /// The earliest visit that it, or a cell found below it, is next to.
    earliest: u32,
    /// The cells that cannot be reached without it.
    behind: u32,
    /// It and the cells found below it.
    size: u32,
    /// Its colour, if the region were a checkerboard.
    is_dark: bool,
}

impl Visit {
    /// Whether every way here passes its parent, so that it is the first cell of a chamber.
    #[inline]
    fn opens_a_chamber(&self) -> bool {
        self.earliest >= self.parent
    }
}

/// The part of a chamber found below a visit. Both arrays give that visit's own colour first.
#[derive(Clone, Copy, Debug)]
struct Part {
    cells: [u32; 2],
    /// The most steps in the chambers beyond one of its cells.
    onward: [u32; 2],
}

/// Cells that hang together so well that the loss of one parts no others. Each cell of a corridor
/// is a chamber of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chamber<C = Pos> {
    /// The cell that every way in passes: the start, or a cut in an earlier chamber.
    pub entrance: C,
    /// The cells beyond it.
    pub cells: Vec<C>,
}

/// A reusable survey of the region around a cell, on any board whose cells are a `C` and whose
/// steps can all be taken back. It takes one depth-first search, with no recursion.
///
/// ```
/// use cgkit::board::SquareMap;
/// use cgkit::grid::Pos;
/// use cgkit::path::Chambers;
///
/// let map = SquareMap::from_text([
///     "S.#..",
///     ".abc.",
/// ])?;
/// let mut chambers = Chambers::new();
/// chambers.fill(&map, Pos::new(0, 0));
/// assert!(chambers.cuts().eq([1, 2, 3].map(|x| Pos::new(x, 1))));
/// assert_eq!(chambers.cut_off_by(Pos::new(2, 1)), 4);
/// assert!(chambers.list().iter().map(|chamber| chamber.cells.len()).eq([3, 1, 1, 3]));
/// assert_eq!(chambers.most_steps(), 7);
/// # Ok::<(), cgkit::grid::MapError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Chambers<C = Pos> {
    numbering: Numbering<C>,
    /// The place of each cell among the visits.
    places: Vec<u32>,
    visits: Vec<Visit>,
    /// Steps yet to be tried: the cell to enter, and the visit from which.
    untried: Vec<(u32, u32)>,
    /// Whether every step changes colour, as on squares with four neighbours.
    is_checkered: bool,
    parts: Vec<Part>,
}

impl<C: Cell> Default for Chambers<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Cell> Chambers<C> {
    /// A survey of nothing.
    pub const fn new() -> Self {
        Self {
            numbering: Numbering::new(0, 0),
            places: Vec::new(),
            visits: Vec::new(),
            untried: Vec::new(),
            is_checkered: true,
            parts: Vec::new(),
        }
    }

    /// Surveys all that can be reached from `start`, which may itself be blocked.
    ///
    /// # Panics
    /// If `start` is off the map.
    pub fn fill(&mut self, map: &impl Board<Cell = C>, start: C) {
        self.numbering = map.numbering();
        self.places.clear();
        self.places.resize(self.numbering.count(), UNSEEN);
        self.visits.clear();
        self.is_checkered = true;
        self.untried.push((self.numbering.number(start) as u32, 0));
        while let Some((cell, parent)) = self.untried.pop() {
            let is_dark = self
                .visits
                .get(parent as usize)
                .is_some_and(|visit| !visit.is_dark);
            // Found by another way since: the step closes a loop.
            if let Some(visit) = self.visits.get_mut(self.places[cell as usize] as usize) {
                visit.earliest = visit.earliest.min(parent);
                self.is_checkered &= visit.is_dark == is_dark;
                continue;
            }
            let place = self.visits.len() as u32;
            self.places[cell as usize] = place;
            self.visits.push(Visit {
                cell,
                parent,
                earliest: parent,
                behind: 0,
                size: 1,
                is_dark,
            });
            map.exits(cell as usize, |exit| {
                if self.places[exit.to] == UNSEEN {
                    self.untried.push((exit.to as u32, place));
                }
            });
        }
        for place in (1..self.visits.len()).rev() {
            let visit = self.visits[place];
            let parent = &mut self.visits[visit.parent as usize];
            parent.earliest = parent.earliest.min(visit.earliest);
            parent.size += visit.size;
            parent.behind += visit.size * u32::from(visit.opens_a_chamber());
        }
    }

    /// The cells of the region, the start included.
    pub fn room(&self) -> usize {
        self.visits.len()
    }

    /// How many other cells the start could no longer reach if `cell` were blocked: all of them
    /// for the start itself, and none for a cell outside the region.
    pub fn cut_off_by(&self, cell: C) -> usize {
        let place = self
            .numbering
            .try_number(cell)
            .map_or(UNSEEN, |cell| self.places[cell]);
        self.visits
            .get(place as usize)
            .map_or(0, |visit| visit.behind as usize)
    }

    /// The articulation points, the start among them if it is one. Each comes before those behind it.
    pub fn cuts(&self) -> impl Iterator<Item = C> + '_ {
        // The start parts its region only if its first chamber does not lead to all of it.
        let start_cuts = self
            .visits
            .get(1)
            .is_some_and(|first| first.size < self.visits[0].behind);
        let visits = self.visits.iter().skip(usize::from(!start_cuts));
        let cuts = visits.filter(|visit| visit.behind > 0);
        cuts.map(|visit| self.numbering.cell(visit.cell as usize))
    }

    /// The chambers, each after the one that holds its entrance. Every cell of the region but the
    /// start is in just one. This allocates.
    pub fn list(&self) -> Vec<Chamber<C>> {
        let cell_of = |visit: &Visit| self.numbering.cell(visit.cell as usize);
        let mut chambers = Vec::new();
        let mut chamber_of = vec![0; self.visits.len()];
        for (place, visit) in self.visits.iter().enumerate().skip(1) {
            chamber_of[place] = chamber_of[visit.parent as usize];
            if visit.opens_a_chamber() {
                chamber_of[place] = chambers.len();
                let entrance = cell_of(&self.visits[visit.parent as usize]);
                chambers.push(Chamber {
                    entrance,
                    cells: Vec::new(),
                });
            }
            chambers[chamber_of[place]].cells.push(cell_of(visit));
        }
        chambers
    }

    /// An upper bound on the steps of a trail from the start that enters no cell twice.
    ///
    /// A cut can be passed only once, so a trail visits one branch of the tree of chambers. On a
    /// checkerboard it alternates between the colours, so in each chamber the rarer one limits it.
    pub fn most_steps(&mut self) -> u32 {
        self.parts.clear();
        self.parts.resize(
            self.visits.len(),
            Part {
                cells: [1, 0],
                onward: [0; 2],
            },
        );
        for place in (1..self.visits.len()).rev() {
            let visit = self.visits[place];
            // The colours as the parent sees them.
            let [unlike, like] = self.parts[place].cells;
            let [after_unlike, after_like] = self.parts[place].onward;
            let parent = &mut self.parts[visit.parent as usize];
            if !visit.opens_a_chamber() {
                parent.cells[0] += like;
                parent.cells[1] += unlike;
                parent.onward[0] = parent.onward[0].max(after_like);
                parent.onward[1] = parent.onward[1].max(after_unlike);
                continue;
            }
            // A whole chamber, which is left from a cell of either colour.
            let through = if self.is_checkered {
                let odd_steps = 2 * unlike.min(like + 1) - 1;
                let even_steps = 2 * unlike.min(like);
                (odd_steps + after_unlike).max(even_steps + after_like)
            } else {
                unlike + like + after_unlike.max(after_like)
            };
            parent.onward[0] = parent.onward[0].max(through);
        }
        self.parts.first().map_or(0, |start| start.onward[0])
    }
}
