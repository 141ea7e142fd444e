//! What a game tells the beam search.

/// The rules of a game for one player. What never changes in a search, such as the map, belongs
/// here, so that a state is small and quick to copy.
///
/// Here the task is to come near a number in ten steps, each of which doubles or adds one:
///
/// ```
/// use cgkit::search::{Beam, BeamProblem, Clock};
///
/// struct Reach(u64);
///
/// impl BeamProblem for Reach {
///     type State = u64;
///     type Move = char;
///
///     fn moves(&self, &number: &u64, moves: &mut Vec<char>) {
///         if number < self.0 {
///             moves.extend(['*', '+']);
///         }
///     }
///     fn play(&self, number: &mut u64, step: char) {
///         *number += if step == '*' { *number } else { 1 };
///     }
///     fn score(&self, &number: &u64) -> f64 {
///         -(number.abs_diff(self.0) as f64)
///     }
///     fn key(&self, &number: &u64) -> u64 {
///         number
///     }
/// }
///
/// let mut beam = Beam::new(100, 10);
/// let plan = beam.search(&Reach(50), &3, 10, &mut Clock::with_work(10_000));
/// assert_eq!(plan, ['*', '*', '*', '+', '*']);
/// assert_eq!(beam.score(), 0.0);
/// ```
pub trait BeamProblem {
    /// All that a move changes.
    type State: Clone;
    /// One step of a plan.
    type Move: Copy;

    /// Appends the moves worth trying. A state without any is finished, and its score is held
    /// against those of the longest plans.
    fn moves(&self, state: &Self::State, moves: &mut Vec<Self::Move>);

    /// Makes a listed move, with the same result every time.
    fn play(&self, state: &mut Self::State, choice: Self::Move);

    /// How promising a state is; the highest are kept.
    fn score(&self, state: &Self::State) -> f64;

    /// A number that is equal for states with the same future, and need not be well mixed. Of
    /// those that are equally many moves away, only the one with the best score is kept.
    fn key(&self, state: &Self::State) -> u64;

    /// The most that the score can be after a move. Where states are large, a quick answer here
    /// saves copying them for moves that are too poor for the beam.
    fn best_case(&self, _state: &Self::State, _choice: Self::Move) -> f64 {
        f64::INFINITY
    }
}
