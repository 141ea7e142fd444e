//! The search itself: go down the tree, estimate a new position, and carry its value back up.

use super::position::{MctsPosition, NO_MOVE};
use super::tree::{Tree, ROOT};
use crate::search::clock::Clock;
use crate::search::rng::Rng;
use crate::search::ucb::optimism;

const DEFAULT_EXPLORATION: f32 = 1.0;
/// The tree grows no deeper than this.
const MAX_DEPTH: usize = 256;
/// The most moves between two searches for the tree to be kept: a round of four players.
const MAX_MOVES_BETWEEN: usize = 4;
/// The most of a turn that goes into finding and keeping the old tree.
const REUSE_SHARE: f64 = 0.2;
/// The moves of one position that there is room for from the start.
const USUAL_MOVES: usize = 256;

/// What a search found out about a move.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MoveStats<M> {
    /// The move.
    pub choice: M,
    /// What it leads to for the side that makes it, from -1 to 1; 0 if it was not tried.
    pub value: f32,
    /// Whether that value is exact.
    pub is_proven: bool,
    /// The iterations that went through it, those of earlier turns included.
    pub visits: u32,
}

/// One move of an iteration's way down.
#[derive(Clone, Copy)]
struct Step {
    parent: usize,
    child: usize,
    /// 1 if the searching player made it, and -1 if another did.
    sign: f32,
}

/// Monte Carlo tree search (UCT) with a solver, which proves wins, losses and draws.
///
/// Keep one for the whole game: when it is asked about a position up to four moves after the last
/// one, it goes on with that part of its tree. With three or four players it assumes that all
/// others play against the searching one. See [`MctsPosition`] for an example.
pub struct Mcts<P: MctsPosition> {
    tree: Tree<P::Move>,
    /// The position at the tree's root.
    root: Option<P>,
    exploration: f32,
    rng: Rng,
    moves: Vec<P::Move>,
    path: Vec<Step>,
}

impl<P: MctsPosition> Mcts<P> {
    /// A search whose tree takes at most `memory_bytes`, which it reserves at once. A node costs
    /// twice its 20 bytes and its move. A full tree stops growing, and the search goes on.
    pub fn new(memory_bytes: usize, rng: Rng) -> Self {
        Self {
            tree: Tree::new(memory_bytes),
            root: None,
            exploration: DEFAULT_EXPLORATION,
            rng,
            moves: Vec::with_capacity(USUAL_MOVES),
            path: Vec::with_capacity(MAX_DEPTH),
        }
    }

    /// Sets `c` in the bound `value + c * sqrt(ln(parent's visits) / visits)`, which is 1 at
    /// first. Less digs deeper into the moves that look best; more tries the others more often.
    pub fn with_exploration(self, exploration: f32) -> Self {
        Self {
            exploration,
            ..self
        }
    }

    /// Searches until `clock` runs out or the result is proven, at one unit of work an iteration.
    /// Returns `None` only if `root` has no move.
    ///
    /// # Panics
    /// If a later position has neither a result nor a move, or any has over 65,535 moves.
    pub fn choose(&mut self, root: &P, clock: &mut Clock) -> Option<MoveStats<P::Move>> {
        let is_kept = clock.with_share(REUSE_SHARE, |part| self.keep_tree(root, part));
        if !is_kept {
            self.list_moves(root);
            if self.moves.is_empty() {
                return None;
            }
            self.tree.plant(&self.moves);
        }
        self.root = Some(root.clone());
        while self.tree.proven_value(ROOT).is_none() && clock.spend(1) {
            self.iterate(root.clone());
        }
        Some(self.stats(self.best_child()))
    }

    /// Every move of the position last searched, for a drawing or a log.
    pub fn root_moves(&self) -> impl Iterator<Item = MoveStats<P::Move>> + '_ {
        let children = self.root.as_ref().map(|_| self.tree.nodes[ROOT].children());
        children
            .into_iter()
            .flatten()
            .map(|child| self.stats(child))
    }

    fn stats(&self, child: usize) -> MoveStats<P::Move> {
        let node = &self.tree.nodes[child];
        let visits = node.tally.visits;
        MoveStats {
            choice: node.choice,
            value: if visits == 0 { 0.0 } else { node.tally.mean },
            is_proven: !self.tree.nodes[ROOT].open_children().contains(&child),
            visits,
        }
    }

    /// The open move with most visits, unless a proven one is as good.
    fn best_child(&self) -> usize {
        let root = &self.tree.nodes[ROOT];
        let open = root
            .open_children()
            .max_by_key(|&child| self.stats(child).visits);
        match (open, root.best_proven_child()) {
            (Some(open), Some(proven)) => {
                let sure = self.stats(proven).value;
                let is_as_good = sure > -1.0 && sure >= self.stats(open).value;
                if is_as_good {
                    proven
                } else {
                    open
                }
            }
            _ => open
                .or(root.best_proven_child())
                .expect("the root has a move"),
        }
    }

    /// Makes the node of `position` the root, if the old tree has it.
    fn keep_tree(&mut self, position: &P, clock: &mut Clock) -> bool {
        let Some(old_root) = self.root.take() else {
            return false;
        };
        let mut distances = 0..=MAX_MOVES_BETWEEN;
        match distances.find_map(|moves| self.find(position, ROOT, &old_root, moves, clock)) {
            Some(ROOT) => {}
            Some(node) => self.tree.keep_only(node, clock),
            None => return false,
        }
        true
    }

    /// The most visited inner node for `wanted` among those so many `moves` below `node`, which
    /// stands for `here`.
    fn find(
        &self,
        wanted: &P,
        node: usize,
        here: &P,
        moves: usize,
        clock: &mut Clock,
    ) -> Option<usize> {
        if moves == 0 {
            return (here == wanted).then_some(node);
        }
        if !clock.spend(1) {
            return None;
        }
        let nodes = &self.tree.nodes;
        let inner = nodes[node]
            .children()
            .filter(|&child| !nodes[child].is_leaf());
        let found = inner.filter_map(|child| {
            let mut next = here.clone();
            next.play(nodes[child].choice);
            self.find(wanted, child, &next, moves - 1, clock)
        });
        found.max_by_key(|&twin| nodes[twin].tally.visits)
    }

    /// Lists the moves in a random order, which is the order of their first tries.
    #[inline(always)]
    fn list_moves(&mut self, position: &P) {
        self.moves.clear();
        position.moves(&mut self.moves);
        self.rng.shuffle(&mut self.moves);
    }

    fn iterate(&mut self, mut position: P) {
        self.path.clear();
        let mut parent = ROOT;
        loop {
            let visits = self.tree.nodes[parent].tally.visits;
            let child = self
                .tree
                .most_promising(parent, optimism(self.exploration, visits));
            let sign = if position.is_my_turn() { 1.0 } else { -1.0 };
            self.path.push(Step {
                parent,
                child,
                sign,
            });
            position.play(self.tree.nodes[child].choice);
            if self.tree.nodes[child].is_leaf() {
                if let Some(result) = position.result() {
                    return self.back_up(result, true);
                }
                if !self.grow(child, &position) {
                    let value = position.estimate(&mut self.rng, &mut self.moves);
                    return self.back_up(value, false);
                }
            }
            parent = child;
        }
    }

    /// Gives a leaf its children, if there is room. Most leaves are never visited again, so that
    /// waits for the second visit.
    #[inline(always)]
    fn grow(&mut self, leaf: usize, position: &P) -> bool {
        let is_new = self.tree.nodes[leaf].tally.visits == 0;
        if is_new || self.path.len() == MAX_DEPTH {
            return false;
        }
        self.list_moves(position);
        assert!(!self.moves.is_empty(), "{NO_MOVE}");
        let fits = self.tree.has_room_for(self.moves.len());
        if fits {
            self.tree.expand(leaf, &self.moves);
        }
        fits
    }

    /// Carries the searching player's `value` from the end of the path to the root.
    #[inline(always)]
    fn back_up(&mut self, mut value: f32, mut is_proven: bool) {
        let tree = &mut self.tree;
        for &Step {
            parent,
            child,
            sign,
        } in self.path.iter().rev()
        {
            tree.nodes[child].tally.record(sign * value);
            let mut tried = tree.nodes[child].tally.mean;
            if is_proven {
                tried = sign * value;
                tree.prove(parent, child, tried);
                is_proven = tree.proven_value(parent).is_some();
            }
            // Only open moves are tried, but the mover would make a proven one that is better.
            if let Some(proven) = tree.nodes[parent].best_proven_child() {
                let sure = tree.nodes[proven].tally.mean;
                if sure > tried {
                    value = sign * sure;
                }
            }
        }
        tree.nodes[ROOT].tally.record(value);
    }
}
