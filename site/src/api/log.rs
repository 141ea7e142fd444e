//! The log of one game.

use anyhow::Result;
use serde::Deserialize;
use serde_json::Value;

use super::client::{Client, decode};
use crate::text::Text;

/// The `agent_id` of the code that a test game was given.
const TESTED_CODE: i64 = -1;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Log {
    /// As it came, for the arena's importer.
    #[serde(skip)]
    pub json: String,
    pub game_id: Option<u64>,
    pub game_options: Text,
    agents: Vec<Agent>,
    pub frames: Vec<Frame>,
    pub scores: Vec<f64>,
    /// Seats, the winner first.
    ranking: Vec<usize>,
    pub fail_cause: Option<Text>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Agent {
    index: usize,
    name: Option<Text>,
    agent_id: Option<i64>,
    me: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Frame {
    agent: Option<i64>,
    pub stdout: Option<String>,
    pub stderr: String,
    referee: String,
    summary: String,
    pub error: Option<BotError>,
}

/// The player's code failed to compile, or crashed.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct BotError {
    pub message: String,
    /// In the bundle.
    pub line: Option<i64>,
}

impl Frame {
    /// `None` in a frame of the referee alone.
    pub fn seat(&self) -> Option<usize> {
        usize::try_from(self.agent?).ok()
    }

    /// What the referee said, where `$0` stands for seat 0.
    pub fn remarks(&self) -> impl Iterator<Item = &str> {
        self.referee.lines().chain(self.summary.lines())
    }
}

impl Log {
    pub fn fetch(client: &Client, game_id: u64) -> Result<Self> {
        Self::from_json(&client.get(&format!("/games/{game_id}?format=json"))?)
    }

    pub(super) fn from_json(json: &Value) -> Result<Self> {
        Ok(Self {
            json: json.to_string(),
            ..decode(json)?
        })
    }

    pub fn players(&self) -> usize {
        self.agents
            .len()
            .max(self.scores.len())
            .max(self.ranking.len())
            .max(1)
    }

    /// The seat of the tested code, or else of the player's ranked bot.
    pub fn own_seat(&self) -> usize {
        let tested = self
            .agents
            .iter()
            .find(|agent| agent.agent_id == Some(TESTED_CODE));
        let own = tested.or_else(|| self.agents.iter().find(|agent| agent.me));
        own.map_or(0, |agent| agent.index)
    }

    pub fn name(&self, seat: usize) -> Text {
        let agent = self.agents.iter().find(|agent| agent.index == seat);
        let name = agent.and_then(|agent| agent.name.clone());
        name.unwrap_or_else(|| Text::new(format!("player {seat}")))
    }

    /// Each seat's place, from 0. The ranking lists even a draw in some order, so equal scores share a place.
    pub fn places(&self) -> Option<Vec<usize>> {
        let ties = |a, b| {
            a == b
                || self
                    .scores
                    .get(a)
                    .is_some_and(|score| Some(score) == self.scores.get(b))
        };
        let place = |seat| self.ranking.iter().position(|&other| ties(seat, other));
        (0..self.players()).map(place).collect()
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn the_ranking_lists_seats_and_not_places() {
        let places = |json| Log::from_json(&json).unwrap().places();
        assert_eq!(places(json!({"ranking": [2, 0, 1]})), Some(vec![1, 2, 0]));
        assert_eq!(
            places(json!({"ranking": [2, 0, 1], "scores": [5, 1, 5]})),
            Some(vec![0, 2, 0])
        );
        assert_eq!(places(json!({"scores": [5, 1]})), None);
    }
}
