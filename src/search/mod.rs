//! What any search needs, whatever the game.

mod clock;
mod rng;

pub use clock::Clock;
pub use rng::Rng;
