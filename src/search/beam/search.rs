//! The search itself: try every move from one layer of states, and keep the best as the next.

use super::problem::BeamProblem;
use super::shortlist::{Candidate, Shortlist};
use crate::search::clock::Clock;

/// Marks a first move.
const NO_PARENT: u32 = u32::MAX;
/// The share of the time left that the widths are planned for, as layers differ in their cost.
const PLANNED_SHARE: f64 = 0.9;
/// How much the cost of a layer counts, against that of the one after it.
const FADING: f64 = 0.5;
/// The moves of one state that there is room for from the start.
const USUAL_MOVES: usize = 256;

/// How a state came about.
#[derive(Clone, Copy)]
struct Link<M> {
    /// The index of the link before it in the history.
    parent: u32,
    choice: M,
}

/// The end of a plan.
#[derive(Clone, Copy)]
struct End {
    /// The index of its last link in the history.
    link: u32,
    score: f64,
}

/// What the last few layers cost, in the clock's own measure.
#[derive(Default)]
struct Pace {
    cost: f64,
    states: f64,
}

impl Pace {
    fn note(&mut self, cost: f64, states: usize) {
        self.cost = FADING * self.cost + cost;
        self.states = FADING * self.states + states as f64;
    }

    /// The width that `layers` more can have, after one of `waiting` states.
    fn width(&self, remaining: f64, waiting: usize, layers: usize) -> usize {
        if self.cost <= 0.0 {
            return usize::MAX;
        }
        let affordable = PLANNED_SHARE * remaining * self.states / self.cost;
        ((affordable - waiting as f64) / layers.max(1) as f64) as usize
    }
}

/// Beam search over states `S` and moves `M`. It narrows its layers so as to reach its depth in
/// the time that it has. See [`BeamProblem`] for an example.
pub struct Beam<S, M> {
    max_width: usize,
    max_depth: usize,
    layer: Vec<S>,
    next_layer: Vec<S>,
    /// The links of every layer so far; those of the newest come last.
    history: Vec<Link<M>>,
    shortlist: Shortlist<Link<M>>,
    moves: Vec<M>,
    plan: Vec<M>,
    widths: Vec<usize>,
    score: f64,
}

impl<S: Clone, M: Copy> Beam<S, M> {
    /// A search for plans of up to `max_depth` moves that keeps up to `max_width` states a layer.
    /// It reserves all its memory at once: for each place of the width, two states, 64 bytes, and
    /// `max_depth + 2` times a move and its 4-byte link.
    ///
    /// # Panics
    /// If either is 0, or their product is over 4,000 million.
    pub fn new(max_width: usize, max_depth: usize) -> Self {
        let links = max_width.saturating_mul(max_depth);
        assert!(
            (1..NO_PARENT as usize).contains(&links),
            "a beam cannot be {max_width} wide and {max_depth} deep"
        );
        Self {
            max_width,
            max_depth,
            layer: Vec::with_capacity(max_width),
            next_layer: Vec::with_capacity(max_width),
            history: Vec::with_capacity(links),
            shortlist: Shortlist::new(max_width),
            moves: Vec::with_capacity(USUAL_MOVES),
            plan: Vec::with_capacity(max_depth),
            widths: Vec::with_capacity(max_depth),
            score: 0.0,
        }
    }

    /// The best plan that it finds of `depth` moves, or of fewer that end in a finished state.
    /// A unit of work is one move tried.
    ///
    /// `depth` is brought within 1 and the maximum. If `clock` runs out first, the plan is as long
    /// as the layers that were completed; the first always is, so only a finished `root` gives none.
    pub fn search<P>(&mut self, problem: &P, root: &S, depth: usize, clock: &mut Clock) -> &[M]
    where
        P: BeamProblem<State = S, Move = M>,
    {
        self.layer.clear();
        self.layer.push(root.clone());
        self.history.clear();
        self.widths.clear();
        let mut finished = None;
        let mut deepest = None;
        let mut pace = Pace::default();
        for layers_left in (0..depth.clamp(1, self.max_depth)).rev() {
            let remaining = clock.remaining();
            let parents = self.layer.len();
            // Nothing follows the last layer, so only its best state matters.
            let width = match layers_left {
                0 => 1,
                _ => pace.width(remaining, parents, layers_left),
            };
            self.shortlist.restart(width.clamp(1, self.max_width));
            if !self.try_moves(problem, &mut finished, clock) {
                break;
            }
            deepest = self.keep_the_best(problem);
            if deepest.is_none() {
                break;
            }
            pace.note(remaining - clock.remaining(), parents);
        }
        let best = better(deepest, finished);
        self.write_plan(best.expect("a state is finished or has a move"));
        &self.plan
    }

    /// The score at the end of the last plan.
    pub fn score(&self) -> f64 {
        self.score
    }

    /// The number of states in each layer of the last search, for a plot or a log.
    pub fn widths(&self) -> &[usize] {
        &self.widths
    }

    /// The index in the history of the link to a state of the newest layer.
    fn link_to(&self, state: usize) -> u32 {
        match self.history.len() {
            0 => NO_PARENT,
            links => (links - self.layer.len() + state) as u32,
        }
    }

    /// Offers every child of the layer to the shortlist. Returns false if time ran out.
    fn try_moves<P>(&mut self, problem: &P, finished: &mut Option<End>, clock: &mut Clock) -> bool
    where
        P: BeamProblem<State = S, Move = M>,
    {
        let mut child = self.layer[0].clone();
        for (index, state) in self.layer.iter().enumerate() {
            let parent = self.link_to(index);
            self.moves.clear();
            problem.moves(state, &mut self.moves);
            if !clock.spend(self.moves.len().max(1) as u64) && parent != NO_PARENT {
                return false;
            }
            if self.moves.is_empty() {
                let end = End {
                    link: parent,
                    score: problem.score(state),
                };
                *finished = better(Some(end), *finished);
            }
            for &choice in &self.moves {
                if self.shortlist.refuses(problem.best_case(state, choice)) {
                    continue;
                }
                child.clone_from(state);
                problem.play(&mut child, choice);
                let score = problem.score(&child);
                if !self.shortlist.refuses(score) {
                    let key = problem.key(&child);
                    let item = Link { parent, choice };
                    self.shortlist.offer(Candidate { score, key, item });
                }
            }
        }
        true
    }

    /// Makes the shortlist the newest layer, and returns its best. Playing these few moves again
    /// costs less than storing every child.
    fn keep_the_best<P>(&mut self, problem: &P) -> Option<End>
    where
        P: BeamProblem<State = S, Move = M>,
    {
        let first_parent = self.link_to(0);
        let mut best = None;
        self.next_layer.clear();
        for &Candidate { score, item, .. } in self.shortlist.finish() {
            let mut state = self.layer[(item.parent - first_parent) as usize].clone();
            problem.play(&mut state, item.choice);
            self.next_layer.push(state);
            let link = self.history.len() as u32;
            self.history.push(item);
            best = better(best, Some(End { link, score }));
        }
        std::mem::swap(&mut self.layer, &mut self.next_layer);
        self.widths.extend(best.map(|_| self.layer.len()));
        best
    }

    fn write_plan(&mut self, end: End) {
        self.score = end.score;
        self.plan.clear();
        let mut link = end.link;
        while link != NO_PARENT {
            let Link { parent, choice } = self.history[link as usize];
            self.plan.push(choice);
            link = parent;
        }
        self.plan.reverse();
    }
}

/// The one with the higher score, or the second of equals: callers put the shorter plan there.
#[inline(always)]
fn better(one: Option<End>, other: Option<End>) -> Option<End> {
    match (one, other) {
        (Some(first), Some(second)) if first.score > second.score => one,
        _ => other.or(one),
    }
}
