//! The rules, and the trails that the input leaves the bot to remember.

use super::protocol::{Cells, Turn, MAX_PLAYERS};
use crate::grid::{Bitboard, Dir, Pos};
use crate::search::Rng;

/// A position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
    /// The cells on no trail.
    pub free: Cells,
    /// Each player's trail, its head included.
    pub trails: [Cells; MAX_PLAYERS],
    /// The heads of the players still in.
    pub heads: [Option<Pos>; MAX_PLAYERS],
    /// Whose turn it is.
    pub mover: usize,
    /// A hash of each trail, kept up as it grows.
    trail_keys: [u64; MAX_PLAYERS],
}

impl Default for State {
    fn default() -> Self {
        Self {
            free: Cells::FULL,
            trails: [Cells::EMPTY; MAX_PLAYERS],
            heads: [None; MAX_PLAYERS],
            mover: 0,
            trail_keys: [0; MAX_PLAYERS],
        }
    }
}

/// A hash of a cell, which is another for each `role`.
#[inline]
pub fn cell_key(pos: Pos, role: usize) -> u64 {
    const STRIDE: usize = Cells::WIDTH.next_power_of_two();
    let number = (role * STRIDE + pos.y) * STRIDE + pos.x;
    Rng::mix(number as u64)
}

impl State {
    /// Brings the position up to the bot's next turn.
    pub fn observe(&mut self, turn: &Turn) {
        // Erase first: a head in the same input can already stand on a freed cell.
        for id in (0..MAX_PLAYERS).filter(|&id| turn.players[id].is_none()) {
            self.eliminate(id);
        }
        for (id, ends) in turn.players.iter().enumerate() {
            for pos in ends.iter().flat_map(|ends| [ends.start, ends.head]) {
                if self.free.contains(pos) {
                    self.extend(id, pos);
                }
                self.heads[id] = Some(pos);
            }
        }
        self.mover = turn.me;
    }

    /// The players still in, in the order in which they will move.
    #[inline]
    pub fn in_turn(&self) -> impl Iterator<Item = (usize, Pos)> + '_ {
        let ids = (0..MAX_PLAYERS).map(|later| (self.mover + later) % MAX_PLAYERS);
        ids.filter_map(|id| Some((id, self.heads[id]?)))
    }

    /// The directions that do not crash the mover.
    #[inline]
    pub fn safe_steps(&self) -> impl Iterator<Item = Dir> + '_ {
        self.heads[self.mover]
            .into_iter()
            .flat_map(|head| exits(&self.free, head))
    }

    /// Moves the mover, or eliminates it if it crashes.
    #[inline]
    pub fn play(&mut self, dir: Dir) {
        match self.heads[self.mover].map(|head| head.step(dir)) {
            Some(to) if self.free.contains(to) => self.extend(self.mover, to),
            _ => self.eliminate(self.mover),
        }
        self.mover = (self.mover + 1) % MAX_PLAYERS;
        let next = self.in_turn().next();
        self.mover = next.map_or(self.mover, |(id, _)| id);
    }

    /// A hash of the position.
    #[inline]
    pub fn key(&self) -> u64 {
        self.in_turn().fold(self.mover as u64, |key, (id, head)| {
            // A trail's cells have the player's id as their role.
            let head_role = MAX_PLAYERS + id;
            key ^ self.trail_keys[id] ^ cell_key(head, head_role)
        })
    }

    #[inline]
    fn extend(&mut self, id: usize, to: Pos) {
        self.free.toggle(to);
        self.trails[id].toggle(to);
        self.trail_keys[id] ^= cell_key(to, id);
        self.heads[id] = Some(to);
    }

    fn eliminate(&mut self, id: usize) {
        self.free = self.free | self.trails[id];
        self.trails[id] = Cells::EMPTY;
        self.trail_keys[id] = 0;
        self.heads[id] = None;
    }
}

/// The directions in which `pos` has a `free` neighbour.
#[inline]
pub fn exits(free: &Cells, pos: Pos) -> impl Iterator<Item = Dir> + '_ {
    Dir::ALL
        .into_iter()
        .filter(move |&dir| free.contains(pos.step(dir)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::io::Reader;

    #[test]
    fn a_head_on_a_cell_freed_in_the_same_input_stays_blocked() {
        let mut state = State::default();
        // Player 2 crashes, and player 0 steps onto its start before player 1 is asked again.
        for text in [
            "3 1\n3 5 4 5\n9 9 9 9\n5 5 5 5\n",
            "3 1\n3 5 5 5\n9 9 9 8\n-1 -1 -1 -1\n",
        ] {
            state.observe(&Turn::read(&mut Reader::new(text.as_bytes())).unwrap());
        }
        assert!(state.trails[0].contains(Pos::new(5, 5)));
        assert_eq!(!state.free, state.trails[0] | state.trails[1]);
        assert_eq!((!state.free).count(), 5);
    }
}
