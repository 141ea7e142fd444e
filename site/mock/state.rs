//! All that the mock knows: one game, which is both a puzzle and a contest, and one player.

use std::collections::{BTreeMap, VecDeque};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::problems::problem;
use super::server::Reply;

pub const TOKEN: &str = "cgp_MockMockMockMockMockMockMockMockMock012345";
pub const BOSS: i64 = 789;
pub const BOB: i64 = 456;
pub const OWN_AGENT: i64 = 999;
/// The agent of the code that a test game was given.
pub const TESTED_CODE: i64 = -1;
pub const FIRST_SUBMISSION: u64 = 321;

/// A game to be played.
pub struct Pairing<'a> {
    pub code: &'a str,
    /// Each seat's agent.
    pub agents: &'a [i64],
    pub options: &'a str,
}

impl Pairing<'_> {
    /// Whether a seat is the player's.
    pub fn is_own(&self, seat: usize) -> bool {
        [TESTED_CODE, OWN_AGENT].contains(&self.agents[seat])
    }

    /// The `seed` of its options, or else 1.
    pub fn seed(&self) -> &str {
        let mut options = self.options.lines();
        options
            .find_map(|line| line.strip_prefix("seed="))
            .unwrap_or("1")
    }
}

/// Plays a game, and gives its log's `frames`, `scores` and `ranking`.
pub type Machine = Box<dyn Fn(&Pairing) -> Value + Send>;

pub struct State {
    pub id: String,
    pub statement: String,
    pub stub: String,
    pub players: usize,
    pub machine: Machine,
    pub is_registered: bool,
    /// Answers to the polls of a login, before the one that gives the token.
    pub login_errors: VecDeque<&'static str>,
    /// The polls that find a test game still running.
    pub polls_to_wait: u32,
    /// The ranking games of each submission.
    pub ranking_games: u64,
    pub ide_code: String,
    /// The code of each, oldest first. Their ids count up from [`FIRST_SUBMISSION`].
    pub submissions: Vec<String>,
    /// The share of its ranking games that the current one has played.
    pub percentage: u32,
    /// Of the current submission, oldest first.
    pub battles: Vec<Value>,
    pub logs: BTreeMap<u64, Value>,
    /// A test game, and the polls that it will still take.
    pub running: Option<(u64, u32)>,
    pub requests: Window,
    pub test_games: Window,
    pub submits: Window,
}

impl State {
    pub fn new(id: &str, machine: Machine) -> Self {
        Self {
            id: id.to_owned(),
            statement: "## Goal\n\nWin.".to_owned(),
            stub: "read size:int\ngameloop\nread x:int y:int\nwrite WAIT\n".to_owned(),
            players: 2,
            machine,
            is_registered: true,
            login_errors: VecDeque::new(),
            polls_to_wait: 0,
            ranking_games: 0,
            ide_code: "the player's own".to_owned(),
            submissions: vec![],
            percentage: 0,
            battles: vec![],
            logs: BTreeMap::new(),
            running: None,
            requests: Window::new("requests_1m", 120, 60),
            test_games: Window::new("test_games_1m", 10, 60),
            submits: Window::new("submits_5m", 5, 300),
        }
    }

    pub fn submission_id(&self) -> Option<u64> {
        Some(self.submissions.len().checked_sub(1)? as u64 + FIRST_SUBMISSION)
    }

    /// Plays a game and keeps its log. Gives its id.
    pub fn play(&mut self, pairing: &Pairing) -> u64 {
        let id = self.logs.keys().last().map_or(1000, |last| last + 1);
        let mut log = (self.machine)(pairing);
        let agent = |(index, &agent_id): (usize, &i64)| {
            let mut agent = player(agent_id);
            agent["name"] = agent
                .as_object_mut()
                .and_then(|it| it.remove("nickname"))
                .into();
            agent["index"] = index.into();
            agent
        };
        log["game_id"] = id.into();
        log["game_options"] = pairing.options.into();
        log["agents"] = pairing.agents.iter().enumerate().map(agent).collect();
        self.logs.insert(id, log);
        id
    }

    /// A ranking game of the current submission against Bob, in turn from each seat. It has no stderr.
    pub fn play_battle(&mut self) {
        let seat = self.battles.len() % self.players;
        let mut agents = vec![BOB; self.players];
        agents[seat] = OWN_AGENT;
        let code = self.submissions.last().cloned().unwrap_or_default();
        let options = format!("seed={}", self.battles.len() + 1);
        let id = self.play(&Pairing {
            code: &code,
            agents: &agents,
            options: &options,
        });

        let log = self.logs.get_mut(&id).expect("it has just been played");
        for frame in log["frames"].as_array_mut().into_iter().flatten() {
            frame.as_object_mut().map(|frame| frame.remove("stderr"));
        }
        let score = |seat: usize| log["scores"][seat].as_f64();
        let position = |seat| {
            (0..agents.len())
                .filter(|&other| score(other) > score(seat))
                .count()
        };
        let placed = |(seat, &agent_id): (usize, &i64)| {
            let mut player = player(agent_id);
            player["position"] = position(seat).into();
            player
        };
        let players: Value = agents.iter().enumerate().map(placed).collect();
        self.battles.push(
            json!({"game_id": id, "done": true, "my_position": position(seat), "players": players}),
        );
    }
}

pub fn player(agent_id: i64) -> Value {
    match agent_id {
        TESTED_CODE | OWN_AGENT => json!({"nickname": "Alice", "agent_id": agent_id, "me": true}),
        BOSS => {
            json!({"nickname": "Boss 2", "agent_id": agent_id, "boss": true, "league": "Wood 2"})
        }
        _ => json!({"nickname": "Bob", "agent_id": agent_id}),
    }
}

/// A rate limit.
pub struct Window {
    name: &'static str,
    limit: usize,
    length: Duration,
    uses: Vec<Instant>,
}

impl Window {
    pub fn new(name: &'static str, limit: usize, seconds: u64) -> Self {
        Self {
            name,
            limit,
            length: Duration::from_secs(seconds),
            uses: vec![],
        }
    }

    /// Counts one use, or refuses it.
    pub fn take(&mut self) -> Result<(), Reply> {
        let window = self.describe();
        if window["remaining"] == 0 {
            let seconds = &window["resets_in_seconds"];
            return Err(problem(429, "rate-limited", "A limit is reached.", "Wait.")
                .header("Retry-After", seconds)
                .member("retry_after_seconds", seconds.clone())
                .member("rate_limit", window));
        }
        self.uses.push(Instant::now());
        Ok(())
    }

    pub fn describe(&mut self) -> Value {
        self.uses.retain(|at| at.elapsed() < self.length);
        let left = self.uses.first().map_or(Duration::ZERO, |at| {
            self.length.saturating_sub(at.elapsed())
        });
        json!({
            "name": self.name, "limit": self.limit, "used": self.uses.len(), "remaining": self.limit - self.uses.len(),
            "window_seconds": self.length.as_secs(), "resets_in_seconds": left.as_secs_f64().ceil() as u64,
        })
    }
}
