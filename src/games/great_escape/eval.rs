//! Which of two players will finish first: the gap between their distances, and what a network
//! makes of their walls and dangers.

use super::dangers::Dangers;
use super::protocol::MAX_PLAYERS;
use super::race::Race;
use super::state::{Pawn, State};
use crate::search::learning::{advantage, Network};

/// The inputs that describe one pawn.
const SHEET: usize = 16;
/// The mover's sheet, the other's, and a 1.
pub const DUEL_INPUTS: usize = 2 * SHEET + 1;
/// Three sheets, then which of the three is to act, and which is the bot.
pub const TRIO_INPUTS: usize = MAX_PLAYERS * (SHEET + 2);
const UNITS: usize = 24;

/// Judges a game of two, between equals.
pub type DuelNetwork = Network<DUEL_INPUTS, UNITS>;
/// Judges a game that began with three, between the bot and rivals of any style.
pub type TrioNetwork = Network<TRIO_INPUTS, UNITS>;

/// What it is worth, in steps, to act before the other.
const TEMPO: f32 = 0.5;
const LEAST_DOUBT: f32 = 2.0;
const DOUBT_A_WALL: f32 = 3.0;

/// A pawn as inputs, each around 0 for its usual value.
#[inline(always)]
fn sheet(state: &State, id: usize, pawn: &Pawn) -> [f32; SHEET] {
    let Dangers {
        threats,
        ambush,
        room,
        exposure,
    } = Dangers::of(state, id, pawn);
    let linear = |count: u32, usual: f32| count as f32 / usual - 1.0;
    // Among small counts, one more matters most.
    let root = |count: u32, usual: f32| (count as f32 / usual).sqrt() - 1.0;
    [
        linear(pawn.distance, 10.0),
        root(pawn.distance, 10.0),
        linear(pawn.walls, 4.0),
        root(pawn.walls, 3.0),
        root(threats.count, 6.0),
        linear(threats.worst, 4.0),
        root(threats.worst_for_free, 3.0),
        linear(ambush.delay, 5.0),
        root(ambush.after, 3.0),
        linear(ambush.doubled, 8.0),
        root(ambush.places, 1.0),
        linear(room.cells, 50.0),
        linear(room.exits, 6.0),
        linear(room.far_exit, 7.0),
        linear(room.depth, 15.0),
        root(exposure, 5.0),
    ]
}

/// Whether one player will finish before another, as a network is asked it.
pub struct Question<const INPUTS: usize> {
    /// The two players' ids.
    pub pair: [usize; 2],
    /// The first one's lead in steps, if no wall is built.
    pub base: f32,
    /// The walls that it has more than the second.
    pub more_walls: f32,
    /// How much can still happen: a lead is worth less while walls are in stock.
    pub doubt: f32,
    /// The network's inputs.
    pub inputs: [f32; INPUTS],
}

impl<const INPUTS: usize> Question<INPUTS> {
    /// `None` if one of the pair has left.
    #[inline(always)]
    fn new(state: &State, pair: [usize; 2], inputs: [f32; INPUTS]) -> Option<Self> {
        let [id, rival] = pair;
        let first = state.pawns[id].as_ref()?;
        let second = state.pawns[rival].as_ref()?;
        let wait = |id: usize| (id + MAX_PLAYERS - state.mover) % MAX_PLAYERS;
        let tempo = if wait(id) < wait(rival) {
            TEMPO
        } else {
            -TEMPO
        };
        let walls: u32 = state.pawns.iter().flatten().map(|pawn| pawn.walls).sum();
        Some(Self {
            pair,
            base: second.distance as f32 - first.distance as f32 + tempo,
            more_walls: first.walls as f32 - second.walls as f32,
            doubt: LEAST_DOUBT + DOUBT_A_WALL * walls as f32,
            inputs,
        })
    }

    /// The first player's [`advantage`] over the second. Each wall that it has more counts `thrift`
    /// steps beyond what the network says: of the many walls that a search tries, some always look
    /// better than they are, and a bot that believes it soon has none left.
    #[inline(always)]
    pub fn answer(&self, network: &Network<INPUTS, UNITS>, race: &Race, thrift: f32) -> f32 {
        let [id, rival] = self.pair;
        let lead = self.base + network.lead(&self.inputs) + thrift * self.more_walls;
        race.in_time(advantage(lead, self.doubt), id, rival)
    }
}

impl Question<DUEL_INPUTS> {
    /// About the mover and the player after it; `None` if there is none.
    #[inline(always)]
    pub fn duel(state: &State) -> Option<Self> {
        let mut players = state.in_turn();
        let pair = [players.next()?, players.next()?];
        let mut inputs = [1.0; DUEL_INPUTS];
        for (part, (id, pawn)) in inputs.chunks_exact_mut(SHEET).zip(pair) {
            part.copy_from_slice(&sheet(state, id, pawn));
        }
        Self::new(state, pair.map(|(id, _)| id), inputs)
    }
}

/// The three players' sheets, which the questions about one position share.
pub struct Sheets<'a> {
    state: &'a State,
    by_id: [[f32; SHEET]; MAX_PLAYERS],
}

impl<'a> Sheets<'a> {
    /// A player who has finished is like one on its goal, without walls or dangers.
    const FINISHED: [f32; SHEET] = [-1.0; SHEET];

    /// Those of `state`.
    #[inline(always)]
    pub fn of(state: &'a State) -> Self {
        let mut by_id = [Self::FINISHED; MAX_PLAYERS];
        for (id, pawn) in state.in_turn() {
            by_id[id] = sheet(state, id, pawn);
        }
        Self { state, by_id }
    }

    /// About player `id` and the next id, for the bot in seat `me`. `None` if one has left.
    #[inline(always)]
    pub fn question(&self, id: usize, me: usize) -> Option<Question<TRIO_INPUTS>> {
        let mut inputs = [0.0; TRIO_INPUTS];
        for (later, part) in inputs.chunks_exact_mut(SHEET + 2).enumerate() {
            let player = (id + later) % MAX_PLAYERS;
            part[..SHEET].copy_from_slice(&self.by_id[player]);
            part[SHEET] = f32::from(player == self.state.mover);
            part[SHEET + 1] = f32::from(player == me);
        }
        Question::new(self.state, [id, (id + 1) % MAX_PLAYERS], inputs)
    }
}
