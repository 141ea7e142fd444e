//! What can say where to draw.

/// A cell of a board or a place on a plane: a pair of numbers, one of the kit's positions, or a
/// type of your own.
///
/// ```
/// struct Pod { x: i32, y: i32 }
///
/// impl cgkit::draw::Point for Pod {
///     fn xy(&self) -> (f32, f32) {
///         (self.x, self.y).xy()
///     }
/// }
///
/// cgkit::draw::layer("pods").circle(&Pod { x: 8000, y: 4500 }, 400);
/// ```
pub trait Point {
    /// Its two coordinates, in the terms of the board.
    fn xy(&self) -> (f32, f32);
}

impl<X: Coordinate, Y: Coordinate> Point for (X, Y) {
    fn xy(&self) -> (f32, f32) {
        (self.0.to_f32(), self.1.to_f32())
    }
}

impl<P: Point> Point for &P {
    fn xy(&self) -> (f32, f32) {
        P::xy(self)
    }
}

/// A number of any type, so that drawing takes no casts.
pub trait Coordinate: Copy {
    /// The nearest `f32`, which is exact for whole numbers up to 16 million.
    fn to_f32(self) -> f32;
}

macro_rules! coordinates {
    ($($number:ty)*) => {$(
        impl Coordinate for $number {
            fn to_f32(self) -> f32 {
                self as f32
            }
        }
    )*};
}

coordinates!(i8 i16 i32 i64 isize u8 u16 u32 u64 usize f32 f64);
