//! Pressing the right buttons in a row earns ever more points.

use super::event::{registers, Button, Buttons, Event, Programme, PLAYERS};
use crate::protocol::Game;
use cgkit::search::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Diving {
    goals: Programme<Button>,
    points: [i32; PLAYERS],
    combos: [i32; PLAYERS],
}

impl Event for Diving {
    fn read(line: &Game) -> Option<Self> {
        let [points, combos] = registers(line);
        let goals = Programme::read(&line.gpu, Button::from_letter)?;
        Some(Self {
            goals,
            points,
            combos,
        })
    }

    fn play(&mut self, buttons: Buttons, _: &mut Rng) -> bool {
        let goal = self.goals.take();
        for (player, button) in buttons.into_iter().enumerate() {
            self.combos[player] = (self.combos[player] + 1) * i32::from(button == goal);
            self.points[player] += self.combos[player];
        }
        self.goals.is_empty()
    }

    fn results(&self) -> [i32; PLAYERS] {
        self.points
    }

    fn advice(&self, _player: usize) -> Option<Button> {
        Some(self.goals.next())
    }
}
