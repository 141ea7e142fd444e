//! A position as the search sees it.

use super::crowd::CrowdNetwork;
use super::eval::evaluate;
use super::protocol::{Cells, MAX_PLAYERS};
use super::state::{exits, State};
use super::survey::Survey;
use crate::grid::{Bitboard, Dir, Pos};
use crate::search::{Position, Rng, Score, WIN};

/// What a lost game gains from each rival that went out first during the search.
const CONSOLATION: Score = WIN / 10;
/// A rival with less land than this may crash within the search, so all its moves are tried.
const CRAMPED: u32 = 12;
/// The root's mover comes first in a survey.
const MY_PLACE: usize = 0;

/// A set of player ids, as a bit for each.
#[derive(Clone, Copy, Debug)]
struct PlayerSet(u8);

impl PlayerSet {
    const EMPTY: Self = Self(0);

    fn with(self, id: usize) -> Self {
        Self(self.0 | (1 << id))
    }

    #[inline]
    fn contains(self, id: usize) -> bool {
        (self.0 >> id) & 1 != 0
    }
}

/// A position in which the rivals that matter play against the bot, and the others just fill
/// their space, so that their moves do not widen the search.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    state: State,
    me: usize,
    /// The players whose every move is searched.
    searched: PlayerSet,
    /// The number of players at the root.
    players: u8,
    is_walled_in: bool,
    network: &'a CrowdNetwork,
}

impl<'a> Node<'a> {
    /// The root of a search for the mover.
    pub fn new(state: State, network: &'a CrowdNetwork) -> Self {
        let survey = Survey::<MAX_PLAYERS>::new(&state);
        let players = state.in_turn().count();
        let matters = |&place: &usize| {
            survey.borders(MY_PLACE, place) || survey.lands[place].count() < CRAMPED
        };
        let rivals = (1..players).filter(matters).map(|place| survey.ids[place]);
        Self {
            state,
            me: state.mover,
            searched: rivals.fold(PlayerSet::EMPTY.with(state.mover), PlayerSet::with),
            players: players as u8,
            is_walled_in: survey.is_alone(MY_PLACE),
            network,
        }
    }

    /// Whether the bot has its region to itself at the root.
    pub fn is_walled_in(&self) -> bool {
        self.is_walled_in
    }
}

/// The step that keeps to a wall without cutting the space in two, or any if all crash.
pub fn tidiest_step(state: &State) -> Dir {
    let cost = |&dir: &Dir| {
        let to = state.heads[state.mover]?.step(dir);
        let ways_on = exits(&state.free, to).count();
        Some((ways_on == 0, is_narrows(&state.free, to), ways_on))
    };
    state.safe_steps().min_by_key(cost).unwrap_or(Dir::Up)
}

/// Whether the eight cells around `pos` fail to join up its free neighbours.
fn is_narrows(free: &Cells, pos: Pos) -> bool {
    let ends_a_group = |&dir: &Dir| {
        let clockwise = Dir::ALL[(dir as usize + 1) % Dir::ALL.len()];
        let corner = pos.step(dir).step(clockwise);
        !(free.contains(corner) && free.contains(pos.step(clockwise)))
    };
    exits(free, pos).filter(ends_a_group).count() > 1
}

impl Position for Node<'_> {
    type Move = Dir;

    #[inline]
    fn is_my_turn(&self) -> bool {
        self.state.mover == self.me
    }

    #[inline]
    fn moves(&self, _depth: u32, moves: &mut Vec<Dir>) {
        let before = moves.len();
        // A vanished trail can bring anybody into play.
        let all_in = self.state.in_turn().count() == usize::from(self.players);
        if self.searched.contains(self.state.mover) || !all_in {
            moves.extend(self.state.safe_steps());
        }
        if moves.len() == before {
            moves.push(tidiest_step(&self.state));
        }
    }

    #[inline]
    fn play(&self, dir: Dir) -> Option<Self> {
        let mut next = *self;
        next.state.play(dir);
        Some(next)
    }

    #[inline]
    fn result(&self) -> Option<Score> {
        let left = self.state.in_turn().count() as Score;
        match self.state.heads[self.me] {
            Some(_) => (left == 1).then_some(WIN),
            None => {
                let outlasted = Score::from(self.players) - 1 - left;
                Some(CONSOLATION * outlasted - WIN)
            }
        }
    }

    #[inline]
    fn evaluate(&self) -> Score {
        evaluate(&self.state, self.me, self.network)
    }

    #[inline]
    fn key(&self) -> u64 {
        let setting = (u64::from(self.players) << MAX_PLAYERS) | u64::from(self.searched.0);
        // The low half is left to the keys of cells.
        self.state.key() ^ Rng::mix(setting << u32::BITS)
    }
}
