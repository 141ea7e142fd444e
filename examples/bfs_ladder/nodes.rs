//! The rungs whose nodes are structs.

use super::maze::{each_way, Maze, Rung};
use super::visited::{Bits, Hashed, Visited};
use cgkit::grid::Pos;
use std::collections::VecDeque;
use std::iter::successors;
use std::rc::Rc;

/// `P` is how a node refers to the one it was reached from.
#[derive(Clone, Copy)]
struct Node<P> {
    pos: Pos,
    tile: u8,
    distance: u32,
    parent: Option<P>,
}

impl<P> Node<P> {
    fn new((pos, tile): (Pos, u8), distance: u32, parent: Option<P>) -> Self {
        Self {
            pos,
            tile,
            distance,
            parent,
        }
    }
}

#[derive(Clone)]
struct Shared(Rc<Node<Shared>>);

/// Rung 1: every node is allocated, and lives for as long as a child points to it.
#[derive(Default)]
pub struct Basic<const W: usize> {
    queue: VecDeque<Shared>,
    visited: Hashed<W>,
    last: Option<Shared>,
}

impl<const W: usize, const H: usize> Rung<W, H> for Basic<W> {
    fn search(&mut self, maze: &Maze<W, H>, start: Pos, goal: Pos) -> Option<u32> {
        self.queue.clear();
        self.visited.forget_all();
        self.visited.add(start);
        let root = Node::new((start, maze.tile(start)), 0, None);
        self.queue.push_back(Shared(Rc::new(root)));
        while let Some(shared) = self.queue.pop_front() {
            let node = &shared.0;
            if node.pos == goal {
                return Some(self.last.insert(shared).0.distance);
            }
            each_way(|dir| {
                if let Some(next) = maze.step(node.pos, node.tile, dir, |pos| self.visited.has(pos))
                {
                    self.visited.add(next.0);
                    let child = Node::new(next, node.distance + 1, Some(shared.clone()));
                    self.queue.push_back(Shared(Rc::new(child)));
                }
            });
        }
        None
    }

    fn retrace(&self, cells: &mut Vec<Pos>) {
        let nodes = successors(self.last.as_ref(), |node| node.0.parent.as_ref());
        cells.extend(nodes.map(|node| node.0.pos));
    }
}

/// Nodes that are kept for the next search, and refer to each other by index.
#[derive(Default)]
struct Pool<V> {
    nodes: Vec<Node<usize>>,
    visited: V,
    last: usize,
}

impl<V: Visited> Pool<V> {
    fn restart(&mut self, start: Pos, tile: u8) {
        self.nodes.clear();
        self.nodes.push(Node::new((start, tile), 0, None));
        self.visited.forget_all();
        self.visited.add(start);
    }

    /// Adds the unvisited neighbours of node `index`, and tells `added` where each went.
    #[inline(always)]
    fn expand<const W: usize, const H: usize>(
        &mut self,
        maze: &Maze<W, H>,
        index: usize,
        mut added: impl FnMut(usize),
    ) {
        let node = self.nodes[index];
        each_way(
            #[inline(always)]
            |dir| {
                if let Some(next) = maze.step(node.pos, node.tile, dir, |pos| self.visited.has(pos))
                {
                    self.visited.add(next.0);
                    added(self.nodes.len());
                    self.nodes
                        .push(Node::new(next, node.distance + 1, Some(index)));
                }
            },
        );
    }

    /// The distance of node `index`, if it is the goal.
    fn arrive(&mut self, index: usize, goal: Pos) -> Option<u32> {
        self.last = index;
        (self.nodes[index].pos == goal).then_some(self.nodes[index].distance)
    }

    fn retrace(&self, cells: &mut Vec<Pos>) {
        let indices = successors(Some(self.last), |&index| self.nodes[index].parent);
        cells.extend(indices.map(|index| self.nodes[index].pos));
    }
}

/// Rung 2: nodes come from a pool. Rung 3 is the same with [`Bits`] for `V`.
#[derive(Default)]
pub struct Pooled<V> {
    pool: Pool<V>,
    queue: VecDeque<usize>,
}

impl<V: Visited, const W: usize, const H: usize> Rung<W, H> for Pooled<V> {
    fn search(&mut self, maze: &Maze<W, H>, start: Pos, goal: Pos) -> Option<u32> {
        self.pool.restart(start, maze.tile(start));
        self.queue.clear();
        self.queue.push_back(0);
        while let Some(index) = self.queue.pop_front() {
            if let Some(distance) = self.pool.arrive(index, goal) {
                return Some(distance);
            }
            self.pool
                .expand(maze, index, |child| self.queue.push_back(child));
        }
        None
    }

    fn retrace(&self, cells: &mut Vec<Pos>) {
        self.pool.retrace(cells);
    }
}

/// Rung 4: the pool fills in the order in which nodes are due, so it is the queue already.
#[derive(Default)]
pub struct ArrayQueue<const H: usize>(Pool<Bits<H>>);

impl<const W: usize, const H: usize> Rung<W, H> for ArrayQueue<H> {
    fn search(&mut self, maze: &Maze<W, H>, start: Pos, goal: Pos) -> Option<u32> {
        self.0.restart(start, maze.tile(start));
        let mut head = 0;
        while head < self.0.nodes.len() {
            if let Some(distance) = self.0.arrive(head, goal) {
                return Some(distance);
            }
            self.0.expand(maze, head, |_| ());
            head += 1;
        }
        None
    }

    fn retrace(&self, cells: &mut Vec<Pos>) {
        self.0.retrace(cells);
    }
}
