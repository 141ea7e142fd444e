#![allow(dead_code, unused_imports)]

pub mod cgkit {
pub mod games {
pub mod great_escape {
pub mod action {
use super::board::{Cells, SIDE};
use crate::cgkit::grid::{Bitboard, Dir, Orientation, Pos, Wall, WallSet};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
	x: u8,
	y: u8,
	vertical: bool,
}

impl Slot {
	pub fn new(wall: Wall) -> Option<Self> {
		let Wall { pos: Pos { x, y }, orientation } = wall;
		let vertical = orientation == Orientation::Vertical;
		let (along, across) = if vertical { (y, x) } else { (x, y) };
		(along < SIDE - 1 && (1..SIDE).contains(&across)).then_some(Self {
			x: x as u8,
			y: y as u8,
			vertical,
		})
	}

	pub fn each(walls: WallSet<Cells>) -> impl Iterator<Item = Self> {
		walls.walls().filter_map(Self::new)
	}

	pub fn wall(self) -> Wall {
		let orientation =
			if self.vertical { Orientation::Vertical } else { Orientation::Horizontal };
		Wall { pos: Pos::new(self.x.into(), self.y.into()), orientation }
	}

	pub fn as_set(self) -> WallSet<Cells> {
		let first = Cells::cell(self.wall().pos);
		match self.vertical {
			true => WallSet { vertical: first, ..WallSet::EMPTY },
			false => WallSet { horizontal: first, ..WallSet::EMPTY },
		}
	}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
	Step(Dir),
	Build(Slot),
}

impl fmt::Display for Action {
	fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
		match *self {
			Self::Step(dir) => dir.fmt(f),
			Self::Build(Slot { x, y, vertical }) => {
				write!(f, "{x} {y} {}", if vertical { 'V' } else { 'H' })
			}
		}
	}
}
}
pub mod board {
use super::action::Slot;
use crate::cgkit::grid::{BitMap, Bitboard, Board128, Dir, WallSet};

pub const SIDE: usize = 9;

pub type Cells = Board128<SIDE, SIDE>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Board {
	pub map: BitMap<Cells>,
	pub free: WallSet<Cells>,
}

impl Board {
	pub fn empty() -> Self {
		Self { map: BitMap::open(), free: WallSet::all() }
	}

	pub fn build(&mut self, slot: Slot) {
		let WallSet { horizontal, vertical } = slot.as_set();
		let overlapping = WallSet {
			horizontal: horizontal | horizontal.shift(Dir::Left) | horizontal.shift(Dir::Right),
			vertical: vertical | vertical.shift(Dir::Up) | vertical.shift(Dir::Down),
		};
		self.free = without(without(self.free, overlapping), crossing(slot.as_set()));
		self.map = self.map.with_wall(slot.wall());
	}

	pub fn safe_map(&self) -> BitMap<Cells> {
		let (mut map, WallSet { horizontal, vertical }) = (self.map, self.free);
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
	walls.intersection(WallSet { horizontal: !others.horizontal, vertical: !others.vertical })
}
}
pub mod bot {
use super::action::Action;
use super::eval::WEIGHTS;
use super::node::Node;
use super::protocol::{Turn, GOALS};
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
		Self { duel: AlphaBeta::new(TABLE_BITS) }
	}
}

impl Bot {
	pub fn answer(&mut self, turn: &Turn, clock: &mut Clock) -> Action {
		or_fallback(|| self.search(turn, clock), || None).unwrap_or_else(|| shortest_step(turn))
	}

	fn search(&mut self, turn: &Turn, clock: &mut Clock) -> Option<Action> {
		let state = State::new(turn);
		Some(match state.in_turn().count() {
			3 => Trio { weights: &WEIGHTS, me: turn.me, clock }.choose(&state, MAX_DEPTH)?.action,
			_ => self.duel.choose(&Node::new(state, &WEIGHTS), clock)?.best,
		})
	}
}

fn shortest_step(turn: &Turn) -> Action {
	let (map, me) = (&turn.board.map, turn.players[turn.me]);
	let distance_after = |dir| map.distance(map.step(Bitboard::cell(me?.pos), dir), GOALS[turn.me]);
	let best = Dir::ALL.into_iter().min_by_key(|&dir| distance_after(dir).unwrap_or(u32::MAX));
	Action::Step(best.unwrap_or(Dir::Up))
}
}
mod candidates {
use super::action::{Action, Slot};
use super::board::{crossing, without, Cells};
use super::protocol::GOALS;
use super::state::{Pawn, State};
use crate::cgkit::grid::{Bitboard, Dir, WallSet};

const QUIET_WALLS: u32 = 2;
const TOUCHING_WALLS: u32 = 3;
const ALL_WALLS: u32 = 50;

pub fn candidates(state: &State, depth: u32, actions: &mut Vec<Action>) {
	let Some(mover) = &state.pawns[state.mover] else { return };
	let (map, free) = (&state.board.map, state.board.free);
	let rivals = || state.in_turn().skip(1);
	let mut list = List { actions, unlisted: if mover.walls > 0 { free } else { WallSet::EMPTY } };

	let nearer = map.flood_within(GOALS[state.mover], mover.distance.saturating_sub(1));
	list.steps(state, mover, nearer);
	for (id, rival) in rivals().filter(|_| mover.walls > 0) {
		let (mut delays, mut count) = ([(0, None); 128], 0);
		map.detours(rival.cell, GOALS[id], free, |wall, distance| {
			delays[count] = (distance.unwrap_or(0) as u8, distance.and(Slot::new(wall)));
			count += 1;
		});
		delays[..count].sort_unstable_by_key(|&(distance, slot)| (u8::MAX - distance, slot));
		delays[..count]
			.iter()
			.filter_map(|&(_, slot)| slot)
			.for_each(|slot| list.walls(slot.as_set()));
	}
	let can_be_delayed = state.hostile_walls(state.mover) > 0;
	if can_be_delayed {
		list.steps(state, mover, !nearer);
	}
	if depth >= QUIET_WALLS {
		rivals().for_each(|(_, rival)| list.walls(rival.cuts));
		if can_be_delayed {
			list.walls(crossing(mover.cuts.intersection(free)));
		}
		list.walls(beside(
			state.in_turn().fold(Cells::EMPTY, |cells, (_, pawn)| cells | pawn.cell),
		));
	}
	if depth >= TOUCHING_WALLS {
		list.walls(touching(state));
	}
	if depth >= ALL_WALLS {
		list.walls(free);
	}
}

struct List<'a> {
	actions: &'a mut Vec<Action>,
	unlisted: WallSet<Cells>,
}

impl List<'_> {
	fn steps(&mut self, state: &State, pawn: &Pawn, onto: Cells) {
		let leads_there = |&dir: &Dir| state.board.map.step(pawn.cell, dir).meets(onto);
		self.actions.extend(Dir::ALL.into_iter().filter(leads_there).map(Action::Step));
	}

	fn walls(&mut self, walls: WallSet<Cells>) {
		Slot::each(walls.intersection(self.unlisted))
			.for_each(|slot| self.actions.push(Action::Build(slot)));
		self.unlisted = without(self.unlisted, walls);
	}
}

fn beside(cells: Cells) -> WallSet<Cells> {
	let (tops, lefts) = (cells | cells.shift(Dir::Down), cells | cells.shift(Dir::Right));
	WallSet { horizontal: tops | tops.shift(Dir::Left), vertical: lefts | lefts.shift(Dir::Up) }
}

fn touching(state: &State) -> WallSet<Cells> {
	let tops = !(state.board.map.exits(Dir::Up) | Cells::row(0));
	let lefts = !(state.board.map.exits(Dir::Left) | Cells::column(0));
	// A corner is marked on the cell to its lower right.
	let corners = tops | tops.shift(Dir::Right) | lefts | lefts.shift(Dir::Down);
	let through = |back| corners | corners.shift(back) | corners.shift(back).shift(back);
	WallSet { horizontal: through(Dir::Left), vertical: through(Dir::Up) }
}
}
mod eval {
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
const ROWS: usize = 1 + (Feature::OwnStock as usize + 1) * STOCKS;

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
	board.map.detours(pawn.cell, goal, board.free, |_, distance| {
		if let Some(distance) = distance {
			(worst, threats) = (worst.max(distance - pawn.distance), threats + 1);
		}
	});
	count(Feature::WorstDelay, worst.min(2 + worst / 2).min(7));
	count(Feature::Threats, scale(4 * threats));

	let mut to_the_goal = board.map;
	Dir::ALL.iter().for_each(|&dir| to_the_goal.close(goal, dir));
	let room = to_the_goal.flood(pawn.cell);
	let room = room | board.map.neighbours(room);
	count(Feature::Room, room.count() / 7);
	count(Feature::Exits, (room & goal).count());

	let safe = board.safe_map();
	let exposed = board.map.distance(safe.flood(pawn.cell), safe.flood(goal));
	count(Feature::Exposure, scale(8 * exposed.unwrap_or(0)));
}

pub fn bare_steps(pawn: &Pawn, ahead: usize) -> f32 {
	pawn.distance as f32 + 0.5 * ahead as f32
}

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

pub fn doubt(state: &State) -> f32 {
	2.0 + 3.0 * state.in_turn().map(|(_, pawn)| pawn.walls).sum::<u32>() as f32
}
}
mod node {
use super::action::Action;
use super::candidates::candidates;
use super::eval::{doubt, expected_steps, Weights};
use super::state::State;
use crate::cgkit::grid::Dir;
use crate::cgkit::search::learning::advantage;
use crate::cgkit::search::{Position, Rng, Score, WIN};

pub const SURE: f32 = 10_000.0;

pub struct Node<'a> {
	state: State,
	me: usize,
	weights: &'a Weights,
}

impl<'a> Node<'a> {
	pub fn new(state: State, weights: &'a Weights) -> Self {
		Self { state, me: state.mover, weights }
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
		Some(Self { state: self.state.after(action)?, ..*self })
	}

	fn result(&self) -> Option<Score> {
		let (winner, moves) = match self.state.pawns[self.me] {
			None => (self.me, 0),
			Some(_) => self.state.decided_race()?,
		};
		Some(if winner == self.me { WIN - moves as Score } else { moves as Score - WIN })
	}

	fn evaluate(&self) -> Score {
		let steps = expected_steps(self.weights, &self.state);
		let (mine, theirs) = (steps[self.me], steps.iter().sum::<f32>() - steps[self.me]);
		(SURE * advantage(theirs - mine, doubt(&self.state))) as Score
	}

	fn key(&self) -> u64 {
		let State { board, pawns, mover } = &self.state;
		let players = pawns.iter().fold(*mover as u64, |key, pawn| {
			key << 12
				| pawn.map_or(0xfff, |pawn| pawn.cell.bits().trailing_zeros() << 4 | pawn.walls)
					as u64
		});
		let (ups, lefts) = (board.map.exits(Dir::Up).bits(), board.map.exits(Dir::Left).bits());
		let parts = [players, ups as u64, lefts as u64, (ups >> 64 << 32 | lefts >> 64) as u64];
		parts.iter().fold(0, |key, part| Rng::new(key ^ part).next_u64())
	}

	fn reduction(depth: u32, tried: usize) -> u32 {
		u32::from(depth >= 3 && tried >= 3) + u32::from(depth >= 4 && tried >= 10)
	}
}
}
pub mod protocol {
use super::action::Slot;
use super::board::{Board, Cells, SIDE};
use crate::cgkit::grid::{Bitboard, Orientation, Pos, Wall};
use crate::cgkit::io::{InputError, Reader};
use std::io::BufRead;

pub const MAX_PLAYERS: usize = 3;

pub const GOALS: [Cells; MAX_PLAYERS] =
	[Cells::column(SIDE - 1), Cells::column(0), Cells::row(SIDE - 1)];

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
	seating: Option<(usize, usize)>,
}

impl Protocol {
	pub fn read(&mut self, input: &mut Reader<impl BufRead>) -> Result<Turn, InputError> {
		let (count, me) = match self.seating {
			Some(seating) => seating,
			None => *self.seating.insert(read_seating(input)?),
		};
		let mut turn = Turn { me, players: [None; MAX_PLAYERS], board: Board::empty() };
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

fn read_seating(input: &mut Reader<impl BufRead>) -> Result<(usize, usize), InputError> {
	let mut line = input.line("the start-up line")?;
	line.token_in("the width (9)", SIDE..=SIDE)?;
	line.token_in("the height (9)", SIDE..=SIDE)?;
	let count = line.token_in("the player count (2 or 3)", 2..=MAX_PLAYERS)?;
	let me = line.token_in("my id (below the player count)", 0..count)?;
	line.end().map(|()| (count, me))
}

fn read_player(
	input: &mut Reader<impl BufRead>,
	is_me: bool,
) -> Result<Option<Player>, InputError> {
	let mut line = input.line("a player")?;
	let x = match is_me {
		true => line.token_in("my x (0 to 8)", 0..SIDE as i8)?,
		false => line.token_in("a player's x (-1 to 8)", -1..SIDE as i8)?,
	};
	let Ok(x) = usize::try_from(x) else {
		line.token_in("a departed player's y (-1)", -1..=-1)?;
		line.token::<i8>("a departed player's walls")?;
		return line.end().map(|()| None);
	};
	let pos = Pos::new(x, line.token_in("a player's y (0 to 8)", 0..SIDE)?);
	let walls = line.token_in("a player's walls (0 to 10)", 0..=10)?;
	line.end().map(|()| Some(Player { pos, walls }))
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
	let outside = || input.error("a wall within the board", format!("one at {} {}", pos.x, pos.y));
	Slot::new(Wall { pos, orientation }).ok_or_else(outside)
}
}
pub mod state {
use super::action::Action;
use super::board::{Board, Cells};
use super::protocol::{Turn, GOALS, MAX_PLAYERS};
use crate::cgkit::grid::{Bitboard, WallSet};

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
		Some(Self { cell, cuts, distance, walls })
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
			Pawn::new(&turn.board, id, Cells::cell(player.pos), player.walls.into())
		});
		Self { board: turn.board, pawns, mover: turn.me }
	}

	pub fn in_turn(&self) -> impl Iterator<Item = (usize, &Pawn)> {
		let ids = (self.mover..MAX_PLAYERS).chain(0..self.mover);
		ids.filter_map(|id| Some((id, self.pawns[id].as_ref()?)))
	}

	pub fn hostile_walls(&self, id: usize) -> u32 {
		self.in_turn().filter(|&(other, _)| other != id).map(|(_, pawn)| pawn.walls).sum()
	}

	pub fn decided_race(&self) -> Option<(usize, u32)> {
		let mut players = self.in_turn();
		let ((first, a), (second, b)) = (players.next()?, players.next()?);
		let (winner, loser, actions) = match a.distance <= b.distance {
			true => (first, b, (2 * a.distance).saturating_sub(1)),
			false => (second, a, 2 * b.distance),
		};
		(players.next().is_none() && (loser.walls == 0 || actions == 1))
			.then_some((winner, actions))
	}

	pub fn after(&self, action: Action) -> Option<Self> {
		let (mut next, mover) = (*self, self.pawns[self.mover].as_ref()?);
		match action {
			Action::Step(dir) => {
				let cell = self.board.map.step(mover.cell, dir);
				let pawn = Pawn::new(&self.board, self.mover, cell, mover.walls)?;
				next.pawns[self.mover] = Some(pawn).filter(|pawn| pawn.distance > 0);
			}
			Action::Build(slot) => {
				self.board.free.contains(slot.wall()).then_some(())?;
				next.pawns[self.mover].as_mut()?.walls = mover.walls.checked_sub(1)?;
				next.board.build(slot);
				for (id, pawn) in next.pawns.iter_mut().enumerate() {
					if let Some(pawn) = pawn.as_mut().filter(|pawn| pawn.cuts.contains(slot.wall()))
					{
						*pawn = Pawn::new(&next.board, id, pawn.cell, pawn.walls)?;
					}
				}
			}
		}
		next.mover = self.in_turn().nth(1).map_or(self.mover, |(id, _)| id);
		Some(next)
	}
}
}
mod trio {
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
	0.5 * pawn.walls as f32 + 1.5 * (pawn.walls as f32).sqrt()
}

#[derive(Clone, Copy)]
pub struct Duels(pub [f32; MAX_PLAYERS]);

impl Duels {
	pub fn of(weights: &Weights, state: &State) -> Self {
		let winner = state.decided_race().map(|(id, _)| id);
		let mut steps = expected_steps(weights, state);
		state.in_turn().for_each(|(id, pawn)| steps[id] -= thrift(pawn));
		Self(std::array::from_fn(|id| {
			let next = (id + 1) % MAX_PLAYERS;
			match (state.pawns[id].is_some(), state.pawns[next].is_some(), winner) {
				(false, ..) => 1.0,
				(true, true, Some(winner)) if winner == id => 1.0,
				(_, false, _) | (.., Some(_)) => -1.0,
				(.., None) => advantage(steps[next] - steps[id], doubt(state)),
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
		let (mut actions, mut lines) = (Vec::new(), Vec::new());
		candidates(state, breadth, &mut actions);
		for action in actions {
			self.clock.spend(1).then_some(())?;
			let Some(after) = state.after(action) else { continue };
			lines.push(Line { action, after, duels: Duels::of(self.weights, &after) });
		}
		sort(&mut lines, state.mover);
		Some(lines)
	}

	fn deepen(&mut self, lines: &mut [Line], mover: usize, depth: u32) -> Option<()> {
		for line in lines.iter_mut().filter(|line| depth > 1 && line.after.decided_race().is_none())
		{
			line.duels = self.outlook(&line.after, depth - 1)?;
		}
		sort(lines, mover);
		Some(())
	}

	fn outlook(&mut self, state: &State, depth: u32) -> Option<Duels> {
		let mut lines = self.lines(state, ROOT_BREADTH - 1)?;
		// The step towards the goal is always followed: it keeps a wall for later.
		let step = lines.iter().position(|line| matches!(line.action, Action::Step(_)))?;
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
			lines.iter().map(|line| chance(line) / total * line.duels.0[id]).sum()
		})))
	}
}

fn sort(lines: &mut [Line], mover: usize) {
	lines.sort_by(|a, b| b.duels.worth_to(mover).total_cmp(&a.duels.worth_to(mover)));
}
}

use crate::cgkit::io::{Budget, TurnLoop};
use crate::cgkit::search::Clock;
use std::process::ExitCode;

const BUDGET: Budget = Budget { first_turn_ms: 200, later_turns_ms: 100, margin_ms: 25 };

const ECHO: bool = false;

pub fn play() -> ExitCode {
	let (mut protocol, mut bot) = (protocol::Protocol::default(), bot::Bot::default());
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
use super::{BitMap, Bitboard, Dir, Wall};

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
use super::{Dir, Pos};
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
		std::iter::from_fn(move || self.first().inspect(|&pos| self = self ^ Self::cell(pos)))
	}
}
}
mod cell_set {
use super::{Bitboard, Dir, Direction};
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
    ($dir:ident: $kind:ty => $body:expr) => {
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
		Self::CLOCKWISE[self.index() ^ (Self::CLOCKWISE.len() / 2)]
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
use super::{for_each_direction, Bitboard, CellSet, Dir, Direction};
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
		Self { masks, directions: PhantomData }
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
			for_each_direction!(dir: D => self.masks[dir.index()] =
                self.masks[dir.index()] & cells.moved(dir.reversed(), true));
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
use super::{Bitboard, Dir, Pos};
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
				Self(Self::FULL.0 >> (W * (H - 1)) << (W * y))
			}

			#[inline]
			pub const fn column(x: usize) -> Self {
				assert!(x < W, "no such column");
				Self(const { Self::FULL.0 / Self::row(0).0 } << x)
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
				pos.x < W && pos.y < H && self.0 >> (pos.x + pos.y * W) & 1 != 0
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
					[Self::row(0), Self::column(W - 1), Self::row(H - 1), Self::column(0)]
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pos {
	pub x: usize,
	pub y: usize,
}

impl Pos {
	pub const fn new(x: usize, y: usize) -> Self {
		Self { x, y }
	}
}
}
mod wall {
use super::{Bitboard, Dir, Pos};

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
	pub const EMPTY: Self = Self { horizontal: B::EMPTY, vertical: B::EMPTY };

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

pub(super) fn encode(kind: &str, turn: usize, text: &str) -> String {
	let mut checksum: u32 = 0x811c_9dc5;
	let mut payload = String::new();
	for byte in text.bytes() {
		checksum = (checksum ^ u32::from(byte)).wrapping_mul(0x0100_0193);
		match byte {
			b' ' => payload.push('_'),
			b'\n' => payload.push('|'),
			b'!'..=b'~' if !b"_|%;".contains(&byte) => payload.push(byte.into()),
			_ => payload += &format!("%{byte:02X}"),
		}
	}
	let line =
		|part, parts, text| format!("cgkit:{kind}:{turn}:{part}/{parts}:{checksum:08x}:{text};\n");
	if payload.len() > MAX_PAYLOAD_BYTES {
		return line(0, 0, "");
	}
	let parts = payload.len().div_ceil(LINE_BYTES).max(1);
	let text =
		|part: usize| &payload[(part - 1) * LINE_BYTES..payload.len().min(part * LINE_BYTES)];
	(1..=parts).map(|part| line(part, parts, text(part))).collect()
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
		let Self::Malformed { turn, line, expected, found } = self else {
			return f.write_str("the input has ended");
		};
		write!(f, "turn {turn}, line {line}: expected {expected}, found {found}")
	}
}

impl std::error::Error for InputError {}
}
mod reader {
use super::InputError;
use std::io::{BufRead, Read};
use std::ops::RangeBounds;
use std::str::FromStr;

const MAX_LINE_BYTES: u64 = 1 << 20;

pub struct Reader<R> {
	source: R,
	text: String,
	cursor: usize,
	turn: usize,
}

impl<R: BufRead> Reader<R> {
	pub fn new(source: R) -> Self {
		Self { source, text: String::new(), cursor: 0, turn: 1 }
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
		// A failure comes back with the read that follows, which can name the place.
		let _ = self.source.fill_buf();
	}

	pub fn row(&mut self, what: &str) -> Result<&str, InputError> {
		self.cursor = self.text.len();
		let mut row = String::new();
		let found = match self.source.by_ref().take(MAX_LINE_BYTES + 1).read_line(&mut row) {
			Ok(0) if self.text.trim().is_empty() => return Err(InputError::Ended),
			Ok(0) => "the end of the input".to_string(),
			Ok(n) if n as u64 > MAX_LINE_BYTES => "a line of over 1 MiB".to_string(),
			Err(cause) => format!("unreadable input ({cause})"),
			Ok(_) => {
				self.text += row.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']);
				self.text.push('\n');
				return Ok(&self.text[self.cursor..self.text.len() - 1]);
			}
		};
		self.text.push('\n');
		Err(self.error(what, found))
	}

	pub fn rows(&mut self, count: usize, what: &str) -> Result<Vec<String>, InputError> {
		(0..count).map(|_| self.row(what).map(String::from)).collect()
	}

	pub fn line(&mut self, what: &str) -> Result<Line<'_, R>, InputError> {
		let blank = self.row(what)?.trim().is_empty();
		Ok(Line { reader: self, blank })
	}

	pub fn value<T: FromStr>(&mut self, what: &str) -> Result<T, InputError> {
		let mut line = self.line(what)?;
		let value = line.token(what)?;
		line.end().map(|()| value)
	}

	pub fn value_in<T>(&mut self, what: &str, range: impl RangeBounds<T>) -> Result<T, InputError>
	where
		T: FromStr + PartialOrd,
	{
		let mut line = self.line(what)?;
		let value = line.token_in(what, range)?;
		line.end().map(|()| value)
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
		self.token_with(what, |token| token.parse().ok().filter(|value| range.contains(value)))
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
	format!("{:?}", format!("{text:.40}"))
}
}
mod turns {
use super::{echo, InputError, Reader};
use std::fmt::{self, Display};
use std::io::{self, BufRead, StdinLock, Write};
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
		let limit = if turn == 1 { self.first_turn_ms } else { self.later_turns_ms };
		Duration::from_millis(limit.saturating_sub(self.margin_ms))
	}
}

#[derive(Debug)]
pub enum TurnError {
	Input(InputError),
	Output(io::Error),
}

impl Display for TurnError {
	fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
		match self {
			Self::Input(error) => error.fmt(f),
			Self::Output(error) => write!(f, "cannot write the answer: {error}"),
		}
	}
}

impl std::error::Error for TurnError {}

#[derive(Clone, Copy, Debug)]
pub struct TurnLoop {
	budget: Budget,
	echo: bool,
}

impl TurnLoop {
	pub fn new(budget: Budget) -> Self {
		Self { budget, echo: false }
	}

	pub fn echo(self, echo: bool) -> Self {
		Self { echo, ..self }
	}

	pub fn run<T, A: Display>(
		self,
		read: impl FnMut(&mut Reader<StdinLock<'static>>) -> Result<T, InputError>,
		think: impl FnMut(T, Instant) -> A,
	) -> ExitCode {
		match self.run_on(io::stdin().lock(), io::stdout(), read, think) {
			Ok(()) => ExitCode::SUCCESS,
			Err(error) => {
				eprintln!("error: {error}");
				ExitCode::FAILURE
			}
		}
	}

	pub fn run_on<R: BufRead, T, A: Display>(
		self,
		source: R,
		mut output: impl Write,
		mut read: impl FnMut(&mut Reader<R>) -> Result<T, InputError>,
		mut think: impl FnMut(T, Instant) -> A,
	) -> Result<(), TurnError> {
		let echoing = self.echo || std::env::var_os("CGKIT_ECHO").is_some_and(|on| on == "1");
		let mut input = Reader::new(source);
		loop {
			let turn = input.turn();
			let echo = |kind, text: &str| {
				if echoing {
					eprint!("{}", echo::encode(kind, turn, text));
				}
			};
			input.wait();
			let deadline = Instant::now() + self.budget.thinking_time(turn);
			let position = read(&mut input);
			if matches!(position, Err(InputError::Ended)) {
				return Ok(());
			}
			echo("in", input.turn_text());
			let answer = think(position.map_err(TurnError::Input)?, deadline).to_string();
			// Referees collect stderr when the answer arrives, so its echo has to go first.
			echo("out", &answer);
			let line = answer + "\n";
			match output.write_all(line.as_bytes()).and_then(|()| output.flush()) {
				Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return Ok(()),
				written => written.map_err(TurnError::Output)?,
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

const fn second_lane<B: Bitboard>() -> usize {
	(B::WIDTH * B::HEIGHT).div_ceil(8).saturating_sub(8)
}

const fn sharing(second_lane: usize) -> [u8; 32] {
	let (mut bytes, mut place) = ([0x80; 32], 0);
	while place < 32 {
		let (second, byte) = (place & 8 != 0, place % 8);
		if second && byte + second_lane < 8 {
			bytes[place] = (byte + second_lane) as u8;
		} else if !second && byte >= second_lane {
			bytes[place] = (8 + byte - second_lane) as u8;
		}
		place += 1;
	}
	bytes
}

#[inline(always)]
fn in_lanes<B: Bitboard>(cpu: Avx2, low: &B, high: &B) -> Vector {
	let (low, high, skip) = (low.word(0), high.word(0), 8 * second_lane::<B>() as u64);
	let starts = Vector::from_halves(cpu, low as u64, high as u64);
	let ends = Vector::from_halves(cpu, (low >> 64) as u64, (high >> 64) as u64);
	starts.shr_u64(Vector::from_u64s(cpu, [0, skip, 0, skip]))
		| ends.shl_u64(Vector::from_u64s(cpu, [64, 64 - skip, 64, 64 - skip]))
}

#[inline(always)]
pub fn distance_128<B: Bitboard>(cpu: Avx2, exits: &[B], starts: &B, goals: &B) -> Option<u32> {
	const UNCHECKED_ROUNDS: usize = 5;
	let share = Vector::from_u8s(cpu, const { sharing(second_lane::<B>()) });
	let (one, width) = (Vector::constant(cpu, 1), Vector::constant(cpu, B::WIDTH));
	let zero = Vector::constant(cpu, 0);
	let (column_on, row_on) = (one.with_high_half(zero), width.with_high_half(zero));
	// Where each shift may land. Going back, that is a cell with an exit the opposite way.
	let upwards = in_lanes(cpu, &exits[0], &exits[2]).shr_u64(row_on);
	let rightwards = in_lanes(cpu, &exits[1], &exits[3]).shl_u64(column_on);
	let downwards = in_lanes(cpu, &exits[2], &exits[0]).shl_u64(row_on);
	let leftwards = in_lanes(cpu, &exits[3], &exits[1]).shr_u64(column_on);

	let mut reached = in_lanes(cpu, starts, goals);
	if reached.overlaps(reached.swap_halves()) {
		return Some(0);
	}
	// For each lane, how often the searches were still apart: after an even number of steps in
	// the low half, and after an odd number in the high half.
	let mut apart = zero;
	let (mut before, mut shared);
	macro_rules! round {
		() => {
			before = reached;
			reached = reached
				| (reached.shr_u64(width) & upwards)
				| (reached.shl_u64(one) & rightwards)
				| (reached.shl_u64(width) & downwards)
				| (reached.shr_u64(one) & leftwards);
			reached = reached | reached.shuffle(share);
			shared = reached.with_high_half(before) & reached.swap_halves();
			apart = apart.count_zeros_of(shared);
		};
	}
	for _ in 1..UNCHECKED_ROUNDS {
		round!();
	}
	loop {
		round!();
		if shared.overlaps(shared) {
			// The lane in which they met first has the lowest count.
			let [even, _, odd, _] = apart.min_u32(apart.swap_pairs()).u64s();
			return Some(1 + (even + odd) as u32);
		}
		if !reached.exceeds(before) {
			return None;
		}
	}
}
}
mod vector {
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
		#[doc=" Rows of 64-bit lanes into columns."]
		pub fn transposed(rows: [Self; 4]) -> [Self; 4] {
			let [Self(a), Self(b), Self(c), Self(d)] = rows;
			let (even_ab, odd_ab) = (_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b));
			let (even_cd, odd_cd) = (_mm256_unpacklo_epi64(c, d), _mm256_unpackhi_epi64(c, d));
			[
				Self(_mm256_permute2x128_si256::<0x20>(even_ab, even_cd)),
				Self(_mm256_permute2x128_si256::<0x20>(odd_ab, odd_cd)),
				Self(_mm256_permute2x128_si256::<0x31>(even_ab, even_cd)),
				Self(_mm256_permute2x128_si256::<0x31>(odd_ab, odd_cd)),
			]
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
		#[doc=" Adds 1 to each 64-bit lane that is 0 in `other`."]
		pub fn count_zeros_of(self, other: Self) -> Self {
			let zeros = _mm256_cmpeq_epi64(other.0, _mm256_setzero_si256());
			Self(_mm256_sub_epi64(self.0, zeros))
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

pub(super) use distance::{distance_128, fits_two_lanes};
}
pub mod cpu {
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

const UNKNOWN: u8 = 0;
const PORTABLE: u8 = 1;
const TUNED: u8 = 2;

static CHOICE: AtomicU8 = AtomicU8::new(UNKNOWN);

#[inline]
pub fn is_tuned() -> bool {
	let choice = CHOICE.load(Relaxed);
	choice == TUNED || (choice == UNKNOWN && allow_tuned(true))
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
		// SAFETY: `self` exists only once all four features have been detected.
		// Gain: the "portable" column in docs/pathfinding.md.
		unsafe { enabled(work) }
	}
}
}
mod detours {
use super::cpu::accelerated;
use super::Searchable;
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
				for wall in candidates.intersection(high).intersection(low).walls() {
					let detour = self.with_wall(wall).distance(start, goals);
					if detour != Some(distance) {
						visit(wall, detour);
					}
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
		let (mut reached, mut leave, mut distance) = (goals, [B::EMPTY; 8], 0);
		while !reached.meets(start) {
			let grown = self.grown_back(reached, &mut leave);
			if grown == reached {
				return None;
			}
			(reached, distance) = (grown, distance + 1);
		}
		let [up, right, down, left, ..] = leave;
		Some((distance, Self::from_masks([up, right, down, left])))
	}
}

#[inline(always)]
fn across<B: Searchable>(start: B, ways: &BitMap<B>, order: [Dir; 4]) -> WallSet<B> {
	let (mut chosen, mut decided) = (*ways, B::EMPTY);
	for dir in order {
		chosen.masks[dir as usize] = ways.exits(dir).minus(decided);
		decided = decided | ways.exits(dir);
	}
	let path = chosen.flood(start);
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
		B::dispatch(Spread(self, &starts, steps))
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

struct Spread<'a, B, D, const N: usize>(&'a MaskMap<B, D, N>, &'a B, u32);

impl<B: Searchable, D: Direction, const N: usize> Job<B> for Spread<'_, B, D, N> {
	type Output = B;

	#[inline(always)]
	fn search<S: CellSet<Board = B>>(self, empty: S) -> B {
		let Self(map, starts, steps) = self;
		map.held(empty).spread(empty.hold(starts), steps).board()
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
		let generic = || B::dispatch(Meet(self, &starts, &goals));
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
			let (was_near, was_far) = (near, far);
			near = self.grown(near);
			for_each_direction!(dir: D => far = far | self.behind(was_far, dir));
			steps += 2;
			if near.overlaps(far) {
				return Some(steps - u32::from(near.overlaps(was_far)));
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

struct Meet<'a, B, D, const N: usize>(&'a MaskMap<B, D, N>, &'a B, &'a B);

impl<B: Searchable, D: Direction, const N: usize> Job<B> for Meet<'_, B, D, N> {
	type Output = Option<u32>;

	#[inline(always)]
	fn search<S: CellSet<Board = B>>(self, empty: S) -> Option<u32> {
		let Self(map, starts, goals) = self;
		map.held(empty).meet(empty.hold(starts), empty.hold(goals))
	}
}
}
mod searchable {
use super::cpu::portable;
#[cfg(target_arch = "x86_64")]
use super::{avx2, cpu::Avx2};
use crate::cgkit::grid::{Bitboard, Board128, CellSet};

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
		match Avx2::detect() {
			Some(cpu) => cpu.run(
				#[inline(always)]
				|| avx2::distance_128(cpu, &exits[..4], starts, goals),
			),
			None => portable(generic),
		}
	}
}
}

pub use searchable::Searchable;
}
pub mod search {
mod alpha_beta {
use super::position::{Position, Score, DECIDED, WIN};
use super::table::{Bound, Entry, Table};
use super::Clock;

const MAX_DEPTH: u32 = 100;
const INFINITY: Score = WIN + 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice<M> {
	pub best: M,
	pub score: Score,
	pub depth: u32,
}

pub struct AlphaBeta<P: Position> {
	table: Table<P::Move>,
	moves: Vec<P::Move>,
	killers: Vec<[Option<P::Move>; 2]>,
	root_best: Option<(P::Move, Score)>,
}

impl<P: Position> AlphaBeta<P> {
	pub fn new(table_bits: u32) -> Self {
		let killers = vec![[None; 2]; MAX_DEPTH as usize + 1];
		Self { table: Table::new(table_bits), moves: Vec::new(), killers, root_best: None }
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
		let best = *self.moves.iter().find(|&&choice| root.play(choice).is_some())?;
		let mut choice = Choice { best, score: root.evaluate(), depth: 0 };
		for depth in 1..=max_depth.min(MAX_DEPTH) {
			self.root_best = None;
			let completed = self.search(root, depth, 0, (-INFINITY, INFINITY), clock).is_some();
			// The last best move is tried first, so even half an iteration can only improve on it.
			(choice.best, choice.score) = self.root_best.unwrap_or((choice.best, choice.score));
			choice.depth += u32::from(completed);
			let moves_to_the_end = WIN - choice.score.abs();
			if !completed || moves_to_the_end <= depth as Score {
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
		(mut alpha, beta): (Score, Score),
		clock: &mut Clock,
	) -> Option<Score> {
		clock.spend(1).then_some(())?;
		let sign = if position.is_my_turn() { 1 } else { -1 };
		if let Some(result) = position.result().filter(|_| ply > 0) {
			return Some(postponed(sign * result, ply as Score));
		}
		if depth == 0 {
			return Some(sign * position.evaluate());
		}
		let known = self.table.get(position.key());
		if let Some(entry) = known.filter(|entry| ply > 0 && u32::from(entry.depth) >= depth) {
			let score = postponed(entry.score, ply as Score);
			if entry.bound.settles(score, alpha, beta) {
				return Some(score);
			}
		}

		let first = self.moves.len();
		position.moves(if ply == 0 { MAX_DEPTH } else { depth }, &mut self.moves);
		let [killer, older_killer] = self.killers[ply];
		for favourite in [older_killer, killer, known.map(|entry| entry.best)].into_iter().flatten()
		{
			if let Some(index) = self.moves[first..].iter().position(|&choice| choice == favourite)
			{
				self.moves[first..=first + index].rotate_right(1);
			}
		}

		let (mut best, mut bound, mut tried) = (None, Bound::AtMost, 0);
		for index in first..self.moves.len() {
			let choice = self.moves[index];
			let Some(child) = position.play(choice) else {
				continue;
			};
			let same_side = child.is_my_turn() == position.is_my_turn();
			let mut visit = |depth, alpha: Score, beta: Score| match same_side {
				true => self.search(&child, depth, ply + 1, (alpha, beta), clock),
				false => Some(-self.search(&child, depth, ply + 1, (-beta, -alpha), clock)?),
			};
			// A later move is rarely better, so a cheap test comes before each dearer one.
			let skipped = P::reduction(depth, tried).min(depth - 1);
			let mut score = INFINITY;
			if tried > 0 && skipped > 0 {
				score = visit(depth - 1 - skipped, alpha, alpha + 1)?;
			}
			if tried > 0 && score > alpha && depth > 1 && alpha + 1 < beta {
				score = visit(depth - 1, alpha, alpha + 1)?;
			}
			if score > alpha {
				score = visit(depth - 1, alpha, beta)?;
			}
			tried += 1;
			if best.is_none_or(|(_, best)| score > best) {
				best = Some((choice, score));
				if ply == 0 {
					self.root_best = best;
				}
			}
			if score >= beta {
				bound = Bound::AtLeast;
				if killer != Some(choice) {
					self.killers[ply] = [Some(choice), killer];
				}
				break;
			}
			if score > alpha {
				(alpha, bound) = (score, Bound::Exact);
			}
		}
		self.moves.truncate(first);

		let Some((best, score)) = best else {
			return Some(sign * position.evaluate());
		};
		let entry =
			Entry { best, score: postponed(score, -(ply as Score)), depth: depth as u8, bound };
		self.table.put(position.key(), entry);
		Some(score)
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
		fixed_work()
			.map_or(Self { deadline: Some(deadline), spent: 0, granted: 0 }, Self::with_work)
	}

	pub fn with_work(units: u64) -> Self {
		Self { deadline: None, spent: 0, granted: units }
	}

	#[inline]
	pub fn spend(&mut self, units: u64) -> bool {
		self.spent += units;
		if self.is_over() && self.deadline.is_some_and(|deadline| Instant::now() < deadline) {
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
	assert!(units.is_some(), "CGKIT_WORK must be a whole number of work units, not {value:?}");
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
	pub const fn new(seed: u64) -> Self {
		Self(seed)
	}

	#[inline]
	pub const fn next_u64(&mut self) -> u64 {
		self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
		let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
		let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
		mixed ^ (mixed >> 31)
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
		self.0[self.slot(key)].filter(|(stored, _)| *stored == key).map(|(_, entry)| entry)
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
