//! A race over 30 cells, in which a runner who hits a hurdle loses two turns.

use super::event::{registers, Button, Buttons, Event, PLAYERS};
use crate::protocol::Game;
use cgkit::search::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hurdles {
    /// A bit for each cell with a hurdle.
    hurdles: u64,
    places: [i32; PLAYERS],
    /// The turns that each runner still lies on the ground.
    stuns: [i32; PLAYERS],
}

impl Hurdles {
    const FINISH: i32 = 29;
    const STUN: i32 = 2;

    /// The steps from `place` to the next hurdle.
    fn steps_to_hurdle(&self, place: i32) -> i32 {
        (self.hurdles >> (place + 1)).trailing_zeros() as i32 + 1
    }
}

impl Event for Hurdles {
    fn read(line: &Game) -> Option<Self> {
        let [places, stuns] = registers(line);
        let cells = line.gpu.bytes().rev();
        let hurdles = cells.fold(0, |bits, cell| (bits << 1) | u64::from(cell == b'#'));
        let is_on_track = places.iter().all(|place| (0..Self::FINISH).contains(place));
        is_on_track.then_some(Self {
            hurdles,
            places,
            stuns,
        })
    }

    fn play(&mut self, buttons: Buttons, _: &mut Rng) -> bool {
        for (player, button) in buttons.into_iter().enumerate() {
            if self.stuns[player] > 0 {
                self.stuns[player] -= 1;
                continue;
            }
            // Up jumps over one cell, and then takes a step.
            let jumped = i32::from(button == Button::Up);
            let steps = [1, 2, 1, 3][button as usize];
            let from = self.places[player] + jumped;
            let free_steps = self.steps_to_hurdle(from);
            self.places[player] = (from + steps.min(free_steps)).min(Self::FINISH);
            self.stuns[player] = if free_steps <= steps { Self::STUN } else { 0 };
        }
        self.places.contains(&Self::FINISH)
    }

    fn results(&self) -> [i32; PLAYERS] {
        self.places
    }

    fn advice(&self, player: usize) -> Option<Button> {
        let by_steps = [Button::Up, Button::Left, Button::Down, Button::Right];
        let steps = self.steps_to_hurdle(self.places[player]) as usize;
        (self.stuns[player] == 0).then_some(by_steps[steps.min(by_steps.len()) - 1])
    }
}
