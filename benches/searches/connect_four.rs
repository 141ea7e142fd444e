//! Solving late positions of Connect Four by iterative deepening.
//!
//! Both get the same bitboard, move order and hash, no evaluation, and an empty table of one size.

use crate::harness::{timed, Contender};
use cgkit::search::{AlphaBeta, Clock, MoveOrder, Position, Rng, Score, WIN};
use minimax::{IterativeOptions, IterativeSearch, Strategy, Winner};
use std::hint::black_box;

const POSITIONS: u64 = 40;
const STONES: u32 = 20;
const TABLE_BITS: u32 = 20;
const BYTES_AN_ENTRY: usize = 16;

const COLUMNS: u32 = 7;
const ROWS: u32 = 6;
/// A column takes one bit more than it has rows, which keeps lines from wrapping.
const STRIDE: u32 = ROWS + 1;
const BOTTOM: u64 = ((1 << (STRIDE * COLUMNS)) - 1) / ((1 << STRIDE) - 1);
const FIRST_COLUMN: u64 = (1 << ROWS) - 1;
const CENTRE_FIRST: [u8; COLUMNS as usize] = [3, 2, 4, 1, 5, 0, 6];

#[derive(Clone, Copy, Default)]
pub struct Grid {
    /// The stones of the player who moved last.
    last: u64,
    taken: u64,
    stones: u32,
}

impl Grid {
    #[inline(always)]
    fn list_columns(&self, columns: &mut Vec<u8>) {
        for column in CENTRE_FIRST {
            if self.landing(column) != 0 {
                columns.push(column);
            }
        }
    }

    /// The cell on which a stone would land; none in a full column.
    #[inline(always)]
    fn landing(&self, column: u8) -> u64 {
        (self.taken + BOTTOM) & (FIRST_COLUMN << (STRIDE * u32::from(column)))
    }

    #[inline(always)]
    pub fn after(&self, column: u8) -> Self {
        let taken = self.taken | self.landing(column);
        Self {
            last: taken ^ self.last,
            taken,
            stones: self.stones + 1,
        }
    }

    /// Whether the last move made four in a row.
    #[inline(always)]
    fn is_won(&self) -> bool {
        [1, STRIDE - 1, STRIDE, STRIDE + 1].iter().any(|step| {
            let pairs = self.last & (self.last >> step);
            pairs & (pairs >> (2 * step)) != 0
        })
    }

    #[inline(always)]
    pub fn cells_left(&self) -> u32 {
        COLUMNS * ROWS - self.stones
    }

    #[inline(always)]
    fn hash(&self) -> u64 {
        Rng::mix(self.last + self.taken)
    }

    fn children(&self) -> Vec<Self> {
        let mut columns = Vec::new();
        self.list_columns(&mut columns);
        columns.iter().map(|&column| self.after(column)).collect()
    }

    /// The position after random moves of which none lets the other win at once.
    fn random(seed: u64) -> Option<Self> {
        let mut rng = Rng::new(seed);
        let mut grid = Self::default();
        for _ in 0..STONES {
            let mut safe = grid.children();
            safe.retain(|child| !child.children().iter().any(Self::is_won));
            grid = *safe.get(rng.below(safe.len()))?;
        }
        Some(grid)
    }
}

pub fn contenders() -> Vec<Contender> {
    let grids = (0..).filter_map(Grid::random).take(POSITIONS as usize);
    let grids: Vec<_> = grids.collect();
    let options = IterativeOptions::new().with_table_byte_size(BYTES_AN_ENTRY << TABLE_BITS);
    let minimax = |name, options| {
        contender(
            name,
            &grids,
            move || IterativeSearch::new(ConnectFour, options),
            by_minimax,
        )
    };
    let cgkit = |name, order| {
        contender(
            name,
            &grids,
            move || AlphaBeta::new(TABLE_BITS).with_order(order),
            by_cgkit,
        )
    };
    vec![
        cgkit("cgkit", MoveOrder::WinsFirst),
        cgkit("cgkit-killers", MoveOrder::Killers),
        minimax("minimax", options),
        // The quickest of the settings that were tried.
        minimax("minimax-tuned", options.with_mtdf().with_countermoves()),
    ]
}

/// `solve` gives 1, 0 or -1 for the mover. Making the search and its table is not timed.
fn contender<S: 'static>(
    name: &'static str,
    grids: &[Grid],
    make: impl Fn() -> S + 'static,
    solve: fn(&mut S, &Grid) -> i32,
) -> Contender {
    let mut search = make();
    let answers = grids
        .iter()
        .map(|grid| vec![(solve(&mut search, grid) + 1) as u64])
        .collect();
    let grids = grids.to_vec();
    Contender::with_pass(name, 0.0, answers, move || {
        let mut search = make();
        timed(|| {
            for grid in black_box(&grids) {
                black_box(solve(&mut search, grid));
            }
        })
    })
}

fn by_cgkit(search: &mut AlphaBeta<Grid>, grid: &Grid) -> i32 {
    let mut clock = Clock::with_work(u64::MAX);
    let choice = search.choose_within(grid, grid.cells_left(), &mut clock);
    choice.unwrap().score.signum()
}

/// The searching player is the one who began.
impl Position for Grid {
    type Move = u8;

    fn is_my_turn(&self) -> bool {
        self.stones & 1 == 0
    }

    fn moves(&self, _depth: u32, moves: &mut Vec<u8>) {
        self.list_columns(moves);
    }

    fn play(&self, column: u8) -> Option<Self> {
        Some(self.after(column))
    }

    fn result(&self) -> Option<Score> {
        if self.is_won() {
            return Some(if self.is_my_turn() { -WIN } else { WIN });
        }
        (self.cells_left() == 0).then_some(0)
    }

    fn evaluate(&self) -> Score {
        0
    }

    fn key(&self) -> u64 {
        self.hash()
    }
}

fn by_minimax(search: &mut IterativeSearch<ConnectFour>, grid: &Grid) -> i32 {
    search.set_max_depth(grid.cells_left() as u8);
    search.choose_move(grid);
    search.root_value().signum().into()
}

struct ConnectFour;

impl minimax::Game for ConnectFour {
    type S = Grid;
    type M = u8;

    fn generate_moves(grid: &Grid, moves: &mut Vec<u8>) -> Option<Winner> {
        let winner = Self::get_winner(grid);
        if winner.is_none() {
            grid.list_columns(moves);
        }
        winner
    }

    fn apply(grid: &mut Grid, column: u8) -> Option<Grid> {
        Some(grid.after(column))
    }

    fn get_winner(grid: &Grid) -> Option<Winner> {
        if grid.is_won() {
            return Some(Winner::PlayerJustMoved);
        }
        (grid.cells_left() == 0).then_some(Winner::Draw)
    }

    fn zobrist_hash(grid: &Grid) -> u64 {
        grid.hash()
    }

    fn table_index(column: u8) -> u16 {
        column.into()
    }

    fn max_table_index() -> u16 {
        COLUMNS as u16 - 1
    }
}

impl minimax::Evaluator for ConnectFour {
    type G = Self;

    fn evaluate(&self, _: &Grid) -> minimax::Evaluation {
        0
    }
}
