//! Keeping within the rate limits that replies report.

use std::cell::Cell;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use serde::Deserialize;
use serde_json::Value;

use crate::text::duration;

/// In seconds. It covers the windows of one and of five minutes; nobody sits out a longer one.
pub const LONGEST_WAIT: u64 = 300;

/// What the site counts.
#[derive(Clone, Copy)]
pub enum Quota {
    Requests,
    TestGames,
    Submissions,
}

impl Quota {
    const ALL: [Self; 3] = [Self::Requests, Self::TestGames, Self::Submissions];

    /// Its member of a reply's `limits`, and its name in a message.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Requests => ("requests", "requests"),
            Self::TestGames => ("test_games", "test games"),
            Self::Submissions => ("submits", "submissions"),
        }
    }
}

#[derive(Deserialize)]
struct Window {
    remaining: u64,
    resets_in_seconds: u32,
}

/// For each quota that is used up, when it allows one more.
#[derive(Default)]
pub struct Limits([Cell<Option<Instant>>; 3]);

impl Limits {
    pub fn note(&self, reply: &Value) {
        for quota in Quota::ALL {
            if let Ok(window) = Window::deserialize(&reply["limits"][quota.names().0]) {
                let reset = Instant::now() + Duration::from_secs(window.resets_in_seconds.into());
                self.0[quota as usize].set((window.remaining == 0).then_some(reset));
            }
        }
    }

    /// Returns once the quota allows one more, or fails if that is far off.
    pub fn await_room(&self, quota: Quota) -> Result<()> {
        let reset = self.0[quota as usize].get();
        let Some(left) = reset.and_then(|reset| reset.checked_duration_since(Instant::now()))
        else {
            return Ok(());
        };
        let seconds = left.as_secs() + 1;
        let reached = format!("the site's limit on {} is reached", quota.names().1);
        ensure!(
            seconds <= LONGEST_WAIT,
            "{reached}; try again in {}",
            duration(seconds)
        );
        pause(&reached, seconds);
        Ok(())
    }
}

/// Says why, and sleeps.
pub fn pause(why: &str, seconds: u64) {
    eprintln!("{why}; waiting {}", duration(seconds));
    thread::sleep(Duration::from_secs(seconds));
}
