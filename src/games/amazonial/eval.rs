//! How many points a position is likely to end ahead by.

use super::board::{grown, Cells};
use super::state::{State, ENEMY, ME};
use crate::grid::Bitboard;
use crate::path::cpu::accelerated;
use crate::path::Ties;

/// Where each group of features starts in a row of weights. These four have one for each height:
/// the cells that a side reaches first, that only it can reach, that it can step on now, and that
/// its units stand on.
const NEARER: usize = 0;
const PRIVATE: usize = 4;
const NEXT: usize = 8;
const STANDING: usize = 12;
/// A unit with 0, 1, 2, 3, 4, or more steps to choose from.
const MOBILITY: usize = 16;
const MOST_STEPS: u32 = 5;
/// The open cells around the units.
const ELBOW_ROOM: usize = 22;
/// The cells within two steps.
const SOON: usize = 23;
/// The private cells that no enemy can come next to, and so build on.
const SHELTERED: usize = 24;
/// A unit that an enemy touches, by its height.
const TOUCHED: usize = 25;
/// The length of a row.
pub const FEATURES: usize = 29;

/// With room for fewer builds than this, the game is in its second half.
const LATE: u32 = 70;
/// The first row of weights for the second half.
const LATE_ROWS: usize = 2;

/// Points for each feature. The rows are for the side to move and the other early in the game,
/// then for the same two late in it.
pub type Weights = [[f32; FEATURES]; 4];

/// Learnt by `cargo run --release --example train-amazonial`.
#[rustfmt::skip]
pub static WEIGHTS: Weights = [
    [ 0.12,  0.25,  0.22,  0.26,  0.39,  0.17, -0.07, -0.13, -0.20, -0.14,  0.14,  0.40, -0.15,  0.21,  0.79,  0.54, -3.21, -0.69, -0.16,  0.08,  0.16,  0.13,  0.11,  0.07, -0.00, -0.13, -0.21, -0.21, -0.13],
    [ 0.11,  0.26,  0.22,  0.21,  0.33,  0.17, -0.02, -0.03, -0.15, -0.14,  0.11,  0.30, -0.20,  0.17,  0.83,  0.62, -3.21, -0.97, -0.28,  0.04,  0.19,  0.21,  0.06,  0.06,  0.03,  0.04, -0.16, -0.45, -0.45],
    [ 0.25,  0.67,  0.80,  0.81,  0.76,  0.69,  0.11, -0.27, -0.19, -0.28, -0.25, -0.22, -0.65, -0.37,  0.31,  0.21, -1.61, -0.70, -0.22,  0.23,  0.36,  0.10,  0.22,  0.28,  0.12, -0.59, -0.94, -0.81, -0.13],
    [ 0.23,  0.63,  0.79,  0.73,  0.69,  0.65,  0.09, -0.17, -0.08, -0.23, -0.20, -0.18, -0.65, -0.43,  0.39,  0.33, -1.70, -0.86, -0.28,  0.24,  0.48,  0.31,  0.15,  0.22,  0.14, -0.35, -0.59, -0.69, -0.38],
];

/// Visits the row, the column and the amount of each feature; the enemy's amounts are negative.
#[inline(always)]
pub fn features(state: &State, mut visit: impl FnMut(usize, usize, f32)) {
    let terrain = &state.terrain;
    let levels = terrain.levels();
    let units = state.cells(ME) | state.cells(ENEMY);
    let map = terrain.map(units);
    let active = |side| {
        if state.out[side] {
            Cells::EMPTY
        } else {
            state.cells(side)
        }
    };
    let starts = [active(ME), active(ENEMY)];
    let nearer = map.voronoi(starts, Ties::Neutral).cells;
    let reach = [map.flood(nearer[ME]), map.flood(nearer[ENEMY])];
    let first_row = if terrain.room() < LATE { LATE_ROWS } else { 0 };
    for (side, sign) in [(ME, 1.0), (ENEMY, -1.0)] {
        if state.out[side] {
            continue;
        }
        let row = first_row + usize::from(side != state.mover);
        let mut add = |column, amount: u32| visit(row, column, sign * amount as f32);
        let mut next = Cells::EMPTY;
        for unit in state.units[side] {
            if unit.as_set().is_empty() {
                continue;
            }
            let steps = terrain.steps_from(unit) & !units;
            let height = terrain.height(unit);
            let is_touched = unit.around().meets(starts[1 - side]);
            next = next | steps;
            add(STANDING + height, 1);
            add(MOBILITY + steps.count().min(MOST_STEPS) as usize, 1);
            add(ELBOW_ROOM, (unit.around() & terrain.open()).count());
            add(TOUCHED + height, is_touched.into());
        }
        let private = reach[side] & !reach[1 - side];
        for (height, level) in levels.into_iter().enumerate() {
            add(NEARER + height, (nearer[side] & level).count());
            add(PRIVATE + height, (private & level).count());
            add(NEXT + height, (next & level).count());
        }
        add(SOON, (next | map.neighbours(next)).count());
        add(SHELTERED, (private & !grown(reach[1 - side])).count());
    }
}

/// The bot's lead in points, counting those it can expect.
#[inline]
pub fn lead(state: &State, weights: &Weights) -> f32 {
    accelerated(
        #[inline(always)]
        || weighted_sum(state, weights),
    )
}

#[inline(always)]
fn weighted_sum(state: &State, weights: &Weights) -> f32 {
    // Four sums, so that each addition need not wait for the last.
    let mut sums = [state.lead() as f32, 0.0, 0.0, 0.0];
    features(state, |row, column, amount| {
        sums[column % sums.len()] += weights[row][column] * amount;
    });
    sums.iter().sum()
}
