#![allow(dead_code, unused_imports)]

pub mod cgkit {
pub mod draw {
mod line {
use std::fmt::{Display, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::LazyLock;
static ON: LazyLock<AtomicBool> = LazyLock::new(|| {
	let asked = std::env::var_os("CGKIT_DRAW").is_some_and(|on| on == "1");
	AtomicBool::new(asked)
});
pub fn is_on() -> bool {
	ON.load(Relaxed)
}
pub fn number(name: &str, value: impl Display) {
	send("number", |line| {
		line.name(name);
		line.word(value);
	});
}
pub(super) fn send(verb: &str, fill: impl FnOnce(&mut Line)) {
	if is_on() {
		let mut line = Line(format!("@draw {verb}"));
		fill(&mut line);
		let text = line.0.replace(['\n', '\r'], " ") + "\n";
		eprint!("{text}");
	}
}
pub(super) struct Line(String);
impl Line {
	pub(super) fn word(&mut self, word: impl Display) {
		let _ = write!(self.0, " {word}");
	}
	pub(super) fn name(&mut self, name: &str) {
		match name {
			"" => self.word('_'),
			_ => self.word(name.replace(char::is_whitespace, "_")),
		}
	}
}
}
pub use line::number;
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
use std::cell::OnceCell;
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
	pub fn run_with_setup<S, T, A: Display>(
		self,
		mut read_setup: impl FnMut(&mut Reader<StdinLock<'static>>) -> Result<S, InputError>,
		mut read: impl FnMut(&mut Reader<StdinLock<'static>>, &S) -> Result<T, InputError>,
		mut think: impl FnMut(&S, T, Instant) -> A,
	) -> ExitCode {
		let known_setup = OnceCell::new();
		self.run(
			|input| {
				let setup = match known_setup.get() {
					Some(setup) => setup,
					None => {
						let setup = read_setup(input)?;
						known_setup.get_or_init(|| setup)
					}
				};
				Ok((setup, read(input, setup)?))
			},
			|(setup, turn), deadline| think(setup, turn, deadline),
		)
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
pub mod learning {
mod example {
#[inline(always)]
pub fn advantage(lead: f32, doubt: f32) -> f32 {
	lead / (lead * lead + doubt).sqrt()
}
}
pub use example::advantage;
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
	pub fn shuffle<T>(&mut self, items: &mut [T]) {
		for last in (1..items.len()).rev() {
			items.swap(last, self.below(last + 1));
		}
	}
}
}
mod simultaneous {
mod bandits {
use super::game::SimultaneousGame;
use crate::cgkit::search::clock::Clock;
use crate::cgkit::search::rng::Rng;
use crate::cgkit::search::ucb::{optimism, Tally};
use std::array::from_fn;
const DEFAULT_EXPLORATION: f32 = 0.5;
const MAX_TREE_DEPTH: usize = 64;
const PICKS_A_RANDOM_ONE: usize = 32;
const MIXING_RATE: f32 = 1.5;
pub(super) type Block = usize;
pub(super) type Place<const N: usize> = [Option<Block>; N];
#[derive(Clone, Copy)]
struct Arm {
	tally: Tally,
	loss: f32,
	next: u32,
}
#[derive(Clone, Copy)]
struct Pull {
	agent: usize,
	arm: usize,
	chance: f32,
}
pub(super) struct Bandits<const N: usize> {
	arms: Vec<Arm>,
	max_arms: usize,
	pulls: Vec<Pull>,
	pub(super) counts: [usize; N],
	lowest: [f32; N],
	highest: [f32; N],
	pub(super) exploration: f32,
	pub(super) is_mixing: bool,
	rng: Rng,
}
impl<const N: usize> Bandits<N> {
	pub(super) fn new(memory_bytes: usize, rng: Rng) -> Self {
		let max_arms = (memory_bytes / size_of::<Arm>()).min(u32::MAX as usize);
		Self {
			arms: Vec::with_capacity(max_arms),
			max_arms,
			pulls: Vec::with_capacity(N * MAX_TREE_DEPTH),
			counts: [0; N],
			lowest: [0.0; N],
			highest: [0.0; N],
			exploration: DEFAULT_EXPLORATION,
			is_mixing: false,
			rng,
		}
	}
	#[inline(always)]
	pub(super) fn search(
		&mut self,
		root: &impl SimultaneousGame<N>,
		depth: usize,
		clock: &mut Clock,
		descend: impl Fn(&mut Self, &mut Place<N>, [usize; N]),
	) -> [usize; N] {
		self.restart(root);
		let top = self.blocks_from(0).map(Some);
		while !root.is_over() {
			let mut game = root.clone();
			let mut place = top;
			for turn in 1.. {
				if !clock.spend(1) {
					return self.favourites(root);
				}
				let mut actions = [0; N];
				for agent in 0..N {
					actions[agent] = match place[agent] {
						Some(block) => self.pick(&game, agent, block),
						None => self.playout_action(&game, agent),
					};
				}
				game.play(actions, &mut self.rng);
				if turn >= depth || game.is_over() {
					break;
				}
				if turn < MAX_TREE_DEPTH {
					descend(self, &mut place, actions);
				} else {
					place = [None; N];
				}
			}
			self.learn(game.scores());
		}
		self.favourites(root)
	}
	fn restart(&mut self, root: &impl SimultaneousGame<N>) {
		self.counts = from_fn(|agent| root.action_count(agent).max(1));
		self.lowest = [f32::INFINITY; N];
		self.highest = [f32::NEG_INFINITY; N];
		self.arms.clear();
		self.pulls.clear();
		self.add_arms(self.counts.iter().sum());
	}
	fn add_arms(&mut self, count: usize) {
		let arm = Arm {
			tally: Tally::UNTRIED,
			loss: 0.0,
			next: 0,
		};
		self.arms.resize(self.arms.len() + count, arm);
	}
	#[inline(always)]
	pub(super) fn blocks_from(&self, first: Block) -> [Block; N] {
		let mut end = first;
		from_fn(|agent| {
			end += self.counts[agent];
			end - self.counts[agent]
		})
	}
	#[inline(always)]
	pub(super) fn follow(&mut self, arm: usize, size: usize) -> Option<Block> {
		if self.arms[arm].next == 0 {
			if self.arms.len() + size > self.max_arms {
				return None;
			}
			self.arms[arm].next = self.arms.len() as u32;
			self.add_arms(size);
		}
		Some(self.arms[arm].next as Block)
	}
	#[inline(always)]
	pub(super) fn is_tried(&self, arm: usize) -> bool {
		self.arms[arm].tally.visits > 0
	}
	#[inline(always)]
	fn pick(&mut self, game: &impl SimultaneousGame<N>, agent: usize, block: Block) -> usize {
		let (action, chance) = if self.is_mixing {
			self.draw(game, agent, block)
		} else if self.rng.below(PICKS_A_RANDOM_ONE) == 0 {
			(self.random_action(game, agent), 1.0)
		} else {
			(self.most_promising(game, agent, block), 1.0)
		};
		let arm = block + action;
		self.pulls.push(Pull { agent, arm, chance });
		action
	}
	fn draw(
		&mut self,
		game: &impl SimultaneousGame<N>,
		agent: usize,
		block: Block,
	) -> (usize, f32) {
		let arms = &self.arms[block..block + self.counts[agent]];
		let visits: u32 = arms.iter().map(|arm| arm.tally.visits).sum();
		let rate = MIXING_RATE / (arms.len() as f32 * (visits as f32 + 1.0)).sqrt();
		let legal = || (0..arms.len()).filter(|&action| game.is_legal(agent, action));
		let least = legal()
			.map(|action| arms[action].loss)
			.fold(f32::INFINITY, f32::min);
		let mut total = 0.0;
		let mut drawn = None;
		for action in legal() {
			let weight = (rate * (least - arms[action].loss)).exp();
			total += weight;
			if self.rng.fraction() * total < weight {
				drawn = Some((action, weight));
			}
		}
		drawn.map_or((0, 1.0), |(action, weight)| {
			(action, weight / total + rate / 2.0)
		})
	}
	#[inline(always)]
	fn most_promising(
		&mut self,
		game: &impl SimultaneousGame<N>,
		agent: usize,
		block: Block,
	) -> usize {
		let arms = &self.arms[block..block + self.counts[agent]];
		let visits = arms.iter().map(|arm| arm.tally.visits).sum();
		let range = self.highest[agent] - self.lowest[agent];
		let scale = if range > 0.0 { range } else { 1.0 };
		let optimism = optimism(self.exploration * scale, visits);
		let mut best = 0;
		let mut best_bound = f32::NEG_INFINITY;
		let mut ties = 0;
		for (action, arm) in arms.iter().enumerate() {
			let bound = arm.tally.bound(optimism);
			if !game.is_legal(agent, action) {
				continue;
			}
			if bound == best_bound {
				ties += 1;
				if self.rng.below(ties) == 0 {
					best = action;
				}
			} else if bound > best_bound {
				best = action;
				best_bound = bound;
				ties = 1;
			}
		}
		best
	}
	#[inline(always)]
	fn playout_action(&mut self, game: &impl SimultaneousGame<N>, agent: usize) -> usize {
		let chosen = game.playout_action(agent, &mut self.rng);
		chosen.unwrap_or_else(|| self.random_action(game, agent))
	}
	#[inline(always)]
	fn random_action(&mut self, game: &impl SimultaneousGame<N>, agent: usize) -> usize {
		let count = self.counts[agent];
		let first_try = self.rng.below(count);
		if game.is_legal(agent, first_try) {
			return first_try;
		}
		let legal = || (0..count).filter(|&action| game.is_legal(agent, action));
		legal().nth(self.rng.below(legal().count())).unwrap_or(0)
	}
	#[inline(always)]
	fn learn(&mut self, scores: [f32; N]) {
		for (agent, score) in scores.into_iter().enumerate() {
			self.lowest[agent] = self.lowest[agent].min(score);
			self.highest[agent] = self.highest[agent].max(score);
		}
		for Pull { agent, arm, chance } in self.pulls.drain(..) {
			self.arms[arm].tally.record(scores[agent]);
			let shortfall = self.highest[agent] - scores[agent];
			if self.is_mixing && shortfall > 0.0 {
				let range = self.highest[agent] - self.lowest[agent];
				self.arms[arm].loss += shortfall / range / chance;
			}
		}
	}
	fn root_arms(&self, agent: usize) -> &[Arm] {
		let block = self.blocks_from(0)[agent];
		&self.arms[block..block + self.counts[agent]]
	}
	fn favourites(&self, root: &impl SimultaneousGame<N>) -> [usize; N] {
		from_fn(|agent| {
			let arms = self.root_arms(agent);
			let legal = (0..arms.len()).filter(|&action| root.is_legal(agent, action));
			legal
				.max_by_key(|&action| arms[action].tally.visits)
				.unwrap_or(0)
		})
	}
	pub(super) fn mix(&self, agent: usize) -> impl Iterator<Item = f32> + '_ {
		let visits = self.root_arms(agent).iter().map(|arm| arm.tally.visits);
		let total = visits.clone().sum::<u32>().max(1);
		visits.map(move |visits| visits as f32 / total as f32)
	}
}
}
mod game {
use crate::cgkit::search::rng::Rng;
pub trait SimultaneousGame<const N: usize>: Clone {
	fn action_count(&self, agent: usize) -> usize;
	fn is_legal(&self, _agent: usize, _action: usize) -> bool {
		true
	}
	fn play(&mut self, actions: [usize; N], rng: &mut Rng);
	fn is_over(&self) -> bool;
	fn scores(&self) -> [f32; N];
	fn playout_action(&self, _agent: usize, _rng: &mut Rng) -> Option<usize> {
		None
	}
}
}
mod smitsimax {
use super::bandits::{Bandits, Place};
use super::game::SimultaneousGame;
use crate::cgkit::search::clock::Clock;
use crate::cgkit::search::rng::Rng;
pub struct Smitsimax<const N: usize>(Bandits<N>);
impl<const N: usize> Smitsimax<N> {
	pub fn new(memory_bytes: usize, rng: Rng) -> Self {
		Self(Bandits::new(memory_bytes, rng))
	}
	pub fn choose(
		&mut self,
		root: &impl SimultaneousGame<N>,
		depth: usize,
		clock: &mut Clock,
	) -> [usize; N] {
		self.0.search(root, depth, clock, each_in_its_own_tree)
	}
	pub fn mix(&self, agent: usize) -> impl Iterator<Item = f32> + '_ {
		self.0.mix(agent)
	}
}
#[inline(always)]
fn each_in_its_own_tree<const N: usize>(
	bandits: &mut Bandits<N>,
	place: &mut Place<N>,
	actions: [usize; N],
) {
	for agent in 0..N {
		let taken = place[agent].map(|block| block + actions[agent]);
		let tried = taken.filter(|&arm| bandits.is_tried(arm));
		place[agent] = tried.and_then(|arm| bandits.follow(arm, bandits.counts[agent]));
	}
}
}
pub use game::SimultaneousGame;
pub use smitsimax::Smitsimax;
}
mod ucb {
#[derive(Clone, Copy, Debug)]
pub(super) struct Tally {
	pub(super) visits: u32,
	pub(super) mean: f32,
	uncertainty: f32,
}
impl Tally {
	pub(super) const UNTRIED: Self = Self {
		visits: 0,
		mean: f32::INFINITY,
		uncertainty: 0.0,
	};
	#[inline(always)]
	pub(super) fn record(&mut self, value: f32) {
		let earlier = if self.visits == 0 { 0.0 } else { self.mean };
		self.visits = self.visits.saturating_add(1);
		let weight = 1.0 / self.visits as f32;
		self.mean = earlier + weight * (value - earlier);
		self.uncertainty = weight.sqrt();
	}
	#[inline(always)]
	pub(super) fn bound(&self, optimism: f32) -> f32 {
		self.mean + optimism * self.uncertainty
	}
}
#[inline(always)]
pub(super) fn optimism(exploration: f32, visits: u32) -> f32 {
	exploration * rough_ln(visits.max(1) as f32).sqrt()
}
#[inline(always)]
fn rough_ln(number: f32) -> f32 {
	const BITS_A_DOUBLING: f32 = (1 << (f32::MANTISSA_DIGITS - 1)) as f32;
	let above_one = number.to_bits() - 1.0_f32.to_bits();
	above_one as f32 * (std::f32::consts::LN_2 / BITS_A_DOUBLING)
}
}
pub use clock::Clock;
pub use rng::Rng;
pub use simultaneous::{SimultaneousGame, Smitsimax};
}
}

mod contest {
use crate::events::{Archery, Button, Buttons, Diving, Event, Hurdles, Skating, PLAYERS};
use crate::protocol::{Game, Turn};
use crate::cgkit::search::learning::advantage;
use crate::cgkit::search::{Rng, SimultaneousGame};
use std::array::from_fn;

const TURNS: usize = 100;
const EVENTS: usize = 4;
const MEDAL_POINTS: [i32; PLAYERS] = [3, 1, 0];

const POINTS_A_TURN: f32 = 0.1;
const LEAST_POINTS: f32 = 0.05;
const DOUBT: f32 = 0.02;
const DOUBT_A_TURN: f32 = 0.005;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Venue<E> {
	pub event: Option<E>,
	pub points: [i32; PLAYERS],
	turns_left: usize,
}

impl<E: Event> Venue<E> {
	fn new(line: &Game, points: [i32; PLAYERS], turns_left: usize) -> Option<Self> {
		let event = match line.gpu.as_str() {
			"GAME_OVER" => None,
			_ => Some(E::read(line)?),
		};
		Some(Self {
			event,
			points,
			turns_left,
		})
	}

	#[inline(always)]
	fn play(&mut self, buttons: Buttons, rng: &mut Rng) {
		let Some(event) = &mut self.event else { return };
		self.turns_left -= 1;
		if event.play(buttons, rng) {
			let results = event.results();
			for (points, result) in self.points.iter_mut().zip(results) {
				let ahead = results.iter().filter(|&&other| other > result).count();
				*points += MEDAL_POINTS[ahead];
			}
			self.event = None;
		}
	}

	fn expected_points(&self, player: usize) -> f32 {
		self.points[player] as f32 + POINTS_A_TURN * self.turns_left as f32 + LEAST_POINTS
	}

	fn advice(&self, player: usize) -> Option<Button> {
		self.event.as_ref()?.advice(player)
	}
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contest {
	pub hurdles: Venue<Hurdles>,
	pub archery: Venue<Archery>,
	pub skating: Venue<Skating>,
	pub diving: Venue<Diving>,
	turns_left: usize,
}

impl Contest {
	pub fn new(turn: &Turn, number: usize) -> Option<Self> {
		let lines: &[Game; EVENTS] = turn.games.as_slice().try_into().ok()?;
		let mut points = [[0; PLAYERS]; EVENTS];
		for (player, text) in turn.score_infos.iter().enumerate() {
			// The total comes first, then the three counts of medals for each event.
			let mut counts = text.split_whitespace().skip(1);
			for event in &mut points {
				for worth in MEDAL_POINTS {
					event[player] += worth * counts.next()?.parse::<i32>().ok()?;
				}
			}
		}
		let turns_left = (TURNS + 1).saturating_sub(number);
		Some(Self {
			hurdles: Venue::new(&lines[0], points[0], turns_left)?,
			archery: Venue::new(&lines[1], points[1], turns_left)?,
			skating: Venue::new(&lines[2], points[2], turns_left)?,
			diving: Venue::new(&lines[3], points[3], turns_left)?,
			turns_left,
		})
	}

	fn expected_score(&self, player: usize) -> f32 {
		self.hurdles.expected_points(player)
			* self.archery.expected_points(player)
			* self.skating.expected_points(player)
			* self.diving.expected_points(player)
	}
}

impl SimultaneousGame<PLAYERS> for Contest {
	fn action_count(&self, _player: usize) -> usize {
		Button::ALL.len()
	}

	fn play(&mut self, actions: [usize; PLAYERS], rng: &mut Rng) {
		let buttons = actions.map(|action| Button::ALL[action]);
		self.hurdles.play(buttons, rng);
		self.archery.play(buttons, rng);
		self.skating.play(buttons, rng);
		self.diving.play(buttons, rng);
		self.turns_left -= 1;
	}

	fn is_over(&self) -> bool {
		let all_ended = self.hurdles.event.is_none()
			&& self.archery.event.is_none()
			&& self.skating.event.is_none()
			&& self.diving.event.is_none();
		all_ended || self.turns_left == 0
	}

	fn scores(&self) -> [f32; PLAYERS] {
		let totals: [f32; PLAYERS] = from_fn(|player| self.expected_score(player));
		let doubt = DOUBT + DOUBT_A_TURN * self.turns_left as f32;
		let duel = |own: f32, other: f32| advantage((own - other) / (own + other), doubt * doubt);
		totals.map(|own| totals.iter().map(|&other| duel(own, other)).sum())
	}

	fn playout_action(&self, player: usize, rng: &mut Rng) -> Option<usize> {
		let button = match rng.below(EVENTS) {
			0 => self.hurdles.advice(player),
			1 => self.archery.advice(player),
			2 => self.skating.advice(player),
			_ => self.diving.advice(player),
		};
		Some(button? as usize)
	}
}
}
mod events {
mod archery {
use super::event::{Button, Buttons, Event, Programme, PLAYERS};
use crate::protocol::Game;
use crate::cgkit::search::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Archery {
	winds: Programme<u8>,
	aims: [[i32; 2]; PLAYERS],
}

impl Archery {
	const EDGE: i32 = 20;
	const DIRECTIONS: [[i32; 2]; 4] = [[0, -1], [0, 1], [-1, 0], [1, 0]];
}

impl Event for Archery {
	fn read(line: &Game) -> Option<Self> {
		Some(Self {
			winds: Programme::read(&line.gpu, |digit| Some(digit.to_digit(10)? as u8))?,
			aims: [
				[line.reg_0, line.reg_1],
				[line.reg_2, line.reg_3],
				[line.reg_4, line.reg_5],
			],
		})
	}

	fn play(&mut self, buttons: Buttons, _: &mut Rng) -> bool {
		let wind = i32::from(self.winds.take());
		for (aim, button) in self.aims.iter_mut().zip(buttons) {
			let direction = Self::DIRECTIONS[button as usize];
			*aim = std::array::from_fn(|axis| {
				(aim[axis] + wind * direction[axis]).clamp(-Self::EDGE, Self::EDGE)
			});
		}
		self.winds.is_empty()
	}

	fn results(&self) -> [i32; PLAYERS] {
		self.aims.map(|[x, y]| -(x * x + y * y))
	}

	fn advice(&self, player: usize) -> Option<Button> {
		let [x, y] = self.aims[player];
		let across = if x > 0 { Button::Left } else { Button::Right };
		let along = if y > 0 { Button::Up } else { Button::Down };
		Some(if x.abs() > y.abs() { across } else { along })
	}
}
}
mod diving {
use super::event::{registers, Button, Buttons, Event, Programme, PLAYERS};
use crate::protocol::Game;
use crate::cgkit::search::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Diving {
	goals: Programme<Button>,
	points: [i32; PLAYERS],
	combos: [i32; PLAYERS],
}

impl Event for Diving {
	fn read(line: &Game) -> Option<Self> {
		let [points, combos] = registers(line);
		let goals = Programme::read(&line.gpu, Button::from_letter)?;
		Some(Self {
			goals,
			points,
			combos,
		})
	}

	fn play(&mut self, buttons: Buttons, _: &mut Rng) -> bool {
		let goal = self.goals.take();
		for (player, button) in buttons.into_iter().enumerate() {
			self.combos[player] = (self.combos[player] + 1) * i32::from(button == goal);
			self.points[player] += self.combos[player];
		}
		self.goals.is_empty()
	}

	fn results(&self) -> [i32; PLAYERS] {
		self.points
	}

	fn advice(&self, _player: usize) -> Option<Button> {
		Some(self.goals.next())
	}
}
}
mod event {
use crate::protocol::Game;
use crate::cgkit::search::Rng;

pub const PLAYERS: usize = 3;
const MAX_ROUNDS: usize = 16;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Button {
	#[default]
	Up,
	Down,
	Left,
	Right,
}

impl Button {
	pub const ALL: [Self; 4] = [Self::Up, Self::Down, Self::Left, Self::Right];

	pub fn name(self) -> &'static str {
		["UP", "DOWN", "LEFT", "RIGHT"][self as usize]
	}

	pub fn from_letter(letter: char) -> Option<Self> {
		Self::ALL
			.into_iter()
			.find(|button| button.name().starts_with(letter))
	}
}

pub type Buttons = [Button; PLAYERS];

pub trait Event: Sized {
	fn read(line: &Game) -> Option<Self>;
	fn play(&mut self, buttons: Buttons, rng: &mut Rng) -> bool;
	fn results(&self) -> [i32; PLAYERS];
	fn advice(&self, player: usize) -> Option<Button>;
}

pub fn registers(line: &Game) -> [[i32; PLAYERS]; 2] {
	[
		[line.reg_0, line.reg_1, line.reg_2],
		[line.reg_3, line.reg_4, line.reg_5],
	]
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Programme<T> {
	items: [T; MAX_ROUNDS],
	left: usize,
}

impl<T: Copy + Default> Programme<T> {
	pub fn read(text: &str, item: impl Fn(char) -> Option<T>) -> Option<Self> {
		let mut items = [T::default(); MAX_ROUNDS];
		for (index, letter) in text.chars().rev().enumerate() {
			*items.get_mut(index)? = item(letter)?;
		}
		Some(Self {
			items,
			left: text.len(),
		})
	}

	pub fn is_empty(&self) -> bool {
		self.left == 0
	}

	pub fn next(&self) -> T {
		self.items[self.left - 1]
	}

	pub fn take(&mut self) -> T {
		self.left -= 1;
		std::mem::take(&mut self.items[self.left])
	}
}
}
mod hurdles {
use super::event::{registers, Button, Buttons, Event, PLAYERS};
use crate::protocol::Game;
use crate::cgkit::search::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hurdles {
	hurdles: u64,
	places: [i32; PLAYERS],
	stuns: [i32; PLAYERS],
}

impl Hurdles {
	const FINISH: i32 = 29;
	const STUN: i32 = 2;

	fn steps_to_hurdle(&self, place: i32) -> i32 {
		(self.hurdles >> (place + 1)).trailing_zeros() as i32 + 1
	}
}

impl Event for Hurdles {
	fn read(line: &Game) -> Option<Self> {
		let [places, stuns] = registers(line);
		let cells = line.gpu.bytes().rev();
		let hurdles = cells.fold(0, |bits, cell| (bits << 1) | u64::from(cell == b'#'));
		let is_on_track = places.iter().all(|place| (0..Self::FINISH).contains(place));
		is_on_track.then_some(Self {
			hurdles,
			places,
			stuns,
		})
	}

	fn play(&mut self, buttons: Buttons, _: &mut Rng) -> bool {
		for (player, button) in buttons.into_iter().enumerate() {
			if self.stuns[player] > 0 {
				self.stuns[player] -= 1;
				continue;
			}
			// Up jumps over one cell, and then takes a step.
			let jumped = i32::from(button == Button::Up);
			let steps = [1, 2, 1, 3][button as usize];
			let from = self.places[player] + jumped;
			let free_steps = self.steps_to_hurdle(from);
			self.places[player] = (from + steps.min(free_steps)).min(Self::FINISH);
			self.stuns[player] = if free_steps <= steps { Self::STUN } else { 0 };
		}
		self.places.contains(&Self::FINISH)
	}

	fn results(&self) -> [i32; PLAYERS] {
		self.places
	}

	fn advice(&self, player: usize) -> Option<Button> {
		let by_steps = [Button::Up, Button::Left, Button::Down, Button::Right];
		let steps = self.steps_to_hurdle(self.places[player]) as usize;
		(self.stuns[player] == 0).then_some(by_steps[steps.min(by_steps.len()) - 1])
	}
}
}
mod skating {
use super::event::{registers, Button, Buttons, Event, PLAYERS};
use crate::protocol::Game;
use crate::cgkit::search::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skating {
	daring: [u8; 4],
	distances: [i32; PLAYERS],
	risks: [i32; PLAYERS],
	turns_left: i32,
}

impl Skating {
	const LAP: i32 = 10;
	const STRIDES: [i32; 4] = [1, 2, 2, 3];
	const RISKS: [i32; 4] = [-1, 0, 1, 2];
	const CLASH_RISK: i32 = 2;
	const FALLING_RISK: i32 = 5;
	const STUN: i32 = 2;
}

impl Event for Skating {
	fn read(line: &Game) -> Option<Self> {
		let [distances, risks] = registers(line);
		let mut daring = [0; 4];
		for (grade, letter) in (0..4).zip(line.gpu.chars()) {
			daring[Button::from_letter(letter)? as usize] = grade;
		}
		Some(Self {
			daring,
			distances,
			risks,
			turns_left: line.reg_6,
		})
	}

	fn play(&mut self, buttons: Buttons, rng: &mut Rng) -> bool {
		for (player, button) in buttons.into_iter().enumerate() {
			let grade = usize::from(self.daring[button as usize]);
			if self.risks[player] < 0 {
				self.risks[player] += 1;
			} else {
				self.distances[player] += Self::STRIDES[grade];
				self.risks[player] = (self.risks[player] + Self::RISKS[grade]).max(0);
			}
		}
		let cells = self.distances.map(|distance| distance % Self::LAP);
		for (risk, cell) in self.risks.iter_mut().zip(cells) {
			let is_shared = cells.iter().filter(|&&other| other == cell).count() > 1;
			if *risk >= 0 && is_shared {
				*risk += Self::CLASH_RISK;
			}
			if *risk >= Self::FALLING_RISK {
				*risk = -Self::STUN;
			}
		}
		rng.shuffle(&mut self.daring);
		self.turns_left -= 1;
		self.turns_left <= 0
	}

	fn results(&self) -> [i32; PLAYERS] {
		self.distances
	}

	fn advice(&self, _player: usize) -> Option<Button> {
		None
	}
}
}

pub use archery::Archery;
pub use diving::Diving;
pub use event::{Button, Buttons, Event, PLAYERS};
pub use hurdles::Hurdles;
pub use skating::Skating;
}
mod protocol {
#![allow(dead_code)]

use crate::cgkit::io::{InputError, Reader};
use std::io::BufRead;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setup {
	pub player_idx: i32,
	pub nb_games: i32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Turn {
	pub score_infos: Vec<String>,
	pub games: Vec<Game>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Game {
	pub gpu: String,
	pub reg_0: i32,
	pub reg_1: i32,
	pub reg_2: i32,
	pub reg_3: i32,
	pub reg_4: i32,
	pub reg_5: i32,
	pub reg_6: i32,
}

impl Setup {
	pub fn read(input: &mut Reader<impl BufRead>) -> Result<Self, InputError> {
		Ok(Self {
			player_idx: input.value("player_idx")?,
			nb_games: input.value("nb_games")?,
		})
	}
}

impl Turn {
	pub fn read(input: &mut Reader<impl BufRead>, setup: &Setup) -> Result<Self, InputError> {
		let mut score_infos = Vec::new();
		for _ in 0..3 {
			score_infos.push(input.row("score_info")?.to_string());
		}
		let mut games = Vec::new();
		for _ in 0..setup.nb_games {
			let mut line = input.line("gpu")?;
			games.push(Game {
				gpu: line.token("gpu")?,
				reg_0: line.token("reg_0")?,
				reg_1: line.token("reg_1")?,
				reg_2: line.token("reg_2")?,
				reg_3: line.token("reg_3")?,
				reg_4: line.token("reg_4")?,
				reg_5: line.token("reg_5")?,
				reg_6: line.token("reg_6")?,
			});
		}
		Ok(Self { score_infos, games })
	}
}
}

use cgkit::draw;
use cgkit::io::{Budget, InputError, Reader, TurnLoop};
use cgkit::search::{Clock, Rng, Smitsimax};
use contest::Contest;
use events::{Button, PLAYERS};
use protocol::{Setup, Turn};
use std::io::BufRead;
use std::process::ExitCode;

const BUDGET: Budget = Budget {
	first_turn_ms: 200,
	later_turns_ms: 50,
	// With less, some answers came late on a machine whose cores were all busy.
	margin_ms: 25,
};

const ECHO: bool = false;

const TREE_BYTES: usize = 64 << 20;
const DEPTH: usize = usize::MAX;

fn main() -> ExitCode {
	let mut search = Smitsimax::new(TREE_BYTES, Rng::from_env());
	let turns = TurnLoop::new(BUDGET).echo(ECHO);
	turns.run_with_setup(read_setup, read_contest, |setup, contest, deadline| {
		let me = setup.player_idx as usize;
		let mut clock = Clock::until(deadline);
		let buttons = search.choose(&contest, DEPTH, &mut clock);
		eprintln!("work {}", clock.spent());
		for (button, share) in Button::ALL.into_iter().zip(search.mix(me)) {
			draw::number(button.name(), share);
		}
		Button::ALL[buttons[me]].name()
	})
}

fn read_setup(input: &mut Reader<impl BufRead>) -> Result<Setup, InputError> {
	let setup = Setup::read(input)?;
	if !(0..PLAYERS as i32).contains(&setup.player_idx) {
		return Err(input.error("a player from 0 to 2", setup.player_idx.to_string()));
	}
	Ok(setup)
}

fn read_contest(input: &mut Reader<impl BufRead>, setup: &Setup) -> Result<Contest, InputError> {
	let turn = Turn::read(input, setup)?;
	Contest::new(&turn, input.turn())
		.ok_or_else(|| input.error("the four events of the top leagues", "others"))
}
