//! Conflicts. One cancels both pushes, so the same choice comes round again, until the tenth in
//! a row ends the game in favour of the leader.

use super::lookahead::{solve, PushGame};
use super::push::Push;
use super::state::Pushes;
use crate::search::Clock;

/// The conflicts in a row that end the game.
pub const CONFLICTS_TO_END: usize = 10;

/// What a conflict in this turn would lead to.
#[derive(Clone, Copy, Debug)]
pub struct Standoff {
    /// The result for the bot if the game ends in a deadlock: 1, 0 or -1.
    pub verdict: f32,
    /// How many more conflicts could follow it before that.
    pub to_spare: usize,
    /// The push that was just cancelled, and the chance that the opponent keeps to its line.
    pub contested: Option<(Push, f32)>,
}

impl Standoff {
    /// `game` with these stakes worked in, unless `clock` runs out.
    pub fn applied_to(&self, game: &PushGame, clock: &mut Clock) -> Option<PushGame> {
        // Each conflict is worth the game that follows it, so work back from the last.
        let mut game = with_conflicts_worth(self.verdict, game.clone());
        for _ in 0..self.to_spare {
            game = with_conflicts_worth(solve(&game, clock)?.value, game);
        }
        if let Some((contested, chance)) = self.contested {
            let on_the_line = Push::ALL.map(|push| push.conflicts_with(contested).into());
            game.expect_columns(&on_the_line, chance);
        }
        Some(game)
    }

    /// Whether `push` insists on a line where one more conflict would lose the game.
    pub fn forbids(&self, push: Push) -> bool {
        let insists = self
            .contested
            .is_some_and(|(contested, _)| push.conflicts_with(contested));
        insists && self.to_spare == 0 && self.verdict < 0.0
    }
}

fn with_conflicts_worth(value: f32, mut game: PushGame) -> PushGame {
    for pushes in Pushes::conflicts() {
        *pushes.entry_mut(&mut game.0) = value;
    }
    game
}
