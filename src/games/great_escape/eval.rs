//! How far each player really is from its goal: its distance, and the delay still to come.

use super::board::{Board, Cells};
use super::protocol::{GOALS, MAX_PLAYERS};
use super::state::{Pawn, State};
use crate::grid::{Bitboard, Dir};
use crate::path::cpu::accelerated;

/// Something that can be counted about a pawn whose rivals still have walls.
#[derive(Clone, Copy, Debug)]
pub enum Feature {
    /// Its distance, on a square-root scale.
    Distance,
    /// The longest delay that one wall would cause: exact up to 4, then in twos up to 10.
    WorstDelay,
    /// The walls that would delay it, on a square-root scale.
    Threats,
    /// The cells it can reach without finishing, in sevens. A pawn that has fenced itself in
    /// cannot be sent far.
    Room,
    /// The goal cells that it can reach.
    Exits,
    /// The steps of its route that a wall can still block, on a square-root scale.
    Exposure,
    /// Its own walls, where there are three players; with two, the rival's say as much.
    OwnStock,
}

/// The counts that a table tells apart.
pub const COUNTS: usize = 12;
/// The classes of the rivals' stock that have tables of their own: under 2, under 4 and more
/// walls a rival.
const STOCKS: usize = 3;
const WALLS_A_STOCK: usize = 2;
/// The rows for one number of players, of which the first is for the rivals' walls.
const ROWS: usize = 1 + (Feature::OwnStock as usize + 1) * STOCKS;

/// How finely the square-root scales divide: a count is multiplied by this before its root is taken.
const DISTANCE_GRAIN: u32 = 6;
const THREAT_GRAIN: u32 = 4;
const EXPOSURE_GRAIN: u32 = 8;
const CELLS_A_ROOM: u32 = 7;

/// What it costs, in steps, that another player acts first.
const STEPS_A_TURN_BEHIND: f32 = 0.5;
const LEAST_DOUBT: f32 = 2.0;
const DOUBT_A_WALL: f32 = 3.0;

/// What each count costs, in steps: a row for the rivals' walls, then one for each [`Feature`] and
/// class of stock. The rows for two players come first, then those for three.
pub type Weights = [[f32; COUNTS]; 2 * ROWS];

/// Learnt by `cargo run --release --example train-great-escape -- two`, and `three`.
#[rustfmt::skip]
pub static WEIGHTS: Weights = [
    // The rivals' walls, two players
    [-4.7,-0.8,-0.9, 1.3,-1.4, 0.6, 1.9, 2.7, 3.5, 4.0, 4.0, 5.0],
    // Distance, two players
    [ 0.0, 0.0,-3.0,-1.6,-0.9,-0.6,-0.3,-0.1, 0.1, 0.3, 0.6, 0.4],
    [ 0.0, 0.0,-1.1,-1.5,-1.0,-0.6,-0.1, 0.3, 0.6, 0.7, 0.7, 0.6],
    [ 0.0, 0.0,-3.6,-4.9,-0.4, 0.3, 0.9, 1.1, 1.1, 1.2, 1.2, 1.5],
    // WorstDelay, two players
    [-1.4,-1.4,-1.1, 0.4, 0.0, 2.2, 3.3, 3.7, 0.0, 0.0, 0.0, 0.0],
    [-1.2,-1.1,-0.6, 0.7, 0.7, 2.8, 3.6, 4.3, 0.0, 0.0, 0.0, 0.0],
    [ 0.1, 0.1, 0.9, 1.4, 2.0, 3.4, 4.4, 3.6, 0.0, 0.0, 0.0, 0.0],
    // Threats, two players
    [-1.4, 0.0,-0.6,-0.2, 0.1, 0.2,-0.1, 0.3, 0.9, 0.0, 0.0, 0.0],
    [-1.2, 0.0,-0.7, 0.1, 0.6, 0.8, 0.8, 0.7, 0.9, 0.1, 0.0, 0.0],
    [ 0.1, 0.0, 0.1, 0.7, 1.1, 1.2, 1.1, 1.2, 1.4, 0.0, 0.0, 0.0],
    // Room, two players
    [-0.1,-1.6, 0.5,-0.6,-1.2,-0.3,-0.1, 0.1,-0.6,-0.1,-0.1,-0.3],
    [-3.2,-2.7,-1.8,-1.7, 0.3,-0.1,-0.5, 0.2, 0.0, 0.5, 0.6, 0.0],
    [-1.5,-5.3,-3.1,-3.1,-0.2,-0.8,-0.6,-0.5, 0.7, 1.2, 1.3, 0.8],
    // Exits, two players
    [ 0.0,-0.4,-0.2,-0.6,-0.1,-0.1,-0.7,-0.4, 0.1,-0.3, 0.0, 0.0],
    [ 0.0,-0.4, 0.5, 0.0, 0.5, 0.4, 0.3,-0.1, 0.4, 0.1, 0.0, 0.0],
    [ 0.0, 0.8, 2.1, 1.3, 2.0, 1.6, 1.6, 0.7, 0.4, 0.3, 0.0, 0.0],
    // Exposure, two players
    [-2.2, 0.0,-0.9, 0.0,-0.3, 0.0,-0.2, 0.0,-0.2,-0.4,-0.3,-0.2],
    [-2.9, 0.0,-2.5, 0.0,-0.2, 0.1, 0.2, 0.4, 0.3, 0.2, 0.1, 0.4],
    [-3.0, 0.0,-4.9, 0.0,-0.7, 0.4, 0.5, 0.8, 1.1, 1.1, 1.2, 1.4],
    // OwnStock, two players
    [0.0; COUNTS],
    [0.0; COUNTS],
    [0.0; COUNTS],
    // The rivals' walls, three players
    [-0.2,-0.4,-0.1, 0.4,-0.8,-0.1, 0.5, 1.0,-0.4, 0.4, 1.0, 1.1],
    // Distance, three players
    [ 0.0, 0.0,-5.1,-1.2,-0.1, 0.3, 0.4, 0.3, 0.1,-0.1,-0.3,-0.3],
    [ 0.0, 0.0,-1.2,-0.8, 0.5, 0.3, 0.4, 0.0,-0.3,-0.7,-1.3, 0.6],
    [ 0.0, 0.0,-2.1,-0.1, 0.1, 0.2, 0.2, 0.2, 0.1, 0.1, 0.9, 1.0],
    // WorstDelay, three players
    [-0.8,-1.2,-0.7, 0.1, 0.8, 2.5, 3.9, 5.5, 0.0, 0.0, 0.0, 0.0],
    [-0.8,-1.0,-0.4, 0.3, 1.1, 2.4, 4.0, 5.6, 0.0, 0.0, 0.0, 0.0],
    [-0.1,-0.2, 0.5, 0.9, 1.7, 2.8, 3.4, 3.3, 0.0, 0.0, 0.0, 0.0],
    // Threats, three players
    [-0.8, 0.0,-0.5,-0.2, 0.1, 0.3, 0.2, 0.5, 0.7, 0.0, 0.0, 0.0],
    [-0.8, 0.0,-0.5, 0.0, 0.1, 0.2, 0.2, 0.1, 0.2, 0.2, 0.0, 0.0],
    [-0.1, 0.0,-0.2,-0.1, 0.1, 0.1, 0.2, 0.4, 0.3, 0.0, 0.0, 0.0],
    // Room, three players
    [-0.5,-1.8,-1.2,-1.3,-1.0,-0.6,-0.4,-0.1,-0.1, 0.2, 0.2, 0.2],
    [-1.3,-5.2,-3.8,-2.7,-1.6,-1.4,-1.2,-0.9,-0.7, 0.2, 0.7, 0.6],
    [-1.1,-5.0,-3.0,-2.1, 0.6, 0.3, 0.2,-0.6, 0.7, 0.6, 0.8, 0.2],
    // Exits, three players
    [ 0.0,-0.4,-0.2, 0.0, 0.1, 0.3,-0.1,-0.1, 0.2,-0.3, 0.0, 0.0],
    [ 0.0,-0.2, 0.2, 0.6, 0.6, 0.6, 0.6,-0.1, 0.4,-0.4, 0.0, 0.0],
    [ 0.0, 0.9, 2.0, 0.2, 1.1, 0.7, 1.0, 0.4, 0.7, 0.1, 0.0, 0.0],
    // Exposure, three players
    [-0.9, 0.0,-0.3, 0.0,-0.4, 0.1, 0.0, 0.2, 0.1, 0.0,-0.1,-0.2],
    [-3.4, 0.0,-1.9, 0.0,-0.1, 0.3, 0.4, 0.2, 0.1,-0.1,-0.4,-0.4],
    [-2.2, 0.0,-2.6, 0.0, 0.0, 0.4, 0.4, 0.2, 0.2,-0.2,-0.3, 0.7],
    // OwnStock, three players
    [ 0.6,-1.4,-1.6,-1.9,-2.8,-3.1,-3.9, 0.0, 0.0, 0.0, 0.0, 0.0],
    [ 2.3, 0.4,-0.3,-0.7,-0.9,-1.4,-2.6, 0.0, 0.0, 0.0, 0.0, 0.0],
    [ 3.2, 1.6, 0.9, 0.7, 0.5, 0.1,-0.2, 0.0, 0.0, 0.0, 0.0, 0.0],
];

/// Calls `add` with the row and column of each weight that applies to player `id`.
#[inline(always)]
pub fn features(state: &State, id: usize, pawn: &Pawn, mut add: impl FnMut(usize, usize)) {
    let hostile_walls = state.hostile_walls(id);
    let rivals = state.pawns.iter().flatten().count().max(2) - 1;
    let first_row = (rivals - 1) * ROWS;
    let column = |count: u32| (count as usize).min(COUNTS - 1);
    add(first_row, column(hostile_walls));

    let stock = (hostile_walls as usize / (WALLS_A_STOCK * rivals)).min(STOCKS - 1);
    let mut note = |feature: Feature, count: u32| {
        let row = first_row + 1 + feature as usize * STOCKS + stock;
        add(row, column(count));
    };
    if rivals > 1 {
        note(Feature::OwnStock, pawn.walls);
    }
    if hostile_walls == 0 {
        return;
    }
    let board = &state.board;
    let goal = GOALS[id];
    note(
        Feature::Distance,
        square_root(DISTANCE_GRAIN * pawn.distance),
    );

    let threats = Threats::to(pawn, board, goal);
    note(Feature::WorstDelay, delay_class(threats.worst_delay));
    note(Feature::Threats, square_root(THREAT_GRAIN * threats.count));

    let room = room(pawn, board, goal);
    note(Feature::Room, room.count() / CELLS_A_ROOM);
    note(Feature::Exits, (room & goal).count());

    let exposed = exposed_steps(pawn, board, goal);
    note(Feature::Exposure, square_root(EXPOSURE_GRAIN * exposed));
}

#[inline(always)]
fn square_root(count: u32) -> u32 {
    (count as f32).sqrt() as u32
}

/// The count for [`Feature::WorstDelay`].
#[inline(always)]
fn delay_class(delay: u32) -> u32 {
    const EXACT_UP_TO: u32 = 4;
    const LAST_CLASS: u32 = 7;
    delay.min((EXACT_UP_TO + delay) / 2).min(LAST_CLASS)
}

/// The legal walls that would delay a pawn.
#[derive(Default)]
struct Threats {
    count: u32,
    worst_delay: u32,
}

impl Threats {
    #[inline(always)]
    fn to(pawn: &Pawn, board: &Board, goal: Cells) -> Self {
        let mut threats = Self::default();
        board
            .map
            .detours(pawn.cell, goal, board.free, |_, distance| {
                if let Some(distance) = distance {
                    threats.count += 1;
                    threats.worst_delay = threats.worst_delay.max(distance - pawn.distance);
                }
            });
        threats
    }
}

/// The cells that `pawn` can reach without passing through its `goal`.
#[inline(always)]
fn room(pawn: &Pawn, board: &Board, goal: Cells) -> Cells {
    let mut without_goal = board.map;
    for dir in Dir::ALL {
        without_goal.close(goal, dir);
    }
    let short_of_goal = without_goal.flood(pawn.cell);
    short_of_goal | board.map.neighbours(short_of_goal)
}

/// The steps between what `pawn` is sure to reach and what is sure to lead to its `goal`.
#[inline(always)]
fn exposed_steps(pawn: &Pawn, board: &Board, goal: Cells) -> u32 {
    let safe = board.safe_map();
    let gap = board.map.distance(safe.flood(pawn.cell), safe.flood(goal));
    gap.unwrap_or(0)
}

/// The steps that `pawn` needs before any weight, if `ahead` others act before it.
pub fn bare_steps(pawn: &Pawn, ahead: usize) -> f32 {
    pawn.distance as f32 + STEPS_A_TURN_BEHIND * ahead as f32
}

/// The steps that each player can expect to need, by id; 0 for one who has left.
pub fn expected_steps(weights: &Weights, state: &State) -> [f32; MAX_PLAYERS] {
    let mut steps = [0.0; MAX_PLAYERS];
    accelerated(
        #[inline(always)]
        || {
            for (ahead, (id, pawn)) in state.in_turn().enumerate() {
                steps[id] = bare_steps(pawn, ahead);
                features(state, id, pawn, |row, column| {
                    steps[id] += weights[row][column]
                });
            }
        },
    );
    steps
}

/// How much can still happen: a lead is worth less while walls are in stock.
pub fn doubt(state: &State) -> f32 {
    let walls: u32 = state.in_turn().map(|(_, pawn)| pawn.walls).sum();
    LEAST_DOUBT + DOUBT_A_WALL * walls as f32
}
