//! The decision: search, or failing that, walk.

use super::action::Action;
use super::node::Node;
use super::protocol::{Turn, GOALS, MAX_PLAYERS};
use super::race::{Race, ROUNDS};
use super::state::State;
use super::trio::Trio;
use super::weights::{DUEL, TRIO};
use crate::grid::{Bitboard, Dir};
use crate::search::{or_fallback, AlphaBeta, Clock};

/// 2^18 entries hold several turns' positions in 6 MB.
const TABLE_BITS: u32 = 18;

/// The Great Escape bot.
pub struct Bot {
    duel: AlphaBeta<Node<'static>>,
    rounds_left: u32,
}

impl Default for Bot {
    fn default() -> Self {
        Self {
            duel: AlphaBeta::new(TABLE_BITS),
            rounds_left: ROUNDS,
        }
    }
}

impl Bot {
    /// The best answer to `turn` that it finds before `clock` runs out. It must be shown each of
    /// its turns, since it counts the rounds by them.
    pub fn answer(&mut self, turn: &Turn, clock: &mut Clock) -> Action {
        let found = or_fallback(|| self.search(turn, clock), || None);
        // A caller that goes on past the last round is in another game.
        self.rounds_left = match self.rounds_left {
            1 => ROUNDS,
            more => more - 1,
        };
        found.unwrap_or_else(|| shortest_step(turn))
    }

    fn search(&mut self, turn: &Turn, clock: &mut Clock) -> Option<Action> {
        let race = Race {
            state: State::new(turn),
            rounds_left: self.rounds_left,
        };
        if race.state.in_turn().count() == MAX_PLAYERS {
            let mut trio = Trio {
                network: &TRIO,
                me: turn.me,
                clock,
            };
            return Some(trio.choose(&race)?.action);
        }
        Some(self.duel.choose(&Node::new(race, &DUEL), clock)?.best)
    }
}

fn shortest_step(turn: &Turn) -> Action {
    let map = &turn.board.map;
    let distance_after = |dir| {
        let here = Bitboard::cell(turn.players[turn.me]?.pos);
        map.distance(map.step(here, dir), GOALS[turn.me])
    };
    let best = Dir::ALL
        .into_iter()
        .min_by_key(|&dir| distance_after(dir).unwrap_or(u32::MAX));
    Action::Step(best.unwrap_or(Dir::Up))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::great_escape::protocol::Protocol;
    use crate::games::great_escape::race::Verdict;
    use crate::io::Reader;
    use crate::search::DECIDED;

    fn read(input: &str) -> Turn {
        let turn = Protocol::default().read(&mut Reader::new(input.as_bytes()));
        turn.unwrap()
    }

    /// Its answer to `input`, after as many turns as come before `round`.
    fn answer_in(round: u32, input: &str) -> Action {
        let turn = read(input);
        let mut bot = Bot::default();
        for _ in 1..round {
            bot.answer(&turn, &mut Clock::with_work(1));
        }
        bot.answer(&turn, &mut Clock::with_work(3000))
    }

    #[test]
    fn when_behind_it_spends_its_last_wall_on_the_draw() {
        // The rival is a step from its goal and has two turns left. Only one wall costs it two more.
        for players in ["2 0\n0 4 1\n1 0 0\n", "3 0\n0 4 1\n1 0 0\n4 0 0\n"] {
            let input = format!("9 9 {players}0\n");
            let action = answer_in(ROUNDS - 1, &input);
            let after = Race::read(&input, 2).after(action).unwrap();
            assert_eq!(
                after.verdict(),
                Some(Verdict::Drawn),
                "{action} in\n{input}"
            );
        }
    }

    #[test]
    fn one_more_round_turns_the_draw_into_a_loss() {
        // The rival needs three steps, and the bot's last wall can cost it two more.
        let input = "9 9 2 0\n0 4 1\n3 0 0\n0\n";
        let root = |rounds_left| Node::new(Race::read(input, rounds_left), &DUEL);
        let score = |rounds_left| {
            let choice =
                AlphaBeta::new(12).choose(&root(rounds_left), &mut Clock::with_work(20_000));
            choice.unwrap().score
        };
        assert_eq!(score(4), 0);
        assert!(score(5) < -DECIDED);
    }

    #[test]
    fn the_fallback_walks_around_a_wall() {
        let turn = read("9 9 2 0\n0 0 10\n8 8 9\n1\n1 0 V\n");
        assert_eq!(shortest_step(&turn), Action::Step(Dir::Down));
    }
}
