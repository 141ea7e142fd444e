//! The trails, with a piece at each head.

use super::board::{Board, HEIGHT, WIDTH};
use crate::games::common::{Cell, Direction};
use crate::games::picture::{DARK, Mark, Picture, Point, SEAT_COLOURS, Shape};

const WRECK: &str = "#4b5563";

/// `wreck` is a removed trail, to be shown in grey.
pub fn board(board: &Board, wreck: &[Cell]) -> Picture {
    let mut picture = Picture::board(WIDTH as usize, HEIGHT as usize);
    picture.add(Shape::Lines(polylines(wreck), 0.5, WRECK));
    for (seat, trail) in board.trails().iter().enumerate() {
        let (Some(start), Some(head)) = (trail.first(), trail.last()) else {
            picture.captions.push("out".to_owned());
            continue;
        };
        picture.add(Shape::Lines(polylines(trail), 0.5, SEAT_COLOURS[seat]));
        picture.add(Shape::Disc(start.centre(), 0.14, DARK));
        picture.piece(head.centre(), 0.5, seat, seat);
        picture.captions.push(format!("length: {}", trail.len()));
    }
    picture
}

/// To the far side of the next cell, since the piece covers more than its own.
pub fn step(head: Cell, direction: Direction) -> Mark {
    let unit = Cell::default().step(direction);
    let tip = head.point(0.5 + 1.4 * unit.x as f32, 0.5 + 1.4 * unit.y as f32);
    Mark::Arrow(vec![head.centre(), tip])
}

/// A trail by its corners. A single position tells only a start and a head, so it may have gaps.
fn polylines(trail: &[Cell]) -> Vec<Vec<Point>> {
    let corners = |run: &[Cell]| {
        let bends = run
            .windows(3)
            .filter(|w| w[0].x != w[2].x && w[0].y != w[2].y)
            .map(|w| &w[1]);
        run.first()
            .into_iter()
            .chain(bends)
            .chain(run.last())
            .map(|cell| cell.centre())
            .collect()
    };
    trail
        .chunk_by(|a, b| (a.x - b.x).abs() + (a.y - b.y).abs() == 1)
        .map(corners)
        .collect()
}
