//! What several referees share.

mod cell;
mod input;
mod java_random;

pub use cell::{Cell, Direction};
pub use input::InputLines;
pub use java_random::JavaRandom;

/// The verdict on a late or missing answer.
pub const NO_ANSWER: &str = "no answer";

/// The first seat after `seat` that still plays, going round the table.
pub fn next_seat(seat: usize, players: usize, plays: impl Fn(usize) -> bool) -> usize {
    (1..=players)
        .map(|step| (seat + step) % players)
        .find(|&next| plays(next))
        .unwrap_or(seat)
}

/// The only answer of a turn in a game where seats take turns.
pub fn only_answer<'a>(answers: &[Option<&'a str>], over: bool) -> Result<&'a str, String> {
    assert!(!over, "the game is over");
    assert_eq!(answers.len(), 1, "one seat is to move");
    answers[0].ok_or_else(|| NO_ANSWER.to_owned())
}

/// Appends numbers with spaces between them, then `end`. Inputs are mostly small numbers, and
/// `write!` would take longer over them than the pipe does.
pub fn push_numbers(text: &mut String, numbers: &[i32], end: char) {
    // No iterator, and no `itoa` for one digit: `cargo arena` runs this unoptimised.
    let mut rest = numbers;
    while let [number, later @ ..] = rest {
        match *number {
            digit @ 0..=9 => text.push(char::from(b'0' + digit as u8)),
            number => text.push_str(itoa::Buffer::new().format(number)),
        }
        if !later.is_empty() {
            text.push(' ');
        }
        rest = later;
    }
    text.push(end);
}
