//! The fast simulation and the bot, held against the arena's referee.

use super::action::{Action, Push};
use super::board::{Cells, Seat, Spot};
use super::bot::Bot;
use super::memory::Memory;
use super::outlook::Outlook;
use super::protocol::Turn;
use super::route::Routes;
use super::state::{Pushes, Quests, Side, State};
use crate::grid::Bitboard;
use crate::io::Reader;
use crate::search::{Clock, Rng};
use cgkit_arena::{Game, Referee, Start};

fn start(seed: u64, level: u32) -> Box<dyn Referee> {
    Game::named("xmas-rush")
        .unwrap()
        .start(&Start::seeded(2, seed as i64).at_level(level))
        .unwrap()
}

fn turn(referee: &dyn Referee, seat: usize) -> Turn {
    Turn::read(&mut Reader::new(referee.input(seat).as_bytes())).unwrap()
}

fn submit(referee: &mut dyn Referee, actions: [Action; 2]) {
    let [first, second] = actions.map(|action| action.to_string());
    assert_eq!(
        referee.submit(&[Some(&first), Some(&second)]),
        [Ok(()), Ok(())]
    );
}

/// Seat 0's position as its input shows it, with the hidden quests in their true order.
fn position(referee: &dyn Referee) -> State {
    let turn = turn(referee, 0);
    let setup = referee.setup();
    let order = setup["quest_order"][0].as_array().unwrap();
    let sides = turn.players.map(|mut player| {
        player
            .hidden
            .sort_by_key(|item| order.iter().position(|name| *name == item.name));
        let items = player
            .open
            .iter()
            .chain(&player.hidden)
            .map(|item| item.spot);
        Side {
            elf: player.elf,
            quests: Quests::new(items, player.open.len()),
        }
    });
    State {
        board: turn.board,
        sides,
    }
}

fn essentials(side: &Side) -> (Spot, &[Spot], &[Spot]) {
    (side.elf, side.quests.open(), side.quests.hidden())
}

fn items(side: &Side) -> Cells {
    side.quests
        .open()
        .iter()
        .fold(Cells::EMPTY, |cells, item| cells | item.cell())
}

#[test]
fn every_turn_of_random_games_agrees() {
    let mut by_push = 0;
    let mut by_walk = 0;
    for seed in 0..70 {
        let mut rng = Rng::new(seed);
        let mut referee = start(seed, seed as u32 % 7);
        while referee.outcome().is_none() {
            let before = position(&*referee);
            let pushes = Pushes(Push::ALL[rng.below(28)], Push::ALL[rng.below(28)]);
            submit(&mut *referee, [pushes.0, pushes.1].map(Action::Push));
            if referee.outcome().is_some() {
                break;
            }
            let pushed = position(&*referee);
            assert_eq!(pushes.applied_to(before.board), pushed.board);
            for (before, after) in before.sides.iter().zip(&pushed.sides) {
                assert_eq!(
                    essentials(&before.standing_on(before.elf).pushed(pushes)),
                    essentials(after)
                );
                by_push += before.quests.left() - after.quests.left();
            }

            let map = pushed.board.map();
            let routes = pushed
                .sides
                .map(|side| Routes::new(map, side.elf.cell(), items(&side)));
            let walks = routes.each_ref().map(|routes| {
                let ends: Vec<_> = routes.ends().cells().map(Cells::cell).collect();
                Action::Walk(routes.walk(ends[rng.below(ends.len())]))
            });
            submit(&mut *referee, walks);
            if referee.outcome().is_some() {
                break;
            }
            for ((before, after), routes) in pushed
                .sides
                .iter()
                .zip(position(&*referee).sides)
                .zip(routes)
            {
                let roaming = before.walked(&map);
                assert!(roaming.region.meets(after.elf.cell()));
                let limit_binds = routes.items() != roaming.region & items(before);
                assert!(
                    limit_binds
                        || essentials(&Side {
                            quests: roaming.quests,
                            ..after
                        }) == essentials(&after)
                );
                by_walk += before.quests.left() - after.quests.left();
            }
        }
    }
    assert!(
        by_push > 20 && by_walk > 200,
        "too few items were collected: {by_push}, {by_walk}"
    );
}

#[test]
fn the_outlook_agrees_with_trying_each_push_from_each_cell() {
    for seed in 0..30 {
        let mut state = position(&*start(seed, 4));
        // Pushing a few times brings items into both hands.
        let mut rng = Rng::new(seed);
        for _ in 0..6 {
            let pushes = Pushes(Push::ALL[rng.below(28)], Push::ALL[rng.below(28)]);
            state = State {
                board: pushes.applied_to(state.board),
                sides: state.sides.map(|side| side.pushed(pushes)),
            };
        }
        for (seat, side) in Seat::BOTH.into_iter().zip(state.sides) {
            let outlook = Outlook::new(&state.board, seat, side.quests.open());
            for elf in Cells::FULL.cells().map(Spot::at) {
                let mut range = Cells::EMPTY;
                let mut won = [0; Push::LINES];
                for push in Push::ALL {
                    let mut board = state.board;
                    board.push(push, seat);
                    let region = board.map().flood(elf.ridden(push).cell());
                    let taken = side
                        .quests
                        .open()
                        .iter()
                        .filter(|item| region.meets(item.pushed(push, seat).cell()));
                    let line = &mut won[push.index() % Push::LINES];
                    *line = taken.count().max(*line);
                    range = range | region;
                }
                assert_eq!(outlook.range(elf.cell()), range);
                for items in 1..=2 {
                    let lines = won.iter().filter(|&&won| won >= items).count();
                    assert_eq!(outlook.paying_lines(elf.cell(), items), lines.min(6));
                }
            }
        }
    }
}

/// Plays on until seat 0 is behind, with only seat 1 collecting.
fn let_seat_1_lead(referee: &mut dyn Referee, mut observe: impl FnMut(&Turn), lead: usize) {
    let mut leader = Bot::new(Rng::new(1));
    while position(referee)
        .sides
        .map(|side| side.quests.left())
        .windows(2)
        .all(|left| left[0] < left[1] + lead)
    {
        for idle in [None, Some(Action::Walk(Default::default()))] {
            observe(&turn(referee, 0));
            let action = leader.answer(&turn(referee, 1), &mut Clock::with_work(0));
            let aside = match action {
                Action::Push(push) => Action::Push(Push::ALL[(push.index() + 1) % Push::COUNT]),
                Action::Walk(_) => idle.unwrap(),
            };
            submit(referee, [aside, action]);
        }
    }
}

#[test]
fn the_leader_gives_away_the_order_of_the_quests() {
    let mut referee = start(3, 3);
    let mut memory = Memory::default();
    let_seat_1_lead(&mut *referee, |turn| memory.observe(turn), 4);
    memory.observe(&turn(&*referee, 0));
    let guess = memory.guess(&turn(&*referee, 0), &mut Rng::new(0));
    assert_eq!(
        guess.sides[0].quests.hidden()[..4],
        position(&*referee).sides[0].quests.hidden()[..4]
    );
}

#[test]
fn it_gives_way_before_a_deadlock_when_behind() {
    let mut referee = start(3, 3);
    let mut bot = Bot::new(Rng::new(0));
    let_seat_1_lead(&mut *referee, |_| {}, 1);
    // An opponent that reads the bot's mind nine times, and then stays on that line.
    let mut last = None;
    for round in 1..=10 {
        let mine = bot.answer(&turn(&*referee, 0), &mut Clock::with_work(50_000));
        let theirs = if round < 10 {
            last.insert(mine.clone())
        } else {
            last.as_ref().unwrap()
        }
        .clone();
        submit(&mut *referee, [mine, theirs]);
        assert_eq!(referee.outcome(), None);
        bot.answer(&turn(&*referee, 0), &mut Clock::with_work(0));
        submit(
            &mut *referee,
            [(); 2].map(|()| Action::Walk(Default::default())),
        );
    }
}
