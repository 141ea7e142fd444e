//! What the commands share: the way to the site, and the choice of a game.

use std::ffi::OsString;
use std::time::Duration;

use anyhow::Result;
use cgkit_arena::tooling::wrong_call;

use crate::api::{Address, Client, Kind, Listing, TOKEN_VARIABLE, Token};
use crate::project::{SiteGame, Workspace};
use crate::token_store::TokenStore;

pub struct Access {
    address: Address,
    timeout: Duration,
    /// The one from the variable, which goes before a stored one.
    pub given_token: Option<Token>,
}

impl Access {
    pub fn new(token: Option<OsString>, timeout: Duration) -> Result<Self> {
        let token = token.filter(|text| !text.is_empty());
        let token = token.map(|text| Token::from_variable(&text.to_string_lossy()));
        let given_token = token
            .transpose()
            .map_err(|error| wrong_call(format!("{TOKEN_VARIABLE}: {error}")))?;
        Ok(Self {
            address: Address::configured()?,
            timeout,
            given_token,
        })
    }

    pub fn store(&self) -> Result<TokenStore> {
        TokenStore::of(&self.address)
    }

    pub fn anonymous(&self) -> Client {
        Client::new(self.address.clone(), None, self.timeout)
    }

    pub fn client(&self) -> Result<Client> {
        let token = match &self.given_token {
            Some(token) => token.clone(),
            None => self.store()?.load()?,
        };
        Ok(Client::new(self.address.clone(), Some(token), self.timeout))
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Which game")]
pub struct ListingArgs {
    /// A puzzle, by the end of its page's address or by all of it
    #[arg(long, value_name = "ID", value_parser = |text: &str| Listing::new(Kind::Puzzle, text))]
    puzzle: Option<Listing>,
    /// A contest, likewise
    #[arg(long, value_name = "ID", conflicts_with = "puzzle", value_parser = |text: &str| Listing::new(Kind::Contest, text))]
    contest: Option<Listing>,
}

impl ListingArgs {
    pub fn given(&self) -> Option<Listing> {
        self.puzzle.clone().or(self.contest.clone())
    }
}

/// The game of a command that sends a bot.
#[derive(clap::Args)]
pub struct GameOfBot {
    #[command(flatten)]
    listing: ListingArgs,
    /// The game's name in cgkit.toml [default: the bot's]
    #[arg(long, value_name = "NAME")]
    game: Option<String>,
}

impl GameOfBot {
    pub fn choose(&self, workspace: &Workspace, bot: &str) -> Result<SiteGame> {
        SiteGame::choose(
            &workspace.settings,
            self.listing.given(),
            self.game.as_deref(),
            Some(bot),
        )
    }
}

/// The game of a command that only reads.
#[derive(clap::Args)]
pub struct NamedGame {
    /// The game's name in cgkit.toml [default: the only one with an id]
    game: Option<String>,
    #[command(flatten)]
    listing: ListingArgs,
}

impl NamedGame {
    pub fn choose(&self, workspace: &Workspace) -> Result<SiteGame> {
        SiteGame::choose(
            &workspace.settings,
            self.listing.given(),
            self.game.as_deref(),
            None,
        )
    }
}
