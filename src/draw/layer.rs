//! The things to draw.

use super::colour::Colour;
use super::line::{send, Line};
use super::point::{Coordinate, Point};
use std::fmt::Display;

/// The layer of this name, which the viewer can show or hide. It starts each turn empty.
pub fn layer(name: &str) -> Layer<'_> {
    Layer { name, colour: None }
}

/// A layer and the colour to draw in. Each method draws at once, and gives the layer back.
/// While drawing is off, none of them advances an iterator or formats a value.
#[derive(Clone, Copy, Debug)]
pub struct Layer<'a> {
    name: &'a str,
    /// Without one, the viewer gives the layer a colour of its own.
    colour: Option<Colour>,
}

impl Layer<'_> {
    /// The same layer, drawing in this colour.
    #[must_use]
    #[doc(alias = "color")]
    pub fn colour(mut self, colour: Colour) -> Self {
        self.colour = Some(colour);
        self
    }

    /// Fills a cell. On a plane it is a dot.
    pub fn cell(self, at: impl Point) -> Self {
        self.cells([at])
    }

    /// Fills many cells.
    pub fn cells(self, cells: impl IntoIterator<Item = impl Point>) -> Self {
        self.paint("cell", |line| line.points(cells))
    }

    /// Gives a cell a number. The viewer shades it between the layer's lowest and highest of the
    /// turn, and shows it under the mouse.
    pub fn heat(self, at: impl Point, value: impl Display) -> Self {
        self.heat_map([(at, value)])
    }

    /// Gives many cells a number each, faster than one call for each.
    pub fn heat_map(self, cells: impl IntoIterator<Item = (impl Point, impl Display)>) -> Self {
        self.send("heat", |line| {
            for (at, value) in cells {
                line.point(at);
                line.word(value);
            }
        })
    }

    /// Gives every cell a number, from rows such as `&Vec<Vec<i32>>` or `values.chunks(width)`.
    pub fn heat_rows(
        self,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Display>>,
    ) -> Self {
        self.send("heat-rows", |line| {
            for row in rows {
                row.into_iter().for_each(|value| line.word(value));
                line.word('/');
            }
        })
    }

    /// Writes a short text, centred on a point.
    pub fn text(self, at: impl Point, text: impl Display) -> Self {
        self.paint("text", |line| {
            line.point(at);
            line.word(text);
        })
    }

    /// A line through the points.
    pub fn path(self, points: impl IntoIterator<Item = impl Point>) -> Self {
        self.paint("path", |line| line.points(points))
    }

    /// A straight line with a head.
    pub fn arrow(self, from: impl Point, to: impl Point) -> Self {
        self.paint("arrow", |line| {
            line.point(from);
            line.point(to);
        })
    }

    /// A circle. On a board, the radius is in cells.
    pub fn circle(self, centre: impl Point, radius: impl Coordinate) -> Self {
        self.paint("circle", |line| {
            line.point(centre);
            line.word(radius.to_f32());
        })
    }

    /// Keeps what this turn draws in the layer on later turns, until one draws in it again.
    pub fn keep(self) -> Self {
        self.send("keep", |_| {})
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
