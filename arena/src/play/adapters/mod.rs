//! The kinds of referee that the game loop runs.

mod built_in;

pub use self::built_in::BuiltIn;
