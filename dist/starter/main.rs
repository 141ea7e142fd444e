#![allow(dead_code, unused_imports)]

pub mod cgkit {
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
use super::Dir;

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
mod tile {
use super::Dir;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tile(u8);

impl Tile {
	pub const OPEN: Self = Self(15);

	pub const fn from_bits(bits: u8) -> Self {
		Self(bits & 15)
	}

	pub const fn bits(self) -> u8 {
		self.0
	}

	pub const fn is_open(self, dir: Dir) -> bool {
		self.0 & (8 >> dir as u8) != 0
	}

	#[inline]
	pub const fn with(self, dir: Dir, open: bool) -> Self {
		let side = 8 >> dir as u8;
		Self(if open { self.0 | side } else { self.0 & !side })
	}
}
}
mod tile_map {
use super::{Dir, Pos, Tile};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TileMap {
	pub(super) width: usize,
	pub(super) height: usize,
	pub(super) tiles: Vec<Tile>,
}

impl TileMap {
	pub const MAX_SIDE: usize = 1024;

	pub fn new(width: usize, height: usize, tile: Tile) -> Self {
		assert!(width.max(height) <= Self::MAX_SIDE, "side over 1024");
		Self { width, height, tiles: vec![tile; width * height] }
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

	pub fn tiles(&self) -> &[Tile] {
		&self.tiles
	}

	pub fn set(&mut self, pos: Pos, tile: Tile) -> Tile {
		let index = self.index(pos);
		std::mem::replace(&mut self.tiles[index], tile)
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

	pub fn line(&mut self, what: &str) -> Result<Line<'_, R>, InputError> {
		let blank = self.row(what)?.trim().is_empty();
		Ok(Line { reader: self, blank })
	}

	pub fn value<T: FromStr>(&mut self, what: &str) -> Result<T, InputError> {
		let mut line = self.line(what)?;
		let value = line.token(what)?;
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
use std::cell::OnceCell;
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

	pub fn run_with_setup<S, T, A: Display>(
		self,
		mut read_setup: impl FnMut(&mut Reader<StdinLock<'static>>) -> Result<S, InputError>,
		mut read: impl FnMut(&mut Reader<StdinLock<'static>>, &S) -> Result<T, InputError>,
		mut think: impl FnMut(&S, T, Instant) -> A,
	) -> ExitCode {
		let known = OnceCell::new();
		self.run(
			|input| {
				let setup = match known.get() {
					Some(setup) => setup,
					None => read_setup(input).map(|setup| known.get_or_init(|| setup))?,
				};
				Ok((setup, read(input, setup)?))
			},
			|(setup, turn), deadline| think(setup, turn, deadline),
		)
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
mod bfs {
use crate::cgkit::grid::{Dir, Pos, Tile, TileMap};

fn pack(pos: Pos, tile: Tile, distance: u64, parent: usize) -> u64 {
	let cell = pos.x | pos.y << 10 | usize::from(tile.bits()) << 20;
	cell as u64 | distance << 24 | (parent as u64) << 44
}

fn place(node: u64) -> Pos {
	Pos::new(node as usize & 1023, node as usize >> 10 & 1023)
}

#[derive(Clone, Default)]
pub struct Bfs {
	nodes: Vec<u64>,
	seen: Vec<Option<Dir>>,
	steps: Vec<Dir>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Found<'a> {
	pub goal: Pos,
	pub steps: &'a [Dir],
}

impl Bfs {
	pub fn nearest(
		&mut self,
		map: &TileMap,
		start: Pos,
		limit: usize,
		mut is_goal: impl FnMut(Pos) -> bool,
	) -> Option<Found<'_>> {
		let cells = map.tiles().len();
		self.seen.clear();
		self.seen.resize(cells, None);
		self.seen[map.index(start)] = Some(Dir::Up);
		self.steps.clear();
		self.steps.reserve(cells);
		self.nodes.clear();
		self.nodes.reserve(cells);
		self.nodes.push(pack(start, map.tile(start), 0, 0));
		let mut head = 0;
		while !is_goal(place(*self.nodes.get(head)?)) {
			let node = self.nodes[head];
			let (exits, distance) = (Tile::from_bits((node >> 20) as u8), node >> 24 & 0xfffff);
			for dir in Dir::ALL {
				let to = place(node).step(dir);
				if exits.is_open(dir) && map.contains(to) && distance < limit as u64 {
					let (tile, seen) = (map.tile(to), &mut self.seen[map.index(to)]);
					if seen.is_none() && tile.is_open(dir.opposite()) {
						*seen = Some(dir);
						self.nodes.push(pack(to, tile, distance + 1, head));
					}
				}
			}
			head += 1;
		}
		let (goal, steps) = (place(self.nodes[head]), &mut self.steps);
		while head > 0 {
			steps.extend(self.seen[map.index(place(self.nodes[head]))]);
			head = (self.nodes[head] >> 44) as usize;
		}
		steps.reverse();
		Some(Found { goal, steps })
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

use cgkit::grid::{Dir, Pos, Tile, TileMap};
use cgkit::io::{Budget, InputError, Reader, TurnLoop};
use cgkit::path::Bfs;
use std::io::BufRead;
use std::process::ExitCode;

// The game's time limits, and what to leave of them for the site's stalls.
const BUDGET: Budget = Budget { first_turn_ms: 1000, later_turns_ms: 100, margin_ms: 20 };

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
	let mut bfs = Bfs::default();
	// The loop prints each answer. A bot that looks ahead would think until the deadline.
	TurnLoop::new(BUDGET).run_with_setup(read_setup, read_turn, |setup, turn, _deadline| {
		let is_goal = |pos: Pos| match setup.my_id {
			0 => pos.x == setup.width - 1,
			1 => pos.x == 0,
			_ => pos.y == setup.height - 1,
		};
		let path = bfs.nearest(&turn.map, turn.me, usize::MAX, is_goal);
		// The rules always leave a way open. A `Dir` prints as UP, RIGHT, DOWN or LEFT.
		path.and_then(|path| path.steps.first().copied()).unwrap_or(Dir::Right)
	})
}

// Each read names what it expects, so bad input gives a message with the turn, line and cause.
fn read_setup(input: &mut Reader<impl BufRead>) -> Result<Setup, InputError> {
	let mut line = input.line("the start-up line")?;
	let width = line.token_in("the width", 1..=TileMap::MAX_SIDE)?;
	let height = line.token_in("the height", 1..=TileMap::MAX_SIDE)?;
	let players = line.token("the player count")?;
	Ok(Setup { width, height, players, my_id: line.token_in("my id", 0..players)? })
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
