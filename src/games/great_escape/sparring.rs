//! Simple styles of play, to train and tune against. None of this is in the bot's bundle.

use super::action::Action;
use super::candidates::candidates;
use super::state::State;
use crate::search::Rng;

/// A player who runs, unless it finds a wall that it likes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    /// It blocks only a rival who is at most so many steps from the goal,
    pub alarm: u32,
    /// and at least so many ahead of it,
    pub least_lead: i32,
    /// by a wall that gains it at least so many.
    pub least_gain: i32,
    /// Whether it gives up on first place, and blocks the rival who is just ahead.
    pub is_modest: bool,
}

impl Style {
    /// Never builds.
    pub const RUNNER: Self = Self {
        alarm: 0,
        ..Self::EARLY_BLOCKER
    };
    /// Spends its walls at once on the leading rival, even when it is ahead itself.
    pub const EARLY_BLOCKER: Self = Self {
        alarm: u32::MAX,
        least_lead: i32::MIN,
        least_gain: 1,
        is_modest: false,
    };
    /// Keeps its walls until a rival is about to win.
    pub const LATE_BLOCKER: Self = Self {
        alarm: 2,
        least_lead: 0,
        ..Self::EARLY_BLOCKER
    };

    /// Any of those, or one in between.
    pub fn random(rng: &mut Rng) -> Self {
        Self {
            alarm: one_of(&[0, 1, 2, 2, 3, 3, 4, 4, 6, 8, u32::MAX, u32::MAX], rng),
            least_lead: one_of(&[i32::MIN, -2, 0, 0, 0, 0, 1], rng),
            least_gain: one_of(&[1, 1, 1, 2], rng),
            is_modest: rng.below(3) == 0,
        }
    }

    /// The mover's action; `None` if it has left the game.
    pub fn action(self, state: &State, rng: &mut Rng) -> Option<Action> {
        let mut actions = Vec::new();
        candidates(state, 1, &mut actions);
        rng.shuffle(&mut actions);
        let me = state.mover;
        let distance = |state: &State, id: usize| state.pawns[id].map_or(0, |pawn| pawn.distance);
        let delay = |after: &State, id| distance(after, id) as i32 - distance(state, id) as i32;
        let (walls, steps): (Vec<_>, Vec<_>) = actions
            .into_iter()
            .filter_map(|action| Some((action, state.after(action)?)))
            .partition(|(action, _)| action.is_wall());
        for victim in self.victims(state) {
            let gain = |after: &State| delay(after, victim) - delay(after, me);
            let best = walls.iter().max_by_key(|(_, after)| gain(after));
            if let Some(&(wall, _)) = best.filter(|(_, after)| gain(after) >= self.least_gain) {
                return Some(wall);
            }
        }
        let (step, _) = steps.iter().min_by_key(|(_, after)| delay(after, me))?;
        Some(*step)
    }

    /// The rivals that it would block, the likeliest first.
    fn victims(self, state: &State) -> Vec<usize> {
        let mut players = state.in_turn();
        let Some((_, mover)) = players.next() else {
            return Vec::new();
        };
        // The mover wins an equal race, so that is no lead.
        let lead = |distance: u32| mover.distance as i32 - distance as i32 - 1;
        let mut rivals: Vec<_> = players
            .filter(|(_, rival)| rival.distance <= self.alarm)
            .filter(|(_, rival)| lead(rival.distance) >= self.least_lead)
            .collect();
        rivals.sort_by_key(|(_, rival)| rival.distance);
        if self.is_modest {
            rivals.reverse();
        }
        rivals.into_iter().map(|(id, _)| id).collect()
    }
}

fn one_of<T: Copy>(options: &[T], rng: &mut Rng) -> T {
    options[rng.below(options.len())]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::great_escape::race::Race;

    #[test]
    fn the_styles_differ_in_when_they_build() {
        let builds = |rival_x: u32| {
            let input = format!("9 9 2 0\n2 0 10\n{rival_x} 8 10\n0\n");
            let state = Race::read(&input, 90).state;
            [Style::RUNNER, Style::LATE_BLOCKER, Style::EARLY_BLOCKER]
                .map(|style| style.action(&state, &mut Rng::new(1)).unwrap().is_wall())
        };
        assert_eq!(builds(8), [false, false, true]);
        assert_eq!(builds(2), [false, true, true]);
    }
}
