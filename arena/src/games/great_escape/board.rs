//! Runners, walls and what is legal among them.

use std::collections::VecDeque;

use anyhow::Result;

use super::action::Action;
use super::wall::{SIZE, Wall};
use crate::games::common::{Cell, Direction, InputLines, push_numbers};
use crate::games::rules::Verdict;

#[derive(Clone, Copy, Debug)]
pub struct Runner {
    pub at: Cell,
    pub walls_left: i32,
}

#[derive(Clone, Debug, Default)]
pub struct Board {
    /// `None` for a player who has finished or been eliminated.
    pub runners: Vec<Option<Runner>>,
    /// Oldest first.
    pub walls: Vec<Wall>,
}

fn is_goal(seat: usize, cell: Cell) -> bool {
    [cell.x == SIZE - 1, cell.x == 0, cell.y == SIZE - 1][seat]
}

impl Board {
    /// Plays an action, or leaves the board as it is and says why not.
    pub fn play(&mut self, seat: usize, action: Action) -> Verdict {
        let mut runner = self
            .runners
            .get(seat)
            .copied()
            .flatten()
            .ok_or("the player has left")?;
        match action {
            Action::Step(direction) => {
                runner.at = self.step(runner.at, direction)?;
            }
            Action::Build(wall) => {
                self.build(runner, wall)?;
                runner.walls_left -= 1;
            }
        }
        self.runners[seat] = Some(runner);
        Ok(())
    }

    fn step(&self, from: Cell, direction: Direction) -> Result<Cell, &'static str> {
        let to = from.step(direction);
        if !to.is_within(SIZE, SIZE) {
            Err("the step leaves the board")
        } else if self.walls.iter().any(|wall| wall.blocks(from, direction)) {
            Err("the step goes through a wall")
        } else {
            Ok(to)
        }
    }

    fn build(&mut self, builder: Runner, wall: Wall) -> Verdict {
        if builder.walls_left == 0 {
            return Err("no wall is left".to_owned());
        }
        if !wall.is_in_range() {
            return Err("the wall is out of range".to_owned());
        }
        if let Some(other) = self.walls.iter().find(|other| other.collides_with(wall)) {
            return Err(format!("the wall overlaps or crosses {other}"));
        }
        self.walls.push(wall);
        let shut_in = |&seat: &usize| self.runners[seat].is_some() && self.route(seat).is_none();
        if let Some(seat) = (0..self.runners.len()).find(shut_in) {
            self.walls.pop();
            return Err(format!("the wall leaves player {seat} no route"));
        }
        Ok(())
    }

    pub fn has_arrived(&self, seat: usize) -> bool {
        self.runners[seat].is_some_and(|runner| is_goal(seat, runner.at))
    }

    /// A shortest route, from the goal back to the runner's cell.
    pub fn route(&self, seat: usize) -> Option<Vec<Cell>> {
        let start = self.runners[seat]?.at;
        let mut came_from = [None; (SIZE * SIZE) as usize];
        let mut queue = VecDeque::from([start]);
        while let Some(cell) = queue.pop_front() {
            if is_goal(seat, cell) {
                let back = |cell: &Cell| came_from[cell.index(SIZE)];
                return Some(std::iter::successors(Some(cell), back).collect());
            }
            for next in Direction::ALL
                .into_iter()
                .flat_map(|direction| self.step(cell, direction))
            {
                if next != start && came_from[next.index(SIZE)].is_none() {
                    came_from[next.index(SIZE)] = Some(cell);
                    queue.push_back(next);
                }
            }
        }
        None
    }

    /// Appends a turn's input, which is the same for every seat.
    pub fn write(&self, text: &mut String) {
        for runner in &self.runners {
            let numbers = runner.map_or([-1; 3], |r| [r.at.x, r.at.y, r.walls_left]);
            push_numbers(text, &numbers, '\n');
        }
        push_numbers(text, &[self.walls.len() as i32], '\n');
        for wall in &self.walls {
            push_numbers(text, &[wall.at.x, wall.at.y], ' ');
            text.extend([wall.letter(), '\n']);
        }
    }

    pub fn read(lines: &mut InputLines, players: usize) -> Result<Self> {
        let mut board = Self::default();
        for _ in 0..players {
            board
                .runners
                .push(lines.numbers("`x y wallsLeft`", |[x, y, walls_left]| {
                    let at = Cell::new(x, y);
                    let present = at.is_within(SIZE, SIZE) && walls_left >= 0;
                    (present || (x, y) == (-1, -1))
                        .then_some(present.then_some(Runner { at, walls_left }))
                })?);
        }
        for _ in 0..lines.count("the number of walls", 0..=64)? {
            board
                .walls
                .push(lines.words("a wall, `x y H|V`", |[x, y, letter]| {
                    let wall = Wall::new(Cell::new(x.parse().ok()?, y.parse().ok()?), letter)?;
                    wall.is_in_range().then_some(wall)
                })?);
        }
        Ok(board)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_and_collisions_are_those_of_the_rules() {
        let candidates = Cell::all(SIZE + 1, SIZE + 1)
            .flat_map(|at| [true, false].map(|horizontal| Wall { at, horizontal }));
        let walls: Vec<Wall> = candidates.filter(|wall| wall.is_in_range()).collect();
        assert_eq!(walls.len(), 128);
        for (new, old) in walls
            .iter()
            .flat_map(|new| walls.iter().map(move |old| (new, old)))
        {
            let (dx, dy) = (old.at.x - new.at.x, old.at.y - new.at.y);
            let ruled_out = match (new.horizontal, old.horizontal) {
                (true, true) => dy == 0 && dx.abs() <= 1,
                (true, false) => (dx, dy) == (1, -1),
                (false, false) => dx == 0 && dy.abs() <= 1,
                (false, true) => (dx, dy) == (-1, 1),
            };
            assert_eq!(old.collides_with(*new), ruled_out, "{new} against {old}");
        }
    }
}
