//! Lets the kit's positions be drawn. It is apart so that `draw` and they need nothing of each other.

use crate::board::Hex;
use crate::draw::Point;
use crate::grid::Pos;
use crate::plane::Vec2;

impl Point for Pos {
    fn xy(&self) -> (f32, f32) {
        (self.x, self.y).xy()
    }
}

impl Point for Hex {
    fn xy(&self) -> (f32, f32) {
        (self.q, self.r).xy()
    }
}

impl Point for Vec2 {
    fn xy(&self) -> (f32, f32) {
        (self.x, self.y).xy()
    }
}
