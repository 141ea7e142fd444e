//! What walls can still do to a pawn.

use super::board::{between, touching, Board, Cells, Slot, SIDE};
use super::protocol::GOALS;
use super::state::{Pawn, State};
use crate::grid::{Bitboard, WallSet};

/// All is in steps or cells, and zero for a pawn whose rivals have no walls.
#[derive(Default)]
pub struct Dangers {
    /// The walls that could delay it now.
    pub threats: Threats,
    /// The worst wall that a rival can wait with.
    pub ambush: Ambush,
    /// Where it could be sent.
    pub room: Room,
    /// The steps of its route that a wall can still block.
    pub exposure: u32,
}

impl Dangers {
    /// Those of `pawn`, which belongs to player `id`.
    #[inline(always)]
    pub fn of(state: &State, id: usize, pawn: &Pawn) -> Self {
        if state.hostile_walls(id) == 0 {
            return Self::default();
        }
        let mut costly = WallSet::all();
        for (other, rival) in state.in_turn() {
            if other != id && rival.walls > 0 {
                costly = costly.intersection(rival.cuts);
            }
        }
        let board = &state.board;
        let goal = GOALS[id];
        Self {
            threats: Threats::to(pawn, board, goal, costly),
            ambush: Ambush::for_pawn(pawn, board, goal),
            room: Room::of(pawn, board, goal),
            exposure: exposed_steps(pawn, board, goal),
        }
    }
}

/// The legal walls that would delay a pawn.
#[derive(Default)]
pub struct Threats {
    /// How many there are.
    pub count: u32,
    /// The longest delay.
    pub worst: u32,
    /// The longest by a wall that is off its builder's own path.
    pub worst_for_free: u32,
}

impl Threats {
    /// The `costly` walls are across the path of everybody who could build them.
    #[inline(always)]
    fn to(pawn: &Pawn, board: &Board, goal: Cells, costly: WallSet<Cells>) -> Self {
        let mut threats = Self::default();
        board
            .map
            .detours(pawn.cell, goal, board.free, |wall, distance| {
                let Some(distance) = distance else { return };
                let delay = distance - pawn.distance;
                threats.count += 1;
                threats.worst = threats.worst.max(delay);
                if !costly.contains(wall) {
                    threats.worst_for_free = threats.worst_for_free.max(delay);
                }
            });
        threats
    }
}

/// A wall hurts most when the pawn has walked right up to it, and must walk all the way back.
/// That is often too many steps away for the search to see.
#[derive(Default)]
pub struct Ambush {
    /// The delay.
    pub delay: u32,
    /// The steps that the pawn takes before it.
    pub after: u32,
    /// The delay with a second wall on top.
    pub doubled: u32,
    /// The places on the route at which a wall would cause more delay than a lone one can.
    pub places: u32,
}

impl Ambush {
    /// A wall that touches no other delays by this much at most.
    const LONE_WALL_DELAY: u32 = 2;

    /// Follows one shortest path, and tries the walls across each step that has no alternative.
    #[inline(always)]
    fn for_pawn(pawn: &Pawn, board: &Board, goal: Cells) -> Self {
        let map = &board.map;
        let mut layers = [Cells::EMPTY; SIDE * SIDE];
        let nearer = &mut layers[..pawn.distance as usize];
        for (slot, layer) in nearer.iter_mut().zip(map.layers(goal)) {
            *slot = layer;
        }
        let joining = touching(board).intersection(board.free);
        let mut ambush = Self::default();
        let mut trap = None;
        let mut cell = pawn.cell;
        for (steps, &layer) in (0..).zip(nearer.iter().rev()) {
            let ways_on = map.neighbours(cell) & layer;
            let mut worst_here = 0;
            if ways_on.count() == 1 {
                for slot in Slot::each(between(cell, ways_on).intersection(joining)) {
                    let Some(distance) = map.with_wall(slot.wall()).distance(cell, goal) else {
                        continue;
                    };
                    let delay = steps + distance - pawn.distance;
                    worst_here = worst_here.max(delay);
                    if delay > ambush.delay {
                        ambush.delay = delay;
                        ambush.after = steps;
                        trap = Some((cell, slot));
                    }
                }
            }
            ambush.places += u32::from(worst_here > Self::LONE_WALL_DELAY);
            cell = ways_on.first().map_or(cell, Cells::cell);
        }
        ambush.doubled = ambush.delay;
        if let Some((cell, slot)) = trap {
            let mut walled = *board;
            walled.build(slot);
            walled.map.detours(cell, goal, walled.free, |_, distance| {
                if let Some(distance) = distance {
                    ambush.doubled = ambush.doubled.max(ambush.after + distance - pawn.distance);
                }
            });
        }
        ambush
    }
}

/// The part of the board that a pawn can reach without finishing. One that has fenced itself in
/// cannot be sent far.
#[derive(Default)]
pub struct Room {
    /// Its cells.
    pub cells: u32,
    /// The goal cells among them.
    pub exits: u32,
    /// How much further the furthest of those is than the nearest.
    pub far_exit: u32,
    /// The steps to its furthest cell.
    pub depth: u32,
}

impl Room {
    #[inline(always)]
    fn of(pawn: &Pawn, board: &Board, goal: Cells) -> Self {
        let mut room = Self::default();
        let mut reached = pawn.cell;
        let mut layer = pawn.cell;
        loop {
            layer = board.map.neighbours(layer & !goal) & !reached;
            if layer.is_empty() {
                break;
            }
            reached = reached | layer;
            room.depth += 1;
            if layer.meets(goal) {
                room.far_exit = room.depth - pawn.distance;
            }
        }
        room.cells = reached.count();
        room.exits = (reached & goal).count();
        room
    }
}

/// The steps between what `pawn` is sure to reach and what is sure to lead to its `goal`.
#[inline(always)]
fn exposed_steps(pawn: &Pawn, board: &Board, goal: Cells) -> u32 {
    let safe = board.safe_map();
    let gap = board.map.distance(safe.flood(pawn.cell), safe.flood(goal));
    gap.unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::great_escape::action::Action;
    use crate::games::great_escape::race::Race;
    use crate::grid::Dir;
    use crate::search::Rng;

    fn dangers(state: &State) -> Dangers {
        Dangers::of(state, 0, &state.pawns[0].unwrap())
    }

    #[test]
    fn a_wall_at_the_end_of_a_corridor_hurts_most_once_the_pawn_is_there() {
        // The pawn is on its way along the top row, which is walled off up to column 5.
        let input = "9 9 2 0\n1 0 5\n8 8 5\n3\n1 1 H\n3 1 H\n5 1 H\n";
        let Dangers {
            threats, ambush, ..
        } = dangers(&Race::read(input, 90).state);
        assert_eq!(threats.worst, 4);
        // From (6, 0), six steps back, two down and eight across, in place of two.
        assert_eq!((ambush.after, ambush.delay), (5, 14));
        assert!(ambush.doubled > ambush.delay);
    }

    #[test]
    fn nothing_threatens_a_pawn_whose_rivals_have_no_walls() {
        let state = Race::read("9 9 2 0\n1 0 5\n8 8 0\n0\n", 90).state;
        let Dangers { threats, room, .. } = dangers(&state);
        assert_eq!((threats.count, room.cells), (0, 0));
    }

    #[test]
    fn threats_and_room_are_what_trying_every_wall_and_cell_gives() {
        let slots: Vec<_> = Slot::each(WallSet::all()).collect();
        for seed in 0..40 {
            let mut rng = Rng::new(seed);
            let mut state = Race::read("9 9 2 0\n3 4 10\n8 8 10\n0\n", 90).state;
            for _ in 0..18 {
                let action = Action::Build(slots[rng.below(slots.len())]);
                state = state.after(action).unwrap_or(state);
            }
            let Pawn { cell, distance, .. } = state.pawns[0].unwrap();
            let map = state.board.map;
            let Dangers { threats, room, .. } = dangers(&state);

            let delays: Vec<_> = (state.board.free.walls())
                .filter_map(|wall| Some(map.with_wall(wall).distance(cell, GOALS[0])? - distance))
                .filter(|&delay| delay > 0)
                .collect();
            assert_eq!(threats.count as usize, delays.len(), "seed {seed}");
            assert_eq!(threats.worst, delays.into_iter().max().unwrap_or(0));

            let mut short_of_goal = map;
            for dir in Dir::ALL {
                short_of_goal.close(GOALS[0], dir);
            }
            let inner = short_of_goal.flood(cell);
            let exits = map.neighbours(inner) & GOALS[0];
            assert_eq!(room.exits, exits.count(), "seed {seed}");
            assert_eq!(room.cells, (inner | exits).count(), "seed {seed}");
        }
    }
}
