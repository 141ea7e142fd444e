//! The rules, held against recorded games.

#[path = "../support/recorded.rs"]
mod recorded;

use crate::contest::{Contest, Venue};
use crate::events::{Button, PLAYERS};
use crate::protocol::{Setup, Turn};
use cgkit::search::{Rng, SimultaneousGame};
use std::fmt::Debug;

/// Returns whether the event ended in this turn.
fn agrees<E: PartialEq + Debug>(before: &Venue<E>, predicted: &Venue<E>, real: &Venue<E>) -> bool {
    assert_eq!(predicted.points, real.points);
    // After a pause a new round begins, which is a matter of chance.
    if before.event.is_some() {
        assert_eq!(predicted.event, real.event);
    }
    real.event.is_none()
}

#[test]
fn events_and_medals_agree() {
    let mut ended = 0;
    for game in recorded::games("olymbits") {
        let rounds: Vec<_> = game.turns.chunks(PLAYERS).collect();
        let setup = Setup::read(&mut recorded::input(&game.turns[0])).unwrap();
        let contest = |index: usize| {
            let mut input = recorded::input(&rounds[index][0]);
            if index == 0 {
                Setup::read(&mut input).unwrap();
            }
            Contest::new(&Turn::read(&mut input, &setup).unwrap(), index + 1).unwrap()
        };
        for index in 1..rounds.len() {
            let pressed = std::array::from_fn(|player| {
                let name = recorded::answer(&rounds[index - 1][player])[0];
                Button::ALL
                    .iter()
                    .position(|button| button.name() == name)
                    .unwrap()
            });
            let before = contest(index - 1);
            let real = contest(index);
            let mut predicted = before.clone();
            predicted.play(pressed, &mut Rng::new(0));
            if let (Some(skating), Some(next)) = (&mut predicted.skating.event, &real.skating.event)
            {
                *skating = skating.with_order_of(next);
            }
            let ends = [
                agrees(&before.hurdles, &predicted.hurdles, &real.hurdles),
                agrees(&before.archery, &predicted.archery, &real.archery),
                agrees(&before.skating, &predicted.skating, &real.skating),
                agrees(&before.diving, &predicted.diving, &real.diving),
            ];
            ended += ends.iter().filter(|&&has_ended| has_ended).count();
        }
    }
    assert!(ended > 20, "{ended}");
}
