//! Amazonial (Wondev Woman): climb, build and push, in the fog from level 3 on.

mod action;
mod board;
mod draw;
mod generate;

use anyhow::{Context, Result, bail, ensure};
use serde_json::{Value, json};

use self::action::{Action, Answer};
use self::board::Board;
use super::common::{Cell, InputLines, next_seat, only_answer, push_numbers};
use crate::games::picture::{Mark, Picture};
use crate::games::rules::{
    Game, Levels, Outcome, Referee, SeatView, SiteSettings, Start, TimeLimits, Verdict, ranks_by,
};

pub static GAME: Game = Game {
    name: "amazonial",
    players: 2..=2,
    levels: Some(Levels {
        highest: 3,
        default: 3,
    }),
    limits: TimeLimits::millis(1000, 50),
    fixed_endings: false,
    referee: |start| Ok(Box::new(Amazonial::new(start)?)),
    seat_view: || Box::new(View::default()),
    action: |answer| Answer::parse(answer).ok().map(|answer| answer.to_string()),
    site_start,
};

const ROUND_LIMIT: u32 = 200;

struct Amazonial {
    board: Board,
    level: u32,
    setup: Value,
    seat: usize,
    /// What `seat` may play.
    legal: Vec<Action>,
    rounds_played: u32,
    scores: [i64; 2],
    /// Why a player is out. It keeps its points and its units.
    out: [Option<String>; 2],
}

impl Amazonial {
    fn new(start: &Start) -> Result<Self> {
        let level = start.level.unwrap_or_default();
        let units_each = if level < 2 { 1 } else { 2 };
        let mut setup = json!({ "level": level, "unitsPerPlayer": units_each });
        let board = if let Some(seed) = start.seed {
            let (board, map) = generate::board(seed, start.setting("mapIndex")?, units_each);
            setup["mapIndex"] = json!(map);
            board
        } else {
            let needs = "it takes a seed, or setup.grid and setup.units";
            let rows: Vec<String> = start.setting("grid")?.context(needs)?;
            let board = Board::from_rows(&rows, start.setting("units")?.context(needs)?)?;
            let fits = board.units.iter().all(|units| units.len() == units_each);
            ensure!(
                fits,
                "level {level} takes {units_each} of setup.units for each player"
            );
            board
        };
        setup["size"] = json!(board.size);
        setup["grid"] = json!(board.rows().lines().collect::<Vec<_>>());
        setup["units"] = json!(board.units);
        let mut game = Self {
            board,
            level,
            setup,
            seat: 0,
            legal: vec![],
            rounds_played: 0,
            scores: [0; 2],
            out: [None, None],
        };
        game.legal = game.seen_by(0).legal_actions();
        Ok(game)
    }

    fn seen_by(&self, seat: usize) -> board::Sight<'_> {
        self.board.sight(seat, self.level >= 3)
    }

    fn ending(&self) -> Option<&'static str> {
        let is_out = |seat: usize| self.out[seat].is_some();
        let overtaken = |seat: usize| is_out(seat) && self.scores[1 - seat] > self.scores[seat];
        if self.level == 0 && self.scores != [0; 2] {
            Some("height 3 reached")
        } else if self.level == 0 && (is_out(0) || is_out(1)) {
            Some("one player left")
        } else if is_out(0) && is_out(1) {
            Some("both out")
        } else if overtaken(0) || overtaken(1) {
            Some("survivor ahead")
        } else {
            (self.rounds_played >= ROUND_LIMIT).then_some("turn limit")
        }
    }
}

fn site_start(settings: &SiteSettings) -> Result<Start> {
    let entries = settings.entries();
    if entries.get("symmetric") == Some(&"true") {
        bail!("the mirrored start (symmetric=true) is not supported");
    }
    let mut start = settings.seeded()?;
    if let Some(map) = entries
        .get("mapIndex")
        .and_then(|map| map.parse::<usize>().ok())
    {
        start.setup = json!({ "mapIndex": map });
    }
    Ok(start)
}

/// The action that an answer plays, or `None` where it rightly puts its player out.
fn judge(answer: &str, legal: &[Action]) -> Result<Option<Action>, String> {
    if legal.is_empty() {
        return Ok(None);
    }
    match Answer::parse(answer)? {
        Answer::AcceptDefeat => Ok(None),
        Answer::Act(action) if legal.contains(&action) => Ok(Some(action)),
        Answer::Act(_) => Err("not among the legal actions".to_owned()),
    }
}

impl Referee for Amazonial {
    fn to_move(&self) -> Vec<usize> {
        if self.ending().is_some() {
            vec![]
        } else {
            vec![self.seat]
        }
    }

    fn input(&self, seat: usize) -> String {
        let sight = self.seen_by(seat);
        let legal = &self.legal;
        let mut text = String::with_capacity(96 + 20 * legal.len());
        if self.rounds_played == 0 {
            text += &format!("{}\n{}\n", self.board.size, self.board.units[seat].len());
        }
        text += &self.board.rows();
        let enemies = self.board.units[1 - seat]
            .iter()
            .map(|&at| sight.sees(at).then_some(at));
        for unit in self.board.units[seat]
            .iter()
            .copied()
            .map(Some)
            .chain(enemies)
        {
            push_numbers(&mut text, &unit.map_or([-1; 2], Into::into), '\n');
        }
        push_numbers(&mut text, &[legal.len() as i32], '\n');
        text.extend(legal.iter().map(|action| action.line()));
        text
    }

    fn submit(&mut self, answers: &[Option<&str>]) -> Vec<Verdict> {
        let seat = self.seat;
        let legal = &self.legal;
        let judged =
            only_answer(answers, self.ending().is_some()).and_then(|answer| judge(answer, legal));
        match &judged {
            Ok(Some(action)) => self.scores[seat] += self.board.play(seat, *action),
            Ok(None) if legal.is_empty() => self.out[seat] = Some("no legal action".to_owned()),
            Ok(None) => self.out[seat] = Some("accepted defeat".to_owned()),
            Err(reason) => self.out[seat] = Some(reason.clone()),
        }
        self.seat = next_seat(seat, 2, |next| self.out[next].is_none());
        self.rounds_played += u32::from(self.seat <= seat);
        self.legal = self.seen_by(self.seat).legal_actions();
        vec![judged.map(drop)]
    }

    fn outcome(&self) -> Option<Outcome> {
        let mut end = self.ending()?.to_owned();
        let mut scores = self.scores;
        for (seat, reason) in self.out.iter().enumerate() {
            let Some(reason) = reason else { continue };
            end += &format!("; player {seat} out ({reason})");
            if self.level == 0 {
                scores[seat] = -1;
            }
        }
        end += &format!("; score {}-{}", scores[0], scores[1]);
        Some(Outcome {
            ranks: ranks_by(&scores),
            scores: Some(scores.to_vec()),
            end,
        })
    }

    /// At level 0, going out once gave the other player a point in place of costing one.
    fn former_outcome(&self) -> Option<Outcome> {
        let mut outcome = self.outcome()?;
        let scores = outcome
            .scores
            .as_mut()
            .filter(|scores| scores.contains(&-1))?;
        scores.iter_mut().for_each(|score| *score += 1);
        Some(outcome)
    }

    fn setup(&self) -> Value {
        self.setup.clone()
    }

    fn draw(&self) -> Picture {
        let reader = self.ending().is_none().then(|| self.seen_by(self.seat));
        let mut picture = draw::board(&self.board, 0, reader);
        for (score, out) in self.scores.iter().zip(&self.out) {
            picture.captions.push(format!(
                "points: {score}{}",
                if out.is_some() { ", out" } else { "" }
            ));
        }
        picture
    }
}

/// The board of the last input, whose reader is its player 0. Unseen units lie off the board.
#[derive(Default)]
struct View {
    board: Option<Board>,
    legal: Vec<Action>,
    seat: usize,
}

impl SeatView for View {
    fn observe(&mut self, input: &str) -> Result<()> {
        let mut lines = InputLines::new(input);
        let (size, units_each) = match &self.board {
            Some(board) => (board.size as usize, board.units[0].len()),
            None => (
                lines.count("the size", 2..=16)?,
                lines.count("the units per player", 1..=2)?,
            ),
        };
        let mut board = Board {
            size: size as i32,
            heights: vec![],
            units: [vec![], vec![]],
        };
        for _ in 0..size {
            board
                .heights
                .extend(lines.words("a row of heights", |[row]| board::parse_row(row, size))?);
        }
        for player in 0..2 {
            for _ in 0..units_each {
                let unit = lines.numbers("a unit, `x y`", |[x, y]| {
                    let unseen = player == 1 && (x, y) == (-1, -1);
                    Some(Cell::new(x, y))
                        .filter(|at| unseen || at.is_within(board.size, board.size))
                })?;
                board.units[player].push(unit);
            }
        }
        self.legal.clear();
        for _ in 0..lines.count("the number of actions", 0..=256)? {
            self.legal
                .push(lines.words("an action", Action::from_words)?);
        }
        if self.board.is_none() {
            // The seat is never sent, but only the second player finds something built.
            self.seat = usize::from(board.heights.iter().flatten().any(|&height| height > 0));
        }
        self.board = Some(board);
        lines.finish()
    }

    fn judge(&self, answer: &str) -> Verdict {
        judge(answer, &self.legal).map(drop)
    }

    fn seating(&self) -> (usize, usize) {
        (self.seat, 2)
    }

    fn draw(&self, seat: usize) -> Picture {
        let Some(board) = &self.board else {
            return Picture::default();
        };
        let foggy = board.units[1].iter().any(|unit| unit.x < 0);
        draw::board(board, seat % 2, Some(board.sight(0, foggy)))
    }

    fn draw_answer(&self, answer: &str) -> Vec<Mark> {
        match (&self.board, Answer::parse(answer)) {
            (Some(board), Ok(Answer::Act(action))) => draw::action(board, action),
            _ => Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests;
