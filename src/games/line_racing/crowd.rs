//! Three or four players, as a network sees them. Who will inherit whose trail, and who is caught
//! between two fronts, is more than the forecast's sums can tell.

use super::forecast::Forecast;
use super::protocol::{Cells, MAX_PLAYERS};
use super::state::State;
use super::survey::{edges, Survey};
use crate::grid::{Bitboard, FloorMap, Pos};
use crate::search::learning::{advantage, Network};
use std::array::from_fn;

/// The inputs that describe one player, and those that describe a pair.
const SHEET: usize = 7;
const RELATION: usize = 5;
const PAIRS: usize = MAX_PLAYERS * (MAX_PLAYERS - 1) / 2;
/// A 1, whether four are in, and how long the trails are.
const GENERAL: usize = 3;
/// The network's inputs. Those of a fourth player who is out are 0.
pub const INPUTS: usize = GENERAL + MAX_PLAYERS * SHEET + PAIRS * RELATION;
const UNITS: usize = 16;

/// Corrects the lead of a [`Contest`].
pub type CrowdNetwork = Network<INPUTS, UNITS>;

/// Whether a player will outlast one of its rivals.
pub struct Contest {
    /// The rival's id.
    pub rival: usize,
    /// The forecast's answer, for a doubt of 1.
    pub lead: f32,
    /// The player, the rival, and the others from the weakest up, each with its relations to those before.
    pub inputs: [f32; INPUTS],
}

/// Shows `visit` the contest of `me` with each of its two or three rivals.
#[inline(always)]
pub fn contests(state: &State, me: usize, visit: impl FnMut(&Contest)) {
    match state.in_turn().count() {
        3 => contests_of::<3>(state, me, visit),
        _ => contests_of::<4>(state, me, visit),
    }
}

#[inline(always)]
fn contests_of<const N: usize>(state: &State, me: usize, mut visit: impl FnMut(&Contest)) {
    let survey = Survey::<N>::new(state);
    let my_place = survey.place_of(me);
    let mut forecast = Forecast::new(state, &survey);
    let lives = forecast.lives;
    let relations = relations(state, &survey, &forecast);
    let leads = forecast.play_out(state, &survey, my_place);
    let mut sheets = [[0.0; SHEET]; N];
    for (place, player) in sheets.iter_mut().enumerate() {
        *player = sheet(&survey, place, lives[place], forecast.lives[place]);
    }
    let general = [1.0, N as f32 - 3.0, root(state.trails[me].count(), 50.0)];

    let mut weakest_first: [usize; N] = from_fn(|place| place);
    weakest_first.sort_unstable_by(|&a, &b| lives[a].total_cmp(&lives[b]));
    for rival in (0..N).filter(|&place| place != my_place) {
        let mut order = [my_place; N];
        order[1] = rival;
        let others = (weakest_first.iter()).filter(|&&place| place != my_place && place != rival);
        for (slot, &other) in order[2..].iter_mut().zip(others) {
            *slot = other;
        }
        let mut inputs = [0.0; INPUTS];
        let mut filled = 0;
        let mut push = |values: &[f32]| {
            inputs[filled..][..values.len()].copy_from_slice(values);
            filled += values.len();
        };
        push(&general);
        for (index, &place) in order.iter().enumerate() {
            push(&sheets[place]);
            for &earlier in &order[..index] {
                push(&relations[earlier][place]);
            }
        }
        visit(&Contest {
            rival: survey.ids[rival],
            lead: leads[rival],
            inputs,
        });
    }
}

/// A count on a scale where `usual` is 1. Among small counts, one more matters most.
#[inline(always)]
fn root(count: u32, usual: f32) -> f32 {
    (count as f32 / usual).sqrt()
}

/// The player at `place`, who can expect to take `life` steps, or `as_heir` with what it inherits.
#[inline(always)]
fn sheet<const N: usize>(
    survey: &Survey<N>,
    place: usize,
    life: f32,
    as_heir: f32,
) -> [f32; SHEET] {
    let land = &survey.lands[place];
    let outline = 2 * land.count() - edges(land);
    [
        (life / 150.0).sqrt() - 1.0,
        ((as_heir - life).max(0.0) / 50.0).sqrt(),
        root(land.count(), 150.0) - 1.0,
        root(outline, 30.0) - 1.0,
        root(survey.front(place).count(), 20.0) - 0.5,
        f32::from(survey.is_alone(place)) - 0.5,
        place as f32 / N as f32 - 0.4,
    ]
}

/// For each two places: how much of the other's trail each touches, their common front, how near
/// their heads are across it, and the first one's advantage.
#[inline(always)]
fn relations<const N: usize>(
    state: &State,
    survey: &Survey<N>,
    forecast: &Forecast<N>,
) -> [[[f32; RELATION]; N]; N] {
    let mut heads = [Pos::new(0, 0); N];
    let mut surroundings = [Cells::EMPTY; N];
    for (place, (_, head)) in state.in_turn().enumerate() {
        heads[place] = head;
        surroundings[place] = FloorMap::from_free(Cells::FULL).neighbours(survey.lands[place]);
    }
    let touch = |place: usize, other: usize| {
        let trail = state.trails[survey.ids[other]];
        root((surroundings[place] & trail).count(), 15.0)
    };
    let mut relations = [[[0.0; RELATION]; N]; N];
    for one in 0..N {
        for other in 0..one {
            let common = (survey.reach[one] & survey.reach[other]).count();
            let front = root(common, 20.0);
            let distance = heads[one].manhattan(heads[other]) as f32;
            let nearness = f32::from(common > 0) * 8.0 / (4.0 + distance);
            let ahead = advantage(forecast.lead(one, other), 0.25);
            let (touching, touched) = (touch(one, other), touch(other, one));
            relations[one][other] = [touching, touched, front, nearness, ahead];
            relations[other][one] = [touched, touching, front, nearness, -ahead];
        }
    }
    relations
}

#[cfg(test)]
mod tests {
    use super::super::protocol::{Ends, Turn};
    use super::super::weights::CROWD;
    use super::*;
    use crate::grid::Dir;
    use crate::search::Rng;

    fn opening(starts: &[Pos]) -> State {
        let ends = |id| starts.get(id).map(|&start| Ends { start, head: start });
        let mut state = State::default();
        state.observe(&Turn {
            me: 0,
            players: from_fn(ends),
        });
        state
    }

    fn all_contests(state: &State, me: usize) -> Vec<(usize, f32, [f32; INPUTS])> {
        let mut all = Vec::new();
        contests(state, me, |seen| {
            all.push((seen.rival, seen.lead, seen.inputs))
        });
        all
    }

    #[test]
    fn a_mirrored_game_gives_the_same_contests() {
        let mirror = |pos: Pos| Pos::new(Cells::WIDTH - 1 - pos.x, pos.y);
        for seed in 0..20 {
            let mut rng = Rng::new(seed);
            let start = |id| Pos::new(7 * id + rng.below(7), rng.below(Cells::HEIGHT));
            let starts: Vec<_> = (0..MAX_PLAYERS).map(start).collect();
            let mut state = opening(&starts);
            let mut mirrored = opening(&Vec::from_iter(starts.into_iter().map(mirror)));
            while state.in_turn().count() > 2 {
                let seen = all_contests(&state, state.mover);
                let rivals = state.in_turn().skip(1).map(|(id, _)| id);
                assert!(rivals.eq(seen.iter().map(|contest| contest.0)));
                assert_eq!(seen, all_contests(&mirrored, state.mover), "seed {seed}");
                let steps: Vec<_> = state.safe_steps().collect();
                let step = *steps.get(rng.below(steps.len().max(1))).unwrap_or(&Dir::Up);
                state.play(step);
                let is_sideways = matches!(step, Dir::Left | Dir::Right);
                mirrored.play(if is_sideways { step.opposite() } else { step });
            }
        }
    }

    #[test]
    fn the_network_expects_a_cornered_player_to_go_out_first() {
        let state = opening(&[(0, 0), (3, 2), (12, 12), (24, 8)].map(|(x, y)| Pos::new(x, y)));
        for (rival, lead, inputs) in all_contests(&state, 0) {
            assert!(lead + CROWD.lead(&inputs) < 0.0, "against {rival}");
        }
        for player in 1..MAX_PLAYERS {
            let all = all_contests(&state, player);
            let (_, lead, inputs) = all.iter().find(|contest| contest.0 == 0).unwrap();
            assert!(lead + CROWD.lead(inputs) > 0.0, "player {player}");
        }
    }
}
