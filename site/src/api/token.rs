//! The secret that stands for the player.

use anyhow::{Result, ensure};
use serde_json::Value;

/// The variable that replaces the stored token.
pub const TOKEN_VARIABLE: &str = "CGKIT_TOKEN";
/// Anything shorter is a stand-in, and would match ordinary words of a reply.
const SHORTEST_SECRET: usize = 8;

/// It has neither `Debug` nor `Display`, so that no message can hold it.
#[derive(Clone)]
pub struct Token {
    secret: String,
    is_from_variable: bool,
}

impl Token {
    pub fn new(text: &str) -> Result<Self> {
        let secret = text.trim().to_owned();
        ensure!(
            !secret.is_empty() && secret.chars().all(|c| c.is_ascii_graphic()),
            "a token is one word of ASCII letters, digits and signs"
        );
        Ok(Self {
            secret,
            is_from_variable: false,
        })
    }

    pub fn from_variable(text: &str) -> Result<Self> {
        Ok(Self {
            is_from_variable: true,
            ..Self::new(text)?
        })
    }

    /// For the request's header and the token's file only.
    pub fn reveal(&self) -> &str {
        &self.secret
    }

    /// What to do when the site refuses it.
    pub fn remedy(&self) -> &'static str {
        match self.is_from_variable {
            true => {
                "the token comes from CGKIT_TOKEN; replace it, or unset it and run `cargo site login`"
            }
            false => "run `cargo site login` for a new token",
        }
    }

    /// Takes it out of a reply that quotes it.
    pub fn hide_in(&self, json: &mut Value) {
        match json {
            Value::String(text) if self.secret.len() >= SHORTEST_SECRET => {
                *text = text.replace(&self.secret, "[token]");
            }
            Value::Array(items) => items.iter_mut().for_each(|item| self.hide_in(item)),
            Value::Object(members) => members.values_mut().for_each(|member| self.hide_in(member)),
            _ => {}
        }
    }
}
