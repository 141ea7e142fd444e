//! How far each player really is from its goal: its distance, and the delay still to come.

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
const ROWS: usize = 1 + (Feature::OwnStock as usize + 1) * STOCKS;

/// What each count costs, in steps: a row for the rivals' walls, then one for each [`Feature`] and
/// class of stock. The rows for two players come first, then those for three.
pub type Weights = [[f32; COUNTS]; 2 * ROWS];

/// Learnt by the self-play in `tuning.rs`.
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
    let (board, goal, hostile) = (&state.board, GOALS[id], state.hostile_walls(id));
    let rivals = state.pawns.iter().flatten().count().max(2) - 1;
    let mut add =
        |row, count: u32| add((rivals - 1) * ROWS + row, (COUNTS - 1).min(count as usize));
    add(0, hostile);
    let stock = (hostile as usize / (2 * rivals)).min(STOCKS - 1);
    let mut count = |feature, count| add(1 + feature as usize * STOCKS + stock, count);
    if rivals > 1 {
        count(Feature::OwnStock, pawn.walls);
    }
    if hostile == 0 {
        return;
    }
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
    count(Feature::WorstDelay, worst.min(2 + worst / 2).min(7));
    count(Feature::Threats, scale(4 * threats));

    let mut to_the_goal = board.map;
    Dir::ALL
        .iter()
        .for_each(|&dir| to_the_goal.close(goal, dir));
    let room = to_the_goal.flood(pawn.cell);
    let room = room | board.map.neighbours(room);
    count(Feature::Room, room.count() / 7);
    count(Feature::Exits, (room & goal).count());

    let safe = board.safe_map();
    let exposed = board.map.distance(safe.flood(pawn.cell), safe.flood(goal));
    count(Feature::Exposure, scale(8 * exposed.unwrap_or(0)));
}

/// The steps that `pawn` needs before any weight, if `ahead` others act before it.
pub fn bare_steps(pawn: &Pawn, ahead: usize) -> f32 {
    pawn.distance as f32 + 0.5 * ahead as f32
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
    2.0 + 3.0 * state.in_turn().map(|(_, pawn)| pawn.walls).sum::<u32>() as f32
}
