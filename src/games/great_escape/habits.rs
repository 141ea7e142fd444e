//! What a rival is likely to do in a game of three.
//!
//! Few bots look ahead there. They run, and build the wall that delays most once another is near
//! its goal, whatever follows from that. A search that takes them for its equals fears walls that
//! never come, and counts on help that never does.

use super::action::Action;
use super::candidates::candidates;
use super::race::Race;
use super::state::State;

// Each is the logarithm of a factor on an action's chance. They are a maximum-likelihood fit to
// 5,000 moves of four public bots.
const BUILDING: f32 = -4.9;
const A_STEP_NEARER: f32 = 3.0;
/// For each rival that a wall delays: times the root of the delay, and over that rival's distance.
const DELAY: f32 = 1.6;
const URGENCY: f32 = 5.8;

/// One of a rival's actions.
pub struct Reply {
    /// The action.
    pub action: Action,
    /// The game after it.
    pub after: Race,
    /// How likely it is.
    pub chance: f32,
}

/// The mover's steps and delaying walls, the likeliest first. It builds e^`eagerness` times as
/// readily as the usual bot.
pub fn replies(race: &Race, eagerness: f32) -> Vec<Reply> {
    let mut actions = Vec::new();
    candidates(&race.state, 1, &mut actions);
    let reply = |action: Action| {
        let after = race.after(action)?;
        let bias = if action.is_wall() {
            BUILDING + eagerness
        } else {
            0.0
        };
        let chance = (bias + appeal(&race.state, &after.state)).exp();
        Some(Reply {
            action,
            after,
            chance,
        })
    };
    let mut replies: Vec<_> = actions.into_iter().filter_map(reply).collect();
    let total: f32 = replies.iter().map(|reply| reply.chance).sum();
    replies.iter_mut().for_each(|reply| reply.chance /= total);
    replies.sort_by(|a, b| b.chance.total_cmp(&a.chance));
    replies
}

/// How the mover likes what its action does to everybody's distance.
fn appeal(before: &State, after: &State) -> f32 {
    let parts = before.in_turn().map(|(id, pawn)| {
        let distance = pawn.distance as f32;
        let delay = after.pawns[id].map_or(0.0, |pawn| pawn.distance as f32) - distance;
        if id == before.mover {
            -A_STEP_NEARER * delay
        } else if delay > 0.0 {
            DELAY * delay.sqrt() + URGENCY / distance
        } else {
            0.0
        }
    });
    parts.sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chance_of_a_wall(rival_x: u32) -> f32 {
        let race = Race::read(&format!("9 9 3 0\n2 4 6\n{rival_x} 2 6\n6 0 6\n0\n"), 90);
        let replies = replies(&race, 0.0);
        let total: f32 = replies.iter().map(|reply| reply.chance).sum();
        assert!((total - 1.0).abs() < 1e-4);
        let walls = replies.iter().filter(|reply| reply.action.is_wall());
        walls.map(|reply| reply.chance).sum()
    }

    #[test]
    fn a_rival_runs_until_another_is_about_to_finish() {
        assert!(chance_of_a_wall(7) < 0.2);
        assert!(chance_of_a_wall(1) > 0.5);
    }
}
