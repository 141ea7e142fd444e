//! Games without cells: points, angles and moving circles. As on the site's screens, `x` grows to
//! the right and `y` downwards, so angles grow clockwise.

mod angle;
mod circle;
mod vector;

pub use angle::Angle;
pub use circle::Circle;
pub use vector::Vec2;
