//! Which of the up to 132 actions are worth searching.

use super::action::Action;
use super::board::{beside, crossing, touching, without, Board, Cells, Slot};
use super::protocol::GOALS;
use super::state::{Pawn, State};
use crate::grid::{Bitboard, Dir, WallSet};
use std::cmp::Reverse;

/// From this depth on, walls that delay nobody yet are tried too: those across a route, beside
/// a pawn, or in the place of a threat.
const QUIET_WALLS: u32 = 2;
/// From this depth on, so are walls that touch another.
const TOUCHING_WALLS: u32 = 3;
/// Only the root is searched this deep, and tries every wall.
const ALL_WALLS: u32 = 50;

/// Appends the mover's candidates, the most promising first. The further the search will look,
/// the more there are.
pub fn candidates(state: &State, depth: u32, actions: &mut Vec<Action>) {
    let Some(mover) = &state.pawns[state.mover] else {
        return;
    };
    let board = &state.board;
    let rivals = || state.in_turn().skip(1);
    let can_build = mover.walls > 0;
    let unlisted = if can_build {
        board.free
    } else {
        WallSet::EMPTY
    };
    let mut list = List { actions, unlisted };

    let nearer = board
        .map
        .flood_within(GOALS[state.mover], mover.distance.saturating_sub(1));
    list.steps(board, mover, nearer);
    if can_build {
        for (id, rival) in rivals() {
            list.delaying_walls(board, rival, GOALS[id]);
        }
    }
    let can_be_delayed = state.hostile_walls(state.mover) > 0;
    if can_be_delayed {
        list.steps(board, mover, !nearer);
    }
    if depth >= QUIET_WALLS {
        for (_, rival) in rivals() {
            list.walls(rival.cuts);
        }
        if can_be_delayed {
            list.walls(crossing(mover.cuts.intersection(board.free)));
        }
        let pawns = state
            .in_turn()
            .fold(Cells::EMPTY, |cells, (_, pawn)| cells | pawn.cell);
        list.walls(beside(pawns));
    }
    if depth >= TOUCHING_WALLS {
        list.walls(touching(board));
    }
    if depth >= ALL_WALLS {
        list.walls(board.free);
    }
}

/// A list of actions that takes each wall only once.
struct List<'a> {
    actions: &'a mut Vec<Action>,
    unlisted: WallSet<Cells>,
}

impl List<'_> {
    fn steps(&mut self, board: &Board, pawn: &Pawn, onto: Cells) {
        for dir in Dir::ALL {
            if board.map.step(pawn.cell, dir).meets(onto) {
                self.actions.push(Action::Step(dir));
            }
        }
    }

    fn walls(&mut self, walls: WallSet<Cells>) {
        let new = Slot::each(walls.intersection(self.unlisted));
        new.for_each(|slot| self.actions.push(Action::Build(slot)));
        self.unlisted = without(self.unlisted, walls);
    }

    /// The walls that lengthen the way of `pawn` to its `goal`, the longest delay first.
    fn delaying_walls(&mut self, board: &Board, pawn: &Pawn, goal: Cells) {
        let mut detours = [(0, None); Slot::COUNT];
        let mut count = 0;
        board
            .map
            .detours(pawn.cell, goal, board.free, |wall, distance| {
                if let Some(distance) = distance {
                    detours[count] = (distance as u8, Slot::new(wall));
                    count += 1;
                }
            });
        let detours = &mut detours[..count];
        detours.sort_unstable_by_key(|&(distance, slot)| (Reverse(distance), slot));
        for slot in detours.iter().filter_map(|&(_, slot)| slot) {
            self.walls(slot.as_set());
        }
    }
}
