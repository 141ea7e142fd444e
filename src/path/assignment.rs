//! The cheapest way to give units a target each.

/// The largest cost, either side of 0.
const MAX_COST: i64 = u32::MAX as i64;
/// The most pairs of a unit and a target: 512 MiB of costs.
const MAX_PAIRS: usize = 1 << 26;
/// Dearer than any change of partners can save, of whom there are at most 2^13 pairs.
const FORBIDDEN: i64 = 1 << 47;
const NONE: usize = usize::MAX;

/// A reusable solver, by shortest augmenting paths (the Hungarian method). For `n` of the fewer
/// kind and `m` of the other it takes at most `n * n * m` steps, and mostly a few times `n * m`.
///
/// ```
/// use cgkit::path::Assignment;
///
/// // Units a and b, and targets X and Y. Each unit is nearest to X, but only one can have it.
/// //   a . X b . . Y
/// let units = [0_u32, 3];
/// let targets = [2, 6];
/// let mut assignment = Assignment::new();
/// let pairing = assignment.solve(2, 2, |unit, target| Some(units[unit].abs_diff(targets[target])));
/// assert_eq!((pairing.targets, pairing.cost), (&[Some(0), Some(1)][..], 5));
///
/// // If nobody may go to Y, a stays idle.
/// let pairing = assignment.solve(2, 2, |unit, target| (target == 0).then(|| units[unit].abs_diff(2)));
/// assert_eq!(pairing.targets, [None, Some(0)]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Assignment {
    /// A row for each of the fewer kind, and a column for each of the other.
    costs: Vec<i64>,
    /// What each column adds to its costs, so that every row so far holds its cheapest.
    surcharges: Vec<i64>,
    row_of: Vec<usize>,
    /// The columns that the search for a row has yet to settle, and those that it has.
    open: Vec<Offer>,
    settled: Vec<Offer>,
    /// For a settled column, the column whose row would move to it; `NONE` for the new row.
    came_from: Vec<usize>,
    targets: Vec<Option<usize>>,
}

/// The cheapest known chain of moves that ends with a row taking `column`.
#[derive(Clone, Copy, Debug)]
struct Offer {
    cost: i64,
    column: usize,
    came_from: usize,
}

/// Who goes where.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pairing<'a> {
    /// The target of each unit, if it has one.
    pub targets: &'a [Option<usize>],
    /// The costs of those pairs, added up.
    pub cost: i64,
}

impl Assignment {
    /// A solver with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes as many pairs as can be made, and of those ways the cheapest. `cost` is asked once
    /// for each unit and target, and gives an integer, or `None` to forbid the pair. To gain the
    /// most, negate the gains; for fractions, scale and round.
    ///
    /// # Panics
    /// If a cost is further from 0 than `u32::MAX`, or there are over 2^26 pairs to ask about.
    pub fn solve<T: Into<i64>>(
        &mut self,
        units: usize,
        targets: usize,
        mut cost: impl FnMut(usize, usize) -> Option<T>,
    ) -> Pairing<'_> {
        let fits = units.saturating_mul(targets) <= MAX_PAIRS;
        assert!(
            fits,
            "{units} units and {targets} targets make over 2^26 pairs"
        );
        let rows = units.min(targets);
        let columns = if rows == 0 { 0 } else { units.max(targets) };
        let pair = |row, column| {
            if units <= targets {
                (row, column)
            } else {
                (column, row)
            }
        };
        self.costs.clear();
        for row in 0..rows {
            self.costs.extend((0..columns).map(|column| {
                let (unit, target) = pair(row, column);
                cost(unit, target).map_or(FORBIDDEN, |cost| checked(cost.into(), unit, target))
            }));
        }
        self.surcharges.clear();
        self.surcharges.resize(columns, 0);
        self.row_of.clear();
        self.row_of.resize(columns, NONE);
        self.came_from.resize(columns, NONE);
        for row in 0..rows {
            self.add_row(row, columns);
        }

        self.targets.clear();
        self.targets.resize(units, None);
        let mut total = 0;
        for (column, &row) in self.row_of.iter().enumerate() {
            if row != NONE && self.costs[row * columns + column] != FORBIDDEN {
                let (unit, target) = pair(row, column);
                self.targets[unit] = Some(target);
                total += self.costs[row * columns + column];
            }
        }
        Pairing {
            targets: &self.targets,
            cost: total,
        }
    }

    /// Gives `new_row` a column, by the cheapest chain of moves that ends on a free one.
    fn add_row(&mut self, new_row: usize, columns: usize) {
        let last = self.find_chain(new_row, columns);
        for offer in &self.settled {
            self.surcharges[offer.column] += last.cost - offer.cost;
        }
        let mut column = last.column;
        while self.came_from[column] != NONE {
            self.row_of[column] = self.row_of[self.came_from[column]];
            column = self.came_from[column];
        }
        self.row_of[column] = new_row;
    }

    /// Dijkstra's search over the columns, up to the first that is free.
    fn find_chain(&mut self, new_row: usize, columns: usize) -> Offer {
        self.settled.clear();
        self.open.clear();
        let offer = |column| Offer {
            cost: i64::MAX,
            column,
            came_from: NONE,
        };
        self.open.extend((0..columns).map(offer));
        let mut row = new_row;
        let mut came_from = NONE;
        // The cost of the chain up to `row`, less what that row pays now.
        let mut base = 0;
        loop {
            let costs = &self.costs[row * columns..][..columns];
            let mut best_place = 0;
            let mut best_rank = i64::MAX;
            for (place, offer) in self.open.iter_mut().enumerate() {
                let cost = base + costs[offer.column] + self.surcharges[offer.column];
                offer.came_from = if cost < offer.cost {
                    came_from
                } else {
                    offer.came_from
                };
                offer.cost = offer.cost.min(cost);
                // Of equal offers a free column is best, since it ends the search.
                let rank = 2 * offer.cost + i64::from(self.row_of[offer.column] != NONE);
                best_place = if rank < best_rank { place } else { best_place };
                best_rank = best_rank.min(rank);
            }
            let best = self.open.swap_remove(best_place);
            self.came_from[best.column] = best.came_from;
            row = self.row_of[best.column];
            if row == NONE {
                return best;
            }
            self.settled.push(best);
            came_from = best.column;
            base = best.cost - self.costs[row * columns + came_from] - self.surcharges[came_from];
        }
    }
}

#[inline]
fn checked(cost: i64, unit: usize, target: usize) -> i64 {
    let fits = (-MAX_COST..=MAX_COST).contains(&cost);
    assert!(
        fits,
        "unit {unit} and target {target} cost {cost}, which is beyond u32::MAX"
    );
    cost
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Rng;

    /// The idle units and the cost of the best pairing, found by trying them all.
    fn by_trying_all(costs: &[Vec<Option<i64>>], taken: u32) -> (usize, i64) {
        let Some((row, rest)) = costs.split_first() else {
            return (0, 0);
        };
        let (idle, cost) = by_trying_all(rest, taken);
        let free = (0..row.len()).filter(|target| taken & (1 << target) == 0);
        let choices = free.filter_map(|target| {
            let price = row[target]?;
            let (idle, cost) = by_trying_all(rest, taken | (1 << target));
            Some((idle, cost + price))
        });
        choices.fold((idle + 1, cost), Ord::min)
    }

    #[test]
    fn agrees_with_trying_every_pairing() {
        let mut rng = Rng::new(1);
        let mut assignment = Assignment::new();
        for round in 0..2000 {
            let units = rng.below(7);
            let targets = rng.below(7);
            let forbidden = rng.below(11);
            let mut cost = |_| {
                let cost = match round % 3 {
                    0 => rng.below(3) as i64,
                    1 => rng.below(200) as i64 - 100,
                    _ => [-MAX_COST, 0, 1, MAX_COST][rng.below(4)],
                };
                (rng.below(10) >= forbidden).then_some(cost)
            };
            let costs: Vec<Vec<_>> = (0..units)
                .map(|_| (0..targets).map(&mut cost).collect())
                .collect();
            let pairing = assignment.solve(units, targets, |unit, target| costs[unit][target]);
            let mut taken = vec![false; targets];
            let mut paid = 0;
            for (row, &target) in costs.iter().zip(pairing.targets) {
                if let Some(target) = target {
                    assert!(!std::mem::replace(&mut taken[target], true));
                    paid += row[target].unwrap();
                }
            }
            let idle = pairing
                .targets
                .iter()
                .filter(|target| target.is_none())
                .count();
            assert_eq!((idle, paid), by_trying_all(&costs, 0), "{costs:?}");
            assert_eq!(pairing.cost, paid);
        }
    }

    #[test]
    fn one_more_pair_is_worth_any_cost() {
        // Every unit but the last would much rather have the next target, which leaves one idle.
        let cost = |unit: usize, target: usize| match target.checked_sub(unit) {
            Some(0) => Some(MAX_COST),
            Some(1) => Some(-MAX_COST),
            _ => None,
        };
        assert_eq!(Assignment::new().solve(100, 100, cost).cost, 100 * MAX_COST);
    }

    #[test]
    #[should_panic(expected = "unit 0 and target 0 cost 9223372036854775807")]
    fn a_cost_that_could_overflow_is_refused() {
        Assignment::new().solve(1, 1, |_, _| Some(i64::MAX));
    }
}
