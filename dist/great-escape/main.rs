#![allow(dead_code, unused_imports)]

pub mod cgkit {
pub mod games {
pub mod great_escape {
pub mod action {
pub use super::board::Slot;
use crate::cgkit::grid::Dir;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
	Step(Dir),
	Build(Slot),
}

impl fmt::Display for Action {
	fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
		match *self {
			Self::Step(dir) => dir.fmt(f),
			Self::Build(slot) => slot.fmt(f),
		}
	}
}
}
pub mod board {
use crate::cgkit::grid::{BitMap, Bitboard, Board128, Dir, Orientation, Pos, Wall, WallSet};
use std::fmt;

pub const SIDE: usize = 9;

pub type Cells = Board128<SIDE, SIDE>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
	x: u8,
	y: u8,
	vertical: bool,
}

impl Slot {
	pub const COUNT: usize = 2 * (SIDE - 1) * (SIDE - 1);

	pub fn new(wall: Wall) -> Option<Self> {
		let Pos { x, y } = wall.pos;
		let vertical = wall.orientation == Orientation::Vertical;
		let (along, across) = if vertical { (y, x) } else { (x, y) };
		let fits = along < SIDE - 1 && (1..SIDE).contains(&across);
		fits.then_some(Self {
			x: x as u8,
			y: y as u8,
			vertical,
		})
	}

	pub fn each(walls: WallSet<Cells>) -> impl Iterator<Item = Self> {
		walls.walls().filter_map(Self::new)
	}

	pub fn wall(self) -> Wall {
		let orientation = if self.vertical {
			Orientation::Vertical
		} else {
			Orientation::Horizontal
		};
		Wall {
			pos: Pos::new(self.x.into(), self.y.into()),
			orientation,
		}
	}

	pub fn as_set(self) -> WallSet<Cells> {
		let first_cell = Cells::cell(self.wall().pos);
		let mut set = WallSet::EMPTY;
		if self.vertical {
			set.vertical = first_cell;
		} else {
			set.horizontal = first_cell;
		}
		set
	}
}

impl fmt::Display for Slot {
	fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
		let letter = if self.vertical { 'V' } else { 'H' };
		write!(f, "{} {} {letter}", self.x, self.y)
	}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Board {
	pub map: BitMap<Cells>,
	pub free: WallSet<Cells>,
}

impl Board {
	pub fn empty() -> Self {
		Self {
			map: BitMap::open(),
			free: WallSet::all(),
		}
	}

	pub fn build(&mut self, slot: Slot) {
		let WallSet {
			horizontal,
			vertical,
		} = slot.as_set();
		let overlapping = WallSet {
			horizontal: horizontal | horizontal.shift(Dir::Left) | horizontal.shift(Dir::Right),
			vertical: vertical | vertical.shift(Dir::Up) | vertical.shift(Dir::Down),
		};
		self.free = without(without(self.free, overlapping), crossing(slot.as_set()));
		self.map = self.map.with_wall(slot.wall());
	}

	pub fn safe_map(&self) -> BitMap<Cells> {
		let WallSet {
			horizontal,
			vertical,
		} = self.free;
		let mut map = self.map;
		map.close(horizontal | horizontal.shift(Dir::Right), Dir::Up);
		map.close(vertical | vertical.shift(Dir::Down), Dir::Left);
		map
	}
}

pub fn crossing(walls: WallSet<Cells>) -> WallSet<Cells> {
	WallSet {
		horizontal: walls.vertical.shift(Dir::Down).shift(Dir::Left),
		vertical: walls.horizontal.shift(Dir::Up).shift(Dir::Right),
	}
}

pub fn without(walls: WallSet<Cells>, others: WallSet<Cells>) -> WallSet<Cells> {
	walls.intersection(WallSet {
		horizontal: !others.horizontal,
		vertical: !others.vertical,
	})
}
}
pub mod bot {
use super::action::Action;
use super::eval::WEIGHTS;
use super::node::Node;
use super::protocol::{Turn, GOALS, MAX_PLAYERS};
use super::state::State;
use super::trio::{Trio, MAX_DEPTH};
use crate::cgkit::grid::{Bitboard, Dir};
use crate::cgkit::search::{or_fallback, AlphaBeta, Clock};

const TABLE_BITS: u32 = 18;

pub struct Bot {
	duel: AlphaBeta<Node<'static>>,
}

impl Default for Bot {
	fn default() -> Self {
		Self {
			duel: AlphaBeta::new(TABLE_BITS),
		}
	}
}

impl Bot {
	pub fn answer(&mut self, turn: &Turn, clock: &mut Clock) -> Action {
		or_fallback(|| self.search(turn, clock), || None).unwrap_or_else(|| shortest_step(turn))
	}

	fn search(&mut self, turn: &Turn, clock: &mut Clock) -> Option<Action> {
		let state = State::new(turn);
		if state.in_turn().count() == MAX_PLAYERS {
			let mut trio = Trio {
				weights: &WEIGHTS,
				me: turn.me,
				clock,
			};
			return Some(trio.choose(&state, MAX_DEPTH)?.action);
		}
		Some(self.duel.choose(&Node::new(state, &WEIGHTS), clock)?.best)
	}
}

fn shortest_step(turn: &Turn) -> Action {
	let map = &turn.board.map;
	let distance_after = |dir| {
		let here = Bitboard::cell(turn.players[turn.me]?.pos);
		map.distance(map.step(here, dir), GOALS[turn.me])
	};
	let best = Dir::ALL
		.into_iter()
		.min_by_key(|&dir| distance_after(dir).unwrap_or(u32::MAX));
	Action::Step(best.unwrap_or(Dir::Up))
}
}
pub mod candidates {
use super::action::Action;
use super::board::{crossing, without, Board, Cells, Slot};
use super::protocol::GOALS;
use super::state::{Pawn, State};
use crate::cgkit::grid::{Bitboard, Dir, WallSet};
use std::cmp::Reverse;

const QUIET_WALLS: u32 = 2;
const TOUCHING_WALLS: u32 = 3;
const ALL_WALLS: u32 = 50;

pub fn candidates(state: &State, depth: u32, actions: &mut Vec<Action>) {
	let Some(mover) = &state.pawns[state.mover] else {
		return;
	};
	let board = &state.board;
	let rivals = || state.in_turn().skip(1);
	let can_build = mover.walls > 0;
	let unlisted = if can_build {
		board.free
	} else {
		WallSet::EMPTY
	};
	let mut list = List { actions, unlisted };

	let nearer = board
		.map
		.flood_within(GOALS[state.mover], mover.distance.saturating_sub(1));
	list.steps(board, mover, nearer);
	if can_build {
		for (id, rival) in rivals() {
			list.delaying_walls(board, rival, GOALS[id]);
		}
	}
	let can_be_delayed = state.hostile_walls(state.mover) > 0;
	if can_be_delayed {
		list.steps(board, mover, !nearer);
	}
	if depth >= QUIET_WALLS {
		for (_, rival) in rivals() {
			list.walls(rival.cuts);
		}
		if can_be_delayed {
			list.walls(crossing(mover.cuts.intersection(board.free)));
		}
		let pawns = state
			.in_turn()
			.fold(Cells::EMPTY, |cells, (_, pawn)| cells | pawn.cell);
		list.walls(beside(pawns));
	}
	if depth >= TOUCHING_WALLS {
		list.walls(touching(board));
	}
	if depth >= ALL_WALLS {
		list.walls(board.free);
	}
}

struct List<'a> {
	actions: &'a mut Vec<Action>,
	unlisted: WallSet<Cells>,
}

impl List<'_> {
	fn steps(&mut self, board: &Board, pawn: &Pawn, onto: Cells) {
		for dir in Dir::ALL {
			if board.map.step(pawn.cell, dir).meets(onto) {
				self.actions.push(Action::Step(dir));
			}
		}
	}

	fn walls(&mut self, walls: WallSet<Cells>) {
		let new = Slot::each(walls.intersection(self.unlisted));
		new.for_each(|slot| self.actions.push(Action::Build(slot)));
		self.unlisted = without(self.unlisted, walls);
	}

	fn delaying_walls(&mut self, board: &Board, pawn: &Pawn, goal: Cells) {
		let mut detours = [(0, None); Slot::COUNT];
		let mut count = 0;
		board
			.map
			.detours(pawn.cell, goal, board.free, |wall, distance| {
				if let Some(distance) = distance {
					detours[count] = (distance as u8, Slot::new(wall));
					count += 1;
				}
			});
		let detours = &mut detours[..count];
		detours.sort_unstable_by_key(|&(distance, slot)| (Reverse(distance), slot));
		for slot in detours.iter().filter_map(|&(_, slot)| slot) {
			self.walls(slot.as_set());
		}
	}
}

fn beside(cells: Cells) -> WallSet<Cells> {
	let tops = cells | cells.shift(Dir::Down);
	let lefts = cells | cells.shift(Dir::Right);
	WallSet {
		horizontal: tops | tops.shift(Dir::Left),
		vertical: lefts | lefts.shift(Dir::Up),
	}
}

fn touching(board: &Board) -> WallSet<Cells> {
	let tops = !(board.map.exits(Dir::Up) | Cells::row(0));
	let lefts = !(board.map.exits(Dir::Left) | Cells::column(0));
	// A corner is marked on the cell to its lower right.
	let corners = tops | tops.shift(Dir::Right) | lefts | lefts.shift(Dir::Down);
	let through = |back| corners | corners.shift(back) | corners.shift(back).shift(back);
	WallSet {
		horizontal: through(Dir::Left),
		vertical: through(Dir::Up),
	}
}
}
pub mod eval {
use super::board::{Board, Cells};
use super::protocol::{GOALS, MAX_PLAYERS};
use super::state::{Pawn, State};
use crate::cgkit::grid::{Bitboard, Dir};
use crate::cgkit::path::cpu::accelerated;

#[derive(Clone, Copy, Debug)]
pub enum Feature {
	Distance,
	WorstDelay,
	Threats,
	Room,
	Exits,
	Exposure,
	OwnStock,
}

pub const COUNTS: usize = 12;
const STOCKS: usize = 3;
const WALLS_A_STOCK: usize = 2;
const ROWS: usize = 1 + (Feature::OwnStock as usize + 1) * STOCKS;

const DISTANCE_GRAIN: u32 = 6;
const THREAT_GRAIN: u32 = 4;
const EXPOSURE_GRAIN: u32 = 8;
const CELLS_A_ROOM: u32 = 7;

const STEPS_A_TURN_BEHIND: f32 = 0.5;
const LEAST_DOUBT: f32 = 2.0;
const DOUBT_A_WALL: f32 = 3.0;

pub type Weights = [[f32; COUNTS]; 2 * ROWS];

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

#[inline(always)]
fn delay_class(delay: u32) -> u32 {
	const EXACT_UP_TO: u32 = 4;
	const LAST_CLASS: u32 = 7;
	delay.min((EXACT_UP_TO + delay) / 2).min(LAST_CLASS)
}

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

#[inline(always)]
fn room(pawn: &Pawn, board: &Board, goal: Cells) -> Cells {
	let mut without_goal = board.map;
	for dir in Dir::ALL {
		without_goal.close(goal, dir);
	}
	let short_of_goal = without_goal.flood(pawn.cell);
	short_of_goal | board.map.neighbours(short_of_goal)
}

#[inline(always)]
fn exposed_steps(pawn: &Pawn, board: &Board, goal: Cells) -> u32 {
	let safe = board.safe_map();
	let gap = board.map.distance(safe.flood(pawn.cell), safe.flood(goal));
	gap.unwrap_or(0)
}

pub fn bare_steps(pawn: &Pawn, ahead: usize) -> f32 {
	pawn.distance as f32 + STEPS_A_TURN_BEHIND * ahead as f32
}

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

pub fn doubt(state: &State) -> f32 {
	let walls: u32 = state.in_turn().map(|(_, pawn)| pawn.walls).sum();
	LEAST_DOUBT + DOUBT_A_WALL * walls as f32
}
}
pub mod node {
use super::action::Action;
use super::candidates::candidates;
use super::eval::{doubt, expected_steps, Weights};
use super::state::{Pawn, State};
use crate::cgkit::grid::Dir;
use crate::cgkit::search::learning::advantage;
use crate::cgkit::search::{Position, Rng, Score, WIN};

pub const SURE: f32 = 10_000.0;

const REDUCTIONS: [Lateness; 2] = [
	Lateness { depth: 3, tried: 3 },
	Lateness {
		depth: 4,
		tried: 10,
	},
];

struct Lateness {
	depth: u32,
	tried: usize,
}

const PAWN_CODE_BITS: u32 = 12;
const WALL_COUNT_BITS: u32 = 4;

pub struct Node<'a> {
	state: State,
	me: usize,
	weights: &'a Weights,
}

impl<'a> Node<'a> {
	pub fn new(state: State, weights: &'a Weights) -> Self {
		Self {
			state,
			me: state.mover,
			weights,
		}
	}
}

impl Position for Node<'_> {
	type Move = Action;

	fn is_my_turn(&self) -> bool {
		self.state.mover == self.me
	}

	fn moves(&self, depth: u32, moves: &mut Vec<Action>) {
		candidates(&self.state, depth, moves);
	}

	fn play(&self, action: Action) -> Option<Self> {
		Some(Self {
			state: self.state.after(action)?,
			..*self
		})
	}

	fn result(&self) -> Option<Score> {
		let (winner, moves) = match self.state.pawns[self.me] {
			None => (self.me, 0),
			Some(_) => self.state.decided_race()?,
		};
		let score = WIN - moves as Score;
		Some(if winner == self.me { score } else { -score })
	}

	fn evaluate(&self) -> Score {
		let steps = expected_steps(self.weights, &self.state);
		let mine = steps[self.me];
		let theirs = steps.iter().sum::<f32>() - mine;
		(SURE * advantage(theirs - mine, doubt(&self.state))) as Score
	}

	fn key(&self) -> u64 {
		let mut players = self.state.mover as u64;
		for pawn in &self.state.pawns {
			players = (players << PAWN_CODE_BITS) | pawn_code(pawn);
		}
		// Each of these sets has 81 bits, so what is left of both fits into a third word.
		let ups = self.state.board.map.exits(Dir::Up).bits();
		let lefts = self.state.board.map.exits(Dir::Left).bits();
		let high_bits = |set: u128| (set >> u64::BITS) as u64;
		let leftovers = (high_bits(ups) << u32::BITS) | high_bits(lefts);
		let words = [players, ups as u64, lefts as u64, leftovers];
		words.iter().fold(0, |key, word| Rng::mix(key ^ word))
	}

	fn reduction(depth: u32, tried: usize) -> u32 {
		let applies = |least: &&Lateness| depth >= least.depth && tried >= least.tried;
		REDUCTIONS.iter().filter(applies).count() as u32
	}
}

fn pawn_code(pawn: &Option<Pawn>) -> u64 {
	match pawn {
		Some(pawn) => {
			let cell = pawn.cell.bits().trailing_zeros();
			u64::from((cell << WALL_COUNT_BITS) | pawn.walls)
		}
		None => (1 << PAWN_CODE_BITS) - 1,
	}
}
}
pub mod protocol {
use super::board::{Board, Cells, Slot, SIDE};
use crate::cgkit::grid::{Bitboard, Orientation, Pos, Wall};
use crate::cgkit::io::{InputError, Reader};
use std::io::BufRead;

pub const MAX_PLAYERS: usize = 3;

pub const GOALS: [Cells; MAX_PLAYERS] = [
	Cells::column(SIDE - 1),
	Cells::column(0),
	Cells::row(SIDE - 1),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Player {
	pub pos: Pos,
	pub walls: u8,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Turn {
	pub me: usize,
	pub players: [Option<Player>; MAX_PLAYERS],
	pub board: Board,
}

#[derive(Clone, Debug, Default)]
pub struct Protocol {
	seating: Option<Seating>,
}

#[derive(Clone, Copy, Debug)]
struct Seating {
	count: usize,
	me: usize,
}

impl Protocol {
	pub fn read(&mut self, input: &mut Reader<impl BufRead>) -> Result<Turn, InputError> {
		let Seating { count, me } = match self.seating {
			Some(seating) => seating,
			None => *self.seating.insert(read_seating(input)?),
		};
		let mut turn = Turn {
			me,
			players: [None; MAX_PLAYERS],
			board: Board::empty(),
		};
		for id in 0..count {
			turn.players[id] = read_player(input, id == me)?;
		}
		for _ in 0..input.value_in("the wall count (0 to 20)", 0..=20)? {
			let slot = read_wall(input)?;
			if !turn.board.free.contains(slot.wall()) {
				return Err(input.error("a wall in a free place", "one across or upon another"));
			}
			turn.board.build(slot);
			if let Some(id) = (0..count).find(|&id| !turn.has_route(id)) {
				return Err(input.error("a legal wall", format!("one that shuts player {id} in")));
			}
		}
		Ok(turn)
	}
}

impl Turn {
	fn has_route(&self, id: usize) -> bool {
		self.players[id].is_none_or(|player| self.board.map.flood(GOALS[id]).contains(player.pos))
	}
}

fn read_seating(input: &mut Reader<impl BufRead>) -> Result<Seating, InputError> {
	let mut line = input.line("the start-up line")?;
	line.token_in("the width (9)", SIDE..=SIDE)?;
	line.token_in("the height (9)", SIDE..=SIDE)?;
	let count = line.token_in("the player count (2 or 3)", 2..=MAX_PLAYERS)?;
	let me = line.token_in("my id (below the player count)", 0..count)?;
	line.end()?;
	Ok(Seating { count, me })
}

fn read_player(
	input: &mut Reader<impl BufRead>,
	is_me: bool,
) -> Result<Option<Player>, InputError> {
	let mut line = input.line("a player")?;
	let x = if is_me {
		line.token_in("my x (0 to 8)", 0..SIDE as i8)?
	} else {
		line.token_in("a player's x (-1 to 8)", -1..SIDE as i8)?
	};
	let Ok(x) = usize::try_from(x) else {
		line.token_in("a departed player's y (-1)", -1..=-1)?;
		line.token::<i8>("a departed player's walls")?;
		line.end()?;
		return Ok(None);
	};
	let pos = Pos::new(x, line.token_in("a player's y (0 to 8)", 0..SIDE)?);
	let walls = line.token_in("a player's walls (0 to 10)", 0..=10)?;
	line.end()?;
	Ok(Some(Player { pos, walls }))
}

fn read_wall(input: &mut Reader<impl BufRead>) -> Result<Slot, InputError> {
	let mut line = input.line("a wall")?;
	let pos = Pos::new(line.token("a wall's x")?, line.token("a wall's y")?);
	let orientation = line.token_with("H or V", |letter| match letter {
		"H" => Some(Orientation::Horizontal),
		"V" => Some(Orientation::Vertical),
		_ => None,
	})?;
	line.end()?;
	Slot::new(Wall { pos, orientation }).ok_or_else(|| {
		let found = format!("one at {} {}", pos.x, pos.y);
		input.error("a wall within the board", found)
	})
}
}
pub mod state {
use super::action::Action;
use super::board::{Board, Cells, Slot};
use super::protocol::{Turn, GOALS, MAX_PLAYERS};
use crate::cgkit::grid::{Bitboard, Dir, WallSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pawn {
	pub cell: Cells,
	pub cuts: WallSet<Cells>,
	pub distance: u32,
	pub walls: u32,
}

impl Pawn {
	fn new(board: &Board, id: usize, cell: Cells, walls: u32) -> Option<Self> {
		let (distance, cuts) = board.map.walls_across_a_path(cell, GOALS[id])?;
		Some(Self {
			cell,
			cuts,
			distance,
			walls,
		})
	}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
	pub board: Board,
	pub pawns: [Option<Pawn>; MAX_PLAYERS],
	pub mover: usize,
}

impl State {
	pub fn new(turn: &Turn) -> Self {
		let pawns = std::array::from_fn(|id| {
			let player = turn.players[id]?;
			let cell = Cells::cell(player.pos);
			Pawn::new(&turn.board, id, cell, player.walls.into())
		});
		Self {
			board: turn.board,
			pawns,
			mover: turn.me,
		}
	}

	pub fn in_turn(&self) -> impl Iterator<Item = (usize, &Pawn)> {
		let ids = (self.mover..MAX_PLAYERS).chain(0..self.mover);
		ids.filter_map(|id| Some((id, self.pawns[id].as_ref()?)))
	}

	pub fn hostile_walls(&self, id: usize) -> u32 {
		self.in_turn()
			.filter(|&(other, _)| other != id)
			.map(|(_, pawn)| pawn.walls)
			.sum()
	}

	pub fn decided_race(&self) -> Option<(usize, u32)> {
		let mut players = self.in_turn();
		let (first_id, first) = players.next()?;
		let (second_id, second) = players.next()?;
		if players.next().is_some() {
			return None;
		}
		let (winner, loser, actions) = if first.distance <= second.distance {
			(first_id, second, (2 * first.distance).saturating_sub(1))
		} else {
			(second_id, first, 2 * second.distance)
		};
		let is_unstoppable = loser.walls == 0 || actions == 1;
		is_unstoppable.then_some((winner, actions))
	}

	pub fn after(&self, action: Action) -> Option<Self> {
		let mut next = *self;
		match action {
			Action::Step(dir) => next.step(dir)?,
			Action::Build(slot) => next.build(slot)?,
		}
		next.mover = self.in_turn().nth(1).map_or(self.mover, |(id, _)| id);
		Some(next)
	}

	#[inline(always)]
	fn step(&mut self, dir: Dir) -> Option<()> {
		let before = self.pawns[self.mover].as_ref()?;
		let cell = self.board.map.step(before.cell, dir);
		let after = Pawn::new(&self.board, self.mover, cell, before.walls)?;
		self.pawns[self.mover] = (after.distance > 0).then_some(after);
		Some(())
	}

	#[inline(always)]
	fn build(&mut self, slot: Slot) -> Option<()> {
		if !self.board.free.contains(slot.wall()) {
			return None;
		}
		let builder = self.pawns[self.mover].as_mut()?;
		builder.walls = builder.walls.checked_sub(1)?;
		self.board.build(slot);
		for (id, pawn) in self.pawns.iter_mut().enumerate() {
			let Some(pawn) = pawn else { continue };
			if pawn.cuts.contains(slot.wall()) {
				*pawn = Pawn::new(&self.board, id, pawn.cell, pawn.walls)?;
			}
		}
		Some(())
	}
}
}
pub mod trio {
use super::action::Action;
use super::candidates::candidates;
use super::eval::{doubt, expected_steps, Weights};
use super::protocol::MAX_PLAYERS;
use super::state::{Pawn, State};
use crate::cgkit::search::learning::advantage;
use crate::cgkit::search::Clock;

const ROOT_BREADTH: u32 = 3;
const ROOT_LINES: usize = 40;
const BEAM: usize = 4;
pub const MAX_DEPTH: u32 = 4;
const TOLERANCE: f32 = 0.15;

pub fn thrift(pawn: &Pawn) -> f32 {
	const STEPS_A_WALL: f32 = 0.5;
	// The last walls count for most.
	const STEPS_A_ROOT: f32 = 1.5;
	let walls = pawn.walls as f32;
	STEPS_A_WALL * walls + STEPS_A_ROOT * walls.sqrt()
}

#[derive(Clone, Copy)]
pub struct Duels(pub [f32; MAX_PLAYERS]);

impl Duels {
	pub fn of(weights: &Weights, state: &State) -> Self {
		let winner = state.decided_race().map(|(id, _)| id);
		let mut steps = expected_steps(weights, state);
		for (id, pawn) in state.in_turn() {
			steps[id] -= thrift(pawn);
		}
		Self(std::array::from_fn(|id| {
			let next = (id + 1) % MAX_PLAYERS;
			let has_finished = |player: usize| state.pawns[player].is_none();
			match winner {
				_ if has_finished(id) => 1.0,
				_ if has_finished(next) => -1.0,
				Some(winner) if winner == id => 1.0,
				Some(_) => -1.0,
				None => advantage(steps[next] - steps[id], doubt(state)),
			}
		}))
	}

	pub fn worth_to(self, id: usize) -> f32 {
		self.0[id] - self.0[(id + MAX_PLAYERS - 1) % MAX_PLAYERS]
	}
}

#[derive(Clone, Copy)]
pub struct Line {
	pub action: Action,
	pub after: State,
	pub duels: Duels,
}

pub struct Trio<'a> {
	pub weights: &'a Weights,
	pub me: usize,
	pub clock: &'a mut Clock,
}

impl Trio<'_> {
	pub fn choose(&mut self, root: &State, max_depth: u32) -> Option<Line> {
		let mut lines = self.lines(root, ROOT_BREADTH)?;
		let mut best = *lines.first()?;
		for depth in 2..=max_depth {
			lines.truncate(ROOT_LINES / depth as usize);
			if self.deepen(&mut lines, root.mover, depth).is_none() {
				break;
			}
			best = lines[0];
		}
		Some(best)
	}

	fn lines(&mut self, state: &State, breadth: u32) -> Option<Vec<Line>> {
		let mut actions = Vec::new();
		candidates(state, breadth, &mut actions);
		let mut lines = Vec::new();
		for action in actions {
			if !self.clock.spend(1) {
				return None;
			}
			let Some(after) = state.after(action) else {
				continue;
			};
			lines.push(Line {
				action,
				after,
				duels: Duels::of(self.weights, &after),
			});
		}
		sort_best_first(&mut lines, state.mover);
		Some(lines)
	}

	fn deepen(&mut self, lines: &mut [Line], mover: usize, depth: u32) -> Option<()> {
		for line in lines.iter_mut() {
			if depth > 1 && line.after.decided_race().is_none() {
				line.duels = self.outlook(&line.after, depth - 1)?;
			}
		}
		sort_best_first(lines, mover);
		Some(())
	}

	fn outlook(&mut self, state: &State, depth: u32) -> Option<Duels> {
		let mut lines = self.lines(state, ROOT_BREADTH - 1)?;
		// The step towards the goal is always followed: it keeps a wall for later.
		let is_step = |line: &Line| matches!(line.action, Action::Step(_));
		let step = lines.iter().position(is_step)?;
		lines[..=step].rotate_right(1);
		lines.truncate(BEAM);
		self.deepen(&mut lines, state.mover, depth)?;
		if state.mover == self.me {
			return Some(lines[0].duels);
		}
		// A rival may see things otherwise, so its nearly best actions count too.
		let best = lines[0].duels.worth_to(state.mover);
		let chance = |line: &Line| ((line.duels.worth_to(state.mover) - best) / TOLERANCE).exp();
		let total: f32 = lines.iter().map(chance).sum();
		Some(Duels(std::array::from_fn(|id| {
			let share = |line: &Line| chance(line) / total * line.duels.0[id];
			lines.iter().map(share).sum()
		})))
	}
}

fn sort_best_first(lines: &mut [Line], mover: usize) {
	lines.sort_by(|a, b| b.duels.worth_to(mover).total_cmp(&a.duels.worth_to(mover)));
}
}

use crate::cgkit::io::{Budget, TurnLoop};
use crate::cgkit::search::Clock;
use std::process::ExitCode;

const BUDGET: Budget = Budget {
	first_turn_ms: 200,
	later_turns_ms: 100,
	margin_ms: 25,
};

const ECHO: bool = false;

pub fn play() -> ExitCode {
	let mut protocol = protocol::Protocol::default();
	let mut bot = bot::Bot::default();
	TurnLoop::new(BUDGET).echo(ECHO).run(
		|input| protocol.read(input),
		|turn, deadline| {
			let mut clock = Clock::until(deadline);
			let action = bot.answer(&turn, &mut clock);
			eprintln!("work {}", clock.spent());
			action
		},
	)
}
}
}
pub mod grid {
mod bit_map {
use super::bitboard::Bitboard;
use super::dir::Dir;
use super::mask_map::BitMap;
use super::wall::Wall;

impl<B: Bitboard> BitMap<B> {
	#[inline]
	pub fn close(&mut self, cells: B, dir: Dir) {
		let back = dir.opposite();
		self.masks[dir as usize] = self.exits(dir) & !cells;
		self.masks[back as usize] = self.exits(back) & !cells.shift(dir);
	}

	#[inline]
	pub fn with_wall(mut self, wall: Wall) -> Self {
		let (side, run) = wall.orientation.side_and_run();
		let first = B::cell(wall.pos);
		self.close(first | first.shift(run), side);
		self
	}
}
}
mod bitboard {
use super::dir::Dir;
use super::pos::Pos;
use std::fmt::Debug;
use std::ops::{BitAnd, BitOr, BitXor, Not};

pub trait Bitboard:
	Copy
	+ Eq
	+ Debug
	+ BitAnd<Output = Self>
	+ BitOr<Output = Self>
	+ BitXor<Output = Self>
	+ Not<Output = Self>
{
	const WIDTH: usize;
	const HEIGHT: usize;
	const EMPTY: Self;
	const FULL: Self;

	const BY_ROWS: bool;
	const WORD_BITS: u32;

	fn word(&self, index: usize) -> u128;

	fn from_words(word: impl Fn(usize) -> u128) -> Self;

	fn cell(pos: Pos) -> Self;

	fn count(self) -> u32;

	fn first(self) -> Option<Pos>;

	fn shift(self, dir: Dir) -> Self;

	fn slide(self, dir: Dir) -> Self;

	fn from_fn(mut test: impl FnMut(Pos) -> bool) -> Self {
		Self::FULL
			.cells()
			.filter(|&pos| test(pos))
			.fold(Self::EMPTY, |set, pos| set | Self::cell(pos))
	}

	#[inline]
	fn is_empty(self) -> bool {
		self == Self::EMPTY
	}

	#[inline]
	fn meets(self, other: Self) -> bool {
		!(self & other).is_empty()
	}

	fn contains(self, pos: Pos) -> bool;

	#[inline]
	fn cells(mut self) -> impl Iterator<Item = Pos> {
		std::iter::from_fn(move || {
			let pos = self.first()?;
			self = self ^ Self::cell(pos);
			Some(pos)
		})
	}
}
}
mod cell_set {
use super::bitboard::Bitboard;
use super::dir::{Dir, Direction};
use std::ops::{BitAnd, BitOr, BitXor};

pub trait CellSet:
	Copy + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self>
{
	type Board: Bitboard;

	fn hold(self, board: &Self::Board) -> Self;

	fn board(self) -> Self::Board;

	fn minus(self, other: Self) -> Self;

	fn overlaps(self, other: Self) -> bool;

	fn nudged(self, dir: Dir, guarded: bool) -> Self;

	#[inline(always)]
	fn moved(self, dir: impl Direction, guarded: bool) -> Self {
		match dir.parts() {
			(first, None) => self.nudged(first, guarded),
			(first, Some(second)) => self.nudged(first, guarded).nudged(second, guarded),
		}
	}

	#[inline(always)]
	fn differs(self, other: Self) -> bool {
		(self ^ other).overlaps(self ^ other)
	}
}

impl<B: Bitboard> CellSet for B {
	type Board = B;

	#[inline(always)]
	fn hold(self, board: &B) -> B {
		*board
	}

	#[inline(always)]
	fn board(self) -> B {
		self
	}

	#[inline(always)]
	fn minus(self, other: B) -> B {
		self ^ (self & other)
	}

	#[inline(always)]
	fn overlaps(self, other: B) -> bool {
		self.meets(other)
	}

	#[inline(always)]
	fn nudged(self, dir: Dir, guarded: bool) -> B {
		if guarded {
			self.shift(dir)
		} else {
			self.slide(dir)
		}
	}
}

macro_rules! for_each_direction {
	($dir:ident: $kind:ty => $body:expr_2021) => {
		for_each_direction!($dir: $kind => $body; 0 1 2 3 4 5 6 7)
	};
	($dir:ident: $kind:ty => $body:expr; $($index:literal)*) => {{
		$(if const { $index < <$kind>::CLOCKWISE.len() } {
			let $dir = <$kind>::CLOCKWISE[$index];
			$body;
		})*
	}};
}

pub(in crate::cgkit) use for_each_direction;
}
mod dir {
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dir {
	Up,
	Right,
	Down,
	Left,
}

impl Dir {
	pub const ALL: [Self; 4] = [Self::Up, Self::Right, Self::Down, Self::Left];

	#[inline]
	pub const fn opposite(self) -> Self {
		Self::ALL[self as usize ^ 2]
	}
}

impl fmt::Display for Dir {
	fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
		f.write_str(["UP", "RIGHT", "DOWN", "LEFT"][*self as usize])
	}
}

pub trait Direction: Copy + 'static {
	const CLOCKWISE: &'static [Self];

	fn index(self) -> usize;

	fn parts(self) -> (Dir, Option<Dir>);

	#[inline]
	fn reversed(self) -> Self {
		let half_turn = Self::CLOCKWISE.len() / 2;
		Self::CLOCKWISE[self.index() ^ half_turn]
	}
}

impl Direction for Dir {
	const CLOCKWISE: &'static [Self] = &Self::ALL;

	#[inline]
	fn index(self) -> usize {
		self as usize
	}

	#[inline]
	fn parts(self) -> (Dir, Option<Dir>) {
		(self, None)
	}
}
}
mod mask_map {
use super::bitboard::Bitboard;
use super::cell_set::{for_each_direction, CellSet};
use super::dir::{Dir, Direction};
use std::marker::PhantomData;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MaskMap<B, D, const N: usize> {
	pub(in crate::cgkit) masks: [B; N],
	directions: PhantomData<D>,
}

pub type BitMap<B> = MaskMap<B, Dir, 4>;

impl<S: CellSet, D: Direction, const N: usize> MaskMap<S, D, N> {
	pub(in crate::cgkit) const IS_FLOOR: bool = N == 1;

	#[inline(always)]
	pub(in crate::cgkit) fn from_masks(masks: [S; N]) -> Self {
		Self {
			masks,
			directions: PhantomData,
		}
	}

	#[inline(always)]
	pub(in crate::cgkit) fn ahead(&self, cells: S, dir: D) -> S {
		if Self::IS_FLOOR {
			cells.moved(dir, true) & self.masks[0]
		} else {
			(cells & self.masks[dir.index()]).moved(dir, false)
		}
	}

	#[inline(always)]
	pub(in crate::cgkit) fn behind(&self, cells: S, dir: D) -> S {
		if Self::IS_FLOOR {
			(cells & self.masks[0]).moved(dir.reversed(), true)
		} else {
			cells.moved(dir.reversed(), false) & self.masks[dir.index()]
		}
	}

	#[inline(always)]
	pub(in crate::cgkit) fn grown(&self, cells: S) -> S {
		let mut grown = cells;
		for_each_direction!(dir: D => grown = grown | self.ahead(cells, dir));
		grown
	}
}

impl<B: Bitboard, D: Direction, const N: usize> MaskMap<B, D, N> {
	#[inline]
	pub fn open() -> Self {
		Self::from_free(B::FULL)
	}

	#[inline]
	pub fn from_free(free: B) -> Self {
		Self::from_masks([B::FULL; N]).only_into(free)
	}

	#[inline]
	pub fn only_into(mut self, cells: B) -> Self {
		if Self::IS_FLOOR {
			self.masks[0] = self.masks[0] & cells;
		} else {
			for_each_direction!(dir: D => {
				let leading_in = cells.moved(dir.reversed(), true);
				self.masks[dir.index()] = self.masks[dir.index()] & leading_in;
			});
		}
		self
	}

	#[inline]
	pub fn exits(&self, dir: D) -> B {
		if Self::IS_FLOOR {
			self.behind(B::FULL, dir)
		} else {
			self.masks[dir.index()]
		}
	}

	#[inline]
	pub fn step(&self, cells: B, dir: D) -> B {
		self.ahead(cells, dir)
	}

	#[inline]
	pub fn neighbours(&self, cells: B) -> B {
		let mut next = B::EMPTY;
		for_each_direction!(dir: D => next = next | self.ahead(cells, dir));
		next
	}

	#[inline(always)]
	pub(in crate::cgkit) fn held<S: CellSet<Board = B>>(&self, like: S) -> MaskMap<S, D, N> {
		let mut masks = [like; N];
		for (held, mask) in masks.iter_mut().zip(&self.masks) {
			*held = like.hold(mask);
		}
		MaskMap::from_masks(masks)
	}
}
}
mod packed {
use super::bitboard::Bitboard;
use super::dir::Dir;
use super::pos::Pos;
use std::ops::{BitAnd, BitOr, BitXor, Not};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Board128<const W: usize, const H: usize>(u128);

macro_rules! set_operator {
	($board:ident, $operator:ident, $method:ident) => {
		impl<const W: usize, const H: usize> $operator for $board<W, H> {
			type Output = Self;

			#[inline]
			fn $method(self, other: Self) -> Self {
				Self(self.0.$method(other.0))
			}
		}
	};
}

macro_rules! packed_board {
	($board:ident, $word:ty) => {
		impl<const W: usize, const H: usize> $board<W, H> {
			#[inline]
			pub const fn from_bits(bits: $word) -> Self {
				Self(bits & Self::FULL.0)
			}

			#[inline]
			pub const fn bits(self) -> $word {
				self.0
			}

			#[inline]
			pub const fn row(y: usize) -> Self {
				assert!(y < H, "no such row");
				let top_row = Self::FULL.0 >> (W * (H - 1));
				Self(top_row << (W * y))
			}

			#[inline]
			pub const fn column(x: usize) -> Self {
				assert!(x < W, "no such column");
				// The full board is the top row times a bit at the start of each row.
				let left_column = const { Self::FULL.0 / Self::row(0).0 };
				Self(left_column << x)
			}
		}

		impl<const W: usize, const H: usize> Bitboard for $board<W, H> {
			const WIDTH: usize = W;
			const HEIGHT: usize = H;
			const EMPTY: Self = Self(0);
			const FULL: Self = Self(<$word>::MAX >> (<$word>::BITS as usize - W * H));
			const BY_ROWS: bool = false;
			const WORD_BITS: u32 = <$word>::BITS;

			#[inline]
			fn word(&self, index: usize) -> u128 {
				if index == 0 {
					self.0.into()
				} else {
					0
				}
			}

			#[inline]
			fn from_words(word: impl Fn(usize) -> u128) -> Self {
				Self::from_bits(word(0) as $word)
			}

			#[inline]
			fn contains(self, pos: Pos) -> bool {
				pos.x < W && pos.y < H && (self.0 >> (pos.x + pos.y * W)) & 1 != 0
			}

			#[inline]
			fn cell(pos: Pos) -> Self {
				assert!(pos.x < W && pos.y < H, "{pos:?} is off the board");
				Self::from_bits(1 << (pos.x + pos.y * W))
			}

			#[inline]
			fn count(self) -> u32 {
				self.0.count_ones()
			}

			#[inline]
			fn first(self) -> Option<Pos> {
				let index = self.0.trailing_zeros() as usize;
				(self.0 != 0).then_some(Pos::new(index % W, index / W))
			}

			#[inline]
			fn shift(self, dir: Dir) -> Self {
				let edges = const {
					[
						Self::row(0),
						Self::column(W - 1),
						Self::row(H - 1),
						Self::column(0),
					]
				};
				(self & !edges[dir as usize]).slide(dir)
			}

			#[inline]
			fn slide(self, dir: Dir) -> Self {
				Self(match dir {
					Dir::Up => self.0.wrapping_shr(W as u32),
					Dir::Right => self.0 << 1,
					Dir::Down => self.0.wrapping_shl(W as u32),
					Dir::Left => self.0 >> 1,
				})
			}
		}

		impl<const W: usize, const H: usize> Not for $board<W, H> {
			type Output = Self;

			#[inline]
			fn not(self) -> Self {
				Self::from_bits(!self.0)
			}
		}

		set_operator!($board, BitAnd, bitand);
		set_operator!($board, BitOr, bitor);
		set_operator!($board, BitXor, bitxor);
	};
}

packed_board!(Board128, u128);
}
mod pos {
use super::dir::Dir;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pos {
	pub x: usize,
	pub y: usize,
}

impl Pos {
	pub const fn new(x: usize, y: usize) -> Self {
		Self { x, y }
	}

	#[inline]
	pub const fn step(self, dir: Dir) -> Self {
		let x = self.x.wrapping_add_signed([0, 1, 0, -1][dir as usize]);
		let y = self.y.wrapping_add_signed([-1, 0, 1, 0][dir as usize]);
		Self { x, y }
	}
}
}
mod wall {
use super::bitboard::Bitboard;
use super::dir::Dir;
use super::pos::Pos;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Orientation {
	Horizontal,
	Vertical,
}

impl Orientation {
	#[inline]
	pub const fn side_and_run(self) -> (Dir, Dir) {
		match self {
			Self::Horizontal => (Dir::Up, Dir::Right),
			Self::Vertical => (Dir::Left, Dir::Down),
		}
	}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Wall {
	pub pos: Pos,
	pub orientation: Orientation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WallSet<B> {
	pub horizontal: B,
	pub vertical: B,
}

impl<B: Bitboard> WallSet<B> {
	pub const EMPTY: Self = Self {
		horizontal: B::EMPTY,
		vertical: B::EMPTY,
	};

	#[inline]
	pub fn all() -> Self {
		Self {
			horizontal: B::FULL.shift(Dir::Down).shift(Dir::Left),
			vertical: B::FULL.shift(Dir::Right).shift(Dir::Up),
		}
	}

	#[inline]
	pub fn contains(self, wall: Wall) -> bool {
		match wall.orientation {
			Orientation::Horizontal => self.horizontal.contains(wall.pos),
			Orientation::Vertical => self.vertical.contains(wall.pos),
		}
	}

	#[inline]
	pub fn intersection(self, other: Self) -> Self {
		Self {
			horizontal: self.horizontal & other.horizontal,
			vertical: self.vertical & other.vertical,
		}
	}

	#[inline]
	pub fn walls(self) -> impl Iterator<Item = Wall> {
		let walls = |cells: B, orientation| cells.cells().map(move |pos| Wall { pos, orientation });
		walls(self.horizontal, Orientation::Horizontal)
			.chain(walls(self.vertical, Orientation::Vertical))
	}
}
}

pub use bitboard::Bitboard;
pub(in crate::cgkit) use cell_set::{for_each_direction, CellSet};
pub use dir::{Dir, Direction};
pub use mask_map::{BitMap, MaskMap};
pub use packed::Board128;
pub use pos::Pos;
pub use wall::{Orientation, Wall, WallSet};
}
pub mod io {
mod echo {
const LINE_BYTES: usize = 400;
const MAX_PAYLOAD_BYTES: usize = 3600;

const PLAIN_BYTES: usize = 1000;
const BYTE_CODES: usize = 128;
const MAX_CODES: usize = 2300;

const FNV_OFFSET_BASIS: u32 = 0x811c_9dc5;
const FNV_PRIME: u32 = 0x0100_0193;

pub(super) fn encode(kind: &str, turn: usize, text: &str) -> String {
	let checksum = checksum(text);
	let line = |part: usize, parts: usize, piece: &str| {
		format!("cgkit:{kind}:{turn}:{part}/{parts}:{checksum:08x}:{piece};\n")
	};
	let mut payload = escaped(text);
	if payload.len() > PLAIN_BYTES {
		payload = std::cmp::min_by_key(packed(&payload), payload, String::len);
	}
	if payload.len() > MAX_PAYLOAD_BYTES {
		return line(0, 0, "");
	}
	let parts = payload.len().div_ceil(LINE_BYTES).max(1);
	let mut lines = String::new();
	for index in 0..parts {
		let start = index * LINE_BYTES;
		let end = payload.len().min(start + LINE_BYTES);
		lines += &line(index + 1, parts, &payload[start..end]);
	}
	lines
}

fn checksum(text: &str) -> u32 {
	text.bytes().fold(FNV_OFFSET_BASIS, |hash, byte| {
		(hash ^ u32::from(byte)).wrapping_mul(FNV_PRIME)
	})
}

fn escaped(text: &str) -> String {
	let mut payload = String::new();
	for byte in text.bytes() {
		match byte {
			b' ' => payload.push('_'),
			b'\n' => payload.push('|'),
			b'!'..=b'~' if !b"_|%;".contains(&byte) => payload.push(byte.into()),
			_ => payload += &format!("%{byte:02X}"),
		}
	}
	payload
}

fn packed(payload: &str) -> String {
	let mut longer = vec![0_u16; MAX_CODES * BYTE_CODES];
	let mut packed = String::from("%z");
	let mut bytes = payload.bytes().map(usize::from).peekable();
	let mut bits = 0;
	let mut waiting = 0;
	for free in BYTE_CODES..MAX_CODES {
		let Some(mut code) = bytes.next() else { break };
		while let Some(byte) = bytes.peek() {
			let entry = &mut longer[code * BYTE_CODES + byte];
			if *entry == 0 {
				*entry = free as u16;
				break;
			}
			code = usize::from(*entry);
			bytes.next();
		}
		bits |= code << waiting;
		waiting += free.ilog2() + 1;
		while waiting >= 6 {
			packed.push(digit(bits));
			bits >>= 6;
			waiting -= 6;
		}
	}
	packed.push(digit(bits));
	packed
}

fn digit(bits: usize) -> char {
	char::from(b'?' + (bits % 64) as u8)
}
}
mod error {
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum InputError {
	Ended,
	Malformed {
		turn: usize,
		line: usize,
		expected: String,
		found: String,
	},
}

impl fmt::Display for InputError {
	fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
		match self {
			Self::Ended => f.write_str("the input has ended"),
			Self::Malformed {
				turn,
				line,
				expected,
				found,
			} => write!(
				f,
				"turn {turn}, line {line}: expected {expected}, found {found}"
			),
		}
	}
}

impl std::error::Error for InputError {}
}
mod reader {
use super::error::InputError;
use std::io::{BufRead, Read};
use std::ops::RangeBounds;
use std::str::FromStr;

const MAX_LINE_BYTES: u64 = 1 << 20;
const BYTE_ORDER_MARK: char = '\u{feff}';
const QUOTED_CHARS: usize = 40;

pub struct Reader<R> {
	source: R,
	text: String,
	cursor: usize,
	turn: usize,
}

impl<R: BufRead> Reader<R> {
	pub fn new(source: R) -> Self {
		Self {
			source,
			text: String::new(),
			cursor: 0,
			turn: 1,
		}
	}

	pub fn turn(&self) -> usize {
		self.turn
	}

	pub fn turn_text(&self) -> &str {
		&self.text
	}

	pub fn end_turn(&mut self) {
		self.text.clear();
		self.cursor = 0;
		self.turn += 1;
	}

	pub fn wait(&mut self) {
		let _ = self.source.fill_buf();
	}

	pub fn row(&mut self, what: &str) -> Result<&str, InputError> {
		self.cursor = self.text.len();
		let mut row = String::new();
		let mut source = self.source.by_ref().take(MAX_LINE_BYTES + 1);
		let found = match source.read_line(&mut row) {
			Ok(0) if self.text.trim().is_empty() => return Err(InputError::Ended),
			Ok(0) => "the end of the input".to_string(),
			Ok(bytes) if bytes as u64 > MAX_LINE_BYTES => "a line of over 1 MiB".to_string(),
			Ok(_) => return Ok(self.keep(&row)),
			Err(cause) => format!("unreadable input ({cause})"),
		};
		self.text.push('\n');
		Err(self.error(what, found))
	}

	fn keep(&mut self, row: &str) -> &str {
		self.text += row
			.trim_start_matches(BYTE_ORDER_MARK)
			.trim_end_matches(['\r', '\n']);
		let end = self.text.len();
		self.text.push('\n');
		&self.text[self.cursor..end]
	}

	pub fn line(&mut self, what: &str) -> Result<Line<'_, R>, InputError> {
		let blank = self.row(what)?.trim().is_empty();
		Ok(Line {
			reader: self,
			blank,
		})
	}

	pub fn value<T: FromStr>(&mut self, what: &str) -> Result<T, InputError> {
		let mut line = self.line(what)?;
		let value = line.token(what)?;
		line.end()?;
		Ok(value)
	}

	pub fn value_in<T>(&mut self, what: &str, range: impl RangeBounds<T>) -> Result<T, InputError>
	where
		T: FromStr + PartialOrd,
	{
		let mut line = self.line(what)?;
		let value = line.token_in(what, range)?;
		line.end()?;
		Ok(value)
	}

	pub fn error(&self, expected: &str, found: impl Into<String>) -> InputError {
		InputError::Malformed {
			turn: self.turn,
			line: self.text.lines().count(),
			expected: expected.into(),
			found: found.into(),
		}
	}
}

pub struct Line<'a, R> {
	reader: &'a mut Reader<R>,
	blank: bool,
}

impl<R: BufRead> Line<'_, R> {
	pub fn token<T: FromStr>(&mut self, what: &str) -> Result<T, InputError> {
		self.token_with(what, |token| token.parse().ok())
	}

	pub fn token_in<T>(&mut self, what: &str, range: impl RangeBounds<T>) -> Result<T, InputError>
	where
		T: FromStr + PartialOrd,
	{
		self.token_with(what, |token| {
			token.parse().ok().filter(|value| range.contains(value))
		})
	}

	pub fn token_with<T>(
		&mut self,
		what: &str,
		parse: impl FnOnce(&str) -> Option<T>,
	) -> Result<T, InputError> {
		let reader = &mut *self.reader;
		while self.blank {
			self.blank = reader.row(what)?.trim().is_empty();
		}
		let rest = reader.text[reader.cursor..].trim_start();
		let Some(token) = rest.split_whitespace().next() else {
			return Err(reader.error(what, "the end of the line"));
		};
		reader.cursor = reader.text.len() - rest.len() + token.len();
		parse(token).ok_or_else(|| reader.error(what, quote(token)))
	}

	pub fn error(&self, expected: &str, found: impl Into<String>) -> InputError {
		self.reader.error(expected, found)
	}

	pub fn rest(&self) -> &str {
		self.reader.text[self.reader.cursor..].trim()
	}

	pub fn end(self) -> Result<(), InputError> {
		match self.rest() {
			"" => Ok(()),
			rest => Err(self.reader.error("the end of the line", quote(rest))),
		}
	}
}

fn quote(text: &str) -> String {
	let start: String = text.chars().take(QUOTED_CHARS).collect();
	format!("{start:?}")
}
}
mod turns {
use super::echo;
use super::error::InputError;
use super::reader::Reader;
use std::fmt::Display;
use std::io::{self, BufRead, ErrorKind::BrokenPipe, StdinLock, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug)]
pub struct Budget {
	pub first_turn_ms: u64,
	pub later_turns_ms: u64,
	pub margin_ms: u64,
}

impl Budget {
	fn thinking_time(self, turn: usize) -> Duration {
		let limit = if turn == 1 {
			self.first_turn_ms
		} else {
			self.later_turns_ms
		};
		Duration::from_millis(limit.saturating_sub(self.margin_ms))
	}
}

#[derive(Clone, Copy, Debug)]
pub struct TurnLoop {
	budget: Budget,
	echo: bool,
}

impl TurnLoop {
	pub fn new(budget: Budget) -> Self {
		Self {
			budget,
			echo: false,
		}
	}

	pub fn echo(self, echo: bool) -> Self {
		Self { echo, ..self }
	}

	fn show(self, kind: &str, turn: usize, text: &str) {
		if self.echo || std::env::var("CGKIT_ECHO").is_ok_and(|on| on == "1") {
			eprint!("{}", echo::encode(kind, turn, text));
		}
	}

	pub fn run<T, A: Display>(
		self,
		read: impl FnMut(&mut Reader<StdinLock<'static>>) -> Result<T, InputError>,
		think: impl FnMut(T, Instant) -> A,
	) -> ExitCode {
		match self.play(io::stdin().lock(), io::stdout(), read, think) {
			Ok(InputError::Ended) => return ExitCode::SUCCESS,
			Ok(error) => eprintln!("error: {error}"),
			Err(error) => eprintln!("error: cannot write the answer: {error}"),
		}
		ExitCode::FAILURE
	}

	fn play<R: BufRead, T, A: Display>(
		self,
		source: R,
		mut output: impl Write,
		mut read: impl FnMut(&mut Reader<R>) -> Result<T, InputError>,
		mut think: impl FnMut(T, Instant) -> A,
	) -> io::Result<InputError> {
		let mut input = Reader::new(source);
		loop {
			let turn = input.turn();
			input.wait();
			let deadline = Instant::now() + self.budget.thinking_time(turn);
			let position = read(&mut input);
			if !matches!(position, Err(InputError::Ended)) {
				self.show("in", turn, input.turn_text());
			}
			let answer = match position {
				Ok(position) => think(position, deadline).to_string(),
				Err(error) => return Ok(error),
			};
			self.show("out", turn, &answer);
			let written = output.write_all((answer + "\n").as_bytes());
			match written.and_then(|()| output.flush()) {
				Err(error) if error.kind() == BrokenPipe => return Ok(InputError::Ended),
				written => written?,
			}
			input.end_turn();
		}
	}
}
}

pub use error::InputError;
pub use reader::Reader;
pub use turns::{Budget, TurnLoop};
}
pub mod path {
#[cfg(target_arch = "x86_64")]
mod avx2 {
mod distance {
use super::vector::Vector;
use crate::cgkit::grid::Bitboard;
use crate::cgkit::path::cpu::Avx2;

pub const fn fits_two_lanes<B: Bitboard>() -> bool {
	!B::BY_ROWS && B::WORD_BITS == 128 && 8 * second_lane::<B>() + B::WIDTH <= 64
}

pub const fn second_lane<B: Bitboard>() -> usize {
	(B::WIDTH * B::HEIGHT).div_ceil(8).saturating_sub(8)
}

const fn sharing(second_lane: usize) -> [u8; 32] {
	const GIVES_ZERO: u8 = 0x80;
	let mut bytes = [GIVES_ZERO; 32];
	let mut place = 0;
	while place < 32 {
		let in_second = place / 8 % 2 == 1;
		let byte = place % 8;
		if in_second && byte + second_lane < 8 {
			bytes[place] = (byte + second_lane) as u8;
		} else if !in_second && byte >= second_lane {
			bytes[place] = (8 + byte - second_lane) as u8;
		}
		place += 1;
	}
	bytes
}

#[inline(always)]
fn in_lanes<B: Bitboard>(cpu: Avx2, low: &B, high: &B) -> Vector {
	let low = low.word(0);
	let high = high.word(0);
	let skip = 8 * second_lane::<B>() as u64;
	let starts = Vector::from_halves(cpu, low as u64, high as u64);
	let ends = Vector::from_halves(cpu, (low >> 64) as u64, (high >> 64) as u64);
	starts.shr_u64(Vector::from_u64s(cpu, [0, skip, 0, skip]))
		| ends.shl_u64(Vector::from_u64s(cpu, [64, 64 - skip, 64, 64 - skip]))
}

struct Searches {
	landings: [Vector; 4],
	reached: Vector,
	before: Vector,
	met: Vector,
	apart: Vector,
}

impl Searches {
	#[inline(always)]
	fn new<B: Bitboard>(cpu: Avx2, exits: &[B], starts: &B, goals: &B) -> Self {
		let zero = Vector::constant(cpu, 0);
		// Going back, a shift lands on a cell with an exit the opposite way: those stay in place.
		let column_on = Vector::constant(cpu, 1).with_high_half(zero);
		let row_on = Vector::constant(cpu, B::WIDTH).with_high_half(zero);
		let landings = [
			in_lanes(cpu, &exits[0], &exits[2]).shr_u64(row_on),
			in_lanes(cpu, &exits[1], &exits[3]).shl_u64(column_on),
			in_lanes(cpu, &exits[2], &exits[0]).shl_u64(row_on),
			in_lanes(cpu, &exits[3], &exits[1]).shr_u64(column_on),
		];
		let reached = in_lanes(cpu, starts, goals);
		Self {
			landings,
			reached,
			before: zero,
			met: reached & reached.swap_halves(),
			apart: zero,
		}
	}

	#[inline(always)]
	fn round<B: Bitboard>(&mut self, cpu: Avx2) {
		let share = Vector::from_u8s(cpu, const { sharing(second_lane::<B>()) });
		let column = Vector::constant(cpu, 1);
		let row = Vector::constant(cpu, B::WIDTH);
		let [up, right, down, left] = self.landings;
		self.before = self.reached;
		let grown = self.before
			| (self.before.shr_u64(row) & up)
			| (self.before.shl_u64(column) & right)
			| (self.before.shl_u64(row) & down)
			| (self.before.shr_u64(column) & left);
		self.reached = grown | grown.shuffle(share);
		self.met = self.reached.with_high_half(self.before) & self.reached.swap_halves();
		self.apart = self.apart.count_zeros_of(self.met);
	}

	#[inline(always)]
	fn distance(&self) -> u32 {
		// The lane in which they met first has the lowest count.
		let [even, _, odd, _] = self.apart.min_u32(self.apart.swap_pairs()).u64s();
		1 + (even + odd) as u32
	}
}

#[inline(always)]
pub fn distance_128<B: Bitboard>(cpu: Avx2, exits: &[B], starts: &B, goals: &B) -> Option<u32> {
	const UNCHECKED_ROUNDS: usize = 5;
	let mut searches = Searches::new(cpu, exits, starts, goals);
	if !searches.met.is_zero() {
		return Some(0);
	}
	for _ in 1..UNCHECKED_ROUNDS {
		searches.round::<B>(cpu);
	}
	loop {
		searches.round::<B>(cpu);
		if !searches.met.is_zero() {
			return Some(searches.distance());
		}
		if !searches.reached.exceeds(searches.before) {
			return None;
		}
	}
}
}
mod vector {
use crate::cgkit::grid::Bitboard;
use crate::cgkit::path::cpu::Avx2;
use std::arch::{asm, x86_64::*};
use std::mem::transmute;
use std::ops::{BitAnd, BitOr, BitXor};

#[derive(Clone, Copy)]
pub struct Vector(__m256i);

macro_rules! instructions {
	($($(#[$doc:meta])* $vis:vis fn $name:ident($($args:tt)*) -> $out:ty $body:block)*) => {$(
		$(#[$doc])*
		#[inline(always)]
		$vis fn $name($($args)*) -> $out {
			// SAFETY: each method is given a `Vector` or an `Avx2`, so the processor has AVX2.
			// None touches memory, and the transmutes are between 32 bytes of plain integers.
			// Gain: the "portable" column in docs/pathfinding.md.
			unsafe { $body }
		}
	)*};
}

impl Vector {
	#[inline(always)]
	pub fn constant(cpu: Avx2, value: usize) -> Self {
		Self::from_u64s(cpu, [value as u64; 4])
	}

	#[inline(always)]
	pub fn from_halves(cpu: Avx2, low: u64, high: u64) -> Self {
		Self::splat(cpu, low).with_high_half(Self::splat(cpu, high))
	}

	instructions! {
		pub fn from_u8s(_cpu: Avx2, lanes: [u8; 32]) -> Self {
			Self(transmute::<[u8; 32], __m256i>(lanes))
		}
		pub fn from_u32s(_cpu: Avx2, lanes: [u32; 8]) -> Self {
			Self(transmute::<[u32; 8], __m256i>(lanes))
		}
		pub fn from_u64s(_cpu: Avx2, lanes: [u64; 4]) -> Self {
			Self(transmute::<[u64; 4], __m256i>(lanes))
		}
		#[doc=" Reads just these eight bytes. Left alone, the compiler merges neighbouring reads into"]
		#[doc=" a wide one, which stalls if the two were just written separately."]
		fn splat(_cpu: Avx2, value: u64) -> Self {
			Self(opaque(_mm256_set1_epi64x(value as i64)))
		}
		pub fn add_u64(self, other: Self) -> Self {
			Self(_mm256_add_epi64(self.0, other.0))
		}
		pub fn u32s(self) -> [u32; 8] {
			transmute::<__m256i, [u32; 8]>(self.0)
		}
		pub fn u64s(self) -> [u64; 4] {
			transmute::<__m256i, [u64; 4]>(self.0)
		}
		pub fn minus(self, other: Self) -> Self {
			Self(_mm256_andnot_si256(other.0, self.0))
		}
		pub fn overlaps(self, other: Self) -> bool {
			_mm256_testz_si256(self.0, other.0) == 0
		}
		pub fn is_zero(self) -> bool {
			_mm256_testz_si256(self.0, self.0) != 0
		}
		#[doc=" Whether a bit is set here and not in `other`."]
		pub fn exceeds(self, other: Self) -> bool {
			_mm256_testc_si256(other.0, self.0) == 0
		}
		pub fn shl1_u32(self) -> Self {
			Self(_mm256_add_epi32(self.0, self.0))
		}
		pub fn shr1_u32(self) -> Self {
			Self(_mm256_srli_epi32::<1>(self.0))
		}
		#[doc=" Each lane by its own count; 64 or more gives 0."]
		pub fn shl_u64(self, counts: Self) -> Self {
			Self(_mm256_sllv_epi64(self.0, counts.0))
		}
		pub fn shr_u64(self, counts: Self) -> Self {
			Self(_mm256_srlv_epi64(self.0, counts.0))
		}
		pub fn min_u32(self, other: Self) -> Self {
			Self(_mm256_min_epu32(self.0, other.0))
		}
		#[doc=" All ones in each 64-bit lane that is 0, and 0 in the others."]
		pub fn zeros(self) -> Self {
			Self(_mm256_cmpeq_epi64(self.0, _mm256_setzero_si256()))
		}
		#[doc=" Adds 1 to each 64-bit lane that is 0 in `other`."]
		pub fn count_zeros_of(self, other: Self) -> Self {
			Self(_mm256_sub_epi64(self.0, other.zeros().0))
		}
		#[doc=" Picks bytes within each half; an index with its top bit set gives 0."]
		pub fn shuffle(self, indices: Self) -> Self {
			Self(_mm256_shuffle_epi8(self.0, indices.0))
		}
		#[doc=" All 256 bits by 32."]
		pub fn shl32(self) -> Self {
			let carry = _mm256_permute2x128_si256::<0x08>(self.0, self.0);
			Self(_mm256_alignr_epi8::<12>(self.0, carry))
		}
		pub fn shr32(self) -> Self {
			let carry = _mm256_permute2x128_si256::<0x81>(self.0, self.0);
			Self(_mm256_alignr_epi8::<4>(carry, self.0))
		}
		pub fn swap_halves(self) -> Self {
			Self(_mm256_permute2x128_si256::<0x01>(self.0, self.0))
		}
		#[doc=" Exchanges the two 64-bit lanes of each half."]
		pub fn swap_pairs(self) -> Self {
			Self(_mm256_shuffle_epi32::<0x4e>(self.0))
		}
		#[doc=" The low half of this and the high half of `other`."]
		pub fn with_high_half(self, other: Self) -> Self {
			Self(_mm256_blend_epi32::<0xf0>(self.0, other.0))
		}
	}
}

#[inline]
#[target_feature(enable = "avx2")]
unsafe fn opaque(mut value: __m256i) -> __m256i {
	// SAFETY: the assembly is only a comment. Gain: about a tenth of `detours`.
	unsafe {
		asm!("/* {} */", inout(ymm_reg) value, options(pure, nomem, nostack, preserves_flags))
	};
	value
}

macro_rules! vector_operator {
	($operator:ident, $method:ident, $instruction:ident) => {
		impl $operator for Vector {
			type Output = Self;

			instructions! {
				fn $method(self, other: Self) -> Self {
					Self($instruction(self.0, other.0))
				}
			}
		}
	};
}

vector_operator!(BitAnd, bitand, _mm256_and_si256);
vector_operator!(BitOr, bitor, _mm256_or_si256);
vector_operator!(BitXor, bitxor, _mm256_xor_si256);
}
mod walls {
use super::distance::second_lane;
use super::vector::Vector;
use crate::cgkit::grid::{BitMap, Bitboard, Dir, Orientation, Wall};
use crate::cgkit::path::cpu::Avx2;

pub const WALLS: usize = 4;

struct Window {
	exits: [Vector; 4],
	goals: Vector,
	reached: Vector,
}

impl Window {
	#[inline(always)]
	fn new<B: Bitboard>(
		cpu: Avx2,
		start: usize,
		map: &BitMap<B>,
		[starts, goals]: [&B; 2],
		[tops, lefts]: [Vector; 2],
	) -> Self {
		let width = B::WIDTH;
		let mut exits = [tops; 4];
		// For each direction: the walls that bar it, how far before their first bit the first cell
		// that loses its exit is, and how far after that the second.
		let cuts = [
			(tops, 0, 1),
			(lefts, 1, width),
			(tops, width, 1),
			(lefts, 0, width),
		];
		for dir in Dir::ALL {
			let (walls, back, run) = cuts[dir as usize];
			let first = walls.add_u64(Vector::constant(cpu, (start + back).wrapping_neg()));
			let second = first.add_u64(Vector::constant(cpu, run));
			let one = Vector::constant(cpu, 1);
			let barred = one.shl_u64(first) | one.shl_u64(second);
			exits[dir as usize] = seen_from(cpu, start, &map.masks[dir as usize]).minus(barred);
		}
		Self {
			exits,
			goals: seen_from(cpu, start, goals),
			reached: seen_from(cpu, start, starts),
		}
	}

	#[inline(always)]
	fn grown<B: Bitboard>(&self, cpu: Avx2) -> Vector {
		let column = Vector::constant(cpu, 1);
		let row = Vector::constant(cpu, B::WIDTH);
		let [up, right, down, left] = self.exits;
		self.reached
			| (self.reached & up).shr_u64(row)
			| (self.reached & right).shl_u64(column)
			| (self.reached & down).shl_u64(row)
			| (self.reached & left).shr_u64(column)
	}
}

#[inline(always)]
fn seen_from<B: Bitboard>(cpu: Avx2, start: usize, cells: &B) -> Vector {
	Vector::from_u64s(cpu, [(cells.word(0) >> start) as u64; 4])
}

#[inline(always)]
fn first_bits<B: Bitboard>(cpu: Avx2, walls: &[Wall; WALLS], orientation: Orientation) -> Vector {
	const OFF_THE_BOARD: u64 = 1 << 16;
	let mut bits = [0; WALLS];
	for (bit, wall) in bits.iter_mut().zip(walls) {
		let is_other = u64::from(wall.orientation != orientation);
		*bit = (wall.pos.x + wall.pos.y * B::WIDTH) as u64 + is_other * OFF_THE_BOARD;
	}
	Vector::from_u64s(cpu, bits)
}

#[inline(always)]
pub fn distances_with<B: Bitboard>(
	cpu: Avx2,
	map: &BitMap<B>,
	ends: [&B; 2],
	walls: &[Wall; WALLS],
) -> [Option<u32>; WALLS] {
	let bits = [
		first_bits::<B>(cpu, walls, Orientation::Horizontal),
		first_bits::<B>(cpu, walls, Orientation::Vertical),
	];
	let skip = 8 * second_lane::<B>();
	let mut low = Window::new(cpu, 0, map, ends, bits);
	let mut high = Window::new(cpu, skip, map, ends, bits);
	let mut rounds_apart = Vector::constant(cpu, 0);
	loop {
		let next_low = low.grown::<B>(cpu);
		let next_high = high.grown::<B>(cpu);
		let gained = (next_low ^ low.reached) | (next_high ^ high.reached);
		low.reached = next_low | next_high.shl_u64(Vector::constant(cpu, skip));
		high.reached = next_high | next_low.shr_u64(Vector::constant(cpu, skip));
		let arrived = (next_low & low.goals) | (next_high & high.goals);
		rounds_apart = rounds_apart.count_zeros_of(arrived);
		if !gained.overlaps(arrived.zeros()) {
			let mut distances = [None; WALLS];
			for (lane, distance) in distances.iter_mut().enumerate() {
				let steps = rounds_apart.u64s()[lane] as u32 + 1;
				*distance = (arrived.u64s()[lane] != 0).then_some(steps);
			}
			return distances;
		}
	}
}
}

pub(super) use distance::{distance_128, fits_two_lanes};
pub(super) use walls::{distances_with, WALLS};
}
pub mod cpu {
use std::hint::black_box;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

const UNKNOWN: u8 = 0;
const PORTABLE: u8 = 1;
const TUNED_IN_PART: u8 = 2;
const TUNED: u8 = 3;

static CHOICE: AtomicU8 = AtomicU8::new(UNKNOWN);

#[inline]
pub fn is_tuned() -> bool {
	has_chosen(TUNED_IN_PART)
}

#[inline(always)]
fn has_chosen(least: u8) -> bool {
	let choice = CHOICE.load(Relaxed);
	choice >= least || (choice == UNKNOWN && choose() >= least)
}

#[cold]
fn choose() -> u8 {
	if allow_tuned(true) && !is_optimised() {
		CHOICE.store(TUNED_IN_PART, Relaxed);
	}
	CHOICE.load(Relaxed)
}

fn is_optimised() -> bool {
	const PADDING: usize = 4096;

	#[inline(never)]
	fn depth() -> usize {
		let mark = 0_u8;
		black_box(&raw const mark) as usize
	}

	#[inline(never)]
	fn depth_under_padding() -> usize {
		let padding = [0_u8; PADDING];
		depth() + padding.iter().take(0).count()
	}

	depth().abs_diff(depth_under_padding()) < PADDING
}

#[cold]
pub fn allow_tuned(allowed: bool) -> bool {
	#[cfg(target_arch = "x86_64")]
	let present = is_x86_feature_detected!("avx2")
		&& is_x86_feature_detected!("bmi1")
		&& is_x86_feature_detected!("bmi2")
		&& is_x86_feature_detected!("popcnt");
	#[cfg(not(target_arch = "x86_64"))]
	let present = false;
	let tuned = allowed && present;
	CHOICE.store(if tuned { TUNED } else { PORTABLE }, Relaxed);
	tuned
}

#[inline(always)]
pub fn accelerated<R>(work: impl FnOnce() -> R) -> R {
	#[cfg(target_arch = "x86_64")]
	if let Some(cpu) = Avx2::detect() {
		return cpu.run(work);
	}
	portable(work)
}

#[inline(never)]
pub(super) fn portable<R>(work: impl FnOnce() -> R) -> R {
	work()
}

#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

#[cfg(target_arch = "x86_64")]
impl Avx2 {
	#[inline(always)]
	pub fn detect() -> Option<Self> {
		is_tuned().then_some(Self(()))
	}

	#[inline(always)]
	pub fn if_optimised() -> Option<Self> {
		has_chosen(TUNED).then_some(Self(()))
	}

	#[inline(always)]
	pub fn run<R>(self, work: impl FnOnce() -> R) -> R {
		#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
		unsafe fn enabled<R>(work: impl FnOnce() -> R) -> R {
			work()
		}
		// SAFETY: `self` exists only once all four features have been detected.
		// Gain: the "portable" column in docs/pathfinding.md.
		unsafe { enabled(work) }
	}
}
}
mod detours {
use super::cpu::accelerated;
use super::searchable::Searchable;
use crate::cgkit::grid::{BitMap, CellSet, Dir, Wall, WallSet};

impl<B: Searchable> BitMap<B> {
	pub fn detours(
		&self,
		start: B,
		goals: B,
		candidates: WallSet<B>,
		mut visit: impl FnMut(Wall, Option<u32>),
	) -> Option<u32> {
		accelerated(
			#[inline(always)]
			|| {
				// A wall matters only if it cuts every shortest path. Two that keep far apart
				// rule out most of the others.
				let (distance, ways) = self.downhill(start, goals)?;
				let high = across(start, &ways, [Dir::Up, Dir::Right, Dir::Left, Dir::Down]);
				let low = across(start, &ways, [Dir::Down, Dir::Left, Dir::Right, Dir::Up]);
				let mut walls = candidates.intersection(high).intersection(low).walls();
				let mut report = |wall, detour| {
					if detour != Some(distance) {
						visit(wall, detour);
					}
				};
				B::try_walls(self, [&start, &goals], &mut walls, &mut report);
				for wall in walls {
					report(wall, self.with_wall(wall).distance(start, goals));
				}
				Some(distance)
			},
		)
	}

	pub fn walls_across_a_path(&self, start: B, goals: B) -> Option<(u32, WallSet<B>)> {
		let (distance, ways) = self.downhill(start, goals)?;
		Some((distance, across(start, &ways, Dir::ALL)))
	}

	#[inline(always)]
	fn downhill(&self, start: B, goals: B) -> Option<(u32, Self)> {
		let mut reached = goals;
		let mut leave = [B::EMPTY; 8];
		let mut distance = 0;
		while !reached.meets(start) {
			let grown = self.grown_back(reached, &mut leave);
			if grown == reached {
				return None;
			}
			reached = grown;
			distance += 1;
		}
		let [up, right, down, left, ..] = leave;
		Some((distance, Self::from_masks([up, right, down, left])))
	}
}

#[inline(always)]
fn across<B: Searchable>(start: B, ways: &BitMap<B>, order: [Dir; 4]) -> WallSet<B> {
	let mut chosen = *ways;
	let mut decided = B::EMPTY;
	for dir in order {
		chosen.masks[dir as usize] = ways.exits(dir).minus(decided);
		decided = decided | ways.exits(dir);
	}
	let path = chosen.flood(start);
	// The cells whose top side, and those whose left side, the path crosses.
	let tops = (path & chosen.exits(Dir::Up)) | chosen.step(path, Dir::Down);
	let lefts = (path & chosen.exits(Dir::Left)) | chosen.step(path, Dir::Right);
	WallSet::all().intersection(WallSet {
		horizontal: tops | tops.shift(Dir::Left),
		vertical: lefts | lefts.shift(Dir::Up),
	})
}
}
mod flood {
use super::searchable::{Job, Searchable};
use crate::cgkit::grid::{for_each_direction, CellSet, Direction, MaskMap};

impl<B: Searchable, D: Direction, const N: usize> MaskMap<B, D, N> {
	#[inline]
	pub fn flood(&self, starts: B) -> B {
		if B::BY_ROWS {
			return self.flood_within(starts, u32::MAX);
		}
		// Most regions are small, and three sweeps cost less than a mispredicted branch.
		let mut reached = self.sweep(self.sweep(self.sweep(starts)));
		loop {
			let grown = self.sweep(reached);
			if grown == reached {
				return reached;
			}
			reached = grown;
		}
	}

	#[inline(always)]
	fn sweep(&self, mut cells: B) -> B {
		for_each_direction!(dir: D => if dir.index() < dir.reversed().index() {
			cells = cells | self.ahead(cells, dir) | self.ahead(cells, dir.reversed());
		});
		cells
	}

	#[inline]
	pub fn flood_within(&self, starts: B, steps: u32) -> B {
		B::dispatch(Spread {
			map: self,
			starts: &starts,
			steps,
		})
	}
}

impl<S: CellSet, D: Direction, const N: usize> MaskMap<S, D, N> {
	#[inline(always)]
	fn spread(&self, mut reached: S, steps: u32) -> S {
		for _ in 0..steps {
			let grown = self.grown(reached);
			if !grown.differs(reached) {
				break;
			}
			reached = grown;
		}
		reached
	}
}

struct Spread<'a, B, D, const N: usize> {
	map: &'a MaskMap<B, D, N>,
	starts: &'a B,
	steps: u32,
}

impl<B: Searchable, D: Direction, const N: usize> Job<B> for Spread<'_, B, D, N> {
	type Output = B;

	#[inline(always)]
	fn search<S: CellSet<Board = B>>(self, empty: S) -> B {
		let map = self.map.held(empty);
		map.spread(empty.hold(self.starts), self.steps).board()
	}
}
}
mod route {
use super::searchable::{Job, Searchable};
use crate::cgkit::grid::{for_each_direction, Bitboard, CellSet, Direction, MaskMap};

pub(super) type Signposts<S> = [S; 8];

impl<B: Searchable, D: Direction, const N: usize> MaskMap<B, D, N> {
	#[inline]
	pub fn distance(&self, starts: B, goals: B) -> Option<u32> {
		let generic = || {
			B::dispatch(Meet {
				map: self,
				starts: &starts,
				goals: &goals,
			})
		};
		if N == 4 {
			B::four_way_distance(&self.masks, [&starts, &goals], generic)
		} else {
			generic()
		}
	}
}

impl<S: CellSet, D: Direction, const N: usize> MaskMap<S, D, N> {
	#[inline(always)]
	fn meet(&self, mut near: S, mut far: S) -> Option<u32> {
		if near.overlaps(far) {
			return Some(0);
		}
		let mut steps = 0;
		loop {
			let was_near = near;
			let was_far = far;
			near = self.grown(near);
			for_each_direction!(dir: D => far = far | self.behind(was_far, dir));
			steps += 2;
			if near.overlaps(far) {
				let met_a_step_earlier = near.overlaps(was_far);
				return Some(steps - u32::from(met_a_step_earlier));
			}
			if !near.differs(was_near) {
				return None;
			}
		}
	}

	#[inline(always)]
	pub(super) fn grown_back(&self, reached: S, leave: &mut Signposts<S>) -> S {
		let mut grown = reached;
		for_each_direction!(dir: D => {
			let cells = self.behind(reached, dir);
			leave[dir.index()] = leave[dir.index()] | cells.minus(reached);
			grown = grown | cells;
		});
		grown
	}
}

struct Meet<'a, B, D, const N: usize> {
	map: &'a MaskMap<B, D, N>,
	starts: &'a B,
	goals: &'a B,
}

impl<B: Searchable, D: Direction, const N: usize> Job<B> for Meet<'_, B, D, N> {
	type Output = Option<u32>;

	#[inline(always)]
	fn search<S: CellSet<Board = B>>(self, empty: S) -> Option<u32> {
		let map = self.map.held(empty);
		map.meet(empty.hold(self.starts), empty.hold(self.goals))
	}
}
}
mod searchable {
use super::cpu::portable;
#[cfg(target_arch = "x86_64")]
use super::{avx2, cpu::Avx2};
use crate::cgkit::grid::{BitMap, Bitboard, Board128, CellSet, Wall};

pub trait Job<B> {
	type Output;

	fn search<S: CellSet<Board = B>>(self, empty: S) -> Self::Output;
}

pub trait Searchable: Bitboard {
	#[inline(always)]
	fn dispatch<J: Job<Self>>(job: J) -> J::Output {
		job.search(Self::EMPTY)
	}

	#[inline(always)]
	fn four_way_distance(
		_exits: &[Self],
		_ends: [&Self; 2],
		generic: impl FnOnce() -> Option<u32>,
	) -> Option<u32> {
		generic()
	}

	#[inline(always)]
	fn try_walls(
		_map: &BitMap<Self>,
		_ends: [&Self; 2],
		_walls: &mut impl Iterator<Item = Wall>,
		_visit: &mut impl FnMut(Wall, Option<u32>),
	) {
	}
}

impl<const W: usize, const H: usize> Searchable for Board128<W, H> {
	#[cfg(target_arch = "x86_64")]
	#[inline(always)]
	fn four_way_distance(
		exits: &[Self],
		[starts, goals]: [&Self; 2],
		generic: impl FnOnce() -> Option<u32>,
	) -> Option<u32> {
		if const { !avx2::fits_two_lanes::<Self>() } {
			return generic();
		}
		match Avx2::if_optimised() {
			Some(cpu) => cpu.run(
				#[inline(always)]
				|| avx2::distance_128(cpu, &exits[..4], starts, goals),
			),
			None => portable(generic),
		}
	}

	#[cfg(target_arch = "x86_64")]
	#[inline(always)]
	fn try_walls(
		map: &BitMap<Self>,
		ends: [&Self; 2],
		walls: &mut impl Iterator<Item = Wall>,
		visit: &mut impl FnMut(Wall, Option<u32>),
	) {
		let Some(cpu) = Avx2::if_optimised().filter(|_| avx2::fits_two_lanes::<Self>()) else {
			return;
		};
		cpu.run(
			#[inline(always)]
			|| {
				while let Some(first) = walls.next() {
					let mut batch = [first; avx2::WALLS];
					let mut count = 1;
					for (slot, wall) in batch[1..].iter_mut().zip(&mut *walls) {
						*slot = wall;
						count += 1;
					}
					let distances = avx2::distances_with(cpu, map, ends, &batch);
					for (&wall, distance) in batch[..count].iter().zip(distances) {
						visit(wall, distance);
					}
				}
			},
		);
	}
}
}
}
pub mod search {
mod alpha_beta {
mod search {
use crate::cgkit::search::clock::Clock;
use crate::cgkit::search::position::{Position, Score, DECIDED, WIN};
use crate::cgkit::search::table::{Bound, Entry, Table};

const MAX_DEPTH: u32 = 100;
const INFINITY: Score = WIN + 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice<M> {
	pub best: M,
	pub score: Score,
	pub depth: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MoveOrder {
	#[default]
	Killers,
	WinsFirst,
}

#[derive(Clone, Copy)]
struct Window {
	alpha: Score,
	beta: Score,
}

impl Window {
	const FULL: Self = Self {
		alpha: -INFINITY,
		beta: INFINITY,
	};

	fn flipped(self) -> Self {
		Self {
			alpha: -self.beta,
			beta: -self.alpha,
		}
	}

	fn narrowest(self) -> Self {
		Self {
			beta: self.alpha + 1,
			..self
		}
	}

	fn is_narrowest(self) -> bool {
		self.alpha + 1 >= self.beta
	}
}

pub struct AlphaBeta<P: Position> {
	table: Table<P::Move>,
	moves: Vec<P::Move>,
	killers: Vec<[Option<P::Move>; 2]>,
	root_best: Option<(P::Move, Score)>,
	order: MoveOrder,
}

impl<P: Position> AlphaBeta<P> {
	pub fn new(table_bits: u32) -> Self {
		let killers = vec![[None; 2]; MAX_DEPTH as usize + 1];
		Self {
			table: Table::new(table_bits),
			moves: Vec::new(),
			killers,
			root_best: None,
			order: MoveOrder::default(),
		}
	}

	pub fn choose(&mut self, root: &P, clock: &mut Clock) -> Option<Choice<P::Move>> {
		self.choose_within(root, MAX_DEPTH, clock)
	}

	pub fn choose_within(
		&mut self,
		root: &P,
		max_depth: u32,
		clock: &mut Clock,
	) -> Option<Choice<P::Move>> {
		self.moves.clear();
		root.moves(MAX_DEPTH, &mut self.moves);
		let mut moves = self.moves.iter().copied();
		let first_legal = moves.find(|&choice| root.play(choice).is_some())?;
		let mut choice = Choice {
			best: first_legal,
			score: root.evaluate(),
			depth: 0,
		};
		for depth in 1..=max_depth.min(MAX_DEPTH) {
			self.root_best = None;
			let completed = self.search(root, depth, 0, Window::FULL, clock).is_some();
			// The last best move is tried first, so even half an iteration can only improve on it.
			if let Some((best, score)) = self.root_best {
				choice.best = best;
				choice.score = score;
			}
			if !completed {
				break;
			}
			choice.depth = depth;
			let moves_to_the_end = WIN - choice.score.abs();
			if moves_to_the_end <= depth as Score {
				break;
			}
		}
		Some(choice)
	}

	fn search(
		&mut self,
		position: &P,
		depth: u32,
		ply: usize,
		mut window: Window,
		clock: &mut Clock,
	) -> Option<Score> {
		if !clock.spend(1) {
			return None;
		}
		let is_root = ply == 0;
		let sign = if position.is_my_turn() { 1 } else { -1 };
		if let Some(result) = position.result().filter(|_| !is_root) {
			return Some(postponed(sign * result, ply as Score));
		}
		if depth == 0 {
			return Some(sign * position.evaluate());
		}
		let key = position.key();
		let known = self.table.get(key);
		if let Some(entry) = known.filter(|entry| !is_root && u32::from(entry.depth) >= depth) {
			let score = postponed(entry.score, ply as Score);
			if entry.bound.settles(score, window.alpha, window.beta) {
				return Some(score);
			}
		}

		let first = self.moves.len();
		position.moves(if is_root { MAX_DEPTH } else { depth }, &mut self.moves);
		let [killer, older_killer] = match self.order {
			MoveOrder::Killers => self.killers[ply],
			MoveOrder::WinsFirst => {
				// The root must name its move, and one step from the leaves nothing is saved.
				if !is_root && depth > 1 && wins_at_once(position, &self.moves[first..], sign) {
					self.moves.truncate(first);
					return Some(postponed(WIN, ply as Score + 1));
				}
				[None; 2]
			}
		};
		for favourite in [older_killer, killer, known.map(|entry| entry.best)] {
			move_to_front(&mut self.moves[first..], favourite);
		}

		let mut best = None;
		let mut bound = Bound::AtMost;
		let mut tried = 0;
		for index in first..self.moves.len() {
			let choice = self.moves[index];
			let Some(child) = position.play(choice) else {
				continue;
			};
			let same_side = child.is_my_turn() == position.is_my_turn();
			let score = score_in_stages::<P>(depth, tried, window, |depth_left, window| {
				if same_side {
					self.search(&child, depth_left, ply + 1, window, clock)
				} else {
					Some(-self.search(&child, depth_left, ply + 1, window.flipped(), clock)?)
				}
			})?;
			tried += 1;
			if best.is_none_or(|(_, best_score)| score > best_score) {
				best = Some((choice, score));
				if is_root {
					self.root_best = best;
				}
			}
			if score >= window.beta {
				bound = Bound::AtLeast;
				if killer != Some(choice) {
					self.killers[ply] = [Some(choice), killer];
				}
				break;
			}
			if score > window.alpha {
				window.alpha = score;
				bound = Bound::Exact;
			}
		}
		self.moves.truncate(first);

		let Some((best, score)) = best else {
			return Some(sign * position.evaluate());
		};
		let entry = Entry {
			best,
			score: postponed(score, -(ply as Score)),
			depth: depth as u8,
			bound,
		};
		self.table.put(key, entry);
		Some(score)
	}
}

#[inline(always)]
fn score_in_stages<P: Position>(
	depth: u32,
	tried: usize,
	window: Window,
	mut search: impl FnMut(u32, Window) -> Option<Score>,
) -> Option<Score> {
	let depth_left = depth - 1;
	if tried > 0 {
		let skipped = P::reduction(depth, tried).min(depth_left);
		if skipped > 0 {
			let score = search(depth_left - skipped, window.narrowest())?;
			if score <= window.alpha {
				return Some(score);
			}
		}
		if depth_left > 0 && !window.is_narrowest() {
			let score = search(depth_left, window.narrowest())?;
			if score <= window.alpha {
				return Some(score);
			}
		}
	}
	search(depth_left, window)
}

#[inline(always)]
fn wins_at_once<P: Position>(position: &P, moves: &[P::Move], sign: Score) -> bool {
	let mut results = moves
		.iter()
		.filter_map(|&choice| position.play(choice)?.result());
	results.any(|result| sign * result == WIN)
}

#[inline(always)]
fn move_to_front<M: Copy + PartialEq>(moves: &mut [M], favourite: Option<M>) {
	let Some(favourite) = favourite else { return };
	if let Some(index) = moves.iter().position(|&choice| choice == favourite) {
		moves[..=index].rotate_right(1);
	}
}

fn postponed(score: Score, moves: Score) -> Score {
	if score.abs() >= DECIDED {
		score - score.signum() * moves
	} else {
		score
	}
}
}

pub use search::AlphaBeta;
}
mod clock {
use std::time::Instant;

const UNITS_PER_LOOK: u64 = 32;

#[derive(Clone, Debug)]
pub struct Clock {
	deadline: Option<Instant>,
	spent: u64,
	granted: u64,
}

impl Clock {
	pub fn until(deadline: Instant) -> Self {
		match fixed_work() {
			Some(units) => Self::with_work(units),
			None => Self::timed(deadline),
		}
	}

	fn timed(deadline: Instant) -> Self {
		Self {
			deadline: Some(deadline),
			spent: 0,
			granted: 0,
		}
	}

	pub fn with_work(units: u64) -> Self {
		Self {
			deadline: None,
			spent: 0,
			granted: units,
		}
	}

	#[inline]
	pub fn spend(&mut self, units: u64) -> bool {
		self.spent += units;
		if self.is_over()
			&& self
				.deadline
				.is_some_and(|deadline| Instant::now() < deadline)
		{
			self.granted = self.spent + UNITS_PER_LOOK;
		}
		!self.is_over()
	}

	#[inline]
	pub fn is_over(&self) -> bool {
		self.spent > self.granted
	}

	pub fn spent(&self) -> u64 {
		self.spent
	}
}

pub(super) fn fixed_work() -> Option<u64> {
	let value = std::env::var_os("CGKIT_WORK").filter(|value| !value.is_empty())?;
	let units = value.to_str().and_then(|text| text.trim().parse().ok());
	assert!(
		units.is_some(),
		"CGKIT_WORK must be a whole number of work units, not {value:?}"
	);
	units
}
}
mod fallback {
use std::panic::{catch_unwind, AssertUnwindSafe};

pub fn or_fallback<T>(search: impl FnOnce() -> T, fallback: impl FnOnce() -> T) -> T {
	catch_unwind(AssertUnwindSafe(search)).unwrap_or_else(|_| fallback())
}
}
pub mod learning {
#[inline(always)]
pub fn advantage(lead: f32, doubt: f32) -> f32 {
	lead / (lead * lead + doubt).sqrt()
}
}
mod position {
pub type Score = i32;

pub const WIN: Score = 1_000_000;

pub const DECIDED: Score = WIN / 2;

pub trait Position: Sized {
	type Move: Copy + PartialEq;

	fn is_my_turn(&self) -> bool;

	fn moves(&self, depth: u32, moves: &mut Vec<Self::Move>);

	fn play(&self, choice: Self::Move) -> Option<Self>;

	fn result(&self) -> Option<Score>;

	fn evaluate(&self) -> Score;

	fn key(&self) -> u64;

	fn reduction(_depth: u32, _tried: usize) -> u32 {
		0
	}
}
}
mod rng {
#[derive(Clone, Debug)]
pub struct Rng(u64);

impl Rng {
	#[inline]
	pub const fn next_u64(&mut self) -> u64 {
		self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
		let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
		let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
		mixed ^ (mixed >> 31)
	}

	#[inline]
	pub const fn mix(word: u64) -> u64 {
		Self(word).next_u64()
	}

	#[inline]
	pub fn below(&mut self, bound: usize) -> usize {
		((u128::from(self.next_u64()) * bound as u128) >> 64) as usize
	}

	pub fn shuffle<T>(&mut self, items: &mut [T]) {
		for last in (1..items.len()).rev() {
			items.swap(last, self.below(last + 1));
		}
	}
}
}
mod table {
use super::position::Score;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bound {
	Exact,
	AtLeast,
	AtMost,
}

impl Bound {
	pub(super) fn settles(self, score: Score, alpha: Score, beta: Score) -> bool {
		match self {
			Self::Exact => true,
			Self::AtLeast => score >= beta,
			Self::AtMost => score <= alpha,
		}
	}
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry<M> {
	pub(super) best: M,
	pub(super) score: Score,
	pub(super) depth: u8,
	pub(super) bound: Bound,
}

pub(super) struct Table<M>(Vec<Option<(u64, Entry<M>)>>);

impl<M: Copy> Table<M> {
	pub(super) fn new(bits: u32) -> Self {
		Self(vec![None; 1 << bits])
	}

	fn slot(&self, key: u64) -> usize {
		key as usize & (self.0.len() - 1)
	}

	pub(super) fn get(&self, key: u64) -> Option<Entry<M>> {
		self.0[self.slot(key)]
			.filter(|(stored, _)| *stored == key)
			.map(|(_, entry)| entry)
	}

	pub(super) fn put(&mut self, key: u64, entry: Entry<M>) {
		let slot = self.slot(key);
		self.0[slot] = Some((key, entry));
	}
}
}

pub use alpha_beta::AlphaBeta;
pub use clock::Clock;
pub use fallback::or_fallback;
pub use position::{Position, Score, WIN};
pub use rng::Rng;
}
}

fn main() -> std::process::ExitCode {
	cgkit::games::great_escape::play()
}
