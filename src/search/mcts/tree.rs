//! The search tree: nodes in one flat list, with each node's children side by side.

use crate::search::clock::Clock;
use crate::search::ucb::Tally;
use std::ops::Range;

pub(super) const ROOT: usize = 0;
/// The most moves that a position may have.
const MAX_MOVES: usize = u16::MAX as usize;
/// Copying this many nodes takes about as long as an iteration.
const NODES_A_UNIT: usize = 64;

/// A position, reached by `choice`. Its tally is for the side that made that move.
///
/// Children whose value is proven stand behind the open ones, with the best of them last.
#[derive(Clone, Copy)]
pub(super) struct Node<M> {
    pub(super) choice: M,
    pub(super) tally: Tally,
    first_child: u32,
    children: u16,
    open_children: u16,
}

impl<M> Node<M> {
    fn new(choice: M) -> Self {
        Self {
            choice,
            tally: Tally::UNTRIED,
            first_child: 0,
            children: 0,
            open_children: 0,
        }
    }

    #[inline(always)]
    pub(super) fn is_leaf(&self) -> bool {
        self.children == 0
    }

    #[inline(always)]
    pub(super) fn children(&self) -> Range<usize> {
        let first = self.first_child as usize;
        first..first + usize::from(self.children)
    }

    #[inline(always)]
    pub(super) fn open_children(&self) -> Range<usize> {
        let first = self.first_child as usize;
        first..first + usize::from(self.open_children)
    }

    #[inline(always)]
    pub(super) fn best_proven_child(&self) -> Option<usize> {
        (self.open_children < self.children).then(|| self.children().end - 1)
    }
}

pub(super) struct Tree<M> {
    pub(super) nodes: Vec<Node<M>>,
    /// Where the part that is kept for the next turn is copied to.
    spare: Vec<Node<M>>,
    max_nodes: usize,
}

impl<M: Copy> Tree<M> {
    pub(super) fn new(memory_bytes: usize) -> Self {
        let max_nodes = (memory_bytes / 2 / size_of::<Node<M>>()).min(u32::MAX as usize);
        Self {
            nodes: Vec::with_capacity(max_nodes),
            spare: Vec::with_capacity(max_nodes),
            max_nodes,
        }
    }

    /// Starts again from a root with `moves`, which are added even if they are over the cap.
    pub(super) fn plant(&mut self, moves: &[M]) {
        self.nodes.clear();
        // No move leads to the root, so any will do.
        self.nodes.push(Node::new(moves[0]));
        self.expand(ROOT, moves);
    }

    #[inline(always)]
    pub(super) fn has_room_for(&self, nodes: usize) -> bool {
        self.nodes.len() + nodes <= self.max_nodes
    }

    #[inline(always)]
    pub(super) fn expand(&mut self, leaf: usize, moves: &[M]) {
        assert!(
            moves.len() <= MAX_MOVES,
            "a position has over {MAX_MOVES} moves"
        );
        let first_child = self.nodes.len() as u32;
        self.nodes
            .extend(moves.iter().map(|&choice| Node::new(choice)));
        let node = &mut self.nodes[leaf];
        node.first_child = first_child;
        node.children = moves.len() as u16;
        node.open_children = node.children;
    }

    /// The open child with the highest bound.
    #[inline(always)]
    pub(super) fn most_promising(&self, parent: usize, optimism: f32) -> usize {
        let open = self.nodes[parent].open_children();
        let mut best = 0;
        let mut best_bound = f32::NEG_INFINITY;
        for (index, child) in self.nodes[open.clone()].iter().enumerate() {
            let bound = child.tally.bound(optimism);
            if bound > best_bound {
                best = index;
                best_bound = bound;
            }
        }
        open.start + best
    }

    /// Notes that an open `child` is worth exactly `value`, which moves it among the proven ones.
    pub(super) fn prove(&mut self, parent: usize, child: usize, value: f32) {
        self.nodes[child].tally.mean = value;
        let place = self.nodes[parent].open_children().end - 1;
        self.nodes[parent].open_children -= 1;
        self.nodes.swap(child, place);
        // Of equal results, the one that took longest to prove leaves the other side most to get wrong.
        let merit = |node: &Node<M>| (node.tally.mean, node.tally.visits);
        let last = self.nodes[parent].children().end - 1;
        if merit(&self.nodes[place]) > merit(&self.nodes[last]) {
            self.nodes.swap(place, last);
        }
    }

    /// What a node is worth to the side that moves there, once its children settle that.
    #[inline(always)]
    pub(super) fn proven_value(&self, parent: usize) -> Option<f32> {
        let node = &self.nodes[parent];
        let best = self.nodes[node.best_proven_child()?].tally.mean;
        (best >= 1.0 || node.open_children == 0).then_some(best)
    }

    /// Makes `top` the root and drops all that is not below it. The copy goes level by level, and
    /// leaves out the deepest ones once half the room is taken or `clock` has run out.
    pub(super) fn keep_only(&mut self, top: usize, clock: &mut Clock) {
        let kept = &mut self.spare;
        kept.clear();
        kept.push(self.nodes[top]);
        let mut is_copying = true;
        let mut index = 0;
        while index < kept.len() {
            let children = &self.nodes[kept[index].children()];
            let fits = kept.len() + children.len() <= self.max_nodes / 2;
            if index == ROOT || (is_copying && fits) {
                kept[index].first_child = kept.len() as u32;
                kept.extend_from_slice(children);
            } else {
                let Node { choice, tally, .. } = kept[index];
                kept[index] = Node {
                    tally,
                    ..Node::new(choice)
                };
            }
            index += 1;
            if index % NODES_A_UNIT == 0 && is_copying {
                is_copying = clock.spend(1);
            }
        }
        std::mem::swap(&mut self.nodes, &mut self.spare);
    }
}
