//! What the layers are drawn on. A board holds for the rest of the game, or until the next one.

use super::line::send;
use super::point::{Coordinate, Point};

/// A board of squares. A point is a column and a row, from (0, 0) at the top left.
pub fn board(width: impl Coordinate, height: impl Coordinate) {
    send("board", |line| line.point((width, height)));
}

/// A board of just these hexagons. A point is axial: `q` grows to the right, and `r` down to the
/// right.
pub fn hex_board(cells: impl IntoIterator<Item = impl Point>) {
    send("hex-board", |line| line.points(cells));
}

/// Rows of hexagons, the odd ones half a cell to the right. A point is a column and a row.
pub fn hex_rows(width: impl Coordinate, height: impl Coordinate) {
    send("hex-rows", |line| line.point((width, height)));
}

/// A field without cells, from (0, 0) at the top left.
pub fn plane(width: impl Coordinate, height: impl Coordinate) {
    send("plane", |line| line.point((width, height)));
}

/// A field between two corners. `y` grows upwards if it is larger at the top.
pub fn plane_between(top_left: impl Point, bottom_right: impl Point) {
    send("plane", |line| {
        line.point(top_left);
        line.point(bottom_right);
    });
}
