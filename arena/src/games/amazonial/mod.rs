//! Amazonial (Wondev Woman): climb, build and push, in the fog from level 3 on.

mod action;
mod board;
mod draw;
mod generate;
mod view;

use anyhow::{Context, Result, bail, ensure};
use serde_json::{Value, json};

use self::action::{Action, Answer, judge};
use self::board::Board;
use self::view::View;
use super::common::{next_seat, only_answer, push_numbers};
use crate::games::picture::Picture;
use crate::games::rules::{
    Game, Levels, Outcome, Referee, SiteSettings, Start, TimeLimits, Verdict, ranks_by,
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

#[cfg(test)]
mod tests;
