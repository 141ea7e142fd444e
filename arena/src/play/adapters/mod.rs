//! The kinds of referee that the game loop runs.

mod built_in;
mod old;
mod sdk;
mod sdk_words;

pub use self::built_in::BuiltIn;
pub use self::old::Old;
pub use self::sdk::Sdk;
pub use self::sdk_words::without_colours;
