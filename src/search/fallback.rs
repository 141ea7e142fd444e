//! Surviving a bug in a search.

use std::panic::{catch_unwind, AssertUnwindSafe};

/// The result of `search`, or that of `fallback` if it panics: a poor move beats a lost game.
///
/// The panic's message still goes to stderr, where `cargo test` looks for it in every replay.
///
/// ```
/// use cgkit::search::or_fallback;
///
/// let best_moves: Vec<&str> = Vec::new();
/// assert_eq!(or_fallback(|| best_moves[0], || "WAIT"), "WAIT");
/// assert_eq!(or_fallback(|| "FIRE", || "WAIT"), "FIRE");
/// ```
pub fn or_fallback<T>(search: impl FnOnce() -> T, fallback: impl FnOnce() -> T) -> T {
    catch_unwind(AssertUnwindSafe(search)).unwrap_or_else(|_| fallback())
}
