#![allow(dead_code, unused_imports)]

pub mod cgkit {
pub mod draw {
mod board {
use super::line::send;
use super::point::Coordinate;
pub fn board(width: impl Coordinate, height: impl Coordinate) {
	send("board", |line| line.point((width, height)));
}
}
mod colour {
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);
#[allow(missing_docs, reason = "the names say it")]
impl Colour {
	pub const RED: Self = Self(0xf87171);
	pub const GREEN: Self = Self(0x4ade80);
}
}
mod layer {
use super::colour::Colour;
use super::line::{send, Line};
use super::point::Point;
use std::fmt::Display;
pub fn layer(name: &str) -> Layer<'_> {
	Layer { name, colour: None }
}
#[derive(Clone, Copy, Debug)]
pub struct Layer<'a> {
	name: &'a str,
	colour: Option<Colour>,
}
impl Layer<'_> {
	pub fn colour(mut self, colour: Colour) -> Self {
		self.colour = Some(colour);
		self
	}
	pub fn heat(self, at: impl Point, value: impl Display) -> Self {
		self.heat_map([(at, value)])
	}
	pub fn heat_map(self, cells: impl IntoIterator<Item = (impl Point, impl Display)>) -> Self {
		self.send("heat", |line| {
			for (at, value) in cells {
				line.point(at);
				line.word(value);
			}
		})
	}
	pub fn text(self, at: impl Point, text: impl Display) -> Self {
		self.paint("text", |line| {
			line.point(at);
			line.word(text);
		})
	}
	fn paint(self, verb: &str, fill: impl FnOnce(&mut Line)) -> Self {
		self.send(verb, |line| {
			match self.colour {
				Some(Colour(rgb)) => line.word(format!("#{rgb:06x}")),
				None => line.word('-'),
			}
			fill(line);
		})
	}
	fn send(self, verb: &str, fill: impl FnOnce(&mut Line)) -> Self {
		send(verb, |line| {
			line.name(self.name);
			fill(line);
		});
		self
	}
}
}
mod line {
use super::point::Point;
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
	pub(super) fn point(&mut self, point: impl Point) {
		let (x, y) = point.xy();
		self.word(x);
		self.word(y);
	}
}
}
mod point {
pub trait Point {
	fn xy(&self) -> (f32, f32);
}
impl<X: Coordinate, Y: Coordinate> Point for (X, Y) {
	fn xy(&self) -> (f32, f32) {
		(self.0.to_f32(), self.1.to_f32())
	}
}
impl<P: Point> Point for &P {
	fn xy(&self) -> (f32, f32) {
		P::xy(self)
	}
}
pub trait Coordinate: Copy {
	fn to_f32(self) -> f32;
}
macro_rules! coordinates {
	($($number:ty)*) => {$(
		impl Coordinate for $number {
			fn to_f32(self) -> f32 {
				self as f32
			}
		}
	)*};
}
coordinates!(i8 i16 i32 i64 isize u8 u16 u32 u64 usize f32 f64);
}
pub use board::board;
pub use colour::Colour;
pub use layer::layer;
pub use line::{is_on, number};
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
mod recorded {
pub fn recorded_answer() -> Option<String> {
	let file = std::env::var_os("CGKIT_RECORDED")?;
	eprintln!("cgkit:following");
	std::fs::read_to_string(file).ok()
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
pub use recorded::recorded_answer;
pub use turns::{Budget, TurnLoop};
}
pub mod search {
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
mod mcts {
mod position {
use crate::cgkit::search::rng::Rng;
pub trait MctsPosition: Clone + PartialEq {
	type Move: Copy;
	fn is_my_turn(&self) -> bool;
	fn moves(&self, moves: &mut Vec<Self::Move>);
	fn play(&mut self, choice: Self::Move);
	fn result(&self) -> Option<f32>;
	fn estimate(mut self, rng: &mut Rng, moves: &mut Vec<Self::Move>) -> f32 {
		loop {
			moves.clear();
			self.moves(moves);
			assert!(!moves.is_empty(), "{NO_MOVE}");
			self.play(moves[rng.below(moves.len())]);
			if let Some(result) = self.result() {
				return result;
			}
		}
	}
}
pub(super) const NO_MOVE: &str = "a position without a result has no move: list a pass";
}
mod search {
use super::position::{MctsPosition, NO_MOVE};
use super::tree::{Tree, ROOT};
use crate::cgkit::search::clock::Clock;
use crate::cgkit::search::rng::Rng;
use crate::cgkit::search::ucb::optimism;
const DEFAULT_EXPLORATION: f32 = 1.0;
const MAX_DEPTH: usize = 256;
const MAX_MOVES_BETWEEN: usize = 4;
const REUSE_SHARE: f64 = 0.2;
const USUAL_MOVES: usize = 256;
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MoveStats<M> {
	pub choice: M,
	pub value: f32,
	pub is_proven: bool,
	pub visits: u32,
}
#[derive(Clone, Copy)]
struct Step {
	parent: usize,
	child: usize,
	sign: f32,
}
pub struct Mcts<P: MctsPosition> {
	tree: Tree<P::Move>,
	root: Option<P>,
	exploration: f32,
	rng: Rng,
	moves: Vec<P::Move>,
	path: Vec<Step>,
}
impl<P: MctsPosition> Mcts<P> {
	pub fn new(memory_bytes: usize, rng: Rng) -> Self {
		Self {
			tree: Tree::new(memory_bytes),
			root: None,
			exploration: DEFAULT_EXPLORATION,
			rng,
			moves: Vec::with_capacity(USUAL_MOVES),
			path: Vec::with_capacity(MAX_DEPTH),
		}
	}
	pub fn choose(&mut self, root: &P, clock: &mut Clock) -> Option<MoveStats<P::Move>> {
		let is_kept = clock.with_share(REUSE_SHARE, |part| self.keep_tree(root, part));
		if !is_kept {
			self.list_moves(root);
			if self.moves.is_empty() {
				return None;
			}
			self.tree.plant(&self.moves);
		}
		self.root = Some(root.clone());
		while self.tree.proven_value(ROOT).is_none() && clock.spend(1) {
			self.iterate(root.clone());
		}
		Some(self.stats(self.best_child()))
	}
	pub fn root_moves(&self) -> impl Iterator<Item = MoveStats<P::Move>> + '_ {
		let children = self.root.as_ref().map(|_| self.tree.nodes[ROOT].children());
		children
			.into_iter()
			.flatten()
			.map(|child| self.stats(child))
	}
	fn stats(&self, child: usize) -> MoveStats<P::Move> {
		let node = &self.tree.nodes[child];
		let visits = node.tally.visits;
		MoveStats {
			choice: node.choice,
			value: if visits == 0 { 0.0 } else { node.tally.mean },
			is_proven: !self.tree.nodes[ROOT].open_children().contains(&child),
			visits,
		}
	}
	fn best_child(&self) -> usize {
		let root = &self.tree.nodes[ROOT];
		let open = root
			.open_children()
			.max_by_key(|&child| self.stats(child).visits);
		match (open, root.best_proven_child()) {
			(Some(open), Some(proven)) => {
				let sure = self.stats(proven).value;
				let is_as_good = sure > -1.0 && sure >= self.stats(open).value;
				if is_as_good {
					proven
				} else {
					open
				}
			}
			_ => open
				.or(root.best_proven_child())
				.expect("the root has a move"),
		}
	}
	fn keep_tree(&mut self, position: &P, clock: &mut Clock) -> bool {
		let Some(old_root) = self.root.take() else {
			return false;
		};
		let mut distances = 0..=MAX_MOVES_BETWEEN;
		match distances.find_map(|moves| self.find(position, ROOT, &old_root, moves, clock)) {
			Some(ROOT) => {}
			Some(node) => self.tree.keep_only(node, clock),
			None => return false,
		}
		true
	}
	fn find(
		&self,
		wanted: &P,
		node: usize,
		here: &P,
		moves: usize,
		clock: &mut Clock,
	) -> Option<usize> {
		if moves == 0 {
			return (here == wanted).then_some(node);
		}
		if !clock.spend(1) {
			return None;
		}
		let nodes = &self.tree.nodes;
		let inner = nodes[node]
			.children()
			.filter(|&child| !nodes[child].is_leaf());
		let found = inner.filter_map(|child| {
			let mut next = here.clone();
			next.play(nodes[child].choice);
			self.find(wanted, child, &next, moves - 1, clock)
		});
		found.max_by_key(|&twin| nodes[twin].tally.visits)
	}
	#[inline(always)]
	fn list_moves(&mut self, position: &P) {
		self.moves.clear();
		position.moves(&mut self.moves);
		self.rng.shuffle(&mut self.moves);
	}
	fn iterate(&mut self, mut position: P) {
		self.path.clear();
		let mut parent = ROOT;
		loop {
			let visits = self.tree.nodes[parent].tally.visits;
			let child = self
				.tree
				.most_promising(parent, optimism(self.exploration, visits));
			let sign = if position.is_my_turn() { 1.0 } else { -1.0 };
			self.path.push(Step {
				parent,
				child,
				sign,
			});
			position.play(self.tree.nodes[child].choice);
			if self.tree.nodes[child].is_leaf() {
				if let Some(result) = position.result() {
					return self.back_up(result, true);
				}
				if !self.grow(child, &position) {
					let value = position.estimate(&mut self.rng, &mut self.moves);
					return self.back_up(value, false);
				}
			}
			parent = child;
		}
	}
	#[inline(always)]
	fn grow(&mut self, leaf: usize, position: &P) -> bool {
		let is_new = self.tree.nodes[leaf].tally.visits == 0;
		if is_new || self.path.len() == MAX_DEPTH {
			return false;
		}
		self.list_moves(position);
		assert!(!self.moves.is_empty(), "{NO_MOVE}");
		let fits = self.tree.has_room_for(self.moves.len());
		if fits {
			self.tree.expand(leaf, &self.moves);
		}
		fits
	}
	#[inline(always)]
	fn back_up(&mut self, mut value: f32, mut is_proven: bool) {
		let tree = &mut self.tree;
		for &Step {
			parent,
			child,
			sign,
		} in self.path.iter().rev()
		{
			tree.nodes[child].tally.record(sign * value);
			let mut tried = tree.nodes[child].tally.mean;
			if is_proven {
				tried = sign * value;
				tree.prove(parent, child, tried);
				is_proven = tree.proven_value(parent).is_some();
			}
			if let Some(proven) = tree.nodes[parent].best_proven_child() {
				let sure = tree.nodes[proven].tally.mean;
				if sure > tried {
					value = sign * sure;
				}
			}
		}
		tree.nodes[ROOT].tally.record(value);
	}
}
}
mod tree {
use crate::cgkit::search::clock::Clock;
use crate::cgkit::search::ucb::Tally;
use std::ops::Range;
pub(super) const ROOT: usize = 0;
const MAX_MOVES: usize = u16::MAX as usize;
const NODES_A_UNIT: usize = 64;
#[derive(Clone, Copy)]
pub(super) struct Node<M> {
	pub(super) choice: M,
	pub(super) tally: Tally,
	first_child: u32,
	children: u16,
	open_children: u16,
}
impl<M> Node<M> {
	fn new(choice: M) -> Self {
		Self {
			choice,
			tally: Tally::UNTRIED,
			first_child: 0,
			children: 0,
			open_children: 0,
		}
	}
	#[inline(always)]
	pub(super) fn is_leaf(&self) -> bool {
		self.children == 0
	}
	#[inline(always)]
	pub(super) fn children(&self) -> Range<usize> {
		let first = self.first_child as usize;
		first..first + usize::from(self.children)
	}
	#[inline(always)]
	pub(super) fn open_children(&self) -> Range<usize> {
		let first = self.first_child as usize;
		first..first + usize::from(self.open_children)
	}
	#[inline(always)]
	pub(super) fn best_proven_child(&self) -> Option<usize> {
		(self.open_children < self.children).then(|| self.children().end - 1)
	}
}
pub(super) struct Tree<M> {
	pub(super) nodes: Vec<Node<M>>,
	spare: Vec<Node<M>>,
	max_nodes: usize,
}
impl<M: Copy> Tree<M> {
	pub(super) fn new(memory_bytes: usize) -> Self {
		let max_nodes = (memory_bytes / 2 / size_of::<Node<M>>()).min(u32::MAX as usize);
		Self {
			nodes: Vec::with_capacity(max_nodes),
			spare: Vec::with_capacity(max_nodes),
			max_nodes,
		}
	}
	pub(super) fn plant(&mut self, moves: &[M]) {
		self.nodes.clear();
		self.nodes.push(Node::new(moves[0]));
		self.expand(ROOT, moves);
	}
	#[inline(always)]
	pub(super) fn has_room_for(&self, nodes: usize) -> bool {
		self.nodes.len() + nodes <= self.max_nodes
	}
	#[inline(always)]
	pub(super) fn expand(&mut self, leaf: usize, moves: &[M]) {
		assert!(
			moves.len() <= MAX_MOVES,
			"a position has over {MAX_MOVES} moves"
		);
		let first_child = self.nodes.len() as u32;
		self.nodes
			.extend(moves.iter().map(|&choice| Node::new(choice)));
		let node = &mut self.nodes[leaf];
		node.first_child = first_child;
		node.children = moves.len() as u16;
		node.open_children = node.children;
	}
	#[inline(always)]
	pub(super) fn most_promising(&self, parent: usize, optimism: f32) -> usize {
		let open = self.nodes[parent].open_children();
		let mut best = 0;
		let mut best_bound = f32::NEG_INFINITY;
		for (index, child) in self.nodes[open.clone()].iter().enumerate() {
			let bound = child.tally.bound(optimism);
			if bound > best_bound {
				best = index;
				best_bound = bound;
			}
		}
		open.start + best
	}
	pub(super) fn prove(&mut self, parent: usize, child: usize, value: f32) {
		self.nodes[child].tally.mean = value;
		let place = self.nodes[parent].open_children().end - 1;
		self.nodes[parent].open_children -= 1;
		self.nodes.swap(child, place);
		let merit = |node: &Node<M>| (node.tally.mean, node.tally.visits);
		let last = self.nodes[parent].children().end - 1;
		if merit(&self.nodes[place]) > merit(&self.nodes[last]) {
			self.nodes.swap(place, last);
		}
	}
	#[inline(always)]
	pub(super) fn proven_value(&self, parent: usize) -> Option<f32> {
		let node = &self.nodes[parent];
		let best = self.nodes[node.best_proven_child()?].tally.mean;
		(best >= 1.0 || node.open_children == 0).then_some(best)
	}
	pub(super) fn keep_only(&mut self, top: usize, clock: &mut Clock) {
		let kept = &mut self.spare;
		kept.clear();
		kept.push(self.nodes[top]);
		let mut is_copying = true;
		let mut index = 0;
		while index < kept.len() {
			let children = &self.nodes[kept[index].children()];
			let fits = kept.len() + children.len() <= self.max_nodes / 2;
			if index == ROOT || (is_copying && fits) {
				kept[index].first_child = kept.len() as u32;
				kept.extend_from_slice(children);
			} else {
				let Node { choice, tally, .. } = kept[index];
				kept[index] = Node {
					tally,
					..Node::new(choice)
				};
			}
			index += 1;
			if index % NODES_A_UNIT == 0 && is_copying {
				is_copying = clock.spend(1);
			}
		}
		std::mem::swap(&mut self.nodes, &mut self.spare);
	}
}
}
pub use position::MctsPosition;
pub use search::Mcts;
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
	pub fn shuffle<T>(&mut self, items: &mut [T]) {
		for last in (1..items.len()).rev() {
			items.swap(last, self.below(last + 1));
		}
	}
}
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
pub use mcts::{Mcts, MctsPosition};
pub use rng::Rng;
}
}

mod board {
use super::squares::{Squares, SQUARES};
use std::cmp::Ordering;
use std::fmt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
	pub grid: u8,
	pub square: u8,
}

impl Cell {
	pub fn at(row: i32, column: i32) -> Option<Self> {
		let is_inside = (0..9).contains(&row) && (0..9).contains(&column);
		is_inside.then(|| Self {
			grid: (row / 3 * 3 + column / 3) as u8,
			square: (row % 3 * 3 + column % 3) as u8,
		})
	}

	pub fn parse(answer: &str) -> Option<Self> {
		let mut numbers = answer.split_whitespace().map(|word| word.parse().ok());
		Self::at(numbers.next()??, numbers.next()??)
	}

	pub fn row(self) -> u8 {
		self.grid / 3 * 3 + self.square / 3
	}

	pub fn column(self) -> u8 {
		self.grid % 3 * 3 + self.square % 3
	}
}

impl fmt::Display for Cell {
	fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
		write!(f, "{} {}", self.row(), self.column())
	}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
	WonBy(usize),
	Draw,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board {
	pub marks: [[Squares; SQUARES]; 2],
	pub free: [Squares; SQUARES],
	pub won: [Squares; 2],
	pub open: Squares,
	pub allowed: Squares,
	pub mover: usize,
	pub outcome: Option<Outcome>,
}

impl Board {
	pub fn new(mover: usize) -> Self {
		Self {
			marks: Default::default(),
			free: [Squares::ALL; SQUARES],
			won: Default::default(),
			open: Squares::ALL,
			allowed: Squares::ALL,
			mover,
			outcome: None,
		}
	}

	#[inline(always)]
	pub fn legal_moves(&self) -> impl Iterator<Item = Cell> + '_ {
		cells(self.allowed, &self.free)
	}

	pub fn marks_of(&self, player: usize) -> impl Iterator<Item = Cell> + '_ {
		cells(Squares::ALL, &self.marks[player])
	}

	#[inline(always)]
	pub fn winning_squares(&self, player: usize, grid: u8) -> Squares {
		let grid = usize::from(grid);
		self.marks[player][grid].completing().and(self.free[grid])
	}

	#[inline(always)]
	pub fn mark(&mut self, Cell { grid, square }: Cell) {
		let player = self.mover;
		let marks = &mut self.marks[player][usize::from(grid)];
		let wins_grid = marks.completing().contains(square);
		*marks = marks.with(square);
		let free = &mut self.free[usize::from(grid)];
		*free = free.without(square);
		if wins_grid || free.is_empty() {
			self.close(grid, wins_grid);
		}
		// The square names the next grid, and a closed one leaves the choice free.
		self.allowed = self.open.preferring(Squares::NONE.with(square));
		self.mover = 1 - player;
	}

	#[inline(always)]
	fn close(&mut self, grid: u8, is_won: bool) {
		self.free[usize::from(grid)] = Squares::NONE;
		self.open = self.open.without(grid);
		if is_won {
			let won = &mut self.won[self.mover];
			if won.completing().contains(grid) {
				self.outcome = Some(Outcome::WonBy(self.mover));
			}
			*won = won.with(grid);
		}
		if self.open.is_empty() && self.outcome.is_none() {
			// Without three in a row, the one with more grids wins.
			let [first, second] = self.won.map(|grids| grids.list().len());
			self.outcome = Some(match first.cmp(&second) {
				Ordering::Greater => Outcome::WonBy(0),
				Ordering::Less => Outcome::WonBy(1),
				Ordering::Equal => Outcome::Draw,
			});
		}
	}
}

#[inline(always)]
fn cells(grids: Squares, squares: &[Squares; SQUARES]) -> impl Iterator<Item = Cell> + '_ {
	grids.list().iter().flat_map(|&grid| {
		let listed = squares[usize::from(grid)].list();
		listed.iter().map(move |&square| Cell { grid, square })
	})
}
}
mod position {
use crate::board::{Board, Cell, Outcome};
use crate::squares::Squares;
use crate::cgkit::search::{MctsPosition, Rng};

pub const ME: usize = 0;
pub const RIVAL: usize = 1;

impl MctsPosition for Board {
	type Move = Cell;

	fn is_my_turn(&self) -> bool {
		self.mover == ME
	}

	fn moves(&self, moves: &mut Vec<Cell>) {
		self.legal_moves().for_each(|cell| moves.push(cell));
	}

	fn play(&mut self, cell: Cell) {
		self.mark(cell);
	}

	#[inline(always)]
	fn result(&self) -> Option<f32> {
		let winner = match self.outcome {
			Some(Outcome::Draw) => return Some(0.0),
			Some(Outcome::WonBy(player)) => player,
			None if deadly_grids(self, self.mover).meets(self.allowed) => self.mover,
			None => return None,
		};
		Some(if winner == ME { 1.0 } else { -1.0 })
	}

	fn estimate(mut self, rng: &mut Rng, _: &mut Vec<Cell>) -> f32 {
		loop {
			self.mark(sensible_move(&self, rng));
			if let Some(result) = self.result() {
				return result;
			}
		}
	}
}

#[inline(always)]
fn deadly_grids(board: &Board, player: usize) -> Squares {
	let mut deadly = Squares::NONE;
	for &grid in board.won[player].completing().and(board.open).list() {
		if !board.winning_squares(player, grid).is_empty() {
			deadly = deadly.with(grid);
		}
	}
	deadly
}

#[inline(always)]
fn sensible_move(board: &Board, rng: &mut Rng) -> Cell {
	let mut pick = |squares: Squares| squares.list()[rng.below(squares.list().len())];
	let grid = match board.allowed.list() {
		&[only] => only,
		_ => pick(board.allowed),
	};
	let mut squares = board.free[usize::from(grid)];
	let deadly = deadly_grids(board, 1 - board.mover);
	if !deadly.is_empty() {
		squares = squares.preferring(board.open.but(deadly));
	}
	squares = squares.preferring(board.winning_squares(board.mover, grid));
	let square = pick(squares.preferring(board.open));
	Cell { grid, square }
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
	pub opponent_row: i32,
	pub opponent_col: i32,
	pub valid_action_count: i32,
	pub valid_actions: Vec<ValidAction>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ValidAction {
	pub row: i32,
	pub col: i32,
}

impl Setup {
	pub fn read(_: &mut Reader<impl BufRead>) -> Result<Self, InputError> {
		Ok(Self {})
	}
}

impl Turn {
	pub fn read(input: &mut Reader<impl BufRead>, _: &Setup) -> Result<Self, InputError> {
		let mut line = input.line("opponent_row")?;
		let opponent_row = line.token("opponent_row")?;
		let opponent_col = line.token("opponent_col")?;
		let valid_action_count = input.value("valid_action_count")?;
		let mut valid_actions = Vec::new();
		for _ in 0..valid_action_count {
			let mut line = input.line("row")?;
			valid_actions.push(ValidAction {
				row: line.token("row")?,
				col: line.token("col")?,
			});
		}
		Ok(Self {
			opponent_row,
			opponent_col,
			valid_action_count,
			valid_actions,
		})
	}
}
}
mod squares {
pub const SQUARES: usize = 9;
const SETS: usize = 1 << SQUARES;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Squares(u16);

static COMPLETING: [Squares; SETS] = {
	const LINES: [usize; 8] = [0o007, 0o070, 0o700, 0o111, 0o222, 0o444, 0o421, 0o124];
	let mut table = [Squares(0); SETS];
	let mut index = 0;
	while index < SETS * LINES.len() {
		let set = index / LINES.len();
		let missing = LINES[index % LINES.len()] & !set;
		match missing.count_ones() {
			0 => table[set] = Squares::ALL,
			1 => table[set].0 |= missing as u16,
			_ => {}
		}
		index += 1;
	}
	table
};

#[derive(Clone, Copy)]
struct Listed {
	squares: [u8; SQUARES],
	count: u8,
}

static LISTED: [Listed; SETS] = {
	let mut table = [Listed {
		squares: [0; SQUARES],
		count: 0,
	}; SETS];
	let mut index = 0;
	while index < SETS * SQUARES {
		let set = index / SQUARES;
		let square = index % SQUARES;
		if set & (1 << square) != 0 {
			table[set].squares[table[set].count as usize] = square as u8;
			table[set].count += 1;
		}
		index += 1;
	}
	table
};

impl Squares {
	pub const NONE: Self = Self(0);
	pub const ALL: Self = Self(SETS as u16 - 1);

	#[inline(always)]
	pub fn contains(self, square: u8) -> bool {
		self.0 & (1 << square) != 0
	}

	#[inline(always)]
	pub fn with(self, square: u8) -> Self {
		Self(self.0 | (1 << square))
	}

	#[inline(always)]
	pub fn without(self, square: u8) -> Self {
		Self(self.0 & !(1 << square))
	}

	#[inline(always)]
	pub fn and(self, other: Self) -> Self {
		Self(self.0 & other.0)
	}

	#[inline(always)]
	pub fn but(self, other: Self) -> Self {
		Self(self.0 & !other.0)
	}

	#[inline(always)]
	pub fn meets(self, other: Self) -> bool {
		self.0 & other.0 != 0
	}

	#[inline(always)]
	pub fn preferring(self, wanted: Self) -> Self {
		if self.meets(wanted) {
			self.and(wanted)
		} else {
			self
		}
	}

	#[inline(always)]
	pub fn is_empty(self) -> bool {
		self.0 == 0
	}

	#[inline(always)]
	pub fn completing(self) -> Self {
		COMPLETING[usize::from(self.0) % SETS]
	}

	#[inline(always)]
	pub fn list(self) -> &'static [u8] {
		let listed = &LISTED[usize::from(self.0) % SETS];
		&listed.squares[..listed.count.into()]
	}
}
}

use board::{Board, Cell};
use cgkit::draw::{self, Colour};
use cgkit::io::{recorded_answer, Budget, TurnLoop};
use cgkit::search::{Clock, Mcts, Rng};
use position::{ME, RIVAL};
use protocol::{Setup, Turn};
use std::process::ExitCode;
use std::time::Instant;

const BUDGET: Budget = Budget {
	first_turn_ms: 1000,
	later_turns_ms: 100,
	margin_ms: 15,
};

const ECHO: bool = false;

const TREE_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
	let mut bot = None;
	let turns = TurnLoop::new(BUDGET).echo(ECHO);
	turns.run_with_setup(Setup::read, Turn::read, |_, turn, deadline| {
		let bot = bot.get_or_insert_with(|| Bot::new(&turn));
		bot.answer(&turn, deadline)
	})
}

struct Bot {
	board: Board,
	search: Mcts<Board>,
}

impl Bot {
	fn new(first_turn: &Turn) -> Self {
		let starter = if rival_move(first_turn).is_some() {
			RIVAL
		} else {
			ME
		};
		Self {
			board: Board::new(starter),
			search: Mcts::new(TREE_BYTES, Rng::from_env()),
		}
	}

	fn answer(&mut self, turn: &Turn, deadline: Instant) -> Cell {
		if let Some(cell) = rival_move(turn) {
			self.board.mark(cell);
		}
		let listed = listed_moves(turn);
		// The first league plays one plain grid, where the board here does not apply.
		let is_in_step =
			self.board.outcome.is_none() && self.board.legal_moves().eq(listed.iter().copied());
		let found = if is_in_step {
			self.think(deadline)
		} else {
			None
		};
		let cell = found.or(listed.first().copied()).unwrap_or_default();
		let recorded = recorded_answer().and_then(|answer| Cell::parse(&answer));
		self.board.mark(recorded.unwrap_or(cell));
		cell
	}

	fn think(&mut self, deadline: Instant) -> Option<Cell> {
		let mut clock = Clock::until(deadline);
		let best = self.search.choose(&self.board, &mut clock)?;
		eprintln!("work {}", clock.spent());
		if draw::is_on() {
			self.draw();
			draw::number("value", best.value);
		}
		Some(best.choice)
	}

	fn draw(&self) {
		draw::board(9, 9);
		for (player, sign, colour) in [(ME, 'X', Colour::GREEN), (RIVAL, 'O', Colour::RED)] {
			for cell in self.board.marks_of(player) {
				draw::layer("marks")
					.colour(colour)
					.text((cell.column(), cell.row()), sign);
			}
		}
		for stats in self.search.root_moves() {
			let point = (stats.choice.column(), stats.choice.row());
			draw::layer("visits").heat(point, stats.visits);
			draw::layer("values").text(point, format_args!("{:.2}", stats.value));
		}
	}
}

fn rival_move(turn: &Turn) -> Option<Cell> {
	Cell::at(turn.opponent_row, turn.opponent_col)
}

fn listed_moves(turn: &Turn) -> Vec<Cell> {
	let actions = turn.valid_actions.iter();
	let mut cells: Vec<_> = actions
		.filter_map(|action| Cell::at(action.row, action.col))
		.collect();
	cells.sort();
	cells
}
