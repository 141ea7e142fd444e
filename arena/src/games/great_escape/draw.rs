//! The board with each runner's goal side and a shortest route to it.

use super::action::Action;
use super::board::Board;
use super::wall::{SIZE, Wall};
use crate::games::common::Cell;
use crate::games::picture::{LIGHT, Mark, Picture, Point, SEAT_COLOURS, Shape};

const NEWEST_WALL: &str = "#fde047";

pub fn board(board: &Board) -> Picture {
    let mut picture = Picture::board(SIZE as usize, SIZE as usize);
    let side = SIZE as f32;
    let goals = [
        ((side, 0.0), (0.08, side)),
        ((-0.08, 0.0), (0.08, side)),
        ((0.0, side), (side, 0.08)),
    ];
    for (seat, runner) in board.runners.iter().enumerate() {
        picture.add(Shape::Rect(
            goals[seat].0,
            goals[seat].1,
            SEAT_COLOURS[seat],
        ));
        let (Some(runner), Some(route)) = (runner, board.route(seat)) else {
            picture.captions.push("off the board".to_owned());
            continue;
        };
        // Each route keeps to its own lane, so that shared stretches show them all.
        let lane = [0.42, 0.58, 0.5][seat];
        let points = route.iter().map(|cell| cell.point(lane, lane)).collect();
        picture.add(Shape::Lines(vec![points], 0.035, SEAT_COLOURS[seat]));
        picture.captions.push(format!(
            "steps to go: {}, walls: {}",
            route.len() - 1,
            runner.walls_left
        ));
    }
    for (index, wall) in board.walls.iter().enumerate() {
        let (corner, size) = extent(*wall);
        let colour = if index + 1 == board.walls.len() {
            NEWEST_WALL
        } else {
            LIGHT
        };
        picture.add(Shape::Rect(corner, size, colour));
    }
    for (seat, runner) in board.runners.iter().enumerate() {
        let Some(runner) = runner else { continue };
        if board
            .runners
            .iter()
            .flatten()
            .filter(|other| other.at == runner.at)
            .count()
            > 1
        {
            let (right, down) = [(0.29, 0.31), (0.71, 0.31), (0.5, 0.7)][seat];
            picture.piece(runner.at.point(right, down), 0.19, seat, seat);
        } else {
            picture.piece(runner.at.centre(), 0.29, seat, seat);
        }
    }
    picture
}

pub fn action(runner: Cell, action: Action) -> Mark {
    match action {
        Action::Step(direction) => {
            Mark::Arrow(vec![runner.centre(), runner.step(direction).centre()])
        }
        Action::Build(wall) => {
            let (corner, size) = extent(wall);
            Mark::Outline(corner, size)
        }
    }
}

/// Its corner and size: a little short at both ends, so that walls in a row stay apart.
fn extent(wall: Wall) -> (Point, Point) {
    match wall.horizontal {
        true => (wall.at.point(0.09, -0.07), (1.82, 0.14)),
        false => (wall.at.point(-0.07, 0.09), (0.14, 1.82)),
    }
}
