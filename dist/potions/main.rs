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
mod beam {
mod problem {
pub trait BeamProblem {
	type State: Clone;
	type Move: Copy;
	fn moves(&self, state: &Self::State, moves: &mut Vec<Self::Move>);
	fn play(&self, state: &mut Self::State, choice: Self::Move);
	fn score(&self, state: &Self::State) -> f64;
	fn key(&self, state: &Self::State) -> u64;
	fn best_case(&self, _state: &Self::State, _choice: Self::Move) -> f64 {
		f64::INFINITY
	}
}
}
mod search {
use super::problem::BeamProblem;
use super::shortlist::{Candidate, Shortlist};
use crate::cgkit::search::clock::Clock;
const NO_PARENT: u32 = u32::MAX;
const PLANNED_SHARE: f64 = 0.9;
const FADING: f64 = 0.5;
const USUAL_MOVES: usize = 256;
#[derive(Clone, Copy)]
struct Link<M> {
	parent: u32,
	choice: M,
}
#[derive(Clone, Copy)]
struct End {
	link: u32,
	score: f64,
}
#[derive(Default)]
struct Pace {
	cost: f64,
	states: f64,
}
impl Pace {
	fn note(&mut self, cost: f64, states: usize) {
		self.cost = FADING * self.cost + cost;
		self.states = FADING * self.states + states as f64;
	}
	fn width(&self, remaining: f64, waiting: usize, layers: usize) -> usize {
		if self.cost <= 0.0 {
			return usize::MAX;
		}
		let affordable = PLANNED_SHARE * remaining * self.states / self.cost;
		((affordable - waiting as f64) / layers.max(1) as f64) as usize
	}
}
pub struct Beam<S, M> {
	max_width: usize,
	max_depth: usize,
	layer: Vec<S>,
	next_layer: Vec<S>,
	history: Vec<Link<M>>,
	shortlist: Shortlist<Link<M>>,
	moves: Vec<M>,
	plan: Vec<M>,
	widths: Vec<usize>,
	score: f64,
}
impl<S: Clone, M: Copy> Beam<S, M> {
	pub fn new(max_width: usize, max_depth: usize) -> Self {
		let links = max_width.saturating_mul(max_depth);
		assert!(
			(1..NO_PARENT as usize).contains(&links),
			"a beam cannot be {max_width} wide and {max_depth} deep"
		);
		Self {
			max_width,
			max_depth,
			layer: Vec::with_capacity(max_width),
			next_layer: Vec::with_capacity(max_width),
			history: Vec::with_capacity(links),
			shortlist: Shortlist::new(max_width),
			moves: Vec::with_capacity(USUAL_MOVES),
			plan: Vec::with_capacity(max_depth),
			widths: Vec::with_capacity(max_depth),
			score: 0.0,
		}
	}
	pub fn search<P>(&mut self, problem: &P, root: &S, depth: usize, clock: &mut Clock) -> &[M]
	where
		P: BeamProblem<State = S, Move = M>,
	{
		self.layer.clear();
		self.layer.push(root.clone());
		self.history.clear();
		self.widths.clear();
		let mut finished = None;
		let mut deepest = None;
		let mut pace = Pace::default();
		for layers_left in (0..depth.clamp(1, self.max_depth)).rev() {
			let remaining = clock.remaining();
			let parents = self.layer.len();
			let width = match layers_left {
				0 => 1,
				_ => pace.width(remaining, parents, layers_left),
			};
			self.shortlist.restart(width.clamp(1, self.max_width));
			if !self.try_moves(problem, &mut finished, clock) {
				break;
			}
			deepest = self.keep_the_best(problem);
			if deepest.is_none() {
				break;
			}
			pace.note(remaining - clock.remaining(), parents);
		}
		let best = better(deepest, finished);
		self.write_plan(best.expect("a state is finished or has a move"));
		&self.plan
	}
	pub fn score(&self) -> f64 {
		self.score
	}
	pub fn widths(&self) -> &[usize] {
		&self.widths
	}
	fn link_to(&self, state: usize) -> u32 {
		match self.history.len() {
			0 => NO_PARENT,
			links => (links - self.layer.len() + state) as u32,
		}
	}
	fn try_moves<P>(&mut self, problem: &P, finished: &mut Option<End>, clock: &mut Clock) -> bool
	where
		P: BeamProblem<State = S, Move = M>,
	{
		let mut child = self.layer[0].clone();
		for (index, state) in self.layer.iter().enumerate() {
			let parent = self.link_to(index);
			self.moves.clear();
			problem.moves(state, &mut self.moves);
			if !clock.spend(self.moves.len().max(1) as u64) && parent != NO_PARENT {
				return false;
			}
			if self.moves.is_empty() {
				let end = End {
					link: parent,
					score: problem.score(state),
				};
				*finished = better(Some(end), *finished);
			}
			for &choice in &self.moves {
				if self.shortlist.refuses(problem.best_case(state, choice)) {
					continue;
				}
				child.clone_from(state);
				problem.play(&mut child, choice);
				let score = problem.score(&child);
				if !self.shortlist.refuses(score) {
					let key = problem.key(&child);
					let item = Link { parent, choice };
					self.shortlist.offer(Candidate { score, key, item });
				}
			}
		}
		true
	}
	fn keep_the_best<P>(&mut self, problem: &P) -> Option<End>
	where
		P: BeamProblem<State = S, Move = M>,
	{
		let first_parent = self.link_to(0);
		let mut best = None;
		self.next_layer.clear();
		for &Candidate { score, item, .. } in self.shortlist.finish() {
			let mut state = self.layer[(item.parent - first_parent) as usize].clone();
			problem.play(&mut state, item.choice);
			self.next_layer.push(state);
			let link = self.history.len() as u32;
			self.history.push(item);
			best = better(best, Some(End { link, score }));
		}
		std::mem::swap(&mut self.layer, &mut self.next_layer);
		self.widths.extend(best.map(|_| self.layer.len()));
		best
	}
	fn write_plan(&mut self, end: End) {
		self.score = end.score;
		self.plan.clear();
		let mut link = end.link;
		while link != NO_PARENT {
			let Link { parent, choice } = self.history[link as usize];
			self.plan.push(choice);
			link = parent;
		}
		self.plan.reverse();
	}
}
#[inline(always)]
fn better(one: Option<End>, other: Option<End>) -> Option<End> {
	match (one, other) {
		(Some(first), Some(second)) if first.score > second.score => one,
		_ => other.or(one),
	}
}
}
mod shortlist {
const FREE: u32 = u32::MAX;
const SLOTS_A_PLACE: usize = 4;
const SPREADER: u64 = 0x9e37_79b9_7f4a_7c15;
#[derive(Clone, Copy)]
pub(super) struct Candidate<T> {
	pub(super) score: f64,
	pub(super) key: u64,
	pub(super) item: T,
}
pub(super) struct Shortlist<T> {
	candidates: Vec<Candidate<T>>,
	slots: Vec<u32>,
	width: usize,
	floor: f64,
}
fn slot_count(width: usize) -> usize {
	(SLOTS_A_PLACE * width).next_power_of_two()
}
impl<T: Copy> Shortlist<T> {
	pub(super) fn new(max_width: usize) -> Self {
		Self {
			candidates: Vec::with_capacity(2 * max_width),
			slots: Vec::with_capacity(slot_count(max_width)),
			width: max_width,
			floor: f64::NEG_INFINITY,
		}
	}
	pub(super) fn restart(&mut self, width: usize) {
		self.candidates.clear();
		self.slots.clear();
		self.slots.resize(slot_count(width), FREE);
		self.width = width;
		self.floor = f64::NEG_INFINITY;
	}
	#[inline(always)]
	pub(super) fn refuses(&self, score: f64) -> bool {
		score < self.floor
	}
	#[inline(always)]
	pub(super) fn offer(&mut self, candidate: Candidate<T>) {
		let slot = self.slot_of(candidate.key);
		if self.slots[slot] != FREE {
			let twin = &mut self.candidates[self.slots[slot] as usize];
			if candidate.score > twin.score {
				*twin = candidate;
			}
			return;
		}
		self.slots[slot] = self.candidates.len() as u32;
		self.candidates.push(candidate);
		if self.candidates.len() == 2 * self.width {
			self.make_room();
		}
	}
	pub(super) fn finish(&mut self) -> &[Candidate<T>] {
		self.drop_the_worst();
		&self.candidates
	}
	#[inline(always)]
	fn slot_of(&self, key: u64) -> usize {
		let bits = self.slots.len().trailing_zeros();
		let mut slot = (key.wrapping_mul(SPREADER) >> (u64::BITS - bits)) as usize;
		while self.slots[slot] != FREE && self.candidates[self.slots[slot] as usize].key != key {
			slot = (slot + 1) & (self.slots.len() - 1);
		}
		slot
	}
	fn drop_the_worst(&mut self) {
		if self.candidates.len() > self.width {
			let best_first = |a: &Candidate<T>, b: &Candidate<T>| b.score.total_cmp(&a.score);
			let (_, last, _) = self
				.candidates
				.select_nth_unstable_by(self.width - 1, best_first);
			self.floor = last.score;
			self.candidates.truncate(self.width);
		}
	}
	fn make_room(&mut self) {
		self.drop_the_worst();
		self.slots.fill(FREE);
		for index in 0..self.candidates.len() {
			let slot = self.slot_of(self.candidates[index].key);
			self.slots[slot] = index as u32;
		}
	}
}
}
pub use problem::BeamProblem;
pub use search::Beam;
}
mod clock {
use std::time::{Duration, Instant};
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
	pub fn remaining(&self) -> f64 {
		match self.deadline {
			Some(deadline) => deadline
				.saturating_duration_since(Instant::now())
				.as_secs_f64(),
			None => self.granted.saturating_sub(self.spent) as f64,
		}
	}
	pub fn with_share<T>(&mut self, share: f64, work: impl FnOnce(&mut Self) -> T) -> T {
		let allowed = self.remaining() * share.clamp(0.0, 1.0);
		let mut part = match self.deadline {
			Some(_) => Self::timed(Instant::now() + Duration::from_secs_f64(allowed)),
			None => Self::with_work(allowed as u64),
		};
		let result = work(&mut part);
		self.spend(part.spent.min(part.granted));
		result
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
pub use beam::{Beam, BeamProblem};
pub use clock::Clock;
pub use rng::Rng;
}
}

mod ingredients {
pub const CAPACITY: i32 = 10;

const TIERS: usize = 4;
const LANE_BITS: usize = 8;
const SIGNS: i64 = 0x80_8080_8080;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Inventory(i64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change(i64);

impl Change {
	pub fn new(amounts: [i32; TIERS]) -> Self {
		let room = -amounts.iter().sum::<i32>();
		let lanes = amounts.into_iter().chain([room]).rev();
		Self(lanes.fold(0, |packed, amount| {
			(packed << LANE_BITS) + i64::from(amount)
		}))
	}

	pub fn of_tier_0(amount: i32) -> Self {
		Self::new([amount, 0, 0, 0])
	}

	pub fn times(self, count: u8) -> Self {
		Self(self.0 * i64::from(count))
	}
}

impl Inventory {
	pub const EMPTY: Self = Self((CAPACITY as i64) << (TIERS * LANE_BITS));

	#[inline(always)]
	pub fn after(self, change: Change) -> Option<Self> {
		let after = self.plus(change);
		(after.0 & SIGNS == 0).then_some(after)
	}

	#[inline(always)]
	pub fn plus(self, change: Change) -> Self {
		Self(self.0 + change.0)
	}

	#[inline(always)]
	pub fn amount(self, tier: usize) -> i32 {
		(self.0 >> (tier * LANE_BITS)) as u8 as i32
	}

	pub fn room(self) -> i32 {
		self.amount(TIERS)
	}

	pub fn final_rupees(self) -> i32 {
		CAPACITY - self.room() - self.amount(0)
	}

	pub fn bits(self) -> u64 {
		self.0 as u64
	}
}
}
mod plan {
use crate::ingredients::Inventory;
use crate::shop::{Action, Shop, Witch, MAX_ORDERS};
use crate::cgkit::search::{BeamProblem, Rng};

const GOAL: u32 = 6;
const NEVER: usize = usize::MAX;

// These are in rupees, and were tuned by self-play.
const DISCOUNT: f32 = 0.95;
const SPELL: f32 = 6.7;
const SPELL_LESS_A_KNOWN_ONE: f32 = 0.55;
const SPELL_LESS_A_POTION: f32 = 0.5;
const IN_STOCK: f32 = 0.73;
const VICTORY: f32 = 34.0;
const SAFE_LEAD: f32 = 11.0;

pub struct Rival {
	takes: [usize; MAX_ORDERS],
	final_rupees: Vec<i32>,
	ends_after: usize,
}

impl Rival {
	pub fn idle(shop: &Shop, side: usize) -> Self {
		Self {
			takes: [NEVER; MAX_ORDERS],
			final_rupees: vec![final_rupees(&shop.witches[side])],
			ends_after: NEVER,
		}
	}

	pub fn following(planner: &Planner, plan: &[Action]) -> Self {
		let mut rival = Self::idle(planner.shop, planner.side);
		let mut progress = planner.start();
		for (turn, &action) in plan.iter().enumerate() {
			planner.play(&mut progress, action);
			if let Action::Brew(order) = action {
				rival.takes[usize::from(order)] = turn;
			}
			rival.final_rupees.push(final_rupees(&progress.witch));
		}
		if progress.potions >= GOAL {
			rival.ends_after = plan.len();
		}
		rival
	}

	fn final_rupees_after(&self, turns: usize) -> i32 {
		self.final_rupees[turns.min(self.final_rupees.len() - 1)]
	}
}

fn final_rupees(witch: &Witch) -> i32 {
	witch.rupees + witch.inventory.final_rupees()
}

#[derive(Clone)]
pub struct Progress {
	witch: Witch,
	turns: usize,
	potions: u32,
	gains: f32,
	discount: f32,
}

pub struct Planner<'a> {
	shop: &'a Shop,
	side: usize,
	potions: u32,
	rival: Rival,
}

impl<'a> Planner<'a> {
	pub fn new(shop: &'a Shop, side: usize, potions: u32, rival: Rival) -> Self {
		Self {
			shop,
			side,
			potions,
			rival,
		}
	}

	pub fn start(&self) -> Progress {
		Progress {
			witch: self.shop.witches[self.side],
			turns: 0,
			potions: self.potions,
			gains: 0.0,
			discount: 1.0,
		}
	}

	fn is_over(&self, progress: &Progress) -> bool {
		progress.potions >= GOAL
			|| progress.turns >= self.shop.turns_left.min(self.rival.ends_after)
	}
}

impl BeamProblem for Planner<'_> {
	type State = Progress;
	type Move = Action;

	fn moves(&self, progress: &Progress, actions: &mut Vec<Action>) {
		if progress.turns == 0 || !self.is_over(progress) {
			self.shop.list_actions(self.side, &progress.witch, actions);
		}
	}

	fn play(&self, progress: &mut Progress, action: Action) {
		let gain = match action {
			Action::Brew(order) => {
				progress.potions += 1;
				// Both are paid if they deliver in the same turn.
				let is_in_time = progress.turns <= self.rival.takes[usize::from(order)];
				let price = self.shop.orders[usize::from(order)].price as f32;
				if is_in_time {
					price
				} else {
					0.0
				}
			}
			Action::Learn(_) => {
				let by_spells = SPELL_LESS_A_KNOWN_ONE * progress.witch.known.count() as f32;
				let by_potions = SPELL_LESS_A_POTION * progress.potions as f32;
				(SPELL - by_spells - by_potions).max(0.0)
			}
			Action::Cast { .. } | Action::Rest => 0.0,
		};
		self.shop.act(self.side, &mut progress.witch, action);
		progress.gains += progress.discount * gain;
		progress.discount *= DISCOUNT;
		progress.turns += 1;
	}

	fn score(&self, progress: &Progress) -> f64 {
		let Progress { witch, turns, .. } = progress;
		let prospects = if self.is_over(progress) {
			let lead = final_rupees(witch) - self.rival.final_rupees_after(*turns);
			let victory = (lead as f32 / SAFE_LEAD).clamp(-1.0, 1.0);
			VICTORY * victory + witch.inventory.final_rupees() as f32
		} else {
			worth(witch.inventory)
		};
		(progress.gains + progress.discount * prospects).into()
	}

	fn key(&self, progress: &Progress) -> u64 {
		let Witch {
			inventory,
			known,
			fresh,
			delivered,
			..
		} = progress.witch;
		let words = [known.0, fresh.0, delivered.0];
		words
			.iter()
			.fold(inventory.bits(), |key, word| Rng::mix(key) ^ word)
	}
}

fn worth(inventory: Inventory) -> f32 {
	let rupees: i32 = (0..4)
		.map(|tier| (tier as i32 + 1) * inventory.amount(tier))
		.sum();
	IN_STOCK * rupees as f32
}
}
mod protocol {
#![allow(dead_code)]

use crate::cgkit::io::{InputError, Reader};
use std::io::BufRead;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setup {}

#[derive(Clone, Debug, PartialEq)]
pub struct Turn {
	pub action_count: i32,
	pub actions: Vec<Action>,
	pub invs: Vec<Inv>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Action {
	pub action_id: i32,
	pub action_type: String,
	pub delta_0: i32,
	pub delta_1: i32,
	pub delta_2: i32,
	pub delta_3: i32,
	pub price: i32,
	pub tome_index: i32,
	pub tax_count: i32,
	pub castable: bool,
	pub repeatable: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inv {
	pub inv_0: i32,
	pub inv_1: i32,
	pub inv_2: i32,
	pub inv_3: i32,
	pub score: i32,
}

impl Setup {
	pub fn read(_: &mut Reader<impl BufRead>) -> Result<Self, InputError> {
		Ok(Self {})
	}
}

impl Turn {
	pub fn read(input: &mut Reader<impl BufRead>, _: &Setup) -> Result<Self, InputError> {
		let action_count = input.value("action_count")?;
		let mut actions = Vec::new();
		for _ in 0..action_count {
			let mut line = input.line("action_id")?;
			actions.push(Action {
				action_id: line.token("action_id")?,
				action_type: line.token("action_type")?,
				delta_0: line.token("delta_0")?,
				delta_1: line.token("delta_1")?,
				delta_2: line.token("delta_2")?,
				delta_3: line.token("delta_3")?,
				price: line.token("price")?,
				tome_index: line.token("tome_index")?,
				tax_count: line.token("tax_count")?,
				castable: line.token::<i32>("castable")? != 0,
				repeatable: line.token::<i32>("repeatable")? != 0,
			});
		}
		let mut invs = Vec::new();
		for _ in 0..2 {
			let mut line = input.line("inv_0")?;
			invs.push(Inv {
				inv_0: line.token("inv_0")?,
				inv_1: line.token("inv_1")?,
				inv_2: line.token("inv_2")?,
				inv_3: line.token("inv_3")?,
				score: line.token("score")?,
			});
		}
		Ok(Self {
			action_count,
			actions,
			invs,
		})
	}
}
}
mod set {
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Set(pub u64);

impl Set {
	pub const CAPACITY: usize = u64::BITS as usize;

	pub fn contains(self, index: u8) -> bool {
		self.0 & (1 << index) != 0
	}

	pub fn insert(&mut self, index: u8) {
		self.0 |= 1 << index;
	}

	pub fn remove(&mut self, index: u8) {
		self.0 &= !(1 << index);
	}

	pub fn count(self) -> u32 {
		self.0.count_ones()
	}

	pub fn count_below(self, index: u8) -> u32 {
		(self.0 & ((1 << index) - 1)).count_ones()
	}

	#[inline(always)]
	pub fn each(mut self) -> impl Iterator<Item = u8> {
		std::iter::from_fn(move || {
			let index = (self.0 != 0).then_some(self.0.trailing_zeros() as u8)?;
			self.0 &= self.0 - 1;
			Some(index)
		})
	}
}
}
mod shop {
use crate::ingredients::{Change, Inventory, CAPACITY};
use crate::protocol::{Action as Line, Inv, Turn};
use crate::set::Set;

pub const ME: usize = 0;
pub const RIVAL: usize = 1;
const TURNS: usize = 100;
pub const MAX_ORDERS: usize = 5;
const MAX_PAGES: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
	Brew(u8),
	Cast {
		spell: u8,
		times: u8,
	},
	Learn(u8),
	Rest,
}

pub struct Order {
	pub id: i32,
	pub change: Change,
	pub price: i32,
}

impl Order {
	fn new(line: &Line) -> Self {
		Self {
			id: line.action_id,
			change: change(line),
			price: line.price,
		}
	}
}

fn change(line: &Line) -> Change {
	Change::new([line.delta_0, line.delta_1, line.delta_2, line.delta_3])
}

#[derive(Clone, Copy)]
pub struct Spell {
	pub id: i32,
	pub change: Change,
	pub is_repeatable: bool,
	pub tax: i32,
}

impl Spell {
	fn new(line: &Line) -> Self {
		Self {
			id: line.action_id,
			change: change(line),
			is_repeatable: line.repeatable,
			tax: line.tax_count,
		}
	}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Witch {
	pub inventory: Inventory,
	pub known: Set,
	pub fresh: Set,
	pub delivered: Set,
	pub rupees: i32,
}

impl Witch {
	fn new(held: &Inv, spells: &[&Line], pages: u8) -> Option<Self> {
		if spells.len() > Set::CAPACITY {
			return None;
		}
		let mut known = Set::default();
		let mut fresh = Set::default();
		for index in pages..spells.len() as u8 {
			known.insert(index);
			if spells[usize::from(index)].castable {
				fresh.insert(index);
			}
		}
		let amounts = [held.inv_0, held.inv_1, held.inv_2, held.inv_3];
		Some(Self {
			inventory: Inventory::EMPTY.after(Change::new(amounts))?,
			known,
			fresh,
			delivered: Set::default(),
			rupees: held.score,
		})
	}
}

pub struct Shop {
	pub orders: Vec<Order>,
	pub spells: [Vec<Spell>; 2],
	pub pages: u8,
	pub witches: [Witch; 2],
	pub turns_left: usize,
}

impl Shop {
	pub fn new(turn: &Turn, number: usize) -> Option<Self> {
		let of_type = |name| {
			turn.actions
				.iter()
				.filter(move |line| line.action_type == name)
		};
		let orders: Vec<_> = of_type("BREW").map(Order::new).collect();
		let pages = of_type("LEARN").count();
		let lines = ["CAST", "OPPONENT_CAST"]
			.map(|own| of_type("LEARN").chain(of_type(own)).collect::<Vec<_>>());
		let is_usual = orders.len() <= MAX_ORDERS && pages <= MAX_PAGES;
		let witch = |side: usize| Witch::new(&turn.invs[side], &lines[side], pages as u8);
		is_usual.then_some(Self {
			orders,
			pages: pages as u8,
			witches: [witch(ME)?, witch(RIVAL)?],
			spells: lines.map(|own| own.into_iter().map(Spell::new).collect()),
			turns_left: (TURNS + 1).saturating_sub(number),
		})
	}

	#[inline(always)]
	pub fn list_actions(&self, side: usize, witch: &Witch, actions: &mut Vec<Action>) {
		for (index, order) in (0..).zip(&self.orders) {
			if !witch.delivered.contains(index) && witch.inventory.after(order.change).is_some() {
				actions.push(Action::Brew(index));
			}
		}
		for spell in witch.fresh.each() {
			let Spell {
				change,
				is_repeatable,
				..
			} = self.spells[side][usize::from(spell)];
			let most = if is_repeatable { CAPACITY as u8 } else { 1 };
			let possible = (1..=most)
				.take_while(|&times| witch.inventory.after(change.times(times)).is_some());
			possible.for_each(|times| actions.push(Action::Cast { spell, times }));
		}
		for page in 0..self.pages {
			if !witch.known.contains(page) && fee(witch, page) <= witch.inventory.amount(0) {
				actions.push(Action::Learn(page));
			}
		}
		if witch.fresh != witch.known {
			actions.push(Action::Rest);
		}
	}

	#[inline(always)]
	pub fn act(&self, side: usize, witch: &mut Witch, action: Action) {
		match action {
			Action::Brew(index) => {
				let order = &self.orders[usize::from(index)];
				witch.inventory = witch.inventory.plus(order.change);
				witch.rupees += order.price;
				witch.delivered.insert(index);
			}
			Action::Cast { spell, times } => {
				let change = self.spells[side][usize::from(spell)].change;
				witch.inventory = witch.inventory.plus(change.times(times));
				witch.fresh.remove(spell);
			}
			Action::Learn(page) => {
				let fee = fee(witch, page);
				let tax = self.spells[side][usize::from(page)].tax;
				let gain = (tax - fee).min(witch.inventory.room());
				witch.inventory = witch.inventory.plus(Change::of_tier_0(gain));
				witch.known.insert(page);
				witch.fresh.insert(page);
			}
			Action::Rest => witch.fresh = witch.known,
		}
	}

	pub fn command(&self, action: Action) -> String {
		let spell_id = |index| self.spells[ME][usize::from(index)].id;
		match action {
			Action::Brew(order) => format!("BREW {}", self.orders[usize::from(order)].id),
			Action::Cast { spell, times } => format!("CAST {} {times}", spell_id(spell)),
			Action::Learn(page) => format!("LEARN {}", spell_id(page)),
			Action::Rest => "REST".to_string(),
		}
	}
}

#[inline(always)]
fn fee(witch: &Witch, page: u8) -> i32 {
	i32::from(page) - witch.known.count_below(page) as i32
}
}

use cgkit::draw;
use cgkit::io::{Budget, InputError, Reader, TurnLoop};
use cgkit::search::{Beam, Clock};
use plan::{Planner, Progress, Rival};
use protocol::{Setup, Turn};
use shop::{Action, Shop, ME, RIVAL};
use std::io::BufRead;
use std::process::ExitCode;

const BUDGET: Budget = Budget {
	first_turn_ms: 200,
	later_turns_ms: 50,
	// With less, some answers came late on a machine whose cores were all busy.
	margin_ms: 25,
};

const ECHO: bool = false;

const MAX_WIDTH: usize = 5000;
const DEPTH: usize = 16;
const RIVAL_SHARE: f64 = 0.25;
const RIVAL_DEPTH: usize = 10;

fn main() -> ExitCode {
	let mut bot = Bot::new();
	let turns = TurnLoop::new(BUDGET).echo(ECHO);
	turns.run_with_setup(Setup::read, read_shop, |_, shop, deadline| {
		bot.answer(&shop, &mut Clock::until(deadline))
	})
}

fn read_shop(input: &mut Reader<impl BufRead>, setup: &Setup) -> Result<Shop, InputError> {
	let turn = Turn::read(input, setup)?;
	Shop::new(&turn, input.turn())
		.ok_or_else(|| input.error("a turn within the rules", "one beyond them"))
}

struct Bot {
	beam: Beam<Progress, Action>,
	rupees: [i32; 2],
	brewed: [u32; 2],
}

impl Bot {
	fn new() -> Self {
		Self {
			beam: Beam::new(MAX_WIDTH, DEPTH),
			rupees: [0; 2],
			brewed: [0; 2],
		}
	}

	fn answer(&mut self, shop: &Shop, clock: &mut Clock) -> String {
		for side in [ME, RIVAL] {
			let rupees = shop.witches[side].rupees;
			self.brewed[side] += u32::from(rupees > self.rupees[side]);
			self.rupees[side] = rupees;
		}

		// First plan for the rival as if it were alone, then for the bot against that plan.
		let idle = Rival::idle(shop, ME);
		let planner = Planner::new(shop, RIVAL, self.brewed[RIVAL], idle);
		let rival = clock.with_share(RIVAL_SHARE, |part| {
			let plan = self
				.beam
				.search(&planner, &planner.start(), RIVAL_DEPTH, part);
			Rival::following(&planner, plan)
		});
		let planner = Planner::new(shop, ME, self.brewed[ME], rival);
		let plan = self.beam.search(&planner, &planner.start(), DEPTH, clock);
		let action = plan.first().copied().unwrap_or(Action::Rest);

		eprintln!("work {}", clock.spent());
		draw::number("plan", self.beam.score());
		draw::number("width", self.beam.widths().iter().max().unwrap_or(&0));
		shop.command(action)
	}
}
