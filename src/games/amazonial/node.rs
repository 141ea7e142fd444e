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
        let (state, count) = (worlds[0], worlds.len().min(MAX_GUESSES));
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
        let units = [self.state.units[ME], enemies];
        State {
            units,
            ..self.state
        }
        .after(action)
    }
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
        let (before, fog) = (moves.len(), self.guess_count > 0);
        self.state
            .actions(fog, Cells::FULL, |action| moves.push(Ply::Act(action)));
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
        let State {
            terrain,
            units: [[a, b], [c, d]],
            points,
            out,
            mover,
        } = self.state;
        let mix = |key: u64, word: u64| Rng::new(key ^ word).next_u64();
        let flags = mover as u8 | u8::from(out[ME]) << 1 | u8::from(out[ENEMY]) << 2;
        let [a, b, c, d] = [a.number(), b.number(), c.number(), d.number()];
        let bytes = [
            a,
            b,
            c,
            d,
            points[ME],
            points[ENEMY],
            flags,
            self.sudden_death.into(),
        ];
        let mut key = mix(0, u64::from_le_bytes(bytes));
        for layer in terrain.at_least {
            key = mix(key, layer.bits());
        }
        for [first, second] in self.guesses() {
            key = mix(
                key,
                u64::from(first.number()) << 8 | u64::from(second.number()),
            );
        }
        let (kind, unit, first, second) = match self.committed {
            None => return key,
            Some(Action::Resign) => return mix(key, 0),
            Some(Action::Move(unit, first, second)) => (1, unit, first, second),
            Some(Action::Push(unit, first, second)) => (2, unit, first, second),
        };
        mix(
            key,
            u32::from_le_bytes([kind, unit, first as u8, second as u8]).into(),
        )
    }

    #[inline]
    fn reduction(depth: u32, tried: usize) -> u32 {
        2 * u32::from(depth >= 3 && tried >= 8)
    }
}
