//! X-mas Rush: two elves shift the rows of a maze at once, then walk to their items.

mod action;
mod board;
mod draw;
mod generate;
mod protocol;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use self::action::Action;
use self::board::{Board, Name, Phase};
use super::common::{Cell, NO_ANSWER};
use crate::games::picture::{Mark, Picture};
use crate::games::rules::{
    Game, Levels, Outcome, Referee, SeatView, SiteSettings, Start, TimeLimits, Verdict, ranks_by,
};

pub static GAME: Game = Game {
    name: "xmas-rush",
    players: 2..=2,
    levels: Some(Levels {
        highest: 9,
        default: 4,
    }),
    limits: TimeLimits::millis(1000, 50),
    fixed_endings: true,
    referee: |start| Ok(Box::new(XmasRush::new(start)?)),
    seat_view: || Box::new(View::default()),
    action: |answer| {
        let is_well_formed = [Phase::Push, Phase::Move]
            .iter()
            .any(|&phase| Action::parse(answer, phase).is_ok());
        is_well_formed.then(|| answer.to_owned())
    },
    site_start: SiteSettings::seeded,
};

const TURN_LIMIT: u32 = 150;
const DEADLOCK_CONFLICTS: u32 = 10;

struct XmasRush {
    board: Board,
    /// Each seat's quests, in the order in which they open.
    decks: [Vec<Name>; 2],
    open_at_once: usize,
    scores: [i64; 2],
    turns_played: u32,
    conflicts: u32,
    bad_answer: bool,
}

impl XmasRush {
    fn new(start: &Start) -> Result<Self> {
        let level = start.level.unwrap_or_default();
        let (board, decks, open_at_once) = match start.seed {
            Some(seed) => {
                let (board, deck) = generate::game(seed, level);
                (board, [deck.clone(), deck], if level < 3 { 1 } else { 3 })
            }
            None => {
                let (board, decks) = position_without_seed(start)?;
                let open_at_once = board.elves[0].open.len();
                (board, decks, open_at_once)
            }
        };
        let mut game = Self {
            board,
            decks,
            open_at_once,
            scores: [0; 2],
            turns_played: 0,
            conflicts: 0,
            bad_answer: false,
        };
        game.reveal();
        Ok(game)
    }

    fn reveal(&mut self) {
        for (elf, deck) in self.board.elves.iter_mut().zip(&self.decks) {
            while elf.open.len() < self.open_at_once && elf.hidden > 0 {
                elf.open.push(deck[deck.len() - elf.hidden]);
                elf.hidden -= 1;
            }
        }
    }

    fn pick_up(&mut self) {
        for seat in 0..2 {
            self.scores[seat] += i64::from(self.board.collect(seat));
        }
    }

    fn play_both(&mut self, actions: [&Action; 2]) {
        if let [Action::Push(first), Action::Push(second)] = actions {
            if first.is_row() == second.is_row() && first.line == second.line {
                self.conflicts += 1;
                return;
            }
            self.conflicts = 0;
            for rows in [true, false] {
                for (seat, push) in [first, second].into_iter().enumerate() {
                    if push.is_row() == rows {
                        self.board.push(seat, *push);
                    }
                }
                self.pick_up();
            }
        }
        for (seat, action) in actions.into_iter().enumerate() {
            let Action::Walk(steps) = action else {
                continue;
            };
            for &step in steps {
                if !self.board.step(seat, step) {
                    break;
                }
                self.pick_up();
            }
        }
    }

    /// The official referee still plays the start of an action when the other answer is bad.
    fn play_start(&mut self, seat: usize, action: &Action) {
        match action {
            Action::Push(push) => self.board.push(seat, *push),
            Action::Walk(steps) => {
                if let Some(&first) = steps.first() {
                    self.board.step(seat, first);
                }
            }
        }
        self.pick_up();
    }

    fn ending(&self) -> Option<&'static str> {
        let finished = self.board.elves.iter().any(|elf| elf.quests_left() == 0);
        let endings = [
            (self.bad_answer, "invalid output"),
            (self.turns_played >= TURN_LIMIT, "turn limit"),
            (self.conflicts >= DEADLOCK_CONFLICTS, "deadlock"),
            (finished, "quests completed"),
        ];
        endings
            .into_iter()
            .find_map(|(applies, ending)| applies.then_some(ending))
    }
}

fn position_without_seed(start: &Start) -> Result<(Board, [Vec<Name>; 2])> {
    let needs = "it takes a seed, or setup.quest_order and seat 0's first input";
    let decks: [Vec<Name>; 2] = start.setting("quest_order")?.context(needs)?;
    let board = protocol::parse(start.first_input.as_deref().context(needs)?)?;
    let fits = board
        .elves
        .iter()
        .zip(&decks)
        .all(|(elf, deck)| elf.quests_left() == deck.len());
    ensure!(
        fits,
        "setup.quest_order does not hold as many quests as the first input"
    );
    Ok((board, decks))
}

impl Referee for XmasRush {
    fn to_move(&self) -> Vec<usize> {
        if self.ending().is_some() {
            vec![]
        } else {
            vec![0, 1]
        }
    }

    fn input(&self, seat: usize) -> String {
        protocol::input(&self.board, seat)
    }

    fn submit(&mut self, answers: &[Option<&str>]) -> Vec<Verdict> {
        assert!(self.ending().is_none(), "the game is over");
        assert_eq!(answers.len(), 2, "both seats are to move");
        // An elf may stand on the item of a quest that has just opened.
        self.pick_up();
        let phase = self.board.phase;
        let actions = [0, 1].map(|seat| Action::parse(answers[seat].ok_or(NO_ANSWER)?, phase));
        if let [Ok(first), Ok(second)] = &actions {
            self.play_both([first, second]);
        } else {
            self.bad_answer = true;
            for (score, action) in self.scores.iter_mut().zip(&actions) {
                *score = if action.is_ok() { *score } else { -1 };
            }
            for (seat, action) in actions.iter().enumerate() {
                if let Ok(action) = action {
                    self.play_start(seat, action);
                }
            }
        }
        self.turns_played += 1;
        if self.ending().is_none() {
            self.board.phase = if phase == Phase::Push {
                Phase::Move
            } else {
                Phase::Push
            };
            self.reveal();
        }
        actions.into_iter().map(|action| action.map(drop)).collect()
    }

    fn outcome(&self) -> Option<Outcome> {
        self.ending().map(|end| Outcome {
            ranks: ranks_by(&self.scores),
            scores: Some(self.scores.to_vec()),
            end: end.to_owned(),
        })
    }

    fn setup(&self) -> Value {
        json!({ "quest_order": self.decks })
    }

    fn draw(&self) -> Picture {
        draw::board(&self.board, 0)
    }
}

/// The board of the last input, whose reader is its elf 0.
#[derive(Default)]
struct View {
    board: Option<Board>,
    seat: usize,
}

impl SeatView for View {
    fn observe(&mut self, input: &str) -> Result<()> {
        let board = protocol::parse(input)?;
        if self.board.is_none() {
            self.seat = usize::from(board.elves[0].at == Cell::new(6, 6));
        }
        self.board = Some(board);
        Ok(())
    }

    fn judge(&self, answer: &str) -> Verdict {
        let board = self.board.as_ref().ok_or("no input has been read")?;
        Action::parse(answer, board.phase).map(drop)
    }

    fn seating(&self) -> (usize, usize) {
        (self.seat, 2)
    }

    fn draw(&self, seat: usize) -> Picture {
        self.board
            .as_ref()
            .map(|board| draw::board(board, seat % 2))
            .unwrap_or_default()
    }

    fn draw_answer(&self, answer: &str) -> Vec<Mark> {
        let Some(board) = &self.board else {
            return Vec::new();
        };
        Action::parse(answer, board.phase).map_or(Vec::new(), |action| draw::action(board, &action))
    }
}
