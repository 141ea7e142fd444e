//! Constants that `cargo arena tune` can vary.
//!
//! ```
//! cgkit::params! {
//!     /// What a step nearer the goal is worth.
//!     const PROGRESS: f32 = 0.6 in 0.0..=2.0;
//!     const DEPTH: u32 = 4 in 1..=9;
//! }
//!
//! let worth = PROGRESS.get() * DEPTH.get() as f32;
//! assert_eq!(worth, 2.4);
//! ```
//!
//! In a bundle, and in any ordinary build, a parameter is a constant. The tuner builds the bot with
//! the feature `tune`, under which it is read from `CGKIT_PARAM_DEPTH` and so on when first used.
//! The manual is `docs/tuning.md`.

/// Declares parameters: `const NAME: TYPE = DEFAULT in LOW..=HIGH;`, with numbers written out.
#[cfg(not(feature = "tune"))]
#[macro_export]
macro_rules! params {
    ($($(#[$note:meta])* $vis:vis const $name:ident: $kind:ty = $value:literal in $low:literal..=$high:literal;)*) => {
        $($(#[$note])* $vis const $name: $crate::param::Param<$kind> = $crate::param::Param::new($value);)*
    };
}

/// Declares parameters: `const NAME: TYPE = DEFAULT in LOW..=HIGH;`, with numbers written out.
#[cfg(feature = "tune")]
#[macro_export]
macro_rules! params {
    ($($(#[$note:meta])* $vis:vis const $name:ident: $kind:ty = $value:literal in $low:literal..=$high:literal;)*) => {
        $($(#[$note])* $vis static $name: $crate::param::Param<$kind> = $crate::param::Param::new(
            $value,
            concat!(
                "cgkit-param\t", stringify!($name), "\t", stringify!($value),
                "\t", stringify!($low), "\t", stringify!($high), "\t", file!(), "\n"
            ),
        );)*
    };
}

/// A number declared by [`params!`](crate::params).
#[cfg(not(feature = "tune"))]
pub struct Param<T>(T);

#[cfg(not(feature = "tune"))]
impl<T: Copy> Param<T> {
    #[doc(hidden)]
    pub const fn new(value: T) -> Self {
        Self(value)
    }

    /// Its value.
    #[inline(always)]
    pub fn get(&self) -> T {
        self.0
    }
}

/// A number declared by [`params!`](crate::params).
#[cfg(feature = "tune")]
pub struct Param<T> {
    default: T,
    /// The tuner finds this text in the executable, which keeps it only if the bot can reach it.
    declaration: &'static str,
    value: std::sync::OnceLock<T>,
}

#[cfg(feature = "tune")]
impl<T: Copy + std::str::FromStr> Param<T> {
    #[doc(hidden)]
    pub const fn new(default: T, declaration: &'static str) -> Self {
        Self {
            default,
            declaration,
            value: std::sync::OnceLock::new(),
        }
    }

    /// Its value.
    ///
    /// # Panics
    /// If its variable holds no number of its type.
    #[inline(always)]
    pub fn get(&self) -> T {
        *self.value.get_or_init(|| self.read())
    }

    #[cold]
    fn read(&self) -> T {
        // Hidden from the optimiser, which might keep only the name.
        let declaration = std::hint::black_box(self.declaration);
        let name = declaration.split('\t').nth(1).unwrap_or_default();
        let Ok(text) = std::env::var(format!("CGKIT_PARAM_{name}")) else {
            return self.default;
        };
        text.trim().parse().unwrap_or_else(|_| {
            let kind = std::any::type_name::<T>();
            panic!("CGKIT_PARAM_{name} is {text:?}, which is no {kind}")
        })
    }
}
