//! A position as the search sees it.

use super::action::Action;
use super::board::{Cell, Cells};
use super::eval::{lead, Weights};
use super::state::{State, ENEMY, ME};
use crate::grid::Bitboard;
use crate::search::{Position, Rng, Score, WIN};

/// The most placings of the hidden enemies that one search guards against.
const MAX_GUESSES: usize = 3;
/// The score of a point.
pub const POINT: f32 = 100.0;
/// From this depth on, the moves after the first `EARLY_MOVES` get a first look that is a round
/// shorter.
const REDUCING_DEPTH: u32 = 3;
const EARLY_MOVES: usize = 8;
const PLIES_A_ROUND: u32 = 2;

/// A step in the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ply {
    /// The mover acts.
    Act(Action),
    /// The enemy shows where its units were when the bot chose its first action.
    Reveal([Cell; 2]),
}

/// The bot commits to an action, the enemy then picks the worst of the guesses for it, and from
/// there on both see everything.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    state: State,
    weights: &'a Weights,
    /// Whether the first point, or the first player out, ends the game.
    sudden_death: bool,
    /// The enemy's possible cells; `guess_count` is 0 once they are revealed.
    guesses: [[Cell; 2]; MAX_GUESSES],
    guess_count: u8,
    committed: Option<Action>,
}

impl<'a> Node<'a> {
    /// The root of a search over the first few `worlds`, of which there must be one.
    pub fn new(worlds: &[State], weights: &'a Weights) -> Self {
        let state = worlds[0];
        let count = worlds.len().min(MAX_GUESSES);
        Self {
            state,
            weights,
            // Levels 0 and 1 look alike, until the game goes on after a point.
            sudden_death: state.is_single() && state.points == [0; 2] && !state.out[ENEMY],
            guesses: std::array::from_fn(|index| worlds[index % count].units[ENEMY]),
            guess_count: if count > 1 { count as u8 } else { 0 },
            committed: None,
        }
    }

    fn guesses(&self) -> impl Iterator<Item = [Cell; 2]> + '_ {
        self.guesses[..self.guess_count.into()].iter().copied()
    }

    fn revealed(&self, enemies: [Cell; 2], action: Action) -> State {
        let mut state = self.state;
        state.units[ENEMY] = enemies;
        state.after(action)
    }

    /// All of the position but its terrain and its fog, a byte a value.
    #[inline]
    fn summary(&self) -> u64 {
        let State {
            units,
            points,
            out,
            mover,
            ..
        } = self.state;
        let flags = mover as u8 | (u8::from(out[ME]) << 1) | (u8::from(out[ENEMY]) << 2);
        u64::from_le_bytes([
            units[ME][0].number(),
            units[ME][1].number(),
            units[ENEMY][0].number(),
            units[ENEMY][1].number(),
            points[ME],
            points[ENEMY],
            flags,
            self.sudden_death.into(),
        ])
    }
}

/// A number that no other action has.
fn action_code(action: Action) -> u32 {
    u32::from_le_bytes(match action {
        Action::Resign => [0; 4],
        Action::Move(unit, step, build) => [1, unit, step as u8, build as u8],
        Action::Push(unit, way, push) => [2, unit, way as u8, push as u8],
    })
}

impl Position for Node<'_> {
    type Move = Ply;

    #[inline]
    fn is_my_turn(&self) -> bool {
        self.state.mover == ME && self.committed.is_none()
    }

    fn moves(&self, _depth: u32, moves: &mut Vec<Ply>) {
        if self.committed.is_some() {
            return moves.extend(self.guesses().map(Ply::Reveal));
        }
        let before = moves.len();
        let fog = self.guess_count > 0;
        let list = |action| moves.push(Ply::Act(action));
        self.state.actions(fog, Cells::FULL, list);
        if moves.len() == before {
            moves.push(Ply::Act(Action::Resign));
        }
    }

    #[inline]
    fn play(&self, ply: Ply) -> Option<Self> {
        let mut next = *self;
        match ply {
            Ply::Act(action) if self.guess_count > 0 => next.committed = Some(action),
            Ply::Act(action) => next.state = self.state.after(action),
            Ply::Reveal(enemies) => {
                next.state = self.revealed(enemies, next.committed.take()?);
                next.guess_count = 0;
            }
        }
        Some(next)
    }

    #[inline]
    fn result(&self) -> Option<Score> {
        let state = &self.state;
        if self.sudden_death {
            let lead = state.lead() + i32::from(state.out[ENEMY]) - i32::from(state.out[ME]);
            return (lead != 0).then_some(lead.signum() * WIN);
        }
        (self.guess_count == 0 && state.is_over()).then_some(state.lead().signum() * WIN)
    }

    #[inline]
    fn evaluate(&self) -> Score {
        let score = |state: &State| (lead(state, self.weights) * POINT) as Score;
        let worst = self.committed.and_then(|action| {
            self.guesses()
                .map(|enemies| score(&self.revealed(enemies, action)))
                .min()
        });
        worst.unwrap_or_else(|| score(&self.state))
    }

    #[inline]
    fn key(&self) -> u64 {
        let mut key = Rng::mix(self.summary());
        for layer in self.state.terrain.at_least {
            key = Rng::mix(key ^ layer.bits());
        }
        for [first, second] in self.guesses() {
            let guess = u16::from_be_bytes([first.number(), second.number()]);
            key = Rng::mix(key ^ u64::from(guess));
        }
        match self.committed {
            Some(action) => Rng::mix(key ^ u64::from(action_code(action))),
            None => key,
        }
    }

    #[inline]
    fn reduction(depth: u32, tried: usize) -> u32 {
        if depth >= REDUCING_DEPTH && tried >= EARLY_MOVES {
            PLIES_A_ROUND
        } else {
            0
        }
    }
}
