//! How far each player really is from its goal: its distance, and the delay still to come.

use super::protocol::GOALS;
use super::state::{Pawn, State};
use crate::grid::Bitboard;

/// Something that can be counted about a pawn whose rivals still have walls.
#[derive(Clone, Copy, Debug)]
pub enum Feature {
    /// The rivals' walls. Its rows are for the pawn to move and for the others; a third is spare.
    Stock,
    /// Its distance, on a square-root scale.
    Distance,
    /// The longest delay that one wall would cause: exact up to 4, then in twos.
    WorstDelay,
    /// The walls that would delay it, on a square-root scale.
    Threats,
    /// The cells it can reach without finishing, in sevens. A pawn that has fenced itself in
    /// cannot be sent far.
    Room,
    /// The goal cells that it can reach.
    Exits,
    /// How much further than its goal the furthest of those cells lies, in twos.
    Depth,
    /// The steps of its route that a wall can still block, on a square-root scale.
    Exposure,
}

/// The counts that a table tells apart.
pub const COUNTS: usize = 12;
/// The classes of the rivals' stock that have tables of their own: 1, 2 or 3, and more walls.
const STOCKS: usize = 3;

/// What each count of each [`Feature`] costs, in steps: one row for each class of stock.
pub type Weights = [[f32; COUNTS]; (Feature::Exposure as usize + 1) * STOCKS];

/// Learnt by the self-play in `tuning.rs`.
#[rustfmt::skip]
pub static WEIGHTS: Weights = [
    // Stock
    [-4.30, -1.80, -1.10, -0.60,  0.00,  0.50,  1.00,  1.60,  2.20,  2.80,  3.40,  4.00],
    [-3.70, -1.20, -0.50,  0.00,  0.60,  1.10,  1.60,  2.20,  2.80,  3.40,  4.00,  4.60],
    [ 0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00],
    // Distance
    [ 0.00,  0.00, -1.87, -1.41, -0.97, -0.20, -0.10,  0.06,  0.40,  0.58,  0.55,  0.43],
    [ 0.00,  0.00, -1.03, -1.74, -0.84, -0.03,  0.37,  0.59,  0.66,  0.45,  0.44,  0.58],
    [ 0.00,  0.00, -1.27, -1.58,  0.12,  0.52,  0.82,  0.87,  0.73,  0.68,  0.69,  0.85],
    // WorstDelay
    [-1.09, -1.36, -1.43,  0.59, -0.15,  1.72,  1.32,  1.34, -0.01,  0.00,  0.00,  0.00],
    [-1.15, -1.11, -0.78, -0.21,  0.27,  1.75,  0.84,  0.41,  1.47,  1.22,  0.50,  0.00],
    [-0.11, -0.15,  0.47,  0.76,  1.62,  2.25,  2.60,  1.25,  0.57,  0.27,  0.00,  0.96],
    // Threats
    [-1.09,  0.00, -0.34, -0.43, -0.33, -0.09,  0.08,  0.81,  0.61,  0.00,  0.00,  0.00],
    [-1.15,  0.00, -0.51, -0.01,  0.26,  0.19,  0.39,  0.66,  0.90,  0.15,  0.00,  0.00],
    [-0.11,  0.00, -0.03,  0.41,  0.65,  0.75,  0.73,  0.70,  0.85,  0.00,  0.00,  0.00],
    // Room
    [-0.03, -0.72, -0.13,  1.13, -1.08,  0.95,  0.04, -0.43,  0.27,  0.06, -0.45, -0.77],
    [-0.05, -0.93, -1.67, -1.32, -0.77,  0.78,  0.82,  0.06,  0.40,  0.19,  0.59,  0.66],
    [-1.53, -2.67, -2.69, -1.83,  0.08, -0.03,  0.45,  0.19,  1.13,  1.73,  1.67,  1.03],
    // Exits
    [ 0.00, -0.53, -0.17, -0.71, -0.30, -0.32, -0.37,  0.85, -0.05,  0.02,  0.00,  0.00],
    [ 0.00, -0.42,  0.31,  0.04,  0.24,  0.39,  0.58,  0.39, -0.45, -0.55,  0.00,  0.00],
    [ 0.00, -0.32,  1.30,  0.56,  1.34,  1.34,  1.15,  0.63,  0.41,  0.36,  0.00,  0.00],
    // Depth
    [ 0.10, -0.12, -0.21, -0.03,  0.02,  0.10,  0.02,  0.13,  0.61, -0.25, -1.44, -0.90],
    [ 1.08,  0.44,  0.07, -0.06,  0.01,  0.11, -0.05, -0.01,  0.03, -0.27, -0.46, -0.80],
    [ 1.93,  1.15,  0.47,  0.56,  1.01,  0.69,  0.81,  0.45,  0.74, -0.22, -0.49,  0.71],
    // Exposure
    [-1.70,  0.00, -1.69,  0.00, -0.39,  0.08, -0.29, -0.03,  0.33,  0.03,  0.24,  0.57],
    [-1.60,  0.00, -1.75,  0.00, -0.53, -0.15,  0.17,  0.41,  0.38,  0.44,  0.51,  0.76],
    [-2.18,  0.00, -1.48,  0.00, -0.23,  0.59,  0.64,  0.85,  0.86,  0.88,  0.80,  0.88],
];

/// Calls `add` with the row and column of each weight that applies to player `id`.
#[inline(always)]
pub fn features(state: &State, id: usize, pawn: &Pawn, mut add: impl FnMut(usize, usize)) {
    let (board, goal, hostile) = (&state.board, GOALS[id], state.hostile_walls(id));
    let column = |count: u32| (count as usize).min(COUNTS - 1);
    add(
        Feature::Stock as usize * STOCKS + usize::from(id != state.mover),
        column(hostile),
    );
    if hostile == 0 {
        return;
    }
    let stock = (hostile as usize / 2).min(STOCKS - 1);
    let mut count = |feature, count| add(feature as usize * STOCKS + stock, column(count));
    let scale = |count: u32| (count as f32).sqrt() as u32;
    count(Feature::Distance, scale(6 * pawn.distance));

    let (mut worst, mut threats) = (0, 0);
    board
        .map
        .detours(pawn.cell, goal, board.free, |_, distance| {
            if let Some(distance) = distance {
                (worst, threats) = (worst.max(distance - pawn.distance), threats + 1);
            }
        });
    count(Feature::WorstDelay, worst.min(2 + worst / 2));
    count(Feature::Threats, scale(4 * threats));

    let (mut room, mut frontier, mut depth) = (pawn.cell, pawn.cell, 0u32);
    while !frontier.is_empty() {
        frontier = board.map.neighbours(frontier & !goal) & !room;
        (room, depth) = (room | frontier, depth + 1);
    }
    count(Feature::Room, room.count() / 7);
    count(Feature::Exits, (room & goal).count());
    count(Feature::Depth, depth.saturating_sub(pawn.distance) / 2);

    let safe = board.safe_map();
    let exposed = board.map.distance(safe.flood(pawn.cell), safe.flood(goal));
    count(Feature::Exposure, scale(8 * exposed.unwrap_or(0)));
}

/// The steps that player `id` can expect to need.
#[inline(always)]
pub fn expected_steps(weights: &Weights, state: &State, id: usize, pawn: &Pawn) -> f32 {
    let mut steps = pawn.distance as f32;
    features(state, id, pawn, |row, column| steps += weights[row][column]);
    steps
}

/// How much can still happen: a lead is worth less while walls are in stock.
pub fn doubt(state: &State) -> f32 {
    2.0 + 3.0 * state.in_turn().map(|(_, pawn)| pawn.walls).sum::<u32>() as f32
}
