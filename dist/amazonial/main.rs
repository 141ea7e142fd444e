#![allow(dead_code, unused_imports)]

pub mod cgkit {
pub mod games {
pub mod amazonial {
pub mod action {
use crate::cgkit::grid::Compass;
use std::fmt;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
	Move(u8, Compass, Compass),
	Push(u8, Compass, Compass),
	Resign,
}
impl fmt::Display for Action {
	fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
		match self {
			Self::Move(unit, step, build) => write!(f, "MOVE&BUILD {unit} {step} {build}"),
			Self::Push(unit, enemy, push) => write!(f, "PUSH&BUILD {unit} {enemy} {push}"),
			Self::Resign => f.write_str("ACCEPT-DEFEAT"),
		}
	}
}
}
pub mod board {
use crate::cgkit::grid::{Bitboard, Board64, Compass, KingMap, Pos};
pub const SIDE: usize = 7;
pub const SUMMIT: usize = 3;
pub type Cells = Board64<SIDE, SIDE>;
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell(u8);
const BITS: usize = u64::BITS as usize;
const ROW: i8 = SIDE as i8;
const STEPS: [i8; 8] = [-ROW, 1 - ROW, 1, ROW + 1, ROW, ROW - 1, -1, -ROW - 1];
const LONGEST_STEP: i8 = ROW + 1;
static DIRECTIONS: [Compass; 2 * LONGEST_STEP as usize + 1] = {
	let mut table = [Compass::N; 2 * LONGEST_STEP as usize + 1];
	let mut index = 0;
	while index < STEPS.len() {
		table[(STEPS[index] + LONGEST_STEP) as usize] = Compass::ALL[index];
		index += 1;
	}
	table
};
static AROUND: [Cells; BITS] = {
	let mut table = [Cells::EMPTY; BITS];
	let mut cell = 0;
	while cell < SIDE * SIDE {
		let own = Cells::from_bits(1 << cell);
		table[cell] = Cells::from_bits(grown(own).bits() ^ own.bits());
		cell += 1;
	}
	table
};
#[inline(always)]
pub const fn grown(cells: Cells) -> Cells {
	const LEFT_EDGE: u64 = Cells::column(0).bits();
	const RIGHT_EDGE: u64 = Cells::column(SIDE - 1).bits();
	let to_the_left = (cells.bits() & !LEFT_EDGE) >> 1;
	let to_the_right = (cells.bits() & !RIGHT_EDGE) << 1;
	let widened = cells.bits() | to_the_left | to_the_right;
	Cells::from_bits(widened | (widened >> SIDE) | (widened << SIDE))
}
impl Cell {
	pub const NOWHERE: Self = Self(BITS as u8 - 1);
	pub fn at(pos: Pos) -> Self {
		Self((pos.x + pos.y * SIDE) as u8)
	}
	#[inline(always)]
	pub fn each(cells: Cells) -> impl Iterator<Item = Self> {
		let mut bits = cells.bits();
		std::iter::from_fn(move || {
			let cell = (bits != 0).then_some(Self(bits.trailing_zeros() as u8))?;
			bits &= bits - 1;
			Some(cell)
		})
	}
	#[inline(always)]
	pub fn number(self) -> u8 {
		self.0
	}
	#[inline(always)]
	pub fn as_set(self) -> Cells {
		Cells::from_bits(1 << self.0)
	}
	#[inline(always)]
	pub fn around(self) -> Cells {
		AROUND[self.0 as usize % BITS]
	}
	#[inline(always)]
	pub fn towards(self, dir: Compass) -> Self {
		Self(self.0.wrapping_add_signed(STEPS[dir as usize]) % BITS as u8)
	}
	#[inline(always)]
	pub fn way_to(self, neighbour: Self) -> Compass {
		DIRECTIONS[(neighbour.0 + LONGEST_STEP as u8 - self.0) as usize]
	}
}
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terrain {
	pub at_least: [Cells; 4],
}
impl Terrain {
	#[inline(always)]
	pub fn open(&self) -> Cells {
		!self.at_least[SUMMIT]
	}
	#[inline(always)]
	pub fn levels(&self) -> [Cells; 4] {
		let [one, two, three, four] = self.at_least;
		[!one, one ^ two, two ^ three, three ^ four]
	}
	#[inline(always)]
	pub fn height(&self, cell: Cell) -> usize {
		let [one, two, three, _] = self.at_least;
		let holds_it = |layer: Cells| (layer.bits() >> cell.0) as usize & 1;
		holds_it(one) + holds_it(two) + holds_it(three)
	}
	#[inline(always)]
	pub fn steps_from(&self, cell: Cell) -> Cells {
		let too_high = self.at_least[(self.height(cell) + 1).min(SUMMIT)];
		cell.around() & !too_high
	}
	#[inline(always)]
	pub fn raise(&mut self, cell: Cell) {
		let layer = &mut self.at_least[self.height(cell)];
		*layer = *layer | cell.as_set();
	}
	pub fn changes(&self, other: &Self) -> Cells {
		let layers = self.at_least.into_iter().zip(other.at_least);
		layers.fold(Cells::EMPTY, |changed, (before, after)| {
			changed | (before ^ after)
		})
	}
	#[inline(always)]
	pub fn room(&self) -> u32 {
		self.at_least.iter().map(|&cells| (!cells).count()).sum()
	}
	#[inline(always)]
	pub fn map(&self, units: Cells) -> KingMap<Cells> {
		KingMap::from_heights(self.open() & !units, &self.at_least[..SUMMIT])
	}
}
}
pub mod bot {
use super::action::Action;
use super::eval::WEIGHTS;
use super::node::{Node, Ply};
use super::protocol::Turn;
use super::state::ENEMY;
use super::tracker::Tracker;
use crate::cgkit::search::{or_fallback, AlphaBeta, Clock, Position};
const TABLE_BITS: u32 = 18;
pub struct Bot {
	search: AlphaBeta<Node<'static>>,
	tracker: Tracker,
}
impl Default for Bot {
	fn default() -> Self {
		Self {
			search: AlphaBeta::new(TABLE_BITS),
			tracker: Tracker::default(),
		}
	}
}
impl Bot {
	pub fn answer(&mut self, turn: &Turn, clock: &mut Clock) -> Action {
		let first_listed = *turn.actions.first().unwrap_or(&Action::Resign);
		let decide = || {
			let found = self.search(turn, clock);
			let listed = found.filter(|action| turn.actions.contains(action));
			let action = listed.unwrap_or(first_listed);
			self.tracker.play(action);
			action
		};
		or_fallback(decide, || first_listed)
	}
	fn search(&mut self, turn: &Turn, clock: &mut Clock) -> Option<Action> {
		let mut worlds = self.tracker.observe(turn).to_vec();
		if worlds.is_empty() || turn.actions.len() < 2 {
			return None;
		}
		worlds.sort_by_key(|world| world.cells(ENEMY).bits());
		worlds.dedup_by_key(|world| world.cells(ENEMY));
		worlds.sort_by_cached_key(|&world| Node::new(&[world], &WEIGHTS).evaluate());
		let root = Node::new(&worlds, &WEIGHTS);
		match self.search.choose(&root, clock)?.best {
			Ply::Act(action) => Some(action),
			Ply::Reveal(_) => None,
		}
	}
}
}
pub mod eval {
use super::board::{grown, Cells};
use super::state::{State, ENEMY, ME};
use crate::cgkit::grid::Bitboard;
use crate::cgkit::path::cpu::accelerated;
use crate::cgkit::path::Ties;
const NEARER: usize = 0;
const PRIVATE: usize = 4;
const NEXT: usize = 8;
const STANDING: usize = 12;
const MOBILITY: usize = 16;
const MOST_STEPS: u32 = 5;
const ELBOW_ROOM: usize = 22;
const SOON: usize = 23;
const SHELTERED: usize = 24;
const TOUCHED: usize = 25;
pub const FEATURES: usize = 29;
const LATE: u32 = 70;
const LATE_ROWS: usize = 2;
pub type Weights = [[f32; FEATURES]; 4];
pub static WEIGHTS: Weights = [
	[ 0.12, 0.25, 0.22, 0.26, 0.39, 0.17, -0.07, -0.13, -0.20, -0.14, 0.14, 0.40, -0.15, 0.21, 0.79, 0.54, -3.21, -0.69, -0.16, 0.08, 0.16, 0.13, 0.11, 0.07, -0.00, -0.13, -0.21, -0.21, -0.13],
	[ 0.11, 0.26, 0.22, 0.21, 0.33, 0.17, -0.02, -0.03, -0.15, -0.14, 0.11, 0.30, -0.20, 0.17, 0.83, 0.62, -3.21, -0.97, -0.28, 0.04, 0.19, 0.21, 0.06, 0.06, 0.03, 0.04, -0.16, -0.45, -0.45],
	[ 0.25, 0.67, 0.80, 0.81, 0.76, 0.69, 0.11, -0.27, -0.19, -0.28, -0.25, -0.22, -0.65, -0.37, 0.31, 0.21, -1.61, -0.70, -0.22, 0.23, 0.36, 0.10, 0.22, 0.28, 0.12, -0.59, -0.94, -0.81, -0.13],
	[ 0.23, 0.63, 0.79, 0.73, 0.69, 0.65, 0.09, -0.17, -0.08, -0.23, -0.20, -0.18, -0.65, -0.43, 0.39, 0.33, -1.70, -0.86, -0.28, 0.24, 0.48, 0.31, 0.15, 0.22, 0.14, -0.35, -0.59, -0.69, -0.38],
];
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
#[inline]
pub fn lead(state: &State, weights: &Weights) -> f32 {
	accelerated(
		#[inline(always)]
		|| weighted_sum(state, weights),
	)
}
#[inline(always)]
fn weighted_sum(state: &State, weights: &Weights) -> f32 {
	let mut sums = [state.lead() as f32, 0.0, 0.0, 0.0];
	features(state, |row, column, amount| {
		sums[column % sums.len()] += weights[row][column] * amount;
	});
	sums.iter().sum()
}
}
pub mod node {
use super::action::Action;
use super::board::{Cell, Cells};
use super::eval::{lead, Weights};
use super::state::{State, ENEMY, ME};
use crate::cgkit::grid::Bitboard;
use crate::cgkit::search::{Position, Rng, Score, WIN};
const MAX_GUESSES: usize = 3;
pub const POINT: f32 = 100.0;
const REDUCING_DEPTH: u32 = 3;
const EARLY_MOVES: usize = 8;
const PLIES_A_ROUND: u32 = 2;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ply {
	Act(Action),
	Reveal([Cell; 2]),
}
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
	state: State,
	weights: &'a Weights,
	sudden_death: bool,
	guesses: [[Cell; 2]; MAX_GUESSES],
	guess_count: u8,
	committed: Option<Action>,
}
impl<'a> Node<'a> {
	pub fn new(worlds: &[State], weights: &'a Weights) -> Self {
		let state = worlds[0];
		let count = worlds.len().min(MAX_GUESSES);
		Self {
			state,
			weights,
			sudden_death: state.is_single() && state.points == [0; 2] && !state.out[ENEMY],
			guesses: std::array::from_fn(|index| worlds[index % count].units[ENEMY]),
			guess_count: if count > 1 { count as u8 } else { 0 },
			committed: None,
		}
	}
	fn guesses(&self) -> impl Iterator<Item = [Cell; 2]> + '_ {
		self.guesses[..self.guess_count.into()].iter().copied()
	}
	fn revealed(&self, enemies: [Cell; 2], action: Action) -> State {
		let mut state = self.state;
		state.units[ENEMY] = enemies;
		state.after(action)
	}
	#[inline]
	fn summary(&self) -> u64 {
		let State {
			units,
			points,
			out,
			mover,
			..
		} = self.state;
		let flags = mover as u8 | (u8::from(out[ME]) << 1) | (u8::from(out[ENEMY]) << 2);
		u64::from_le_bytes([
			units[ME][0].number(),
			units[ME][1].number(),
			units[ENEMY][0].number(),
			units[ENEMY][1].number(),
			points[ME],
			points[ENEMY],
			flags,
			self.sudden_death.into(),
		])
	}
}
fn action_code(action: Action) -> u32 {
	u32::from_le_bytes(match action {
		Action::Resign => [0; 4],
		Action::Move(unit, step, build) => [1, unit, step as u8, build as u8],
		Action::Push(unit, way, push) => [2, unit, way as u8, push as u8],
	})
}
impl Position for Node<'_> {
	type Move = Ply;
	#[inline]
	fn is_my_turn(&self) -> bool {
		self.state.mover == ME && self.committed.is_none()
	}
	fn moves(&self, _depth: u32, moves: &mut Vec<Ply>) {
		if self.committed.is_some() {
			return moves.extend(self.guesses().map(Ply::Reveal));
		}
		let before = moves.len();
		let fog = self.guess_count > 0;
		let list = |action| moves.push(Ply::Act(action));
		self.state.actions(fog, Cells::FULL, list);
		if moves.len() == before {
			moves.push(Ply::Act(Action::Resign));
		}
	}
	#[inline]
	fn play(&self, ply: Ply) -> Option<Self> {
		let mut next = *self;
		match ply {
			Ply::Act(action) if self.guess_count > 0 => next.committed = Some(action),
			Ply::Act(action) => next.state = self.state.after(action),
			Ply::Reveal(enemies) => {
				next.state = self.revealed(enemies, next.committed.take()?);
				next.guess_count = 0;
			}
		}
		Some(next)
	}
	#[inline]
	fn result(&self) -> Option<Score> {
		let state = &self.state;
		if self.sudden_death {
			let lead = state.lead() + i32::from(state.out[ENEMY]) - i32::from(state.out[ME]);
			return (lead != 0).then_some(lead.signum() * WIN);
		}
		(self.guess_count == 0 && state.is_over()).then_some(state.lead().signum() * WIN)
	}
	#[inline]
	fn evaluate(&self) -> Score {
		let score = |state: &State| (lead(state, self.weights) * POINT) as Score;
		let worst = self.committed.and_then(|action| {
			self.guesses()
				.map(|enemies| score(&self.revealed(enemies, action)))
				.min()
		});
		worst.unwrap_or_else(|| score(&self.state))
	}
	#[inline]
	fn key(&self) -> u64 {
		let mut key = Rng::mix(self.summary());
		for layer in self.state.terrain.at_least {
			key = Rng::mix(key ^ layer.bits());
		}
		for [first, second] in self.guesses() {
			let guess = u16::from_be_bytes([first.number(), second.number()]);
			key = Rng::mix(key ^ u64::from(guess));
		}
		match self.committed {
			Some(action) => Rng::mix(key ^ u64::from(action_code(action))),
			None => key,
		}
	}
	#[inline]
	fn reduction(depth: u32, tried: usize) -> u32 {
		if depth >= REDUCING_DEPTH && tried >= EARLY_MOVES {
			PLIES_A_ROUND
		} else {
			0
		}
	}
}
}
pub mod protocol {
use super::action::Action;
use super::board::{Cell, Cells, Terrain, SIDE};
use crate::cgkit::grid::{Bitboard, Compass, Pos};
use crate::cgkit::io::{InputError, Reader};
use std::io::BufRead;
const MAX_ACTIONS: usize = 128;
const HOLE_HEIGHT: u32 = 4;
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Turn {
	pub terrain: Terrain,
	pub mine: [Cell; 2],
	pub enemies: [Option<Cell>; 2],
	pub actions: Vec<Action>,
}
#[derive(Clone, Debug, Default)]
pub struct Protocol {
	setup: Option<Setup>,
}
#[derive(Clone, Copy, Debug)]
struct Setup {
	size: usize,
	units: u8,
}
impl Protocol {
	pub fn read(&mut self, input: &mut Reader<impl BufRead>) -> Result<Turn, InputError> {
		let Setup { size, units } = match self.setup {
			Some(setup) => setup,
			None => *self.setup.insert(Setup {
				size: input.value_in("the size (1 to 7)", 1..=SIDE)?,
				units: input.value_in("the units per player (1 or 2)", 1..=2)?,
			}),
		};
		let mut turn = Turn {
			terrain: read_terrain(input, size)?,
			mine: [Cell::NOWHERE; 2],
			enemies: [Some(Cell::NOWHERE); 2],
			actions: Vec::new(),
		};
		let mut free = turn.terrain.open();
		for unit in &mut turn.mine[..units.into()] {
			*unit = read_unit(input, &mut free)?.ok_or_else(|| input.error("my unit", "-1 -1"))?;
		}
		for unit in &mut turn.enemies[..units.into()] {
			*unit = read_unit(input, &mut free)?;
		}
		for _ in 0..input.value_in("the action count (0 to 128)", 0..=MAX_ACTIONS)? {
			turn.actions.push(read_action(input, units)?);
		}
		Ok(turn)
	}
}
fn read_terrain(input: &mut Reader<impl BufRead>, size: usize) -> Result<Terrain, InputError> {
	let mut at_least = [Cells::FULL; 4];
	for y in 0..size {
		let row: String = input.value("a row of the map")?;
		if row.len() != size || !row.chars().all(|mark| ".01234".contains(mark)) {
			return Err(input.error(&format!("{size} of . 0 1 2 3 4"), row));
		}
		for (x, mark) in row.chars().enumerate() {
			let height = mark.to_digit(10).unwrap_or(HOLE_HEIGHT);
			for layer in &mut at_least[height as usize..] {
				*layer = *layer ^ Cells::cell(Pos::new(x, y));
			}
		}
	}
	Ok(Terrain { at_least })
}
fn read_unit(
	input: &mut Reader<impl BufRead>,
	free: &mut Cells,
) -> Result<Option<Cell>, InputError> {
	let mut line = input.line("a unit")?;
	let x: i8 = line.token("a unit's x")?;
	let y: i8 = line.token("a unit's y")?;
	line.end()?;
	if (x, y) == (-1, -1) {
		return Ok(None);
	}
	let pos = Pos::new(x as usize, y as usize);
	if !free.contains(pos) {
		return Err(input.error("a unit on an open, empty cell", format!("one at {x} {y}")));
	}
	*free = *free ^ Cells::cell(pos);
	Ok(Some(Cell::at(pos)))
}
fn read_action(input: &mut Reader<impl BufRead>, units: u8) -> Result<Action, InputError> {
	const NAMES: [&str; 8] = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];
	let direction = |word: &str| Some(Compass::ALL[NAMES.iter().position(|&name| name == word)?]);
	let mut line = input.line("an action")?;
	let is_push = line.token_with("MOVE&BUILD or PUSH&BUILD", |word| match word {
		"MOVE&BUILD" => Some(false),
		"PUSH&BUILD" => Some(true),
		_ => None,
	})?;
	let unit = line.token_in("the index of a unit", 0..units)?;
	let first = line.token_with("a direction", direction)?;
	let second = line.token_with("a direction", direction)?;
	let action = if is_push { Action::Push } else { Action::Move };
	line.end()?;
	Ok(action(unit, first, second))
}
}
pub mod state {
use super::action::Action;
use super::board::{grown, Cell, Cells, Terrain, SUMMIT};
use crate::cgkit::grid::{Bitboard, Compass};
pub const ME: usize = 0;
pub const ENEMY: usize = 1;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
	pub terrain: Terrain,
	pub units: [[Cell; 2]; 2],
	pub points: [u8; 2],
	pub out: [bool; 2],
	pub mover: usize,
}
impl State {
	pub fn new(terrain: Terrain, units: [[Cell; 2]; 2]) -> Self {
		Self {
			terrain,
			units,
			points: [0; 2],
			out: [false; 2],
			mover: ME,
		}
	}
	#[inline(always)]
	pub fn cells(&self, side: usize) -> Cells {
		self.units[side][0].as_set() | self.units[side][1].as_set()
	}
	#[inline(always)]
	pub fn is_single(&self) -> bool {
		self.units[ME][1] == Cell::NOWHERE
	}
	#[inline]
	pub fn actions(&self, fog: bool, sites: Cells, mut visit: impl FnMut(Action)) {
		let own = self.cells(self.mover);
		let enemies = self.cells(1 - self.mover);
		let seen = if fog { enemies & grown(own) } else { enemies };
		let empty = !(own | seen);
		if !self.is_single() {
			self.pushes(enemies & sites, empty, &mut visit);
		}
		let terrain = &self.terrain;
		let units = self.units[self.mover];
		let steps = [terrain.steps_from(units[0]), terrain.steps_from(units[1])];
		let near_enemy = grown(seen);
		for level in terrain.levels().into_iter().rev() {
			for unit in 0..units.len() {
				let from = units[unit];
				let buildable = sites & terrain.open() & (empty | from.as_set());
				for to in Cell::each(steps[unit] & empty & level) {
					for part in [near_enemy, !near_enemy] {
						for site in Cell::each(to.around() & buildable & part) {
							visit(Action::Move(unit as u8, from.way_to(to), to.way_to(site)));
						}
					}
				}
			}
		}
	}
	#[inline(always)]
	fn pushes(&self, targets: Cells, empty: Cells, visit: &mut impl FnMut(Action)) {
		for (unit, from) in self.units[self.mover].into_iter().enumerate() {
			for enemy in Cell::each(from.around() & targets) {
				let way = from.way_to(enemy);
				for to in Cell::each(self.terrain.steps_from(enemy) & empty) {
					let push = enemy.way_to(to);
					if is_within_45_degrees(way, push) {
						visit(Action::Push(unit as u8, way, push));
					}
				}
			}
		}
	}
	#[inline]
	pub fn after(mut self, action: Action) -> Self {
		let side = self.mover;
		let other = 1 - side;
		let enemies = self.cells(other);
		match action {
			Action::Move(unit, step, build) => {
				let to = self.units[side][unit as usize].towards(step);
				self.units[side][unit as usize] = to;
				let scores = self.terrain.height(to) == SUMMIT;
				self.points[side] = self.points[side].saturating_add(scores.into());
				let site = to.towards(build);
				if !enemies.meets(site.as_set()) {
					self.terrain.raise(site);
				}
			}
			Action::Push(unit, way, push) => {
				let from = self.units[side][unit as usize].towards(way);
				let to = from.towards(push);
				if !enemies.meets(to.as_set()) {
					let pushed = usize::from(self.units[other][1] == from);
					self.units[other][pushed] = to;
					self.terrain.raise(from);
				}
			}
			Action::Resign => self.out[side] = true,
		}
		if !self.out[other] {
			self.mover = other;
		}
		self
	}
	#[inline(always)]
	pub fn lead(&self) -> i32 {
		i32::from(self.points[ME]) - i32::from(self.points[ENEMY])
	}
	#[inline(always)]
	pub fn is_over(&self) -> bool {
		match self.out {
			[true, true] => true,
			[true, false] => self.lead() < 0,
			[false, true] => self.lead() > 0,
			[false, false] => false,
		}
	}
}
#[inline(always)]
fn is_within_45_degrees(one: Compass, other: Compass) -> bool {
	const POINTS: usize = Compass::ALL.len();
	(other as usize + POINTS + 1 - one as usize) % POINTS <= 2
}
}
mod tracker {
use super::action::Action;
use super::board::{grown, Cell, Cells};
use super::protocol::Turn;
use super::state::{State, ENEMY, ME};
use crate::cgkit::grid::Bitboard;
#[derive(Clone, Debug, Default)]
pub struct Tracker {
	worlds: Vec<State>,
}
impl Tracker {
	pub fn observe(&mut self, turn: &Turn) -> &[State] {
		let mut worlds = self.after_replies(turn);
		if worlds.is_empty() {
			let resigned = self.worlds.iter().map(|world| world.after(Action::Resign));
			worlds.extend(resigned.filter(|world| world.mover == ME && fits(world, turn)));
		}
		if worlds.is_empty() {
			worlds = self.afresh(turn);
		}
		worlds.sort_by_key(|world| (world.units[ENEMY], world.out[ENEMY], world.lead()));
		worlds.dedup_by_key(|world| world.units[ENEMY]);
		self.worlds = worlds;
		&self.worlds
	}
	pub fn play(&mut self, action: Action) {
		for world in &mut self.worlds {
			*world = world.after(action);
		}
	}
	fn after_replies(&self, turn: &Turn) -> Vec<State> {
		let mut worlds = Vec::new();
		for world in &self.worlds {
			let mut keep = |next| {
				if fits(&next, turn) {
					worlds.push(next);
				}
			};
			let built = world.terrain.changes(&turn.terrain);
			if world.out[ENEMY] {
				keep(*world);
			} else if built.is_empty() {
				let mut stuck = true;
				world.actions(true, Cells::FULL, |action| {
					stuck = false;
					keep(world.after(action));
				});
				if stuck {
					keep(world.after(Action::Resign));
				}
			} else {
				world.actions(true, built, |action| keep(world.after(action)));
			}
		}
		worlds
	}
	fn afresh(&self, turn: &Turn) -> Vec<State> {
		let terrain = turn.terrain;
		let hidden = terrain.open() & !grown(turn.mine[0].as_set() | turn.mine[1].as_set());
		let places = turn.enemies.map(|seen| match seen {
			Some(cell) => vec![cell],
			None => Cell::each(hidden).collect(),
		});
		let last = self.worlds.iter().min_by_key(|world| world.lead());
		let points = last.map_or([0; 2], |world| world.points);
		let mut worlds = Vec::new();
		for &first in &places[0] {
			for &second in places[1].iter().filter(|&&second| second != first) {
				worlds.push(State {
					points,
					..State::new(terrain, [turn.mine, [first, second]])
				});
			}
		}
		let built = terrain.at_least[0] & terrain.open();
		let could_have_built = |world: &State| {
			let enemies = world.cells(ENEMY);
			grown(enemies).meets(built) && !enemies.meets(built)
		};
		if last.is_none() && built.count() == 1 && worlds.iter().any(could_have_built) {
			worlds.retain(could_have_built);
		}
		worlds
	}
}
fn fits(world: &State, turn: &Turn) -> bool {
	let shown = |unit: usize| match turn.enemies[unit] {
		Some(cell) => cell == world.units[ENEMY][unit],
		None => !world.units[ENEMY][unit].around().meets(world.cells(ME)),
	};
	world.units[ME] == turn.mine && world.terrain == turn.terrain && shown(0) && shown(1)
}
}
use crate::cgkit::io::{Budget, TurnLoop};
use crate::cgkit::search::Clock;
use std::process::ExitCode;
const BUDGET: Budget = Budget {
	first_turn_ms: 60,
	later_turns_ms: 50,
	margin_ms: 14,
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
mod compass {
use super::dir::{Dir, Direction};
use std::fmt;
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Compass {
	N,
	NE,
	E,
	SE,
	S,
	SW,
	W,
	NW,
}
impl Compass {
	pub const ALL: [Self; 8] = {
		use Compass::*;
		[N, NE, E, SE, S, SW, W, NW]
	};
}
impl Direction for Compass {
	const CLOCKWISE: &'static [Self] = &Self::ALL;
	#[inline]
	fn index(self) -> usize {
		self as usize
	}
	#[inline]
	fn parts(self) -> (Dir, Option<Dir>) {
		let quarter = self as usize / 2;
		let is_diagonal = self as usize % 2 == 1;
		let next_quarter = Dir::ALL[(quarter + 1) % 4];
		(Dir::ALL[quarter], is_diagonal.then_some(next_quarter))
	}
	#[inline]
	fn offset(self) -> (isize, isize) {
		const DX: &[isize; 8] = &[0, 1, 1, 1, 0, -1, -1, -1];
		let quarter_turn_back = (self as usize + 6) % 8;
		(DX[self as usize], DX[quarter_turn_back])
	}
}
impl fmt::Display for Compass {
	fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
		fmt::Debug::fmt(self, f)
	}
}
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
	fn offset(self) -> (isize, isize);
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
	#[inline]
	fn offset(self) -> (isize, isize) {
		const OFFSETS: &[(isize, isize); 4] = &[(0, -1), (1, 0), (0, 1), (-1, 0)];
		OFFSETS[self as usize]
	}
}
}
mod mask_map {
use super::bitboard::Bitboard;
use super::cell_set::{for_each_direction, CellSet};
use super::compass::Compass;
use super::dir::Direction;
use std::marker::PhantomData;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MaskMap<B, D, const N: usize> {
	pub(in crate::cgkit) masks: [B; N],
	directions: PhantomData<D>,
}
pub type KingMap<B> = MaskMap<B, Compass, 8>;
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
	pub(in crate::cgkit) fn grown(&self, cells: S) -> S {
		let mut grown = cells;
		for_each_direction!(dir: D => grown = grown | self.ahead(cells, dir));
		grown
	}
}
impl<B: Bitboard, D: Direction, const N: usize> MaskMap<B, D, N> {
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
	pub fn neighbours(&self, cells: B) -> B {
		let mut next = B::EMPTY;
		for_each_direction!(dir: D => next = next | self.ahead(cells, dir));
		next
	}
	#[inline]
	pub fn from_heights(free: B, at_least: &[B]) -> Self {
		const { assert!(N > 1, "a FloorMap has no heights") };
		let mut map = Self::from_free(free);
		for levels in at_least.windows(2) {
			let high_enough = levels[0];
			let one_higher = levels[1];
			for_each_direction!(dir: D => {
				let too_low = one_higher.moved(dir.reversed(), false).minus(high_enough);
				map.masks[dir.index()] = map.masks[dir.index()].minus(too_low);
			});
		}
		map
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
pub struct Board64<const W: usize, const H: usize>(u64);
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
packed_board!(Board64, u64);
}
mod pos {
use super::dir::Direction;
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
	pub fn towards(self, dir: impl Direction) -> Self {
		let (dx, dy) = dir.offset();
		Self::new(
			self.x.wrapping_add_signed(dx),
			self.y.wrapping_add_signed(dy),
		)
	}
}
}
pub use bitboard::Bitboard;
pub(in crate::cgkit) use cell_set::{for_each_direction, CellSet};
pub use compass::Compass;
pub use dir::Direction;
pub use mask_map::{KingMap, MaskMap};
pub use packed::Board64;
pub use pos::Pos;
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
mod duel {
use super::vector::Vector;
use crate::cgkit::grid::Bitboard;
use crate::cgkit::path::cpu::Avx2;
struct Duel {
	exits: [Vector; 4],
	reached: Vector,
	reached_by_other: Vector,
	nearer: Vector,
}
impl Duel {
	#[inline(always)]
	fn new<B: Bitboard>(cpu: Avx2, exits: &[B], first: B, second: B) -> Self {
		let reached = Vector::from_halves(cpu, first.word(0) as u64, second.word(0) as u64);
		let mut pairs = [reached; 4];
		for (pair, two) in pairs.iter_mut().zip(exits.chunks_exact(2)) {
			*pair = Vector::from_boards(cpu, [two[0], two[1], two[0], two[1]]);
		}
		let reached_by_other = reached.swap_halves();
		Self {
			exits: pairs,
			reached,
			reached_by_other,
			nearer: reached.minus(reached_by_other),
		}
	}
	#[inline(always)]
	fn next<B: Bitboard>(&self, cpu: Avx2) -> Vector {
		let width = B::WIDTH as u64;
		let sideways = Vector::from_u64s(cpu, [1, width + 1, 1, width + 1]);
		let upright = Vector::from_u64s(cpu, [width, width - 1, width, width - 1]);
		let [north, east, south, west] = self.exits;
		(self.reached & north).shr_u64(upright)
			| (self.reached & east).shl_u64(sideways)
			| (self.reached & south).shl_u64(upright)
			| (self.reached & west).shr_u64(sideways)
	}
	#[inline(always)]
	fn take(&mut self, next: Vector) {
		self.reached = self.reached | next | next.swap_pairs();
		self.reached_by_other = self.reached.swap_halves();
		self.nearer = self.nearer | self.reached.minus(self.reached_by_other);
	}
}
#[inline(always)]
pub fn king_duel<B: Bitboard>(cpu: Avx2, exits: &[B], first: B, second: B) -> [B; 3] {
	const UNCHECKED_STEPS: usize = 4;
	let mut duel = Duel::new(cpu, exits, first, second);
	for _ in 1..UNCHECKED_STEPS {
		duel.take(duel.next::<B>(cpu));
	}
	let mut next = duel.next::<B>(cpu);
	loop {
		duel.take(next);
		next = duel.next::<B>(cpu);
		let either = duel.reached | duel.reached_by_other;
		if !next.exceeds(either) {
			let board = |bits: u64| B::from_words(|_| bits.into());
			let [firsts, _, seconds, _] = duel.nearer.u64s();
			return [board(firsts), board(seconds), board(either.u64s()[0])];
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
	($($(#[$doc:meta])* $vis:vis fn $name:ident($($arg:ident $(: $kind:ty)?),*) -> $out:ty $body:block)*) => {$(
		$(#[$doc])*
		#[inline(always)]
		$vis fn $name($($arg $(: $kind)?),*) -> $out {
			unsafe { $body }
		}
	)*};
}
impl Vector {
	#[inline(always)]
	pub fn from_boards<B: Bitboard>(cpu: Avx2, [a, b, c, d]: [B; 4]) -> Self {
		let bits = |board: B| board.word(0) as u64;
		Self::from_u64s(cpu, [bits(a), bits(b), bits(c), bits(d)])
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
		pub fn exceeds(self, other: Self) -> bool {
			_mm256_testc_si256(other.0, self.0) == 0
		}
		pub fn shl1_u32(self) -> Self {
			Self(_mm256_add_epi32(self.0, self.0))
		}
		pub fn shr1_u32(self) -> Self {
			Self(_mm256_srli_epi32::<1>(self.0))
		}
		pub fn shl_u64(self, counts: Self) -> Self {
			Self(_mm256_sllv_epi64(self.0, counts.0))
		}
		pub fn shr_u64(self, counts: Self) -> Self {
			Self(_mm256_srlv_epi64(self.0, counts.0))
		}
		pub fn min_u32(self, other: Self) -> Self {
			Self(_mm256_min_epu32(self.0, other.0))
		}
		pub fn zeros(self) -> Self {
			Self(_mm256_cmpeq_epi64(self.0, _mm256_setzero_si256()))
		}
		pub fn count_zeros_of(self, other: Self) -> Self {
			Self(_mm256_sub_epi64(self.0, other.zeros().0))
		}
		pub fn shuffle_bytes(self, indices: Self) -> Self {
			Self(_mm256_shuffle_epi8(self.0, indices.0))
		}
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
		pub fn swap_pairs(self) -> Self {
			Self(_mm256_shuffle_epi32::<0x4e>(self.0))
		}
		pub fn with_high_half(self, other: Self) -> Self {
			Self(_mm256_blend_epi32::<0xf0>(self.0, other.0))
		}
	}
}
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn opaque(mut value: __m256i) -> __m256i {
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
pub(super) use duel::king_duel;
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
	pub fn run<R>(self, work: impl FnOnce() -> R) -> R {
		#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
		unsafe fn enabled<R>(work: impl FnOnce() -> R) -> R {
			work()
		}
		unsafe { enabled(work) }
	}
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
mod searchable {
use crate::cgkit::grid::{Bitboard, Board64, CellSet};
pub trait Job<B> {
	type Output;
	fn search<S: CellSet<Board = B>>(self, empty: S) -> Self::Output;
}
pub trait Searchable: Bitboard {
	#[inline(always)]
	fn dispatch<J: Job<Self>>(job: J) -> J::Output {
		job.search(Self::EMPTY)
	}
}
impl<const W: usize, const H: usize> Searchable for Board64<W, H> {}
}
mod ties {
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ties {
	Neutral,
	EarlierMover,
}
}
mod voronoi {
use super::searchable::{Job, Searchable};
use super::ties::Ties;
#[cfg(target_arch = "x86_64")]
use super::{avx2, cpu};
use crate::cgkit::grid::{for_each_direction, Bitboard, CellSet, Direction, MaskMap};
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Territories<B, const SIDES: usize> {
	pub cells: [B; SIDES],
	pub counts: [u32; SIDES],
}
impl<B: Bitboard, const SIDES: usize> Territories<B, SIDES> {
	#[inline(always)]
	fn new(cells: [B; SIDES]) -> Self {
		let mut counts = [0; SIDES];
		for side in 0..SIDES {
			counts[side] = cells[side].count();
		}
		Self { cells, counts }
	}
}
impl<B: Searchable, D: Direction, const N: usize> MaskMap<B, D, N> {
	#[inline]
	pub fn voronoi<const SIDES: usize>(
		&self,
		starts: [B; SIDES],
		ties: Ties,
	) -> Territories<B, SIDES> {
		#[cfg(target_arch = "x86_64")]
		if const { N == 8 && SIDES == 2 && !B::BY_ROWS && B::WORD_BITS == 64 } {
			let Some(cpu) = cpu::Avx2::detect() else {
				return cpu::portable(|| self.share_out(B::EMPTY, &starts, ties));
			};
			return cpu.run(
				#[inline(always)]
				|| {
					let [first, second, either] =
						avx2::king_duel(cpu, &self.masks, starts[0], starts[1]);
					let mut cells = [second; SIDES];
					cells[0] = match ties {
						Ties::Neutral => first,
						Ties::EarlierMover => either ^ second,
					};
					Territories::new(cells)
				},
			);
		}
		B::dispatch(Share {
			map: self,
			starts: &starts,
			ties,
		})
	}
	#[inline(always)]
	fn share_out<S: CellSet<Board = B>, const SIDES: usize>(
		&self,
		empty: S,
		starts: &[B; SIDES],
		ties: Ties,
	) -> Territories<B, SIDES> {
		let map = self.held(empty);
		let mut open = if Self::IS_FLOOR {
			map.masks[0]
		} else {
			empty.hold(&B::FULL)
		};
		let mut claimed = [empty; SIDES];
		for side in 0..SIDES {
			claimed[side] = empty.hold(&starts[side]);
			open = open.minus(claimed[side]);
		}
		let mut growing = [true; SIDES];
		loop {
			let was_open = open;
			for side in 0..SIDES {
				if growing[side] {
					let gained = map.around(claimed[side], empty) & was_open;
					claimed[side] = claimed[side] | gained;
					open = open.minus(gained);
					growing[side] = !B::BY_ROWS || gained.overlaps(gained);
				}
			}
			if !open.differs(was_open) {
				break;
			}
		}
		let mut earlier = empty;
		let mut tied = empty;
		for cells in &mut claimed {
			tied = tied | (*cells & earlier);
			*cells = cells.minus(earlier);
			earlier = earlier | *cells;
		}
		let nobodys = if ties == Ties::Neutral { tied } else { empty };
		let mut cells = [B::EMPTY; SIDES];
		for side in 0..SIDES {
			cells[side] = claimed[side].minus(nobodys).board();
		}
		Territories::new(cells)
	}
}
impl<S: CellSet, D: Direction, const N: usize> MaskMap<S, D, N> {
	#[inline(always)]
	fn around(&self, cells: S, empty: S) -> S {
		let mut next = empty;
		for_each_direction!(dir: D => {
			let moved = if Self::IS_FLOOR { cells.moved(dir, true) } else { self.ahead(cells, dir) };
			next = next | moved;
		});
		next
	}
}
struct Share<'a, B, D, const N: usize, const SIDES: usize> {
	map: &'a MaskMap<B, D, N>,
	starts: &'a [B; SIDES],
	ties: Ties,
}
impl<B: Searchable, D: Direction, const N: usize, const SIDES: usize> Job<B>
	for Share<'_, B, D, N, SIDES>
{
	type Output = Territories<B, SIDES>;
	#[inline(always)]
	fn search<S: CellSet<Board = B>>(self, empty: S) -> Territories<B, SIDES> {
		self.map.share_out(empty, self.starts, self.ties)
	}
}
}
pub use ties::Ties;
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
	cgkit::games::amazonial::play()
}
