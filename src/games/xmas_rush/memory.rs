//! What the bot works out across turns, because the referee does not say.

use super::board::Board;
use super::protocol::{Item, Phase, Player, Turn};
use super::push::Push;
use super::standoff::{Standoff, CONFLICTS_TO_END};
use super::state::{Pushes, Quests, Side, State};
use crate::search::Rng;

/// The most pairs of a PUSH and a MOVE turn in a game.
pub const ROUNDS: usize = 75;
/// Before any conflict, the opponent is taken to have kept to its line in so many out of so many.
const PRIOR_KEPT: f32 = 0.5;
const PRIOR_CONFLICTS: f32 = 2.0;

/// The game so far. All of it comes from the inputs but the line of a conflict, so it holds in a
/// replay too.
#[derive(Clone, Debug, Default)]
pub struct Memory {
    /// Quest names in the order they opened for the leader, which is the other's order too.
    order: Vec<String>,
    push_turns: usize,
    /// The board and the bot's push on the last PUSH turn.
    last: Option<(Board, Push)>,
    /// The bot's cancelled pushes since the last that was not.
    conflicts: Vec<Push>,
    /// After how many conflicts the opponent kept to the line, and after how many it left it.
    kept: usize,
    left: usize,
}

impl Memory {
    /// Takes in a turn's input.
    pub fn observe(&mut self, turn: &Turn) {
        let mut players = turn.players.each_ref();
        players.sort_by_key(|player| std::cmp::Reverse(player.hidden.len()));
        for item in players.iter().flat_map(|player| &player.open) {
            if !self.order.contains(&item.name) {
                self.order.push(item.name.clone());
            }
        }
        match (turn.phase, self.last.take()) {
            (Phase::Push, _) => self.push_turns += 1,
            (Phase::Move, Some((before, push))) => self.observe_pushes(before, push, turn.board),
            (Phase::Move, None) => {}
        }
    }

    fn observe_pushes(&mut self, before: Board, mine: Push, after: Board) {
        if let Some(&contested) = self.conflicts.last() {
            let on_line = Push::ALL
                .into_iter()
                .filter(|theirs| theirs.conflicts_with(contested));
            let kept = on_line
                .map(|theirs| Pushes(mine, theirs))
                .any(|pushes| pushes.applied_to(before) == after);
            if kept {
                self.kept += 1;
            } else {
                self.left += 1;
            }
        }
        if before == after {
            self.conflicts.push(mine);
        } else {
            self.conflicts.clear();
        }
    }

    /// Notes the bot's answer to a PUSH turn.
    pub fn pushed(&mut self, board: Board, push: Push) {
        self.last = Some((board, push));
    }

    /// What a conflict in this turn would lead to, if a deadlock would give `verdict`.
    pub fn standoff(&self, verdict: f32) -> Standoff {
        let spare = (CONFLICTS_TO_END - 1).saturating_sub(self.conflicts.len());
        let seen = (self.kept + self.left) as f32;
        let keeps = (self.kept as f32 + PRIOR_KEPT) / (seen + PRIOR_CONFLICTS);
        let contested = self.conflicts.last().map(|&push| (push, keeps));
        Standoff {
            verdict,
            to_spare: spare.min(self.rounds_left()),
            contested,
        }
    }

    /// The PUSH turns that are still to come.
    pub fn rounds_left(&self) -> usize {
        ROUNDS.saturating_sub(self.push_turns)
    }

    /// The position, with the quests that nobody has seen yet in a random order.
    pub fn guess(&self, turn: &Turn, rng: &mut Rng) -> State {
        let hidden = turn.players.iter().flat_map(|player| &player.hidden);
        let mut unseen: Vec<_> = hidden.map(|item| &item.name).collect();
        unseen.sort();
        unseen.dedup();
        rng.shuffle(&mut unseen);
        let place_in_deck = |item: &&Item| {
            let mut deck = self.order.iter().chain(unseen.iter().copied());
            deck.position(|name| *name == item.name)
        };
        let side = |player: &Player| {
            let mut hidden: Vec<_> = player.hidden.iter().collect();
            hidden.sort_by_key(place_in_deck);
            let items = player.open.iter().chain(hidden).map(|item| item.spot);
            let elf = player.elf;
            let quests = Quests::new(items, player.open.len());
            Side { elf, quests }.standing_on(elf)
        };
        State {
            board: turn.board,
            sides: turn.players.each_ref().map(side),
        }
    }
}
