//! The buttons change their meaning each turn; a longer stride risks a fall.

use super::event::{registers, Button, Buttons, Event, PLAYERS};
use crate::protocol::Game;
use cgkit::search::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skating {
    /// For each button, its place in this turn's order from careful to reckless.
    daring: [u8; 4],
    distances: [i32; PLAYERS],
    /// Below zero, the turns that a skater still lies on the ground.
    risks: [i32; PLAYERS],
    turns_left: i32,
}

impl Skating {
    const LAP: i32 = 10;
    /// The cells and the risk that each grade of daring adds.
    const STRIDES: [i32; 4] = [1, 2, 2, 3];
    const RISKS: [i32; 4] = [-1, 0, 1, 2];
    const CLASH_RISK: i32 = 2;
    const FALLING_RISK: i32 = 5;
    const STUN: i32 = 2;

    /// This position with the order of `other`, which is a matter of chance.
    #[cfg(test)]
    pub fn with_order_of(self, other: &Self) -> Self {
        Self {
            daring: other.daring,
            ..self
        }
    }
}

impl Event for Skating {
    fn read(line: &Game) -> Option<Self> {
        let [distances, risks] = registers(line);
        let mut daring = [0; 4];
        for (grade, letter) in (0..4).zip(line.gpu.chars()) {
            daring[Button::from_letter(letter)? as usize] = grade;
        }
        Some(Self {
            daring,
            distances,
            risks,
            turns_left: line.reg_6,
        })
    }

    fn play(&mut self, buttons: Buttons, rng: &mut Rng) -> bool {
        for (player, button) in buttons.into_iter().enumerate() {
            let grade = usize::from(self.daring[button as usize]);
            if self.risks[player] < 0 {
                self.risks[player] += 1;
            } else {
                self.distances[player] += Self::STRIDES[grade];
                self.risks[player] = (self.risks[player] + Self::RISKS[grade]).max(0);
            }
        }
        let cells = self.distances.map(|distance| distance % Self::LAP);
        for (risk, cell) in self.risks.iter_mut().zip(cells) {
            let is_shared = cells.iter().filter(|&&other| other == cell).count() > 1;
            if *risk >= 0 && is_shared {
                *risk += Self::CLASH_RISK;
            }
            if *risk >= Self::FALLING_RISK {
                *risk = -Self::STUN;
            }
        }
        rng.shuffle(&mut self.daring);
        self.turns_left -= 1;
        self.turns_left <= 0
    }

    fn results(&self) -> [i32; PLAYERS] {
        self.distances
    }

    /// A plan cannot know the later orders.
    fn advice(&self, _player: usize) -> Option<Button> {
        None
    }
}
