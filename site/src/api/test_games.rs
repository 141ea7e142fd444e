//! Playing a test game. No request holds `overwrite_ide_code`, so the player's IDE stays as it is.

use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use cgkit_arena::tooling::Heartbeat;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::client::Client;
use super::limits::{Quota, pause};
use super::listing::{LANGUAGE, Listing};
use super::log::{BotError, Log};
use super::problem::Problem;
use crate::text::Text;

/// The longest that the site holds a poll back.
const HOLD: Duration = Duration::from_secs(30);
/// Between polls that the site does not hold back.
const POLL_GAP: Duration = Duration::from_secs(1);
/// The site itself gives up on a game that has not started in two minutes.
const LONGEST_GAME: Duration = Duration::from_secs(600);
const MOST_STARTS: usize = 5;

/// Against whom, and from which position.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Setting {
    Against {
        /// `default`, `boss`, `me` or an agent's id.
        opponents: Vec<Value>,
        /// `KEY=VALUE` lines.
        #[serde(skip_serializing_if = "String::is_empty")]
        game_options: String,
    },
    Repeat {
        replay_game_id: u64,
    },
    Case {
        testcase: u32,
    },
}

pub enum Played {
    Game { id: u64, log: Log },
    Comparison(Comparison),
}

/// The result of a test case that is no game, as in code golf.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Comparison {
    pub success: Option<bool>,
    pub output: String,
    pub found: Option<Text>,
    pub expected: Option<Text>,
    pub error: Option<BotError>,
    pub timeout: bool,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Status {
    Running,
    Done,
    Failed,
}

#[derive(Deserialize)]
struct State {
    status: Status,
    test_game_id: Option<u64>,
    log: Option<Value>,
    #[serde(default)]
    failure: Text,
    hint: Option<Text>,
    #[serde(flatten)]
    comparison: Comparison,
}

pub fn play(client: &Client, listing: &Listing, code: &str, setting: &Setting) -> Result<Played> {
    let mut state = start(client, listing, code, setting)?;
    let id = state.test_game_id;
    if state.status == Status::Running {
        let id = id.context("the site names no `test_game_id` for a running game")?;
        state = await_end(client, id)?;
    }
    if state.status == Status::Failed {
        let hint = state
            .hint
            .map_or(String::new(), |hint| format!("\n  hint: {hint}"));
        bail!("the site could not play the game: {}{hint}", state.failure);
    }
    if state.comparison.success.is_some() {
        return Ok(Played::Comparison(state.comparison));
    }
    let log = Log::from_json(
        &state
            .log
            .context("the site gives no `log` for a finished game")?,
    )?;
    let id = log
        .game_id
        .or(id)
        .context("the site gives no id for a finished game")?;
    Ok(Played::Game { id, log })
}

/// One game runs at a time, so an earlier one is waited for.
fn start(client: &Client, listing: &Listing, code: &str, setting: &Setting) -> Result<State> {
    let mut body = serde_json::to_value(setting)?;
    body["language"] = LANGUAGE.into();
    body["code"] = code.into();
    // Without `wait` the id comes at once, so a lost reply costs a poll and not the game.
    let path = listing.path("/test-games?format=json");
    for _ in 1..MOST_STARTS {
        client.await_room(Quota::TestGames)?;
        let started = client.post(&path, &body);
        let problem = started
            .as_ref()
            .err()
            .and_then(|error| error.downcast_ref::<Problem>());
        match problem.filter(|problem| problem.slug() == "test-game-running") {
            None => return started,
            Some(&Problem {
                test_game_id: Some(id),
                ..
            }) => {
                eprintln!("your test game {id} is still running; waiting for its end");
                await_end(client, id)?;
            }
            Some(_) => pause("another of your tests is still running", 2),
        }
    }
    client.post(&path, &body)
}

/// The address is made from the id and not taken from `poll_url`, so no reply can steer the token.
fn await_end(client: &Client, id: u64) -> Result<State> {
    let _heartbeat = Heartbeat::start(format!("playing game {id}"));
    let path = format!("/test-games/{id}?wait={}&format=json", HOLD.as_secs());
    let started = Instant::now();
    loop {
        let asked = Instant::now();
        let state: State = client.get_held(&path, HOLD)?;
        if state.status != Status::Running {
            return Ok(state);
        }
        ensure!(
            started.elapsed() < LONGEST_GAME,
            "game {id} has not ended in {} minutes",
            LONGEST_GAME.as_secs() / 60
        );
        thread::sleep(POLL_GAP.saturating_sub(asked.elapsed()));
    }
}
