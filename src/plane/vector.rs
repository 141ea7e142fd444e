//! Points and velocities.

use super::angle::Angle;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

/// A point or a move. It has `f64` parts, as the site's referees do.
///
/// ```
/// use cgkit::plane::Vec2;
///
/// //  me . . .
/// //   . . . .
/// //   . . . .
/// //   . . . .
/// //   . . . gem
/// let me = Vec2::at(0, 0);
/// let gem = Vec2::at(3, 4);
/// assert_eq!(me.distance(gem), 5.0);
/// assert_eq!(me.moved_towards(gem, 2.5), Vec2::new(1.5, 2.0));
/// assert_eq!(me.moved_towards(gem, 800.0), gem);
/// assert_eq!((gem - me).angle().whole_degrees(), 53);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vec2 {
    /// To the right.
    pub x: f64,
    /// Downwards.
    pub y: f64,
}

impl Vec2 {
    /// The origin, or no move.
    pub const ZERO: Self = Self::new(0.0, 0.0);

    /// The vector with these parts.
    #[inline]
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The vector of two integers from the input.
    #[inline]
    pub const fn at(x: i32, y: i32) -> Self {
        Self::new(x as f64, y as f64)
    }

    /// The move of this `length` towards `heading`.
    #[inline]
    pub fn polar(heading: Angle, length: f64) -> Self {
        let (sin, cos) = heading.radians().sin_cos();
        Self::new(cos, sin) * length
    }

    /// The dot product: positive if the two point the same way.
    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The cross product: positive if `other` points clockwise of this.
    #[inline]
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// The length squared, which needs no root and is exact for a game's integers.
    #[inline]
    pub fn length_squared(self) -> f64 {
        self.dot(self)
    }

    /// The length.
    #[inline]
    pub fn length(self) -> f64 {
        self.length_squared().sqrt()
    }

    /// The distance to `other`.
    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        (other - self).length()
    }

    /// The heading; 0 for no move.
    #[inline]
    pub fn angle(self) -> Angle {
        if self == Self::ZERO {
            return Angle::ZERO;
        }
        Angle::from_radians(self.y.atan2(self.x))
    }

    /// Turned clockwise about the origin.
    #[inline]
    pub fn rotated(self, turn: Angle) -> Self {
        let (sin, cos) = turn.radians().sin_cos();
        Self::new(self.x * cos - self.y * sin, self.x * sin + self.y * cos)
    }

    /// The move of this `length` in the same direction. No move stays none.
    #[inline]
    pub fn with_length(self, length: f64) -> Self {
        let now = self.length();
        if now == 0.0 {
            Self::ZERO
        } else {
            self * length / now
        }
    }

    /// This point after going at most `reach` towards `target`, which it does not overshoot.
    #[inline]
    pub fn moved_towards(self, target: Self, reach: f64) -> Self {
        if self.distance(target) <= reach {
            target
        } else {
            self + (target - self).with_length(reach)
        }
    }

    /// Each part changed by `change`, such as `f64::trunc` for a referee that truncates speeds.
    #[inline]
    pub fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self::new(change(self.x), change(self.y))
    }

    /// The nearest integers, for an answer. A half goes up, as in the referees' Java.
    pub fn rounded(self) -> (i32, i32) {
        let round = |part: f64| part.floor() as i32 + i32::from(part - part.floor() >= 0.5);
        let inside = self.map(|part| part.clamp(i32::MIN.into(), i32::MAX.into()));
        (round(inside.x), round(inside.y))
    }
}

impl Add for Vec2 {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vec2 {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Vec2 {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl Mul<f64> for Vec2 {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Div<f64> for Vec2 {
    type Output = Self;

    #[inline]
    fn div(self, divisor: f64) -> Self {
        Self::new(self.x / divisor, self.y / divisor)
    }
}

impl AddAssign for Vec2 {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Vec2 {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl MulAssign<f64> for Vec2 {
    #[inline]
    fn mul_assign(&mut self, factor: f64) {
        *self = *self * factor;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rotating_adds_to_the_heading() {
        for degrees in -400..400 {
            let turn = Angle::from_degrees(degrees.into());
            let before = Vec2::at(3, -4);
            let after = before.rotated(turn);
            assert!(after.distance(Vec2::polar(before.angle() + turn, 5.0)) < 1e-9);
            assert!((before.cross(after) - 25.0 * turn.radians().sin()).abs() < 1e-9);
            assert!((before.dot(after) - 25.0 * turn.radians().cos()).abs() < 1e-9);
        }
    }

    #[test]
    fn no_move_has_no_direction_and_gives_no_nan() {
        assert_eq!(Vec2::ZERO.with_length(5.0), Vec2::ZERO);
        assert_eq!((-Vec2::ZERO).angle(), Angle::ZERO);
        assert_eq!(
            Vec2::at(1, 2).moved_towards(Vec2::at(1, 2), 0.0),
            Vec2::at(1, 2)
        );
        assert_eq!(Vec2::new(-1.0, -0.0).angle().degrees(), 180.0);
    }

    #[test]
    fn halves_round_up() {
        let mut point = Vec2::at(3, -2);
        point += Vec2::at(3, -2);
        point -= Vec2::at(1, 1);
        point *= 0.5;
        assert_eq!(point.rounded(), (3, -2));
        assert_eq!(Vec2::new(-2.51, 1e300).rounded(), (-3, i32::MAX));
    }
}
