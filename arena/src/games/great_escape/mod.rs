//! The Great Escape: race to the far side of the board, and build walls in the others' way.

mod action;
mod board;
mod draw;
mod wall;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use self::action::Action;
use self::board::{Board, Runner};
use self::wall::SIZE;
use super::common::{Cell, InputLines, JavaRandom, next_seat, only_answer};
use crate::games::picture::{Mark, Picture};
use crate::games::rules::{
    Game, Outcome, Referee, SeatView, SiteSettings, Start, TimeLimits, Verdict, ranks_by,
};

pub static GAME: Game = Game {
    name: "great-escape",
    players: 2..=3,
    levels: None,
    limits: TimeLimits::millis(1000, 100),
    fixed_endings: false,
    referee: |start| Ok(Box::new(GreatEscape::new(start)?)),
    seat_view: || Box::new(View::default()),
    action: |answer| Action::parse(answer).ok().map(|action| action.to_string()),
    site_start,
};

const ROUND_LIMIT: u32 = 100;

struct GreatEscape {
    board: Board,
    starts: Vec<Cell>,
    seat: usize,
    rounds_played: u32,
    /// Above 0 for finishers, below for the eliminated; further from 0 the earlier they left.
    merits: Vec<i32>,
    departures: Vec<String>,
}

impl GreatEscape {
    fn new(start: &Start) -> Result<Self> {
        let starts = start_cells(start)?;
        let on_own_side = |(seat, cell): (usize, &Cell)| {
            cell.is_within(SIZE, SIZE) && [cell.x == 0, cell.x == SIZE - 1, cell.y == 0][seat]
        };
        ensure!(
            starts.len() == start.players && starts.iter().enumerate().all(on_own_side),
            "setup.starts needs one cell for each player, on that player's own side"
        );
        let walls_left = if start.players == 2 { 10 } else { 6 };
        let runners = starts
            .iter()
            .map(|&at| Some(Runner { at, walls_left }))
            .collect();
        Ok(Self {
            board: Board {
                runners,
                walls: vec![],
            },
            starts,
            seat: 0,
            rounds_played: 0,
            merits: vec![0; start.players],
            departures: vec![],
        })
    }

    fn is_over(&self) -> bool {
        self.board.runners.iter().flatten().count() < 2 || self.rounds_played >= ROUND_LIMIT
    }

    fn depart(&mut self, sign: i32, reason: &str) {
        self.board.runners[self.seat] = None;
        self.merits[self.seat] = sign * (self.merits.len() - self.departures.len()) as i32;
        self.departures
            .push(format!("player {}: {reason}", self.seat));
    }
}

fn start_cells(start: &Start) -> Result<Vec<Cell>> {
    if let Some(starts) = start.setting("starts")? {
        return Ok(starts);
    }
    // The site has no seed for this game, so a recording's own first input comes before its seed.
    if let Some(input) = &start.first_input {
        let mut view = View::default();
        view.observe(input)?;
        return Ok(view
            .board
            .runners
            .iter()
            .flatten()
            .map(|runner| runner.at)
            .collect());
    }
    let mut random = JavaRandom::mixed(start.seed.context("it takes a seed or setup.starts")?);
    Ok(cells_at(
        [(); 3].map(|()| random.coordinate(SIZE)),
        start.players,
    ))
}

/// The start cells that the site's `positions` stand for.
fn cells_at([a, b, c]: [i32; 3], players: usize) -> Vec<Cell> {
    let last = SIZE - 1;
    let cells = [
        Cell::new(0, a),
        Cell::new(last, last - b),
        Cell::new(last - c, 0),
    ];
    cells.into_iter().take(players).collect()
}

fn site_start(settings: &SiteSettings) -> Result<Start> {
    let entries = settings.entries();
    let text = entries
        .get("positions")
        .context("the settings hold no positions")?;
    let numbers: Vec<i32> = (text.split_whitespace())
        .map_while(|word| {
            word.parse()
                .ok()
                .filter(|number| (0..SIZE).contains(number))
        })
        .collect();
    ensure!(
        numbers.len() >= settings.players,
        "`positions={text}` does not place every player"
    );
    let positions = std::array::from_fn(|seat| numbers.get(seat).copied().unwrap_or_default());
    let setup = json!({ "starts": cells_at(positions, settings.players) });
    Ok(Start {
        players: settings.players,
        setup,
        ..Start::default()
    })
}

impl Referee for GreatEscape {
    fn to_move(&self) -> Vec<usize> {
        if self.is_over() {
            vec![]
        } else {
            vec![self.seat]
        }
    }

    fn input(&self, seat: usize) -> String {
        let mut text = String::with_capacity(192);
        if self.rounds_played == 0 {
            text += &format!("{SIZE} {SIZE} {} {seat}\n", self.starts.len());
        }
        self.board.write(&mut text);
        text
    }

    fn submit(&mut self, answers: &[Option<&str>]) -> Vec<Verdict> {
        let seat = self.seat;
        let played = only_answer(answers, self.is_over())
            .and_then(Action::parse)
            .and_then(|action| self.board.play(seat, action));
        match &played {
            Err(reason) => self.depart(-1, reason),
            Ok(()) if self.board.has_arrived(seat) => self.depart(1, "reached the goal"),
            Ok(()) => {}
        }
        self.seat = next_seat(seat, self.starts.len(), |next| {
            self.board.runners[next].is_some()
        });
        self.rounds_played += u32::from(self.seat <= seat);
        vec![played]
    }

    fn outcome(&self) -> Option<Outcome> {
        self.is_over().then(|| {
            let mut events = self.departures.clone();
            if self.board.runners.iter().flatten().count() > 1 {
                events.push("turn limit".to_owned());
            }
            Outcome {
                ranks: ranks_by(&self.merits),
                scores: None,
                end: events.join("; "),
            }
        })
    }

    fn setup(&self) -> Value {
        json!({ "starts": self.starts })
    }

    fn draw(&self) -> Picture {
        let mut picture = draw::board(&self.board);
        for (caption, merit) in picture.captions.iter_mut().zip(&self.merits) {
            match merit {
                1.. => *caption = "finished".to_owned(),
                0 => {}
                _ => *caption = "eliminated".to_owned(),
            }
        }
        picture
    }
}

#[derive(Default)]
struct View {
    board: Board,
    /// The reader's seat and the number of players, from the start-up line.
    seating: Option<(usize, usize)>,
}

impl SeatView for View {
    fn observe(&mut self, input: &str) -> Result<()> {
        let mut lines = InputLines::new(input);
        if self.seating.is_none() {
            self.seating = Some(lines.numbers(
                "`9 9 playerCount myId`",
                |[w, h, players, id]| {
                    let valid = [w, h] == [SIZE; 2] && matches!(players, 2 | 3);
                    (valid && (0..players).contains(&id)).then_some((id as usize, players as usize))
                },
            )?);
        }
        self.board = Board::read(&mut lines, self.seating().1)?;
        lines.finish()
    }

    fn judge(&self, answer: &str) -> Verdict {
        self.board
            .clone()
            .play(self.seating().0, Action::parse(answer)?)
    }

    fn seating(&self) -> (usize, usize) {
        self.seating.unwrap_or((0, 2))
    }

    fn draw(&self, _seat: usize) -> Picture {
        draw::board(&self.board)
    }

    fn draw_answer(&self, answer: &str) -> Vec<Mark> {
        match (
            self.board.runners.get(self.seating().0),
            Action::parse(answer),
        ) {
            (Some(Some(runner)), Ok(action)) => vec![draw::action(runner.at, action)],
            _ => Vec::new(),
        }
    }
}
