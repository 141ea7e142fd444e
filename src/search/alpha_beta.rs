//! Iterative-deepening alpha-beta for games in which players take turns.

use super::clock::Clock;
use super::position::{Position, Score, DECIDED, WIN};
use super::table::{Bound, Entry, Table};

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

/// A principal-variation search with a transposition table. Moves are tried in the order: best
/// so far in this position, last to refute a sibling, then as the game lists them.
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
        }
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
        let [killer, older_killer] = self.killers[ply];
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::rng::Rng;

    /// Players add 1 to 4 to one of three piles; scores and ends are random but fixed, and many
    /// move orders lead to the same position.
    #[derive(Clone)]
    struct Piles {
        seed: u64,
        players: u64,
        turn: u64,
        piles: [u64; 3],
    }

    impl Position for Piles {
        type Move = (usize, u64);

        fn is_my_turn(&self) -> bool {
            self.turn.is_multiple_of(self.players)
        }

        fn moves(&self, _: u32, moves: &mut Vec<Self::Move>) {
            moves.extend([(0, 1), (0, 2), (1, 1), (1, 3), (2, 4)]);
        }

        fn play(&self, (pile, count): Self::Move) -> Option<Self> {
            let mut next = Self {
                turn: self.turn + 1,
                ..*self
            };
            next.piles[pile] += count;
            (pile == 0 || !next.key().is_multiple_of(7)).then_some(next)
        }

        fn result(&self) -> Option<Score> {
            [WIN, 0, -WIN]
                .get((self.key() % 41) as usize)
                .copied()
                .filter(|_| self.turn > 0)
        }

        fn evaluate(&self) -> Score {
            (self.key() % 201) as Score - 100
        }

        fn key(&self) -> u64 {
            let digits = self
                .piles
                .iter()
                .fold(self.seed * 64 + self.turn, |key, pile| key * 64 + pile);
            Rng::new(digits).next_u64()
        }
    }

    fn minimax(position: &Piles, depth: u32, ply: Score) -> Score {
        if let Some(result) = position.result() {
            return result - result.signum() * ply;
        }
        if depth == 0 {
            return position.evaluate();
        }
        let mut moves = Vec::new();
        position.moves(depth, &mut moves);
        let children = moves.iter().filter_map(|&choice| position.play(choice));
        let scores = children.map(|child| minimax(&child, depth - 1, ply + 1));
        if position.is_my_turn() {
            scores.max()
        } else {
            scores.min()
        }
        .unwrap()
    }

    #[test]
    fn agrees_with_minimax_for_two_to_four_players() {
        for seed in 0..300 {
            let root = Piles {
                seed,
                players: 2 + seed % 3,
                turn: 0,
                piles: [0; 3],
            };
            // A tiny table also tests what happens when entries collide.
            let mut search = AlphaBeta::new(if seed % 2 == 0 { 3 } else { 12 });
            let choice = search
                .choose_within(&root, 6, &mut Clock::with_work(u64::MAX))
                .unwrap();
            assert_eq!(choice.score, minimax(&root, 6, 0), "seed {seed}");
            assert_eq!(
                choice.score,
                minimax(&root.play(choice.best).unwrap(), 5, 1),
                "seed {seed}"
            );
        }
    }

    #[test]
    fn has_a_legal_move_however_little_time_there_is() {
        let root = Piles {
            seed: 1,
            players: 2,
            turn: 0,
            piles: [0; 3],
        };
        let mut search = AlphaBeta::new(8);
        for work in 0..50 {
            let mut clock = Clock::with_work(work);
            assert!(root
                .play(search.choose(&root, &mut clock).unwrap().best)
                .is_some());
            assert!(clock.spent() <= work + 1);
        }
    }
}
