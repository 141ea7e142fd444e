//! The whole contest as the search sees it. Each player is an agent with four actions, and a
//! simulation runs until the events under way have ended: what comes after them is not known.

use crate::events::{Archery, Button, Buttons, Diving, Event, Hurdles, Skating, PLAYERS};
use crate::protocol::{Game, Turn};
use cgkit::search::learning::advantage;
use cgkit::search::{Rng, SimultaneousGame};
use std::array::from_fn;

const TURNS: usize = 100;
const EVENTS: usize = 4;
/// The points for gold, silver and bronze.
const MEDAL_POINTS: [i32; PLAYERS] = [3, 1, 0];

/// What a player can expect from an event in each turn that is left.
const POINTS_A_TURN: f32 = 0.1;
/// Keeps an event without a medal from wiping out all differences.
const LEAST_POINTS: f32 = 0.05;
/// How far apart two scores must be, as a share of their sum, for the lead to be fairly safe:
/// at the end, and for each turn that is left.
const DOUBT: f32 = 0.02;
const DOUBT_A_TURN: f32 = 0.005;

/// An event, and what the players have won in it so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Venue<E> {
    /// `None` between two rounds of it.
    pub event: Option<E>,
    pub points: [i32; PLAYERS],
    /// The turns of the contest that were left when it last played.
    turns_left: usize,
}

impl<E: Event> Venue<E> {
    fn new(line: &Game, points: [i32; PLAYERS], turns_left: usize) -> Option<Self> {
        let event = match line.gpu.as_str() {
            "GAME_OVER" => None,
            _ => Some(E::read(line)?),
        };
        Some(Self {
            event,
            points,
            turns_left,
        })
    }

    #[inline(always)]
    fn play(&mut self, buttons: Buttons, rng: &mut Rng) {
        let Some(event) = &mut self.event else { return };
        self.turns_left -= 1;
        if event.play(buttons, rng) {
            let results = event.results();
            for (points, result) in self.points.iter_mut().zip(results) {
                let ahead = results.iter().filter(|&&other| other > result).count();
                *points += MEDAL_POINTS[ahead];
            }
            self.event = None;
        }
    }

    fn expected_points(&self, player: usize) -> f32 {
        self.points[player] as f32 + POINTS_A_TURN * self.turns_left as f32 + LEAST_POINTS
    }

    fn advice(&self, player: usize) -> Option<Button> {
        self.event.as_ref()?.advice(player)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contest {
    pub hurdles: Venue<Hurdles>,
    pub archery: Venue<Archery>,
    pub skating: Venue<Skating>,
    pub diving: Venue<Diving>,
    turns_left: usize,
}

impl Contest {
    /// The position in the turn with this `number`, from 1.
    pub fn new(turn: &Turn, number: usize) -> Option<Self> {
        let lines: &[Game; EVENTS] = turn.games.as_slice().try_into().ok()?;
        let mut points = [[0; PLAYERS]; EVENTS];
        for (player, text) in turn.score_infos.iter().enumerate() {
            // The total comes first, then the three counts of medals for each event.
            let mut counts = text.split_whitespace().skip(1);
            for event in &mut points {
                for worth in MEDAL_POINTS {
                    event[player] += worth * counts.next()?.parse::<i32>().ok()?;
                }
            }
        }
        let turns_left = (TURNS + 1).saturating_sub(number);
        Some(Self {
            hurdles: Venue::new(&lines[0], points[0], turns_left)?,
            archery: Venue::new(&lines[1], points[1], turns_left)?,
            skating: Venue::new(&lines[2], points[2], turns_left)?,
            diving: Venue::new(&lines[3], points[3], turns_left)?,
            turns_left,
        })
    }

    /// The score is the product of the events' points, so the weakest event counts most.
    fn expected_score(&self, player: usize) -> f32 {
        self.hurdles.expected_points(player)
            * self.archery.expected_points(player)
            * self.skating.expected_points(player)
            * self.diving.expected_points(player)
    }
}

impl SimultaneousGame<PLAYERS> for Contest {
    fn action_count(&self, _player: usize) -> usize {
        Button::ALL.len()
    }

    fn play(&mut self, actions: [usize; PLAYERS], rng: &mut Rng) {
        let buttons = actions.map(|action| Button::ALL[action]);
        self.hurdles.play(buttons, rng);
        self.archery.play(buttons, rng);
        self.skating.play(buttons, rng);
        self.diving.play(buttons, rng);
        self.turns_left -= 1;
    }

    fn is_over(&self) -> bool {
        let all_ended = self.hurdles.event.is_none()
            && self.archery.event.is_none()
            && self.skating.event.is_none()
            && self.diving.event.is_none();
        all_ended || self.turns_left == 0
    }

    /// The rivals that each player can expect to beat, less those that beat it.
    fn scores(&self) -> [f32; PLAYERS] {
        let totals: [f32; PLAYERS] = from_fn(|player| self.expected_score(player));
        let doubt = DOUBT + DOUBT_A_TURN * self.turns_left as f32;
        let duel = |own: f32, other: f32| advantage((own - other) / (own + other), doubt * doubt);
        totals.map(|own| totals.iter().map(|&other| duel(own, other)).sum())
    }

    /// Below the tree a player follows one event, chosen at random in each turn.
    fn playout_action(&self, player: usize, rng: &mut Rng) -> Option<usize> {
        let button = match rng.below(EVENTS) {
            0 => self.hurdles.advice(player),
            1 => self.archery.advice(player),
            2 => self.skating.advice(player),
            _ => self.diving.advice(player),
        };
        Some(button? as usize)
    }
}
