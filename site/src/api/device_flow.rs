//! Logging in by OAuth's device flow (RFC 8628).

use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use serde::Deserialize;
use serde_json::json;

use super::client::Client;
use super::http::Trouble;
use super::problem::Problem;
use super::token::Token;
use crate::text::Text;

/// Without a list the site would grant every scope, the writing of puzzles too.
const SCOPES: &str = "challenge:read challenge:play challenge:submit";
const GRANT: &str = "urn:ietf:params:oauth:grant-type:device_code";
/// The RFC's first interval and its step, in seconds.
const STEP: u64 = 5;
const MOST_LOST_POLLS: usize = 3;

/// A request that the player has to approve in a browser.
#[derive(Deserialize)]
pub struct Approval {
    device_code: String,
    pub user_code: Text,
    verification_uri: Text,
    verification_uri_complete: Option<Text>,
    expires_in: u32,
    interval: Option<u64>,
}

#[derive(Deserialize)]
struct Grant {
    access_token: String,
}

impl Approval {
    pub fn request(client: &Client) -> Result<Self> {
        client.post(
            "/auth/device",
            &json!({"client_name": "cgkit-site", "scope": SCOPES}),
        )
    }

    pub fn page(&self) -> &Text {
        self.verification_uri_complete
            .as_ref()
            .unwrap_or(&self.verification_uri)
    }

    /// Polls until the player has answered or the code has expired.
    pub fn await_token(&self, client: &Client) -> Result<Token> {
        const EXPIRED: &str = "the code was not approved in time; run `cargo site login` again";
        let end = Instant::now() + Duration::from_secs(self.expires_in.into());
        let body = json!({"grant_type": GRANT, "device_code": self.device_code});
        let mut interval = self.interval.unwrap_or(STEP);
        let mut lost_polls = 0;
        loop {
            let wait = Duration::from_secs(interval.max(1));
            if wait > end.saturating_duration_since(Instant::now()) {
                bail!(EXPIRED);
            }
            thread::sleep(wait);
            let error = match client.post::<Grant>("/auth/token", &body) {
                Ok(grant) => {
                    return Token::new(&grant.access_token).context("the site gave no token");
                }
                Err(error) => error,
            };
            let problem = error.downcast_ref::<Problem>();
            let is_lost = error.is::<Trouble>() || problem.is_some_and(|it| it.status >= 500);
            lost_polls = if is_lost { lost_polls + 1 } else { 0 };
            match problem.map(|problem| (problem.error.raw(), problem.interval)) {
                Some(("authorization_pending", _)) => {}
                Some(("slow_down", slower)) => interval = slower.unwrap_or(interval + STEP),
                Some(("access_denied", _)) => return Err(error.context("the login was refused")),
                Some(("expired_token", _)) => return Err(error.context(EXPIRED)),
                _ if is_lost && lost_polls < MOST_LOST_POLLS => {}
                _ => return Err(error),
            }
        }
    }
}
