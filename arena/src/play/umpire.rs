//! Who referees a game: one of our own, or another program.

use std::time::Duration;

use anyhow::{Result, bail};

use super::adapters::{BuiltIn, Old, Sdk};
use super::brutaltester;
use super::game_loop::Adapter;
use super::outside::{Outside, Protocol};
use super::players::{self, Played, Player};
use crate::games::{Game, Start};
use crate::system::parallel::Stop;

pub enum Umpire {
    BuiltIn(&'static Game),
    Outside(Box<Outside>),
}

impl From<Outside> for Umpire {
    fn from(outside: Outside) -> Self {
        Self::Outside(Box::new(outside))
    }
}

impl Umpire {
    pub fn outside(&self) -> Option<&Outside> {
        match self {
            Self::BuiltIn(_) => None,
            Self::Outside(outside) => Some(outside),
        }
    }

    /// See [`Outside::runs_the_bots`].
    pub fn runs_the_bots(&self) -> bool {
        self.outside().is_some_and(Outside::runs_the_bots)
    }

    /// Starts a game for the game loop.
    pub fn adapter<'a>(&self, start: &Start, stop: &'a Stop) -> Result<Box<dyn Adapter + 'a>> {
        Ok(match self {
            Self::BuiltIn(game) => Box::new(BuiltIn::start(game, start)?),
            Self::Outside(outside) => match outside.protocol {
                Protocol::Sdk => Box::new(Sdk::start(outside, start, stop)?),
                Protocol::BrutaltesterOld => Box::new(Old::start(outside, start, stop)?),
                Protocol::Brutaltester => bail!("this referee runs the bots itself"),
            },
        })
    }

    /// Plays a game between bots, or gives `None` if it is stopped first. An error is the
    /// referee's: a bot's failure is part of the result.
    pub fn play(
        &self,
        start: &Start,
        players: &[&Player],
        warm_up: Duration,
        stop: &Stop,
    ) -> Result<Option<Played>> {
        let played = match self {
            Self::Outside(outside) if self.runs_the_bots() => {
                brutaltester::play(outside, start, players, stop).map(Some)
            }
            _ => self
                .adapter(start, stop)
                .and_then(|mut adapter| players::play(&mut *adapter, players, warm_up, stop)),
        };
        if stop.is_requested() {
            Ok(None)
        } else {
            played
        }
    }
}
