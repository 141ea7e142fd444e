//! A tree for each agent.

use super::bandits::{Bandits, Place};
use super::game::SimultaneousGame;
use crate::search::clock::Clock;
use crate::search::rng::Rng;

/// Smitsimax: each of `N` agents has a tree of only its own actions, and all go down theirs together.
///
/// The trees grow deep however many agents there are, but an agent plans without reacting to what
/// the others do on the way. See [`SimultaneousGame`] for an example.
pub struct Smitsimax<const N: usize>(Bandits<N>);

impl<const N: usize> Smitsimax<N> {
    /// A search whose trees take at most `memory_bytes`, which it reserves at once. A node costs
    /// 20 bytes an action. Full trees stop growing, and the search goes on.
    pub fn new(memory_bytes: usize, rng: Rng) -> Self {
        Self(Bandits::new(memory_bytes, rng))
    }

    /// Sets how much is explored, as a share of the range of an agent's scores; 0.5 at first.
    pub fn with_exploration(mut self, exploration: f32) -> Self {
        self.0.exploration = exploration;
        self
    }

    /// Picks by Exp3 in place of the upper confidence bound, which needs no exploration setting.
    /// It is slower to settle on a best action, but where any fixed choice can be punished, only
    /// its [`mix`](Self::mix) tends to the equilibrium. Draw the action from that.
    pub fn with_mixing(mut self) -> Self {
        self.0.is_mixing = true;
        self
    }

    /// Each agent's most tried action, after looking `depth` turns ahead until `clock` runs out.
    /// A unit of work is one simulated turn.
    pub fn choose(
        &mut self,
        root: &impl SimultaneousGame<N>,
        depth: usize,
        clock: &mut Clock,
    ) -> [usize; N] {
        self.0.search(root, depth, clock, each_in_its_own_tree)
    }

    /// How often the last search tried each of an agent's actions, as shares of 1.
    pub fn mix(&self, agent: usize) -> impl Iterator<Item = f32> + '_ {
        self.0.mix(agent)
    }
}

#[inline(always)]
fn each_in_its_own_tree<const N: usize>(
    bandits: &mut Bandits<N>,
    place: &mut Place<N>,
    actions: [usize; N],
) {
    for agent in 0..N {
        let taken = place[agent].map(|block| block + actions[agent]);
        // Most arms are never taken again, so a block waits for the second time.
        let tried = taken.filter(|&arm| bandits.is_tried(arm));
        place[agent] = tried.and_then(|arm| bandits.follow(arm, bandits.counts[agent]));
    }
}
