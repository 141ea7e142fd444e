//! The device flow. The player approves at once, unless a test says otherwise.

use serde_json::json;

use super::problems::{bad_request, problem};
use super::server::{Reply, Request};
use super::state::{State, TOKEN};

const DEVICE_CODE: &str = "private-device-code";

pub fn device(request: &Request) -> Reply {
    if !request.body["client_name"].is_string() {
        return bad_request("client_name is required.");
    }
    let page = "http://127.0.0.1/nothing-to-open";
    let body = json!({
        "device_code": DEVICE_CODE, "user_code": "BCDF-GHJK", "expires_in": 900, "interval": 1,
        "verification_uri": page, "verification_uri_complete": format!("{page}?code=BCDF-GHJK"),
    });
    Reply::new(200, body)
}

pub fn token(state: &mut State, request: &Request) -> Reply {
    let error = if request.body["grant_type"] != "urn:ietf:params:oauth:grant-type:device_code" {
        Some("unsupported_grant_type")
    } else if request.body["device_code"] != DEVICE_CODE {
        Some("invalid_grant")
    } else {
        state.login_errors.pop_front()
    };
    let Some(error) = error else {
        return Reply::new(
            200,
            json!({"access_token": TOKEN, "token_type": "Bearer", "expires_in": 63_072_000}),
        );
    };
    let reply = bad_request(&format!("The state is {error}.")).member("error", error);
    match error {
        "slow_down" => reply.member("interval", 2),
        _ => reply,
    }
}

pub fn check(request: &Request) -> Result<(), Reply> {
    match request.token.as_deref() {
        Some(TOKEN) => Ok(()),
        Some(_) => Err(problem(
            401,
            "invalid-token",
            "The token has expired.",
            "Get a new token.",
        )),
        None => Err(problem(
            401,
            "missing-token",
            "There is no token.",
            "Use the device flow.",
        )),
    }
}
