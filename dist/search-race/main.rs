#![allow(dead_code, unused_imports)]

pub mod cgkit {
pub mod draw {
mod board {
use super::line::send;
use super::point::Coordinate;
pub fn plane(width: impl Coordinate, height: impl Coordinate) {
	send("plane", |line| line.point((width, height)));
}
}
mod colour {
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);
#[allow(missing_docs, reason = "the names say it")]
impl Colour {
	pub const GREY: Self = Self(0x64748b);
}
}
mod layer {
use super::colour::Colour;
use super::line::{send, Line};
use super::point::{Coordinate, Point};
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
	pub fn path(self, points: impl IntoIterator<Item = impl Point>) -> Self {
		self.paint("path", |line| line.points(points))
	}
	pub fn circle(self, centre: impl Point, radius: impl Coordinate) -> Self {
		self.paint("circle", |line| {
			line.point(centre);
			line.word(radius.to_f32());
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
	pub(super) fn points(&mut self, points: impl IntoIterator<Item = impl Point>) {
		points.into_iter().for_each(|point| self.point(point));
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
pub use board::plane;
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
mod annealing {
mod problem {
use crate::cgkit::search::rng::Rng;
pub trait PlanProblem {
	type Step: Copy;
	fn score(&self, plan: &[Self::Step]) -> f64;
	fn mutate(&self, plan: &mut [Self::Step], rng: &mut Rng);
	#[inline]
	fn try_change(
		&self,
		plan: &mut [Self::Step],
		spare: &mut [Self::Step],
		_score: f64,
		needed: f64,
		rng: &mut Rng,
	) -> Option<f64> {
		spare.copy_from_slice(plan);
		self.mutate(spare, rng);
		let new_score = self.score(spare);
		(new_score >= needed).then(|| {
			plan.copy_from_slice(spare);
			new_score
		})
	}
}
}
mod search {
use super::problem::PlanProblem;
use crate::cgkit::search::clock::Clock;
use crate::cgkit::search::rng::Rng;
const TRIES_A_TEMPERATURE: usize = 32;
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cooling {
	pub start: f64,
	pub end: f64,
}
impl Cooling {
	pub const HILL_CLIMBING: Self = Self {
		start: 0.0,
		end: 0.0,
	};
	fn temperature(self, share_used: f64) -> f64 {
		self.start.powf(1.0 - share_used) * self.end.powf(share_used)
	}
}
pub struct Annealing<S> {
	best: Vec<S>,
	best_score: f64,
	current: Vec<S>,
	spare: Vec<S>,
	cooling: Cooling,
	rng: Rng,
}
impl<S: Copy> Annealing<S> {
	pub fn new(plan: Vec<S>, cooling: Cooling, rng: Rng) -> Self {
		let is_warm = |temperature: f64| temperature > 0.0 && temperature.is_finite();
		assert!(
			cooling == Cooling::HILL_CLIMBING || (is_warm(cooling.start) && is_warm(cooling.end)),
			"both temperatures must be above 0, or both 0 for hill climbing: {cooling:?}"
		);
		Self {
			current: plan.clone(),
			spare: plan.clone(),
			best: plan,
			best_score: f64::NEG_INFINITY,
			cooling,
			rng,
		}
	}
	pub fn improve(&mut self, problem: &impl PlanProblem<Step = S>, clock: &mut Clock) -> &[S] {
		self.current.copy_from_slice(&self.best);
		let mut score = problem.score(&self.current);
		self.best_score = score;
		let allowed = clock.remaining().max(f64::MIN_POSITIVE);
		while !self.best.is_empty() {
			let temperature = self.cooling.temperature(1.0 - clock.remaining() / allowed);
			for _ in 0..TRIES_A_TEMPERATURE {
				if !clock.spend(1) {
					return &self.best;
				}
				let luck = -(1.0 - self.rng.fraction()).ln();
				let needed = score - temperature * f64::from(luck);
				let changed = problem.try_change(
					&mut self.current,
					&mut self.spare,
					score,
					needed,
					&mut self.rng,
				);
				score = changed.unwrap_or(score);
				if score > self.best_score {
					self.best_score = score;
					self.best.copy_from_slice(&self.current);
				}
			}
		}
		&self.best
	}
	pub fn shift(&mut self, last: S) {
		if let Some(first) = self.best.first_mut() {
			*first = last;
			self.best.rotate_left(1);
		}
	}
}
}
pub use problem::PlanProblem;
pub use search::{Annealing, Cooling};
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
	pub fn remaining(&self) -> f64 {
		match self.deadline {
			Some(deadline) => deadline
				.saturating_duration_since(Instant::now())
				.as_secs_f64(),
			None => self.granted.saturating_sub(self.spent) as f64,
		}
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
}
}
pub use annealing::{Annealing, Cooling, PlanProblem};
pub use clock::Clock;
pub use rng::Rng;
}
}

mod plan {
use crate::race::{Car, Control, Track, CHECKPOINT_RADIUS};
use crate::cgkit::search::{PlanProblem, Rng};

const CHECKPOINTS_AHEAD: usize = 3;
const USUAL_SPEED: f64 = 600.0;
const TURNS_A_CHECKPOINT: f64 = 5.0;

const DRIFT_TURNS: f64 = 3.0;
const STEERING_GAIN: f64 = 50.0;
const NEAREST_AIM: f64 = 100.0;

const LONGEST_CHANGE: usize = 4;
const STEERING_STEP: i16 = 16;
const THRUST_STEP: i16 = 300;
const THRUST_SHARE: f32 = 0.3;

#[derive(Clone, Copy, Default)]
pub struct Correction {
	steering: i16,
	thrust: i16,
}

#[derive(Clone, Copy)]
pub struct Outlook<'a> {
	pub track: &'a Track,
	pub car: Car,
}

impl Outlook<'_> {
	#[inline(always)]
	pub fn control(&self, correction: Correction) -> Control {
		let Self { track, car } = self;
		let next = &track.checkpoints[car.passed];
		let dx = next.x - car.x - DRIFT_TURNS * car.vx;
		let dy = next.y - car.y - DRIFT_TURNS * car.vy;
		let [cosine, sine] = track.direction(car.heading);
		let ahead = dx * cosine + dy * sine;
		let aside = dy * cosine - dx * sine;
		let steering = STEERING_GAIN * aside / (ahead.max(0.0) + NEAREST_AIM);
		let thrust = if ahead > 0.0 { Control::MAX_THRUST } else { 0 };
		let within_limits =
			|degrees: i16| degrees.clamp(-Control::MAX_STEERING, Control::MAX_STEERING);
		Control {
			steering: within_limits(within_limits(steering as i16) + correction.steering),
			thrust: (thrust + correction.thrust).clamp(0, Control::MAX_THRUST),
		}
	}

	#[inline(always)]
	pub fn advance(&mut self, correction: Correction) -> Option<f64> {
		let control = self.control(correction);
		self.track.drive(&mut self.car, control)
	}

	pub fn goal(&self) -> usize {
		(self.car.passed + CHECKPOINTS_AHEAD).min(self.track.checkpoints.len())
	}

	fn turns_to(&self, goal: usize) -> f64 {
		let Self { track, car } = self;
		let next = &track.checkpoints[car.passed];
		let dx = next.x - car.x;
		let dy = next.y - car.y;
		let to_next = (dx * dx + dy * dy).sqrt() - CHECKPOINT_RADIUS;
		let onward = next.way_left - track.checkpoints[goal - 1].way_left;
		(to_next + onward) / USUAL_SPEED + TURNS_A_CHECKPOINT * (goal - car.passed) as f64
	}
}

impl PlanProblem for Outlook<'_> {
	type Step = Correction;

	fn score(&self, plan: &[Correction]) -> f64 {
		let goal = self.goal();
		let mut future = *self;
		for (turn, &correction) in plan.iter().enumerate() {
			let arrival = future.advance(correction);
			if let Some(share) = arrival.filter(|_| future.car.passed == goal) {
				return -(turn as f64 + share);
			}
		}
		-(plan.len() as f64 + future.turns_to(goal))
	}

	fn mutate(&self, plan: &mut [Correction], rng: &mut Rng) {
		// Early turns get more changes, as they have fewer searches left.
		let first = rng.below(plan.len()).min(rng.below(plan.len()));
		let length = 1 + rng.below(LONGEST_CHANGE);
		let changed = plan[first..].iter_mut().take(length);
		if rng.fraction() < THRUST_SHARE {
			let values = changed.map(|turn| &mut turn.thrust);
			nudge(values, THRUST_STEP, Control::MAX_THRUST, rng);
		} else {
			let values = changed.map(|turn| &mut turn.steering);
			nudge(values, STEERING_STEP, 2 * Control::MAX_STEERING, rng);
		}
	}
}

fn nudge<'a>(values: impl Iterator<Item = &'a mut i16>, step: i16, limit: i16, rng: &mut Rng) {
	let change = rng.below(2 * step as usize + 1) as i16 - step;
	for value in values {
		*value = (*value + change).clamp(-limit, limit);
	}
}
}
mod protocol {
#![allow(dead_code)]

use crate::cgkit::io::{InputError, Reader};
use std::io::BufRead;

#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
	pub checkpoints: i32,
	pub checkpoints_2: Vec<Checkpoint>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Checkpoint {
	pub checkpoint_x: i32,
	pub checkpoint_y: i32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Turn {
	pub checkpoint_index: i32,
	pub x: i32,
	pub y: i32,
	pub vx: i32,
	pub vy: i32,
	pub angle: i32,
}

impl Setup {
	pub fn read(input: &mut Reader<impl BufRead>) -> Result<Self, InputError> {
		let checkpoints = input.value("checkpoints")?;
		let mut checkpoints_2 = Vec::new();
		for _ in 0..checkpoints {
			let mut line = input.line("checkpoint_x")?;
			checkpoints_2.push(Checkpoint {
				checkpoint_x: line.token("checkpoint_x")?,
				checkpoint_y: line.token("checkpoint_y")?,
			});
		}
		Ok(Self {
			checkpoints,
			checkpoints_2,
		})
	}
}

impl Turn {
	pub fn read(input: &mut Reader<impl BufRead>, _: &Setup) -> Result<Self, InputError> {
		let mut line = input.line("checkpoint_index")?;
		Ok(Self {
			checkpoint_index: line.token("checkpoint_index")?,
			x: line.token("x")?,
			y: line.token("y")?,
			vx: line.token("vx")?,
			vy: line.token("vy")?,
			angle: line.token("angle")?,
		})
	}
}
}
mod race {
use crate::protocol::{Setup, Turn};
use std::fmt;

pub const CHECKPOINT_RADIUS: f64 = 600.0;
const GRIP: f64 = 0.85;
const DEGREES: usize = 360;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Control {
	pub steering: i16,
	pub thrust: i16,
}

impl Control {
	pub const MAX_STEERING: i16 = 18;
	pub const MAX_THRUST: i16 = 200;
}

impl fmt::Display for Control {
	fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
		write!(f, "EXPERT {} {}", self.steering, self.thrust)
	}
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Car {
	pub x: f64,
	pub y: f64,
	pub vx: f64,
	pub vy: f64,
	pub heading: usize,
	pub passed: usize,
}

impl Car {
	pub fn new(turn: &Turn) -> Self {
		Self {
			x: turn.x.into(),
			y: turn.y.into(),
			vx: turn.vx.into(),
			vy: turn.vy.into(),
			heading: turn.angle.rem_euclid(DEGREES as i32) as usize,
			passed: turn.checkpoint_index as usize,
		}
	}

	#[inline(always)]
	fn time_to(&self, checkpoint: &Checkpoint) -> Option<f64> {
		let dx = checkpoint.x - self.x;
		let dy = checkpoint.y - self.y;
		// The time solves `speed² t² - 2 closing t + gap = 0`.
		let gap = dx * dx + dy * dy - CHECKPOINT_RADIUS * CHECKPOINT_RADIUS;
		let closing = dx * self.vx + dy * self.vy;
		if gap > 2.0 * closing.max(0.0) {
			return None;
		}
		if gap <= 0.0 {
			return Some(0.0);
		}
		let speed_squared = self.vx * self.vx + self.vy * self.vy;
		let discriminant = closing * closing - speed_squared * gap;
		let time = (closing - discriminant.sqrt()) / speed_squared;
		// A miss has no root, and so no time that compares.
		(time <= 1.0).then_some(time)
	}
}

pub struct Checkpoint {
	pub x: f64,
	pub y: f64,
	pub way_left: f64,
}

pub struct Track {
	pub checkpoints: Vec<Checkpoint>,
	directions: [[f64; 2]; DEGREES],
}

impl Track {
	pub fn new(setup: &Setup) -> Self {
		let mut checkpoints: Vec<Checkpoint> = Vec::new();
		for given in setup.checkpoints_2.iter().rev() {
			let x = f64::from(given.checkpoint_x);
			let y = f64::from(given.checkpoint_y);
			let onward = |next: &Checkpoint| next.way_left + (next.x - x).hypot(next.y - y);
			let way_left = checkpoints.last().map_or(0.0, onward);
			checkpoints.push(Checkpoint { x, y, way_left });
		}
		checkpoints.reverse();
		let radians = std::array::from_fn(|degrees| (degrees as f64).to_radians());
		Self {
			checkpoints,
			directions: radians.map(|angle| [angle.cos(), angle.sin()]),
		}
	}

	#[inline(always)]
	pub fn direction(&self, heading: usize) -> [f64; 2] {
		self.directions[heading]
	}

	#[inline(always)]
	pub fn drive(&self, car: &mut Car, control: Control) -> Option<f64> {
		car.heading =
			(car.heading + DEGREES).wrapping_add_signed(control.steering.into()) % DEGREES;
		let [cosine, sine] = self.direction(car.heading);
		car.vx += cosine * f64::from(control.thrust);
		car.vy += sine * f64::from(control.thrust);
		// Checkpoints are too far apart for two in one turn.
		let arrival = self
			.checkpoints
			.get(car.passed)
			.and_then(|next| car.time_to(next));
		car.passed += usize::from(arrival.is_some());
		car.x = truncated(car.x + car.vx);
		car.y = truncated(car.y + car.vy);
		car.vx = truncated(car.vx * GRIP);
		car.vy = truncated(car.vy * GRIP);
		arrival
	}
}

#[inline(always)]
fn truncated(number: f64) -> f64 {
	const TOLERANCE: f64 = 1e-5;
	(number + TOLERANCE.copysign(number)) as i64 as f64
}
}

use cgkit::draw::{self, Colour};
use cgkit::io::{Budget, InputError, Reader, TurnLoop};
use cgkit::search::{Annealing, Clock, Cooling, Rng};
use plan::{Correction, Outlook};
use protocol::{Setup, Turn};
use race::{Car, Control, Track, CHECKPOINT_RADIUS};
use std::io::BufRead;
use std::process::ExitCode;
use std::time::Instant;

const BUDGET: Budget = Budget {
	first_turn_ms: 1000,
	later_turns_ms: 50,
	// With less, some answers came late on a machine whose cores were all busy.
	margin_ms: 25,
};

const ECHO: bool = false;

const HORIZON: usize = 50;
const COOLING: Cooling = Cooling {
	start: 0.5,
	end: 0.01,
};

fn main() -> ExitCode {
	let mut bot = None;
	let turns = TurnLoop::new(BUDGET).echo(ECHO);
	turns.run_with_setup(Setup::read, read_car, |setup, car, deadline| {
		let bot = bot.get_or_insert_with(|| Bot::new(setup));
		bot.answer(car, deadline)
	})
}

fn read_car(input: &mut Reader<impl BufRead>, setup: &Setup) -> Result<Car, InputError> {
	let turn = Turn::read(input, setup)?;
	if !(0..setup.checkpoints).contains(&turn.checkpoint_index) {
		return Err(input.error(
			"the index of a checkpoint",
			turn.checkpoint_index.to_string(),
		));
	}
	Ok(Car::new(&turn))
}

struct Bot {
	track: Track,
	search: Annealing<Correction>,
}

impl Bot {
	fn new(setup: &Setup) -> Self {
		let plan = vec![Correction::default(); HORIZON];
		Self {
			track: Track::new(setup),
			search: Annealing::new(plan, COOLING, Rng::from_env()),
		}
	}

	fn answer(&mut self, car: Car, deadline: Instant) -> Control {
		let outlook = Outlook {
			track: &self.track,
			car,
		};
		let mut clock = Clock::until(deadline);
		let plan = self.search.improve(&outlook, &mut clock);
		eprintln!("work {}", clock.spent());
		if draw::is_on() {
			draw_plan(outlook, plan);
		}
		let control = outlook.control(plan[0]);
		self.search.shift(Correction::default());
		control
	}
}

fn draw_plan(mut outlook: Outlook, plan: &[Correction]) {
	draw::plane(16_000, 9000);
	draw::number("speed", outlook.car.vx.hypot(outlook.car.vy).round());
	let goal = outlook.goal();
	for checkpoint in &outlook.track.checkpoints[outlook.car.passed..goal] {
		let centre = (checkpoint.x, checkpoint.y);
		draw::layer("checkpoints")
			.colour(Colour::GREY)
			.circle(centre, CHECKPOINT_RADIUS);
	}
	let mut points = vec![(outlook.car.x, outlook.car.y)];
	for &correction in plan {
		if outlook.car.passed < goal {
			outlook.advance(correction);
			points.push((outlook.car.x, outlook.car.y));
		}
	}
	draw::layer("plan").path(points);
}
