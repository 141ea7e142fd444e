//! What both searches are made of: each agent picks from a block with one arm for each of its
//! actions, as if the other agents were part of the game's chance.

use super::game::SimultaneousGame;
use crate::search::clock::Clock;
use crate::search::rng::Rng;
use crate::search::ucb::{optimism, Tally};
use std::array::from_fn;

const DEFAULT_EXPLORATION: f32 = 0.5;
/// A tree grows no deeper than this many turns.
const MAX_TREE_DEPTH: usize = 64;
/// One pick in this many is random. Agents that all pick by rule fall into step, and then each
/// sees only a few of the others' actions against each of its own.
const PICKS_A_RANDOM_ONE: usize = 32;

/// How quickly mixing turns away from a loss.
const MIXING_RATE: f32 = 1.5;

/// The arms of one agent in one node, as the index of the first.
pub(super) type Block = usize;

/// The block from which each agent picks next; `None` below the tree.
pub(super) type Place<const N: usize> = [Option<Block>; N];

#[derive(Clone, Copy)]
struct Arm {
    tally: Tally,
    /// For mixing: what it would have lost had it always been taken, in ranges of the score.
    loss: f32,
    /// The block that follows; 0, which is the root's, for none.
    next: u32,
}

/// An arm that this iteration took.
#[derive(Clone, Copy)]
struct Pull {
    agent: usize,
    arm: usize,
    /// For mixing: how likely it was to be taken.
    chance: f32,
}

pub(super) struct Bandits<const N: usize> {
    arms: Vec<Arm>,
    max_arms: usize,
    pulls: Vec<Pull>,
    /// Each agent's number of actions.
    pub(super) counts: [usize; N],
    /// Each agent's lowest and highest score so far, which give its scale.
    lowest: [f32; N],
    highest: [f32; N],
    pub(super) exploration: f32,
    /// Whether to pick by Exp3, and not by the bound.
    pub(super) is_mixing: bool,
    rng: Rng,
}

impl<const N: usize> Bandits<N> {
    pub(super) fn new(memory_bytes: usize, rng: Rng) -> Self {
        let max_arms = (memory_bytes / size_of::<Arm>()).min(u32::MAX as usize);
        Self {
            arms: Vec::with_capacity(max_arms),
            max_arms,
            pulls: Vec::with_capacity(N * MAX_TREE_DEPTH),
            counts: [0; N],
            lowest: [0.0; N],
            highest: [0.0; N],
            exploration: DEFAULT_EXPLORATION,
            is_mixing: false,
            rng,
        }
    }

    /// Plays from `root` again and again, and returns each agent's favourite action. After each
    /// turn in the tree, `descend` replaces the agents' blocks by those that follow their
    /// actions, or by `None` where the tree ends.
    #[inline(always)]
    pub(super) fn search(
        &mut self,
        root: &impl SimultaneousGame<N>,
        depth: usize,
        clock: &mut Clock,
        descend: impl Fn(&mut Self, &mut Place<N>, [usize; N]),
    ) -> [usize; N] {
        self.restart(root);
        let top = self.blocks_from(0).map(Some);
        while !root.is_over() {
            let mut game = root.clone();
            let mut place = top;
            for turn in 1.. {
                if !clock.spend(1) {
                    return self.favourites(root);
                }
                let mut actions = [0; N];
                for agent in 0..N {
                    actions[agent] = match place[agent] {
                        Some(block) => self.pick(&game, agent, block),
                        None => self.playout_action(&game, agent),
                    };
                }
                game.play(actions, &mut self.rng);
                if turn >= depth || game.is_over() {
                    break;
                }
                if turn < MAX_TREE_DEPTH {
                    descend(self, &mut place, actions);
                } else {
                    place = [None; N];
                }
            }
            self.learn(game.scores());
        }
        self.favourites(root)
    }

    /// Forgets all, and gives each agent its first block, even if that is over the cap.
    fn restart(&mut self, root: &impl SimultaneousGame<N>) {
        self.counts = from_fn(|agent| root.action_count(agent).max(1));
        self.lowest = [f32::INFINITY; N];
        self.highest = [f32::NEG_INFINITY; N];
        self.arms.clear();
        self.pulls.clear();
        self.add_arms(self.counts.iter().sum());
    }

    fn add_arms(&mut self, count: usize) {
        let arm = Arm {
            tally: Tally::UNTRIED,
            loss: 0.0,
            next: 0,
        };
        self.arms.resize(self.arms.len() + count, arm);
    }

    /// The agents' blocks, where they stand side by side from `first` on. The root's start at 0.
    #[inline(always)]
    pub(super) fn blocks_from(&self, first: Block) -> [Block; N] {
        let mut end = first;
        from_fn(|agent| {
            end += self.counts[agent];
            end - self.counts[agent]
        })
    }

    /// The block that follows `arm`. If there is none, and there is room, it gets one of `size`.
    #[inline(always)]
    pub(super) fn follow(&mut self, arm: usize, size: usize) -> Option<Block> {
        if self.arms[arm].next == 0 {
            if self.arms.len() + size > self.max_arms {
                return None;
            }
            self.arms[arm].next = self.arms.len() as u32;
            self.add_arms(size);
        }
        Some(self.arms[arm].next as Block)
    }

    /// Whether an iteration has ended since `arm` was first taken or marked.
    #[inline(always)]
    pub(super) fn is_tried(&self, arm: usize) -> bool {
        self.arms[arm].tally.visits > 0
    }

    /// Makes an arm that only leads on, and is never picked, count as tried.
    #[inline(always)]
    pub(super) fn mark(&mut self, arm: usize) {
        self.arms[arm].tally.visits = 1;
    }

    /// The legal action that `agent` should try in `block`. Its score is owed to [`learn`](Self::learn).
    #[inline(always)]
    fn pick(&mut self, game: &impl SimultaneousGame<N>, agent: usize, block: Block) -> usize {
        let (action, chance) = if self.is_mixing {
            self.draw(game, agent, block)
        } else if self.rng.below(PICKS_A_RANDOM_ONE) == 0 {
            (self.random_action(game, agent), 1.0)
        } else {
            (self.most_promising(game, agent, block), 1.0)
        };
        let arm = block + action;
        self.pulls.push(Pull { agent, arm, chance });
        action
    }

    /// Exp3-IX: a legal action, the less likely the more it has lost, and the chance that it had.
    fn draw(
        &mut self,
        game: &impl SimultaneousGame<N>,
        agent: usize,
        block: Block,
    ) -> (usize, f32) {
        let arms = &self.arms[block..block + self.counts[agent]];
        let visits: u32 = arms.iter().map(|arm| arm.tally.visits).sum();
        let rate = MIXING_RATE / (arms.len() as f32 * (visits as f32 + 1.0)).sqrt();
        let legal = || (0..arms.len()).filter(|&action| game.is_legal(agent, action));
        let least = legal()
            .map(|action| arms[action].loss)
            .fold(f32::INFINITY, f32::min);
        let mut total = 0.0;
        let mut drawn = None;
        for action in legal() {
            let weight = (rate * (least - arms[action].loss)).exp();
            total += weight;
            if self.rng.fraction() * total < weight {
                drawn = Some((action, weight));
            }
        }
        // Overstating a small chance keeps one unlucky draw from burying an action for good.
        drawn.map_or((0, 1.0), |(action, weight)| {
            (action, weight / total + rate / 2.0)
        })
    }

    #[inline(always)]
    fn most_promising(
        &mut self,
        game: &impl SimultaneousGame<N>,
        agent: usize,
        block: Block,
    ) -> usize {
        let arms = &self.arms[block..block + self.counts[agent]];
        let visits = arms.iter().map(|arm| arm.tally.visits).sum();
        let range = self.highest[agent] - self.lowest[agent];
        // Until two scores differ, any scale will do.
        let scale = if range > 0.0 { range } else { 1.0 };
        let optimism = optimism(self.exploration * scale, visits);
        let mut best = 0;
        let mut best_bound = f32::NEG_INFINITY;
        let mut ties = 0;
        for (action, arm) in arms.iter().enumerate() {
            let bound = arm.tally.bound(optimism);
            if !game.is_legal(agent, action) {
                continue;
            }
            if bound == best_bound {
                // Each of the tied arms ends up equally likely.
                ties += 1;
                if self.rng.below(ties) == 0 {
                    best = action;
                }
            } else if bound > best_bound {
                best = action;
                best_bound = bound;
                ties = 1;
            }
        }
        best
    }

    /// An agent's action below the tree.
    #[inline(always)]
    fn playout_action(&mut self, game: &impl SimultaneousGame<N>, agent: usize) -> usize {
        let chosen = game.playout_action(agent, &mut self.rng);
        chosen.unwrap_or_else(|| self.random_action(game, agent))
    }

    #[inline(always)]
    fn random_action(&mut self, game: &impl SimultaneousGame<N>, agent: usize) -> usize {
        let count = self.counts[agent];
        let first_try = self.rng.below(count);
        if game.is_legal(agent, first_try) {
            return first_try;
        }
        let legal = || (0..count).filter(|&action| game.is_legal(agent, action));
        legal().nth(self.rng.below(legal().count())).unwrap_or(0)
    }

    /// Ends an iteration: each arm that was picked gets its agent's score.
    #[inline(always)]
    fn learn(&mut self, scores: [f32; N]) {
        for (agent, score) in scores.into_iter().enumerate() {
            self.lowest[agent] = self.lowest[agent].min(score);
            self.highest[agent] = self.highest[agent].max(score);
        }
        for Pull { agent, arm, chance } in self.pulls.drain(..) {
            self.arms[arm].tally.record(scores[agent]);
            let shortfall = self.highest[agent] - scores[agent];
            if self.is_mixing && shortfall > 0.0 {
                let range = self.highest[agent] - self.lowest[agent];
                self.arms[arm].loss += shortfall / range / chance;
            }
        }
    }

    fn root_arms(&self, agent: usize) -> &[Arm] {
        let block = self.blocks_from(0)[agent];
        &self.arms[block..block + self.counts[agent]]
    }

    /// Each agent's legal action with most visits at the root.
    fn favourites(&self, root: &impl SimultaneousGame<N>) -> [usize; N] {
        from_fn(|agent| {
            let arms = self.root_arms(agent);
            let legal = (0..arms.len()).filter(|&action| root.is_legal(agent, action));
            legal
                .max_by_key(|&action| arms[action].tally.visits)
                .unwrap_or(0)
        })
    }

    /// The share of the visits at the root that each of an agent's actions got.
    pub(super) fn mix(&self, agent: usize) -> impl Iterator<Item = f32> + '_ {
        let visits = self.root_arms(agent).iter().map(|arm| arm.tally.visits);
        let total = visits.clone().sum::<u32>().max(1);
        visits.map(move |visits| visits as f32 / total as f32)
    }
}
