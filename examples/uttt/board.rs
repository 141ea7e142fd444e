//! The rules of Ultimate Tic-Tac-Toe: nine small grids, which are the squares of a large one.

/// The squares of a grid.
const SQUARES: usize = 9;
/// The number of different sets of squares.
const SETS: usize = 1 << SQUARES;

/// A set of the squares of a 3 x 3 grid, as one bit for each in reading order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Squares(u16);

/// For each set, the squares that would give it three in a row; all, if it has them already.
static COMPLETING: [Squares; SETS] = {
    const LINES: [usize; 8] = [0o007, 0o070, 0o700, 0o111, 0o222, 0o444, 0o421, 0o124];
    let mut table = [Squares(0); SETS];
    let mut index = 0;
    while index < SETS * LINES.len() {
        let set = index / LINES.len();
        let missing = LINES[index % LINES.len()] & !set;
        match missing.count_ones() {
            0 => table[set] = Squares::ALL,
            1 => table[set].0 |= missing as u16,
            _ => {}
        }
        index += 1;
    }
    table
};

/// A set as a list. A look-up is the quickest way to count squares and to draw one.
#[derive(Clone, Copy)]
struct Listed {
    squares: [u8; SQUARES],
    count: u8,
}

static LISTED: [Listed; SETS] = {
    let mut table = [Listed {
        squares: [0; SQUARES],
        count: 0,
    }; SETS];
    let mut index = 0;
    while index < SETS * SQUARES {
        let set = index / SQUARES;
        let square = index % SQUARES;
        if set & (1 << square) != 0 {
            table[set].squares[table[set].count as usize] = square as u8;
            table[set].count += 1;
        }
        index += 1;
    }
    table
};

impl Squares {
    const ALL: Self = Self(SETS as u16 - 1);

    #[inline(always)]
    pub fn contains(self, square: u8) -> bool {
        self.0 & (1 << square) != 0
    }

    #[inline(always)]
    pub fn with(self, square: u8) -> Self {
        Self(self.0 | (1 << square))
    }

    #[inline(always)]
    pub fn without(self, square: u8) -> Self {
        Self(self.0 & !(1 << square))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The squares that would make three in a row with these.
    #[inline(always)]
    pub fn completing(self) -> Self {
        COMPLETING[usize::from(self.0) % SETS]
    }

    #[inline(always)]
    pub fn list(self) -> &'static [u8] {
        let listed = &LISTED[usize::from(self.0) % SETS];
        &listed.squares[..listed.count.into()]
    }
}

/// One of the 81 places for a mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    pub grid: u8,
    pub square: u8,
}

/// How a game ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    WonBy(usize),
    Draw,
}

/// A position. The players are 0 and 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board {
    /// Each player's marks in each grid.
    pub marks: [[Squares; SQUARES]; 2],
    /// The squares of each grid that can still be played; none in one that is won.
    pub free: [Squares; SQUARES],
    /// The grids that each player has won.
    pub won: [Squares; 2],
    /// The grids that are neither won nor full.
    pub open: Squares,
    /// The grids in which the mover may play.
    pub allowed: Squares,
    pub mover: usize,
    pub outcome: Option<Outcome>,
}

impl Board {
    /// The empty board, with `mover` to begin.
    pub fn new(mover: usize) -> Self {
        Self {
            marks: Default::default(),
            free: [Squares::ALL; SQUARES],
            won: Default::default(),
            open: Squares::ALL,
            allowed: Squares::ALL,
            mover,
            outcome: None,
        }
    }

    /// The legal moves of a game that is not over.
    #[inline(always)]
    pub fn legal_moves(&self) -> impl Iterator<Item = Cell> + '_ {
        self.allowed.list().iter().flat_map(|&grid| {
            let squares = self.free[usize::from(grid)].list();
            squares.iter().map(move |&square| Cell { grid, square })
        })
    }

    /// A legal move, each as likely as any other if `below` draws a number under its bound.
    #[inline(always)]
    pub fn random_move(&self, mut below: impl FnMut(usize) -> usize) -> Cell {
        let free = |grid: u8| self.free[usize::from(grid)].list();
        let grids = self.allowed.list();
        if let &[grid] = grids {
            let square = free(grid)[below(free(grid).len())];
            return Cell { grid, square };
        }
        let mut skipped = below(grids.iter().map(|&grid| free(grid).len()).sum());
        for &grid in grids {
            match free(grid).get(skipped) {
                Some(&square) => return Cell { grid, square },
                None => skipped -= free(grid).len(),
            }
        }
        unreachable!("the game is over")
    }

    /// Makes a legal move.
    #[inline(always)]
    pub fn mark(&mut self, Cell { grid, square }: Cell) {
        let player = self.mover;
        let marks = &mut self.marks[player][usize::from(grid)];
        let wins_grid = marks.completing().contains(square);
        *marks = marks.with(square);
        let free = &mut self.free[usize::from(grid)];
        *free = free.without(square);
        if wins_grid || free.is_empty() {
            self.close(grid, wins_grid);
        }
        // The square names the next grid, and a closed one leaves the choice free.
        let named = Squares::default().with(square).and(self.open);
        self.allowed = if named.is_empty() { self.open } else { named };
        self.mover = 1 - player;
    }

    #[inline(always)]
    fn close(&mut self, grid: u8, is_won: bool) {
        self.free[usize::from(grid)] = Squares::default();
        self.open = self.open.without(grid);
        if is_won {
            let won = &mut self.won[self.mover];
            if won.completing().contains(grid) {
                self.outcome = Some(Outcome::WonBy(self.mover));
            }
            *won = won.with(grid);
        }
        if self.open.is_empty() && self.outcome.is_none() {
            // Without three in a row, the one with more grids wins.
            let [first, second] = self.won.map(|grids| grids.list().len());
            self.outcome = Some(match first.cmp(&second) {
                std::cmp::Ordering::Greater => Outcome::WonBy(0),
                std::cmp::Ordering::Less => Outcome::WonBy(1),
                std::cmp::Ordering::Equal => Outcome::Draw,
            });
        }
    }
}
