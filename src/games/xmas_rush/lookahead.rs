//! The two choices of a round, each judged as a matrix game over all 28 x 28 pairs of pushes.

use super::board::{Board, Seat, Spot};
use super::eval::{Horizon, Standing, Weights};
use super::outlook::Outlook;
use super::push::Push;
use super::state::{Pushes, Roaming, State};
use crate::grid::Bitboard;
use crate::search::{Clock, MatrixGame, Solution};

/// A PUSH turn: the bot's advantage for each of its pushes against each of the opponent's.
pub type PushGame = MatrixGame<{ Push::COUNT }, { Push::COUNT }>;

/// How one player stands after each pair of pushes.
type Standings = [[Standing; Push::COUNT]; Push::COUNT];

const SOLVER_ROUNDS: usize = 40;

/// Fills a push game with `value`, which returns `None` when time is up.
#[inline(always)]
pub fn push_game(mut value: impl FnMut(Pushes) -> Option<f32>) -> Option<PushGame> {
    let mut game = MatrixGame([[0.0; Push::COUNT]; Push::COUNT]);
    for pushes in Pushes::all() {
        *pushes.entry_mut(&mut game.0) = value(pushes)?;
    }
    Some(game)
}

/// The solution of `game`, if there is time for it.
pub fn solve(
    game: &PushGame,
    clock: &mut Clock,
) -> Option<Solution<{ Push::COUNT }, { Push::COUNT }>> {
    clock
        .spend(SOLVER_ROUNDS as u64)
        .then(|| game.solve(SOLVER_ROUNDS))
}

/// The index of the highest value.
pub fn best(values: &[f32]) -> usize {
    (0..values.len())
        .max_by(|&a, &b| values[a].total_cmp(&values[b]))
        .unwrap_or(0)
}

/// Looks one round ahead. Every method returns `None` once the clock has run out.
pub struct Judge<'a> {
    /// The evaluation's weights.
    pub weights: &'a Weights,
    /// What is left of the game after that round.
    pub horizon: Horizon,
    /// Counts one unit for each push that is simulated with the walk after it.
    pub clock: &'a mut Clock,
}

impl Judge<'_> {
    fn standing(&mut self, board: &Board, seat: Seat, side: &Roaming) -> Option<Standing> {
        self.clock
            .spend(Push::COUNT as u64)
            .then(|| Standing::new(self.weights, board, seat, side))
    }

    /// The PUSH turn at `state`.
    pub fn pushes(&mut self, state: &State) -> Option<PushGame> {
        push_game(|pushes| {
            let (board, [me, foe]) = state.after(pushes);
            let mine = self.standing(&board, Seat::Me, &me)?;
            let theirs = self.standing(&board, Seat::Foe, &foe)?;
            Some(self.horizon.advantage(mine, theirs))
        })
    }

    /// The bot's advantage for ending its walk on each cell of its region, in reading order,
    /// while the opponent ends on the cell that suits it best.
    pub fn end_cells(&mut self, board: Board, [me, foe]: &[Roaming; 2]) -> Option<Vec<f32>> {
        let mine = self.standings_by_cell(board, Seat::Me, me)?;
        let theirs = self.standings_by_cell(board, Seat::Foe, foe)?;
        let likely_end = Outlook::new(&board, Seat::Me, me.quests.open()).best_cell(me.region);
        let mut my_ends = me.region.cells().map(Spot::at);
        let likely = &mine[my_ends.position(|end| end == likely_end)?];
        let mut worth_to_them = Vec::with_capacity(theirs.len());
        for standings in &theirs {
            worth_to_them.push(-self.value(likely, standings)?);
        }
        let reply = &theirs[best(&worth_to_them)];
        mine.iter()
            .map(|standings| self.value(standings, reply))
            .collect()
    }

    fn value(&mut self, mine: &Standings, theirs: &Standings) -> Option<f32> {
        let horizon = self.horizon;
        let game = push_game(|pushes| {
            Some(horizon.advantage(*pushes.entry(mine), *pushes.entry(theirs)))
        })?;
        Some(solve(&game, self.clock)?.value)
    }

    /// For each cell of the side's region, in reading order, how it stands after the next round.
    fn standings_by_cell(
        &mut self,
        board: Board,
        seat: Seat,
        side: &Roaming,
    ) -> Option<Vec<Standings>> {
        let ends = side.region.cells().map(Spot::at);
        let starts: Vec<_> = ends.map(|end| side.settled(end)).collect();
        let mut by_cell = vec![Standings::default(); starts.len()];
        // Most cells still share a region after the pushes, and so a standing.
        let mut judged: Vec<(Roaming, Standing)> = Vec::new();
        for pushes in Pushes::all() {
            let board = pushes.applied_to(board);
            let map = board.map();
            judged.clear();
            for (start, standings) in starts.iter().zip(&mut by_cell) {
                if !self.clock.spend(1) {
                    return None;
                }
                let roaming = start.pushed(pushes).walked(&map);
                let known = judged.iter().find(|(other, _)| *other == roaming);
                *pushes.entry_mut(standings) = match known {
                    Some(&(_, standing)) => standing,
                    None => {
                        let standing = self.standing(&board, seat, &roaming)?;
                        judged.push((roaming, standing));
                        standing
                    }
                };
            }
        }
        Some(by_cell)
    }
}
