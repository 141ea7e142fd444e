//! Turns in which both players choose at once.

/// A zero-sum game of one simultaneous choice: what the row player wins for each pair of choices.
///
/// Any fixed choice can be punished in such a game, so the answer is a mix, to be drawn from
/// with [`Rng::pick_weighted`](super::Rng::pick_weighted).
///
/// ```
/// use cgkit::search::MatrixGame;
///
/// // Rock, paper, scissors, where a win with rock counts twice.
/// let game = MatrixGame([[0.0, -1.0, 2.0], [1.0, 0.0, -1.0], [-2.0, 1.0, 0.0]]);
/// let solution = game.solve(1000);
/// assert!(solution.value.abs() < 0.01);
/// assert!((solution.rows[1] - 0.5).abs() < 0.01); // Play paper half the time.
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct MatrixGame<const ROWS: usize, const COLUMNS: usize>(pub [[f32; COLUMNS]; ROWS]);

/// How often each player should make each choice.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution<const ROWS: usize, const COLUMNS: usize> {
    /// The row player's mix, which sums to 1.
    pub rows: [f32; ROWS],
    /// The column player's mix.
    pub columns: [f32; COLUMNS],
    /// What the row player then wins on average.
    pub value: f32,
}

impl<const ROWS: usize, const COLUMNS: usize> MatrixGame<ROWS, COLUMNS> {
    /// Approaches the equilibrium by `rounds` of regret matching (RM+), at least one. A round
    /// costs at most two passes over the matrix; 100 come within about 1% of the payoffs' range.
    #[inline(always)]
    pub fn solve(&self, rounds: usize) -> Solution<ROWS, COLUMNS> {
        let losses: [[f32; ROWS]; COLUMNS] =
            std::array::from_fn(|column| std::array::from_fn(|row| -self.0[row][column]));
        let mut row_player = Learner::new();
        let mut column_player = Learner::new();
        for round in 1..=rounds.max(1) {
            // Later rounds play better, so they count for more in the average.
            let weight = (round * round) as f32;
            row_player.learn(blend(&losses, &column_player.mix), weight);
            column_player.learn(blend(&self.0, &row_player.mix), weight);
        }
        let rows = normalised(row_player.total);
        let columns = normalised(column_player.total);
        Solution {
            rows,
            columns,
            value: dot(&blend(&self.0, &rows), &columns),
        }
    }

    /// Changes the game to one in which, with the given `chance`, the column player picks in
    /// proportion to `habits` and not freely. The solution then exploits those habits, and stays
    /// guarded against the rest.
    pub fn expect_columns(&mut self, habits: &[f32; COLUMNS], chance: f32) {
        let against_habits = self.row_values(&normalised(*habits));
        for (row, value) in self.0.iter_mut().zip(against_habits) {
            for payoff in row {
                *payoff += chance * (value - *payoff);
            }
        }
    }

    /// What each row wins against the column player's mix.
    pub fn row_values(&self, columns: &[f32; COLUMNS]) -> [f32; ROWS] {
        std::array::from_fn(|row| dot(&self.0[row], columns))
    }

    /// What the row player's mix wins against each column.
    pub fn column_values(&self, rows: &[f32; ROWS]) -> [f32; COLUMNS] {
        blend(&self.0, rows)
    }
}

/// A player who makes each choice in proportion to its regret at not having made it before.
struct Learner<const N: usize> {
    regrets: [f32; N],
    mix: [f32; N],
    total: [f32; N],
}

impl<const N: usize> Learner<N> {
    fn new() -> Self {
        Self {
            regrets: [0.0; N],
            mix: [1.0 / N as f32; N],
            total: [0.0; N],
        }
    }

    #[inline(always)]
    fn learn(&mut self, losses: [f32; N], weight: f32) {
        let expected = dot(&losses, &self.mix);
        for (regret, loss) in self.regrets.iter_mut().zip(losses) {
            *regret = (*regret + expected - loss).max(0.0);
        }
        self.mix = normalised(self.regrets);
        for (total, share) in self.total.iter_mut().zip(self.mix) {
            *total += weight * share;
        }
    }
}

/// The lines' average under `mix`. Most shares soon drop to zero, and cost nothing.
#[inline(always)]
fn blend<const N: usize, const M: usize>(lines: &[[f32; M]; N], mix: &[f32; N]) -> [f32; M] {
    let mut sums = [0.0; M];
    for (line, &share) in lines.iter().zip(mix).filter(|(_, share)| **share > 0.0) {
        for (sum, payoff) in sums.iter_mut().zip(line) {
            *sum += share * payoff;
        }
    }
    sums
}

#[inline(always)]
fn dot<const N: usize>(a: &[f32; N], b: &[f32; N]) -> f32 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[inline(always)]
fn normalised<const N: usize>(weights: [f32; N]) -> [f32; N] {
    match weights.iter().sum::<f32>() {
        0.0 => [1.0 / N as f32; N],
        sum => weights.map(|weight| weight / sum),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::rng::Rng;

    #[test]
    fn neither_player_gains_by_leaving_the_solution() {
        let mut rng = Rng::new(1);
        for _ in 0..50 {
            let game = MatrixGame([(); 20].map(|()| [(); 28].map(|()| rng.fraction())));
            let Solution {
                rows,
                columns,
                value,
            } = game.solve(100);
            let best_row = game.row_values(&columns).into_iter().fold(0.0, f32::max);
            let best_column = game.column_values(&rows).into_iter().fold(1.0, f32::min);
            assert!(best_row - value < 0.01 && value - best_column < 0.01);
        }
    }

    #[test]
    fn a_choice_that_is_always_best_is_always_made() {
        let solution = MatrixGame([[1.0, 2.0], [3.0, 4.0]]).solve(100);
        assert!(solution.rows[1] > 0.999 && (solution.value - 3.0).abs() < 0.001);
    }

    #[test]
    fn a_habit_is_exploited() {
        let mut game = MatrixGame([[0.0, -1.0, 1.0], [1.0, 0.0, -1.0], [-1.0, 1.0, 0.0]]);
        game.expect_columns(&[5.0, 0.0, 0.0], 0.9);
        let solution = game.solve(100);
        assert!(solution.rows[1] > 0.99 && (solution.value - 0.8).abs() < 0.01);
    }

    #[test]
    fn equal_payoffs_give_an_even_mix() {
        assert_eq!(MatrixGame([[1.0; 4]; 2]).solve(0).rows, [0.5; 2]);
    }
}
