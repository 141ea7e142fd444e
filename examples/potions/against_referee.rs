//! The rules, held against recorded games.

#[path = "../support/recorded.rs"]
mod recorded;

use crate::protocol::{Setup, Turn};
use crate::set::Set;
use crate::shop::{Shop, Witch, ME};
use std::collections::HashSet;

/// What does not depend on the numbering of the spells, which changes with the tome.
fn essentials(shop: &Shop, witch: &Witch) -> impl PartialEq + std::fmt::Debug {
    let effects = |set: Set| {
        let spells = (0..)
            .zip(&shop.spells[ME])
            .filter(|&(index, _)| set.contains(index));
        let described =
            spells.map(|(_, spell)| format!("{:?} {}", spell.change, spell.is_repeatable));
        described.collect::<HashSet<_>>()
    };
    (
        witch.inventory,
        witch.rupees,
        effects(witch.known),
        effects(witch.fresh),
    )
}

#[test]
fn every_answer_is_listed_and_has_its_effect() {
    let mut kinds = HashSet::new();
    for game in recorded::games("potions") {
        let shop = |turn| {
            let read = Turn::read(&mut recorded::input(turn), &Setup {}).unwrap();
            Shop::new(&read, 1).unwrap()
        };
        // The seats' turns alternate.
        for (turn, next_turn) in game.turns.iter().zip(&game.turns[2..]) {
            let before = shop(turn);
            let mut witch = before.witches[ME];
            let mut actions = Vec::new();
            before.list_actions(ME, &witch, &mut actions);
            let answer = recorded::answer(turn);
            let listed = actions
                .into_iter()
                .find(|&action| before.command(action) == answer.join(" "));
            before.act(ME, &mut witch, listed.expect("the answer is listed"));
            let after = shop(next_turn);
            assert_eq!(
                essentials(&before, &witch),
                essentials(&after, &after.witches[ME])
            );
            let is_repeated = answer.get(2).is_some_and(|&times| times != "1");
            kinds.insert((answer[0].to_string(), is_repeated));
        }
    }
    assert_eq!(kinds.len(), 5, "{kinds:?}");
}
