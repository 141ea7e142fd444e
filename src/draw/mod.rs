//! Shows what a bot thinks, in `cargo arena view`.
//!
//! ```
//! use cgkit::draw::{self, Colour};
//!
//! let danger = [[0, 1, 4], [2, 0, 9]];
//! draw::board(3, 2);
//! draw::layer("danger").heat_rows(danger);
//! draw::layer("plan").path([(0, 0), (1, 0), (1, 1)]);
//! draw::layer("enemy").colour(Colour::RED).circle((2, 1), 0.4).text((2, 1), "7 hp");
//! draw::number("score", 12.5);
//! ```
//!
//! Each call is a line on stderr and belongs to the turn whose answer comes next. Nothing is
//! written unless `CGKIT_DRAW=1` is set, as the arena does when it saves a game, or the bot calls
//! [`switch_on`]. The manual is `docs/drawing.md`.

mod board;
mod colour;
mod layer;
mod line;
mod point;

pub use board::{board, hex_board, hex_rows, plane, plane_between};
pub use colour::Colour;
pub use layer::{layer, Layer};
pub use line::{is_on, number, switch_on};
pub use point::{Coordinate, Point};
