//! A board as plain shapes, which the viewer turns into SVG. One unit is one cell.

use serde::Serialize;

/// The colour of each seat.
pub const SEAT_COLOURS: [&str; 4] = ["#ff7a59", "#38bdf8", "#a3e635", "#e879f9"];
/// The page behind the board, and text on a seat's colour.
pub const DARK: &str = "#11161d";
/// An empty cell.
pub const FLOOR: &str = "#222b36";
/// Coordinates and other quiet marks.
pub const MUTED: &str = "#8b98a9";
/// Text and walls.
pub const LIGHT: &str = "#eef2f7";

/// A place in a picture: right and down from the board's top left corner.
pub type Point = (f32, f32);

/// One position, drawn.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Picture {
    /// The part of the plane that is shown: left, top, width, height.
    pub frame: [f32; 4],
    /// From back to front, starting with the floor. To fit a bot's drawing in, the viewer keeps
    /// rectangles over half a cell on each side at the back, then lines, then all the rest.
    pub shapes: Vec<Shape>,
    /// A few words about each seat.
    pub captions: Vec<String>,
}

/// One shape. Colours are CSS colours.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Shape {
    /// Top left corner, size and colour.
    Rect(Point, Point, &'static str),
    /// Centre, radius and colour.
    Disc(Point, f32, &'static str),
    /// Polylines, their width and their colour.
    Lines(Vec<Vec<Point>>, f32, &'static str),
    /// Centre, height, colour and text.
    Text(Point, f32, &'static str, String),
}

/// A part of an answer, on a picture. The viewer gives it its colour.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    /// A line through the points, with a head at the last.
    Arrow(Vec<Point>),
    /// A box: its top left corner and its size.
    Outline(Point, Point),
}

impl Mark {
    /// A box in a cell, with this much room on each side.
    pub(crate) fn inside((left, top): Point, room: f32) -> Self {
        let side = 1.0 - 2.0 * room;
        Self::Outline((left + room, top + room), (side, side))
    }
}

impl Picture {
    /// An empty board with its coordinates in the margin.
    pub fn board(columns: usize, rows: usize) -> Self {
        let (width, height) = (columns as f32, rows as f32);
        let margin = width / 20.0;
        let mut picture = Self {
            frame: [
                -margin,
                -margin,
                width + 2.0 * margin,
                height + 2.0 * margin,
            ],
            ..Self::default()
        };
        picture.add(Shape::Rect((0.0, 0.0), (width, height), FLOOR));
        let size = (margin / 2.0).min(0.55);
        for x in 0..columns {
            picture.text((x as f32 + 0.5, -margin / 2.0), size, MUTED, x);
        }
        for y in 0..rows {
            picture.text((-margin / 2.0, y as f32 + 0.5), size, MUTED, y);
        }
        let verticals = (1..columns).map(|x| vec![(x as f32, 0.0), (x as f32, height)]);
        let horizontals = (1..rows).map(|y| vec![(0.0, y as f32), (width, y as f32)]);
        picture.add(Shape::Lines(
            verticals.chain(horizontals).collect(),
            0.04,
            DARK,
        ));
        picture
    }

    /// Draws a shape in front of the others.
    pub fn add(&mut self, shape: Shape) {
        self.shapes.push(shape);
    }

    /// Draws centred text.
    pub fn text(&mut self, at: Point, size: f32, colour: &'static str, text: impl ToString) {
        self.add(Shape::Text(at, size, colour, text.to_string()));
    }

    /// Draws a seat's piece with a label on it.
    pub fn piece(&mut self, at: Point, radius: f32, seat: usize, label: impl ToString) {
        self.add(Shape::Disc(at, radius * 1.18, DARK));
        self.add(Shape::Disc(
            at,
            radius,
            SEAT_COLOURS[seat % SEAT_COLOURS.len()],
        ));
        self.text(at, radius * 1.3, DARK, label);
    }
}
