//! Towers as stacked squares, with fog over what the player to move cannot see.

use super::action::{Action, Kind};
use super::board::{Board, Sight};
use crate::games::common::Cell;
use crate::games::picture::{DARK, LIGHT, Mark, Picture, Shape};

const GROUND: &str = "#323e4e";
/// Heights 1 to 4.
const STOREYS: [&str; 4] = ["#586b85", "#93a4bb", "#e8c55b", "#5b2730"];
const FOG: &str = "#11161d70";
/// Over a unit that the player to move cannot see.
const VEIL: &str = "#11161da0";

/// `first_seat` is the seat of the board's player 0.
pub fn board(board: &Board, first_seat: usize, reader: Option<Sight>) -> Picture {
    let mut picture = Picture::board(board.size as usize, board.size as usize);
    for (cell, height) in Cell::all(board.size, board.size).zip(&board.heights) {
        let mut square = |inset: f32, colour| {
            let side = 1.0 - 2.0 * inset;
            picture.add(Shape::Rect(cell.point(inset, inset), (side, side), colour));
        };
        match height.map(usize::from) {
            None => square(-0.01, DARK),
            Some(0) => square(0.04, GROUND),
            Some(4) => square(0.04, STOREYS[3]),
            Some(height) => (0..height).for_each(|n| square(0.04 + 0.09 * n as f32, STOREYS[n])),
        }
        if height.is_some() && reader.as_ref().is_some_and(|sight| !sight.sees(cell)) {
            square(0.0, FOG);
        }
        if let Some(height @ 1..) = height {
            picture.text(cell.point(0.14, 0.16), 0.2, LIGHT, height);
        }
    }
    for (player, units) in board.units.iter().enumerate() {
        for (index, unit) in units.iter().enumerate().filter(|(_, unit)| unit.x >= 0) {
            picture.piece(unit.centre(), 0.2, player ^ first_seat, index);
            if reader.as_ref().is_some_and(|sight| !sight.sees(*unit)) {
                picture.add(Shape::Disc(unit.centre(), 0.21, VEIL));
            }
        }
    }
    picture
}

/// Player 0's action: an arrow for the move or the push, and a box where it builds.
pub fn action(board: &Board, action: Action) -> Vec<Mark> {
    let Some(&unit) = board.units[0].get(usize::from(action.unit)) else {
        return Vec::new();
    };
    let near = unit.offset(action.first.offset());
    let far = near.offset(action.second.offset());
    let (way, built) = match action.kind {
        Kind::Move => (vec![unit.centre(), near.centre()], far),
        Kind::Push => (vec![unit.centre(), near.centre(), far.centre()], near),
    };
    vec![Mark::Arrow(way), Mark::inside(built.point(0.0, 0.0), 0.22)]
}
