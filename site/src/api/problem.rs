//! The site's refusals: problems after RFC 9457, and the errors of OAuth.

use std::fmt;

use serde::Deserialize;

use super::http::Reply;
use super::token::Token;
use crate::text::{Text, duration};

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct Problem {
    #[serde(skip)]
    pub status: u16,
    #[serde(rename = "type")]
    link: Text,
    title: Option<Text>,
    detail: Option<Text>,
    hint: Option<Text>,
    pub code: Option<Text>,
    pub retry_after_seconds: Option<u64>,
    /// The game that is in the way of a new one.
    pub test_game_id: Option<u64>,
    challenge_public_id: Option<Text>,
    /// OAuth's name for the error.
    pub error: Text,
    error_description: Option<Text>,
    /// OAuth's new time between polls.
    pub interval: Option<u64>,
    /// The hint speaks of endpoints. This says the same in the tool's terms.
    #[serde(skip)]
    remedy: Option<String>,
}

impl Problem {
    /// Any reply will do: a gateway's error page gives a bare status.
    pub fn of(reply: Reply, token: Option<&Token>) -> Self {
        let stated = reply.json.and_then(serde_json::from_value::<Self>);
        let mut problem = stated.unwrap_or_default();
        problem.status = reply.status;
        problem.retry_after_seconds = reply.retry_after.or(problem.retry_after_seconds);
        problem.remedy = problem.remedy(token);
        problem
    }

    /// The last part of its `type`, such as `test-game-running`.
    pub fn slug(&self) -> &str {
        self.link.raw().rsplit('/').next().unwrap_or_default()
    }

    fn remedy(&self, token: Option<&Token>) -> Option<String> {
        Some(match (self.status, self.slug()) {
            (300..=399, _) => {
                "a redirect is not followed, as the token is for one host only".to_owned()
            }
            (401, _) | (_, "insufficient-scope") => token?.remedy().to_owned(),
            (_, "not-registered") => "register on the contest's page".to_owned(),
            (_, "puzzle-in-contest") => {
                format!("use --contest {}", self.challenge_public_id.as_ref()?)
            }
            _ => format!("try again in {}", duration(self.retry_after_seconds?)),
        })
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the site answered {}", self.status)?;
        for label in [&self.title, &self.code].into_iter().flatten() {
            write!(f, ", {label}")?;
        }
        if let Some(detail) = self.detail.as_ref().or(self.error_description.as_ref()) {
            write!(f, ": {detail}")?;
        }
        if let Some(hint) = &self.hint {
            write!(f, "\n  hint: {hint}")?;
        }
        if let Some(remedy) = &self.remedy {
            write!(f, "\n  help: {remedy}")?;
        }
        Ok(())
    }
}

impl std::error::Error for Problem {}
