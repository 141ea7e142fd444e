//! Which of the up to 132 actions are worth searching.

use super::action::{Action, Slot};
use super::board::{crossing, without, Cells};
use super::protocol::GOALS;
use super::state::{Pawn, State};
use crate::grid::{Bitboard, Dir, WallSet};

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
    let (map, free) = (&state.board.map, state.board.free);
    let rivals = || state.in_turn().skip(1);
    let mut list = List {
        actions,
        unlisted: if mover.walls > 0 {
            free
        } else {
            WallSet::EMPTY
        },
    };

    let nearer = map.flood_within(GOALS[state.mover], mover.distance.saturating_sub(1));
    list.steps(state, mover, nearer);
    for (id, rival) in rivals().filter(|_| mover.walls > 0) {
        let (mut delays, mut count) = ([(0, None); 128], 0);
        map.detours(rival.cell, GOALS[id], free, |wall, distance| {
            delays[count] = (distance.unwrap_or(0) as u8, distance.and(Slot::new(wall)));
            count += 1;
        });
        delays[..count].sort_unstable_by_key(|&(distance, slot)| (u8::MAX - distance, slot));
        delays[..count]
            .iter()
            .filter_map(|&(_, slot)| slot)
            .for_each(|slot| list.walls(slot.as_set()));
    }
    let can_be_delayed = state.hostile_walls(state.mover) > 0;
    if can_be_delayed {
        list.steps(state, mover, !nearer);
    }
    if depth >= QUIET_WALLS {
        rivals().for_each(|(_, rival)| list.walls(rival.cuts));
        if can_be_delayed {
            list.walls(crossing(mover.cuts.intersection(free)));
        }
        list.walls(beside(
            state
                .in_turn()
                .fold(Cells::EMPTY, |cells, (_, pawn)| cells | pawn.cell),
        ));
    }
    if depth >= TOUCHING_WALLS {
        list.walls(touching(state));
    }
    if depth >= ALL_WALLS {
        list.walls(free);
    }
}

/// A list of actions that takes each wall only once.
struct List<'a> {
    actions: &'a mut Vec<Action>,
    unlisted: WallSet<Cells>,
}

impl List<'_> {
    fn steps(&mut self, state: &State, pawn: &Pawn, onto: Cells) {
        let leads_there = |&dir: &Dir| state.board.map.step(pawn.cell, dir).meets(onto);
        self.actions
            .extend(Dir::ALL.into_iter().filter(leads_there).map(Action::Step));
    }

    fn walls(&mut self, walls: WallSet<Cells>) {
        Slot::each(walls.intersection(self.unlisted))
            .for_each(|slot| self.actions.push(Action::Build(slot)));
        self.unlisted = without(self.unlisted, walls);
    }
}

/// The walls along a side of one of `cells`.
fn beside(cells: Cells) -> WallSet<Cells> {
    let (tops, lefts) = (
        cells | cells.shift(Dir::Down),
        cells | cells.shift(Dir::Right),
    );
    WallSet {
        horizontal: tops | tops.shift(Dir::Left),
        vertical: lefts | lefts.shift(Dir::Up),
    }
}

/// The walls that meet a placed one.
fn touching(state: &State) -> WallSet<Cells> {
    let tops = !(state.board.map.exits(Dir::Up) | Cells::row(0));
    let lefts = !(state.board.map.exits(Dir::Left) | Cells::column(0));
    // A corner is marked on the cell to its lower right.
    let corners = tops | tops.shift(Dir::Right) | lefts | lefts.shift(Dir::Down);
    let through = |back| corners | corners.shift(back) | corners.shift(back).shift(back);
    WallSet {
        horizontal: through(Dir::Left),
        vertical: through(Dir::Up),
    }
}
