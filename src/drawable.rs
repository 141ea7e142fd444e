//! Lets the kit's positions be drawn. It is apart so that `draw` and they need nothing of each other.

use crate::draw::Point;
use crate::grid::Pos;

impl Point for Pos {
    fn xy(&self) -> (f32, f32) {
        (self.x, self.y).xy()
    }
}
