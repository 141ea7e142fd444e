#![allow(dead_code, unused_imports)]

pub mod cgkit {
pub mod games {
pub mod xmas_rush {
pub mod action {
pub use super::push::Push;
use crate::cgkit::grid::Dir;
use std::fmt;
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Walk(Vec<Dir>);
impl Walk {
	pub const MAX_STEPS: usize = 20;
	pub fn new(steps: Vec<Dir>) -> Option<Self> {
		(steps.len() <= Self::MAX_STEPS).then_some(Self(steps))
	}
	pub fn steps(&self) -> &[Dir] {
		&self.0
	}
}
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
	Push(Push),
	Walk(Walk),
}
impl fmt::Display for Action {
	fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
		match self {
			Self::Push(push) => write!(f, "PUSH {} {}", push.line(), push.dir()),
			Self::Walk(walk) if walk.steps().is_empty() => f.write_str("PASS"),
			Self::Walk(walk) => {
				f.write_str("MOVE")?;
				walk.steps().iter().try_for_each(|dir| write!(f, " {dir}"))
			}
		}
	}
}
}
pub mod board {
use super::push::Push;
pub use super::push::SIDE;
use crate::cgkit::grid::{BitMap, Board64, Dir, Pos, Tile};
const CELLS: usize = SIDE * SIDE;
const LAST: usize = SIDE - 1;
const BITS: usize = u64::BITS as usize;
pub type Cells = Board64<SIDE, SIDE>;
pub const RIM: Cells = Cells::from_bits(
	Cells::row(0).bits()
		| Cells::row(LAST).bits()
		| Cells::column(0).bits()
		| Cells::column(LAST).bits(),
);
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seat {
	Me,
	Foe,
}
impl Seat {
	pub const BOTH: [Self; 2] = [Self::Me, Self::Foe];
}
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spot(u8);
impl Spot {
	pub const fn at(pos: Pos) -> Self {
		Self((pos.x + pos.y * SIDE) as u8)
	}
	pub const fn hand(seat: Seat) -> Self {
		Self(CELLS as u8 + seat as u8)
	}
	pub const fn cell(self) -> Cells {
		Cells::from_bits(self.bit())
	}
	const fn from_bit(bit: u64) -> Self {
		Self(bit.trailing_zeros() as u8)
	}
	const fn bit(self) -> u64 {
		1 << self.0
	}
	#[inline(always)]
	pub fn pushed(self, push: Push, seat: Seat) -> Self {
		DESTINATIONS[seat as usize][push.index()][usize::from(self.0) % BITS]
	}
	#[inline(always)]
	pub fn ridden(self, push: Push) -> Self {
		let slide = &SLIDES[push.index()];
		let wraps = self.bit() == slide.exit;
		Self::from_bit(slide.apply(self.bit(), wraps))
	}
}
#[derive(Clone, Copy)]
pub struct Slide {
	pub line: u64,
	pub entry: u64,
	pub exit: u64,
	pub rotation: u32,
}
static SLIDES: [Slide; Push::COUNT] = {
	let mut slides = [Slide::of(Push::ALL[0]); Push::COUNT];
	let mut index = 0;
	while index < Push::COUNT {
		slides[index] = Slide::of(Push::ALL[index]);
		index += 1;
	}
	slides
};
static DESTINATIONS: [[[Spot; BITS]; Push::COUNT]; 2] =
	[destinations(Seat::Me), destinations(Seat::Foe)];
const fn destinations(seat: Seat) -> [[Spot; BITS]; Push::COUNT] {
	let mut table = [[Spot(0); BITS]; Push::COUNT];
	let mut push = 0;
	while push < Push::COUNT {
		let slide = Slide::of(Push::ALL[push]);
		let mut spot = 0;
		while spot < BITS {
			table[push][spot] = Spot::from_bit(slide.carry(1 << spot, seat));
			spot += 1;
		}
		push += 1;
	}
	table
}
impl Slide {
	pub const fn of(push: Push) -> Self {
		let (line, stride) = if push.dir().is_horizontal() {
			(Cells::row(push.line()).bits(), 1)
		} else {
			(Cells::column(push.line()).bits(), SIDE as u32)
		};
		let first = 1 << line.trailing_zeros();
		let last = 1 << line.ilog2();
		match push.dir() {
			Dir::Right | Dir::Down => Self {
				line,
				entry: first,
				exit: last,
				rotation: stride,
			},
			Dir::Left | Dir::Up => Self {
				line,
				entry: last,
				exit: first,
				rotation: u64::BITS - stride,
			},
		}
	}
	#[inline(always)]
	const fn apply(&self, spots: u64, entering: bool) -> u64 {
		let moved = (spots & self.line & !self.exit).rotate_left(self.rotation);
		let entered = if entering { self.entry } else { 0 };
		(spots & !self.line) | moved | entered
	}
	#[inline(always)]
	const fn carry(&self, spots: u64, seat: Seat) -> u64 {
		let hand = Spot::hand(seat).bit();
		let fallen = if spots & self.exit != 0 { hand } else { 0 };
		self.apply(spots & !hand, spots & hand != 0) | fallen
	}
}
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Board([u64; 4]);
impl Board {
	pub fn set(&mut self, spot: Spot, tile: Tile) {
		for (spots, dir) in self.0.iter_mut().zip(Dir::ALL) {
			if tile.is_open(dir) {
				*spots |= spot.bit();
			} else {
				*spots &= !spot.bit();
			}
		}
	}
	pub fn is_open(&self, spot: Spot, dir: Dir) -> bool {
		self.0[dir as usize] & spot.bit() != 0
	}
	pub fn openings(&self, dir: Dir) -> Cells {
		Cells::from_bits(self.0[dir as usize])
	}
	#[inline(always)]
	pub fn push(&mut self, push: Push, seat: Seat) {
		for spots in &mut self.0 {
			*spots = SLIDES[push.index()].carry(*spots, seat);
		}
	}
	#[inline(always)]
	pub fn map(&self) -> BitMap<Cells> {
		BitMap::from_openings(self.0.map(Cells::from_bits))
	}
}
}
pub mod bot {
use super::action::{Action, Push, Walk};
use super::board::{Cells, Seat};
use super::eval::{Horizon, Standing, WEIGHTS};
use super::lookahead::{best, push_game, solve, Judge, PushGame};
use super::memory::Memory;
use super::outlook::Outlook;
use super::protocol::{Phase, Turn};
use super::route::Routes;
use super::standoff::Standoff;
use super::state::Roaming;
use crate::cgkit::grid::Bitboard;
use crate::cgkit::search::{or_fallback, Clock, Rng};
const MOST_GUESSES: usize = 8;
const SOLVER_ROUNDS: usize = 100;
const SLIP_CHANCE: f32 = 0.4;
const SLIP_AVERSION: f32 = 2.0;
const LEAST_COST: f32 = 1e-6;
pub struct Bot {
	memory: Memory,
	rng: Rng,
}
impl Bot {
	pub fn new(rng: Rng) -> Self {
		Self {
			memory: Memory::default(),
			rng,
		}
	}
	pub fn answer(&mut self, turn: &Turn, clock: &mut Clock) -> Action {
		self.memory.observe(turn);
		if turn.phase == Phase::Move {
			return Action::Walk(or_fallback(|| self.walk(turn, clock), Walk::default));
		}
		let any = Push::ALL[self.rng.below(Push::COUNT)];
		let push = or_fallback(|| self.push(turn, clock), || None).unwrap_or(any);
		self.memory.pushed(turn.board, push);
		Action::Push(push)
	}
	fn push(&mut self, turn: &Turn, clock: &mut Clock) -> Option<Push> {
		let state = self.memory.guess(turn, &mut self.rng);
		let standoff = self.memory.standoff(state.verdict());
		let horizon = Horizon(self.memory.rounds_left() as f32);
		let mut game = push_game(|pushes| {
			let (_, [me, foe]) = state.after(pushes);
			Some(horizon.advantage(Standing::by_score(&me), Standing::by_score(&foe)))
		})?;
		let hasty = Standoff {
			to_spare: standoff.to_spare.min(1),
			..standoff
		};
		let mut mix = mixed(&game, &hasty, &mut Clock::with_work(u64::MAX))?;
		let mut judge = Judge {
			weights: &WEIGHTS,
			horizon,
			clock,
		};
		for guesses in 1..=MOST_GUESSES {
			let Some(judged) = judge.pushes(&self.memory.guess(turn, &mut self.rng)) else {
				break;
			};
			let means = game.0.as_flattened_mut();
			for (mean, value) in means.iter_mut().zip(judged.0.as_flattened()) {
				*mean += (value - *mean) / guesses as f32;
			}
			mix = mixed(&game, &standoff, judge.clock).unwrap_or(mix);
		}
		Some(Push::ALL[self.rng.pick_weighted(&mix)])
	}
	fn walk(&mut self, turn: &Turn, clock: &mut Clock) -> Walk {
		let me = &turn.players[Seat::Me as usize];
		let items = me
			.open
			.iter()
			.fold(Cells::EMPTY, |cells, item| cells | item.spot.cell());
		let routes = Routes::new(turn.board.map(), me.elf.cell(), items);
		let [first_guess, _] = self.guess_after_walks(turn, &routes);
		let outlook = Outlook::new(&turn.board, Seat::Me, first_guess.quests.open());
		let mut end = outlook.best_cell(routes.ends()).cell();
		let ends: Vec<_> = routes.ends().cells().map(Cells::cell).collect();
		if ends.len() == 1 {
			return routes.walk(end);
		}
		let horizon = Horizon(self.memory.rounds_left().saturating_sub(1) as f32);
		let mut judge = Judge {
			weights: &WEIGHTS,
			horizon,
			clock,
		};
		let mut totals = vec![0.0; ends.len()];
		for _ in 0..MOST_GUESSES {
			let sides = self.guess_after_walks(turn, &routes);
			let Some(values) = judge.end_cells(turn.board, &sides) else {
				break;
			};
			for (total, value) in totals.iter_mut().zip(values) {
				*total += value;
			}
			end = ends[best(&totals)];
		}
		routes.walk(end)
	}
	fn guess_after_walks(&mut self, turn: &Turn, routes: &Routes) -> [Roaming; 2] {
		let [me, foe] = self.memory.guess(turn, &mut self.rng).sides;
		let mut quests = me.quests;
		quests.collect(routes.items());
		quests.reveal();
		let region = routes.ends();
		[Roaming { region, quests }, foe.walked(&turn.board.map())]
	}
}
fn mixed(game: &PushGame, standoff: &Standoff, clock: &mut Clock) -> Option<[f32; Push::COUNT]> {
	let mut game = standoff.applied_to(game, clock)?;
	let perfect = solve(&game, clock)?;
	let replies = game.column_values(&perfect.rows);
	let costs = replies.map(|value| (value - perfect.value).max(0.0));
	let usual_cost = costs.iter().sum::<f32>() / Push::COUNT as f32 + LEAST_COST;
	let slips = costs.map(|cost| (-SLIP_AVERSION * cost / usual_cost).exp());
	game.expect_columns(&slips, SLIP_CHANCE);
	if !clock.spend(SOLVER_ROUNDS as u64) {
		return None;
	}
	let mut mix = game.solve(SOLVER_ROUNDS).rows;
	for push in Push::ALL {
		if standoff.forbids(push) {
			mix[push.index()] = 0.0;
		}
	}
	Some(mix)
}
}
pub mod eval {
use super::board::{Board, Cells, Seat, Spot, RIM};
use super::outlook::Outlook;
use super::state::Roaming;
use crate::cgkit::grid::{Bitboard, Dir};
use crate::cgkit::path::cpu::accelerated;
use crate::cgkit::search::learning::advantage;
#[derive(Clone, Copy, Debug)]
pub enum Feature {
	QuestsLeft,
	LinesForOne,
	LinesForTwo,
	LinesForLast,
	Region,
	Range,
	Hand,
	Item,
	RimItem,
	LastItem,
	Approaches,
	ItemTile,
	NextItem,
}
#[derive(Clone, Copy, Debug)]
pub enum Place {
	OnePush,
	TwoPushes,
	Far,
	InHand,
	InHandOnePush,
	InOtherHand,
	InRegion,
}
pub const COUNTS: usize = 8;
const IF_SO: usize = 3;
const CELLS_A_RANGE: usize = 5;
pub type Weights = [[f32; COUNTS]; Feature::NextItem as usize + 1];
pub static WEIGHTS: Weights = [
	[ 0.00, -0.18, -0.13, -0.07, 0.04, 0.00, -0.06, -0.26],
	[-0.21, -0.10, 0.04, 0.12, 0.22, 0.30, 0.37, 0.39],
	[ 0.01, 0.10, 0.18, 0.35, 0.56, 0.45, 0.53, 0.41],
	[ 0.04, 0.21, 0.39, 0.30, 0.44, 0.60, 0.58, 0.71],
	[ 0.00, -0.03, -0.03, 0.00, 0.01, 0.03, -0.01, 0.02],
	[ 0.00, 0.00, 0.02, 0.01, -0.01, -0.04, -0.06, -0.09],
	[ 0.00, 0.00, -0.05, -0.08, -0.11, 0.00, -0.03, 0.05],
	[-0.08, -0.11, -0.16, -0.03, 0.07, 0.09, -0.02, 0.00],
	[-0.02, -0.02, -0.06, 0.00, 0.00, 0.00, 0.21, 0.00],
	[-0.11, 0.04, 0.04, 0.06, 0.18, 0.05, 0.00, 0.00],
	[-0.09, -0.09, -0.06, -0.03, -0.02, -0.03, -0.02, -0.01],
	[ 0.00, 0.00, -0.09, 0.00, 0.00, -0.06, 0.04, 0.00],
	[-0.11, -0.07, -0.01, -0.12, -0.06, 0.04, 0.00, 0.00],
];
#[inline(always)]
pub fn features(board: &Board, seat: Seat, side: &Roaming, mut count: impl FnMut(Feature, usize)) {
	let region = side.region;
	let left = side.quests.left();
	let is_last = left == 1;
	let hand = Spot::hand(seat);
	let outlook = Outlook::new(board, seat, side.quests.open());
	let lines = outlook.paying_lines(region, 1);
	let range = outlook.range(region);
	count(Feature::QuestsLeft, capped(left));
	if is_last {
		count(Feature::LinesForLast, lines);
	} else {
		count(Feature::LinesForOne, lines);
	}
	count(Feature::LinesForTwo, outlook.paying_lines(region, 2));
	count(Feature::Region, on_root_scale(region));
	count(
		Feature::Range,
		capped(range.count() as usize / CELLS_A_RANGE),
	);
	count(
		Feature::Hand,
		openings(board, hand) + if_so(region.meets(RIM)),
	);
	for (&item, &catchment) in side.quests.open().iter().zip(&outlook.catchments) {
		let one_push = catchment.meets(region);
		let place = match item.cell() {
			_ if item == hand && one_push => Place::InHandOnePush,
			_ if item == hand => Place::InHand,
			Cells::EMPTY => Place::InOtherHand,
			cell if cell.meets(region) => Place::InRegion,
			_ if one_push => Place::OnePush,
			_ if catchment.meets(range) => Place::TwoPushes,
			_ => Place::Far,
		};
		let kind = if is_last {
			Feature::LastItem
		} else if item.cell().meets(RIM) {
			Feature::RimItem
		} else {
			Feature::Item
		};
		count(kind, place as usize);
		count(Feature::Approaches, on_root_scale(catchment & range));
		count(Feature::ItemTile, openings(board, item) + if_so(one_push));
	}
	if let Some(next) = side.quests.hidden().first().map(|item| item.cell()) {
		let nearness = usize::from(next.meets(range)) + usize::from(next.meets(region));
		count(Feature::NextItem, nearness + if_so(lines > 0));
	}
}
#[inline(always)]
fn capped(count: usize) -> usize {
	count.min(COUNTS - 1)
}
#[inline(always)]
fn if_so(is_so: bool) -> usize {
	IF_SO * usize::from(is_so)
}
#[inline(always)]
fn on_root_scale(cells: Cells) -> usize {
	capped((2.0 * cells.count() as f32).sqrt() as usize)
}
#[inline(always)]
fn openings(board: &Board, spot: Spot) -> usize {
	let is_open = |&&dir: &&Dir| board.is_open(spot, dir);
	Dir::ALL.iter().filter(is_open).count()
}
#[derive(Clone, Copy, Debug, Default)]
pub struct Standing {
	pub left: f32,
	pub prospects: f32,
}
impl Standing {
	pub fn by_score(side: &Roaming) -> Self {
		Self {
			left: side.quests.left() as f32,
			prospects: 0.0,
		}
	}
	pub fn new(weights: &Weights, board: &Board, seat: Seat, side: &Roaming) -> Self {
		let mut standing = Self::by_score(side);
		let add = |feature, count: usize| standing.prospects += weights[feature as usize][count];
		accelerated(
			#[inline(always)]
			|| features(board, seat, side, add),
		);
		standing
	}
}
const LEADERS_BONUS: f32 = 0.2;
const DOUBT_A_QUEST: f32 = 0.8;
const DOUBT_A_ROUND: f32 = 0.28;
const LEAST_DOUBT: f32 = 1e-4;
const HALF_PATIENCE: f32 = 2.0;
#[derive(Clone, Copy, Debug)]
pub struct Horizon(pub f32);
impl Horizon {
	#[inline(always)]
	pub fn patience(self) -> f32 {
		self.0 / (self.0 + HALF_PATIENCE)
	}
	#[inline(always)]
	pub fn lead(mine: Standing, theirs: Standing) -> f32 {
		let lead = theirs.left - mine.left;
		lead + LEADERS_BONUS * lead.clamp(-1.0, 1.0)
	}
	#[inline(always)]
	pub fn doubt(self, mine: Standing, theirs: Standing) -> f32 {
		let by_quests = DOUBT_A_QUEST * (mine.left + theirs.left);
		let by_rounds = DOUBT_A_ROUND * self.0;
		by_quests.min(by_rounds) + LEAST_DOUBT
	}
	#[inline(always)]
	pub fn advantage(self, mine: Standing, theirs: Standing) -> f32 {
		let is_over = mine.left.min(theirs.left) == 0.0;
		if is_over {
			return (theirs.left - mine.left).clamp(-1.0, 1.0);
		}
		let prospects = self.patience() * (mine.prospects - theirs.prospects);
		let lead = Self::lead(mine, theirs) + prospects;
		advantage(lead, self.doubt(mine, theirs))
	}
}
}
mod every_push {
use super::board::{Board, Cells, Seat, Slide, Spot};
use super::push::Push;
use crate::cgkit::grid::Dir;
use crate::cgkit::path::MapBatch;
pub type PerPush = [u64; Push::COUNT];
struct Slides {
	lines: PerPush,
	entries: PerPush,
	exits: PerPush,
	rotations: PerPush,
}
static SLIDES: Slides = {
	let none = [0; Push::COUNT];
	let mut all = Slides {
		lines: none,
		entries: none,
		exits: none,
		rotations: none,
	};
	let mut push = 0;
	while push < Push::COUNT {
		let slide = Slide::of(Push::ALL[push]);
		all.lines[push] = slide.line;
		all.entries[push] = slide.entry;
		all.exits[push] = slide.exit;
		all.rotations[push] = slide.rotation as u64;
		push += 1;
	}
	all
};
#[inline(always)]
pub fn per_push(cells: impl Fn(usize) -> u64) -> PerPush {
	let mut all = [0; Push::COUNT];
	for (push, slot) in all.iter_mut().enumerate() {
		*slot = cells(push);
	}
	all
}
#[inline(always)]
fn slid(cells: u64, push: usize, entering: bool) -> u64 {
	let moving = cells & SLIDES.lines[push] & !SLIDES.exits[push];
	let entry = if entering { SLIDES.entries[push] } else { 0 };
	let staying = cells & !SLIDES.lines[push];
	staying | moving.rotate_left(SLIDES.rotations[push] as u32) | entry
}
#[inline(always)]
pub fn tiles(cells: u64, with_hand: bool) -> PerPush {
	per_push(
		#[inline(always)]
		|push| slid(cells, push, with_hand),
	)
}
#[inline(always)]
pub fn elves(cells: Cells) -> PerPush {
	per_push(
		#[inline(always)]
		|push| slid(cells.bits(), push, cells.bits() & SLIDES.exits[push] != 0),
	)
}
#[inline(always)]
pub fn origins(after: &PerPush) -> PerPush {
	per_push(
		#[inline(always)]
		|push| {
			let moved = after[push] & SLIDES.lines[push] & !SLIDES.entries[push];
			let wrapped = after[push] & SLIDES.entries[push] != 0;
			let exit = if wrapped { SLIDES.exits[push] } else { 0 };
			let stayed = after[push] & !SLIDES.lines[push];
			stayed | moved.rotate_right(SLIDES.rotations[push] as u32) | exit
		},
	)
}
#[inline(always)]
pub fn union(sets: &PerPush) -> Cells {
	Cells::from_bits(sets.iter().fold(0, |all, cells| all | cells))
}
pub type PushedBoards = MapBatch<Cells, { Push::COUNT }>;
#[inline(always)]
pub fn boards(board: &Board, seat: Seat) -> PushedBoards {
	let mut openings = [[0; Push::COUNT]; 4];
	for dir in Dir::ALL {
		let hand_is_open = board.is_open(Spot::hand(seat), dir);
		openings[dir as usize] = tiles(board.openings(dir).bits(), hand_is_open);
	}
	MapBatch::from_openings(&openings)
}
}
pub mod lookahead {
use super::board::{Board, Seat, Spot};
use super::eval::{Horizon, Standing, Weights};
use super::outlook::Outlook;
use super::push::Push;
use super::state::{Pushes, Roaming, State};
use crate::cgkit::grid::Bitboard;
use crate::cgkit::search::{Clock, MatrixGame, Solution};
pub type PushGame = MatrixGame<{ Push::COUNT }, { Push::COUNT }>;
type Standings = [[Standing; Push::COUNT]; Push::COUNT];
const SOLVER_ROUNDS: usize = 40;
#[inline(always)]
pub fn push_game(mut value: impl FnMut(Pushes) -> Option<f32>) -> Option<PushGame> {
	let mut game = MatrixGame([[0.0; Push::COUNT]; Push::COUNT]);
	for pushes in Pushes::all() {
		*pushes.entry_mut(&mut game.0) = value(pushes)?;
	}
	Some(game)
}
pub fn solve(
	game: &PushGame,
	clock: &mut Clock,
) -> Option<Solution<{ Push::COUNT }, { Push::COUNT }>> {
	clock
		.spend(SOLVER_ROUNDS as u64)
		.then(|| game.solve(SOLVER_ROUNDS))
}
pub fn best(values: &[f32]) -> usize {
	(0..values.len())
		.max_by(|&a, &b| values[a].total_cmp(&values[b]))
		.unwrap_or(0)
}
pub struct Judge<'a> {
	pub weights: &'a Weights,
	pub horizon: Horizon,
	pub clock: &'a mut Clock,
}
impl Judge<'_> {
	fn standing(&mut self, board: &Board, seat: Seat, side: &Roaming) -> Option<Standing> {
		self.clock
			.spend(Push::COUNT as u64)
			.then(|| Standing::new(self.weights, board, seat, side))
	}
	pub fn pushes(&mut self, state: &State) -> Option<PushGame> {
		push_game(|pushes| {
			let (board, [me, foe]) = state.after(pushes);
			let mine = self.standing(&board, Seat::Me, &me)?;
			let theirs = self.standing(&board, Seat::Foe, &foe)?;
			Some(self.horizon.advantage(mine, theirs))
		})
	}
	pub fn end_cells(&mut self, board: Board, [me, foe]: &[Roaming; 2]) -> Option<Vec<f32>> {
		let mine = self.standings_by_cell(board, Seat::Me, me)?;
		let theirs = self.standings_by_cell(board, Seat::Foe, foe)?;
		let likely_end = Outlook::new(&board, Seat::Me, me.quests.open()).best_cell(me.region);
		let mut my_ends = me.region.cells().map(Spot::at);
		let likely = &mine[my_ends.position(|end| end == likely_end)?];
		let mut worth_to_them = Vec::with_capacity(theirs.len());
		for standings in &theirs {
			worth_to_them.push(-self.value(likely, standings)?);
		}
		let reply = &theirs[best(&worth_to_them)];
		mine.iter()
			.map(|standings| self.value(standings, reply))
			.collect()
	}
	fn value(&mut self, mine: &Standings, theirs: &Standings) -> Option<f32> {
		let horizon = self.horizon;
		let game = push_game(|pushes| {
			Some(horizon.advantage(*pushes.entry(mine), *pushes.entry(theirs)))
		})?;
		Some(solve(&game, self.clock)?.value)
	}
	fn standings_by_cell(
		&mut self,
		board: Board,
		seat: Seat,
		side: &Roaming,
	) -> Option<Vec<Standings>> {
		let ends = side.region.cells().map(Spot::at);
		let starts: Vec<_> = ends.map(|end| side.settled(end)).collect();
		let mut by_cell = vec![Standings::default(); starts.len()];
		let mut judged: Vec<(Roaming, Standing)> = Vec::new();
		for pushes in Pushes::all() {
			let board = pushes.applied_to(board);
			let map = board.map();
			judged.clear();
			for (start, standings) in starts.iter().zip(&mut by_cell) {
				if !self.clock.spend(1) {
					return None;
				}
				let roaming = start.pushed(pushes).walked(&map);
				let known = judged.iter().find(|(other, _)| *other == roaming);
				*pushes.entry_mut(standings) = match known {
					Some(&(_, standing)) => standing,
					None => {
						let standing = self.standing(&board, seat, &roaming)?;
						judged.push((roaming, standing));
						standing
					}
				};
			}
		}
		Some(by_cell)
	}
}
}
pub mod memory {
use super::board::Board;
use super::protocol::{Item, Phase, Player, Turn};
use super::push::Push;
use super::standoff::{Standoff, CONFLICTS_TO_END};
use super::state::{Pushes, Quests, Side, State};
use crate::cgkit::search::Rng;
pub const ROUNDS: usize = 75;
const PRIOR_KEPT: f32 = 0.5;
const PRIOR_CONFLICTS: f32 = 2.0;
#[derive(Clone, Debug, Default)]
pub struct Memory {
	order: Vec<String>,
	push_turns: usize,
	last: Option<(Board, Push)>,
	conflicts: Vec<Push>,
	kept: usize,
	left: usize,
}
impl Memory {
	pub fn observe(&mut self, turn: &Turn) {
		let mut players = turn.players.each_ref();
		players.sort_by_key(|player| std::cmp::Reverse(player.hidden.len()));
		for item in players.iter().flat_map(|player| &player.open) {
			if !self.order.contains(&item.name) {
				self.order.push(item.name.clone());
			}
		}
		match (turn.phase, self.last.take()) {
			(Phase::Push, _) => self.push_turns += 1,
			(Phase::Move, Some((before, push))) => self.observe_pushes(before, push, turn.board),
			(Phase::Move, None) => {}
		}
	}
	fn observe_pushes(&mut self, before: Board, mine: Push, after: Board) {
		if let Some(&contested) = self.conflicts.last() {
			let on_line = Push::ALL
				.into_iter()
				.filter(|theirs| theirs.conflicts_with(contested));
			let kept = on_line
				.map(|theirs| Pushes(mine, theirs))
				.any(|pushes| pushes.applied_to(before) == after);
			if kept {
				self.kept += 1;
			} else {
				self.left += 1;
			}
		}
		if before == after {
			self.conflicts.push(mine);
		} else {
			self.conflicts.clear();
		}
	}
	pub fn pushed(&mut self, board: Board, push: Push) {
		self.last = Some((board, push));
	}
	pub fn standoff(&self, verdict: f32) -> Standoff {
		let spare = (CONFLICTS_TO_END - 1).saturating_sub(self.conflicts.len());
		let seen = (self.kept + self.left) as f32;
		let keeps = (self.kept as f32 + PRIOR_KEPT) / (seen + PRIOR_CONFLICTS);
		let contested = self.conflicts.last().map(|&push| (push, keeps));
		Standoff {
			verdict,
			to_spare: spare.min(self.rounds_left()),
			contested,
		}
	}
	pub fn rounds_left(&self) -> usize {
		ROUNDS.saturating_sub(self.push_turns)
	}
	pub fn guess(&self, turn: &Turn, rng: &mut Rng) -> State {
		let hidden = turn.players.iter().flat_map(|player| &player.hidden);
		let mut unseen: Vec<_> = hidden.map(|item| &item.name).collect();
		unseen.sort();
		unseen.dedup();
		rng.shuffle(&mut unseen);
		let place_in_deck = |item: &&Item| {
			let mut deck = self.order.iter().chain(unseen.iter().copied());
			deck.position(|name| *name == item.name)
		};
		let side = |player: &Player| {
			let mut hidden: Vec<_> = player.hidden.iter().collect();
			hidden.sort_by_key(place_in_deck);
			let items = player.open.iter().chain(hidden).map(|item| item.spot);
			let elf = player.elf;
			let quests = Quests::new(items, player.open.len());
			Side { elf, quests }.standing_on(elf)
		};
		State {
			board: turn.board,
			sides: turn.players.each_ref().map(side),
		}
	}
}
}
pub mod outlook {
use super::board::{Board, Cells, Seat, Spot, RIM};
use super::every_push::{self, per_push, PerPush, PushedBoards};
use super::protocol::MAX_OPEN;
use super::push::Push;
use crate::cgkit::grid::Bitboard;
const MOST_LINES: usize = 6;
type Paying = [[u64; 2]; MOST_LINES];
pub struct Outlook {
	pub catchments: [Cells; MAX_OPEN],
	paying: Paying,
	boards: PushedBoards,
}
impl Outlook {
	#[inline(always)]
	pub fn new(board: &Board, seat: Seat, items: &[Spot]) -> Self {
		let boards = every_push::boards(board, seat);
		let mut catchments = [Cells::EMPTY; MAX_OPEN];
		let mut winning = [[0; Push::COUNT]; MAX_OPEN];
		for (index, &item) in items.iter().enumerate() {
			let in_hand = item == Spot::hand(seat);
			let regions = boards.flood_each(every_push::tiles(item.cell().bits(), in_hand));
			winning[index] = every_push::origins(&regions);
			catchments[index] = every_push::union(&winning[index]);
		}
		Self {
			catchments,
			paying: count_lines(&winning),
			boards,
		}
	}
	#[inline(always)]
	pub fn paying_lines(&self, region: Cells, items: usize) -> usize {
		self.paying
			.iter()
			.filter(|cells| cells[items - 1] & region.bits() != 0)
			.count()
	}
	#[inline(always)]
	pub fn range(&self, region: Cells) -> Cells {
		every_push::union(&self.boards.flood_each(every_push::elves(region)))
	}
	pub fn best_cell(&self, region: Cells) -> Spot {
		let paying = self.paying.iter().flatten();
		let wishes = paying.map(|&cells| Cells::from_bits(cells)).chain([RIM]);
		let mut best = region;
		for wish in wishes {
			if best.meets(wish) {
				best = best & wish;
			}
		}
		Spot::at(best.first().expect("a region holds its elf"))
	}
}
#[inline(always)]
fn count_lines(winning: &[PerPush; MAX_OPEN]) -> Paying {
	let [a, b, c] = winning;
	let one_item = per_push(|push| a[push] | b[push] | c[push]);
	let two_items = per_push(|push| (a[push] & b[push]) | (c[push] & (a[push] | b[push])));
	let mut paying = [[0; 2]; MOST_LINES];
	for line in 0..Push::LINES {
		let back = line + Push::LINES;
		let on_line = [
			one_item[line] | one_item[back],
			two_items[line] | two_items[back],
		];
		let mut one_fewer = [u64::MAX; 2];
		for cells in &mut paying {
			let before = *cells;
			cells[0] |= one_fewer[0] & on_line[0];
			cells[1] |= one_fewer[1] & on_line[1];
			one_fewer = before;
		}
	}
	paying
}
}
pub mod protocol {
use super::board::{Board, Seat, Spot, SIDE};
use crate::cgkit::grid::{Pos, Tile};
use crate::cgkit::io::{InputError, Line, Reader};
use std::io::BufRead;
pub const MAX_QUESTS: usize = 12;
pub const MAX_OPEN: usize = 3;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
	Push,
	Move,
}
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
	pub name: String,
	pub spot: Spot,
}
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Player {
	pub elf: Spot,
	pub open: Vec<Item>,
	pub hidden: Vec<Item>,
}
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Turn {
	pub phase: Phase,
	pub board: Board,
	pub players: [Player; 2],
}
impl Turn {
	pub fn read(input: &mut Reader<impl BufRead>) -> Result<Self, InputError> {
		let phase = match input.value_in("the turn type (0 or 1)", 0..=1)? {
			0 => Phase::Push,
			_ => Phase::Move,
		};
		let mut turn = Self {
			phase,
			board: Board::default(),
			players: Default::default(),
		};
		for y in 0..SIDE {
			let mut line = input.line("a row of tiles")?;
			for x in 0..SIDE {
				turn.board.set(Spot::at(Pos::new(x, y)), tile(&mut line)?);
			}
			line.end()?;
		}
		for seat in Seat::BOTH {
			let mut line = input.line("a player")?;
			line.token_in("the quests left (0 to 12)", 0..=MAX_QUESTS)?;
			let x = line.token_in("the elf's x (0 to 6)", 0..SIDE)?;
			let y = line.token_in("the elf's y (0 to 6)", 0..SIDE)?;
			turn.players[seat as usize].elf = Spot::at(Pos::new(x, y));
			turn.board.set(Spot::hand(seat), tile(&mut line)?);
			line.end()?;
		}
		for _ in 0..input.value_in("the item count (0 to 24)", 0..=2 * MAX_QUESTS)? {
			turn.read_item(input.line("an item")?)?;
		}
		for _ in 0..input.value_in("the quest count (0 to 6)", 0..=2 * MAX_OPEN)? {
			turn.read_quest(input.line("a quest")?)?;
		}
		Ok(turn)
	}
	fn read_item(&mut self, mut line: Line<impl BufRead>) -> Result<(), InputError> {
		let name = line.token("an item's name")?;
		let spot = item_spot(&mut line)?;
		let owner = self.owner(&mut line)?;
		if owner.hidden.len() == MAX_QUESTS {
			return Err(line.error("at most 12 items a player", "a 13th"));
		}
		owner.hidden.push(Item { name, spot });
		line.end()
	}
	fn read_quest(&mut self, mut line: Line<impl BufRead>) -> Result<(), InputError> {
		let name: String = line.token("a quest's name")?;
		let owner = self.owner(&mut line)?;
		if owner.open.len() == MAX_OPEN {
			return Err(line.error("at most 3 open quests a player", "a 4th"));
		}
		let Some(index) = owner.hidden.iter().position(|item| item.name == name) else {
			return Err(line.error(
				"a quest for one of that player's items",
				format!("{name:?}"),
			));
		};
		owner.open.push(owner.hidden.remove(index));
		line.end()
	}
	fn owner(&mut self, line: &mut Line<impl BufRead>) -> Result<&mut Player, InputError> {
		Ok(&mut self.players[line.token_in("the owner (0 or 1)", 0..2usize)?])
	}
}
fn item_spot(line: &mut Line<impl BufRead>) -> Result<Spot, InputError> {
	let x: i8 = line.token_in("the item's x (-2 to 6)", -2..SIDE as i8)?;
	if x >= 0 {
		let y = line.token_in("the item's y (0 to 6)", 0..SIDE)?;
		return Ok(Spot::at(Pos::new(x as usize, y)));
	}
	line.token_in(&format!("{x}, as x is"), x..=x)?;
	Ok(Spot::hand(if x == -1 { Seat::Me } else { Seat::Foe }))
}
fn tile(line: &mut Line<impl BufRead>) -> Result<Tile, InputError> {
	line.token_with("a tile of four binary digits", Tile::from_digits)
}
}
mod push {
use crate::cgkit::grid::Dir;
pub const SIDE: usize = 7;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Push(u8);
impl Push {
	pub const COUNT: usize = 2 * Self::LINES;
	pub const LINES: usize = 2 * SIDE;
	pub const ALL: [Self; Self::COUNT] = {
		let mut all = [Self(0); Self::COUNT];
		let mut index = 0;
		while index < Self::COUNT {
			all[index] = Self(index as u8);
			index += 1;
		}
		all
	};
	pub const fn index(self) -> usize {
		self.0 as usize
	}
	pub const fn line(self) -> usize {
		self.index() % SIDE
	}
	pub const fn dir(self) -> Dir {
		Dir::ALL[self.index() / SIDE]
	}
	pub const fn conflicts_with(self, other: Self) -> bool {
		self.index() % Self::LINES == other.index() % Self::LINES
	}
	pub const fn opposite(self) -> Self {
		Self::ALL[(self.index() + Self::LINES) % Self::COUNT]
	}
}
}
pub mod route {
use super::action::Walk;
use super::board::Cells;
use crate::cgkit::grid::{BitMap, Bitboard};
struct Tour {
	stops: Vec<Cells>,
	ends: Cells,
}
impl Tour {
	fn items(&self) -> Cells {
		self.stops
			.iter()
			.fold(Cells::EMPTY, |items, &item| items | item)
	}
}
pub struct Routes {
	map: BitMap<Cells>,
	start: Cells,
	tours: Vec<Tour>,
}
impl Routes {
	pub fn new(map: BitMap<Cells>, start: Cells, items: Cells) -> Self {
		let mut routes = Self {
			map,
			start,
			tours: Vec::new(),
		};
		routes.extend(Vec::new(), items, Walk::MAX_STEPS as u32);
		let best = routes
			.tours
			.iter()
			.max_by_key(|tour| (tour.stops.len(), tour.ends.count()));
		let items = best.map(Tour::items);
		routes.tours.retain(|tour| Some(tour.items()) == items);
		routes
	}
	fn extend(&mut self, stops: Vec<Cells>, items: Cells, steps_left: u32) {
		let here = *stops.last().unwrap_or(&self.start);
		for item in items.cells().map(Cells::cell) {
			let distance = self.map.distance(here, item);
			if let Some(steps) = distance.filter(|&steps| steps <= steps_left) {
				let longer = [&stops[..], &[item]].concat();
				self.extend(longer, items ^ item, steps_left - steps);
			}
		}
		self.tours.push(Tour {
			stops,
			ends: self.map.flood_within(here, steps_left),
		});
	}
	pub fn ends(&self) -> Cells {
		self.tours
			.iter()
			.fold(Cells::EMPTY, |ends, tour| ends | tour.ends)
	}
	pub fn items(&self) -> Cells {
		self.tours[0].items()
	}
	pub fn walk(&self, end: Cells) -> Walk {
		let tour = self.tours.iter().find(|tour| tour.ends.meets(end));
		let stops = &tour.expect("a walk ends there").stops;
		let mut here = self.start;
		let mut steps = Vec::new();
		let mut leg = Vec::new();
		for &stop in stops.iter().chain([&end]) {
			self.map.path(here, stop, &mut leg);
			steps.append(&mut leg);
			here = stop;
		}
		Walk::new(steps).expect("a tour keeps to the step limit")
	}
}
}
pub mod standoff {
use super::lookahead::{solve, PushGame};
use super::push::Push;
use super::state::Pushes;
use crate::cgkit::search::Clock;
pub const CONFLICTS_TO_END: usize = 10;
#[derive(Clone, Copy, Debug)]
pub struct Standoff {
	pub verdict: f32,
	pub to_spare: usize,
	pub contested: Option<(Push, f32)>,
}
impl Standoff {
	pub fn applied_to(&self, game: &PushGame, clock: &mut Clock) -> Option<PushGame> {
		let mut game = with_conflicts_worth(self.verdict, game.clone());
		for _ in 0..self.to_spare {
			game = with_conflicts_worth(solve(&game, clock)?.value, game);
		}
		if let Some((contested, chance)) = self.contested {
			let on_the_line = Push::ALL.map(|push| push.conflicts_with(contested).into());
			game.expect_columns(&on_the_line, chance);
		}
		Some(game)
	}
	pub fn forbids(&self, push: Push) -> bool {
		let insists = self
			.contested
			.is_some_and(|(contested, _)| push.conflicts_with(contested));
		insists && self.to_spare == 0 && self.verdict < 0.0
	}
}
fn with_conflicts_worth(value: f32, mut game: PushGame) -> PushGame {
	for pushes in Pushes::conflicts() {
		*pushes.entry_mut(&mut game.0) = value;
	}
	game
}
}
pub mod state {
use super::board::{Board, Cells, Seat, Spot};
use super::protocol::MAX_QUESTS;
use super::push::Push;
use crate::cgkit::grid::{BitMap, Bitboard};
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quests {
	items: [Spot; MAX_QUESTS],
	left: u8,
	open: u8,
	most_open: u8,
}
impl Quests {
	pub fn new(in_order: impl Iterator<Item = Spot>, open: usize) -> Self {
		let mut items = [Spot::default(); MAX_QUESTS];
		let mut left = 0;
		for (slot, spot) in items.iter_mut().zip(in_order) {
			*slot = spot;
			left += 1;
		}
		Self {
			items,
			left,
			open: open as u8,
			most_open: open as u8,
		}
	}
	pub fn left(&self) -> usize {
		self.left.into()
	}
	pub fn open(&self) -> &[Spot] {
		&self.items[..self.open.into()]
	}
	pub fn hidden(&self) -> &[Spot] {
		&self.items[self.open.into()..self.left()]
	}
	#[inline(always)]
	pub fn collect(&mut self, cells: Cells) {
		for index in (0..self.open.into()).rev() {
			if cells.meets(self.items[index].cell()) {
				self.items.copy_within(index + 1.., index);
				self.left -= 1;
				self.open -= 1;
			}
		}
	}
	pub fn reveal(&mut self) {
		self.open = self.most_open.min(self.left);
	}
}
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Side {
	pub elf: Spot,
	pub quests: Quests,
}
impl Side {
	pub fn standing_on(mut self, cell: Spot) -> Self {
		self.elf = cell;
		self.quests.collect(cell.cell());
		self
	}
	#[inline(always)]
	pub fn pushed(mut self, pushes: Pushes) -> Self {
		for (push, seat) in pushes.in_order() {
			self.elf = self.elf.ridden(push);
			for item in &mut self.quests.items {
				*item = item.pushed(push, seat);
			}
			self.quests.collect(self.elf.cell());
		}
		self.quests.reveal();
		self
	}
	#[inline(always)]
	pub fn walked(mut self, map: &BitMap<Cells>) -> Roaming {
		let region = map.flood(self.elf.cell());
		self.quests.collect(region);
		self.quests.reveal();
		Roaming {
			region,
			quests: self.quests,
		}
	}
}
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Roaming {
	pub region: Cells,
	pub quests: Quests,
}
impl Roaming {
	pub fn settled(&self, cell: Spot) -> Side {
		let quests = self.quests;
		Side { elf: cell, quests }.standing_on(cell)
	}
}
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pushes(pub Push, pub Push);
impl Pushes {
	pub fn all() -> impl Iterator<Item = Self> {
		Push::ALL
			.into_iter()
			.flat_map(|mine| Push::ALL.map(|theirs| Self(mine, theirs)))
	}
	pub fn conflicts() -> impl Iterator<Item = Self> {
		Push::ALL
			.into_iter()
			.flat_map(|push| [Self(push, push), Self(push, push.opposite())])
	}
	#[inline(always)]
	pub fn entry<T>(self, table: &[[T; Push::COUNT]; Push::COUNT]) -> &T {
		let Self(mine, theirs) = self;
		&table[mine.index()][theirs.index()]
	}
	#[inline(always)]
	pub fn entry_mut<T>(self, table: &mut [[T; Push::COUNT]; Push::COUNT]) -> &mut T {
		let Self(mine, theirs) = self;
		&mut table[mine.index()][theirs.index()]
	}
	pub fn conflict(self) -> bool {
		self.0.conflicts_with(self.1)
	}
	#[inline(always)]
	fn in_order(self) -> impl Iterator<Item = (Push, Seat)> {
		let mine = (self.0, Seat::Me);
		let theirs = (self.1, Seat::Foe);
		let order = if self.0.dir().is_horizontal() {
			[mine, theirs]
		} else {
			[theirs, mine]
		};
		order.into_iter().take(if self.conflict() { 0 } else { 2 })
	}
	#[inline(always)]
	pub fn applied_to(self, mut board: Board) -> Board {
		self.in_order()
			.for_each(|(push, seat)| board.push(push, seat));
		board
	}
}
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
	pub board: Board,
	pub sides: [Side; 2],
}
impl State {
	pub fn verdict(&self) -> f32 {
		let [mine, theirs] = self.sides.map(|side| side.quests.left());
		f32::from(theirs.cmp(&mine) as i8)
	}
	#[inline(always)]
	pub fn after(&self, pushes: Pushes) -> (Board, [Roaming; 2]) {
		let board = pushes.applied_to(self.board);
		let map = board.map();
		let [me, foe] = self.sides;
		let sides = [
			me.pushed(pushes).walked(&map),
			foe.pushed(pushes).walked(&map),
		];
		(board, sides)
	}
}
}
use crate::cgkit::io::{Budget, TurnLoop};
use crate::cgkit::search::{Clock, Rng};
use std::process::ExitCode;
const BUDGET: Budget = Budget {
	first_turn_ms: 100,
	later_turns_ms: 50,
	margin_ms: 20,
};
const ECHO: bool = false;
pub fn play() -> ExitCode {
	let mut bot = bot::Bot::new(Rng::from_env());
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
mod bit_map {
use super::bitboard::Bitboard;
use super::dir::Dir;
use super::mask_map::BitMap;
impl<B: Bitboard> BitMap<B> {
	#[inline]
	pub fn from_openings([up, right, down, left]: [B; 4]) -> Self {
		let upwards = up & down.shift(Dir::Down);
		let leftwards = left & right.shift(Dir::Right);
		let rightwards = leftwards.slide(Dir::Left);
		let downwards = upwards.slide(Dir::Up);
		Self::from_masks([upwards, rightwards, downwards, leftwards])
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
	#[inline]
	pub const fn is_horizontal(self) -> bool {
		matches!(self, Self::Right | Self::Left)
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
mod tile {
use super::dir::Dir;
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tile(u8);
impl Tile {
	pub const fn from_bits(bits: u8) -> Self {
		Self(bits & 15)
	}
	pub fn from_digits(digits: &str) -> Option<Self> {
		let valid = digits.len() == 4 && digits.bytes().all(|digit| matches!(digit, b'0' | b'1'));
		let append = |bits, digit| bits * 2 + u8::from(digit == b'1');
		valid.then(|| Self(digits.bytes().fold(0, append)))
	}
	pub const fn bits(self) -> u8 {
		self.0
	}
	pub const fn is_open(self, dir: Dir) -> bool {
		self.0 & Self::side(dir) != 0
	}
	#[inline]
	const fn side(dir: Dir) -> u8 {
		8 >> dir as u8
	}
}
}
pub use bitboard::Bitboard;
pub(in crate::cgkit) use cell_set::{for_each_direction, CellSet};
pub use dir::{Dir, Direction};
pub use mask_map::{BitMap, MaskMap};
pub use packed::Board64;
pub use pos::Pos;
pub use tile::Tile;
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
pub use reader::{Line, Reader};
pub use turns::{Budget, TurnLoop};
}
pub mod path {
mod batch {
use crate::cgkit::grid::{Bitboard, Board64, Dir};
use std::marker::PhantomData;
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MapBatch<B, const N: usize, const MASKS: usize = 2> {
	masks: [[u64; N]; MASKS],
	board: PhantomData<B>,
}
impl<const W: usize, const H: usize, const N: usize> MapBatch<Board64<W, H>, N> {
	#[inline(always)]
	pub fn from_openings([up, right, down, left]: &[[u64; N]; 4]) -> Self {
		let has_right =
			const { Board64::<W, H>::FULL.bits() ^ Board64::<W, H>::column(W - 1).bits() };
		let has_below = const { Board64::<W, H>::FULL.bits() ^ Board64::<W, H>::row(H - 1).bits() };
		let mut masks = [[0; N]; 2];
		for map in 0..N {
			masks[0][map] = right[map] & (left[map] >> 1) & has_right;
			masks[1][map] = down[map] & (up[map] >> Self::ROW) & has_below;
		}
		Self {
			masks,
			board: PhantomData,
		}
	}
}
impl<B: Bitboard, const N: usize, const MASKS: usize> MapBatch<B, N, MASKS> {
	const ROW: usize = B::WIDTH % 64;
	#[inline(always)]
	pub fn flood_each(&self, mut cells: [u64; N]) -> [u64; N] {
		loop {
			let mut gained = 0;
			for (map, reached) in cells.iter_mut().enumerate() {
				let halfway = self.sweep(map, *reached);
				*reached = self.sweep(map, halfway);
				gained |= *reached ^ halfway;
			}
			if gained == 0 {
				return cells;
			}
		}
	}
	#[inline(always)]
	fn sweep(&self, map: usize, mut cells: u64) -> u64 {
		cells |= self.ahead(map, cells, Dir::Right) | self.ahead(map, cells, Dir::Left);
		cells | self.ahead(map, cells, Dir::Up) | self.ahead(map, cells, Dir::Down)
	}
	#[inline(always)]
	fn ahead(&self, map: usize, cells: u64, dir: Dir) -> u64 {
		match dir {
			Dir::Up => (cells >> Self::ROW) & self.masks[MASKS - 1][map],
			Dir::Right => {
				let exits = self.masks[0][map];
				((cells & exits) + exits) ^ exits
			}
			Dir::Down => (cells & self.masks[1][map]) << Self::ROW,
			Dir::Left => (cells >> 1) & self.masks[MASKS - 2][map],
		}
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
mod route {
use super::searchable::{Job, Searchable};
use crate::cgkit::grid::{for_each_direction, Bitboard, CellSet, Direction, MaskMap, Pos};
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
	pub fn path(&self, start: B, goals: B, steps: &mut Vec<D>) -> Option<B> {
		steps.clear();
		let trace = Trace {
			map: self,
			start: &start,
			goals: &goals,
			steps,
		};
		B::dispatch(trace).map(B::cell)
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
	#[inline(always)]
	fn trace(&self, mut near: S, mut far: S, steps: &mut Vec<D>) -> Option<Pos> {
		let none = near.minus(near);
		let mut enter = [none; 8];
		let mut leave = [none; 8];
		let mut was_far = none;
		let mut rounds = 0;
		while !near.overlaps(far) {
			let was_near = near;
			for_each_direction!(dir: D => {
				let cells = self.ahead(was_near, dir);
				enter[dir.index()] = enter[dir.index()] | cells.minus(was_near);
				near = near | cells;
			});
			if !near.differs(was_near) {
				return None;
			}
			was_far = far;
			far = self.grown_back(far, &mut leave);
			rounds += 1;
		}
		let met_a_step_earlier = near.overlaps(was_far);
		let meeting = near & if met_a_step_earlier { was_far } else { far };
		let middle = meeting.board().first()?;
		let mut ways_in = [S::Board::EMPTY; 8];
		let mut ways_on = [S::Board::EMPTY; 8];
		for_each_direction!(dir: D => {
			ways_in[dir.index()] = enter[dir.index()].board();
			ways_on[dir.index()] = leave[dir.index()].board();
		});
		let length = 2 * rounds - usize::from(met_a_step_earlier);
		steps.resize(length, D::CLOCKWISE[0]);
		let (before, after) = steps.split_at_mut(rounds);
		let mut back = middle;
		let mut on = middle;
		for round in 0..rounds {
			let step_in: D = marked_at(&ways_in, back);
			before[rounds - 1 - round] = step_in;
			back = back.towards(step_in.reversed());
			if let Some(step_on) = after.get_mut(round) {
				*step_on = marked_at(&ways_on, on);
				on = on.towards(*step_on);
			}
		}
		Some(on)
	}
}
#[inline(always)]
fn marked_at<B: Bitboard, D: Direction>(posts: &Signposts<B>, pos: Pos) -> D {
	let mut marked = 0_u32;
	for_each_direction!(dir: D => marked |= bit_at(&posts[dir.index()], pos) << dir.index());
	D::CLOCKWISE[marked.trailing_zeros() as usize % D::CLOCKWISE.len()]
}
#[inline(always)]
fn bit_at<B: Bitboard>(cells: &B, pos: Pos) -> u32 {
	let word = cells.word(if B::BY_ROWS { pos.y } else { 0 });
	let place = if B::BY_ROWS {
		pos.x
	} else {
		pos.x + pos.y * B::WIDTH
	};
	let shifted = if B::WORD_BITS > 64 {
		(word >> place) as u64
	} else {
		word as u64 >> place
	};
	shifted as u32 & 1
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
struct Trace<'a, B, D, const N: usize> {
	map: &'a MaskMap<B, D, N>,
	start: &'a B,
	goals: &'a B,
	steps: &'a mut Vec<D>,
}
impl<B: Searchable, D: Direction, const N: usize> Job<B> for Trace<'_, B, D, N> {
	type Output = Option<Pos>;
	#[inline(always)]
	fn search<S: CellSet<Board = B>>(self, empty: S) -> Option<Pos> {
		let map = self.map.held(empty);
		map.trace(empty.hold(self.start), empty.hold(self.goals), self.steps)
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
	#[inline(always)]
	fn four_way_distance(
		_exits: &[Self],
		_ends: [&Self; 2],
		generic: impl FnOnce() -> Option<u32>,
	) -> Option<u32> {
		generic()
	}
}
impl<const W: usize, const H: usize> Searchable for Board64<W, H> {}
}
pub use batch::MapBatch;
}
pub mod search {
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
pub use example::advantage;
}
mod matrix {
#[derive(Clone, Debug, PartialEq)]
pub struct MatrixGame<const ROWS: usize, const COLUMNS: usize>(pub [[f32; COLUMNS]; ROWS]);
#[derive(Clone, Debug, PartialEq)]
pub struct Solution<const ROWS: usize, const COLUMNS: usize> {
	pub rows: [f32; ROWS],
	pub columns: [f32; COLUMNS],
	pub value: f32,
}
impl<const ROWS: usize, const COLUMNS: usize> MatrixGame<ROWS, COLUMNS> {
	#[inline(always)]
	pub fn solve(&self, rounds: usize) -> Solution<ROWS, COLUMNS> {
		let losses: [[f32; ROWS]; COLUMNS] =
			std::array::from_fn(|column| std::array::from_fn(|row| -self.0[row][column]));
		let mut row_player = Learner::new();
		let mut column_player = Learner::new();
		for round in 1..=rounds.max(1) {
			let weight = (round * round) as f32;
			row_player.learn(blend(&losses, &column_player.mix), weight);
			column_player.learn(blend(&self.0, &row_player.mix), weight);
		}
		let rows = normalised(row_player.total);
		let columns = normalised(column_player.total);
		Solution {
			rows,
			columns,
			value: dot(&blend(&self.0, &rows), &columns),
		}
	}
	pub fn expect_columns(&mut self, habits: &[f32; COLUMNS], chance: f32) {
		let against_habits = self.row_values(&normalised(*habits));
		for (row, value) in self.0.iter_mut().zip(against_habits) {
			for payoff in row {
				*payoff += chance * (value - *payoff);
			}
		}
	}
	pub fn row_values(&self, columns: &[f32; COLUMNS]) -> [f32; ROWS] {
		std::array::from_fn(|row| dot(&self.0[row], columns))
	}
	pub fn column_values(&self, rows: &[f32; ROWS]) -> [f32; COLUMNS] {
		blend(&self.0, rows)
	}
}
struct Learner<const N: usize> {
	regrets: [f32; N],
	mix: [f32; N],
	total: [f32; N],
}
impl<const N: usize> Learner<N> {
	fn new() -> Self {
		Self {
			regrets: [0.0; N],
			mix: [1.0 / N as f32; N],
			total: [0.0; N],
		}
	}
	#[inline(always)]
	fn learn(&mut self, losses: [f32; N], weight: f32) {
		let expected = dot(&losses, &self.mix);
		for (regret, loss) in self.regrets.iter_mut().zip(losses) {
			*regret = (*regret + expected - loss).max(0.0);
		}
		self.mix = normalised(self.regrets);
		for (total, share) in self.total.iter_mut().zip(self.mix) {
			*total += weight * share;
		}
	}
}
#[inline(always)]
fn blend<const N: usize, const M: usize>(lines: &[[f32; M]; N], mix: &[f32; N]) -> [f32; M] {
	let mut sums = [0.0; M];
	for (line, &share) in lines.iter().zip(mix).filter(|(_, share)| **share > 0.0) {
		for (sum, payoff) in sums.iter_mut().zip(line) {
			*sum += share * payoff;
		}
	}
	sums
}
#[inline(always)]
fn dot<const N: usize>(a: &[f32; N], b: &[f32; N]) -> f32 {
	a.iter().zip(b).map(|(a, b)| a * b).sum()
}
#[inline(always)]
fn normalised<const N: usize>(weights: [f32; N]) -> [f32; N] {
	match weights.iter().sum::<f32>() {
		0.0 => [1.0 / N as f32; N],
		sum => weights.map(|weight| weight / sum),
	}
}
}
mod rng {
use super::clock::fixed_work;
use std::hash::{BuildHasher, RandomState};
#[derive(Clone, Debug)]
pub struct Rng(u64);
impl Rng {
	pub fn from_env() -> Self {
		match fixed_work() {
			Some(_) => Self(0),
			None => Self(RandomState::new().hash_one(0)),
		}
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
	#[inline]
	pub fn fraction(&mut self) -> f32 {
		const BITS: u32 = f32::MANTISSA_DIGITS;
		(self.next_u64() >> (u64::BITS - BITS)) as f32 / (1 << BITS) as f32
	}
	pub fn pick_weighted(&mut self, weights: &[f32]) -> usize {
		let mut left = self.fraction() * weights.iter().sum::<f32>();
		let mut picked = 0;
		for (index, &weight) in weights.iter().enumerate() {
			if left >= 0.0 && weight > 0.0 {
				picked = index;
			}
			left -= weight;
		}
		picked
	}
	pub fn shuffle<T>(&mut self, items: &mut [T]) {
		for last in (1..items.len()).rev() {
			items.swap(last, self.below(last + 1));
		}
	}
}
}
pub use clock::Clock;
pub use fallback::or_fallback;
pub use matrix::{MatrixGame, Solution};
pub use rng::Rng;
}
}

fn main() -> std::process::ExitCode {
	cgkit::games::xmas_rush::play()
}
