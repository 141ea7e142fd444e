//! The end of a duel: with the last rival walled off, only the length of the trail counts.

use super::chambers::most_steps;
use super::protocol::Cells;
use super::state::{cell_key, exits};
use super::survey::edges;
use crate::grid::{Bitboard, Dir, FloorMap, Pos};
use crate::search::{Position, Rng, Score};

/// The score of a step, which outweighs any difference in edges that a search can make.
const STEP: Score = 768;
/// The roles of a cell in a key.
const AS_TRAIL: usize = 0;
const AS_HEAD: usize = 1;

/// A game for one player.
#[derive(Clone, Copy, Debug)]
pub struct Filling {
    free: Cells,
    head: Pos,
    steps: u32,
    key: u64,
}

impl Filling {
    /// The root of a search from `head`.
    pub fn new(free: Cells, head: Pos) -> Self {
        let mix = |key: u64, &row: &u32| Rng::mix(key ^ u64::from(row));
        Self {
            free,
            head,
            steps: 0,
            key: free.bits().iter().fold(0, mix),
        }
    }
}

impl Position for Filling {
    type Move = Dir;

    fn is_my_turn(&self) -> bool {
        true
    }

    fn moves(&self, _depth: u32, moves: &mut Vec<Dir>) {
        moves.extend(exits(&self.free, self.head));
    }

    fn play(&self, dir: Dir) -> Option<Self> {
        let head = self.head.step(dir);
        let mut free = self.free;
        free.toggle(head);
        Some(Self {
            free,
            head,
            steps: self.steps + 1,
            key: self.key ^ cell_key(head, AS_TRAIL),
        })
    }

    fn result(&self) -> Option<Score> {
        None
    }

    /// Of equally long trails, the best leaves most edges: it hugs the walls and uses up nooks.
    fn evaluate(&self) -> Score {
        let region = FloorMap::from_free(self.free).flood(Cells::cell(self.head)) & self.free;
        let steps = self.steps + most_steps(&region, self.head);
        STEP * steps as Score + edges(&region) as Score
    }

    fn key(&self) -> u64 {
        self.key ^ cell_key(self.head, AS_HEAD)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::line_racing::chambers::tests::{longest, small_region};
    use crate::search::{AlphaBeta, Clock};

    #[test]
    fn fills_a_small_region_as_well_as_can_be() {
        for seed in 0..60 {
            let (free, head) = small_region(seed);
            let mut search = AlphaBeta::new(12);
            let mut clock = Clock::with_work(u64::MAX);
            let mut at = Filling::new(free, head);
            let mut steps = 0;
            while let Some(choice) =
                search.choose_within(&Filling::new(at.free, at.head), 12, &mut clock)
            {
                at = at.play(choice.best).unwrap();
                steps += 1;
            }
            assert_eq!(steps, longest(free, head), "seed {seed}");
        }
    }
}
