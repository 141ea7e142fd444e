//! What a game tells the Monte Carlo tree search.

use crate::search::rng::Rng;

/// A position in a game whose players take turns. Values are for the searching player, from -1
/// for a loss to 1 for a win. Equality is how the search finds its tree again a turn later.
///
/// In this game each player takes one to three matches, and whoever takes the last one wins:
///
/// ```
/// use cgkit::search::{Clock, Mcts, MctsPosition, Rng};
///
/// #[derive(Clone, PartialEq)]
/// struct Nim {
///     matches: u32,
///     my_turn: bool,
/// }
///
/// impl MctsPosition for Nim {
///     type Move = u32;
///
///     fn is_my_turn(&self) -> bool {
///         self.my_turn
///     }
///     fn moves(&self, moves: &mut Vec<u32>) {
///         moves.extend(1..=self.matches.min(3));
///     }
///     fn play(&mut self, taken: u32) {
///         self.matches -= taken;
///         self.my_turn = !self.my_turn;
///     }
///     fn result(&self) -> Option<f32> {
///         (self.matches == 0).then_some(if self.my_turn { -1.0 } else { 1.0 })
///     }
/// }
///
/// let mut search = Mcts::new(1 << 20, Rng::from_env());
/// let start = Nim { matches: 14, my_turn: true };
/// let best = search.choose(&start, &mut Clock::with_work(10_000)).unwrap();
/// assert_eq!(best.choice, 2); // Leave a multiple of four.
/// assert!(best.is_proven && best.value == 1.0);
/// ```
pub trait MctsPosition: Clone + PartialEq {
    /// One player's action.
    type Move: Copy;

    /// Whether the searching player is to move. A side may move several times in a row.
    fn is_my_turn(&self) -> bool;

    /// Appends the legal moves. Until there is a result there must be one, if only a pass.
    fn moves(&self, moves: &mut Vec<Self::Move>);

    /// Makes a listed move.
    fn play(&mut self, choice: Self::Move);

    /// The value, if the game is over or its result is certain. The solver builds on it.
    fn result(&self) -> Option<f32>;

    /// A guess at the value of a position without a result. This one plays random moves to the
    /// end of the game; replace it with a quicker or wiser playout, or with an evaluation.
    /// `moves` is a spare list.
    fn estimate(mut self, rng: &mut Rng, moves: &mut Vec<Self::Move>) -> f32 {
        loop {
            moves.clear();
            self.moves(moves);
            assert!(!moves.is_empty(), "{NO_MOVE}");
            self.play(moves[rng.below(moves.len())]);
            if let Some(result) = self.result() {
                return result;
            }
        }
    }
}

pub(super) const NO_MOVE: &str = "a position without a result has no move: list a pass";
