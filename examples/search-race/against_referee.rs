//! The rules, held against recorded races.

#[path = "../support/recorded.rs"]
mod recorded;

use crate::protocol::{Setup, Turn};
use crate::race::{Car, Control, Track};

#[test]
fn the_car_goes_exactly_where_the_referee_says() {
    let mut turns = 0;
    for game in recorded::games("search-race") {
        let mut input = recorded::input(&game.turns[0]);
        let setup = Setup::read(&mut input).unwrap();
        let track = Track::new(&setup);
        let mut car = Car::new(&Turn::read(&mut input, &setup).unwrap());
        for (index, turn) in game.turns.iter().enumerate() {
            if index > 0 {
                let read = Turn::read(&mut recorded::input(turn), &setup).unwrap();
                assert_eq!(car, Car::new(&read), "turn {}", turn.turn);
            }
            let ["EXPERT", steering, thrust] = recorded::answer(turn)[..] else {
                panic!("another form of answer");
            };
            let [steering, thrust] = [steering, thrust].map(|number| number.parse().unwrap());
            track.drive(&mut car, Control { steering, thrust });
            turns += 1;
        }
        assert_eq!(car.passed, track.checkpoints.len());
    }
    assert!(turns > 200, "{turns}");
}
