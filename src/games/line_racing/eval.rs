//! What a position is worth to the bot: its chance of outlasting each rival.

use super::crowd::{contests, CrowdNetwork};
use super::forecast::Forecast;
use super::protocol::MAX_PLAYERS;
use super::state::State;
use super::survey::Survey;
use crate::path::cpu::accelerated;
use crate::search::learning::advantage;
use crate::search::Score;

/// The score of outlasting one rival for certain.
const PLACE: f32 = 50_000.0;

/// The score for the player `me`, who is still in with at least one rival. With more rivals, the
/// `network` corrects the forecast.
pub fn evaluate(state: &State, me: usize, network: &CrowdNetwork) -> Score {
    accelerated(
        #[inline(always)]
        || by_player_count(state, me, network),
    )
}

#[inline(always)]
fn by_player_count(state: &State, me: usize, network: &CrowdNetwork) -> Score {
    let count = state.in_turn().count();
    let mut outlasted = 0.0;
    if count == 2 {
        outlasted = duel_advantage(state, me);
    } else {
        contests(
            state,
            me,
            #[inline(always)]
            |contest| {
                let correction = network.lead(&contest.inputs);
                outlasted += advantage(contest.lead + correction, 1.0);
            },
        );
    }
    (PLACE * (outlasted + (MAX_PLAYERS - count) as f32)) as Score
}

/// The chance that `me` outlasts its one rival, less that of going out first.
#[inline(always)]
pub fn duel_advantage(state: &State, me: usize) -> f32 {
    let survey = Survey::<2>::new(state);
    let place = survey.place_of(me);
    let (steps, doubt) = Forecast::new(state, &survey).duel(place, 1 - place);
    advantage(steps, doubt)
}
