//! How far each player really is from its goal: its distance, and the delay still to come.

use super::protocol::{GOALS, MAX_PLAYERS};
use super::state::{Pawn, State};
use crate::grid::Bitboard;
use crate::path::cpu::accelerated;

/// Something that can be counted about a pawn whose rivals still have walls.
#[derive(Clone, Copy, Debug)]
pub enum Feature {
	/// The rivals' walls. This alone also counts where they have none.
	Stock,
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
	/// How much further than its goal the furthest of those cells lies, in twos.
	Depth,
	/// The steps of its route that a wall can still block, on a square-root scale.
	Exposure,
	/// Its own walls, where there are three players; with two, `Stock` says as much.
	OwnStock,
}

/// The counts that a table tells apart.
pub const COUNTS: usize = 12;
/// The classes of the rivals' stock that have tables of their own: under 2, under 4 and more
/// walls a rival.
const STOCKS: usize = 3;
const ROWS: usize = (Feature::OwnStock as usize + 1) * STOCKS;

/// What each count of each [`Feature`] costs, in steps: one row for each class of stock.
/// The rows for two players come first, then those for three.
pub type Weights = [[f32; COUNTS]; 2 * ROWS];

/// Learnt by the self-play in `tuning.rs`.
#[rustfmt::skip]
pub static WEIGHTS: Weights = [
	// Stock, two players
	[-4.72, -0.46,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00],
	[ 0.00,  0.00, -0.95,  1.24,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00],
	[ 0.00,  0.00,  0.00,  0.00, -2.04, -0.09,  1.25,  2.06,  2.81,  3.34,  3.38,  4.30],
	// Distance, two players
	[ 0.00,  0.00, -3.05, -1.61, -0.95, -0.58, -0.31, -0.07,  0.13,  0.32,  0.55,  0.43],
	[ 0.00,  0.00, -1.14, -1.53, -0.96, -0.56, -0.15,  0.26,  0.56,  0.67,  0.69,  0.61],
	[ 0.00,  0.00, -3.59, -4.94, -0.44,  0.33,  0.86,  1.06,  1.09,  1.22,  1.25,  1.46],
	// WorstDelay, two players
	[-1.40, -1.41, -1.11,  0.40, -0.04,  2.23,  3.27,  3.74,  0.00,  0.00,  0.00,  0.00],
	[-1.25, -1.05, -0.60,  0.66,  0.66,  2.79,  3.57,  4.28,  0.00,  0.00,  0.00,  0.00],
	[ 0.13,  0.06,  0.86,  1.44,  2.04,  3.40,  4.38,  3.62,  0.00,  0.00,  0.00,  0.00],
	// Threats, two players
	[-1.40,  0.00, -0.63, -0.25,  0.15,  0.21, -0.10,  0.28,  0.91,  0.00,  0.00,  0.00],
	[-1.25,  0.00, -0.69,  0.10,  0.58,  0.82,  0.82,  0.66,  0.89,  0.15,  0.00,  0.00],
	[ 0.13,  0.00,  0.09,  0.69,  1.05,  1.22,  1.13,  1.20,  1.41,  0.00,  0.00,  0.00],
	// Room, two players
	[-0.05, -1.64,  0.48, -0.55, -1.23, -0.34, -0.13,  0.14, -0.56, -0.05, -0.09, -0.33],
	[-3.18, -2.67, -1.78, -1.74,  0.27, -0.09, -0.53,  0.21, -0.01,  0.48,  0.58,  0.04],
	[-1.54, -5.26, -3.11, -3.06, -0.25, -0.85, -0.61, -0.50,  0.65,  1.21,  1.26,  0.80],
	// Exits, two players
	[ 0.00, -0.36, -0.21, -0.63, -0.10, -0.13, -0.67, -0.42,  0.12, -0.30,  0.00,  0.00],
	[ 0.00, -0.41,  0.49,  0.02,  0.49,  0.41,  0.26, -0.05,  0.44,  0.13,  0.00,  0.00],
	[ 0.00,  0.82,  2.15,  1.28,  1.99,  1.58,  1.62,  0.65,  0.43,  0.27,  0.00,  0.00],
	// Depth, two players
	[-0.23, -0.41, -0.24, -0.46, -0.32, -0.38, -0.12, -0.19, -0.06, -0.31, -0.18, -0.55],
	[ 0.69,  0.07,  0.03,  0.08, -0.04, -0.13,  0.02,  0.06,  0.09, -0.12,  0.08, -0.17],
	[ 1.62,  1.02,  0.66,  0.82,  1.19,  0.78,  0.62,  0.39,  0.56,  0.69,  0.55,  1.34],
	// Exposure, two players
	[-2.21,  0.00, -0.90,  0.00, -0.34, -0.03, -0.25,  0.01, -0.18, -0.38, -0.27, -0.25],
	[-2.94,  0.00, -2.52,  0.00, -0.22,  0.12,  0.25,  0.39,  0.35,  0.20,  0.11,  0.38],
	[-2.97,  0.00, -4.87,  0.00, -0.68,  0.43,  0.51,  0.82,  1.05,  1.11,  1.19,  1.41],
	// OwnStock, two players
	[ 0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00],
	[ 0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00],
	[ 0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00],
	// Stock, three players
	[-0.22, -0.30,  0.00,  0.52,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00],
	[ 0.00,  0.00,  0.00,  0.00, -0.76, -0.12,  0.50,  1.03,  0.00,  0.00,  0.00,  0.00],
	[ 0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00,  0.00, -0.79, -0.01,  0.55,  0.72],
	// Distance, three players
	[ 0.00,  0.00, -5.06, -1.16, -0.09,  0.29,  0.42,  0.26,  0.15, -0.06, -0.35, -0.29],
	[ 0.00,  0.00, -1.16, -0.82,  0.54,  0.35,  0.44,  0.01, -0.32, -0.69, -1.27,  0.56],
	[ 0.00,  0.00, -2.08, -0.12,  0.06,  0.18,  0.19,  0.16,  0.08,  0.06,  0.87,  1.02],
	// WorstDelay, three players
	[-0.78, -1.20, -0.67,  0.05,  0.75,  2.52,  3.94,  5.52,  0.00,  0.00,  0.00,  0.00],
	[-0.80, -1.00, -0.40,  0.31,  1.11,  2.41,  3.98,  5.59,  0.00,  0.00,  0.00,  0.00],
	[-0.06, -0.25,  0.48,  0.88,  1.71,  2.76,  3.42,  3.26,  0.00,  0.00,  0.00,  0.00],
	// Threats, three players
	[-0.78,  0.00, -0.46, -0.16,  0.12,  0.32,  0.17,  0.46,  0.65,  0.00,  0.00,  0.00],
	[-0.80,  0.00, -0.51,  0.01,  0.14,  0.24,  0.22,  0.13,  0.19,  0.19,  0.00,  0.00],
	[-0.06,  0.00, -0.16, -0.05,  0.05,  0.14,  0.20,  0.36,  0.34,  0.00,  0.00,  0.00],
	// Room, three players
	[-0.53, -1.83, -1.18, -1.28, -1.04, -0.58, -0.37, -0.15, -0.10,  0.19,  0.18,  0.21],
	[-1.33, -5.17, -3.80, -2.71, -1.62, -1.41, -1.20, -0.88, -0.69,  0.21,  0.74,  0.57],
	[-1.08, -5.00, -3.02, -2.11,  0.57,  0.35,  0.20, -0.57,  0.70,  0.55,  0.79,  0.25],
	// Exits, three players
	[ 0.00, -0.38, -0.17,  0.04,  0.15,  0.30, -0.05, -0.08,  0.25, -0.29,  0.00,  0.00],
	[ 0.00, -0.21,  0.21,  0.59,  0.59,  0.58,  0.57, -0.05,  0.42, -0.36,  0.00,  0.00],
	[ 0.00,  0.91,  2.01,  0.22,  1.08,  0.73,  0.98,  0.43,  0.65,  0.11,  0.00,  0.00],
	// Depth, three players
	[ 0.25, -0.04, -0.12, -0.09, -0.20, -0.27,  0.03,  0.19,  0.05,  0.02,  0.10,  0.83],
	[ 1.29,  0.14, -0.16, -0.09, -0.01, -0.01,  0.07, -0.10,  0.37, -0.08, -0.31,  0.50],
	[ 0.51, -0.07, -0.07,  0.11,  0.62,  0.48,  0.56,  0.26,  0.59,  0.80,  0.23,  0.94],
	// Exposure, three players
	[-0.88,  0.00, -0.32,  0.00, -0.40,  0.07,  0.04,  0.16,  0.10, -0.02, -0.13, -0.18],
	[-3.35,  0.00, -1.91,  0.00, -0.11,  0.34,  0.43,  0.25,  0.06, -0.05, -0.38, -0.40],
	[-2.18,  0.00, -2.57,  0.00, -0.02,  0.40,  0.37,  0.23,  0.17, -0.19, -0.29,  0.73],
	// OwnStock, three players
	[ 0.58, -1.40, -1.59, -1.88, -2.76, -3.11, -3.87,  0.00,  0.00,  0.00,  0.00,  0.00],
	[ 2.29,  0.40, -0.34, -0.66, -0.91, -1.44, -2.62,  0.00,  0.00,  0.00,  0.00,  0.00],
	[ 3.23,  1.62,  0.88,  0.71,  0.48,  0.15, -0.20,  0.00,  0.00,  0.00,  0.00,  0.00],
];

/// Calls `add` with the row and column of each weight that applies to player `id`.
#[inline(always)]
pub fn features(state: &State, id: usize, pawn: &Pawn, mut add: impl FnMut(usize, usize)) {
	let (board, goal, hostile) = (&state.board, GOALS[id], state.hostile_walls(id));
	let rivals = state.pawns.iter().flatten().count().max(2) - 1;
	let first_row = (rivals - 1) * ROWS + (hostile as usize / (2 * rivals)).min(STOCKS - 1);
	let mut count = |feature, count: u32| {
		add(first_row + feature as usize * STOCKS, (count as usize).min(COUNTS - 1))
	};
	count(Feature::Stock, hostile);
	if rivals > 1 {
		count(Feature::OwnStock, pawn.walls);
	}
	if hostile == 0 {
		return;
	}
	let scale = |count: u32| (count as f32).sqrt() as u32;
	count(Feature::Distance, scale(6 * pawn.distance));

	let (mut worst, mut threats) = (0, 0);
	board.map.detours(pawn.cell, goal, board.free, |_, distance| {
		if let Some(distance) = distance {
			(worst, threats) = (worst.max(distance - pawn.distance), threats + 1);
		}
	});
	count(Feature::WorstDelay, worst.min(2 + worst / 2).min(7));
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

/// The steps that `pawn` needs before any weight, if `ahead` others act before it.
#[inline(always)]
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
				features(state, id, pawn, |row, column| steps[id] += weights[row][column]);
			}
		},
	);
	steps
}

/// How much can still happen: a lead is worth less while walls are in stock.
pub fn doubt(state: &State) -> f32 {
	2.0 + 3.0 * state.in_turn().map(|(_, pawn)| pawn.walls).sum::<u32>() as f32
}
