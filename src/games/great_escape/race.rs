//! A position and the rounds that are left, which the input does not tell.

use super::action::Action;
use super::state::State;

/// After this many rounds, all who are still on the board tie.
pub const ROUNDS: u32 = 100;
/// The steps that a wall can be expected to cost.
const STEPS_A_WALL: u32 = 3;

/// How the game ends for those who are still in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// One of the last two finishes.
    Won {
        /// Its id.
        winner: usize,
        /// The actions until then, of both players.
        actions: u32,
    },
    /// Nobody can finish in time.
    Drawn,
}

/// The game as the searches see it.
#[derive(Clone, Copy)]
pub struct Race {
    /// The position.
    pub state: State,
    /// The rounds to play, this one included.
    pub rounds_left: u32,
}

impl Race {
    /// The game after the mover's `action`, or `None` if that is illegal.
    pub fn after(&self, action: Action) -> Option<Self> {
        let state = self.state.after(action)?;
        let ends_the_round = state.mover <= self.state.mover;
        Some(Self {
            state,
            rounds_left: self.rounds_left.saturating_sub(ends_the_round.into()),
        })
    }

    /// The turns that player `id` could waste and still finish; `None` if it cannot, or has left.
    fn spare_turns(&self, id: usize) -> Option<u32> {
        let has_acted = id < self.state.mover;
        let needed = self.state.pawns[id].as_ref()?.distance + u32::from(has_acted);
        self.rounds_left.checked_sub(needed)
    }

    /// The end, if nothing can change it any more.
    pub fn verdict(&self) -> Option<Verdict> {
        let is_too_late = |(id, _)| self.spare_turns(id).is_none();
        if self.state.in_turn().all(is_too_late) {
            return Some(Verdict::Drawn);
        }
        let (winner, actions) = self.state.decided_race()?;
        Some(Verdict::Won { winner, actions })
    }

    /// What is left of player `id`'s `advantage` over `rival`, given that the one behind ties by
    /// holding the other up until the last round.
    pub fn in_time(&self, advantage: f32, id: usize, rival: usize) -> f32 {
        let leader = if advantage > 0.0 { id } else { rival };
        let Some(spare) = self.spare_turns(leader) else {
            return 0.0;
        };
        let delay = STEPS_A_WALL * self.state.hostile_walls(leader);
        advantage * ((spare + 1) as f32 / (delay + 1) as f32).min(1.0)
    }
}

#[cfg(test)]
impl Race {
    /// The game of a first turn's `input`.
    pub fn read(input: &str, rounds_left: u32) -> Self {
        let mut input = crate::io::Reader::new(input.as_bytes());
        let turn = super::protocol::Protocol::default().read(&mut input);
        let state = State::new(&turn.unwrap());
        Self { state, rounds_left }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::Dir;

    #[test]
    fn a_round_ends_with_the_last_player_still_in() {
        let start = Race::read("9 9 3 0\n0 0 6\n8 8 6\n-1 -1 -1\n0\n", 7);
        let second = start.after(Action::Step(Dir::Right)).unwrap();
        let third = second.after(Action::Step(Dir::Left)).unwrap();
        assert_eq!((second.rounds_left, third.rounds_left), (7, 6));
    }

    #[test]
    fn a_player_who_has_acted_in_this_round_has_a_turn_less() {
        // Player 0 needs three steps, and player 1 is to act.
        let input = "9 9 2 1\n5 0 0\n8 8 0\n0\n";
        let won = Verdict::Won {
            winner: 0,
            actions: 6,
        };
        assert_eq!(Race::read(input, 4).verdict(), Some(won));
        assert_eq!(Race::read(input, 3).verdict(), Some(Verdict::Drawn));
    }

    #[test]
    fn a_lead_fades_as_walls_could_use_up_the_spare_turns() {
        let input = "9 9 2 0\n5 0 0\n8 8 1\n0\n";
        let left = |rounds| Race::read(input, rounds).in_time(0.8, 0, 1);
        assert_eq!([50, 6, 4, 2].map(left), [0.8, 0.8, 0.4, 0.0]);
        assert_eq!(Race::read(input, 6).in_time(-0.8, 0, 1), 0.0);
    }
}
