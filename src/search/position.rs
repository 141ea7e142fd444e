//! What a game tells the alpha-beta search.

/// How good a position is for the searching player.
pub type Score = i32;

/// A game just won; `-WIN` is one just lost. A game certain to be won in `n` more moves is
/// `WIN - n`.
pub const WIN: Score = 1_000_000;

/// Scores this far from zero are certain wins or losses. Estimates must stay below it.
pub const DECIDED: Score = WIN / 2;

/// A position in a game whose players take turns.
///
/// In this game each player takes one to three matches, and whoever takes the last one wins:
///
/// ```
/// use cgkit::search::{AlphaBeta, Clock, Position, Rng, Score, DECIDED, WIN};
///
/// struct Nim {
///     matches: u64,
///     my_turn: bool,
/// }
///
/// impl Position for Nim {
///     type Move = u64;
///
///     fn is_my_turn(&self) -> bool {
///         self.my_turn
///     }
///     fn moves(&self, _depth: u32, moves: &mut Vec<u64>) {
///         moves.extend(1..=3);
///     }
///     fn play(&self, taken: u64) -> Option<Self> {
///         Some(Nim { matches: self.matches.checked_sub(taken)?, my_turn: !self.my_turn })
///     }
///     fn result(&self) -> Option<Score> {
///         (self.matches == 0).then_some(if self.my_turn { -WIN } else { WIN })
///     }
///     fn evaluate(&self) -> Score {
///         0
///     }
///     fn key(&self) -> u64 {
///         Rng::mix(self.matches * 2 + u64::from(self.my_turn))
///     }
/// }
///
/// let start = Nim { matches: 22, my_turn: true };
/// let choice = AlphaBeta::new(10).choose(&start, &mut Clock::with_work(10_000)).unwrap();
/// assert_eq!(choice.best, 2); // Leave a multiple of four.
/// assert!(choice.score >= DECIDED);
/// ```
pub trait Position: Sized {
    /// One player's action.
    type Move: Copy + PartialEq;

    /// Whether the searching player is to move.
    fn is_my_turn(&self) -> bool;

    /// Appends the moves worth trying, the most promising first. `depth` is how far the search
    /// will look from here, and is at its highest for the root.
    fn moves(&self, depth: u32, moves: &mut Vec<Self::Move>);

    /// The position after a listed move. `None` refuses the move, so that a dear test of
    /// legality is paid only for moves that are tried.
    fn play(&self, choice: Self::Move) -> Option<Self>;

    /// The score, if the game is over or its result is certain.
    fn result(&self) -> Option<Score>;

    /// An estimate of the score.
    fn evaluate(&self) -> Score;

    /// A well-mixed hash of all that the other methods depend on.
    fn key(&self) -> u64;

    /// By how many moves to shorten the first look at a move that comes after `tried` others.
    /// One that then seems best is searched in full. Anything but 0 trades exactness for depth.
    fn reduction(_depth: u32, _tried: usize) -> u32 {
        0
    }
}
