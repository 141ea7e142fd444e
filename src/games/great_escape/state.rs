//! The fast simulation: the rules, with each pawn's route kept up to date.

use super::action::Action;
use super::board::{Board, Cells, Slot};
use super::protocol::{Turn, GOALS, MAX_PLAYERS};
use crate::grid::{Bitboard, Dir, WallSet};

/// A player who is still in the game.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pawn {
    /// Where it stands.
    pub cell: Cells,
    /// The walls that would cut one of its shortest paths. No other can delay it.
    pub cuts: WallSet<Cells>,
    /// The steps to its goal.
    pub distance: u32,
    /// The walls it has left.
    pub walls: u32,
}

impl Pawn {
    /// `None` if there is no route to the goal.
    fn new(board: &Board, id: usize, cell: Cells, walls: u32) -> Option<Self> {
        let (distance, cuts) = board.map.walls_across_a_path(cell, GOALS[id])?;
        Some(Self {
            cell,
            cuts,
            distance,
            walls,
        })
    }
}

/// A position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
    /// The walls.
    pub board: Board,
    /// The players by id; `None` for one who has left.
    pub pawns: [Option<Pawn>; MAX_PLAYERS],
    /// The id of the player to act.
    pub mover: usize,
}

impl State {
    /// The position of a turn, with the bot to act.
    pub fn new(turn: &Turn) -> Self {
        let pawns = std::array::from_fn(|id| {
            let player = turn.players[id]?;
            let cell = Cells::cell(player.pos);
            Pawn::new(&turn.board, id, cell, player.walls.into())
        });
        Self {
            board: turn.board,
            pawns,
            mover: turn.me,
        }
    }

    /// The players still in the game with their ids, in the order they will act.
    pub fn in_turn(&self) -> impl Iterator<Item = (usize, &Pawn)> {
        let ids = (self.mover..MAX_PLAYERS).chain(0..self.mover);
        ids.filter_map(|id| Some((id, self.pawns[id].as_ref()?)))
    }

    /// The walls that the rivals of player `id` have left.
    pub fn hostile_walls(&self, id: usize) -> u32 {
        self.in_turn()
            .filter(|&(other, _)| other != id)
            .map(|(_, pawn)| pawn.walls)
            .sum()
    }

    /// Who does not come last, and in how many actions that is settled, where only a race is
    /// left: two players, and no wall that could stop the one ahead.
    pub fn decided_race(&self) -> Option<(usize, u32)> {
        let mut players = self.in_turn();
        let (first_id, first) = players.next()?;
        let (second_id, second) = players.next()?;
        if players.next().is_some() {
            return None;
        }
        let (winner, loser, actions) = if first.distance <= second.distance {
            (first_id, second, (2 * first.distance).saturating_sub(1))
        } else {
            (second_id, first, 2 * second.distance)
        };
        let is_unstoppable = loser.walls == 0 || actions == 1;
        is_unstoppable.then_some((winner, actions))
    }

    /// The position after the mover's `action`, or `None` if that is illegal.
    pub fn after(&self, action: Action) -> Option<Self> {
        let mut next = *self;
        match action {
            Action::Step(dir) => next.step(dir)?,
            Action::Build(slot) => next.build(slot)?,
        }
        next.mover = self.in_turn().nth(1).map_or(self.mover, |(id, _)| id);
        Some(next)
    }

    /// Moves the mover's pawn, which leaves the game on its goal. `None` if a wall is in the way.
    #[inline(always)]
    fn step(&mut self, dir: Dir) -> Option<()> {
        let before = self.pawns[self.mover].as_ref()?;
        let cell = self.board.map.step(before.cell, dir);
        let after = Pawn::new(&self.board, self.mover, cell, before.walls)?;
        self.pawns[self.mover] = (after.distance > 0).then_some(after);
        Some(())
    }

    /// Places one of the mover's walls. `None` if it has none, or this one is illegal.
    #[inline(always)]
    fn build(&mut self, slot: Slot) -> Option<()> {
        if !self.board.free.contains(slot.wall()) {
            return None;
        }
        let builder = self.pawns[self.mover].as_mut()?;
        builder.walls = builder.walls.checked_sub(1)?;
        self.board.build(slot);
        for (id, pawn) in self.pawns.iter_mut().enumerate() {
            let Some(pawn) = pawn else { continue };
            if pawn.cuts.contains(slot.wall()) {
                *pawn = Pawn::new(&self.board, id, pawn.cell, pawn.walls)?;
            }
        }
        Some(())
    }
}
