//! Numbered nodes and the edges between them, as referees send them.

use super::exits::{Board, Exit};
use super::numbering::Numbering;
use std::fmt::{self, Display};

/// Nodes numbered from 0, with weighted edges. A path is the nodes that it enters. A blocked node
/// can be left but not entered.
///
/// ```
/// use cgkit::board::Graph;
/// use cgkit::path::{AStar, Bfs};
///
/// //  0 --9-- 2
/// //   \     /
/// //    2   3
/// //     \ /
/// //      1
/// let graph = Graph::from_edges(3, [(0, 1, 2), (1, 2, 3), (0, 2, 9)])?;
/// assert_eq!(Bfs::new().path(&graph, 0, 2), Some(&[2][..]));
/// let mut astar = AStar::new();
/// let route = astar.route(&graph, 0, 2).unwrap();
/// assert_eq!((route.cost, route.steps), (5, &[1, 2][..]));
///
/// // 0 -- 1 -- 2, with -1 where there is no neighbour
/// let row = Graph::from_neighbours([[1, -1], [0, 2], [-1, 1]])?;
/// assert_eq!(Bfs::new().path(&row, 2, 0), Some(&[1, 0][..]));
/// # Ok::<(), cgkit::board::GraphError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    edges: Vec<Vec<Edge>>,
    blocked: Vec<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Edge {
    to: u32,
    weight: u32,
}

/// Why lists or edges are not a graph: which one is at fault, counted from 0, and how.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GraphError(String);

impl Display for GraphError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for GraphError {}

impl Graph {
    /// The most nodes.
    pub const MAX_NODES: usize = 1 << 24;

    /// So many `nodes`, with no edges.
    ///
    /// # Panics
    /// If they are over [`MAX_NODES`](Self::MAX_NODES).
    pub fn new(nodes: usize) -> Self {
        assert!(nodes <= Self::MAX_NODES, "{nodes} nodes are over 2^24");
        Self {
            edges: vec![Vec::new(); nodes],
            blocked: vec![false; nodes],
        }
    }

    /// Reads a list of neighbours for each node in turn, in any integer type. Each gives a one-way
    /// edge of weight 1, and a negative number none.
    pub fn from_neighbours<N: TryInto<usize>>(
        lists: impl IntoIterator<Item = impl IntoIterator<Item = N>>,
    ) -> Result<Self, GraphError> {
        let lists: Vec<_> = lists.into_iter().collect();
        let mut graph = Self::new(lists.len());
        for (from, list) in lists.into_iter().enumerate() {
            for to in list.into_iter().filter_map(|to| to.try_into().ok()) {
                let placed = |cause| GraphError(format!("neighbours of node {from}: {cause}"));
                graph.add_one_way(from, graph.node(to).map_err(placed)?, 1);
            }
        }
        Ok(graph)
    }

    /// Reads two-way edges as (node, node, weight), in any integer types.
    ///
    /// # Panics
    /// As [`new`](Self::new) does.
    pub fn from_edges<N, W>(
        nodes: usize,
        edges: impl IntoIterator<Item = (N, N, W)>,
    ) -> Result<Self, GraphError>
    where
        N: TryInto<usize> + Copy + Display,
        W: TryInto<u32> + Copy + Display,
    {
        let mut graph = Self::new(nodes);
        for (place, (one, other, weight)) in edges.into_iter().enumerate() {
            let placed = |cause| GraphError(format!("edge {place}: {cause}"));
            let one = graph.node(one).map_err(placed)?;
            let other = graph.node(other).map_err(placed)?;
            let Ok(weight) = weight.try_into() else {
                return Err(placed(format!(
                    "the weight {weight} is not from 0 to u32::MAX"
                )));
            };
            graph.add_edge(one, other, weight);
        }
        Ok(graph)
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.edges.len()
    }

    /// Adds a node with no edges, and returns its number.
    pub fn add_node(&mut self) -> usize {
        self.edges.push(Vec::new());
        self.blocked.push(false);
        self.edges.len() - 1
    }

    /// Adds an edge each way.
    ///
    /// # Panics
    /// If a node is not in the graph, as do all the methods that take one.
    pub fn add_edge(&mut self, one: usize, other: usize, weight: u32) {
        self.add_one_way(one, other, weight);
        self.add_one_way(other, one, weight);
    }

    /// Adds an edge that leads only one way.
    pub fn add_one_way(&mut self, from: usize, to: usize, weight: u32) {
        let to = self.checked(to) as u32;
        let from = self.checked(from);
        self.edges[from].push(Edge { to, weight });
    }

    /// Removes every edge between two nodes.
    pub fn remove_edges(&mut self, one: usize, other: usize) {
        let one = self.checked(one);
        let other = self.checked(other);
        self.edges[one].retain(|edge| edge.to as usize != other);
        self.edges[other].retain(|edge| edge.to as usize != one);
    }

    /// Blocks `node`, in constant time.
    pub fn block(&mut self, node: usize) {
        let node = self.checked(node);
        self.blocked[node] = true;
    }

    /// Frees `node`, in constant time.
    pub fn unblock(&mut self, node: usize) {
        let node = self.checked(node);
        self.blocked[node] = false;
    }

    /// The free nodes that the edges of `node` lead to, with their weights, in the order added.
    pub fn neighbours(&self, node: usize) -> impl Iterator<Item = (usize, u32)> + '_ {
        let edges = self.edges[self.checked(node)].iter();
        edges
            .map(|edge| (edge.to as usize, edge.weight))
            .filter(|&(to, _)| !self.blocked[to])
    }

    fn node(&self, number: impl TryInto<usize> + Copy + Display) -> Result<usize, String> {
        let nodes = self.node_count();
        let node = number.try_into().ok().filter(|&node| node < nodes);
        node.ok_or_else(|| format!("there is no node {number} among {nodes}"))
    }

    #[inline]
    fn checked(&self, node: usize) -> usize {
        self.node(node).unwrap_or_else(|cause| panic!("{cause}"))
    }
}

impl Board for Graph {
    type Cell = usize;
    type Step = usize;

    #[inline]
    fn numbering(&self) -> Numbering<usize> {
        Numbering::new(self.node_count(), 1)
    }

    #[inline(always)]
    fn exits(&self, from: usize, mut visit: impl FnMut(Exit<usize>)) {
        for &Edge { to, weight } in &self.edges[from] {
            let to = to as usize;
            if !self.blocked[to] {
                visit(Exit {
                    to,
                    step: to,
                    weight,
                });
            }
        }
    }

    fn is_walkable(&self, number: usize) -> bool {
        !self.blocked[number]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn errors_name_the_list_or_edge() {
        let lists = Graph::from_neighbours([vec![1, -1], vec![0, 2]]);
        let message = lists.unwrap_err().to_string();
        assert_eq!(message, "neighbours of node 1: there is no node 2 among 2");
        let message = |edge| {
            Graph::from_edges(2, [(0, 1, 1), edge])
                .unwrap_err()
                .to_string()
        };
        assert_eq!(message((-1, 1, 1)), "edge 1: there is no node -1 among 2");
        assert_eq!(
            message((0, 1, -4)),
            "edge 1: the weight -4 is not from 0 to u32::MAX"
        );
    }

    #[test]
    fn nodes_and_edges_come_and_go() {
        let mut graph = Graph::from_edges(2, [(0, 1, 7), (1, 0, 8)]).unwrap();
        let third = graph.add_node();
        graph.add_one_way(0, third, 9);
        assert!(graph.neighbours(0).eq([(1, 7), (1, 8), (2, 9)]));
        graph.remove_edges(1, 0);
        graph.block(third);
        assert!((0..3).all(|node| graph.neighbours(node).count() == 0));
        graph.unblock(third);
        assert!(graph.neighbours(0).eq([(2, 9)]));
    }
}
