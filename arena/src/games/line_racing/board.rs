//! The trails.

use crate::games::common::{Cell, Direction};

pub const WIDTH: i32 = 30;
pub const HEIGHT: i32 = 20;

#[derive(Default)]
pub struct Board {
    /// From the start cell to the head; empty once its player is out.
    trails: Vec<Vec<Cell>>,
    taken: Vec<bool>,
}

impl Board {
    pub fn new(players: usize) -> Self {
        Self {
            trails: vec![vec![]; players],
            taken: vec![false; (WIDTH * HEIGHT) as usize],
        }
    }

    pub fn players(&self) -> usize {
        self.trails.len()
    }

    pub fn trails(&self) -> &[Vec<Cell>] {
        &self.trails
    }

    pub fn head(&self, seat: usize) -> Option<Cell> {
        self.trails.get(seat)?.last().copied()
    }

    pub fn is_free(&self, cell: Cell) -> bool {
        cell.is_within(WIDTH, HEIGHT) && !self.taken[cell.index(WIDTH)]
    }

    pub fn extend(&mut self, seat: usize, cell: Cell) {
        self.trails[seat].push(cell);
        self.taken[cell.index(WIDTH)] = true;
    }

    pub fn remove(&mut self, seat: usize) -> Vec<Cell> {
        let trail = std::mem::take(&mut self.trails[seat]);
        for cell in &trail {
            self.taken[cell.index(WIDTH)] = false;
        }
        trail
    }

    /// The cell that an answer leads to. A boxed-in cycle has to crash, which is no fault of its
    /// answer: that gives `Ok(None)`.
    pub fn judge(&self, seat: usize, answer: &str) -> Result<Option<Cell>, String> {
        let direction =
            Direction::parse(answer).ok_or("expected exactly UP, DOWN, LEFT or RIGHT")?;
        let head = self.head(seat).ok_or("the player is out")?;
        let target = head.step(direction);
        if self.is_free(target) {
            return Ok(Some(target));
        }
        match Direction::ALL
            .into_iter()
            .find(|&way| self.is_free(head.step(way)))
        {
            Some(way) => Err(format!(
                "crashes at {target} although {} is free",
                way.name()
            )),
            None => Ok(None),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crash_is_a_fault_only_while_a_way_is_free() {
        let mut board = Board::new(2);
        board.extend(0, Cell::new(0, 0));
        board.extend(1, Cell::new(1, 0));
        assert_eq!(board.judge(0, "DOWN"), Ok(Some(Cell::new(0, 1))));
        assert_eq!(
            board.judge(0, "RIGHT").unwrap_err(),
            "crashes at (1,0) although DOWN is free"
        );
        board.extend(1, Cell::new(1, 1));
        board.extend(1, Cell::new(0, 1));
        assert_eq!(board.judge(0, "UP"), Ok(None));
        assert!(board.judge(0, "up").is_err());
    }
}
