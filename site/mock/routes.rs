//! The endpoints that the tool uses, with the checks that the reference describes.

use serde_json::{Value, json};

use super::auth;
use super::problems::{bad_request, not_found, problem, rejected};
use super::server::{Reply, Request};
use super::state::{BOB, BOSS, FIRST_SUBMISSION, OWN_AGENT, Pairing, State, TESTED_CODE, player};

type Answer = Result<Reply, Reply>;

pub fn answer(state: &mut State, request: &Request) -> Reply {
    let mut reply = route(state, request).unwrap_or_else(|refusal| refusal);
    if reply.body.is_object() {
        reply.body["limits"]["requests"] = state.requests.describe();
    }
    reply
}

fn route(state: &mut State, request: &Request) -> Answer {
    state.requests.take()?;
    let path = request
        .path
        .strip_prefix("/api/v1/")
        .ok_or_else(|| not_found("URL"))?;
    let segments: Vec<&str> = path.split('/').collect();
    match (request.method.as_str(), &segments[..]) {
        ("POST", ["auth", "device"]) => return Ok(auth::device(request)),
        ("POST", ["auth", "token"]) => return Ok(auth::token(state, request)),
        _ => auth::check(request)?,
    }
    match segments[..] {
        ["test-games", id] => poll(state, request, id.parse().unwrap_or(0)),
        ["games", id] => {
            let log = id.parse().ok().and_then(|id| state.logs.get(&id));
            Ok(Reply::new(
                200,
                formatted(request, log.ok_or_else(|| not_found("GAME_NOT_FOUND"))?),
            ))
        }
        ["puzzles" | "challenges", id, ref rest @ ..] if id == state.id => {
            session(state, request, rest)
        }
        ["puzzles", ..] => Err(not_found("PUZZLE_NOT_FOUND")),
        ["challenges", ..] => Err(not_found("CHALLENGE_NOT_FOUND")),
        _ => Err(not_found("URL")),
    }
}

fn session(state: &mut State, request: &Request, rest: &[&str]) -> Answer {
    let body = match (request.method.as_str(), rest) {
        ("GET", []) if !state.is_registered => json!({
            "registered": false, "url": "http://127.0.0.1/contest", "next": "The rules come after registering.",
        }),
        _ if !state.is_registered => {
            return Err(problem(
                409,
                "not-registered",
                "You are not registered.",
                "Register, then retry.",
            ));
        }
        ("GET", []) => json!({
            "title": "Mock Game", "league": "Wood 2", "players_min": state.players, "players_max": state.players,
            "languages": [{"id": "Rust", "name": "Rust"}], "statement": state.statement,
        }),
        ("GET", ["stub-generator"]) => json!({"stub_generator": state.stub}),
        ("GET", ["opponents"]) => {
            json!({"opponents": [player(BOSS), player(OWN_AGENT), player(BOB)]})
        }
        ("GET", ["battles"]) => battles(state, request)?,
        ("GET", ["progress"]) => return Ok(progress(state)),
        ("GET", ["submissions"]) => {
            let ids = (FIRST_SUBMISSION..)
                .take(state.submissions.len())
                .collect::<Vec<u64>>();
            let listed = ids
                .iter()
                .rev()
                .map(|id| json!({"submission_id": id, "language": "Rust"}));
            json!({"submissions": listed.collect::<Value>()})
        }
        ("GET", ["submissions", id]) => {
            let id: usize = id.parse().unwrap_or(0);
            let code = state
                .submissions
                .get(id.wrapping_sub(FIRST_SUBMISSION as usize));
            json!({"submission_id": id, "code": code.ok_or_else(|| not_found("SUBMISSION_NOT_FOUND"))?})
        }
        ("POST", ["submissions"]) => return submit(state, request),
        ("POST", ["test-games"]) => return start_test_game(state, request),
        _ => return Err(not_found("URL")),
    };
    Ok(Reply::new(200, body))
}

fn with_limits(state: &mut State, status: u16, body: Value) -> Reply {
    let limits =
        json!({"submits": state.submits.describe(), "test_games": state.test_games.describe()});
    Reply::new(status, body).member("limits", limits)
}

fn code(request: &Request) -> Result<&str, Reply> {
    if request.body["language"] != "Rust" {
        return Err(rejected("INVALID_LANGUAGE"));
    }
    request.body["code"]
        .as_str()
        .ok_or_else(|| bad_request("code is required."))
}

/// Text is the default, and the mock has none worth reading.
fn formatted(request: &Request, json: &Value) -> Value {
    match request
        .query
        .get("format")
        .is_some_and(|format| format == "json")
    {
        true => json.clone(),
        false => "a text log".into(),
    }
}

fn submit(state: &mut State, request: &Request) -> Answer {
    let code = code(request)?;
    state.submits.take()?;
    state.submissions.push(code.to_owned());
    state.percentage = 0;
    state.battles.clear();
    let body = json!({"submission_id": state.submission_id()});
    Ok(with_limits(state, 201, body))
}

/// Each look finds the ranking further on.
fn progress(state: &mut State) -> Reply {
    let Some(id) = state.submission_id() else {
        return with_limits(
            state,
            200,
            json!({"in_progress": false, "league": "Wood 2"}),
        );
    };
    state.percentage = 100.min(state.percentage + 40);
    let is_over = state.percentage == 100;
    let body = json!({
        "submission_id": id, "language": "Rust", "in_progress": !is_over, "percentage": state.percentage,
        "score": f64::from(state.percentage) / 4.0, "rank": 220 - state.percentage, "total": 3500,
        "league": "Wood 2", "league_rank": 108 - state.percentage, "league_total": 400,
        "eligible_for_promotion": is_over, "next_promotion_in_seconds": 1234, "promotion_mode": "rank_above_boss",
        "league_boss": {"name": "Boss 2", "rank": 9, "score": 24.1, "agent_id": BOSS},
    });
    with_limits(state, 200, body)
}

fn battles(state: &mut State, request: &Request) -> Result<Value, Reply> {
    let limit = request.number("limit").unwrap_or(20) as usize;
    if !(1..=100).contains(&limit) {
        return Err(bad_request("limit is from 1 to 100."));
    }
    if request
        .number("submission")
        .is_some_and(|id| Some(id) != state.submission_id())
    {
        return Err(not_found("SUBMISSION_NOT_FOUND"));
    }
    let Some(submission_id) = state.submission_id() else {
        return Ok(json!({"battles": []}));
    };
    while (state.battles.len() as u64) < state.ranking_games {
        state.play_battle();
    }
    let before = request.number("before").unwrap_or(u64::MAX);
    let older = state
        .battles
        .iter()
        .rev()
        .filter(|battle| battle["game_id"].as_u64() < Some(before));
    let older: Vec<&Value> = older.collect();
    let mut page =
        json!({"submission_id": submission_id, "battles": older[..limit.min(older.len())]});
    if older.len() > limit {
        page["next_before"] = older[limit - 1]["game_id"].clone();
    }
    Ok(page)
}

fn start_test_game(state: &mut State, request: &Request) -> Answer {
    let code = code(request)?;
    if let Some((id, _)) = state.running {
        let refusal = problem(
            409,
            "test-game-running",
            "A test game is running.",
            "Wait for it.",
        );
        return Err(refusal.member("test_game_id", id));
    }
    let (agents, options) = match request.body["replay_game_id"].as_u64() {
        Some(id) => repeated(state, &request.body, id)?,
        None => chosen(state, &request.body)?,
    };
    state.test_games.take()?;
    if request.body["overwrite_ide_code"] == true {
        state.ide_code = code.to_owned();
    }
    let id = state.play(&Pairing {
        code,
        agents: &agents,
        options: &options,
    });
    state.running = Some((id, state.polls_to_wait));
    let body = json!({"test_game_id": id, "status": "running", "poll_url": format!("/api/v1/test-games/{id}")});
    Ok(with_limits(state, 202, body))
}

fn chosen(state: &State, body: &Value) -> Result<(Vec<i64>, String), Reply> {
    let mut agents = vec![TESTED_CODE];
    for opponent in body["opponents"]
        .as_array()
        .unwrap_or(&vec!["default".into()])
    {
        agents.push(match (opponent.as_str(), opponent.as_i64()) {
            (Some("default" | "boss"), _) => BOSS,
            (Some("me"), _) => TESTED_CODE,
            (_, Some(id @ (BOSS | BOB | OWN_AGENT))) => id,
            _ => return Err(rejected("INVALID_OPPONENT")),
        });
    }
    if agents.len() != state.players {
        return Err(rejected("INVALID_PLAYER_COUNT"));
    }
    let random = format!("seed={}", state.logs.len() + 71);
    Ok((
        agents,
        body["game_options"].as_str().map_or(random, str::to_owned),
    ))
}

fn repeated(state: &State, body: &Value, id: u64) -> Result<(Vec<i64>, String), Reply> {
    if body.get("opponents").or(body.get("game_options")).is_some() {
        return Err(bad_request(
            "replay_game_id goes without opponents and game_options.",
        ));
    }
    let log = state
        .logs
        .get(&id)
        .ok_or_else(|| not_found("GAME_NOT_FOUND"))?;
    let agents = log["agents"].as_array().into_iter().flatten();
    let agents = agents.filter_map(|agent| {
        if agent["me"] == true {
            Some(TESTED_CODE)
        } else {
            agent["agent_id"].as_i64()
        }
    });
    Ok((
        agents.collect(),
        log["game_options"].as_str().unwrap_or_default().to_owned(),
    ))
}

fn poll(state: &mut State, request: &Request, id: u64) -> Answer {
    if request.number("wait") > Some(30) {
        return Err(bad_request("wait is from 0 to 30."));
    }
    let log = state
        .logs
        .get(&id)
        .ok_or_else(|| not_found("TEST_GAME_NOT_FOUND"))?;
    let mut body = json!({"test_game_id": id, "status": "done", "log": log});
    if let Some((_, polls)) = state.running.filter(|&(running, _)| running == id) {
        state.running = polls.checked_sub(1).map(|left| (id, left));
        if polls > 0 {
            body = json!({"test_game_id": id, "status": "running"});
        }
    }
    Ok(Reply::new(200, formatted(request, &body)))
}
