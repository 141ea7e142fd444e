//! One tree for all agents, who each keep their own tallies in it.

use super::bandits::{Bandits, Block, Place};
use super::game::SimultaneousGame;
use crate::search::clock::Clock;
use crate::search::rng::Rng;

/// Decoupled UCT: one tree with a child for each combination of the `N` agents' actions.
///
/// An agent reacts to all that was played before, but the tree is shallow where there are many
/// combinations. It takes the same [`SimultaneousGame`] as [`Smitsimax`](super::Smitsimax).
pub struct DecoupledUct<const N: usize>(Bandits<N>);

impl<const N: usize> DecoupledUct<N> {
    /// A search whose tree takes at most `memory_bytes`, which it reserves at once. A node costs
    /// up to 40 bytes for each action of each agent. A full tree stops growing, and the search goes on.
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
        self.0.search(root, depth, clock, all_in_one_tree)
    }

    /// How often the last search tried each of an agent's actions, as shares of 1.
    pub fn mix(&self, agent: usize) -> impl Iterator<Item = f32> + '_ {
        self.0.mix(agent)
    }
}

#[inline(always)]
fn all_in_one_tree<const N: usize>(
    bandits: &mut Bandits<N>,
    place: &mut Place<N>,
    actions: [usize; N],
) {
    *place = match place[0].and_then(|node| child(bandits, node, actions)) {
        Some(node) => bandits.blocks_from(node).map(Some),
        None => [None; N],
    };
}

/// The node that follows `actions`. The first agent's arm leads to a block for the second's
/// action, and so on, so that only the combinations that were played take room.
#[inline(always)]
fn child<const N: usize>(
    bandits: &mut Bandits<N>,
    node: Block,
    actions: [usize; N],
) -> Option<Block> {
    let mut arm = node + actions[0];
    for (agent, action) in actions.into_iter().enumerate().skip(1) {
        arm = bandits.follow(arm, bandits.counts[agent])? + action;
    }
    // Most combinations are never played again, so a node waits for the second time.
    if !bandits.is_tried(arm) {
        // A lone agent's arm is its own, and gets a real visit.
        if N > 1 {
            bandits.mark(arm);
        }
        return None;
    }
    bandits.follow(arm, bandits.counts.iter().sum())
}
