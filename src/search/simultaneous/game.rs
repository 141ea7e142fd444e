//! What a game of simultaneous moves tells its search.

use crate::search::rng::Rng;

/// A position in which `N` agents act at once. An agent is a player, or one unit of a player;
/// each plays for its own score. Its actions are numbered from 0.
///
/// Here two players bid coins in each of three rounds, and the higher bid takes the round's prize:
///
/// ```
/// use cgkit::search::{Clock, Rng, SimultaneousGame, Smitsimax};
///
/// const PRIZES: [f32; 3] = [9.0, 1.0, 1.0];
///
/// #[derive(Clone)]
/// struct Auction {
///     round: usize,
///     coins: [usize; 2],
///     won: [f32; 2],
/// }
///
/// impl SimultaneousGame<2> for Auction {
///     fn action_count(&self, _agent: usize) -> usize {
///         4
///     }
///     fn is_legal(&self, agent: usize, bid: usize) -> bool {
///         bid <= self.coins[agent]
///     }
///     fn play(&mut self, bids: [usize; 2], _rng: &mut Rng) {
///         for agent in 0..2 {
///             self.coins[agent] -= bids[agent];
///             if bids[agent] > bids[1 - agent] {
///                 self.won[agent] += PRIZES[self.round];
///             }
///         }
///         self.round += 1;
///     }
///     fn is_over(&self) -> bool {
///         self.round == PRIZES.len()
///     }
///     fn scores(&self) -> [f32; 2] {
///         [self.won[0] - self.won[1], self.won[1] - self.won[0]]
///     }
/// }
///
/// let start = Auction { round: 0, coins: [3, 2], won: [0.0; 2] };
/// let mut search = Smitsimax::new(1 << 20, Rng::from_env());
/// let [mine, _theirs] = search.choose(&start, 3, &mut Clock::with_work(10_000));
/// assert_eq!(mine, 3); // Outbid all that the other has.
/// ```
pub trait SimultaneousGame<const N: usize>: Clone {
    /// How many actions an agent has, legal now or not; 0 or 1 for one that is out of the game.
    /// Only the root is asked, so a number keeps its meaning through a search.
    fn action_count(&self, agent: usize) -> usize;

    /// Whether an agent may take an action now. One that may take none is given action 0.
    fn is_legal(&self, _agent: usize, _action: usize) -> bool {
        true
    }

    /// Plays one turn. `rng` is for the game's own chance, which may differ on every visit.
    fn play(&mut self, actions: [usize; N], rng: &mut Rng);

    /// Whether the game has ended.
    fn is_over(&self) -> bool;

    /// How good the position is for each agent, on any scale; a player's units share one score.
    /// It is asked at the end of the game or at the search's depth.
    fn scores(&self) -> [f32; N];

    /// An agent's action for the turns below the tree. `None` takes a legal one at random.
    fn playout_action(&self, _agent: usize, _rng: &mut Rng) -> Option<usize> {
        None
    }
}
