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
pub mod board {
mod bitboards {
use super::exits::{Board, Exit};
use super::numbering::Numbering;
use crate::cgkit::grid::{for_each_direction, Bitboard, Direction, MaskMap, Pos};
impl<B: Bitboard, D: Direction, const N: usize> Board for MaskMap<B, D, N> {
	type Cell = Pos;
	type Step = D;
	#[inline(always)]
	fn numbering(&self) -> Numbering<Pos> {
		Numbering::new(B::WIDTH, B::HEIGHT)
	}
	#[inline(always)]
	fn exits(&self, from: usize, mut visit: impl FnMut(Exit<D>)) {
		let here = Pos::new(from % B::WIDTH, from / B::WIDTH);
		for_each_direction!(step: D => {
			let next = here.towards(step);
			let is_open = if Self::IS_FLOOR {
				self.masks[0].contains(next)
			} else {
				self.masks[step.index()].contains(here)
			};
			if is_open {
				visit(Exit::new(next.x + next.y * B::WIDTH, step));
			}
		});
	}
}
}
mod exits {
use super::numbering::{Cell, Numbering};
use std::ops::Deref;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exit<S> {
	pub to: usize,
	pub step: S,
	pub weight: u32,
}
impl<S> Exit<S> {
	#[inline(always)]
	pub fn new(to: usize, step: S) -> Self {
		Self {
			to,
			step,
			weight: 1,
		}
	}
}
pub trait Board {
	type Cell: Cell;
	type Step: Copy;
	fn numbering(&self) -> Numbering<Self::Cell>;
	fn exits(&self, from: usize, visit: impl FnMut(Exit<Self::Step>));
}
impl<P: Deref<Target: Board>> Board for P {
	type Cell = <P::Target as Board>::Cell;
	type Step = <P::Target as Board>::Step;
	fn numbering(&self) -> Numbering<Self::Cell> {
		P::Target::numbering(self)
	}
	#[inline(always)]
	fn exits(&self, from: usize, visit: impl FnMut(Exit<Self::Step>)) {
		P::Target::exits(self, from, visit);
	}
}
}
mod numbering {
use crate::cgkit::grid::Pos;
use std::fmt::Debug;
use std::marker::PhantomData;
pub trait Cell: Copy + Eq + Debug {
	fn to_pos(self) -> Pos;
	fn from_pos(pos: Pos) -> Self;
}
impl Cell for Pos {
	#[inline(always)]
	fn to_pos(self) -> Pos {
		self
	}
	#[inline(always)]
	fn from_pos(pos: Pos) -> Self {
		pos
	}
}
impl Cell for usize {
	#[inline(always)]
	fn to_pos(self) -> Pos {
		Pos::new(self, 0)
	}
	#[inline(always)]
	fn from_pos(pos: Pos) -> Self {
		pos.x
	}
}
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numbering<C> {
	corner: Pos,
	width: usize,
	height: usize,
	reciprocal: u64,
	cells: PhantomData<C>,
}
impl<C: Cell> Numbering<C> {
	#[inline(always)]
	pub const fn new(width: usize, height: usize) -> Self {
		Self {
			corner: Pos::new(0, 0),
			width,
			height,
			reciprocal: u64::MAX / if width == 0 { 1 } else { width as u64 },
			cells: PhantomData,
		}
	}
	#[inline(always)]
	pub fn count(&self) -> usize {
		self.width * self.height
	}
	#[inline]
	pub fn try_number(&self, cell: C) -> Option<usize> {
		let x = cell.to_pos().x.wrapping_sub(self.corner.x);
		let y = cell.to_pos().y.wrapping_sub(self.corner.y);
		(x < self.width && y < self.height).then(|| x + y * self.width)
	}
	#[inline]
	pub fn number(&self, cell: C) -> usize {
		match self.try_number(cell) {
			Some(number) => number,
			None => panic!("{cell:?} is off the map"),
		}
	}
	#[inline(always)]
	pub fn cell(&self, number: usize) -> C {
		let row = (((number + 1) as u128 * u128::from(self.reciprocal)) >> 64) as usize;
		let x = self.corner.x.wrapping_add(number - row * self.width);
		C::from_pos(Pos::new(x, self.corner.y.wrapping_add(row)))
	}
}
}
pub use exits::{Board, Exit};
pub use numbering::{Cell, Numbering};
}
pub mod games {
pub mod line_racing {
pub mod bot {
use super::chambers::most_steps;
use super::filling::Filling;
use super::node::{tidiest_step, Node};
use super::protocol::Turn;
use super::state::State;
use super::weights::CROWD;
use crate::cgkit::grid::Dir;
use crate::cgkit::search::{or_fallback, AlphaBeta, Clock};
const TABLE_BITS: u32 = 17;
const FILLING_TABLE_BITS: u32 = 14;
const FILLING_DEPTH: u32 = 5;
const CLOSE_FILLING_DEPTH: u32 = 10;
const CLOSE_RACE: u32 = 8;
pub struct Bot {
	state: State,
	search: AlphaBeta<Node<'static>>,
	filling: AlphaBeta<Filling>,
}
impl Default for Bot {
	fn default() -> Self {
		Self {
			state: State::default(),
			search: AlphaBeta::new(TABLE_BITS),
			filling: AlphaBeta::new(FILLING_TABLE_BITS),
		}
	}
}
impl Bot {
	pub fn answer(&mut self, turn: &Turn, clock: &mut Clock) -> Dir {
		self.state.observe(turn);
		or_fallback(|| self.search(clock), || None).unwrap_or_else(|| tidiest_step(&self.state))
	}
	fn search(&mut self, clock: &mut Clock) -> Option<Dir> {
		let state = &self.state;
		let players: Vec<_> = state.in_turn().collect();
		if players.len() < 2 || state.safe_steps().count() < 2 {
			return None;
		}
		let root = Node::new(*state, &CROWD);
		let alone = root.is_walled_in();
		if let (true, &[(_, head), (_, rival)]) = (alone, &players[..]) {
			let gap = most_steps(&state.free, head).abs_diff(most_steps(&state.free, rival));
			let depth = if gap <= CLOSE_RACE {
				CLOSE_FILLING_DEPTH
			} else {
				FILLING_DEPTH
			};
			let root = Filling::new(state.free, head);
			return Some(self.filling.choose_within(&root, depth, clock)?.best);
		}
		let depth = if alone {
			FILLING_DEPTH * players.len() as u32
		} else {
			u32::MAX
		};
		Some(self.search.choose_within(&root, depth, clock)?.best)
	}
}
}
mod chambers {
use super::protocol::Cells;
use crate::cgkit::board::{Board, Exit, Numbering};
use crate::cgkit::grid::{Bitboard, Dir, Pos};
use crate::cgkit::path::Chambers;
use std::cell::RefCell;
thread_local! {
	static CHAMBERS: RefCell<Chambers> = const { RefCell::new(Chambers::new()) };
}
const STRIDE: usize = 32;
const ROWS: usize = Cells::HEIGHT + 2;
struct Bordered([u32; ROWS]);
impl Board for Bordered {
	type Cell = Pos;
	type Step = Dir;
	fn numbering(&self) -> Numbering<Pos> {
		Numbering::new(STRIDE, ROWS)
	}
	#[inline(always)]
	fn exits(&self, from: usize, mut visit: impl FnMut(Exit<Dir>)) {
		let mut offer = |to: usize, step| {
			if (self.0[to / STRIDE] >> (to % STRIDE)) & 1 == 1 {
				visit(Exit::new(to, step));
			}
		};
		offer(from + STRIDE, Dir::Down);
		offer(from - STRIDE, Dir::Up);
		offer(from + 1, Dir::Right);
		offer(from - 1, Dir::Left);
	}
}
pub fn most_steps(free: &Cells, head: Pos) -> u32 {
	let mut board = Bordered([0; ROWS]);
	board.0[1..=Cells::HEIGHT].copy_from_slice(&free.bits()[..Cells::HEIGHT]);
	CHAMBERS.with_borrow_mut(|chambers| {
		chambers.fill(&board, Pos::new(head.x, head.y + 1));
		chambers.most_steps()
	})
}
}
pub mod crowd {
use super::forecast::Forecast;
use super::protocol::{Cells, MAX_PLAYERS};
use super::state::State;
use super::survey::{edges, Survey};
use crate::cgkit::grid::{Bitboard, FloorMap, Pos};
use crate::cgkit::search::learning::{advantage, Network};
use std::array::from_fn;
const SHEET: usize = 7;
const RELATION: usize = 5;
const PAIRS: usize = MAX_PLAYERS * (MAX_PLAYERS - 1) / 2;
const GENERAL: usize = 3;
pub const INPUTS: usize = GENERAL + MAX_PLAYERS * SHEET + PAIRS * RELATION;
const UNITS: usize = 16;
pub type CrowdNetwork = Network<INPUTS, UNITS>;
pub struct Contest {
	pub rival: usize,
	pub lead: f32,
	pub inputs: [f32; INPUTS],
}
#[inline(always)]
pub fn contests(state: &State, me: usize, visit: impl FnMut(&Contest)) {
	match state.in_turn().count() {
		3 => contests_of::<3>(state, me, visit),
		_ => contests_of::<4>(state, me, visit),
	}
}
#[inline(always)]
fn contests_of<const N: usize>(state: &State, me: usize, mut visit: impl FnMut(&Contest)) {
	let survey = Survey::<N>::new(state);
	let my_place = survey.place_of(me);
	let mut forecast = Forecast::new(state, &survey);
	let lives = forecast.lives;
	let relations = relations(state, &survey, &forecast);
	let leads = forecast.play_out(state, &survey, my_place);
	let mut sheets = [[0.0; SHEET]; N];
	for (place, player) in sheets.iter_mut().enumerate() {
		*player = sheet(&survey, place, lives[place], forecast.lives[place]);
	}
	let general = [1.0, N as f32 - 3.0, root(state.trails[me].count(), 50.0)];
	let mut weakest_first: [usize; N] = from_fn(|place| place);
	weakest_first.sort_unstable_by(|&a, &b| lives[a].total_cmp(&lives[b]));
	for rival in (0..N).filter(|&place| place != my_place) {
		let mut order = [my_place; N];
		order[1] = rival;
		let others = (weakest_first.iter()).filter(|&&place| place != my_place && place != rival);
		for (slot, &other) in order[2..].iter_mut().zip(others) {
			*slot = other;
		}
		let mut inputs = [0.0; INPUTS];
		let mut filled = 0;
		let mut push = |values: &[f32]| {
			inputs[filled..][..values.len()].copy_from_slice(values);
			filled += values.len();
		};
		push(&general);
		for (index, &place) in order.iter().enumerate() {
			push(&sheets[place]);
			for &earlier in &order[..index] {
				push(&relations[earlier][place]);
			}
		}
		visit(&Contest {
			rival: survey.ids[rival],
			lead: leads[rival],
			inputs,
		});
	}
}
#[inline(always)]
fn root(count: u32, usual: f32) -> f32 {
	(count as f32 / usual).sqrt()
}
#[inline(always)]
fn sheet<const N: usize>(
	survey: &Survey<N>,
	place: usize,
	life: f32,
	as_heir: f32,
) -> [f32; SHEET] {
	let land = &survey.lands[place];
	let outline = 2 * land.count() - edges(land);
	[
		(life / 150.0).sqrt() - 1.0,
		((as_heir - life).max(0.0) / 50.0).sqrt(),
		root(land.count(), 150.0) - 1.0,
		root(outline, 30.0) - 1.0,
		root(survey.front(place).count(), 20.0) - 0.5,
		f32::from(survey.is_alone(place)) - 0.5,
		place as f32 / N as f32 - 0.4,
	]
}
#[inline(always)]
fn relations<const N: usize>(
	state: &State,
	survey: &Survey<N>,
	forecast: &Forecast<N>,
) -> [[[f32; RELATION]; N]; N] {
	let mut heads = [Pos::new(0, 0); N];
	let mut surroundings = [Cells::EMPTY; N];
	for (place, (_, head)) in state.in_turn().enumerate() {
		heads[place] = head;
		surroundings[place] = FloorMap::from_free(Cells::FULL).neighbours(survey.lands[place]);
	}
	let touch = |place: usize, other: usize| {
		let trail = state.trails[survey.ids[other]];
		root((surroundings[place] & trail).count(), 15.0)
	};
	let mut relations = [[[0.0; RELATION]; N]; N];
	for one in 0..N {
		for other in 0..one {
			let common = (survey.reach[one] & survey.reach[other]).count();
			let front = root(common, 20.0);
			let distance = heads[one].manhattan(heads[other]) as f32;
			let nearness = f32::from(common > 0) * 8.0 / (4.0 + distance);
			let ahead = advantage(forecast.lead(one, other), 0.25);
			let (touching, touched) = (touch(one, other), touch(other, one));
			relations[one][other] = [touching, touched, front, nearness, ahead];
			relations[other][one] = [touched, touching, front, nearness, -ahead];
		}
	}
	relations
}
}
pub mod eval {
use super::crowd::{contests, CrowdNetwork};
use super::forecast::Forecast;
use super::protocol::MAX_PLAYERS;
use super::state::State;
use super::survey::Survey;
use crate::cgkit::path::cpu::accelerated;
use crate::cgkit::search::learning::advantage;
use crate::cgkit::search::Score;
const PLACE: f32 = 50_000.0;
pub fn evaluate(state: &State, me: usize, network: &CrowdNetwork) -> Score {
	accelerated(
		#[inline(always)]
		|| by_player_count(state, me, network),
	)
}
#[inline(always)]
fn by_player_count(state: &State, me: usize, network: &CrowdNetwork) -> Score {
	let count = state.in_turn().count();
	let mut outlasted = 0.0;
	if count == 2 {
		outlasted = duel_advantage(state, me);
	} else {
		contests(
			state,
			me,
			#[inline(always)]
			|contest| {
				let correction = network.lead(&contest.inputs);
				outlasted += advantage(contest.lead + correction, 1.0);
			},
		);
	}
	(PLACE * (outlasted + (MAX_PLAYERS - count) as f32)) as Score
}
#[inline(always)]
pub fn duel_advantage(state: &State, me: usize) -> f32 {
	let survey = Survey::<2>::new(state);
	let place = survey.place_of(me);
	let (steps, doubt) = Forecast::new(state, &survey).duel(place, 1 - place);
	advantage(steps, doubt)
}
}
mod filling {
use super::chambers::most_steps;
use super::protocol::Cells;
use super::state::{cell_key, exits};
use super::survey::edges;
use crate::cgkit::grid::{Bitboard, Dir, FloorMap, Pos};
use crate::cgkit::search::{Position, Rng, Score};
const STEP: Score = 768;
const AS_TRAIL: usize = 0;
const AS_HEAD: usize = 1;
#[derive(Clone, Copy, Debug)]
pub struct Filling {
	free: Cells,
	head: Pos,
	steps: u32,
	key: u64,
}
impl Filling {
	pub fn new(free: Cells, head: Pos) -> Self {
		let mix = |key: u64, &row: &u32| Rng::mix(key ^ u64::from(row));
		Self {
			free,
			head,
			steps: 0,
			key: free.bits().iter().fold(0, mix),
		}
	}
}
impl Position for Filling {
	type Move = Dir;
	fn is_my_turn(&self) -> bool {
		true
	}
	fn moves(&self, _depth: u32, moves: &mut Vec<Dir>) {
		moves.extend(exits(&self.free, self.head));
	}
	fn play(&self, dir: Dir) -> Option<Self> {
		let head = self.head.step(dir);
		let mut free = self.free;
		free.toggle(head);
		Some(Self {
			free,
			head,
			steps: self.steps + 1,
			key: self.key ^ cell_key(head, AS_TRAIL),
		})
	}
	fn result(&self) -> Option<Score> {
		None
	}
	fn evaluate(&self) -> Score {
		let region = FloorMap::from_free(self.free).flood(Cells::cell(self.head)) & self.free;
		let steps = self.steps + most_steps(&region, self.head);
		STEP * steps as Score + edges(&region) as Score
	}
	fn key(&self) -> u64 {
		self.key ^ cell_key(self.head, AS_HEAD)
	}
}
}
mod forecast {
use super::chambers::most_steps;
use super::protocol::Cells;
use super::state::State;
use super::survey::{edges, Survey};
use crate::cgkit::grid::{Bitboard, FloorMap};
use crate::cgkit::path::Ties;
use std::array::from_fn;
crate::cgkit::params! {
	const STEPS_A_CELL: f32 = 0.3 in 0.0..=0.8;
	const STEPS_AN_EDGE: f32 = 0.35 in 0.1..=0.6;
	const BOUND_SHARE: f32 = 0.85 in 0.5..=1.2;
	const ROOM_SHARE: f32 = 0.1 in 0.0..=0.4;
	const SETTLED_DOUBT: f32 = 1.0 in 0.1..=4.0;
	const SETTLED_DOUBT_A_STEP: f32 = 0.5 in 0.0..=2.0;
	const OPEN_DOUBT: f32 = 4.0 in 0.5..=16.0;
	const OPEN_DOUBT_A_STEP: f32 = 8.0 in 1.0..=24.0;
	const CROWD_STEPS_A_CELL: f32 = 0.07 in -0.5..=0.8;
	const CROWD_STEPS_AN_EDGE: f32 = 0.7 in 0.2..=1.4;
	const CROWD_DOUBT_A_STEP: f32 = 14.0 in 1.0..=40.0;
	const STEPS_A_FRONT_CELL: f32 = 0.5 in -0.5..=2.5;
	const SURE_INHERITANCE: f32 = 1.0 in 0.0..=1.6;
	const UNSURE_INHERITANCE: f32 = 0.08 in 0.0..=0.6;
	const STEPS_TO_INHERIT: f32 = 20.0 in 1.0..=60.0;
}
#[inline(always)]
fn room(cells: &Cells) -> f32 {
	STEPS_A_CELL.get() * cells.count() as f32 + STEPS_AN_EDGE.get() * edges(cells) as f32
}
#[inline(always)]
fn contested_room(land: &Cells, front: &Cells) -> f32 {
	let room = CROWD_STEPS_A_CELL.get() * land.count() as f32
		+ CROWD_STEPS_AN_EDGE.get() * edges(land) as f32;
	(room - STEPS_A_FRONT_CELL.get() * front.count() as f32).max(0.0)
}
pub struct Forecast<const N: usize> {
	pub lives: [f32; N],
	lands: [Cells; N],
	is_alone: [bool; N],
	is_in: [bool; N],
}
impl<const N: usize> Forecast<N> {
	#[inline(always)]
	pub fn new(state: &State, survey: &Survey<N>) -> Self {
		let is_alone: [bool; N] = from_fn(|place| survey.is_alone(place));
		let mut lives = [0.0; N];
		for (place, (_, head)) in state.in_turn().enumerate() {
			let mut land = survey.lands[place];
			land.toggle(head);
			lives[place] = if is_alone[place] {
				let bound = most_steps(&land, head) as f32 + place as f32 / N as f32;
				BOUND_SHARE.get() * bound + ROOM_SHARE.get() * room(&land)
			} else if N > 2 {
				contested_room(&land, &survey.front(place))
			} else {
				room(&land)
			};
		}
		Self {
			lives,
			lands: survey.lands,
			is_alone,
			is_in: [true; N],
		}
	}
	#[inline(always)]
	pub fn play_out(&mut self, state: &State, survey: &Survey<N>, place: usize) -> [f32; N] {
		let mut leads = [0.0; N];
		for _ in 2..N {
			let Some(weakest) = self.weakest().filter(|&weakest| weakest != place) else {
				break;
			};
			leads[weakest] = self.lead(place, weakest);
			self.eliminate(weakest, state.trails[survey.ids[weakest]]);
		}
		for rival in self.survivors() {
			leads[rival] = self.lead(place, rival);
		}
		leads
	}
	#[inline(always)]
	fn survivors(&self) -> impl Iterator<Item = usize> + '_ {
		(0..N).filter(|&place| self.is_in[place])
	}
	#[inline(always)]
	fn weakest(&self) -> Option<usize> {
		self.survivors()
			.min_by(|&a, &b| self.lives[a].total_cmp(&self.lives[b]))
	}
	#[inline(always)]
	pub fn duel(&self, place: usize, rival: usize) -> (f32, f32) {
		let steps_left = self.lives[place] + self.lives[rival];
		let doubt = if N > 2 {
			OPEN_DOUBT.get() + CROWD_DOUBT_A_STEP.get() * steps_left
		} else if self.is_alone[place] && self.is_alone[rival] {
			SETTLED_DOUBT.get() + SETTLED_DOUBT_A_STEP.get() * steps_left
		} else {
			OPEN_DOUBT.get() + OPEN_DOUBT_A_STEP.get() * steps_left
		};
		(self.lives[place] - self.lives[rival], doubt)
	}
	#[inline(always)]
	pub fn lead(&self, place: usize, rival: usize) -> f32 {
		let (steps, doubt) = self.duel(place, rival);
		steps / doubt.sqrt()
	}
	#[inline(always)]
	fn eliminate(&mut self, doomed: usize, trail: Cells) {
		self.is_in[doomed] = false;
		let estate = trail | self.lands[doomed];
		self.lands[doomed] = Cells::EMPTY;
		let heirs = FloorMap::from_free(estate).voronoi(self.lands, Ties::EarlierMover);
		let certainty = if self.is_alone[doomed] {
			SURE_INHERITANCE.get()
		} else {
			UNSURE_INHERITANCE.get()
		};
		for heir in (0..N).filter(|&place| self.is_in[place]) {
			let spare = self.lives[heir] - self.lives[doomed];
			let share = (heirs.counts[heir] - self.lands[heir].count()) as f32;
			self.lives[heir] += certainty * share * spare / (spare + STEPS_TO_INHERIT.get());
		}
		self.lands = heirs.cells;
	}
}
}
pub mod node {
use super::crowd::CrowdNetwork;
use super::eval::evaluate;
use super::protocol::{Cells, MAX_PLAYERS};
use super::state::{exits, State};
use super::survey::Survey;
use crate::cgkit::grid::{Bitboard, Dir, Pos};
use crate::cgkit::search::{Position, Rng, Score, WIN};
const CONSOLATION: Score = WIN / 10;
const CRAMPED: u32 = 12;
const MY_PLACE: usize = 0;
#[derive(Clone, Copy, Debug)]
struct PlayerSet(u8);
impl PlayerSet {
	const EMPTY: Self = Self(0);
	fn with(self, id: usize) -> Self {
		Self(self.0 | (1 << id))
	}
	#[inline]
	fn contains(self, id: usize) -> bool {
		(self.0 >> id) & 1 != 0
	}
}
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
	state: State,
	me: usize,
	searched: PlayerSet,
	players: u8,
	is_walled_in: bool,
	network: &'a CrowdNetwork,
}
impl<'a> Node<'a> {
	pub fn new(state: State, network: &'a CrowdNetwork) -> Self {
		let survey = Survey::<MAX_PLAYERS>::new(&state);
		let players = state.in_turn().count();
		let matters = |&place: &usize| {
			survey.borders(MY_PLACE, place) || survey.lands[place].count() < CRAMPED
		};
		let rivals = (1..players).filter(matters).map(|place| survey.ids[place]);
		Self {
			state,
			me: state.mover,
			searched: rivals.fold(PlayerSet::EMPTY.with(state.mover), PlayerSet::with),
			players: players as u8,
			is_walled_in: survey.is_alone(MY_PLACE),
			network,
		}
	}
	pub fn is_walled_in(&self) -> bool {
		self.is_walled_in
	}
}
pub fn tidiest_step(state: &State) -> Dir {
	let cost = |&dir: &Dir| {
		let to = state.heads[state.mover]?.step(dir);
		let ways_on = exits(&state.free, to).count();
		Some((ways_on == 0, is_narrows(&state.free, to), ways_on))
	};
	state.safe_steps().min_by_key(cost).unwrap_or(Dir::Up)
}
fn is_narrows(free: &Cells, pos: Pos) -> bool {
	let ends_a_group = |&dir: &Dir| {
		let clockwise = Dir::ALL[(dir as usize + 1) % Dir::ALL.len()];
		let corner = pos.step(dir).step(clockwise);
		!(free.contains(corner) && free.contains(pos.step(clockwise)))
	};
	exits(free, pos).filter(ends_a_group).count() > 1
}
impl Position for Node<'_> {
	type Move = Dir;
	#[inline]
	fn is_my_turn(&self) -> bool {
		self.state.mover == self.me
	}
	#[inline]
	fn moves(&self, _depth: u32, moves: &mut Vec<Dir>) {
		let before = moves.len();
		let all_in = self.state.in_turn().count() == usize::from(self.players);
		if self.searched.contains(self.state.mover) || !all_in {
			moves.extend(self.state.safe_steps());
		}
		if moves.len() == before {
			moves.push(tidiest_step(&self.state));
		}
	}
	#[inline]
	fn play(&self, dir: Dir) -> Option<Self> {
		let mut next = *self;
		next.state.play(dir);
		Some(next)
	}
	#[inline]
	fn result(&self) -> Option<Score> {
		let left = self.state.in_turn().count() as Score;
		match self.state.heads[self.me] {
			Some(_) => (left == 1).then_some(WIN),
			None => {
				let outlasted = Score::from(self.players) - 1 - left;
				Some(CONSOLATION * outlasted - WIN)
			}
		}
	}
	#[inline]
	fn evaluate(&self) -> Score {
		evaluate(&self.state, self.me, self.network)
	}
	#[inline]
	fn key(&self) -> u64 {
		let setting = (u64::from(self.players) << MAX_PLAYERS) | u64::from(self.searched.0);
		self.state.key() ^ Rng::mix(setting << u32::BITS)
	}
}
}
pub mod protocol {
use crate::cgkit::grid::{Bitboard, Pos, Wide32};
use crate::cgkit::io::{InputError, Reader};
use std::io::BufRead;
pub const MAX_PLAYERS: usize = 4;
pub type Cells = Wide32<30, 20>;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ends {
	pub start: Pos,
	pub head: Pos,
}
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Turn {
	pub me: usize,
	pub players: [Option<Ends>; MAX_PLAYERS],
}
impl Turn {
	pub fn read(input: &mut Reader<impl BufRead>) -> Result<Self, InputError> {
		let mut line = input.line("the player count and my id")?;
		let count = line.token_in("the player count (2 to 4)", 2..=MAX_PLAYERS)?;
		let me = line.token_in("my id (below the player count)", 0..count)?;
		line.end()?;
		let mut players = [None; MAX_PLAYERS];
		for (id, player) in players[..count].iter_mut().enumerate() {
			*player = read_ends(input)?;
			if id == me && player.is_none() {
				return Err(input.error("my own trail", "-1 -1 -1 -1"));
			}
		}
		Ok(Self { me, players })
	}
}
fn read_ends(input: &mut Reader<impl BufRead>) -> Result<Option<Ends>, InputError> {
	let mut line = input.line("a player")?;
	let mut numbers = [0_i8; 4];
	for number in &mut numbers {
		*number = line.token("a coordinate")?;
	}
	line.end()?;
	if numbers == [-1; 4] {
		return Ok(None);
	}
	let cell = |x: i8, y: i8| {
		let pos = Pos::new(x as usize, y as usize);
		if !Cells::FULL.contains(pos) {
			return Err(input.error("a cell of the 30 x 20 board", format!("{x} {y}")));
		}
		Ok(pos)
	};
	let [start_x, start_y, head_x, head_y] = numbers;
	Ok(Some(Ends {
		start: cell(start_x, start_y)?,
		head: cell(head_x, head_y)?,
	}))
}
}
pub mod state {
use super::protocol::{Cells, Turn, MAX_PLAYERS};
use crate::cgkit::grid::{Bitboard, Dir, Pos};
use crate::cgkit::search::Rng;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
	pub free: Cells,
	pub trails: [Cells; MAX_PLAYERS],
	pub heads: [Option<Pos>; MAX_PLAYERS],
	pub mover: usize,
	trail_keys: [u64; MAX_PLAYERS],
}
impl Default for State {
	fn default() -> Self {
		Self {
			free: Cells::FULL,
			trails: [Cells::EMPTY; MAX_PLAYERS],
			heads: [None; MAX_PLAYERS],
			mover: 0,
			trail_keys: [0; MAX_PLAYERS],
		}
	}
}
#[inline]
pub fn cell_key(pos: Pos, role: usize) -> u64 {
	const STRIDE: usize = Cells::WIDTH.next_power_of_two();
	let number = (role * STRIDE + pos.y) * STRIDE + pos.x;
	Rng::mix(number as u64)
}
impl State {
	pub fn observe(&mut self, turn: &Turn) {
		for id in (0..MAX_PLAYERS).filter(|&id| turn.players[id].is_none()) {
			self.eliminate(id);
		}
		for (id, ends) in turn.players.iter().enumerate() {
			for pos in ends.iter().flat_map(|ends| [ends.start, ends.head]) {
				if self.free.contains(pos) {
					self.extend(id, pos);
				}
				self.heads[id] = Some(pos);
			}
		}
		self.mover = turn.me;
	}
	#[inline]
	pub fn in_turn(&self) -> impl Iterator<Item = (usize, Pos)> + '_ {
		let ids = (0..MAX_PLAYERS).map(|later| (self.mover + later) % MAX_PLAYERS);
		ids.filter_map(|id| Some((id, self.heads[id]?)))
	}
	#[inline]
	pub fn safe_steps(&self) -> impl Iterator<Item = Dir> + '_ {
		self.heads[self.mover]
			.into_iter()
			.flat_map(|head| exits(&self.free, head))
	}
	#[inline]
	pub fn play(&mut self, dir: Dir) {
		match self.heads[self.mover].map(|head| head.step(dir)) {
			Some(to) if self.free.contains(to) => self.extend(self.mover, to),
			_ => self.eliminate(self.mover),
		}
		self.mover = (self.mover + 1) % MAX_PLAYERS;
		let next = self.in_turn().next();
		self.mover = next.map_or(self.mover, |(id, _)| id);
	}
	#[inline]
	pub fn key(&self) -> u64 {
		self.in_turn().fold(self.mover as u64, |key, (id, head)| {
			let head_role = MAX_PLAYERS + id;
			key ^ self.trail_keys[id] ^ cell_key(head, head_role)
		})
	}
	#[inline]
	fn extend(&mut self, id: usize, to: Pos) {
		self.free.toggle(to);
		self.trails[id].toggle(to);
		self.trail_keys[id] ^= cell_key(to, id);
		self.heads[id] = Some(to);
	}
	fn eliminate(&mut self, id: usize) {
		self.free = self.free | self.trails[id];
		self.trails[id] = Cells::EMPTY;
		self.trail_keys[id] = 0;
		self.heads[id] = None;
	}
}
#[inline]
pub fn exits(free: &Cells, pos: Pos) -> impl Iterator<Item = Dir> + '_ {
	Dir::ALL
		.into_iter()
		.filter(move |&dir| free.contains(pos.step(dir)))
}
}
mod survey {
use super::protocol::{Cells, MAX_PLAYERS};
use super::state::State;
use crate::cgkit::grid::{Bitboard, FloorMap};
use crate::cgkit::path::Ties;
pub struct Survey<const N: usize> {
	pub ids: [usize; N],
	pub lands: [Cells; N],
	pub reach: [Cells; N],
}
impl<const N: usize> Survey<N> {
	#[inline(always)]
	pub fn new(state: &State) -> Self {
		let mut ids = [MAX_PLAYERS; N];
		let mut heads = [Cells::EMPTY; N];
		for (place, (id, head)) in state.in_turn().enumerate() {
			ids[place] = id;
			heads[place].toggle(head);
		}
		let map = FloorMap::from_free(state.free);
		let lands = map.voronoi(heads, Ties::EarlierMover).cells;
		let mut reach = lands;
		for cells in &mut reach {
			*cells = *cells | map.neighbours(*cells);
		}
		Self { ids, lands, reach }
	}
	#[inline(always)]
	pub fn place_of(&self, id: usize) -> usize {
		self.ids.iter().position(|&other| other == id).unwrap_or(0)
	}
	#[inline(always)]
	pub fn borders(&self, one: usize, other: usize) -> bool {
		one != other && self.reach[one].meets(self.reach[other])
	}
	#[inline(always)]
	pub fn is_alone(&self, place: usize) -> bool {
		!(0..N).any(|other| self.borders(place, other))
	}
	#[inline(always)]
	pub fn front(&self, place: usize) -> Cells {
		let rivals = (0..N).filter(|&other| other != place);
		self.lands[place] & rivals.fold(Cells::EMPTY, |all, other| all | self.reach[other])
	}
}
#[inline(always)]
pub fn edges(cells: &Cells) -> u32 {
	let rows = cells.bits();
	let across: u32 = rows.iter().map(|row| (row & (row >> 1)).count_ones()).sum();
	let down: u32 = rows
		.windows(2)
		.map(|pair| (pair[0] & pair[1]).count_ones())
		.sum();
	across + down
}
}
pub mod weights {
use super::crowd::CrowdNetwork;
pub static CROWD: CrowdNetwork = CrowdNetwork::from_units([
	(0.15, br"D`q|FbIO}Yo{c}/6VKQF]c^/^Z?\\COBVIMGlYCYSJ>KP]UR3BFQJOdINRB>N"),
	(0.48, br"KKH#D6AVAUwbZL[SRONyGVRVCBRPR\RUKWXQbGRCNKNPRRPQUSPLRfKSPLRSS"),
	(-0.27, br"TI0}FaPeQQ0JE_MFNG^c?RFZ[RUQNJ\NNPAWZTNNMQOUGOITURSORVPRRTPML"),
	(0.35, br"^MTZYYCP_KZ#^QIKJOPCWSRTSJ@MLTQAL\KMXOKUKNNMILOTHMKRPISNPJOQM"),
	(-0.01, br"<&}0Wm\dW[7osm[Y:ck(Pt`yFicX*rH/=,C/+?Eq2OdA6']&c:fX4zqe^%N9I"),
	(0.22, br"AC?O9PIU9P}?wCgLS`G\BMKUTPLMQ?UVQCK]TPWbWI9[CRMRJMOD]]RSSQLLN"),
	(4.68, br"IMQPQPPSTRO#KMJURPQRTYNRPQQQRPPLPOPOFKQQPOPMQRPQOPOPPHJQPPRPP"),
	(0.12, br"XHFUPMVoBSRB[RIJNT\QLG^EZRBLQ8J4OJfPRURqMmg]JMAYWTRNL#@SATMT="),
	(-0.17, br"`K_Y#TH7QECSPENOEZPUWaAHGD]MG>OVJ\WRWB?\UKRW<ERRYNKXPHHUO>CHL"),
	(0.12, br"YPL0`6C`RNg=Z]ScOIK@XKNB3RpNG^K}S\QOBIMSQCdGJMILcKON>0_GO4UHR"),
	(-2.88, br"NNR[#FGIURNQUNTURQORRJNJSPOQRPOQRPPQJQPQNPMOPRQPORQPQKPOPQPQO"),
	(0.25, br"5LPWGH#HnLb|`YCTOZPeGCXFQGCDMlODPTLV[MdLNU@JNMXRBLOISZJOQSKSS"),
	(0.04, br"4h?4_Ehg.^cYg-5}PBRCHFDNILQ_]Di[[PTPOPI;_F]]6Jg2v0@m`CUW\Wgk?"),
	(-0.39, br"KUOb}YeKCQZFWADjOLTTMNP`YQFOQSRSPQSMIRRUPK=GRQMT^JOWPNMNNVRPT"),
	(-0.08, br"ASCZA`Q\NP#_[]_VVaE>WS@ljWaKR|L8bR=BiP;hWPRfIJBZ;/WTCxYT<\R]V"),
	(-0.40, br"[HJ}MpO_RR#V/4fUUIOsHMTAD>QNQVThISgNOK\JMFTQUQLN[QKKQQRSQHVWQ"),
]);
}
use crate::cgkit::io::{Budget, TurnLoop};
use crate::cgkit::search::Clock;
use std::process::ExitCode;
const BUDGET: Budget = Budget {
	first_turn_ms: 60,
	later_turns_ms: 100,
	margin_ms: 30,
};
const ECHO: bool = false;
pub fn play() -> ExitCode {
	let mut bot = bot::Bot::default();
	TurnLoop::new(BUDGET)
		.echo(ECHO)
		.run(protocol::Turn::read, |turn, deadline| {
			let mut clock = Clock::until(deadline);
			let action = bot.answer(&turn, &mut clock);
			eprintln!("work {}", clock.spent());
			action
		})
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
use super::dir::{Dir, Direction};
use std::marker::PhantomData;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MaskMap<B, D, const N: usize> {
	pub(in crate::cgkit) masks: [B; N],
	directions: PhantomData<D>,
}
pub type FloorMap<B> = MaskMap<B, Dir, 1>;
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
mod pos {
use super::dir::{Dir, Direction};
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
	#[inline]
	pub fn towards(self, dir: impl Direction) -> Self {
		let (dx, dy) = dir.offset();
		Self::new(
			self.x.wrapping_add_signed(dx),
			self.y.wrapping_add_signed(dy),
		)
	}
	#[inline]
	pub const fn manhattan(self, other: Self) -> usize {
		self.x.abs_diff(other.x) + self.y.abs_diff(other.y)
	}
}
}
mod wide {
use super::bitboard::Bitboard;
use super::dir::Dir;
use super::pos::Pos;
use std::array::from_fn;
use std::ops::{BitAnd, BitOr, BitXor, Not};
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Wide<T, const W: usize, const H: usize>([T; H]);
pub type Wide32<const W: usize, const H: usize> = Wide<u32, W, H>;
macro_rules! wide_board {
	($word:ty) => {
		impl<const W: usize, const H: usize> Wide<$word, W, H> {
			const ROW: $word = <$word>::MAX >> (<$word>::BITS as usize - W);
			#[inline]
			pub fn from_bits(rows: [$word; H]) -> Self {
				Self(rows) & Self::FULL
			}
			#[inline]
			pub const fn bits(&self) -> &[$word; H] {
				&self.0
			}
			#[inline]
			pub const fn row(y: usize) -> Self {
				let mut rows = [0; H];
				rows[y] = Self::ROW;
				Self(rows)
			}
			#[inline]
			pub const fn column(x: usize) -> Self {
				assert!(x < W, "no such column");
				Self([1 << x; H])
			}
			#[inline]
			pub fn toggle(&mut self, pos: Pos) {
				assert!(pos.x < W && pos.y < H, "{pos:?} is off the board");
				self.0[pos.y] ^= 1 << pos.x;
			}
		}
		impl<const W: usize, const H: usize> Bitboard for Wide<$word, W, H> {
			const WIDTH: usize = W;
			const HEIGHT: usize = H;
			const EMPTY: Self = Self([0; H]);
			const FULL: Self = Self([Self::ROW; H]);
			const BY_ROWS: bool = true;
			const WORD_BITS: u32 = <$word>::BITS;
			#[inline]
			fn word(&self, index: usize) -> u128 {
				self.0.get(index).map_or(0, |&row| row.into())
			}
			#[inline(always)]
			fn from_words(word: impl Fn(usize) -> u128) -> Self {
				let mut board = Self::FULL;
				for y in 0..H {
					board.0[y] &= word(y) as $word;
				}
				board
			}
			#[inline]
			fn contains(self, pos: Pos) -> bool {
				pos.x < W && pos.y < H && (self.0[pos.y] >> pos.x) & 1 != 0
			}
			#[inline]
			fn cell(pos: Pos) -> Self {
				let mut board = Self::EMPTY;
				board.toggle(pos);
				board
			}
			#[inline]
			fn is_empty(self) -> bool {
				self.0.iter().fold(0, |any, row| any | row) == 0
			}
			#[inline]
			fn count(self) -> u32 {
				self.0.iter().map(|row| row.count_ones()).sum()
			}
			#[inline]
			fn first(self) -> Option<Pos> {
				let y = self.0.iter().position(|&row| row != 0)?;
				Some(Pos::new(self.0[y].trailing_zeros() as usize, y))
			}
			#[inline(always)]
			fn shift(self, dir: Dir) -> Self {
				self.slide(dir) & Self::FULL
			}
			#[inline(always)]
			fn slide(self, dir: Dir) -> Self {
				let mut rows = [0; H];
				match dir {
					Dir::Up => rows[..H - 1].copy_from_slice(&self.0[1..]),
					Dir::Right => rows = from_fn(|y| self.0[y] << 1),
					Dir::Down => rows[1..].copy_from_slice(&self.0[..H - 1]),
					Dir::Left => rows = from_fn(|y| self.0[y] >> 1),
				}
				Self(rows)
			}
		}
		impl<const W: usize, const H: usize> Not for Wide<$word, W, H> {
			type Output = Self;
			#[inline]
			fn not(self) -> Self {
				self ^ Self::FULL
			}
		}
	};
}
wide_board!(u32);
wide_board!(u64);
wide_board!(u128);
macro_rules! row_operator {
	($operator:ident, $method:ident) => {
		impl<T: Copy + $operator<Output = T>, const W: usize, const H: usize> $operator
			for Wide<T, W, H>
		{
			type Output = Self;
			#[inline]
			fn $method(mut self, other: Self) -> Self {
				for y in 0..H {
					self.0[y] = self.0[y].$method(other.0[y]);
				}
				self
			}
		}
	};
}
row_operator!(BitAnd, bitand);
row_operator!(BitOr, bitor);
row_operator!(BitXor, bitxor);
}
pub use bitboard::Bitboard;
pub(in crate::cgkit) use cell_set::{for_each_direction, CellSet};
pub use dir::{Dir, Direction};
pub use mask_map::{FloorMap, MaskMap};
pub use pos::Pos;
pub use wide::{Wide, Wide32};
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
mod rows {
use super::vector::Vector;
use crate::cgkit::grid::{Bitboard, CellSet, Dir};
use crate::cgkit::path::cpu::Avx2;
use std::marker::PhantomData;
use std::ops::{BitAnd, BitOr, BitXor};
#[derive(Clone, Copy)]
pub struct Rows<B, const K: usize> {
	vectors: [Vector; K],
	cpu: Avx2,
	board: PhantomData<B>,
}
impl<B, const K: usize> Rows<B, K> {
	#[inline(always)]
	pub fn empty(cpu: Avx2) -> Self {
		Self {
			vectors: [Vector::from_u32s(cpu, [0; 8]); K],
			cpu,
			board: PhantomData,
		}
	}
}
macro_rules! by_register {
	($method:ident) => {
		#[inline(always)]
		fn $method(mut self, other: Self) -> Self {
			for k in 0..K {
				self.vectors[k] = self.vectors[k].$method(other.vectors[k]);
			}
			self
		}
	};
}
impl<B: Bitboard, const K: usize> CellSet for Rows<B, K> {
	type Board = B;
	by_register!(minus);
	#[inline(always)]
	fn hold(mut self, board: &B) -> Self {
		for k in 0..K {
			let mut lanes = [0; 8];
			for (lane, row) in lanes.iter_mut().enumerate() {
				*row = board.word(lane * K + k) as u32;
			}
			self.vectors[k] = Vector::from_u32s(self.cpu, lanes);
		}
		self
	}
	#[inline(always)]
	fn board(self) -> B {
		let mut rows = [[0; K]; 8];
		for (k, vector) in self.vectors.iter().enumerate() {
			for (lane, row) in vector.u32s().into_iter().enumerate() {
				rows[lane][k] = row;
			}
		}
		B::from_words(|y| rows.as_flattened()[y].into())
	}
	#[inline(always)]
	fn overlaps(self, other: Self) -> bool {
		if K == 1 {
			return self.vectors[0].overlaps(other.vectors[0]);
		}
		let shared = (self & other).vectors;
		let mut any = shared[0];
		for &vector in &shared[1..] {
			any = any | vector;
		}
		!any.is_zero()
	}
	#[inline(always)]
	fn nudged(mut self, dir: Dir, _guarded: bool) -> Self {
		let old = self.vectors;
		for k in 0..K {
			self.vectors[k] = match dir {
				Dir::Up if k == K - 1 => old[0].shr32(),
				Dir::Up => old[k + 1],
				Dir::Right => old[k].shl1_u32(),
				Dir::Down if k == 0 => old[K - 1].shl32(),
				Dir::Down => old[k - 1],
				Dir::Left => old[k].shr1_u32(),
			};
		}
		self
	}
}
impl<B, const K: usize> BitAnd for Rows<B, K> {
	type Output = Self;
	by_register!(bitand);
}
impl<B, const K: usize> BitOr for Rows<B, K> {
	type Output = Self;
	by_register!(bitor);
}
impl<B, const K: usize> BitXor for Rows<B, K> {
	type Output = Self;
	by_register!(bitxor);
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
pub(super) use rows::Rows;
}
mod chambers {
use crate::cgkit::board::{Board, Cell, Numbering};
use crate::cgkit::grid::Pos;
const UNSEEN: u32 = u32::MAX;
#[derive(Clone, Copy, Debug)]
struct Visit {
	cell: u32,
	parent: u32,
	earliest: u32,
	behind: u32,
	size: u32,
	is_dark: bool,
}
impl Visit {
	#[inline]
	fn opens_a_chamber(&self) -> bool {
		self.earliest >= self.parent
	}
}
#[derive(Clone, Copy, Debug)]
struct Part {
	cells: [u32; 2],
	onward: [u32; 2],
}
#[derive(Clone, Debug)]
pub struct Chambers<C = Pos> {
	numbering: Numbering<C>,
	places: Vec<u32>,
	visits: Vec<Visit>,
	untried: Vec<(u32, u32)>,
	is_checkered: bool,
	parts: Vec<Part>,
}
impl<C: Cell> Default for Chambers<C> {
	fn default() -> Self {
		Self::new()
	}
}
impl<C: Cell> Chambers<C> {
	pub const fn new() -> Self {
		Self {
			numbering: Numbering::new(0, 0),
			places: Vec::new(),
			visits: Vec::new(),
			untried: Vec::new(),
			is_checkered: true,
			parts: Vec::new(),
		}
	}
	pub fn fill(&mut self, map: &impl Board<Cell = C>, start: C) {
		self.numbering = map.numbering();
		self.places.clear();
		self.places.resize(self.numbering.count(), UNSEEN);
		self.visits.clear();
		self.is_checkered = true;
		self.untried.push((self.numbering.number(start) as u32, 0));
		while let Some((cell, parent)) = self.untried.pop() {
			let is_dark = self
				.visits
				.get(parent as usize)
				.is_some_and(|visit| !visit.is_dark);
			if let Some(visit) = self.visits.get_mut(self.places[cell as usize] as usize) {
				visit.earliest = visit.earliest.min(parent);
				self.is_checkered &= visit.is_dark == is_dark;
				continue;
			}
			let place = self.visits.len() as u32;
			self.places[cell as usize] = place;
			self.visits.push(Visit {
				cell,
				parent,
				earliest: parent,
				behind: 0,
				size: 1,
				is_dark,
			});
			map.exits(cell as usize, |exit| {
				if self.places[exit.to] == UNSEEN {
					self.untried.push((exit.to as u32, place));
				}
			});
		}
		for place in (1..self.visits.len()).rev() {
			let visit = self.visits[place];
			let parent = &mut self.visits[visit.parent as usize];
			parent.earliest = parent.earliest.min(visit.earliest);
			parent.size += visit.size;
			parent.behind += visit.size * u32::from(visit.opens_a_chamber());
		}
	}
	pub fn most_steps(&mut self) -> u32 {
		self.parts.clear();
		self.parts.resize(
			self.visits.len(),
			Part {
				cells: [1, 0],
				onward: [0; 2],
			},
		);
		for place in (1..self.visits.len()).rev() {
			let visit = self.visits[place];
			let [unlike, like] = self.parts[place].cells;
			let [after_unlike, after_like] = self.parts[place].onward;
			let parent = &mut self.parts[visit.parent as usize];
			if !visit.opens_a_chamber() {
				parent.cells[0] += like;
				parent.cells[1] += unlike;
				parent.onward[0] = parent.onward[0].max(after_like);
				parent.onward[1] = parent.onward[1].max(after_unlike);
				continue;
			}
			let through = if self.is_checkered {
				let odd_steps = 2 * unlike.min(like + 1) - 1;
				let even_steps = 2 * unlike.min(like);
				(odd_steps + after_unlike).max(even_steps + after_like)
			} else {
				unlike + like + after_unlike.max(after_like)
			};
			parent.onward[0] = parent.onward[0].max(through);
		}
		self.parts.first().map_or(0, |start| start.onward[0])
	}
}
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
use super::cpu::{accelerated, portable};
#[cfg(target_arch = "x86_64")]
use super::{avx2, cpu::Avx2};
use crate::cgkit::grid::{Bitboard, CellSet, Wide};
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
impl<T, const W: usize, const H: usize> Searchable for Wide<T, W, H>
where
	Self: Bitboard,
{
	#[inline(always)]
	fn dispatch<J: Job<Self>>(job: J) -> J::Output {
		if const { Self::WORD_BITS > 32 || H > 32 } {
			return accelerated(
				#[inline(always)]
				|| job.search(Self::EMPTY),
			);
		}
		#[cfg(target_arch = "x86_64")]
		if let Some(cpu) = Avx2::detect() {
			return cpu.run(
				#[inline(always)]
				|| {
					if const { H <= 8 } {
						job.search(avx2::Rows::<Self, 1>::empty(cpu))
					} else if const { H <= 16 } {
						job.search(avx2::Rows::<Self, 2>::empty(cpu))
					} else if const { H <= 24 } {
						job.search(avx2::Rows::<Self, 3>::empty(cpu))
					} else {
						job.search(avx2::Rows::<Self, 4>::empty(cpu))
					}
				},
			);
		}
		portable(|| job.search(Self::EMPTY))
	}
}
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
pub use chambers::Chambers;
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
	cgkit::games::line_racing::play()
}
