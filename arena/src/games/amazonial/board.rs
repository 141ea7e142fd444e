//! Heights, units and what a player may do with them.

use std::ops::{Index, IndexMut};

use anyhow::{Context, Result, ensure};

use super::action::{Action, Heading, Kind};
use crate::games::common::Cell;

const SCORING_HEIGHT: u8 = 3;

#[derive(Clone, Debug)]
pub struct Board {
    pub size: i32,
    /// Row by row; `None` is a hole.
    pub heights: Vec<Option<u8>>,
    pub units: [Vec<Cell>; 2],
}

pub fn parse_row(row: &str, size: usize) -> Option<Vec<Option<u8>>> {
    let height = |byte| match byte {
        b'.' => Some(None),
        b'0'..=b'4' => Some(Some(byte - b'0')),
        _ => None,
    };
    (row.len() == size).then(|| row.bytes().map(height).collect())?
}

impl Board {
    pub fn from_rows(rows: &[String], units: [Vec<Cell>; 2]) -> Result<Self> {
        let parsed: Option<Vec<_>> = rows.iter().map(|row| parse_row(row, rows.len())).collect();
        let heights = parsed
            .context("setup.grid is not a square of `.` and 0 to 4")?
            .concat();
        let board = Self {
            size: rows.len() as i32,
            heights,
            units,
        };
        let all = board.units.concat();
        for (index, &at) in all.iter().enumerate() {
            let free = board.open_height(at).is_some() && !all[..index].contains(&at);
            ensure!(free, "setup.units: {at} is not a free, open cell");
        }
        Ok(board)
    }

    /// The grid as the input gives it.
    pub fn rows(&self) -> String {
        let mut text = String::with_capacity(self.heights.len() + self.size as usize);
        for row in self.heights.chunks(self.size as usize) {
            text.extend(
                row.iter()
                    .map(|height| height.map_or('.', |h| char::from(b'0' + h))),
            );
            text.push('\n');
        }
        text
    }

    /// The height of a cell that can be entered and built on.
    fn open_height(&self, cell: Cell) -> Option<u8> {
        let height = cell
            .is_within(self.size, self.size)
            .then(|| self.heights[cell.index(self.size)]);
        height?.filter(|&height| height <= SCORING_HEIGHT)
    }

    fn is_occupied(&self, cell: Cell) -> bool {
        self.units.iter().any(|units| units.contains(&cell))
    }

    fn build(&mut self, cell: Cell) {
        if let Some(height) = &mut self.heights[cell.index(self.size)] {
            *height += 1;
        }
    }

    pub fn sight(&self, seat: usize, fog: bool) -> Sight<'_> {
        Sight {
            board: self,
            seat,
            fog,
        }
    }

    /// Plays a legal action and gives the points that it earns. An unseen enemy may spoil it.
    pub fn play(&mut self, seat: usize, action: Action) -> i64 {
        let unit = usize::from(action.unit);
        let near = self.units[seat][unit].offset(action.first.offset());
        let far = near.offset(action.second.offset());
        if action.kind == Kind::Move {
            self.units[seat][unit] = near;
            if !self.is_occupied(far) {
                self.build(far);
            }
            return i64::from(self.open_height(near) == Some(SCORING_HEIGHT));
        }
        if !self.is_occupied(far) {
            for enemy in self.units[1 - seat]
                .iter_mut()
                .filter(|enemy| **enemy == near)
            {
                *enemy = far;
            }
            self.build(near);
        }
        0
    }
}

/// The board as one player sees it.
pub struct Sight<'a> {
    board: &'a Board,
    seat: usize,
    fog: bool,
}

impl Sight<'_> {
    pub fn sees(&self, cell: Cell) -> bool {
        let is_near = |unit: &Cell| (unit.x - cell.x).abs() <= 1 && (unit.y - cell.y).abs() <= 1;
        !self.fog || self.board.units[self.seat].iter().any(is_near)
    }

    /// In the order of their text. Pushes need two units each, which is so from level 2 on.
    pub fn legal_actions(&self) -> Vec<Action> {
        let board = self.board;
        let (own, enemies) = (&board.units[self.seat], &board.units[1 - self.seat]);
        let mut ground = Ground::of(board);
        for &unit in own.iter().chain(enemies).filter(|&&unit| self.sees(unit)) {
            ground[unit] = CLOSED;
        }
        let height = |cell| board.open_height(cell).unwrap_or_default();
        let mut legal = Vec::with_capacity(128);
        for (unit, &at) in (0..).zip(own) {
            // A unit may build on the cell that it has left.
            ground[at] = height(at);
            for first in Heading::all() {
                let near = at.offset(first.offset());
                if ground[near] <= height(at) + 1 {
                    let builds = Heading::all()
                        .filter(|second| ground[near.offset(second.offset())] != CLOSED);
                    legal.extend(builds.map(|second| Action {
                        kind: Kind::Move,
                        unit,
                        first,
                        second,
                    }));
                }
            }
            ground[at] = CLOSED;
        }
        for (unit, &at) in (0..).zip(own).filter(|_| own.len() > 1) {
            for first in Heading::all().filter(|first| enemies.contains(&at.offset(first.offset())))
            {
                let enemy = at.offset(first.offset());
                let pushes = Heading::all().filter(|second| {
                    second.is_within_45_degrees_of(first)
                        && ground[enemy.offset(second.offset())] <= height(enemy) + 1
                });
                legal.extend(pushes.map(|second| Action {
                    kind: Kind::Push,
                    unit,
                    first,
                    second,
                }));
            }
        }
        legal
    }
}

/// Too high to climb from anywhere.
const CLOSED: u8 = u8::MAX;

/// The heights of the open cells, with a closed border so that no neighbour needs a range check.
struct Ground {
    stride: i32,
    heights: Vec<u8>,
}

impl Ground {
    fn of(board: &Board) -> Self {
        let stride = board.size + 2;
        let mut ground = Self {
            stride,
            heights: vec![CLOSED; (stride * stride) as usize],
        };
        Cell::all(board.size, board.size)
            .for_each(|cell| ground[cell] = board.open_height(cell).unwrap_or(CLOSED));
        ground
    }
}

impl Index<Cell> for Ground {
    type Output = u8;

    fn index(&self, cell: Cell) -> &u8 {
        &self.heights[cell.offset((1, 1)).index(self.stride)]
    }
}

impl IndexMut<Cell> for Ground {
    fn index_mut(&mut self, cell: Cell) -> &mut u8 {
        &mut self.heights[cell.offset((1, 1)).index(self.stride)]
    }
}
