//! Each button moves an aim by the wind's strength, and the one nearest the centre wins.

use super::event::{Button, Buttons, Event, Programme, PLAYERS};
use crate::protocol::Game;
use cgkit::search::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Archery {
    winds: Programme<u8>,
    aims: [[i32; 2]; PLAYERS],
}

impl Archery {
    const EDGE: i32 = 20;
    const DIRECTIONS: [[i32; 2]; 4] = [[0, -1], [0, 1], [-1, 0], [1, 0]];
}

impl Event for Archery {
    fn read(line: &Game) -> Option<Self> {
        Some(Self {
            winds: Programme::read(&line.gpu, |digit| Some(digit.to_digit(10)? as u8))?,
            aims: [
                [line.reg_0, line.reg_1],
                [line.reg_2, line.reg_3],
                [line.reg_4, line.reg_5],
            ],
        })
    }

    fn play(&mut self, buttons: Buttons, _: &mut Rng) -> bool {
        let wind = i32::from(self.winds.take());
        for (aim, button) in self.aims.iter_mut().zip(buttons) {
            let direction = Self::DIRECTIONS[button as usize];
            *aim = std::array::from_fn(|axis| {
                (aim[axis] + wind * direction[axis]).clamp(-Self::EDGE, Self::EDGE)
            });
        }
        self.winds.is_empty()
    }

    fn results(&self) -> [i32; PLAYERS] {
        self.aims.map(|[x, y]| -(x * x + y * y))
    }

    fn advice(&self, player: usize) -> Option<Button> {
        let [x, y] = self.aims[player];
        let across = if x > 0 { Button::Left } else { Button::Right };
        let along = if y > 0 { Button::Up } else { Button::Down };
        Some(if x.abs() > y.abs() { across } else { along })
    }
}
