#![allow(dead_code, unused_imports)]

pub mod cgkit {
pub mod board {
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
	#[inline(always)]
	fn exits_after(&self, _last: Self::Step, from: usize, visit: impl FnMut(Exit<Self::Step>)) {
		self.exits(from, visit);
	}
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
	#[inline(always)]
	fn exits_after(&self, last: Self::Step, from: usize, visit: impl FnMut(Exit<Self::Step>)) {
		P::Target::exits_after(self, last, from, visit);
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
mod tiles {
use super::exits::{Board, Exit};
use super::numbering::Numbering;
use crate::cgkit::grid::{Dir, Pos, TileMap};
impl Board for TileMap {
	type Cell = Pos;
	type Step = Dir;
	#[inline(always)]
	fn numbering(&self) -> Numbering<Pos> {
		Numbering::new(self.width(), self.height())
	}
	#[inline(always)]
	fn exits(&self, from: usize, mut visit: impl FnMut(Exit<Dir>)) {
		let sides = self.passable_sides(from);
		let exit = |step, stride| Exit::new(from.wrapping_add(stride & sides.mask(step)), step);
		visit(exit(Dir::Up, self.width().wrapping_neg()));
		visit(exit(Dir::Right, 1));
		visit(exit(Dir::Down, self.width()));
		visit(exit(Dir::Left, usize::MAX));
	}
	#[inline(always)]
	fn exits_after(&self, last: Dir, from: usize, mut visit: impl FnMut(Exit<Dir>)) {
		self.passable_sides(from).each_after(last, |step| {
			visit(Exit::new(from.wrapping_add(self.stride(step)), step));
		});
	}
}
}
pub use exits::{Board, Exit};
}
pub mod draw {
mod colour {
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);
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
	pub fn cell(self, at: impl Point) -> Self {
		self.cells([at])
	}
	pub fn cells(self, cells: impl IntoIterator<Item = impl Point>) -> Self {
		self.paint("cell", |line| line.points(cells))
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
pub use layer::layer;
pub use line::number;
pub use point::Point;
}
mod drawable {
use crate::cgkit::draw::Point;
use crate::cgkit::grid::Pos;
impl Point for Pos {
	fn xy(&self) -> (f32, f32) {
		(self.x, self.y).xy()
	}
}
}
pub mod grid {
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
mod rows {
pub const MAX_SIDE: usize = 1024;
pub struct Rectangle<T> {
	pub width: usize,
	pub height: usize,
	pub cells: Vec<T>,
}
}
mod sides {
use super::dir::Dir;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sides(u8);
impl Sides {
	pub const NONE: Self = Self(0);
	#[inline(always)]
	pub fn has(self, dir: Dir) -> bool {
		self.0 & (1 << dir as u8) != 0
	}
	#[inline(always)]
	pub fn mask(self, dir: Dir) -> usize {
		usize::from(self.has(dir)).wrapping_neg()
	}
	#[inline(always)]
	pub fn put(&mut self, dir: Dir, open: bool) {
		self.0 = (self.0 & !(1 << dir as u8)) | (u8::from(open) << dir as u8);
	}
	#[inline(always)]
	pub fn each_after(self, last: Dir, mut visit: impl FnMut(Dir)) {
		let mut left = u32::from(self.0) & !(1 << (last as u32 ^ 2));
		while left != 0 {
			visit(match left.trailing_zeros() % 4 {
				0 => Dir::Up,
				1 => Dir::Right,
				2 => Dir::Down,
				_ => Dir::Left,
			});
			left &= left - 1;
		}
	}
}
}
mod tile {
use super::dir::Dir;
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tile(u8);
impl Tile {
	pub const OPEN: Self = Self(15);
	pub const fn is_open(self, dir: Dir) -> bool {
		self.0 & Self::side(dir) != 0
	}
	#[inline]
	pub const fn with(self, dir: Dir, open: bool) -> Self {
		let side = Self::side(dir);
		Self(if open { self.0 | side } else { self.0 & !side })
	}
	#[inline]
	const fn side(dir: Dir) -> u8 {
		8 >> dir as u8
	}
}
}
mod tile_map {
use super::dir::Dir;
use super::pos::Pos;
use super::rows::{Rectangle, MAX_SIDE};
use super::sides::Sides;
use super::tile::Tile;
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TileMap {
	width: usize,
	height: usize,
	tiles: Vec<Tile>,
	passable: Vec<Sides>,
	strides: [usize; 4],
}
impl TileMap {
	pub const MAX_SIDE: usize = MAX_SIDE;
	pub fn new(width: usize, height: usize, tile: Tile) -> Self {
		assert!(width.max(height) <= Self::MAX_SIDE, "side over 1024");
		let cells = vec![tile; width * height];
		Self::from_tiles(Rectangle {
			width,
			height,
			cells,
		})
	}
	pub(super) fn from_tiles(
		Rectangle {
			width,
			height,
			cells,
		}: Rectangle<Tile>,
	) -> Self {
		let mut map = Self {
			width,
			height,
			passable: vec![Sides::NONE; cells.len()],
			tiles: cells,
			strides: [width.wrapping_neg(), 1, width, usize::MAX],
		};
		for y in 0..height {
			for x in 0..width {
				map.update_side(Pos::new(x, y), Dir::Right);
				map.update_side(Pos::new(x, y), Dir::Down);
			}
		}
		map
	}
	#[inline(always)]
	fn update_side(&mut self, pos: Pos, dir: Dir) {
		if self.contains(pos.step(dir)) {
			let here = self.index(pos);
			let there = self.index(pos.step(dir));
			let back = dir.opposite();
			let open = self.tiles[here].is_open(dir) & self.tiles[there].is_open(back);
			self.passable[here].put(dir, open);
			self.passable[there].put(back, open);
		}
	}
	#[inline(always)]
	pub(in crate::cgkit) fn passable_sides(&self, index: usize) -> Sides {
		self.passable[index]
	}
	#[inline(always)]
	pub(in crate::cgkit) fn stride(&self, dir: Dir) -> usize {
		self.strides[dir as usize]
	}
	pub fn width(&self) -> usize {
		self.width
	}
	pub fn height(&self) -> usize {
		self.height
	}
	pub fn contains(&self, pos: Pos) -> bool {
		pos.x < self.width && pos.y < self.height
	}
	#[inline]
	pub fn index(&self, pos: Pos) -> usize {
		assert!(self.contains(pos), "{pos:?} is off the map");
		pos.x + pos.y * self.width
	}
	#[inline]
	pub fn tile(&self, pos: Pos) -> Tile {
		self.tiles[self.index(pos)]
	}
	pub fn set(&mut self, pos: Pos, tile: Tile) -> Tile {
		let index = self.index(pos);
		let old = std::mem::replace(&mut self.tiles[index], tile);
		for dir in Dir::ALL {
			self.update_side(pos, dir);
		}
		old
	}
	pub fn add_wall(&mut self, pos: Pos, dir: Dir) {
		self.set_side(pos, dir, false);
	}
	fn set_side(&mut self, pos: Pos, dir: Dir, open: bool) {
		self.set(pos, self.tile(pos).with(dir, open));
		let next = pos.step(dir);
		if self.contains(next) {
			self.set(next, self.tile(next).with(dir.opposite(), open));
		}
	}
}
}
pub use dir::Dir;
pub use pos::Pos;
pub use tile::Tile;
pub use tile_map::TileMap;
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
pub mod path {
mod bfs {
use crate::cgkit::board::{Board, Exit};
use crate::cgkit::grid::{Dir, Pos};
#[derive(Clone, Copy)]
struct Node<S> {
	cell: u32,
	distance: u32,
	parent: u32,
	step: Option<S>,
}
#[derive(Clone)]
pub struct Bfs<S = Dir> {
	queue: Vec<Node<S>>,
	seen: Vec<bool>,
	steps: Vec<S>,
}
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Found<'a, C = Pos, S = Dir> {
	pub goal: C,
	pub steps: &'a [S],
}
impl<S: Copy> Default for Bfs<S> {
	fn default() -> Self {
		Self::new()
	}
}
impl<S: Copy> Bfs<S> {
	pub const fn new() -> Self {
		Self {
			queue: Vec::new(),
			seen: Vec::new(),
			steps: Vec::new(),
		}
	}
	pub fn nearest<B: Board<Step = S>>(
		&mut self,
		map: &B,
		start: B::Cell,
		limit: usize,
		mut is_goal: impl FnMut(B::Cell) -> bool,
	) -> Option<Found<'_, B::Cell, S>> {
		let numbering = map.numbering();
		let last = self.search(map, start, limit, |cell| is_goal(numbering.cell(cell)))?;
		Some(Found {
			goal: numbering.cell(last.cell as usize),
			steps: self.retrace(last),
		})
	}
	fn search<B: Board<Step = S>>(
		&mut self,
		map: &B,
		start: B::Cell,
		limit: usize,
		mut is_goal: impl FnMut(usize) -> bool,
	) -> Option<Node<S>> {
		let cells = map.numbering().count();
		let start = map.numbering().number(start);
		let first = Node {
			cell: start as u32,
			distance: 0,
			parent: 0,
			step: None,
		};
		self.steps.clear();
		self.steps.reserve(cells);
		self.seen.clear();
		self.seen.resize(cells, false);
		self.queue.resize(self.queue.len().max(cells), first);
		let seen = &mut self.seen[..];
		let queue = &mut self.queue[..];
		seen[start] = true;
		queue[0] = first;
		let mut head = 0;
		let mut tail = 1;
		while head < tail && queue[head].distance as usize <= limit {
			let node = queue[head];
			if is_goal(node.cell as usize) {
				return Some(node);
			}
			let visit = |exit: Exit<S>| {
				if !seen[exit.to] {
					seen[exit.to] = true;
					queue[tail] = Node {
						cell: exit.to as u32,
						distance: node.distance + 1,
						parent: head as u32,
						step: Some(exit.step),
					};
					tail += 1;
				}
			};
			match node.step {
				Some(last) => map.exits_after(last, node.cell as usize, visit),
				None => map.exits(start, visit),
			}
			head += 1;
		}
		None
	}
	fn retrace(&mut self, mut node: Node<S>) -> &[S] {
		if let Some(last) = node.step {
			self.steps.resize(node.distance as usize, last);
			for step in self.steps.iter_mut().rev() {
				*step = node.step.unwrap_or(last);
				node = self.queue[node.parent as usize];
			}
		}
		&self.steps
	}
}
}
pub use bfs::Bfs;
}
}

// This is a whole bot for The Great Escape: each turn it reads the input, builds a map, searches
// it, and takes one step along a shortest path to its side of the board.
//
//     cargo bundle starter                                  writes the file to paste on the site
//     cargo arena match great-escape starter great-escape   plays it against the real bot
//     cargo arena new NAME --stub FILE                      starts a bot for another game

use cgkit::draw;
use cgkit::grid::{Dir, Pos, Tile, TileMap};
use cgkit::io::{Budget, InputError, Reader, TurnLoop};
use cgkit::path::Bfs;
use std::io::BufRead;
use std::process::ExitCode;

// The game's time limits, and what to leave of them for the site's stalls.
const BUDGET: Budget = Budget {
	first_turn_ms: 1000,
	later_turns_ms: 100,
	margin_ms: 20,
};

struct Setup {
	width: usize,
	height: usize,
	players: usize,
	my_id: usize,
}

struct Turn {
	me: Pos,
	map: TileMap,
}

fn main() -> ExitCode {
	// One search serves the whole game, so it allocates only once.
	let mut bfs = Bfs::new();
	// The loop prints each answer. A bot that looks ahead would think until the deadline.
	TurnLoop::new(BUDGET).run_with_setup(read_setup, read_turn, |setup, turn, _deadline| {
		let is_goal = |pos: Pos| match setup.my_id {
			0 => pos.x == setup.width - 1,
			1 => pos.x == 0,
			_ => pos.y == setup.height - 1,
		};
		let found = bfs.nearest(&turn.map, turn.me, usize::MAX, is_goal);
		let steps = found.map_or(&[][..], |found| found.steps);
		draw_plan(turn.me, steps);
		// The rules always leave a way open. A `Dir` prints as UP, RIGHT, DOWN or LEFT.
		steps.first().copied().unwrap_or(Dir::Right)
	})
}

// `cargo arena view` shows this on a saved game. On the site it writes nothing.
fn draw_plan(start: Pos, steps: &[Dir]) {
	let (mut cells, mut end) = (vec![start], start);
	for &step in steps {
		end = end.step(step);
		cells.push(end);
	}
	draw::layer("path").path(cells).circle(end, 0.3);
	draw::number("steps to go", steps.len());
}

// Each read names what it expects, so bad input gives a message with the turn, line and cause.
fn read_setup(input: &mut Reader<impl BufRead>) -> Result<Setup, InputError> {
	let mut line = input.line("the start-up line")?;
	let width = line.token_in("the width", 1..=TileMap::MAX_SIDE)?;
	let height = line.token_in("the height", 1..=TileMap::MAX_SIDE)?;
	let players = line.token("the player count")?;
	Ok(Setup {
		width,
		height,
		players,
		my_id: line.token_in("my id", 0..players)?,
	})
}

fn read_turn(input: &mut Reader<impl BufRead>, setup: &Setup) -> Result<Turn, InputError> {
	let mut me = Pos::new(0, 0);
	for id in 0..setup.players {
		let mut line = input.line("a player")?;
		if id == setup.my_id {
			me.x = line.token_in("my x", 0..setup.width)?;
			me.y = line.token_in("my y", 0..setup.height)?;
		}
	}

	// Each tile knows which of its four sides are open, and a wall closes one side of two tiles.
	let mut map = TileMap::new(setup.width, setup.height, Tile::OPEN);
	for _ in 0..input.value::<usize>("the wall count")? {
		let mut line = input.line("a wall")?;
		let start = Pos::new(line.token("a wall's x")?, line.token("a wall's y")?);
		let (side, along) = line.token_with("H or V", |letter| match letter {
			"H" => Some((Dir::Up, Dir::Right)),
			"V" => Some((Dir::Left, Dir::Down)),
			_ => None,
		})?;
		for pos in [start, start.step(along)] {
			if !map.contains(pos) {
				return Err(line.error("a wall on the board", "one over its edge"));
			}
			map.add_wall(pos, side);
		}
	}
	Ok(Turn { me, map })
}
