#![allow(dead_code, unused_imports)]

pub mod cgkit {
pub use crate::cgkit_params as params;
pub mod param {
#[macro_export]
macro_rules! cgkit_params {
	($($(#[$note:meta])* $vis:vis const $name:ident: $kind:ty = $value:literal in $low:literal..=$high:literal;)*) => {
		$($(#[$note])* $vis const $name: $crate::cgkit::param::Param<$kind> = $crate::cgkit::param::Param::new($value);)*
	};
}
pub struct Param<T>(T);
impl<T: Copy> Param<T> {
	pub const fn new(value: T) -> Self {
		Self(value)
	}
	#[inline(always)]
	pub fn get(&self) -> T {
		self.0
	}
}
}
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
impl Action {
	pub fn is_wall(self) -> bool {
		matches!(self, Self::Build(_))
	}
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
pub fn beside(cells: Cells) -> WallSet<Cells> {
	let tops = cells | cells.shift(Dir::Down);
	let lefts = cells | cells.shift(Dir::Right);
	WallSet {
		horizontal: tops | tops.shift(Dir::Left),
		vertical: lefts | lefts.shift(Dir::Up),
	}
}
#[inline(always)]
pub fn touching(board: &Board) -> WallSet<Cells> {
	let tops = !(board.map.exits(Dir::Up) | Cells::row(0));
	let lefts = !(board.map.exits(Dir::Left) | Cells::column(0));
	let corners = tops | tops.shift(Dir::Right) | lefts | lefts.shift(Dir::Down);
	let through = |back| corners | corners.shift(back) | corners.shift(back).shift(back);
	WallSet {
		horizontal: through(Dir::Left),
		vertical: through(Dir::Up),
	}
}
#[inline(always)]
pub fn between(one: Cells, other: Cells) -> WallSet<Cells> {
	let both = one | other;
	let top = both & both.shift(Dir::Down);
	let left = both & both.shift(Dir::Right);
	WallSet {
		horizontal: top | top.shift(Dir::Left),
		vertical: left | left.shift(Dir::Up),
	}
}
}
pub mod bot {
use super::action::Action;
use super::node::Node;
use super::protocol::{Turn, GOALS, MAX_PLAYERS};
use super::race::{Race, ROUNDS};
use super::state::State;
use super::trio::Trio;
use super::weights::{DUEL, TRIO};
use crate::cgkit::grid::{Bitboard, Dir};
use crate::cgkit::search::{or_fallback, AlphaBeta, Clock};
const TABLE_BITS: u32 = 18;
pub struct Bot {
	duel: AlphaBeta<Node<'static>>,
	rounds_left: u32,
}
impl Default for Bot {
	fn default() -> Self {
		Self {
			duel: AlphaBeta::new(TABLE_BITS),
			rounds_left: ROUNDS,
		}
	}
}
impl Bot {
	pub fn answer(&mut self, turn: &Turn, clock: &mut Clock) -> Action {
		let found = or_fallback(|| self.search(turn, clock), || None);
		self.rounds_left = match self.rounds_left {
			1 => ROUNDS,
			more => more - 1,
		};
		found.unwrap_or_else(|| shortest_step(turn))
	}
	fn search(&mut self, turn: &Turn, clock: &mut Clock) -> Option<Action> {
		let race = Race {
			state: State::new(turn),
			rounds_left: self.rounds_left,
		};
		if race.state.in_turn().count() == MAX_PLAYERS {
			let mut trio = Trio {
				network: &TRIO,
				me: turn.me,
				clock,
			};
			return Some(trio.choose(&race)?.action);
		}
		Some(self.duel.choose(&Node::new(race, &DUEL), clock)?.best)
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
use super::board::{beside, crossing, touching, without, Board, Cells, Slot};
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
}
mod dangers {
use super::board::{between, touching, Board, Cells, Slot, SIDE};
use super::protocol::GOALS;
use super::state::{Pawn, State};
use crate::cgkit::grid::{Bitboard, WallSet};
#[derive(Default)]
pub struct Dangers {
	pub threats: Threats,
	pub ambush: Ambush,
	pub room: Room,
	pub exposure: u32,
}
impl Dangers {
	#[inline(always)]
	pub fn of(state: &State, id: usize, pawn: &Pawn) -> Self {
		if state.hostile_walls(id) == 0 {
			return Self::default();
		}
		let mut costly = WallSet::all();
		for (other, rival) in state.in_turn() {
			if other != id && rival.walls > 0 {
				costly = costly.intersection(rival.cuts);
			}
		}
		let board = &state.board;
		let goal = GOALS[id];
		Self {
			threats: Threats::to(pawn, board, goal, costly),
			ambush: Ambush::for_pawn(pawn, board, goal),
			room: Room::of(pawn, board, goal),
			exposure: exposed_steps(pawn, board, goal),
		}
	}
}
#[derive(Default)]
pub struct Threats {
	pub count: u32,
	pub worst: u32,
	pub worst_for_free: u32,
}
impl Threats {
	#[inline(always)]
	fn to(pawn: &Pawn, board: &Board, goal: Cells, costly: WallSet<Cells>) -> Self {
		let mut threats = Self::default();
		board
			.map
			.detours(pawn.cell, goal, board.free, |wall, distance| {
				let Some(distance) = distance else { return };
				let delay = distance - pawn.distance;
				threats.count += 1;
				threats.worst = threats.worst.max(delay);
				if !costly.contains(wall) {
					threats.worst_for_free = threats.worst_for_free.max(delay);
				}
			});
		threats
	}
}
#[derive(Default)]
pub struct Ambush {
	pub delay: u32,
	pub after: u32,
	pub doubled: u32,
	pub places: u32,
}
impl Ambush {
	const LONE_WALL_DELAY: u32 = 2;
	#[inline(always)]
	fn for_pawn(pawn: &Pawn, board: &Board, goal: Cells) -> Self {
		let map = &board.map;
		let mut layers = [Cells::EMPTY; SIDE * SIDE];
		let nearer = &mut layers[..pawn.distance as usize];
		for (slot, layer) in nearer.iter_mut().zip(map.layers(goal)) {
			*slot = layer;
		}
		let joining = touching(board).intersection(board.free);
		let mut ambush = Self::default();
		let mut trap = None;
		let mut cell = pawn.cell;
		for (steps, &layer) in (0..).zip(nearer.iter().rev()) {
			let ways_on = map.neighbours(cell) & layer;
			let mut worst_here = 0;
			if ways_on.count() == 1 {
				for slot in Slot::each(between(cell, ways_on).intersection(joining)) {
					let Some(distance) = map.with_wall(slot.wall()).distance(cell, goal) else {
						continue;
					};
					let delay = steps + distance - pawn.distance;
					worst_here = worst_here.max(delay);
					if delay > ambush.delay {
						ambush.delay = delay;
						ambush.after = steps;
						trap = Some((cell, slot));
					}
				}
			}
			ambush.places += u32::from(worst_here > Self::LONE_WALL_DELAY);
			cell = ways_on.first().map_or(cell, Cells::cell);
		}
		ambush.doubled = ambush.delay;
		if let Some((cell, slot)) = trap {
			let mut walled = *board;
			walled.build(slot);
			walled.map.detours(cell, goal, walled.free, |_, distance| {
				if let Some(distance) = distance {
					ambush.doubled = ambush.doubled.max(ambush.after + distance - pawn.distance);
				}
			});
		}
		ambush
	}
}
#[derive(Default)]
pub struct Room {
	pub cells: u32,
	pub exits: u32,
	pub far_exit: u32,
	pub depth: u32,
}
impl Room {
	#[inline(always)]
	fn of(pawn: &Pawn, board: &Board, goal: Cells) -> Self {
		let mut room = Self::default();
		let mut reached = pawn.cell;
		let mut layer = pawn.cell;
		loop {
			layer = board.map.neighbours(layer & !goal) & !reached;
			if layer.is_empty() {
				break;
			}
			reached = reached | layer;
			room.depth += 1;
			if layer.meets(goal) {
				room.far_exit = room.depth - pawn.distance;
			}
		}
		room.cells = reached.count();
		room.exits = (reached & goal).count();
		room
	}
}
#[inline(always)]
fn exposed_steps(pawn: &Pawn, board: &Board, goal: Cells) -> u32 {
	let safe = board.safe_map();
	let gap = board.map.distance(safe.flood(pawn.cell), safe.flood(goal));
	gap.unwrap_or(0)
}
}
pub mod eval {
use super::dangers::Dangers;
use super::protocol::MAX_PLAYERS;
use super::race::Race;
use super::state::{Pawn, State};
use crate::cgkit::search::learning::{advantage, Network};
const SHEET: usize = 16;
pub const DUEL_INPUTS: usize = 2 * SHEET + 1;
pub const TRIO_INPUTS: usize = MAX_PLAYERS * (SHEET + 2);
const UNITS: usize = 24;
pub type DuelNetwork = Network<DUEL_INPUTS, UNITS>;
pub type TrioNetwork = Network<TRIO_INPUTS, UNITS>;
const TEMPO: f32 = 0.5;
const LEAST_DOUBT: f32 = 2.0;
const DOUBT_A_WALL: f32 = 3.0;
#[inline(always)]
fn sheet(state: &State, id: usize, pawn: &Pawn) -> [f32; SHEET] {
	let Dangers {
		threats,
		ambush,
		room,
		exposure,
	} = Dangers::of(state, id, pawn);
	let linear = |count: u32, usual: f32| count as f32 / usual - 1.0;
	let root = |count: u32, usual: f32| (count as f32 / usual).sqrt() - 1.0;
	[
		linear(pawn.distance, 10.0),
		root(pawn.distance, 10.0),
		linear(pawn.walls, 4.0),
		root(pawn.walls, 3.0),
		root(threats.count, 6.0),
		linear(threats.worst, 4.0),
		root(threats.worst_for_free, 3.0),
		linear(ambush.delay, 5.0),
		root(ambush.after, 3.0),
		linear(ambush.doubled, 8.0),
		root(ambush.places, 1.0),
		linear(room.cells, 50.0),
		linear(room.exits, 6.0),
		linear(room.far_exit, 7.0),
		linear(room.depth, 15.0),
		root(exposure, 5.0),
	]
}
pub struct Question<const INPUTS: usize> {
	pub pair: [usize; 2],
	pub base: f32,
	pub more_walls: f32,
	pub doubt: f32,
	pub inputs: [f32; INPUTS],
}
impl<const INPUTS: usize> Question<INPUTS> {
	#[inline(always)]
	fn new(state: &State, pair: [usize; 2], inputs: [f32; INPUTS]) -> Option<Self> {
		let [id, rival] = pair;
		let first = state.pawns[id].as_ref()?;
		let second = state.pawns[rival].as_ref()?;
		let wait = |id: usize| (id + MAX_PLAYERS - state.mover) % MAX_PLAYERS;
		let tempo = if wait(id) < wait(rival) {
			TEMPO
		} else {
			-TEMPO
		};
		let walls: u32 = state.pawns.iter().flatten().map(|pawn| pawn.walls).sum();
		Some(Self {
			pair,
			base: second.distance as f32 - first.distance as f32 + tempo,
			more_walls: first.walls as f32 - second.walls as f32,
			doubt: LEAST_DOUBT + DOUBT_A_WALL * walls as f32,
			inputs,
		})
	}
	#[inline(always)]
	pub fn answer(&self, network: &Network<INPUTS, UNITS>, race: &Race, thrift: f32) -> f32 {
		let [id, rival] = self.pair;
		let lead = self.base + network.lead(&self.inputs) + thrift * self.more_walls;
		race.in_time(advantage(lead, self.doubt), id, rival)
	}
}
impl Question<DUEL_INPUTS> {
	#[inline(always)]
	pub fn duel(state: &State) -> Option<Self> {
		let mut players = state.in_turn();
		let pair = [players.next()?, players.next()?];
		let mut inputs = [1.0; DUEL_INPUTS];
		for (part, (id, pawn)) in inputs.chunks_exact_mut(SHEET).zip(pair) {
			part.copy_from_slice(&sheet(state, id, pawn));
		}
		Self::new(state, pair.map(|(id, _)| id), inputs)
	}
}
pub struct Sheets<'a> {
	state: &'a State,
	by_id: [[f32; SHEET]; MAX_PLAYERS],
}
impl<'a> Sheets<'a> {
	const FINISHED: [f32; SHEET] = [-1.0; SHEET];
	#[inline(always)]
	pub fn of(state: &'a State) -> Self {
		let mut by_id = [Self::FINISHED; MAX_PLAYERS];
		for (id, pawn) in state.in_turn() {
			by_id[id] = sheet(state, id, pawn);
		}
		Self { state, by_id }
	}
	#[inline(always)]
	pub fn question(&self, id: usize, me: usize) -> Option<Question<TRIO_INPUTS>> {
		let mut inputs = [0.0; TRIO_INPUTS];
		for (later, part) in inputs.chunks_exact_mut(SHEET + 2).enumerate() {
			let player = (id + later) % MAX_PLAYERS;
			part[..SHEET].copy_from_slice(&self.by_id[player]);
			part[SHEET] = f32::from(player == self.state.mover);
			part[SHEET + 1] = f32::from(player == me);
		}
		Question::new(self.state, [id, (id + 1) % MAX_PLAYERS], inputs)
	}
}
}
pub mod habits {
use super::action::Action;
use super::candidates::candidates;
use super::race::Race;
use super::state::State;
const BUILDING: f32 = -4.9;
const A_STEP_NEARER: f32 = 3.0;
const DELAY: f32 = 1.6;
const URGENCY: f32 = 5.8;
pub struct Reply {
	pub action: Action,
	pub after: Race,
	pub chance: f32,
}
pub fn replies(race: &Race, eagerness: f32) -> Vec<Reply> {
	let mut actions = Vec::new();
	candidates(&race.state, 1, &mut actions);
	let reply = |action: Action| {
		let after = race.after(action)?;
		let bias = if action.is_wall() {
			BUILDING + eagerness
		} else {
			0.0
		};
		let chance = (bias + appeal(&race.state, &after.state)).exp();
		Some(Reply {
			action,
			after,
			chance,
		})
	};
	let mut replies: Vec<_> = actions.into_iter().filter_map(reply).collect();
	let total: f32 = replies.iter().map(|reply| reply.chance).sum();
	replies.iter_mut().for_each(|reply| reply.chance /= total);
	replies.sort_by(|a, b| b.chance.total_cmp(&a.chance));
	replies
}
fn appeal(before: &State, after: &State) -> f32 {
	let parts = before.in_turn().map(|(id, pawn)| {
		let distance = pawn.distance as f32;
		let delay = after.pawns[id].map_or(0.0, |pawn| pawn.distance as f32) - distance;
		if id == before.mover {
			-A_STEP_NEARER * delay
		} else if delay > 0.0 {
			DELAY * delay.sqrt() + URGENCY / distance
		} else {
			0.0
		}
	});
	parts.sum()
}
}
pub mod node {
use super::action::Action;
use super::candidates::candidates;
use super::eval::{DuelNetwork, Question};
use super::protocol::MAX_PLAYERS;
use super::race::{Race, Verdict};
use super::state::Pawn;
use crate::cgkit::grid::Dir;
use crate::cgkit::path::cpu::accelerated;
use crate::cgkit::search::{Position, Rng, Score, WIN};
pub const SURE: f32 = 10_000.0;
crate::cgkit::params! {
	pub const DUEL_THRIFT: f32 = 1.0 in 0.0..=2.5;
}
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
	race: Race,
	me: usize,
	network: &'a DuelNetwork,
}
impl<'a> Node<'a> {
	pub fn new(race: Race, network: &'a DuelNetwork) -> Self {
		Self {
			race,
			me: race.state.mover,
			network,
		}
	}
}
impl Position for Node<'_> {
	type Move = Action;
	fn is_my_turn(&self) -> bool {
		self.race.state.mover == self.me
	}
	fn moves(&self, depth: u32, moves: &mut Vec<Action>) {
		candidates(&self.race.state, depth, moves);
	}
	fn play(&self, action: Action) -> Option<Self> {
		Some(Self {
			race: self.race.after(action)?,
			..*self
		})
	}
	fn result(&self) -> Option<Score> {
		if self.race.state.pawns[self.me].is_none() {
			return Some(WIN);
		}
		let Verdict::Won { winner, actions } = self.race.verdict()? else {
			return Some(0);
		};
		let score = WIN - actions as Score;
		Some(if winner == self.me { score } else { -score })
	}
	fn evaluate(&self) -> Score {
		let for_mover = accelerated(
			#[inline(always)]
			|| {
				let question = Question::duel(&self.race.state)?;
				Some(question.answer(self.network, &self.race, DUEL_THRIFT.get()))
			},
		);
		let sure = if self.is_my_turn() { SURE } else { -SURE };
		(sure * for_mover.unwrap_or(0.0)) as Score
	}
	fn key(&self) -> u64 {
		let turn = self.race.rounds_left as usize * MAX_PLAYERS + self.race.state.mover;
		let mut players = turn as u64;
		for pawn in &self.race.state.pawns {
			players = (players << PAWN_CODE_BITS) | pawn_code(pawn);
		}
		let ups = self.race.state.board.map.exits(Dir::Up).bits();
		let lefts = self.race.state.board.map.exits(Dir::Left).bits();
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
pub mod race {
use super::action::Action;
use super::state::State;
pub const ROUNDS: u32 = 100;
const STEPS_A_WALL: u32 = 3;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
	Won {
		winner: usize,
		actions: u32,
	},
	Drawn,
}
#[derive(Clone, Copy)]
pub struct Race {
	pub state: State,
	pub rounds_left: u32,
}
impl Race {
	pub fn after(&self, action: Action) -> Option<Self> {
		let state = self.state.after(action)?;
		let ends_the_round = state.mover <= self.state.mover;
		Some(Self {
			state,
			rounds_left: self.rounds_left.saturating_sub(ends_the_round.into()),
		})
	}
	fn spare_turns(&self, id: usize) -> Option<u32> {
		let has_acted = id < self.state.mover;
		let needed = self.state.pawns[id].as_ref()?.distance + u32::from(has_acted);
		self.rounds_left.checked_sub(needed)
	}
	pub fn verdict(&self) -> Option<Verdict> {
		let is_too_late = |(id, _)| self.spare_turns(id).is_none();
		if self.state.in_turn().all(is_too_late) {
			return Some(Verdict::Drawn);
		}
		let (winner, actions) = self.state.decided_race()?;
		Some(Verdict::Won { winner, actions })
	}
	pub fn in_time(&self, advantage: f32, id: usize, rival: usize) -> f32 {
		let leader = if advantage > 0.0 { id } else { rival };
		let Some(spare) = self.spare_turns(leader) else {
			return 0.0;
		};
		let delay = STEPS_A_WALL * self.state.hostile_walls(leader);
		advantage * ((spare + 1) as f32 / (delay + 1) as f32).min(1.0)
	}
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
use super::eval::{Sheets, TrioNetwork};
use super::habits::{replies, Reply};
use super::protocol::MAX_PLAYERS;
use super::race::{Race, Verdict};
use crate::cgkit::path::cpu::accelerated;
use crate::cgkit::search::Clock;
const BREADTH: u32 = 3;
const LINES: usize = 13;
const RIVAL_STEPS: usize = 2;
const RIVAL_WALLS: usize = 4;
const LEAST_CHANCE: f32 = 0.015;
const WORK_FOR_REPLIES: u64 = 2;
crate::cgkit::params! {
	const EAGERNESS: f32 = 0.0 in -3.0..=3.0;
	const SENSE: f32 = 1.5 in 0.0..=8.0;
	const THRIFT: f32 = 0.8 in 0.0..=2.0;
}
#[derive(Clone, Copy)]
pub struct Duels(pub [f32; MAX_PLAYERS]);
impl Duels {
	pub fn of(network: &TrioNetwork, race: &Race, me: usize, thrift: f32) -> Self {
		accelerated(
			#[inline(always)]
			|| {
				let verdict = race.verdict();
				let sheets = Sheets::of(&race.state);
				let mut duels = [0.0; MAX_PLAYERS];
				for (id, duel) in duels.iter_mut().enumerate() {
					*duel = match (sheets.question(id, me), verdict) {
						(None, _) if race.state.pawns[id].is_none() => 1.0,
						(None, _) => -1.0,
						(_, Some(Verdict::Drawn)) => 0.0,
						(_, Some(Verdict::Won { winner, .. })) if winner == id => 1.0,
						(_, Some(Verdict::Won { .. })) => -1.0,
						(Some(question), None) => {
							let is_mine = question.pair.contains(&me);
							question.answer(network, race, if is_mine { thrift } else { 0.0 })
						}
					};
				}
				Self(duels)
			},
		)
	}
	pub fn worth_to(self, id: usize) -> f32 {
		self.0[id] - self.0[(id + MAX_PLAYERS - 1) % MAX_PLAYERS]
	}
}
#[derive(Clone, Copy)]
pub struct Line {
	pub action: Action,
	pub after: Race,
	pub duels: Duels,
}
pub struct Trio<'a> {
	pub network: &'a TrioNetwork,
	pub me: usize,
	pub clock: &'a mut Clock,
}
impl Trio<'_> {
	pub fn choose(&mut self, root: &Race) -> Option<Line> {
		let mut lines = self.lines(root)?;
		let at_a_glance = *lines.first()?;
		let step = lines.iter().position(|line| !line.action.is_wall())?;
		if step >= LINES {
			lines.swap(step, LINES - 1);
		}
		lines.truncate(LINES);
		for line in &mut lines {
			let Some(duels) = self.outlook(&line.after) else {
				return Some(at_a_glance);
			};
			line.duels = duels;
		}
		self.sort_best_first(&mut lines);
		lines.first().copied()
	}
	pub fn lines(&mut self, root: &Race) -> Option<Vec<Line>> {
		let mut actions = Vec::new();
		candidates(&root.state, BREADTH, &mut actions);
		let mut lines = Vec::with_capacity(actions.len());
		for action in actions {
			if let Some(after) = root.after(action) {
				lines.push(Line {
					action,
					after,
					duels: self.estimate(&after)?,
				});
			}
		}
		self.sort_best_first(&mut lines);
		Some(lines)
	}
	fn sort_best_first(&self, lines: &mut [Line]) {
		let worth = |line: &Line| line.duels.worth_to(self.me);
		lines.sort_by(|a, b| worth(b).total_cmp(&worth(a)));
	}
	fn estimate(&mut self, race: &Race) -> Option<Duels> {
		self.clock.spend(1).then_some(())?;
		Some(Duels::of(self.network, race, self.me, THRIFT.get()))
	}
	fn outlook(&mut self, race: &Race) -> Option<Duels> {
		let has_finished = race.state.pawns[self.me].is_none();
		if race.state.mover == self.me || has_finished || race.verdict().is_some() {
			return self.estimate(race);
		}
		self.clock.spend(WORK_FOR_REPLIES).then_some(())?;
		let (walls, steps): (Vec<_>, Vec<_>) = replies(race, EAGERNESS.get())
			.into_iter()
			.partition(|reply| reply.action.is_wall());
		let mut sums = [0.0; MAX_PLAYERS];
		let mut total = 0.0;
		for reply in likeliest(steps, RIVAL_STEPS).chain(likeliest(walls, RIVAL_WALLS)) {
			let duels = self.outlook(&reply.after)?;
			let weight = reply.chance * (SENSE.get() * duels.worth_to(race.state.mover)).exp();
			total += weight;
			for (sum, duel) in sums.iter_mut().zip(duels.0) {
				*sum += weight * duel;
			}
		}
		Some(Duels(sums.map(|sum| sum / total)))
	}
}
fn likeliest(mut replies: Vec<Reply>, count: usize) -> impl Iterator<Item = Reply> {
	let chance_of = |replies: &[Reply]| replies.iter().map(|reply| reply.chance).sum::<f32>();
	let all = chance_of(&replies);
	replies.truncate(count);
	let scale = all / chance_of(&replies);
	replies.iter_mut().for_each(|reply| reply.chance *= scale);
	replies
		.into_iter()
		.filter(|reply| reply.chance >= LEAST_CHANCE)
}
}
pub mod weights {
use super::eval::{DuelNetwork, TrioNetwork};
pub static DUEL: DuelNetwork = DuelNetwork::from_units([
	(1.29, br"TO^_RYOQVDRLQOFSYUJLPkr#N@>Z2t]U5"),
	(-0.63, br"ZN^9XJlV1i<zEc(:pthye>Ru]RTE[DAQ}"),
	(-0.95, br"MW}aS_?YPGNaBS,[hiL]ha\m@AC4jV^b<"),
	(2.03, br"06OC0\HJZ>LD-J\KObSzSZ]VUAM>MOPY#"),
	(-0.80, br"qi#FZOKLO\SGOQJO<@^ZNZH8=?J]]LZXN"),
	(0.86, br"#&W<F^Q-@UF^YF^`[d6XYIMFSMU@^d[R<"),
	(-0.40, br"SdZcY>O^N6IQ[VAX#)gQ>L_.^KT2[`y?S"),
	(1.26, br"JGOiLMLQMQNSLOSTPLGLQ`}KTXL[OTQRY"),
	(-0.45, br"WTDP[}zEVgjUE5LOPHVtCRESULMEYRa9T"),
	(0.88, br"_^Bk}DSmSCJVs]ULPP|QJ^AKVLSe;f%d9"),
	(-0.71, br"Z\'QfHZVVBBpKPhp#=Ws>K_^YXIQ4I[rP"),
	(-0.50, br"LQJT`vxDXZTcRXW`ELC}DWCDAAHBW;cSQ"),
	(-0.76, br":JNCa7M{@_beXCFDUSP}LJ^?YRKFOOYC8"),
	(-2.32, br"GYUwNMQUTINBXQOPA;HG6[LUZ<JE/O]J#"),
	(0.61, br"=?chGPW}FW@ND6M\MRMQS<IMVTMiXN\oT"),
	(-0.83, br"ILA4^JMe[iTmS@CSLUi}VNIWWVVKHRMR["),
	(-1.60, br"`[#2TQWURPVCTPUAEATQ\LV7ItOlORIO<"),
	(0.70, br"WKVsJMS5YMR:QE\IJ@^POJV}:rVWFTM;L"),
	(-0.92, br":EfMBEm_QQ8NPzvKi`btOK`A\B[;HN1E#"),
	(0.57, br"LSiyIzr\=K.#M^F+JME:u3`eUhQKaTQD,"),
	(0.91, br"URq}S6UjYAJ@T=KMXSK>bTabEfTsJVOOp"),
	(0.63, br"j`JkS}Rd0F@Il>QRNOWMSl_<VfOZM08a@"),
	(1.17, br"IR^]^L^TOfS`FSEYZ_#+YIRWOYOSLTNE>"),
	(1.09, br"<C\_TRJ5RUK^XSWWmc#4bWLMPS\TIBINV"),
]);
pub static TRIO: TrioNetwork = TrioNetwork::from_units([
	(1.20, br"fnI]LHWSQPP?SQMbQQ#9QURRYJRTS`HVMUVMVc>hUMPSPOPONSITRZ"),
	(-1.03, br"7F}cKSNPOVPMQVPKN5iSVITXCMMSQKWPN6MYXRHSPMNRQLQFSTGSMZ"),
	(-0.67, br"9=}bOVVGSXOWDWSFX:p[P@NVWMIQSJQIRGVh?NF^PKQLNQPeYODYXe"),
	(0.71, br"4=TDNPVPROP)V,SXS[P]}iNMWNQPMRON[TSFXX[RPKRONNQOPPKIU["),
	(-0.45, br"=T#QGDQLNSObArEUEJoSS\BT\E=XLkSP[;A:oLLYNSOMPTRHIQRR;@"),
	(-0.66, br"_o=X]HZOSNU5XJM2LK#)P\NXKGFUJUE@_bPMkHM5WPVRSPO@UPX^EG"),
	(-0.63, br"}uHZXXNMRKT/QKMKOB.*UhNDPOWNRX]IaKUcPB?0LLTRNRPOSQYIQO"),
	(0.49, br"G<[}NODVUMK`SQT@RfLEGYRTXORXOYQQ^QG6a[6GOPUTXMRBMQX`JF"),
	(-2.85, br"O[L[QTQOSNONMPUG%/M$XM>QYNBQP[OOZ#B.RSPSSRMNQRPMNQVM$."),
	(1.25, br"a`RLSOTNMSQMSVHOOV=L}VLVKOQTQIKXOWQ9OHJPPNMQSNPJTPQWO^"),
	(0.84, br"}^TJPTBQVPSgFfK%KO-AdGLTULQSRULRSSLJOOMVMOOPNNPVSJLKLJ"),
	(0.82, br"}mKOTPOVQSP[YSF>S_(?KHNSROOPQqI\LfWWIPeaLUGOOMRVQNDQRE"),
	(-0.90, br"4#TXSX\IQUU`DQYUSO``LdK<X^VMN6ULX_QWQ^8ySMPQSQQKPOIXXX"),
	(0.74, br"*#[_JSPJPMR1DBgVH9L_.LPISMMQOZRMYKBSp}LlTPXQRUPINUH]>@"),
	(3.19, br"2#ZGOWDNIOOLFQX9B9RbLbORNOOOOJNMYH5<ZTWLOQWLRQOIPPYI79"),
	(-0.76, br"39H<NSXJSRSRKWRKED}pIhR`CTPSOVHWHVCKSQNPMUJNNONKQRU@G@"),
	(-0.67, br"XX#CWZYVQVPSQNLJQYKBKUPGRFNQQXZGWNQNSGY\NOQMNPRNKQNMTN"),
	(-3.12, br"MfNWOSNKPQPHQMVIB?1#VJMUCOMONJGQTPB@XVURQQTNQQNJOQYJ:A"),
	(-0.97, br"#<<SPFM_QVOYTQ?LURvjVNRJPYURQ_Fq@DMVVEAaPQNRQPQPSPJWRM"),
	(0.98, br"^;VLHPZT(ZNYSJSCK?LQLYPQUNQPPIQLVS#@RMWJOQQNQPQJSOUQG8"),
	(0.53, br"<%U}NDOOUCM@T9e5NQojDKUa[XS@[ML@fVKVF=?FKNRKGSQGZQi9RD"),
	(0.53, br"[_M`TKWURLRWKPHHNM)4FXT4H}ZeT[ZBPIONUNI^PPRIQUQKMPMPNO"),
	(0.41, br"P>aEW_:@BcIUIFJHMO*T:=NEPQRRGUP}HIPMFL@9TPPMOLNNVK[MHH"),
	(-0.58, br"LX=cNKKUMSRcGZRpWP<?k}POL[PMIGMC[KYhPTI[MSMSNGNFTG`KRK"),
]);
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
		self.reached = grown | grown.shuffle_bytes(share);
		self.met = self.reached.with_high_half(self.before) & self.reached.swap_halves();
		self.apart = self.apart.count_zeros_of(self.met);
	}
	#[inline(always)]
	fn distance(&self) -> u32 {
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
	#[inline]
	pub fn layers(&self, starts: B) -> impl Iterator<Item = B> + use<'_, B, D, N> {
		let mut next = starts;
		let mut reached = starts;
		std::iter::from_fn(move || {
			let layer = next;
			next = self.neighbours(layer).minus(reached);
			reached = reached | next;
			(!layer.is_empty()).then_some(layer)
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
pub mod learning {
mod example {
#[inline(always)]
pub fn advantage(lead: f32, doubt: f32) -> f32 {
	lead / (lead * lead + doubt).sqrt()
}
}
mod network {
const ZERO: u8 = b'P';
const LEVELS: f32 = 45.0;
const LARGEST_WEIGHT: f32 = 2.0;
#[derive(Clone, Debug, PartialEq)]
pub struct Network<const INPUTS: usize, const UNITS: usize> {
	inputs: [[f32; UNITS]; INPUTS],
	outputs: [f32; UNITS],
}
impl<const INPUTS: usize, const UNITS: usize> Network<INPUTS, UNITS> {
	pub const fn from_units(units: [(f32, &[u8; INPUTS]); UNITS]) -> Self {
		let mut inputs = [[0.0; UNITS]; INPUTS];
		let mut outputs = [0.0; UNITS];
		let mut unit = 0;
		while unit < UNITS {
			let (output, characters) = units[unit];
			outputs[unit] = output;
			let mut input = 0;
			while input < INPUTS {
				let level = characters[input] as f32 - ZERO as f32;
				inputs[input][unit] = LARGEST_WEIGHT * level / LEVELS;
				input += 1;
			}
			unit += 1;
		}
		Self { inputs, outputs }
	}
	#[inline(always)]
	pub fn lead(&self, inputs: &[f32; INPUTS]) -> f32 {
		self.output(&self.units(inputs.iter().copied().enumerate()))
	}
	#[inline(always)]
	fn units(&self, terms: impl Iterator<Item = (usize, f32)>) -> [f32; UNITS] {
		let mut units = [0.0; UNITS];
		for (input, value) in terms {
			for (unit, weight) in units.iter_mut().zip(&self.inputs[input]) {
				*unit += value * weight;
			}
		}
		units
	}
	#[inline(always)]
	fn output(&self, units: &[f32; UNITS]) -> f32 {
		let share = |(unit, weight): (&f32, &f32)| unit.max(0.0) * weight;
		units.iter().zip(&self.outputs).map(share).sum()
	}
}
}
pub use example::advantage;
pub use network::Network;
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
	cgkit::games::great_escape::play()
}
