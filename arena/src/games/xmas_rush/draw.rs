//! The maze with a hand tile on each side. Items of open quests are filled in.

use super::action::Action;
use super::board::{Board, Place, Push, SIZE};
use crate::games::common::{Cell, Direction};
use crate::games::picture::{DARK, FLOOR, MUTED, Mark, Picture, SEAT_COLOURS, Shape};

const CORRIDOR: &str = "#64748b";
const HANDS: [Cell; 2] = [Cell::new(SIZE + 1, 1), Cell::new(SIZE + 1, 5)];

/// `first_seat` is the seat of the board's elf 0.
pub fn board(board: &Board, first_seat: usize) -> Picture {
    let seat_of = |elf: usize| elf ^ first_seat;
    let mut picture = Picture::board(SIZE as usize, SIZE as usize);
    picture.frame[2] += 2.0;
    picture.captions = vec![String::new(); 2];

    let mut tiles: Vec<_> = Cell::all(SIZE, SIZE)
        .map(|cell| (cell, board.tile(cell)))
        .collect();
    for (index, elf) in board.elves.iter().enumerate() {
        let seat = seat_of(index);
        let hand = HANDS[seat];
        picture.add(Shape::Rect(hand.point(0.0, 0.0), (1.0, 1.0), FLOOR));
        picture.text(
            hand.point(0.5, -0.2),
            0.2,
            SEAT_COLOURS[seat],
            format!("hand {seat}"),
        );
        tiles.push((hand, elf.hand));
        for (row, quest) in elf.open.iter().enumerate() {
            picture.text(
                hand.point(0.5, 1.22 + 0.26 * row as f32),
                0.19,
                MUTED,
                quest.0,
            );
        }
        picture.captions[seat] = format!("quests left: {}", elf.quests_left());
    }
    let mut corridors = Vec::new();
    for (cell, tile) in tiles {
        let (x, y) = cell.centre();
        for direction in Direction::ALL
            .into_iter()
            .filter(|&direction| tile.opens(direction))
        {
            // The square end of the line takes it to the tile's edge.
            let unit = Cell::default().step(direction);
            corridors.push(vec![
                (x, y),
                (x + 0.34 * unit.x as f32, y + 0.34 * unit.y as f32),
            ]);
        }
    }
    picture.add(Shape::Lines(corridors, 0.28, CORRIDOR));

    for item in &board.items {
        let cell = match item.place {
            Place::Board(cell) => cell,
            Place::Hand(holder) => HANDS[seat_of(holder)],
        };
        let colour = SEAT_COLOURS[seat_of(item.owner)];
        let wanted = board.elves[item.owner].open.contains(&item.name);
        let (ground, ink) = if wanted {
            (colour, DARK)
        } else {
            (DARK, colour)
        };
        // Clear of the tile's edge, so that an opening at the top stays in sight.
        let width = 0.14 + 0.1 * item.name.0.len() as f32;
        picture.add(Shape::Rect(
            cell.point(0.5 - width / 2.0, 0.16),
            (width, 0.19),
            ground,
        ));
        picture.text(cell.point(0.5, 0.255), 0.14, ink, item.name.0);
    }
    let together = board.elves[0].at == board.elves[1].at;
    for (index, elf) in board.elves.iter().enumerate() {
        let seat = seat_of(index);
        let right = if together {
            0.32 + 0.36 * seat as f32
        } else {
            0.5
        };
        picture.piece(elf.at.point(right, 0.56), 0.18, seat, seat);
    }
    picture
}

/// Elf 0's action. A walk ends where a wall stops it, and one of no steps is a box.
pub fn action(board: &Board, action: &Action) -> Vec<Mark> {
    let steps = match action {
        Action::Push(push) => return pushed_line(*push),
        Action::Walk(steps) => steps,
    };
    let mut board = board.clone();
    let mut way = vec![board.elves[0].at.centre()];
    for &step in steps {
        if !board.step(0, step) {
            break;
        }
        way.push(board.elves[0].at.centre());
    }
    vec![match way.len() {
        1 => Mark::inside(board.elves[0].at.point(0.0, 0.06), 0.22),
        _ => Mark::Arrow(way),
    }]
}

/// A box round the line, and an arrow in the tile at each end.
fn pushed_line(push: Push) -> Vec<Mark> {
    let [first, .., last] = push.cells();
    let size = if push.is_row() {
        (SIZE as f32, 1.0)
    } else {
        (1.0, SIZE as f32)
    };
    let unit = Cell::default().step(push.direction);
    let arrow = |cell: Cell| {
        // Beside the tile's middle, where an elf or an item may be.
        let (right, down) = if push.is_row() {
            (0.5, 0.82)
        } else {
            (0.82, 0.62)
        };
        let point =
            |along: f32| cell.point(right + along * unit.x as f32, down + along * unit.y as f32);
        Mark::Arrow(vec![point(-0.25), point(0.25)])
    };
    let corner = Cell::min(first, last).point(0.0, 0.0);
    vec![Mark::Outline(corner, size), arrow(first), arrow(last)]
}
