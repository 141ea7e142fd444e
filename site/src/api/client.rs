//! Typed calls, and which of them are tried again.

use std::time::Duration;

use anyhow::{Context, Result};
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::address::Address;
use super::http::{Http, Request, Trouble};
use super::limits::{LONGEST_WAIT, Limits, Quota, pause};
use super::problem::Problem;
use super::token::Token;

/// The seconds before each further try of a read that failed on the way or in the server.
const BACKOFF: [u64; 2] = [1, 2];
const MOST_WAITS: usize = 3;
/// The window of requests, in seconds: the wait after a 429 that names none.
const REQUEST_WINDOW: u64 = 60;

pub struct Client {
    http: Http,
    limits: Limits,
}

impl Client {
    pub fn new(address: Address, token: Option<Token>, timeout: Duration) -> Self {
        Self {
            http: Http::new(address, token, timeout),
            limits: Limits::default(),
        }
    }

    pub(super) fn get<T: DeserializeOwned>(&self, path: &str) -> Result<T> {
        self.get_held(path, Duration::ZERO)
    }

    /// A read that asks the site to hold its reply back for up to `wait`.
    pub(super) fn get_held<T: DeserializeOwned>(&self, path: &str, wait: Duration) -> Result<T> {
        self.patiently(&Request {
            path,
            body: None,
            wait,
        })
    }

    /// Sent again only after a 429, which says that nothing was done.
    pub(super) fn post<T: DeserializeOwned>(&self, path: &str, body: &Value) -> Result<T> {
        self.patiently(&Request {
            path,
            body: Some(body),
            wait: Duration::ZERO,
        })
    }

    /// Never sent again.
    pub(super) fn post_once<T: DeserializeOwned>(&self, path: &str, body: &Value) -> Result<T> {
        self.once(&Request {
            path,
            body: Some(body),
            wait: Duration::ZERO,
        })
    }

    pub(super) fn await_room(&self, quota: Quota) -> Result<()> {
        self.limits.await_room(quota)
    }

    fn patiently<T: DeserializeOwned>(&self, request: &Request) -> Result<T> {
        let mut backoff = BACKOFF.into_iter().filter(|_| request.body.is_none());
        let mut waits = 0;
        loop {
            let error = match self.once(request) {
                Ok(reply) => return Ok(reply),
                Err(error) => error,
            };
            if let Some(seconds) = asked_wait(&error).filter(|_| waits < MOST_WAITS) {
                waits += 1;
                pause("the site's rate limit is reached", seconds);
            } else if let Some(seconds) = backoff.next().filter(|_| may_pass(&error)) {
                pause("a request failed", seconds);
            } else {
                return Err(error);
            }
        }
    }

    fn once<T: DeserializeOwned>(&self, request: &Request) -> Result<T> {
        self.limits.await_room(Quota::Requests)?;
        let method = if request.body.is_some() {
            "POST"
        } else {
            "GET"
        };
        let endpoint = request.path.split('?').next().unwrap_or_default();
        self.exchange(request)
            .with_context(|| format!("{method} {endpoint}"))
    }

    fn exchange<T: DeserializeOwned>(&self, request: &Request) -> Result<T> {
        let reply = self.http.send(request)?;
        if !(200..300).contains(&reply.status) {
            return Err(Problem::of(reply, self.http.token.as_ref()).into());
        }
        let json = reply
            .json
            .map_err(|error| Trouble::Broken(format!("it is not JSON: {error}")))?;
        self.limits.note(&json);
        decode(&json)
    }
}

/// The error names the member but not its value, which may be a secret.
pub fn decode<T: DeserializeOwned>(json: &Value) -> Result<T> {
    serde_path_to_error::deserialize(json).map_err(|error| {
        let cause = match error.inner().to_string() {
            missing if missing.starts_with("missing field") => missing,
            _ if error.path().iter().next().is_none() => "it is not the expected object".to_owned(),
            _ => format!("`{}` has an unexpected value", error.path()),
        };
        Trouble::Broken(cause).into()
    })
}

/// The seconds that a 429 asks for, if they are few enough to sit out.
fn asked_wait(error: &anyhow::Error) -> Option<u64> {
    let problem = error
        .downcast_ref::<Problem>()
        .filter(|problem| problem.status == 429)?;
    let seconds = problem.retry_after_seconds.unwrap_or(REQUEST_WINDOW);
    (seconds <= LONGEST_WAIT).then_some(seconds.max(1))
}

/// Whether the same request may well succeed in a moment.
fn may_pass(error: &anyhow::Error) -> bool {
    matches!(error.downcast_ref(), Some(Trouble::Broken(_)))
        || error
            .downcast_ref()
            .is_some_and(|problem: &Problem| problem.status >= 500)
}
