//! What the four events share.
//!
//! Each event reads itself from its line of the input. `None` is a line that does not fit it.

use crate::protocol::Game;
use cgkit::search::Rng;

pub const PLAYERS: usize = 3;
/// The most turns of archery and diving.
const MAX_ROUNDS: usize = 16;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Button {
    #[default]
    Up,
    Down,
    Left,
    Right,
}

impl Button {
    pub const ALL: [Self; 4] = [Self::Up, Self::Down, Self::Left, Self::Right];

    pub fn name(self) -> &'static str {
        ["UP", "DOWN", "LEFT", "RIGHT"][self as usize]
    }

    pub fn from_letter(letter: char) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|button| button.name().starts_with(letter))
    }
}

/// What each player presses.
pub type Buttons = [Button; PLAYERS];

/// An event's rules.
pub trait Event: Sized {
    fn read(line: &Game) -> Option<Self>;
    /// Plays a turn, and returns whether that was the last.
    fn play(&mut self, buttons: Buttons, rng: &mut Rng) -> bool;
    /// How well each player has done; the highest wins.
    fn results(&self) -> [i32; PLAYERS];
    /// A button that is good for `player` in this event alone, unless all are alike.
    fn advice(&self, player: usize) -> Option<Button>;
}

/// The first six registers, which most events use as two numbers for each player.
pub fn registers(line: &Game) -> [[i32; PLAYERS]; 2] {
    [
        [line.reg_0, line.reg_1, line.reg_2],
        [line.reg_3, line.reg_4, line.reg_5],
    ]
}

/// What is still to come in an event, one item a turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Programme<T> {
    /// The next one is last, and the rest are the default.
    items: [T; MAX_ROUNDS],
    left: usize,
}

impl<T: Copy + Default> Programme<T> {
    pub fn read(text: &str, item: impl Fn(char) -> Option<T>) -> Option<Self> {
        let mut items = [T::default(); MAX_ROUNDS];
        for (index, letter) in text.chars().rev().enumerate() {
            *items.get_mut(index)? = item(letter)?;
        }
        Some(Self {
            items,
            left: text.len(),
        })
    }

    pub fn is_empty(&self) -> bool {
        self.left == 0
    }

    pub fn next(&self) -> T {
        self.items[self.left - 1]
    }

    pub fn take(&mut self) -> T {
        self.left -= 1;
        std::mem::take(&mut self.items[self.left])
    }
}
