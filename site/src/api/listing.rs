//! A puzzle or a contest, and its rules.

use std::fmt;

use anyhow::{Result, bail, ensure};
use serde::Deserialize;

use super::client::Client;
use crate::text::Text;

/// The site's id of the language that is sent.
pub const LANGUAGE: &str = "Rust";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Puzzle,
    Contest,
}

impl Kind {
    /// Its flag, and its key in `cgkit.toml`.
    pub fn key(self) -> &'static str {
        match self {
            Self::Puzzle => "puzzle",
            Self::Contest => "contest",
        }
    }
}

/// A game as the site lists it. The id is fit for an address, a file name and a TOML string.
#[derive(Clone, Debug, PartialEq)]
pub struct Listing {
    pub kind: Kind,
    id: String,
}

/// What the site tells the player of a game. Much is left out until they may play it.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Details {
    pub title: Option<Text>,
    pub league: Option<Text>,
    pub players_min: Option<u8>,
    /// Only a solo game has them.
    pub testcases: Vec<TestCase>,
    statement: Option<String>,
    registered: Option<bool>,
    url: Option<Text>,
    challenge_public_id: Option<Text>,
    /// What to do where the rules are left out.
    next: Option<Text>,
}

#[derive(Deserialize)]
pub struct TestCase {
    pub index: u32,
}

impl Listing {
    /// Takes the id, or the address of the game's page, which ends in it.
    pub fn new(kind: Kind, text: &str) -> Result<Self> {
        let id = match text.contains("://") {
            true => last_segment(text),
            false => text,
        };
        let is_allowed = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
        ensure!(
            (1..=120).contains(&id.len()) && id.chars().all(is_allowed),
            "{text:?} is no id; use the end of the address of the game's page, such as mad-pod-racing"
        );
        Ok(Self {
            kind,
            id: id.to_owned(),
        })
    }

    pub fn id(&self) -> &str {
        &self.id
    }

    /// `rest` is empty or starts with a slash.
    pub(super) fn path(&self, rest: &str) -> String {
        match self.kind {
            Kind::Puzzle => format!("/puzzles/{}{rest}", self.id),
            Kind::Contest => format!("/challenges/{}{rest}", self.id),
        }
    }

    /// This also opens the player's session, or moves it to their new league.
    pub fn details(&self, client: &Client) -> Result<Details> {
        client.get(&self.path(""))
    }

    /// The input and output, in the stub language.
    pub fn stub(&self, client: &Client) -> Result<String> {
        #[derive(Deserialize)]
        struct Stub {
            stub_generator: String,
        }
        let stub: Stub = client.get(&self.path("/stub-generator"))?;
        Ok(stub.stub_generator)
    }
}

fn last_segment(address: &str) -> &str {
    let path = address.split(['?', '#']).next().unwrap_or_default();
    path.trim_end_matches('/')
        .rsplit('/')
        .next()
        .unwrap_or_default()
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the {} {}", self.kind.key(), self.id)
    }
}

impl Details {
    /// The rules as Markdown. The error says why they are left out.
    pub fn statement(&self) -> Result<&str> {
        if let Some(statement) = &self.statement {
            return Ok(statement);
        }
        let why = self
            .next
            .as_ref()
            .map_or(String::new(), |next| format!(": {next}"));
        let help = match (&self.challenge_public_id, self.registered, &self.url) {
            (Some(contest), ..) => format!("\n  help: use --contest {contest}"),
            (_, Some(false), Some(page)) => format!("\n  help: register at {page}"),
            _ => String::new(),
        };
        bail!("the site does not show you its rules{why}{help}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_id_cannot_leave_its_place_in_a_path() {
        let path = |text| {
            Listing::new(Kind::Contest, text)
                .map(|it| it.path("/progress"))
                .ok()
        };
        let expected = Some("/challenges/fall-2026/progress".to_owned());
        assert_eq!(path("fall-2026"), expected);
        assert_eq!(
            path("https://site.invalid/contests/fall-2026/?tab=a/b#c"),
            expected
        );
        for text in [
            "",
            "..",
            "../me",
            "a?b",
            "a b",
            "a\"",
            "https://site.invalid/..",
        ] {
            assert_eq!(path(text), None, "{text}");
        }
    }
}
