//! The search itself, one move deeper each time.

use crate::search::clock::Clock;
use crate::search::position::{Position, Score, DECIDED, WIN};
use crate::search::table::{Bound, Entry, Table};

const MAX_DEPTH: u32 = 100;
const INFINITY: Score = WIN + 1;

/// The outcome of a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice<M> {
    /// The move to play.
    pub best: M,
    /// What it leads to, for the searching player.
    pub score: Score,
    /// The deepest search that was completed; 0 if there was no time for any.
    pub depth: u32,
}

/// Which moves a search tries before the others, which it takes as the game lists them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MoveOrder {
    /// The best so far in this position, then the last two that refuted a sibling. It suits games
    /// with many moves, most of which keep their meaning from one position to the next.
    #[default]
    Killers,
    /// One that wins at once, then the best so far. It plays every move once more to find out,
    /// and suits games with few, cheap moves and sudden ends, such as Connect Four.
    WinsFirst,
}

/// The scores that matter to the side to move: it is sure of `alpha` by another line, and its
/// opponent can avoid anything from `beta` up.
#[derive(Clone, Copy)]
struct Window {
    alpha: Score,
    beta: Score,
}

impl Window {
    const FULL: Self = Self {
        alpha: -INFINITY,
        beta: INFINITY,
    };

    /// The same window for the other side.
    fn flipped(self) -> Self {
        Self {
            alpha: -self.beta,
            beta: -self.alpha,
        }
    }

    /// The window that only asks whether a score is above `alpha`.
    fn narrowest(self) -> Self {
        Self {
            beta: self.alpha + 1,
            ..self
        }
    }

    fn is_narrowest(self) -> bool {
        self.alpha + 1 >= self.beta
    }
}

/// A principal-variation search with a transposition table.
///
/// Keep one for the whole game, as each turn profits from the table of the one before. With three
/// or four players it assumes that all others play against the searching one.
pub struct AlphaBeta<P: Position> {
    table: Table<P::Move>,
    /// The move lists of the line being searched, one after another.
    moves: Vec<P::Move>,
    /// For each ply, the last two moves that cut a search off.
    killers: Vec<[Option<P::Move>; 2]>,
    root_best: Option<(P::Move, Score)>,
    order: MoveOrder,
}

impl<P: Position> AlphaBeta<P> {
    /// A search whose table has 2^`table_bits` entries of about 16 bytes.
    pub fn new(table_bits: u32) -> Self {
        let killers = vec![[None; 2]; MAX_DEPTH as usize + 1];
        Self {
            table: Table::new(table_bits),
            moves: Vec::new(),
            killers,
            root_best: None,
            order: MoveOrder::default(),
        }
    }

    /// Sets which moves are tried first.
    pub fn with_order(self, order: MoveOrder) -> Self {
        Self { order, ..self }
    }

    /// Searches ever deeper until `clock` runs out or the game is decided, at one unit of work a
    /// position. Returns `None` only if the searching player has no legal move.
    pub fn choose(&mut self, root: &P, clock: &mut Clock) -> Option<Choice<P::Move>> {
        self.choose_within(root, MAX_DEPTH, clock)
    }

    /// Like [`choose`](Self::choose), but no deeper than `max_depth` moves (at most 100).
    pub fn choose_within(
        &mut self,
        root: &P,
        max_depth: u32,
        clock: &mut Clock,
    ) -> Option<Choice<P::Move>> {
        self.moves.clear();
        root.moves(MAX_DEPTH, &mut self.moves);
        let mut moves = self.moves.iter().copied();
        let first_legal = moves.find(|&choice| root.play(choice).is_some())?;
        let mut choice = Choice {
            best: first_legal,
            score: root.evaluate(),
            depth: 0,
        };
        for depth in 1..=max_depth.min(MAX_DEPTH) {
            self.root_best = None;
            let completed = self.search(root, depth, 0, Window::FULL, clock).is_some();
            // The last best move is tried first, so even half an iteration can only improve on it.
            if let Some((best, score)) = self.root_best {
                choice.best = best;
                choice.score = score;
            }
            if !completed {
                break;
            }
            choice.depth = depth;
            let moves_to_the_end = WIN - choice.score.abs();
            if moves_to_the_end <= depth as Score {
                break;
            }
        }
        Some(choice)
    }

    /// The score for the side to move, or `None` once time is up. `ply` counts the moves from
    /// the root, and `depth` those still to look at.
    fn search(
        &mut self,
        position: &P,
        depth: u32,
        ply: usize,
        mut window: Window,
        clock: &mut Clock,
    ) -> Option<Score> {
        if !clock.spend(1) {
            return None;
        }
        let is_root = ply == 0;
        let sign = if position.is_my_turn() { 1 } else { -1 };
        if let Some(result) = position.result().filter(|_| !is_root) {
            return Some(postponed(sign * result, ply as Score));
        }
        if depth == 0 {
            return Some(sign * position.evaluate());
        }
        let key = position.key();
        let known = self.table.get(key);
        if let Some(entry) = known.filter(|entry| !is_root && u32::from(entry.depth) >= depth) {
            let score = postponed(entry.score, ply as Score);
            if entry.bound.settles(score, window.alpha, window.beta) {
                return Some(score);
            }
        }

        let first = self.moves.len();
        position.moves(if is_root { MAX_DEPTH } else { depth }, &mut self.moves);
        let [killer, older_killer] = match self.order {
            MoveOrder::Killers => self.killers[ply],
            MoveOrder::WinsFirst => {
                // The root must name its move, and one step from the leaves nothing is saved.
                if !is_root && depth > 1 && wins_at_once(position, &self.moves[first..], sign) {
                    self.moves.truncate(first);
                    return Some(postponed(WIN, ply as Score + 1));
                }
                [None; 2]
            }
        };
        for favourite in [older_killer, killer, known.map(|entry| entry.best)] {
            move_to_front(&mut self.moves[first..], favourite);
        }

        let mut best = None;
        let mut bound = Bound::AtMost;
        let mut tried = 0;
        for index in first..self.moves.len() {
            let choice = self.moves[index];
            let Some(child) = position.play(choice) else {
                continue;
            };
            let same_side = child.is_my_turn() == position.is_my_turn();
            let score = score_in_stages::<P>(depth, tried, window, |depth_left, window| {
                if same_side {
                    self.search(&child, depth_left, ply + 1, window, clock)
                } else {
                    Some(-self.search(&child, depth_left, ply + 1, window.flipped(), clock)?)
                }
            })?;
            tried += 1;
            if best.is_none_or(|(_, best_score)| score > best_score) {
                best = Some((choice, score));
                if is_root {
                    self.root_best = best;
                }
            }
            if score >= window.beta {
                bound = Bound::AtLeast;
                if killer != Some(choice) {
                    self.killers[ply] = [Some(choice), killer];
                }
                break;
            }
            if score > window.alpha {
                window.alpha = score;
                bound = Bound::Exact;
            }
        }
        self.moves.truncate(first);

        let Some((best, score)) = best else {
            return Some(sign * position.evaluate());
        };
        let entry = Entry {
            best,
            score: postponed(score, -(ply as Score)),
            depth: depth as u8,
            bound,
        };
        self.table.put(key, entry);
        Some(score)
    }
}

/// The score of a move that comes after `tried` others, in a position searched to `depth`. A
/// later move is rarely better, so a cheap `search` of it comes before each dearer one.
#[inline(always)]
fn score_in_stages<P: Position>(
    depth: u32,
    tried: usize,
    window: Window,
    mut search: impl FnMut(u32, Window) -> Option<Score>,
) -> Option<Score> {
    let depth_left = depth - 1;
    if tried > 0 {
        let skipped = P::reduction(depth, tried).min(depth_left);
        if skipped > 0 {
            let score = search(depth_left - skipped, window.narrowest())?;
            if score <= window.alpha {
                return Some(score);
            }
        }
        if depth_left > 0 && !window.is_narrowest() {
            let score = search(depth_left, window.narrowest())?;
            if score <= window.alpha {
                return Some(score);
            }
        }
    }
    search(depth_left, window)
}

/// Whether one of `moves` gives the side with `sign` the best result that there is.
#[inline(always)]
fn wins_at_once<P: Position>(position: &P, moves: &[P::Move], sign: Score) -> bool {
    let mut results = moves
        .iter()
        .filter_map(|&choice| position.play(choice)?.result());
    results.any(|result| sign * result == WIN)
}

/// Puts `favourite` first, if it is among `moves`, and keeps the others in their order.
#[inline(always)]
fn move_to_front<M: Copy + PartialEq>(moves: &mut [M], favourite: Option<M>) {
    let Some(favourite) = favourite else { return };
    if let Some(index) = moves.iter().position(|&choice| choice == favourite) {
        moves[..=index].rotate_right(1);
    }
}

/// A win is worth less, and a loss hurts less, when it comes `moves` later.
fn postponed(score: Score, moves: Score) -> Score {
    if score.abs() >= DECIDED {
        score - score.signum() * moves
    } else {
        score
    }
}
