//! Line Racing (Tron): light cycles leave trails, and the last one still riding wins.

mod board;
mod draw;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use self::board::{Board, HEIGHT, WIDTH};
use super::common::{
    Cell, Direction, InputLines, JavaRandom, next_seat, only_answer, push_numbers,
};
use crate::games::picture::{Mark, Picture};
use crate::games::rules::{
    Game, Outcome, Referee, SeatView, SiteSettings, Start, TimeLimits, Verdict, ranks_by,
};

pub static GAME: Game = Game {
    name: "line-racing",
    players: 2..=4,
    levels: None,
    limits: TimeLimits::millis(100, 100),
    fixed_endings: false,
    referee: |start| Ok(Box::new(LineRacing::new(start)?)),
    seat_view: || Box::new(View::default()),
    action: |answer| Direction::parse(answer).map(|_| answer.to_owned()),
    site_start,
};

struct LineRacing {
    board: Board,
    starts: Vec<Cell>,
    seat: usize,
    /// In order.
    eliminated: Vec<usize>,
    /// The trail that the last elimination removed, so that the final picture can show it.
    last_trail: Vec<Cell>,
}

impl LineRacing {
    fn new(start: &Start) -> Result<Self> {
        let starts = start_cells(start)?;
        ensure!(
            starts.len() == start.players,
            "setup.starts needs one cell for each player"
        );
        let mut board = Board::new(start.players);
        for (seat, &cell) in starts.iter().enumerate() {
            ensure!(
                board.is_free(cell),
                "the start {cell} is off the board or taken"
            );
            board.extend(seat, cell);
        }
        Ok(Self {
            board,
            starts,
            seat: 0,
            eliminated: vec![],
            last_trail: vec![],
        })
    }

    fn is_over(&self) -> bool {
        self.eliminated.len() + 1 >= self.starts.len()
    }
}

fn start_cells(start: &Start) -> Result<Vec<Cell>> {
    if let Some(starts) = start.setting("starts")? {
        return Ok(starts);
    }
    // The site's generator is unknown, so a recording's own first input comes before its seed.
    if let Some(input) = &start.first_input {
        return Ok(parse_input(input)?
            .1
            .into_iter()
            .flatten()
            .map(|cycle| cycle.start)
            .collect());
    }
    let mut random = JavaRandom::mixed(start.seed.context("it takes a seed or setup.starts")?);
    let mut starts = Vec::new();
    while starts.len() < start.players {
        let cell = Cell::new(random.coordinate(WIDTH), random.coordinate(HEIGHT));
        if !starts.contains(&cell) {
            starts.push(cell);
        }
    }
    Ok(starts)
}

/// Takes start cells written as `(x,y)`. A seed would not do, as the site's generator is unknown.
fn site_start(settings: &SiteSettings) -> Result<Start> {
    let cells = settings.text.split('(').skip(1).map_while(|rest| {
        let (x, y) = rest.split_once(')')?.0.split_once(',')?;
        Some(Cell::new(x.trim().parse().ok()?, y.trim().parse().ok()?))
    });
    let starts: Vec<Cell> = cells.take(settings.players).collect();
    ensure!(
        starts.len() == settings.players,
        "the settings do not list the start cells"
    );
    Ok(Start {
        players: settings.players,
        setup: json!({ "starts": starts }),
        ..Start::default()
    })
}

impl Referee for LineRacing {
    fn to_move(&self) -> Vec<usize> {
        if self.is_over() {
            vec![]
        } else {
            vec![self.seat]
        }
    }

    fn input(&self, seat: usize) -> String {
        let mut text = String::with_capacity(56);
        push_numbers(&mut text, &[self.starts.len() as i32, seat as i32], '\n');
        for (seat, start) in self.starts.iter().enumerate() {
            let numbers = self
                .board
                .head(seat)
                .map_or([-1; 4], |h| [start.x, start.y, h.x, h.y]);
            push_numbers(&mut text, &numbers, '\n');
        }
        text
    }

    fn submit(&mut self, answers: &[Option<&str>]) -> Vec<Verdict> {
        let seat = self.seat;
        let judged =
            only_answer(answers, self.is_over()).and_then(|answer| self.board.judge(seat, answer));
        if let Ok(Some(cell)) = judged {
            self.board.extend(seat, cell);
        } else {
            self.last_trail = self.board.remove(seat);
            self.eliminated.push(seat);
        }
        self.seat = next_seat(seat, self.starts.len(), |next| {
            self.board.head(next).is_some()
        });
        vec![judged.map(drop)]
    }

    fn outcome(&self) -> Option<Outcome> {
        self.is_over().then(|| {
            let lasted = |seat| {
                self.eliminated
                    .iter()
                    .position(|&out| out == seat)
                    .unwrap_or(usize::MAX)
            };
            let merits: Vec<_> = (0..self.starts.len()).map(lasted).collect();
            let order: Vec<_> = self
                .eliminated
                .iter()
                .map(|seat| format!("player {seat}"))
                .collect();
            let end = format!("last cycle left; eliminated in order: {}", order.join(", "));
            Outcome {
                ranks: ranks_by(&merits),
                scores: None,
                end,
            }
        })
    }

    fn setup(&self) -> Value {
        json!({ "width": WIDTH, "height": HEIGHT, "starts": self.starts })
    }

    fn draw(&self) -> Picture {
        let wreck = if self.is_over() {
            &self.last_trail[..]
        } else {
            &[]
        };
        draw::board(&self.board, wreck)
    }
}

#[derive(Clone, Copy)]
struct Cycle {
    start: Cell,
    head: Cell,
}

/// The reader's seat, and each cycle that is still in the game.
fn parse_input(input: &str) -> Result<(usize, Vec<Option<Cycle>>)> {
    let mut lines = InputLines::new(input);
    let (players, seat) = lines.numbers("`N P`", |[players, seat]| {
        ((2..=4).contains(&players) && (0..players).contains(&seat)).then_some((players, seat))
    })?;
    let mut cycles = Vec::new();
    for _ in 0..players {
        cycles.push(
            lines.numbers("`X0 Y0 X1 Y1`", |numbers @ [x0, y0, x1, y1]| {
                let cycle = Cycle {
                    start: Cell::new(x0, y0),
                    head: Cell::new(x1, y1),
                };
                let riding =
                    cycle.start.is_within(WIDTH, HEIGHT) && cycle.head.is_within(WIDTH, HEIGHT);
                (riding || numbers == [-1; 4]).then_some(riding.then_some(cycle))
            })?,
        );
    }
    lines.finish()?;
    Ok((seat as usize, cycles))
}

/// Trails are never sent: a seat rebuilds them from the heads that it has seen.
#[derive(Default)]
struct View {
    board: Board,
    seat: usize,
}

impl SeatView for View {
    fn observe(&mut self, input: &str) -> Result<()> {
        let (seat, cycles) = parse_input(input)?;
        self.seat = seat;
        if self.board.players() != cycles.len() {
            self.board = Board::new(cycles.len());
        }
        // Removals come first: a head may already stand on a cell that one of them freed.
        for seat in (0..cycles.len()).filter(|&seat| cycles[seat].is_none()) {
            self.board.remove(seat);
        }
        for (seat, cycle) in cycles.into_iter().enumerate() {
            let Some(Cycle { start, head }) = cycle else {
                continue;
            };
            if self.board.head(seat).is_none() {
                self.board.extend(seat, start);
            }
            if self.board.head(seat) != Some(head) {
                self.board.extend(seat, head);
            }
        }
        Ok(())
    }

    fn judge(&self, answer: &str) -> Verdict {
        self.board.judge(self.seat, answer).map(drop)
    }

    fn seating(&self) -> (usize, usize) {
        (self.seat, self.board.players())
    }

    fn draw(&self, _seat: usize) -> Picture {
        draw::board(&self.board, &[])
    }

    fn draw_answer(&self, answer: &str) -> Vec<Mark> {
        match (self.board.head(self.seat), Direction::parse(answer)) {
            (Some(head), Some(direction)) => vec![draw::step(head, direction)],
            _ => Vec::new(),
        }
    }
}
