//! Colours.

/// A colour as `0xRRGGBB`. The named ones read well on the viewer's dark board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);

#[allow(missing_docs, reason = "the names say it")]
impl Colour {
    pub const RED: Self = Self(0xf87171);
    pub const ORANGE: Self = Self(0xfb923c);
    pub const YELLOW: Self = Self(0xfde047);
    pub const GREEN: Self = Self(0x4ade80);
    pub const CYAN: Self = Self(0x22d3ee);
    pub const BLUE: Self = Self(0x60a5fa);
    pub const PURPLE: Self = Self(0xc084fc);
    pub const PINK: Self = Self(0xf472b6);
    pub const WHITE: Self = Self(0xeef2f7);
    pub const GREY: Self = Self(0x64748b);
    pub const BLACK: Self = Self(0x080b10);
}
